#pragma once

#include <stdexcept>
#include <string>

namespace stablemate {

/// Bad input. The message gives the place and the cause, one fault to a line.
class InputError : public std::invalid_argument {
 public:
  explicit InputError(const std::string& message) : std::invalid_argument(message) {}
  InputError(const std::string& place, const std::string& cause)
      : std::invalid_argument(place.empty() ? cause : place + ": " + cause) {}
};

/// A solver failed, or gave an answer that the checker refused.
class SolverError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace stablemate

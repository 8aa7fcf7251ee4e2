// Loads a program into Clp so that it stays silent, leaves signals alone and stops on time.
#pragma once

#include <memory>

#include "stablemate/graphs/stop.hpp"
#include "stablemate/model/mip/program.hpp"

class OsiClpSolverInterface;

namespace stablemate::internal {

/// Throws `InputError` for numbers on which Clp would abort, or answer wrongly.
void validate_for_coin(const Program& program, const Linear& cost);

/// A minimisation of `costs`, one for each column. The stop also ends the simplex method in every clone, after which
/// neither its status nor its bound can be trusted.
std::unique_ptr<OsiClpSolverInterface> load_into_clp(const Program& program, const std::vector<double>& costs,
                                                     const Stop& stop);

}  // namespace stablemate::internal

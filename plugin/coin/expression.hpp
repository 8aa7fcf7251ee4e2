// Sums over the columns of an Osi model, and the means to make rows and an objective of them.
#pragma once

#include <span>
#include <vector>

class OsiSolverInterface;

namespace stablemate {

/// A constant plus multiples of columns. A number converts to one.
class Expression {
 public:
  struct Term {
    int column;
    double coefficient;
  };

  Expression(double constant = 0) : constant_(constant) {}
  /// One column of the model, by its index.
  static Expression column(int index);

  /// By rising column, without repeats or zeros.
  std::vector<Term> terms() const;
  double constant() const { return constant_; }
  /// At a solution, which has a value for each column of the model.
  double value(std::span<const double> solution) const;

  Expression& operator+=(const Expression& other);
  Expression& operator-=(const Expression& other);
  Expression& operator*=(double factor);

 private:
  std::vector<Term> terms_;
  double constant_;
};

Expression operator+(Expression left, const Expression& right);
Expression operator-(Expression left, const Expression& right);
Expression operator-(Expression sum);
Expression operator*(Expression sum, double factor);
Expression operator*(double factor, Expression sum);

/// `lower <= sum <= upper`, where a bound may be infinite. Comparing expressions gives one.
struct [[nodiscard]] Comparison {
  Expression sum;
  double lower;
  double upper;
};

Comparison operator<=(const Expression& left, const Expression& right);
Comparison operator>=(const Expression& left, const Expression& right);
Comparison operator==(const Expression& left, const Expression& right);

// For a column that the model lacks, or a number on which CBC would abort, these throw `InputError` and change nothing.

Expression add_binary(OsiSolverInterface& model);
Expression add_integer(OsiSolverInterface& model, double lower, double upper);
Expression add_continuous(OsiSolverInterface& model, double lower, double upper);

void add_row(OsiSolverInterface& model, const Comparison& row);
/// For hundreds of rows this is far faster than one at a time.
void add_rows(OsiSolverInterface& model, const std::vector<Comparison>& rows);

enum class Sense { minimise, maximise };

/// Replaces the model's sense, costs and constant.
void set_objective(OsiSolverInterface& model, Sense sense, const Expression& objective);

}  // namespace stablemate

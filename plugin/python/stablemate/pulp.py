"""A stable matching as one more block of a PuLP problem. The columns and rows are those of `attach` in C++."""
import itertools
import math
from collections.abc import Iterable, Iterator

import pulp

from . import _core
from ._jobs import finish
from ._market import Market, MarketLike
from ._result import Hires, Result
from ._turnover import FractionalLike, as_fractional

__all__ = ["Attachment", "attach", "attach_turnover"]

_LONGEST_NAME = 90  # PuLP writes no LP file with a name above 100


def _unused_prefix(problem: pulp.LpProblem) -> str:
    taken = {name.partition("_")[0] for name in [*problem.constraints, *(each.name for each in problem.variables())]}
    return next(prefix for number in itertools.count(1) if (prefix := f"market{number}") not in taken)


class Attachment:
    """A market in a problem. Each expression is exact at every solution; what cannot vary is a constant."""

    def __init__(self, problem: pulp.LpProblem, market: Market, program: _core.Program) -> None:
        self.market = market
        self._problem = problem
        self._program = program
        self._prefix = _unused_prefix(problem)
        columns, rows = program.columns_and_rows()
        self._variables = [pulp.LpVariable(self._name(number, name), lower, upper, "Integer" if whole else "Continuous")
                           for number, (name, lower, upper, whole) in enumerate(columns)]
        # PuLP gives no value to a variable that is in no constraint.
        in_rows = {column for _, terms, _, _ in rows for column, _ in terms}
        rows += [(name, [(number, 1.0)], lower, math.inf)
                 for number, (name, lower, _, _) in enumerate(columns) if number not in in_rows]
        for constraint in list(self._constraints(rows)):
            problem.addConstraint(constraint)

    def _name(self, number: int, name: str) -> str:
        return f"{self._prefix}_{number}_{name}"[:_LONGEST_NAME]

    def _sum(self, terms: list[tuple[int, float]], constant: float = 0) -> pulp.LpAffineExpression:
        return pulp.LpAffineExpression([(self._variables[column], weight) for column, weight in terms], constant)

    def _expression(self, linear: _core.Linear) -> pulp.LpAffineExpression:
        # An objective without a variable would have the value None.
        return self._sum(linear.terms() or [(0, 0)], linear.constant)

    def _constraints(self, rows: "_core._Rows") -> Iterator[pulp.LpConstraint]:
        numbers = itertools.count(len(self._variables))
        for name, terms, lower, upper in rows:
            sides = [(pulp.LpConstraintGE, lower), (pulp.LpConstraintLE, upper)]
            for sense, bound in [(pulp.LpConstraintEQ, lower)] if lower == upper else sides:
                if math.isfinite(bound):
                    yield pulp.LpConstraint(self._sum(terms), sense, self._name(next(numbers), name), bound)

    def works(self, worker: str, firm: str) -> pulp.LpAffineExpression:
        """1 if the worker is at the firm, and otherwise 0."""
        return self._expression(self._program.works(worker, firm))

    def hires(self, firm: str, team: str | Iterable[str]) -> pulp.LpAffineExpression:
        """1 if a firm that lists teams or technologies holds exactly this team."""
        return self._expression(self._program.hires(firm, [team] if isinstance(team, str) else list(team)))

    def placed(self, worker: str) -> pulp.LpAffineExpression:
        """1 if the worker is at any firm."""
        return self._expression(self._program.placed(worker))

    def open(self, firm: str) -> pulp.LpAffineExpression:
        """1 if the firm hires anybody."""
        return self._expression(self._program.open(firm))

    def size(self, firm: str) -> pulp.LpAffineExpression:
        """The number of workers at the firm."""
        return self._expression(self._program.size(firm))

    def worker_rank(self, worker: str) -> pulp.LpAffineExpression:
        """The worker's share of the objective "workers"."""
        return self._expression(self._program.worker_rank(worker))

    def firm_rank(self, firm: str) -> pulp.LpAffineExpression:
        """The firm's share of the objective "firms"."""
        return self._expression(self._program.firm_rank(firm))

    def objective(self, name: str) -> pulp.LpAffineExpression:
        """A built-in objective's own value: "matched" and "score" are better when greater, the others when less."""
        return self._expression(self._program.objective(name))

    def blocks(self) -> pulp.LpAffineExpression:
        """The number of blocks, which is 0 unless the market was attached as almost stable."""
        return self._expression(self._program.blocks())

    def result(self) -> Result:
        """What `check` says of the solved problem's matching. Raises `InputError` if the problem has no solution."""
        point = [variable.varValue for variable in self._variables]
        if self._problem.status != pulp.LpStatusOptimal:
            raise _core.InputError(f"the problem has no solution: its status is {pulp.LpStatus[self._problem.status]}")
        if None in point:
            raise _core.InputError("the problem has not been solved since this market was attached")
        return Result(_core.check(self._program.matching(point)), self.market)

    def matching(self) -> Hires:
        """The solved problem's matching as {firm: [workers]}, once it has passed `check`."""
        return self.result().matching or {}


def attach(problem: pulp.LpProblem, market: MarketLike, *, almost_stable: bool = False, regret: bool = False,
           time_limit: float | None = None) -> Attachment:
    """Adds variables and constraints whose solutions are the stable matchings that meet the side constraints.

    `almost_stable` admits every individually rational matching, and counts its `blocks()`. `regret` adds what
    `objective("regret")` needs. `time_limit` cuts presolve short. When this raises, the problem is as it was.
    """
    held = Market(market)
    job = _core.program(held._native, almost_stable, regret, time_limit)
    return Attachment(problem, held, finish(job, _core.Program.of))


def attach_turnover(problem: pulp.LpProblem, market: MarketLike, *, fractional: FractionalLike = None,
                    regret: bool = False, time_limit: float | None = None) -> Attachment:
    """The same for the turnovers of a stable fractional matching, by default Scarf's."""
    held = Market(market)
    job = _core.turnover_program(held._native, as_fractional(held, fractional), regret, time_limit)
    return Attachment(problem, held, finish(job, _core.Program.of))

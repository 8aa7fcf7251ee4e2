import os
from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, Literal, TypeAlias

from . import _core
from ._answer import Answer, Key
from ._core import InputError
from ._files import write_whole
from ._input import FilePath, Objectives, as_count, as_json, as_objectives, as_path, warn
from ._jobs import OnProgress, finish
from ._market import Market, MarketLike

Hires: TypeAlias = dict[str, list[str]]
Status: TypeAlias = Literal["optimal", "stable", "almost_stable", "no_stable_matching", "constraints_infeasible",
                            "unstable", "no_turnover", "limit"]


class Result(Answer):
    """A verdict and, unless there is none, a matching that has been checked. The attributes are the JSON's keys."""

    status = Key[Status]()
    matching = Key[Hires | None]()
    unmatched = Key[list[str] | None]()
    objective = Key[dict[str, float]]()
    bound = Key[dict[str, float]]()
    blocks = Key[list[dict[str, Any]]]()
    blocks_bound = Key[int | None]()
    faults = Key[list[str]](list)
    reason = Key[dict[str, Any] | None]()

    def __init__(self, core: _core.Result, market: Market) -> None:
        super().__init__(core)
        self._result = core
        self.market = market

    @cached_property
    def assignment(self) -> dict[str, str | None]:
        """Each worker's firm, or None. It is empty when there is no matching."""
        if self.matching is None:
            return {}
        placed = {worker: firm for firm, workers in self.matching.items() for worker in workers}
        return {worker: placed.get(worker) for worker in self.market.workers}

    def rows(self) -> list[dict[str, Any]]:
        """`worker`, `firm` and `rank` for each worker, as `pandas.DataFrame` and `csv.DictWriter` take them."""
        rank = self.market._native.rank
        return [{"worker": worker, "firm": firm, "rank": None if firm is None else rank(worker, firm) or None}
                for worker, firm in self.assignment.items()]

    def to_csv(self) -> str:
        return self._result.csv()


MatchingLike: TypeAlias = Result | Mapping[str, Sequence[str]] | Mapping[str, Any] | FilePath


def as_matching(market: Market, matching: MatchingLike | None) -> _core.Matching:
    if matching is None or (isinstance(matching, Result) and matching.matching is None):
        raise InputError("there is no matching" + (f"; the status is {matching.status}" if matching else ""))
    if isinstance(matching, (str, os.PathLike)):
        core, warnings = _core.read_matching(market._native, as_path(matching))
    else:
        data = {"matching": matching.matching} if isinstance(matching, Result) else matching
        core, warnings = _core.parse_matching(market._native, as_json(data))
    warn(warnings)
    return core


def solve(market: MarketLike, objective: Objectives = None, *, method: Literal["auto", "mip"] = "auto",
          almost_stable: bool = False, time_limit: float | None = None, threads: int = 1, reason: bool = True,
          progress: OnProgress = None) -> Result:
    """Finds a stable matching that meets the side constraints, or proves that there is none and says why.

    `objective` is "matched", "workers", "firms", "egalitarian", "regret" or "score", or several in order of priority.
    With `almost_stable` it settles for the fewest blocks. `progress` is called on this thread with each `Progress`.
    `reason=False` saves the time of finding out why there is no answer.
    """
    held = Market(market)
    threads = as_count("threads", threads, 1024)
    job = _core.solve(held._native, as_objectives(objective), method, almost_stable, threads, reason, time_limit)
    return finish(job, lambda done: Result(_core.Result.of(done), held), progress)


def check(market: MarketLike, matching: MatchingLike) -> Result:
    """Gives `stable`, or `unstable` with every block and fault, for {firm: [workers]}, a result or a file."""
    held = Market(market)
    return Result(_core.check(as_matching(held, matching)), held)


def report(result: Result, output: FilePath | None = None, *, title: str = "") -> str:
    """One self-contained HTML page on the result of `solve` or `check`. It is also written to `output`, if given."""
    if not isinstance(result, Result):
        raise InputError(f"a report is made from the result of solve or check, not from {type(result).__name__}")
    page = result._result.html(title)
    if output is not None:
        write_whole({Path(output): page}, result.market._inputs)
    return page

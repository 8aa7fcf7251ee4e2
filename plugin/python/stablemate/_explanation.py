from typing import Any

from . import _core
from ._answer import Answer, Key
from ._market import Market, MarketLike
from ._result import MatchingLike, as_matching


class Explanation(Answer):
    """Why a worker or a firm got what it did, and nothing better."""

    _native: _core.Explanation
    worker = Key[str | None]()
    firm = Key[str | None]()
    summary = Key[str]()
    alternatives = Key[list[dict[str, Any]]]()

    def to_csv(self) -> str:
        return self._native.csv()


def explain(market: MarketLike, matching: MatchingLike, *, worker: str | None = None,
            firm: str | None = None) -> Explanation:
    """For a worker, why each firm that it prefers did not take it. For a firm, who would not come."""
    held = as_matching(Market(market), matching)
    if worker is not None and firm is None:
        return Explanation(_core.explain_worker(held, worker))
    if firm is not None and worker is None:
        return Explanation(_core.explain_firm(held, firm))
    raise _core.InputError("name either a worker or a firm")

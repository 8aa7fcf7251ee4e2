"""The road to any other solver."""
from pathlib import Path
from typing import Literal

from . import _core
from ._files import write_whole
from ._input import FilePath, as_path
from ._market import Market, MarketLike
from ._result import Result


def export(market: MarketLike, output: FilePath | None = None, *, objective: str | None = None,
           format: Literal["mps", "lp"] | None = None) -> str:
    """The market's integer program, which is also written to `output`, if given.

    The format is by default the output's ending. The program always minimises, so `matched` and `score` are negated.
    """
    chosen = format or Path(output or "").suffix.lower()[1:]
    if chosen not in ("mps", "lp"):
        raise _core.InputError('name an output that ends in .mps or .lp, or give format="mps" or "lp"')
    held = Market(market)
    text = _core.export_program(held._native, chosen == "mps", objective)
    if output is not None:
        write_whole({Path(output): text}, held._inputs)
    return text


def import_solution(market: MarketLike, solution: FilePath) -> Result:
    """What `check` says of the matching in a solver's solution file of the exported program."""
    held = Market(market)
    return Result(_core.import_solution(held._native, as_path(solution)), held)

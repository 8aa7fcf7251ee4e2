"""What all answers share: they are the command line's JSON, with its table for printing."""
import json
from collections.abc import Callable
from functools import cached_property
from typing import Any, Generic, TypeVar

from . import _core

T = TypeVar("T")


class Answer:
    def __init__(self, core: "_core._Answer") -> None:
        self._native = core

    def to_json(self) -> str:
        return self._native.json()

    def to_dict(self) -> dict[str, Any]:
        """A fresh copy of all that `to_json` holds."""
        data: dict[str, Any] = json.loads(self.to_json())
        return data

    @cached_property
    def _data(self) -> dict[str, Any]:
        return self.to_dict()

    def __str__(self) -> str:
        return self._native.table().rstrip("\n")

    def __repr__(self) -> str:
        headline = str(self).partition("\n")[0]
        return f"<{type(self).__name__}: {headline}>"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


class Key(Generic[T]):
    """A read-only attribute that is the JSON key of the same name. One that is absent gives `absent()`."""

    def __init__(self, absent: Callable[[], object] = lambda: None) -> None:
        self._absent = absent

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, answer: Answer | None, owner: type | None = None) -> T:
        value: T = self if answer is None else answer._data.get(self._name, self._absent())  # type: ignore[assignment]
        return value

    def __set__(self, answer: Answer, value: None) -> None:
        raise AttributeError(f"{self._name} is read-only")

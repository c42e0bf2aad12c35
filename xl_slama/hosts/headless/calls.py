"""Calls the SLaMA functions for the engine, and remembers their answers."""

import marshal
from collections.abc import Sequence
from typing import Any, NamedTuple

from xl_slama.core.cells import call
from xl_slama.core.declaration import Function
from xl_slama.core.errors import WRONG_TYPE, CellError, InputError
from xl_slama.core.values import Cell, FixedRows, Rows
from xl_slama.hosts.headless.bridge import cell_from_engine, rows_from_engine, to_engine

_MEMORY_BYTES = 30_000_000
# This version writes equal values alike, and unlike == it tells TRUE from 1.
_MARSHAL_VERSION = 2


class Packed(NamedTuple):
    """An argument, with the bytes by which an equal one is known."""

    value: Any
    content: bytes


def pack(value: Any) -> Packed:
    return Packed(value, marshal.dumps(value, _MARSHAL_VERSION))


class Calls:
    def __init__(self) -> None:
        # Each call that a formula has made, as its formula's number and its own.
        self.made: set[tuple[float, float]] = set()
        self._answers: dict[tuple[str | bytes, ...], tuple[Cell | Rows, Any]] = {}
        # One object for equal ranges, so that a table is read once for all the functions that take it.
        self._ranges: dict[bytes, FixedRows] = {}
        self._bytes = 0

    def answer(self, function: Function[..., Any], arguments: Sequence[Any]) -> tuple[Cell | Rows, Any]:
        """The result with its errors' causes, and the same for the engine: one object, if it has none."""
        contents = [
            each.content if type(each) is Packed else marshal.dumps(each, _MARSHAL_VERSION)
            for each in arguments
        ]
        key: tuple[str | bytes, ...] = (function.name, *contents)
        if known := self._answers.get(key):
            return known
        if self._bytes > _MEMORY_BYTES:
            self._answers.clear()
            self._ranges.clear()
            self._bytes = 0
        result = _call(function, list(map(self._argument, arguments, contents)))
        cells = len(result) * len(result[0]) if isinstance(result, list) else 5
        self._bytes += sum(map(len, contents)) + 40 * cells
        return self._answers.setdefault(key, (result, to_engine(result)))

    def _argument(self, value: Any, content: bytes) -> Any:
        value = value.value if type(value) is Packed else value
        if type(value) is not list:
            return cell_from_engine(value)
        if content not in self._ranges:
            self._ranges[content] = FixedRows(rows_from_engine(value))
            self._bytes += 4 * len(content)
        return self._ranges[content]


def _call(function: Function[..., Any], arguments: list[Cell | Rows]) -> Cell | Rows:
    try:
        return call(function, arguments)
    except Exception as error:
        # The engine would turn this into a bare #VALUE!.
        problem = f"failed through a fault in xl_slama ({type(error).__name__}: {error})"
        return CellError(WRONG_TYPE, InputError(function.name, problem, WRONG_TYPE))

"""The values that a cell or a range can hold, the same in every host."""

from functools import cached_property
from itertools import chain
from typing import Any, TypeAlias, TypeGuard

import numpy as np
from numpy.typing import NDArray

from xl_slama.core.errors import CellError

Cell: TypeAlias = float | int | str | bool | CellError | None
Rows: TypeAlias = list[list[Cell]]
Array: TypeAlias = NDArray[np.float64]

_RANGES = (list, tuple, np.ndarray)


class FixedRows(tuple[list[Cell], ...]):
    """A range that its host will never change, so that what is read from it can be kept with it."""

    table: Any = None

    @cached_property
    def all_blank(self) -> bool:
        return all(map(is_blank, chain.from_iterable(self)))


def is_blank(value: object) -> bool:
    """An empty cell, or the empty text by which a formula stands for one."""
    return value is None or (isinstance(value, str) and not value.strip())


def is_range(value: object) -> TypeGuard[list[Any] | tuple[Any, ...] | NDArray[Any]]:
    return isinstance(value, _RANGES)


def as_rows(value: Any) -> Rows:
    """Any value as rows of cells: a single value is one cell, and a flat list is a column."""
    if type(value) is FixedRows:
        return list(map(list, value))
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if not is_range(value):
        return [[value]]
    if set(map(type, value)) == {list}:
        return list(map(list, value))
    return [list(row) if isinstance(row, _RANGES) else [row] for row in value] or [[None]]

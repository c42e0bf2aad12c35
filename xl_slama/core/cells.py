"""Calls a function as a cell does. Every host goes through here, so all give the same answers and errors."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from xl_slama.core.declaration import Function
from xl_slama.core.errors import OUT_OF_RANGE, WRONG_TYPE, CellError, InputError, PassedError, Position
from xl_slama.core.values import Cell, Rows, as_rows, is_blank, is_range


def call(function: Function[..., Any], arguments: Sequence[Cell | Rows]) -> Cell | Rows:
    """One cell or rows of cells. Bad input gives a `CellError`, never an exception.

    The host passes a blank as None or "", an error as a `CellError` and a range as rows.
    """
    arguments = [single_cell(argument) for argument in arguments]
    ranges = {
        index: as_rows(argument)
        for index, (parameter, argument) in enumerate(zip(function.parameters, arguments, strict=False))
        if parameter.kind.single and is_range(argument)
    }
    if not ranges:
        return _evaluate(function, arguments)
    if function.columns:
        return _refusal(function.parameters[min(ranges)].name, "must be a single value, not a range")
    return _for_each_cell(function, arguments, ranges)


def single_cell(argument: Any) -> Any:
    """A range of one cell as its value: hosts differ on which they pass."""
    if is_range(argument) and len(argument) == 1 and len(row := as_rows(argument)[0]) == 1:
        return row[0]
    return argument


def _for_each_cell(
    function: Function[..., Any], arguments: Sequence[Any], ranges: dict[int, Rows]
) -> Cell | Rows:
    height = max(len(rows) for rows in ranges.values())
    width = max(len(rows[0]) for rows in ranges.values())
    # Excel would cross a row with a column, which turns a slip into a grid of plausible numbers.
    if not any((len(rows), len(rows[0])) == (height, width) for rows in ranges.values()):
        return _refusal(function.parameters[max(ranges)].name, "does not match the other ranges in shape")
    for index, rows in ranges.items():
        if len(rows) not in (1, height) or len(rows[0]) not in (1, width):
            problem = f"is {len(rows)} by {len(rows[0])} cells but another range is {height} by {width}"
            return _refusal(function.parameters[index].name, problem)
    full = [index for index, rows in ranges.items() if (len(rows), len(rows[0])) == (height, width)]
    may_be_unused = any(function.parameters[index].required for index in full)

    def cell(row: int, column: int) -> Any:
        values = list(arguments)
        positions: dict[str, Position] = {}
        for index, rows in ranges.items():
            r, c = min(row, len(rows) - 1), min(column, len(rows[0]) - 1)
            values[index] = rows[r][c]
            positions[function.parameters[index].name] = (r, c)
        if may_be_unused and all(is_blank(values[index]) for index in full):
            return ""
        result = _evaluate(function, values)
        if isinstance(result, CellError) and result.cause and result.cause.argument in positions:
            result.cause.position = positions[result.cause.argument]
        return result

    return [[cell(row, column) for column in range(width)] for row in range(height)]


def _evaluate(function: Function[..., Any], arguments: Sequence[Any]) -> Cell | Rows:
    try:
        result = function.run(function.convert(arguments))
    except InputError as error:
        # An error that came in outranks any new one, so that only root causes are reported as such.
        passed = (c for argument in arguments for row in as_rows(argument) for c in row)
        if earlier := next((cell for cell in passed if isinstance(cell, CellError)), None):
            return CellError(earlier.code)
        return CellError(error.code, None if isinstance(error, PassedError) else error)
    if is_range(result):
        return [_cells(function, row) for row in as_rows(result)]
    return _cell(function, result)


def _cells(function: Function[..., Any], row: list[Any]) -> list[Cell]:
    """Most cells of a table need no call."""
    finite = math.isfinite
    return [
        v if (type(v) is float and finite(v)) or type(v) is str else "" if v is None else _cell(function, v)
        for v in row
    ]


def _cell(function: Function[..., Any], value: Any) -> Cell:
    if value is None:
        return ""
    if isinstance(value, (str, bool, CellError)):
        return value
    if isinstance(value, np.bool_):
        return bool(value)
    if not math.isfinite(value):
        return CellError(OUT_OF_RANGE, InputError(function.name, "has no finite value for these arguments"))
    return float(value)


def _refusal(argument: str, problem: str) -> CellError:
    return CellError(WRONG_TYPE, InputError(argument, problem, WRONG_TYPE))

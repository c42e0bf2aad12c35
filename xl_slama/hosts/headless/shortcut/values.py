"""Operators and functions on values of the one type that each plainly takes."""

import math
import operator
from collections.abc import Callable, Iterator
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal
from functools import partial
from itertools import chain, repeat
from typing import Any

from xl_slama.hosts.headless.natives import in_rows
from xl_slama.hosts.headless.shortcut.scope import NeedsEngine

ARITHMETIC: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}
_COUNTING = frozenset((float, bool))
_MOST_DECIMALS = 12
# Beyond it, a character depends on the code page.
_LAST_ASCII = 127


def finite(number: float) -> float:
    if not math.isfinite(number):
        raise NeedsEngine
    return number


def arithmetic(operation: Callable[..., float], *operands: Any) -> Any:
    """On numbers and truth values, or on each cell of arrays of them that are alike in shape."""
    shape = None
    cells: list[Iterator[float]] = []
    for operand in operands:
        if type(operand) is list:
            if shape and shape != (len(operand), len(operand[0])):
                raise NeedsEngine
            shape, flat = (len(operand), len(operand[0])), list(chain.from_iterable(operand))
        else:
            flat = [operand]
        if not _COUNTING.issuperset(map(type, flat)):
            raise NeedsEngine
        cells.append(map(float, flat) if type(operand) is list else repeat(float(operand)))
    try:
        results = list(map(operation, *cells)) if shape else [operation(*map(next, cells))]
    except ZeroDivisionError:
        raise NeedsEngine from None
    if not all(map(math.isfinite, results)):
        raise NeedsEngine
    return in_rows(results, shape[1]) if shape else results[0]


def _cells(value: Any) -> list[Any]:
    return list(chain.from_iterable(value)) if type(value) is list else [value]


def position(number: Any, last: int) -> int:
    if type(number) is float and number.is_integer() and 1 <= number <= last:
        return int(number)
    raise NeedsEngine


def numbers_in(cells: Any) -> list[float]:
    """Those of a range or a cell, whose text, truth values and blanks count for nothing."""
    flat = _cells(cells)
    if dict in map(type, flat):
        raise NeedsEngine
    return [cell for cell in flat if type(cell) is float]


def only_numbers(value: Any) -> list[float]:
    flat = _cells(value)
    if set(map(type, flat)) != {float}:
        raise NeedsEngine
    return flat


def smallest(numbers: list[float], rank: Any) -> float:
    return sorted(numbers)[position(rank, len(numbers)) - 1]


def _mean(numbers: list[float]) -> float:
    if not numbers:
        raise NeedsEngine
    return finite(sum(numbers) / len(numbers))


def _rounded(rounding: str, number: Any, decimals: Any) -> float:
    """From the 15 digits that Excel keeps, so that 2.675 rounds up."""
    if type(number) is not float or type(decimals) is not float or abs(number) >= 1e15:
        raise NeedsEngine
    places = position(decimals + 1, _MOST_DECIMALS) - 1
    exact = Decimal(f"{number:.15g}")
    return float(exact.quantize(Decimal(1).scaleb(-places), rounding))


def _negation(truth: Any) -> bool:
    if type(truth) is not bool:
        raise NeedsEngine
    return not truth


def _number_or_zero(value: Any) -> float:
    if type(value) is float:
        return value
    if value is None or type(value) is str:
        return 0.0
    raise NeedsEngine


OF_NUMBERS: dict[str, Callable[[list[float]], float]] = {
    "MIN": lambda numbers: min(numbers) if numbers else 0.0,
    "MAX": lambda numbers: max(numbers) if numbers else 0.0,
    "SUM": lambda numbers: finite(sum(numbers, 0.0)),
    "AVERAGE": _mean,
    "COUNT": lambda numbers: float(len(numbers)),
}
# By name and count of arguments.
OF_VALUES: dict[tuple[str, int], Callable[..., Any]] = {
    ("PI", 0): lambda: math.pi,
    ("CHAR", 1): lambda code: chr(position(code, _LAST_ASCII)),
    ("NOT", 1): _negation,
    ("N", 1): _number_or_zero,
    ("ROUND", 2): partial(_rounded, ROUND_HALF_UP),
    ("ROUNDDOWN", 2): partial(_rounded, ROUND_DOWN),
}

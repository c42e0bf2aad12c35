"""What an equation's body may use besides arithmetic, `abs`, `if` and other equations.

Each works on numbers and on traced expressions. The built-in `min`, `max` and `sum`, the `math` and `numpy`
functions, `is None` and indexing do not.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from contextvars import ContextVar
from itertools import pairwise
from typing import TypeGuard, TypeVar, cast

from xl_slama.core.expression import Expr, apply
from xl_slama.core.values import Array

T = TypeVar("T")

# Collects a procedure's steps while its working is being written.
recorded_steps: ContextVar[list[Expr] | None] = ContextVar("recorded_steps", default=None)


_number: Callable[..., float] = apply


def sqrt(x: float) -> float:
    return math.sqrt(x) if type(x) is float else _number("sqrt", x)


def exp(x: float) -> float:
    return _number("exp", x)


def ln(x: float) -> float:
    return _number("ln", x)


def sin(degrees: float) -> float:
    return _number("sin", degrees)


def cos(degrees: float) -> float:
    return _number("cos", degrees)


def tan(degrees: float) -> float:
    return _number("tan", degrees)


def floor(x: float) -> float:
    return _number("floor", x)


def minimum(*values: float) -> float:
    for value in values:
        if isinstance(value, Expr):
            return _number("min", *values)
    return min(values)


def maximum(*values: float) -> float:
    for value in values:
        if isinstance(value, Expr):
            return _number("max", *values)
    return max(values)


def clamp(x: float, low: float, high: float) -> float:
    return minimum(maximum(x, low), high)


def total(values: Array) -> float:
    """The sum of a list, or of arithmetic on lists. A comparison counts as 1 or 0: `total(V * (x > 0))`."""
    return _number("total", values)


def largest(values: Array) -> float:
    return _number("largest", values)


def smallest(values: Array) -> float:
    return _number("smallest", values)


def count(values: Array) -> float:
    return _number("count", values)


def read_off(x: float, xs: Array, ys: Array) -> float:
    """Linear interpolation in two list arguments, constant beyond their ends. `xs` must rise."""
    return _number("read_off", x, xs, ys)


def interpolate(x: float, points: Sequence[tuple[float, float]]) -> float:
    """Linear interpolation in a published table, constant beyond its ends."""
    if x <= points[0][0]:
        return points[0][1]
    for (x0, y0), (x1, y1) in pairwise(points):
        if x <= x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return points[-1][1]


def choose(word: str, table: Mapping[str, T]) -> T:
    """The entry for a choice argument. The table must hold every word of the choice."""
    if type(word) is str and word in table:
        return table[word]
    *others, last = table
    return table[next((key for key in others if word == key), last)]


def is_given(value: T | None) -> TypeGuard[T]:
    return cast(bool, apply("given", value)) if type(value) is Expr else value is not None


def default(value: T | None, fallback: T) -> T:
    if type(value) is Expr or type(fallback) is Expr:
        return cast(T, apply("default", value, fallback))
    return fallback if value is None else value


def step(symbol: str, value: T, unit: str = "") -> T:
    """Gives an intermediate result its own line in an equation's working."""
    if isinstance(value, Expr):
        return cast(T, Expr("step", (value,), value.value, (symbol, unit)))
    return value


def record(symbol: str, value: T, unit: str = "") -> T:
    """The same in a procedure, whose working leaves out its equations' steps: it may call each many times."""
    if (steps := recorded_steps.get()) is not None:
        steps.append(Expr("step", (value,), value, (symbol, unit)))
    return value

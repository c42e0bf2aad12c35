"""A value that remembers how it was computed.

Running an equation's body on expressions in place of numbers yields its working and its plain formula, so
neither is written by hand. An expression with a value follows the one path that its numbers take. One
without is symbolic, and `core.paths` follows every path.
"""

import math
import operator
from collections.abc import Callable
from contextvars import ContextVar
from typing import Any

import numpy as np

UNKNOWN: Any = object()

# Answers an `if` on a symbolic condition.
decide: ContextVar[Callable[["Expr"], bool]] = ContextVar("decide")

OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
    "negate": operator.neg,
    "abs": abs,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
    "floor": lambda x: float(math.floor(x)),
    "min": min,
    "max": max,
    "total": lambda values: float(np.add.reduce(values, axis=None)),
    "largest": lambda values: float(np.max(values)),
    "smallest": lambda values: float(np.min(values)),
    "count": lambda values: float(len(values)),
    "read_off": lambda x, xs, ys: float(np.interp(x, xs, ys)),
    "given": lambda value: value is not None,
    "default": lambda value, fallback: fallback if value is None else value,
}


def apply(op: str, *operands: Any) -> Any:
    """The operation on plain values, or its expression if any operand is one."""
    for operand in operands:
        if type(operand) is Expr:
            return _traced(op, operands)
    return OPERATIONS[op](*operands)


def _traced(op: str, operands: tuple[Any, ...]) -> "Expr":
    values = []
    for operand in operands:
        if (value := operand.value if type(operand) is Expr else operand) is UNKNOWN:
            return Expr(op, operands)
        values.append(value)
    return Expr(op, operands, OPERATIONS[op](*values))


def value_of(operand: Any) -> Any:
    return operand.value if isinstance(operand, Expr) else operand


def _binary(op: str) -> Callable[["Expr", Any], Any]:
    return lambda self, other: _traced(op, (self, other))


def _reflected(op: str) -> Callable[["Expr", Any], Any]:
    return lambda self, other: _traced(op, (other, self))


class Expr:
    """`op` is a key of `OPERATIONS`, or one of:

    - "argument": a leaf, whose `label` says which;
    - "step": a named intermediate result, whose `label` is its symbol and unit;
    - "call": another declared function, the `label`, on symbolic operands.
    """

    __slots__ = ("label", "op", "operands", "value")
    __array_ufunc__ = None  # numpy must hand `array * expression` over to us

    def __init__(self, op: str, operands: tuple[Any, ...], value: Any = UNKNOWN, label: Any = None) -> None:
        self.op = op
        self.operands = operands
        self.value = value
        self.label = label

    __add__, __radd__ = _binary("+"), _reflected("+")
    __sub__, __rsub__ = _binary("-"), _reflected("-")
    __mul__, __rmul__ = _binary("*"), _reflected("*")
    __truediv__, __rtruediv__ = _binary("/"), _reflected("/")
    __pow__, __rpow__ = _binary("^"), _reflected("^")
    __lt__, __le__, __gt__, __ge__ = _binary("<"), _binary("<="), _binary(">"), _binary(">=")

    def __eq__(self, other: object) -> Any:
        return apply("=", self, other)

    def __ne__(self, other: object) -> Any:
        return apply("<>", self, other)

    def __neg__(self) -> Any:
        return apply("negate", self)

    def __abs__(self) -> Any:
        return apply("abs", self)

    def __bool__(self) -> bool:
        return decide.get()(self) if self.value is UNKNOWN else bool(self.value)

    def __format__(self, spec: str) -> str:
        """Lets an error message quote a value, whether or not the body is being traced."""
        return "?" if self.value is UNKNOWN else format(self.value, spec)

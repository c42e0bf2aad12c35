"""Turns a formula's tree into nested functions, once for all the formulas of that shape."""

import math
import operator
from collections.abc import Callable
from enum import Enum, auto
from typing import Any, NoReturn

from xl_slama.core.declaration import PREFIX
from xl_slama.core.registry import find
from xl_slama.hosts.headless import natives
from xl_slama.hosts.headless.plans import PLACEHOLDER
from xl_slama.hosts.headless.shortcut import values
from xl_slama.hosts.headless.shortcut.scope import NeedsEngine, Scope, Step
from xl_slama.hosts.headless.signatures import ONE_VALUE, argument_letter
from xl_slama.xlsx.references import MAX_COLUMN, MAX_ROW, Area
from xl_slama.xlsx.syntax import COMPARISONS, Form, Node
from xl_slama.xlsx.tokens import Kind, unquote_text
from xl_slama.xlsx.workbook import MAX_CELLS

# The engine itself would call our own version of these, or agrees with it.
_NATIVE_NAMES = "& ISNUMBER ISTEXT ISERROR ISBLANK LEN TRIM UPPER SUBSTITUTE FIND ABS SQRT MATCH SUMPRODUCT"
_NATIVE = frozenset((*COMPARISONS, *_NATIVE_NAMES.split()))


class _Wanted(Enum):
    VALUE = auto()
    RANGE = auto()  # a range is taken whole, but operators still take single values
    ARRAY = auto()  # they work on every cell

    @property
    def of_value(self) -> "_Wanted":
        return self if self is _Wanted.ARRAY else _Wanted.VALUE

    @property
    def of_range(self) -> "_Wanted":
        return self if self is _Wanted.ARRAY else _Wanted.RANGE


def compile_formula(tree: Node, *, array: bool) -> Step:
    wanted = _Wanted.ARRAY if array else _Wanted.VALUE
    # A formula's last sum has a rule of its own.
    if tree.kind is Form.INFIX and tree.text in ("+", "-"):
        return _native(tree.text, tree.operands, wanted)
    return _compile(tree, wanted)


def _compile(node: Node, wanted: _Wanted) -> Step:
    kind, text, operands = node
    if kind is Kind.REFERENCE:
        return _reference(int(text), wanted)
    if kind is Form.CALL:
        return _call(node.function, operands, wanted)
    if kind is Kind.TEXT or kind is Kind.NUMBER:
        return _literal(kind, text)
    if kind is Form.INFIX:
        return (
            _arithmetic(text, operands, wanted)
            if text in values.ARITHMETIC
            else _call(text, operands, wanted)
        )
    if kind is Kind.BOOLEAN:
        return _constant(text.upper() == "TRUE")
    if kind is Form.BRACKETS and len(operands) == 1:
        return _compile(operands[0], wanted)
    if kind is Form.PREFIX and text == "-":
        return _negation(operands[0], wanted)
    return _decline


def _negation(node: Node, wanted: _Wanted) -> Step:
    # A double minus makes numbers of truth values, and takes one pass.
    twice = node.kind is Form.PREFIX and node.text == "-"
    operand = _compile(node.operands[0] if twice else node, wanted.of_value)
    operation = operator.pos if twice else operator.neg
    return lambda scope: values.arithmetic(operation, operand(scope))


def _call(name: str, operands: tuple[Node, ...], wanted: _Wanted) -> Step:
    count = len(operands)
    if name == "IF" and count == 3:
        return _if(operands, wanted)
    if name in _NATIVE:
        return _native(name, operands, wanted)
    if name.startswith(PREFIX):
        return _slama_call(name, operands, wanted)
    if name in ("AND", "OR") and count:
        return _logical(operands, wanted, decisive=name == "OR")
    if function := values.OF_VALUES.get((name, count)):
        return _applied(function, [_compile(operand, wanted.of_value) for operand in operands])
    if name in values.OF_NUMBERS and count:
        summary, numbers = values.OF_NUMBERS[name], _numbers(operands, wanted)
        return lambda scope: summary(numbers(scope))
    if name == "SMALL" and count == 2:
        numbers, rank = _numbers(operands[:1], wanted), _compile(operands[1], wanted.of_value)
        return lambda scope: values.smallest(numbers(scope), rank(scope))
    if name == "IFERROR" and count == 2:
        return _if_error(operands, wanted)
    if name == "CHOOSE" and count:
        choice, branches = _compile(operands[0], wanted.of_value), _Branches(operands, wanted)
        return lambda scope: branches[values.position(choice(scope), count - 1)](scope)
    if name == "COUNTA" and {operand.kind for operand in operands} == {Kind.REFERENCE}:
        indices = [int(operand.text) for operand in operands]
        return lambda scope: float(sum([scope.store.count_filled(scope.references[i]) for i in indices]))
    if count and operands[0].kind is Kind.REFERENCE:
        return _on_address(name, int(operands[0].text), operands[1:], wanted)
    return _decline


class _Branches(dict[int, Step]):
    """Each is compiled when it is first taken, since many never are."""

    def __init__(self, nodes: tuple[Node, ...], wanted: _Wanted) -> None:
        self._nodes, self._wanted = nodes, wanted

    def __missing__(self, index: int) -> Step:
        return self.setdefault(index, _compile(self._nodes[index], self._wanted))


def _decline(scope: Scope) -> NoReturn:
    raise NeedsEngine


def _constant(value: Any) -> Step:
    return lambda scope: value


def _literal(kind: Kind, text: str) -> Step:
    if text[0] != PLACEHOLDER:
        value = unquote_text(text) if kind is Kind.TEXT else float(text)
        return _decline if value == math.inf else _constant(value)
    index = int(text[1:])
    if kind is Kind.TEXT:
        return lambda scope: unquote_text(scope.literals[index])
    return lambda scope: values.finite(float(scope.literals[index]))


def _reference(index: int, wanted: _Wanted) -> Step:
    def read(scope: Scope) -> Any:
        sheet, top, left, bottom, right = area = scope.references[index]
        if top == bottom and left == right:
            try:
                return scope.grids[sheet][top][left]
            except IndexError:
                return None
        if wanted is _Wanted.VALUE:
            raise NeedsEngine
        return scope.store.rows(_bounded(area))

    return read


def _bounded(area: Area) -> Area:
    _, top, left, bottom, right = area
    if bottom == MAX_ROW or right == MAX_COLUMN or (bottom - top + 1) * (right - left + 1) > MAX_CELLS:
        raise NeedsEngine
    return area


def _arithmetic(sign: str, operands: tuple[Node, ...], wanted: _Wanted) -> Step:
    operation = values.ARITHMETIC[sign]
    first, second = (_compile(operand, wanted.of_value) for operand in operands)

    def calculate(scope: Scope) -> Any:
        left, right = first(scope), second(scope)
        if type(left) is float and type(right) is float and right:
            return values.finite(operation(left, right))
        return values.arithmetic(operation, left, right)

    return calculate


def _if(operands: tuple[Node, ...], wanted: _Wanted) -> Step:
    test, branches = _compile(operands[0], wanted.of_value), _Branches(operands, wanted)

    def branch(scope: Scope) -> Any:
        if type(condition := test(scope)) is bool or type(condition) is float:
            return branches[1 if condition else 2](scope)
        raise NeedsEngine

    return branch


def _logical(operands: tuple[Node, ...], wanted: _Wanted, *, decisive: bool) -> Step:
    """AND or OR, which one `decisive` truth settles. The others are still calculated, for their errors."""
    steps = [_compile(operand, wanted.of_value) for operand in operands]

    def combine(scope: Scope) -> bool:
        result = not decisive
        for step in steps:
            if type(truth := step(scope)) is not bool:
                raise NeedsEngine
            if truth is decisive:
                result = truth
        return result

    return combine


def _if_error(operands: tuple[Node, ...], wanted: _Wanted) -> Step:
    attempt, branches = _compile(operands[0], wanted.of_value), _Branches(operands, wanted.of_value)

    def guarded(scope: Scope) -> Any:
        if type(value := attempt(scope)) is dict:
            value = branches[1](scope)
        if type(value) is list:
            raise NeedsEngine
        return value

    return guarded


def _native(name: str, operands: tuple[Node, ...], wanted: _Wanted) -> Step:
    def wanted_of(letter: str) -> _Wanted:
        return _Wanted.ARRAY if letter == "a" else wanted.of_value if letter in ONE_VALUE else wanted.of_range

    steps = [_compile(node, wanted_of(argument_letter(name, index))) for index, node in enumerate(operands)]
    return _applied(natives.applier(name), steps)


def _applied(function: Callable[..., Any], steps: list[Step]) -> Step:
    match steps:
        case [only]:
            return lambda scope: function(only(scope))
        case [first, second]:
            return lambda scope: function(first(scope), second(scope))
    return lambda scope: function(*[step(scope) for step in steps])


def _numbers(operands: tuple[Node, ...], wanted: _Wanted) -> Step:
    def taker(node: Node) -> Callable[[Any], list[float]]:
        in_cells = node.kind is Kind.REFERENCE or node.function == "INDEX"
        return values.numbers_in if in_cells else values.only_numbers

    parts = [(_compile(node, wanted.of_range), taker(node)) for node in operands]

    def gather(scope: Scope) -> list[float]:
        numbers: list[float] = []
        for step, take in parts:
            numbers += [value] if type(value := step(scope)) is float else take(value)
        return numbers

    return gather


def _on_address(name: str, index: int, others: tuple[Node, ...], wanted: _Wanted) -> Step:
    """A function that needs a reference itself, rather than its values."""
    if name == "INDEX" and len(others) in (1, 2):
        first = _compile(others[0], wanted.of_value)
        if len(others) == 1:
            return lambda scope: _listed(scope, scope.references[index], first(scope))
        second = _compile(others[1], wanted.of_value)
        return lambda scope: _indexed(scope, scope.references[index], first(scope), second(scope), wanted)
    if name in ("ROW", "COLUMN") and not others:
        return lambda scope: _numbering(name, scope.references[index], wanted)
    return _decline


def _listed(scope: Scope, area: Area, position: Any) -> Any:
    sheet, top, left, bottom, right = area
    if left == right:
        return scope.store.cell(sheet, top - 1 + values.position(position, bottom - top + 1), left)
    if top == bottom:
        return scope.store.cell(sheet, top, left - 1 + values.position(position, right - left + 1))
    raise NeedsEngine


def _indexed(scope: Scope, area: Area, down: Any, across: Any, wanted: _Wanted) -> Any:
    column = area.left - 1 + values.position(across, area.width)
    if down == 0 and type(down) is float and wanted is not _Wanted.VALUE and area.height > 1:
        return scope.store.rows(_bounded(area._replace(left=column, right=column)))
    return scope.store.cell(area.sheet, area.top - 1 + values.position(down, area.height), column)


def _numbering(name: str, area: Area, wanted: _Wanted) -> Any:
    first, last = (area.top, area.bottom) if name == "ROW" else (area.left, area.right)
    if wanted is not _Wanted.ARRAY or _bounded(area).is_cell:
        return float(first)
    numbers = list(map(float, range(first, last + 1)))
    return [[number] for number in numbers] if name == "ROW" else [numbers]


def _slama_call(name: str, operands: tuple[Node, ...], wanted: _Wanted) -> Step:
    function = find(name)
    if function is None:
        return _decline
    steps = [_argument(operand, wanted.of_range) for operand in operands]

    def call(scope: Scope) -> Any:
        with_causes, result = scope.calls.answer(function, [step(scope) for step in steps])
        scope.calls_made += 1
        # The engine's own route notes where an error came from. The answer is remembered for it.
        if result is not with_causes or (type(result) is list and wanted is _Wanted.VALUE):
            raise NeedsEngine
        return result

    return call


def _argument(node: Node, wanted: _Wanted) -> Step:
    step = _constant("") if node.kind is Form.SKIPPED else _compile(node, wanted)
    if node.kind is Kind.REFERENCE:
        return _packed(int(node.text), step)
    return _once(step) if node.kind is Form.INFIX and _is_fixed(node) else step


def _packed(index: int, one_cell: Step) -> Step:
    def read(scope: Scope) -> Any:
        area = scope.references[index]
        return one_cell(scope) if area.is_cell else scope.store.packed(_bounded(area))

    return read


def _once(step: Step) -> Step:
    """For each formula. It suits the text that spells out addresses for SLAMA_FAULTS."""
    known: dict[int, Any] = {}

    def recall(scope: Scope) -> Any:
        if scope.number not in known:
            known[scope.number] = step(scope)
        return known[scope.number]

    return recall


def _is_fixed(node: Node) -> bool:
    """Whether it reads no cell's value."""
    if node.function in ("ROW", "COLUMN"):
        return True
    if node.kind is Form.CALL and node.function != "MIN":
        return False
    return node.kind is not Kind.REFERENCE and all(map(_is_fixed, node.operands))

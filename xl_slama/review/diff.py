"""The inputs that differ between two assessments, and how far each moves the rating."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from xl_slama.core.values import Cell, as_rows, is_blank
from xl_slama.hosts.headless import Recalculation
from xl_slama.review.inputs import Input, typed_cells
from xl_slama.review.trials import Trial, Trials, try_inputs
from xl_slama.xlsx.references import Area


class Difference(NamedTuple):
    """`first` or `second` is None where that workbook has no such cell."""

    key: str
    first: Input | None
    second: Input | None

    @property
    def either(self) -> Input:
        return next(each for each in (self.first, self.second) if each)

    @property
    def values(self) -> tuple[Cell, Cell]:
        return _content(self.first), _content(self.second)


class Effect(NamedTuple):
    difference: Difference
    # The first workbook's change when it alone takes the second's value.
    change: float | None
    # True where that gave no result, and the change is from undoing it in the second workbook instead.
    from_second: bool = False


class Comparison:
    def __init__(self, first: Recalculation, second: Recalculation, result: str = "NBS") -> None:
        self._first, self._second, self._result = first, second, result
        self.first, self.second = try_inputs(first, {}, result), try_inputs(second, {}, result)
        ours, theirs = _inputs(first), _inputs(second)
        pairs = (Difference(key, ours.get(key), theirs.get(key)) for key in ours | theirs)
        self.differences = [pair for pair in pairs if not _same(*pair.values)]

    def effects(self) -> Iterator[Effect]:
        """The workbooks are as they were once the iterator is used up or closed."""
        with Trials(self._first, self._result) as first, Trials(self._second, self._result) as second:
            for difference in self.differences:
                if difference.either.role == "title":
                    yield Effect(difference, None)
                elif (change := _into_first(first, [difference]).change_from(self.first)) is not None:
                    yield Effect(difference, change)
                else:
                    change = self.second.change_from(_into_second(second, [difference]))
                    yield Effect(difference, change, from_second=change is not None)

    def unexplained(self) -> float | None:
        """What is left of the gap once both have the same inputs: the work of formulas that differ."""
        with Trials(self._first, self._result) as first:
            gap = self.second.change_from(_into_first(first, self.differences))
        if gap is not None:
            return gap
        with Trials(self._second, self._result) as second:
            return _into_second(second, self.differences).change_from(self.first)


def _into_first(trials: Trials, differences: list[Difference]) -> Trial:
    return _try(trials, [(each.first, each.values[1]) for each in differences])


def _into_second(trials: Trials, differences: list[Difference]) -> Trial:
    return _try(trials, [(each.second, each.values[0]) for each in differences])


def _try(trials: Trials, changes: list[tuple[Input | None, Cell]]) -> Trial:
    inputs = {cell.area: value for cell, value in changes if cell}
    return trials.run(inputs) if len(inputs) == len(changes) else Trial(None)


def _inputs(book: Recalculation) -> dict[str, Input]:
    """With a typed formula's fresh result, where the file has only its saved one."""
    inputs = typed_cells(book.workbook) if book.workbook.name("template_kind") else _named_constants(book)
    return {
        key: each._replace(value=as_rows(book.value(str(each.area)))[0][0]) for key, each in inputs.items()
    }


def _named_constants(book: Recalculation) -> dict[str, Input]:
    """The inputs of a workbook that is not a template: every named cell that holds no formula."""
    inputs: dict[Area, Input] = {}
    for name, value in book.values.items():
        if area := book.workbook.area(name):
            for r, row in enumerate(as_rows(value)):
                for c in range(len(row)):
                    cell = Area.cell(area.sheet, area.top + r, area.left + c)
                    key = None if area.is_cell else str(r * len(row) + c + 1)
                    if not book.is_calculated(cell):
                        each = Input(name, key, cell, "input", "", None, None)
                        inputs.setdefault(cell, each)
    return {each.key: each for each in inputs.values()}


def _content(cell: Input | None) -> Cell:
    return None if cell is None or is_blank(cell.value) else cell.value


def _same(first: Cell, second: Cell) -> bool:
    """LibreOffice saves 15 digits where Excel saves 17."""
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=1e-14)
    return type(first) is type(second) and first == second

"""A result of a workbook under changed inputs."""

import re
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from typing import Any, NamedTuple, Self

from xl_slama.core.values import Cell, Rows
from xl_slama.hosts.headless import Recalculation
from xl_slama.review.outcome import outcome_of
from xl_slama.xlsx.references import Area
from xl_slama.xlsx.workbook import MAX_CELLS

_QUANTITY = re.compile(r"\d+\.\d+|\d{3,}|\d+(?= ?(?:kN|mm|%))")


class Trial(NamedTuple):
    value: float | None
    grade: str = ""
    weakness: str = ""
    # The first missing input or error, if there is one.
    fault: str = ""

    def change_from(self, base: "Trial") -> float | None:
        return None if self.value is None or base.value is None else self.value - base.value

    def differs_in_weakness(self, base: "Trial") -> bool:
        """A weakness's description can quote forces, which change although the weakness does not."""
        return _QUANTITY.sub("", self.weakness) != _QUANTITY.sub("", base.weakness)


def try_inputs(book: Recalculation, inputs: Mapping[str, Any], result: str = "NBS") -> Trial:
    """The workbook is left as it was."""
    if not inputs:
        return _read(book, result)
    with book.trying(inputs):
        return _read(book, result)


class Trials:
    """As `try_inputs` in a row, but one recalculation both undoes a trial and makes the next.

    The workbook holds the latest trial's inputs until the `with` block ends, and is then as it was.
    """

    def __init__(self, book: Recalculation, result: str = "NBS") -> None:
        self._book, self._result = book, result
        # What the latest trial typed over: constants by cell, or areas with formulas for `_undo` to put back.
        self._constants: dict[str, Cell] = {}
        self._replaced: set[Area] = set()
        self._undo = ExitStack()
        sheets = book.workbook.sheets.values()
        self._spills = any(formula.dynamic for sheet in sheets for formula in sheet.formulas.values())

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._put_back_formulas()
        self._put_back_constants()

    def run(self, inputs: Mapping[Area, Cell | Rows]) -> Trial:
        book, typed = self._book, {str(area): value for area, value in inputs.items()}
        # What one trial has spilt could stand in the way of the next.
        if self._spills:
            return try_inputs(book, typed, self._result)
        if self._replaced and self._replaced == set(inputs):
            book.update(typed)
            return _read(book, self._result)
        self._put_back_formulas()
        if all(map(self._is_plain, inputs)):
            constants = self._constants_in(inputs)
            book.update({cell: was for cell, was in self._constants.items() if cell not in constants} | typed)
            self._constants = constants
        else:
            self._put_back_constants()
            self._undo.enter_context(book.trying(typed))
            self._replaced = set(inputs)
        return _read(book, self._result)

    def _is_plain(self, area: Area) -> bool:
        """An area too large to type in is left for the workbook to refuse."""
        return area.height * area.width <= MAX_CELLS and not self._book.is_calculated(area)

    def _constants_in(self, areas: Iterable[Area]) -> dict[str, Cell]:
        """As they were before any trial."""
        sheets = self._book.workbook.sheets
        now = {
            str(Area.cell(area.sheet, *place)): sheets[area.sheet].values.get(place)
            for area in areas
            for place in area.places()
        }
        return {cell: self._constants.get(cell, value) for cell, value in now.items()}

    def _put_back_formulas(self) -> None:
        self._undo.close()
        self._replaced = set()

    def _put_back_constants(self) -> None:
        if self._constants:
            self._book.update(self._constants)
            self._constants = {}


def _read(book: Recalculation, result: str) -> Trial:
    outcome, value = outcome_of(book), book.value(result)
    if outcome.problems or not isinstance(value, float):
        return Trial(None, fault=outcome.first_cause or f"{result} holds no number")
    return Trial(value, outcome.grade, outcome.weakness, outcome.first_cause)

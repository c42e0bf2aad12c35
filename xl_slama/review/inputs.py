"""The cells of a template that its user types in, found from its names, whatever its format version."""

from collections.abc import Collection, Iterator
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from xl_slama.core.values import Cell, is_blank
from xl_slama.review.identity import identify
from xl_slama.review.template import Template
from xl_slama.xlsx.package import WorkbookError, namespace_of
from xl_slama.xlsx.references import Area, Place
from xl_slama.xlsx.text import number_text
from xl_slama.xlsx.workbook import Workbook

Role: TypeAlias = Literal["input", "override", "title"]

_TITLES = ("project_name", "job_number", "assessed_by", "checked_by", "assessment_date")
_LARGEST_NAME = 100_000  # cells


class Input(NamedTuple):
    """`value` is what was typed, or the saved result where that was a `formula`."""

    name: str  # the defined name of the cell, or of its column
    row_key: str | None  # None outside a table
    area: Area
    role: Role
    label: str
    value: Cell
    formula: str | None

    @property
    def key(self) -> str:
        """Such as `hazard_Z` or `storeys_mass[3]`: the same in a template of any size or layout."""
        return self.name if self.row_key is None else f"{self.name}[{self.row_key}]"

    @property
    def is_filled(self) -> bool:
        return self.formula is not None or not is_blank(self.value)


def typed_cells(
    workbook: Workbook, template: Template | None = None, *, covering: Collection[Area] | None = None
) -> dict[str, Input]:
    """Every input, override and title cell, filled or not, by key and in the order of the sheets.

    Pasting over a cell replaces its format, so the names count for more than whether it is unlocked.
    `template` is the workbook's own, where the caller has it. `covering` leaves out the columns that cover
    none of those areas, which usually saves building it.
    """
    names = _Names(workbook, template)
    found: dict[Area, Input] = {}
    for each in (*names.columns(covering), *names.lines(), *names.other_unlocked()):
        found.setdefault(each.area, each)
    order = list(workbook.sheets)
    in_order = sorted(found.values(), key=lambda each: (order.index(each.area.sheet), each.area))
    return {each.key: each for each in in_order}


class _Names:
    def __init__(self, workbook: Workbook, template: Template | None) -> None:
        self._workbook, self._template = workbook, template
        names = (n for n in workbook.names if n.sheet is None and not n.name.startswith("_xl"))
        areas = ((name.name, workbook.area(name.name)) for name in names)
        self._areas = {name: a for name, a in areas if a and a.height * a.width <= _LARGEST_NAME}
        unlocked = _unlocked_styles(workbook)
        self._unlocked = {
            name: {place for place, style in sheet.styles().items() if style in unlocked}
            for name, sheet in workbook.sheets.items()
        }

    @cached_property
    def _declared(self) -> Collection[str]:
        """A column of pasted formulas looks like a calculated one. Only the template can tell them apart."""
        if self._template:
            return self._template.inputs
        try:
            identity = identify(self._workbook)
            return identity.build().inputs if identity else ()
        except WorkbookError:
            return ()

    def lines(self) -> Iterator[Input]:
        for name, area in self._areas.items():
            used = self._areas.get(f"{name}_used")
            beside_its_value = used and (used.sheet, used.top) == (area.sheet, area.top)
            if area.is_cell and (beside_its_value or _role(name) != "input"):
                yield self._input(name, None, area, self._description(name, area))

    def columns(self, covering: Collection[Area] | None) -> Iterator[Input]:
        for name, area in self._areas.items():
            keys = self._keys_of(name, area)
            if keys is None or (covering is not None and not any(map(area.covers, covering))):
                continue
            sheet = self._workbook.sheets[area.sheet]
            unlocked = not self._unlocked[area.sheet].isdisjoint(area.places())
            if not unlocked and sheet.formula_over(area.top, area.left) and name not in self._declared:
                continue
            # A row of units, which the keys lack, may lie between the headings and the values.
            heading_row = area.top - 1 - is_blank(sheet.values.get((area.top - 1, keys.left)))
            heading, key_heading = (_text(sheet.values.get((heading_row, a.left))) for a in (area, keys))
            seen: set[str] = set()
            for row, column in area.places():
                key = _text(sheet.values.get((row, keys.left)))
                key = key if key and key not in seen else f"added row {row}"
                seen.add(key)
                label = f"{heading or name}, {key_heading.lower()} {key}"
                yield self._input(name, key, Area.cell(area.sheet, row, column), label)

    def other_unlocked(self) -> Iterator[Input]:
        for name, area in self._areas.items():
            if area.is_cell and (area.top, area.left) in self._unlocked[area.sheet]:
                yield self._input(name, None, area, self._description(name, area))

    def _keys_of(self, name: str, area: Area) -> Area | None:
        """The row keys of the table of which `name` is a column."""
        if area.width > 1 or name.endswith("_keys"):
            return None
        tables = (name[:end] for end, character in enumerate(name) if character == "_")
        candidates = (self._areas.get(f"{table}_keys") for table in tables)
        rows = (area.sheet, area.top, area.bottom)
        return next(
            (keys for keys in candidates if keys and (keys.sheet, keys.top, keys.bottom) == rows), None
        )

    def _description(self, name: str, area: Area) -> str:
        sheet = self._workbook.sheets[area.sheet]
        place: Place = (area.top - 1, area.left) if name in _TITLES else (area.top, 3)
        return _text(sheet.values.get(place)) or name

    def _input(self, name: str, row_key: str | None, area: Area, label: str) -> Input:
        sheet = self._workbook.sheets[area.sheet]
        formula = sheet.formulas.get((area.top, area.left))
        value = sheet.values.get((area.top, area.left))
        return Input(name, row_key, area, _role(name), label, value, formula.text if formula else None)


def _role(name: str) -> Role:
    return "title" if name in _TITLES else "override" if name.endswith("_override") else "input"


def _text(value: Cell) -> str:
    if isinstance(value, float):
        return number_text(value)
    return "" if value is None else " ".join(str(value).split())


def _unlocked_styles(workbook: Workbook) -> set[int]:
    unlocked = set()
    for relationship in workbook.package.relationships(workbook.part, "styles"):
        root = workbook.package.xml(relationship.target)
        ns = namespace_of(root)
        for index, style in enumerate(root.iterfind(f"{ns}cellXfs/{ns}xf")):
            if any(each.get("locked") in ("0", "false") for each in style.iterfind(f"{ns}protection")):
                unlocked.add(index)
    return unlocked

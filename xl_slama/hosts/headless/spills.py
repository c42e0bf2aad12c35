"""Dynamic array formulas, whose range follows the size of their result."""

from collections.abc import Iterable

from xl_slama.hosts.headless.blocks import Block
from xl_slama.hosts.headless.order import Layout
from xl_slama.xlsx.references import MAX_COLUMN, MAX_ROW, Area
from xl_slama.xlsx.sheet import Sheet
from xl_slama.xlsx.workbook import Workbook


def resize_spills(
    workbook: Workbook, blocks: Iterable[Block], layout: Layout, blocked: dict[Area, str]
) -> bool:
    """Gives each the range that its result needs, or enters it in `blocked`. True where any has changed."""
    changed = False
    claimed: list[Area] = []
    for block in blocks:
        old = block.formula.area
        if block.refusal or block.shape == (old.height, old.width):
            continue
        sheet = workbook.sheets[old.sheet]
        new = old._replace(bottom=old.top + block.shape[0] - 1, right=old.left + block.shape[1] - 1)
        if _has_room(sheet, old, new, claimed) and layout.within(new) == [block]:
            claimed.append(new)
        else:
            blocked[Area.cell(old.sheet, old.top, old.left)] = (
                f"cannot spill into {new.a1}, which is not empty"
            )
            new = Area.cell(old.sheet, old.top, old.left)
        sheet.set_formula(old.top, old.left, block.formula.text, new)
        for place in old.places():
            if not new.holds(*place):
                sheet.set_value(*place, None)
        changed = True
    return changed


def _has_room(sheet: Sheet, old: Area, new: Area, claimed: list[Area]) -> bool:
    if new.bottom > MAX_ROW or new.right > MAX_COLUMN:
        return False
    others = [area for area in claimed if area.sheet == new.sheet]
    gained = (place for place in new.places() if not old.holds(*place))
    return not any(place in sheet.values or any(area.holds(*place) for area in others) for place in gained)

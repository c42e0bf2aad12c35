"""Sets the template's results beside those of OpenSees."""

import re
import statistics
from dataclasses import dataclass

from tests.validation.opensees.assessment import Result
from tests.validation.opensees.buildings import Building
from tests.validation.opensees.workbook import in_opensees, read_structure, template

DEFAULT = "hinge sequence"
METHODS = (DEFAULT, "tied", "least mechanism", "guideline mixed sway")
QUANTITIES = ("shear", "delta_y", "delta_u", "score")

_ELEMENT = re.compile(r"drift|amplified|(?:link )?(?:joint|beam|column|wall in) [^(]*\d")


@dataclass
class Comparison:
    """`ours` has a result for each method, or the template's reason for giving none."""

    building: Building
    peer: Result
    ours: dict
    tied_peer: Result | None = None  # where tying changes the walls' shear spans, and so their capacities

    def peer_of(self, method):
        return self.tied_peer if method == "tied" and self.tied_peer else self.peer

    def is_scored(self, method):
        return isinstance(self.ours[method], Result)

    def ratio(self, method, quantity):
        return getattr(self.ours[method], quantity) / getattr(self.peer_of(method), quantity)

    def same_limit(self, method):
        return (
            _ELEMENT.findall(self.ours[method].limit)[-1] == _ELEMENT.findall(self.peer_of(method).limit)[-1]
        )


def compare(building, methods=METHODS):
    """None where the template refuses the building itself."""
    # The default is last, so that its capacities are the ones left in the workbook.
    ours, tied_peer = {}, None
    for method in reversed(methods):
        ours[method] = template().assess(building, method)
        if method == "tied" and building.walls and len(building.column_areas) > 1:
            tied_peer = in_opensees(building, read_structure(template().book, building))
    if isinstance(ours[DEFAULT], str):
        print(f"{building.name} is refused: {ours[DEFAULT]}")
        return None
    return Comparison(
        building, in_opensees(building, read_structure(template().book, building)), ours, tied_peer
    )


def _count(flags):
    return f"{sum(flags)} of {len(flags)}"


def _spread(ratios):
    return f"{statistics.median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})"


def _markdown(headings, rows):
    rows = [headings, ["---", *["--:"] * (len(headings) - 1)], *rows]
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in rows)


def _figures(comparisons, method):
    scored = [each for each in comparisons if each.is_scored(method)]
    shear, delta_y, delta_u, score = ([each.ratio(method, name) for each in scored] for name in QUANTITIES)
    return {
        "Base shear within 5%": _count([abs(ratio - 1) <= 0.05 for ratio in shear]),
        "Base shear over 10% too high": _count([ratio > 1.1 for ratio in shear]),
        "%NBS, median error": f"{statistics.median(abs(ratio - 1) for ratio in score):.1%}",
        "%NBS over 15% too high": _count([ratio > 1.15 for ratio in score]),
        "%NBS over 15% too low": _count([ratio < 0.85 for ratio in score]),
        "Base shear ratio": _spread(shear),
        "Δy ratio": _spread(delta_y),
        "Δu ratio": _spread(delta_u),
        "%NBS ratio": _spread(score),
        "Same storeys sway at collapse": _count(
            [
                each.ours[method].sways == each.peer.sways
                for each in scored
                if each.peer.sways and method != "tied"
            ]
        ),
        "Same element or limit governs": _count([each.same_limit(method) for each in scored]),
    }


def by_method(comparisons):
    columns = [_figures(comparisons, method) for method in METHODS]
    return _markdown(["", *METHODS], [[name, *(column[name] for column in columns)] for name in columns[0]])


def by_family(comparisons):
    def row(family):
        members = [each for each in comparisons if each.building.family == family]
        scores = (
            [each.ratio(method, "score") for each in members if each.is_scored(method)] for method in METHODS
        )
        return [family, len(members), *(_spread(ratios) if ratios else "" for ratios in scores)]

    families = dict.fromkeys(each.building.family for each in comparisons)
    return _markdown(["%NBS ratio", "Buildings", *METHODS], map(row, families))


def by_warning(comparisons):
    def row(label, warned):
        scores = [each.ratio(DEFAULT, "score") for each in comparisons if each.ours[DEFAULT].warned == warned]
        return [label, len(scores), _spread(scores) if scores else ""]

    return _markdown(
        ["Unlike shapes", "Buildings", "%NBS ratio"], [row("warned", True), row("not warned", False)]
    )


def meets_the_targets(comparisons):
    shear, score = ([each.ratio(DEFAULT, name) for each in comparisons] for name in ("shear", "score"))
    return (
        sum(abs(ratio - 1) <= 0.05 for ratio in shear) >= 0.9 * len(shear)
        and max(shear) <= 1.1
        and statistics.median(abs(ratio - 1) for ratio in score) < 0.1
        and sum(ratio > 1.15 for ratio in score) <= 0.05 * len(score)
    )

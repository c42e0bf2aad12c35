"""Compares the building template with OpenSees pushovers of seeded buildings.

Run from the top of the checkout: python -m tests.validation.opensees --seed 1
It exits with 1 if the default method misses a target.
"""

import argparse
import csv
import io
import sys
from pathlib import Path

from tests.validation.opensees.buildings import FAMILIES, generate
from tests.validation.opensees.comparison import (
    METHODS,
    QUANTITIES,
    by_family,
    by_method,
    by_warning,
    compare,
    meets_the_targets,
)
from xl_slama.core.files import write_atomically


def table(comparisons):
    text = io.StringIO()
    rows = csv.writer(text, lineterminator="\n")
    rows.writerow(
        [
            "building",
            "family",
            "storeys",
            "by",
            "V kN",
            "dy mm",
            "du mm",
            "%NBS",
            "storeys that sway",
            "limit",
        ]
    )
    for each in comparisons:
        building = each.building
        peers = {"OpenSees": each.peer} | ({"OpenSees, for tied": each.tied_peer} if each.tied_peer else {})
        for by, result in (peers | each.ours).items():
            cells = [*[""] * 5, result]
            if not isinstance(result, str):
                sways = " to ".join(map(str, result.sways or ()))
                cells = [*(f"{getattr(result, name):.1f}" for name in QUANTITIES), sways, result.limit]
            rows.writerow([building.name, building.family, len(building.heights), by, *cells])
    return text.getvalue().encode()


def plot(comparisons):
    from matplotlib.figure import Figure

    figure, families = Figure(figsize=(10, 3.8), layout="constrained"), list(FAMILIES)
    panels = figure.subplots(1, 3, sharey=True)
    for axes, quantity, title in zip(
        panels, ("shear", "delta_u", "score"), ("Base shear", "Δu", "%NBS"), strict=True
    ):
        for offset, method, marker in zip((-0.3, -0.1, 0.1, 0.3), METHODS, "os^x", strict=True):
            points = [
                (each.ratio(method, quantity), families.index(each.building.family) + offset)
                for each in comparisons
                if each.is_scored(method)
            ]
            axes.plot(*zip(*points, strict=True), marker, markersize=4, fillstyle="none", label=method)
        axes.axvline(1, color="black", linewidth=0.7)
        axes.set(title=title, xlabel="Template over OpenSees")
    panels[0].set_yticks(range(len(families)), families)
    panels[0].invert_yaxis()
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=4, frameon=False)
    image = io.BytesIO()
    figure.savefig(image, format="png", dpi=90)
    return image.getvalue()


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--count", type=int, default=100, help="how many buildings")
    parser.add_argument("--table", type=Path, help="write every result to this CSV file, replacing it")
    parser.add_argument("--plot", type=Path, help="write the plot here, replacing any earlier one")
    arguments = parser.parse_args()
    comparisons = list(filter(None, map(compare, generate(arguments.seed, arguments.count))))
    print(by_method(comparisons), by_family(comparisons), by_warning(comparisons), sep="\n\n")
    for path, content in ((arguments.table, table), (arguments.plot, plot)):
        if path:
            write_atomically(path, content(comparisons), overwrite=True)
    return meets_the_targets(comparisons)


if __name__ == "__main__":
    sys.exit(not main())

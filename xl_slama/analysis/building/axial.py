"""The axial loads in a frame's columns when it sways."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from xl_slama.analysis.building import portal
from xl_slama.analysis.building.capacities import JOINT_OVERRIDES, MEMBER_OVERRIDES, adopt, read_overrides
from xl_slama.analysis.building.centre_lines import at_joints, beam_ends, column_ends, on_foundations
from xl_slama.analysis.building.layout import COLUMNS, Layout, read_layout
from xl_slama.analysis.building.members import beam_slots, beam_strengths, column_slots, column_strengths
from xl_slama.analysis.building.panels import joint_arms, joint_strengths
from xl_slama.analysis.frame.collapse import floor_work, run_strengths
from xl_slama.analysis.frame.model import level_above, ratio
from xl_slama.analysis.section.strength import check_axial_load
from xl_slama.core.declaration import Example, procedure
from xl_slama.core.errors import InputError
from xl_slama.core.quantities import Forces, StoreyHeights
from xl_slama.core.sources import PART_C2, Topic
from xl_slama.core.tables import Faults, Frozen, Table
from xl_slama.core.values import Array, Rows

TOPIC = Topic.BUILDING

_TOLERANCE_KN = 0.05
_MOST_PASSES = 400


def _seismic_loads(
    layout: Layout, forces: Array, sense: str, beams: tuple[Array, Array], columns: Array, joints: Array
) -> Array:
    """`columns` and `joints` are the overrides of their strengths."""
    left, right = beam_ends(layout, sense, *beams)

    def in_equilibrium_with(loads: Array) -> Array:
        top, bottom = column_ends(layout, adopt(column_strengths(layout, loads), columns))
        bottom = on_foundations(layout, bottom)
        panel = adopt(joint_strengths(layout, level_above(loads)), joints) * joint_arms(layout)
        held = np.minimum(left + right, panel)
        share = ratio(np.minimum(held, top + level_above(bottom)), left + right)
        shear = ((right * share)[:, :-1] + (left * share)[:, 1:]) / layout.bays
        from_left, from_right = at_joints(shear, shear)
        # A weaker mechanism than mixed sway overturns the frame less, in proportion.
        strengths = run_strengths(floor_work(held, bottom, top), layout.heights, forces)
        reached = strengths.min() / strengths[0, -1] if strengths[0, -1] else 0
        change: Array = np.cumsum((from_left - from_right)[::-1], axis=0)[::-1] * reached
        return layout.gravity + (change if sense == "+" else -change)

    loads = _fixed_point(in_equilibrium_with, layout.gravity)
    faults = []
    for place, column in layout.columns.items():
        try:
            check_axial_load(column.section, loads.item(place))
        except InputError as error:
            faults.append(layout.fault(COLUMNS, place, f"has a load in {sense} sway that {error.problem}"))
    if faults:
        raise Faults(faults)
    return loads


# The template asks twice: for the faults, then for the loads.
@lru_cache(maxsize=32)
def _swaying(
    layout: Layout,
    forces: tuple[float, ...],
    sense: str,
    sagging: Frozen | None,
    hogging: Frozen | None,
    columns: Frozen | None,
    joints: Frozen | None,
) -> Array:
    slots, word = column_slots(layout), "plus" if sense == "+" else "minus"
    sags, hogs = (
        adopt(strengths, read_overrides(name, table, MEMBER_OVERRIDES, beam_slots(layout))[0])
        for name, table, strengths in zip(
            ("sagging", "hogging"), (sagging, hogging), beam_strengths(layout, 1.0), strict=True
        )
    )
    return _seismic_loads(
        layout,
        np.array(forces),
        sense,
        (sags, hogs),
        read_overrides(f"columns_{word}", columns, MEMBER_OVERRIDES, slots)[0],
        read_overrides(f"joints_{word}", joints, JOINT_OVERRIDES, slots)[0],
    )


def _fixed_point(update: Callable[[Array], Array], loads: Array) -> Array:
    relaxation, last = np.ones_like(loads), np.zeros_like(loads)
    for _ in range(_MOST_PASSES):
        change = update(loads) - loads
        if np.abs(change).max() < _TOLERANCE_KN:
            return loads + change
        # Where a load swings to and fro without settling, it takes shorter steps.
        swings = (change * last < 0) & (np.abs(change) > np.abs(last) / 2)
        relaxation = np.where(swings, relaxation / 2, np.minimum(relaxation * 1.2, 1))
        loads, last = loads + relaxation * change, change
    raise InputError("frame", "has axial loads that do not settle; override its exterior joints' strengths")


@procedure(
    "FRAME_AXIAL",
    symbol="axial loads",
    source=PART_C2.at("C2A Step 4"),
    columns=("gravity (kN)", "in + sway (kN)", "in − sway (kN)"),
    example=Example(
        (*portal.DRAWINGS, portal.FORCES, [[84]], [[84]]), 170, "by hand: 200 − (84 + 84)/5.6", at=(0, 1)
    ),
)
def frame_axial(
    storey_heights_m: StoreyHeights,
    settings: Table,
    beams: Table,
    columns: Table,
    frame: Table,
    forces: Forces,
    sagging: Table | None = None,
    hogging: Table | None = None,
    columns_plus: Table | None = None,
    columns_minus: Table | None = None,
    joints_plus: Table | None = None,
    joints_minus: Table | None = None,
) -> Rows:
    """Axial load in every column of a frame: gravity, plus the beam shears that its joints can sustain.

    Strengths depend on axial load and the load on strengths, so the two are iterated to agreement.

    Args:
        storey_heights_m: height of each storey
        settings: the row of materials and model options
        beams: the schedule of beams
        columns: the schedule of columns
        frame: the frame's block of grids
        forces: lateral force at each level; only the pattern matters
        sagging: overrides of the beams in sagging
        hogging: overrides of the beams in hogging
        columns_plus: overrides of the columns in + sway
        columns_minus: overrides of the columns in − sway
        joints_plus: overrides of the joints in + sway
        joints_minus: overrides of the joints in − sway
    """
    layout = read_layout(storey_heights_m, settings, beams, columns, frame)
    slots = column_slots(layout)
    plus, minus = (
        _swaying(layout, tuple(forces), "+", sagging, hogging, columns_plus, joints_plus),
        _swaying(layout, tuple(forces), "-", sagging, hogging, columns_minus, joints_minus),
    )
    return slots.table(
        [loads.item(place) for loads in (layout.gravity, plus, minus)] for place in slots.places
    )

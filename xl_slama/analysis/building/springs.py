"""The table that holds a frame's centre-line model: a row for each joint."""

import re
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xl_slama.analysis.building import portal
from xl_slama.analysis.building.capacities import JOINT_OVERRIDES, Adopted, Sense, read_adopted
from xl_slama.analysis.building.centre_lines import (
    at_joints,
    beam_ends,
    beams_to_centres,
    by_end,
    column_ends,
    held_lengths,
    on_foundations,
)
from xl_slama.analysis.building.joints import Members, read_members
from xl_slama.analysis.building.layout import Layout, Place, read_layout
from xl_slama.analysis.building.members import column_slots
from xl_slama.analysis.building.panels import joint_arms
from xl_slama.analysis.frame.model import FrameModel, Springs, level_above, ratio
from xl_slama.core.declaration import Example, procedure
from xl_slama.core.errors import WRONG_TYPE, InputError
from xl_slama.core.kinds import Number, Text
from xl_slama.core.quantities import MOMENT, STOREY_HEIGHT, StoreyHeights
from xl_slama.core.sources import MECHANICS, Topic
from xl_slama.core.tables import Field, Frozen, Reader, Table
from xl_slama.core.values import Array, Rows

TOPIC = Topic.BUILDING

SPRINGS = {
    "left": "Left beam", "right": "Right beam", "top": "Column top", "bottom": "Column foot",
    "joint": "Joint",
}  # fmt: skip
_ROTATION = Number("", 0, 10)
_X = Field("x", "x", Number("m", 0, 2000), required=True)
_HELD = Field("held", "held", Number("m", 0, STOREY_HEIGHT.high), default=0.0)
_PARTS = (
    Field("moment", "M", MOMENT, default=0.0),
    Field("theta_y", "θy", _ROTATION, default=0.0),
    Field("theta_u", "θu", _ROTATION, default=0.0),
    Field("mode", "mode", Text(), default=""),
)
_ROW = (_X, *_PARTS * len(SPRINGS), _HELD)
_JOINT_NAME = re.compile(r"([A-Z])([1-9]\d?)")
# A spring with no rotation capacity at all would read as one that is not there.
_LEAST_ROTATION = 1e-9


def _springs(moment: Array, theta_y: Array, theta_u: Array, mode: NDArray[Any]) -> Springs:
    present = (mode != "") & (mode != 0)
    return Springs(moment, theta_y, np.where(present, np.maximum(theta_u, _LEAST_ROTATION), 0), mode)


def _beam_springs(members: Members) -> tuple[Springs, Springs]:
    layout, sense = members.layout, members.sense
    (sag, sag_y, sag_u), (hog, hog_y, hog_u) = members.sagging.values, members.hogging.values
    to_centres = layout.clear_span / layout.bays
    pairs = (
        (sag_y * to_centres, hog_y * to_centres),
        (sag_u * to_centres, hog_u * to_centres),
        (members.sagging.mode, members.hogging.mode),
    )
    parts = [beam_ends(layout, sense, sag, hog), beams_to_centres(layout, sense, sag, hog)]
    parts += [at_joints(*by_end(sense, *pair)) for pair in pairs]
    # A moment that a span hinge holds below the section's strength is reached at the same stiffness.
    left, right = (
        _springs(reached, theta_y * ratio(reached, strength), theta_u, mode)
        for reached, strength, theta_y, theta_u, mode in zip(*parts, strict=True)
    )
    return left, right


def _column_springs(layout: Layout, columns: Adopted) -> tuple[Springs, Springs]:
    moment, theta_y, theta_u = columns.values
    to_centres = layout.clear_height / layout.heights[:, None]
    top, bottom = column_ends(layout, moment)
    capped = on_foundations(layout, bottom)
    foot_mode = np.where(capped < bottom, "foundation", columns.mode)
    return (
        _springs(top, theta_y * to_centres, theta_u * to_centres, columns.mode),
        _springs(capped, theta_y * to_centres * ratio(capped, bottom, 1), theta_u * to_centres, foot_mode),
    )


def _joint_springs(layout: Layout, joints: Adopted, beams: Array, columns: Array) -> Springs:
    """A joint's limits are storey drifts, so the share of its members, given as stiffnesses, is taken off."""
    strength, drift_y, drift_u = joints.values
    moment = strength * joint_arms(layout)
    members = ratio(moment, beams) + ratio(moment, columns)
    return _springs(moment, np.maximum(drift_y - members, 0), drift_u - members, joints.mode)


@procedure(
    "FRAME_MODEL",
    symbol="model",
    source=MECHANICS.at(),
    columns=(
        "x (m)",
        *(f"{spring} {part.heading}" for spring in SPRINGS.values() for part in _PARTS),
        "Column's rigid foot (m)",
    ),
    example=Example(
        (*portal.DRAWINGS, "+", *[portal.BEAM_CAPACITY] * 2, portal.COLUMN_CAPACITY, portal.JOINT_CAPACITY),
        90,
        "by hand: 84 × 6/5.6",
        at=(0, 5),
    ),
)
def frame_model(
    storey_heights_m: StoreyHeights,
    settings: Table,
    beams: Table,
    columns: Table,
    frame: Table,
    sense: Sense,
    sagging: Table,
    hogging: Table,
    column_capacities: Table,
    joint_capacities: Table,
) -> Rows:
    """The adopted capacities round every joint of a frame, carried from the faces to the centre lines.

    Args:
        storey_heights_m: height of each storey
        settings: the row of materials and model options
        beams: the schedule of beams
        columns: the schedule of columns
        frame: the frame's block of grids
        sense: + for sway towards the last line
        sagging: the beams' mode, capacities and overrides in sagging
        hogging: the same in hogging
        column_capacities: the columns' mode, capacities and overrides
        joint_capacities: the joints' mode, capacities and overrides
    """
    layout = read_layout(storey_heights_m, settings, beams, columns, frame)
    members, slots = read_members(layout, sense, sagging, hogging, column_capacities), column_slots(layout)
    left, right = _beam_springs(members)
    top, bottom = _column_springs(layout, members.columns)
    joints = read_adopted("joint_capacities", joint_capacities, JOINT_OVERRIDES, slots)
    stiffnesses = left.stiffness + right.stiffness, top.stiffness + level_above(bottom.stiffness)
    springs = left, right, top, bottom, _joint_springs(layout, joints, *stiffnesses)
    x, held = np.concatenate([[0], np.cumsum(layout.bays)]), held_lengths(layout)

    parts = np.array([[getattr(spring, part.key) for spring in springs] for part in _PARTS], dtype=object)
    parts[:, ~np.array([spring.present for spring in springs])] = None
    cells = parts.transpose(2, 3, 1, 0).reshape(*slots.shape, -1).tolist()
    return slots.table([x.item(j), *cells[i][j], held.item(i, j) or None] for i, j in slots.places)


@lru_cache(maxsize=128)
def template_size(table: Frozen) -> Place:
    """The levels and lines that a model's table has rows for."""
    places = [_place("model", table, row) for row in range(len(table))]
    return max(level for level, _ in places) + 1, max(line for _, line in places) + 1


@lru_cache(maxsize=4096)
def joint_place(name: str) -> Place | None:
    parts = _JOINT_NAME.fullmatch(name.upper())
    return (int(parts[2]) - 1, ord(parts[1]) - ord("A")) if parts else None


def _place(argument: str, table: Frozen, row: int) -> Place:
    if place := joint_place(str(table[row][0])):
        return place
    raise InputError(argument, "must be a joint's name, such as A1", WRONG_TYPE, (row, 0))


@lru_cache(maxsize=128)
def read_model(heights: tuple[float, ...], table: Frozen, argument: str = "model") -> FrameModel:
    """From the table of SLAMA_FRAME_MODEL, with the joints' names on its left."""
    reader = Reader(argument, table)
    rows = {_place(argument, table, row): row for row in range(len(table)) if reader.cell(row, 1) is not None}
    if {level for level, _ in rows} != set(range(len(heights))):
        raise InputError(argument, f"must have joints at each of the {len(heights)} levels", WRONG_TYPE)
    shape = len(heights), max(line for _, line in rows) + 1
    x, held = np.zeros(shape[1]), np.zeros(shape)
    cells = np.full((len(_PARTS) * len(SPRINGS), *shape), 0.0, dtype=object)
    for (level, line), row in rows.items():
        x[line], *parts, held[level, line] = reader.read_along(row, 1, _ROW)
        cells[:, level, line] = parts
        if held[level, line] >= heights[level]:
            reader.fault(row, len(_ROW), _HELD, "is the storey's whole height")
    reader.check()
    left, right, top, bottom, joint = (
        Springs(s[0].astype(float), s[1].astype(float), s[2].astype(float), s[3])
        for s in cells.reshape(len(SPRINGS), len(_PARTS), *shape)
    )
    return FrameModel(np.array(heights), x, left, right, top, bottom, joint, held)

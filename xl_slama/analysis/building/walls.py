"""A wall's tables: its link beams, its levels, and its capacity curve."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Annotated, TypeAlias

import numpy as np

from xl_slama.analysis.building import portal
from xl_slama.analysis.building.adopted_levels import read_levels, read_links, wall_slots
from xl_slama.analysis.building.capacities import (
    WALL_OVERRIDES,
    Sense,
    read_overrides,
)
from xl_slama.analysis.building.frames import SHAPE_COLUMNS, padded, read_mechanisms, shape_columns
from xl_slama.analysis.building.members import cached_capacity
from xl_slama.analysis.building.schedule import MOMENT_CAP, Scheduled, read_schedule
from xl_slama.analysis.building.settings import read_settings
from xl_slama.analysis.frame.mechanisms import HINGE_SEQUENCE
from xl_slama.analysis.member import SHEAR, MemberCapacity, flexural_strength
from xl_slama.analysis.member_shear import shear_strengths
from xl_slama.analysis.section.strength import check_axial_load
from xl_slama.analysis.wall import (
    AMPLIFIED_FROM,
    CANTILEVER,
    CONTRAFLEXURE,
    Setting,
    WallCapacity,
    wall_capacity,
)
from xl_slama.analysis.wall_hinges import Wall
from xl_slama.analysis.wall_sequence import sequence_capacity
from xl_slama.core.declaration import Example, procedure
from xl_slama.core.errors import InputError
from xl_slama.core.kinds import Choice, Number
from xl_slama.core.quantities import MM_PER_M, Force, Forces, StoreyHeights
from xl_slama.core.sources import CASE_STUDY, PART_C2, Topic
from xl_slama.core.tables import Field, Frozen, Mark, Reader, Table
from xl_slama.core.values import Array, Cell, Rows
from xl_slama.equations.shear import shear_amplification

TOPIC = Topic.BUILDING

WALL_FIELDS = (
    Field("mark", "Section", Mark(), required=True),
    Field("load", "Gravity load", Number("kN", 0, 1e5), required=True),
    Field("link", "Link beam", Mark()),
)
DUAL_METHOD = Choice((HINGE_SEQUENCE, CONTRAFLEXURE, CANTILEVER))
LINK_SPAN = Number("m", 0.3, 30)
LINK_SIDES = Number("", 1, 2, whole=True)
LINK_END = Choice(("left", "right"))

DualMethod: TypeAlias = Annotated[str, DUAL_METHOD]
LinkSpan: TypeAlias = Annotated[float, LINK_SPAN]
LinkSides: TypeAlias = Annotated[float, LINK_SIDES]
LinkEnd: TypeAlias = Annotated[str, LINK_END]
MomentCap: TypeAlias = Annotated[float, MOMENT_CAP]


@dataclass(frozen=True)
class _Storey:
    wall: Scheduled
    N: float
    link: Scheduled | None


def _read_wall(storeys: int, settings: Frozen, beams: Frozen, walls: Frozen, wall: Frozen) -> list[_Storey]:
    reader, (mark, load, link) = Reader("wall", wall), WALL_FIELDS
    for row in reader.used_rows():
        if row >= storeys:
            reader.fault(row, 0, mark, f"is above the building's {storeys} storeys")
    marks = [read_schedule("walls", walls, settings).look_up(reader, row, 0, mark) for row in range(storeys)]
    loads = [reader.read(row, 1, load) for row in range(storeys)]
    links = [read_schedule("beams", beams, settings).look_up(reader, row, 2, link) for row in range(storeys)]
    reader.check()
    found = [_Storey(entry, sum(loads[row:]), links[row]) for row, entry in enumerate(marks) if entry]
    for row, storey in enumerate(found):
        try:
            check_axial_load(storey.wall.section, storey.N)
            if not all(
                flexural_strength(storey.wall.bent(flipped=way)[0], storey.N) for way in (False, True)
            ):
                raise InputError("N", f"is {storey.N:.0f} kN, which leaves it no flexural strength")
        except InputError as error:
            reader.fault(row, 0, mark, f"has a gravity load that {error.problem}")
    reader.check()
    return found


def _setting(
    heights: Array, forces: Array, links: Frozen | None, frame: Frozen | None, method: str
) -> Setting:
    partner = read_mechanisms(heights, forces, frame, "frame") if frame else None
    return Setting(heights, forces, read_links("links", links, len(heights)), partner, method)


@procedure(
    "WALL_LINKS",
    symbol="link beams",
    source=CASE_STUDY.at("the dual system"),
    columns=(
        "N in the wall (kN)",
        "mode",
        "M at the wall's centre (kNm)",
        "wall rotation at yield",
        "at capacity",
    ),
    example=Example(
        (portal.HEIGHTS, portal.SETTINGS, portal.BEAMS, portal.WALLS, portal.WALL, 5, 2),
        290.2,
        "by hand: 2 × 120.9 × (5 + 1)/5",
        0.005,
        at=(0, 2),
    ),
)
def wall_links(
    storey_heights_m: StoreyHeights,
    settings: Table,
    beams: Table,
    walls: Table,
    wall: Table,
    span_m: LinkSpan | None = None,
    sides: LinkSides = 1,
    sense: Sense | None = None,
    end: LinkEnd = "right",
) -> Rows:
    """A wall's axial load at each level, and the restraint from any link beams that frame into its ends.

    The far end of a link beam is taken as pinned, since the column there is not assessed.

    Args:
        storey_heights_m: height of each storey
        settings: the row of materials and model options
        beams: the schedule of beams
        walls: the schedule of walls
        wall: section, gravity load and link beam at each level
        span_m: clear span of the link beams
        sides: whether link beams frame into one end of the wall or both
        sense: + for sway towards the wall's right end; if omitted, a beam at one end gives its lesser moment
        end: the end of the wall that has the link beams, where only one has
    """
    options = read_settings(settings).options

    def row(level: int, storey: _Storey) -> list[Cell]:
        if not storey.link:
            return [storey.N, None, None, None, None]
        if span_m is None:
            raise InputError("wall", "(Link beam) needs the link beams' clear span", position=(level, 2))
        bends = (storey.link.bent(flipped=flipped) for flipped in (False, True))
        ends = [cached_capacity(section, 0.0, span_m / 2, cap, options) for section, cap in bends]
        first_to_fail = min(ends, key=lambda bent: bent.theta_u)
        lever = 1 + storey.wall.section.depth_mm / MM_PER_M / (2 * span_m)
        # A pinned beam is twice as flexible. Its far end may in fact be fixed, so its capacity is not raised.
        theta_y = 2 * max(bent.theta_y for bent in ends)
        sagging, hogging = (bent.moment for bent in ends)
        if sides == 2:
            moment = sagging + hogging
        elif sense is None:
            moment = min(sagging, hogging)
        else:
            # A wall that sways towards a beam sags it.
            moment = sagging if (sense == "+") == (end == "right") else hogging
        return [storey.N, first_to_fail.mode, moment * lever, theta_y / lever, first_to_fail.theta_u / lever]

    storeys = _read_wall(len(storey_heights_m), settings, beams, walls, wall)
    return padded([row(*storey) for storey in enumerate(storeys)], len(wall))


@procedure(
    "WALL_LEVELS",
    symbol="levels",
    source=CASE_STUDY.at("Table 2"),
    columns=(
        "φy (1/m)", "φu (1/m)", "Lp (mm)", "V residual (kN)", "caution", "mode", "shear span (m)",
        "moment demand (kNm)", "shear demand (kN)", "θp under amplified shear",
        "M (kNm)", "V (kN)", "θy", "θp",
    ),
    example=Example(
        (portal.HEIGHTS, portal.SETTINGS, portal.BEAMS, portal.WALLS, portal.WALL, "+", portal.FORCES),
        0.002,
        "by hand: (2 × 0.0015/2) × 4/3",
        at=(0, 12),
    ),
)  # fmt: skip
def wall_levels(
    storey_heights_m: StoreyHeights,
    settings: Table,
    beams: Table,
    walls: Table,
    wall: Table,
    sense: Sense,
    forces: Forces,
    overrides: Table | None = None,
    links: Table | None = None,
    foundation: MomentCap | None = None,
    method: DualMethod = HINGE_SEQUENCE,
    frame: Table | None = None,
    tied_shear: Force | None = None,
) -> Rows:
    """A wall's flexural and shear capacity at every level, beside the demand when its base yields.

    Args:
        storey_heights_m: height of each storey
        settings: the row of materials and model options
        beams: the schedule of beams
        walls: the schedule of walls
        wall: section, gravity load and link beam at each level
        sense: + for sway towards the wall's right end
        forces: lateral force at each level; only the pattern matters
        overrides: overrides of M, V, θy and θp at each level
        links: the link beams' mode, capacities and overrides
        foundation: the moment that the foundation can resist
        method: how a frame shares the load
        frame: the model of a frame that acts with the wall
        tied_shear: base shear of the frames tied to the wall, to set its shear span in place of frame
    """
    storeys = _read_wall(len(storey_heights_m), settings, beams, walls, wall)
    setting, options = (
        replace(_setting(storey_heights_m, forces, links, frame, method), tied_shear=tied_shear),
        read_settings(settings).options,
    )
    bent = [storey.wall.bent(flipped=sense == "+") for storey in storeys]
    strengths = [
        min(flexural_strength(s, storey.N), cap or np.inf)
        for (s, cap), storey in zip(bent, storeys, strict=True)
    ]
    typed = read_overrides("overrides", overrides, WALL_OVERRIDES, wall_slots(len(storeys)))[0, 0, 0]
    base = strengths[0] if np.isnan(typed) else typed
    # The shear span is the wall's own. That under a foundation's cap would make any wall look squat.
    own, actions = setting.actions(base), setting.actions(min(base, foundation or np.inf))
    spans = np.append(own.moment[0] / own.shear[0], (setting.moments / setting.shears)[1:]).tolist()
    amplification = shear_amplification.body(len(storeys), AMPLIFIED_FROM, "wall")
    heights_above = [float(storey_heights_m[level:].sum()) for level in range(len(storeys))]

    def capacity(level: int, span: float, shear_factor: float = 1.0) -> MemberCapacity:
        (section, cap), height = bent[level], heights_above[level]
        if level == 0 and foundation and foundation < base:
            # The foundation yields first, which spares the splice and limits the shear.
            cap = None
            shear_factor *= float(actions.shear[0]) * span / flexural_strength(section, storeys[0].N)
        return cached_capacity(
            section, storeys[level].N, span, cap, options, shear_factor=shear_factor, wall_height_m=height
        )

    def row(level: int, span: float) -> list[Cell]:
        hinge, amplified = capacity(level, span), capacity(level, span, amplification)
        # The short shear span of an upper storey would flatter its shear strength, so the wall's own is used.
        undegraded, residual = shear_strengths(
            bent[level][0], storeys[level].N, hinge.c_mm, max(span, spans[0]), heights_above[level]
        )
        theta_y = hinge.theta_y * strengths[level] / hinge.moment
        return [
            hinge.phi_y, hinge.phi_u, hinge.Lp_mm, residual, hinge.caution, hinge.mode, span,
            actions.moment[level], actions.shear[level],
            0.0 if amplified.mode == SHEAR else amplified.theta_u - amplified.theta_y,
            strengths[level], undegraded, theta_y, hinge.theta_u - hinge.theta_y,
        ]  # fmt: skip

    return padded([row(*level) for level in enumerate(spans)], len(wall))


@lru_cache(maxsize=64)
def _capacity(
    heights: tuple[float, ...],
    forces: tuple[float, ...],
    table: Frozen,
    links: Frozen | None,
    foundation: float | None,
    method: str,
    frame: Frozen | None,
    reverse: Frozen | None,
    residual: Frozen | None,
) -> WallCapacity:
    setting = _setting(np.array(heights), np.array(forces), links, frame, method)
    levels = read_levels("levels", table, len(heights), residual)
    # A wall on its own is statically determinate, and has only one hinge to follow.
    if setting.method != HINGE_SEQUENCE or not (setting.frame or setting.links.present.any()):
        return wall_capacity(setting, levels, foundation or np.inf)
    bent_back = read_levels("reverse", reverse, len(heights)) if reverse else levels
    return sequence_capacity(setting, Wall(levels, bent_back, setting.links, foundation or np.inf))


_WALL = (portal.HEIGHTS, portal.FORCES, portal.WALL_CAPACITY)


@procedure(
    "WALL_CAPACITY",
    symbol="capacity",
    source=PART_C2.at("Table C2A.1"),
    columns=(
        "base shear (kN)",
        "the frame's part (kN)",
        "height of contraflexure (m)",
        "ωv",
        "what limits it",
    ),
    example=Example(_WALL, 250, "by hand: 1000/4"),
)
def wall_curve(
    storey_heights_m: StoreyHeights,
    forces: Forces,
    levels: Table,
    links: Table | None = None,
    foundation: MomentCap | None = None,
    method: DualMethod = HINGE_SEQUENCE,
    frame: Table | None = None,
    reverse: Table | None = None,
    residual: Table | None = None,
) -> Rows:
    """Base shear of a wall or dual system at its first capacity, and what limits it.

    Args:
        storey_heights_m: height of each storey
        forces: lateral force at each level; only the pattern matters
        levels: the table of SLAMA_WALL_LEVELS from its mode onwards, with its overrides
        links: the link beams' mode, capacities and overrides
        foundation: the moment that the foundation can resist
        method: how a frame shares the load
        frame: the model of a frame that acts with the wall
        reverse: as levels, in the other sense, for where the wall is bent back; the same if omitted
        residual: each level's shear strength after decay, to check against the shear that it really carries
    """
    wall = _capacity(
        tuple(storey_heights_m), tuple(forces), levels, links, foundation, method, frame, reverse, residual
    )
    return [
        [wall.curve.base_shear, wall.frame_shear, wall.contraflexure, wall.amplification, wall.curve.weakness]
    ]


@procedure(
    "WALL_SHAPE",
    symbol="shape",
    source=PART_C2.at("Eq. C2.6"),
    columns=SHAPE_COLUMNS,
    example=Example(_WALL, 48, "by hand: (0.002 + 0.01) × 4000", at=(0, 3)),
)
def wall_shape(
    storey_heights_m: StoreyHeights,
    forces: Forces,
    levels: Table,
    links: Table | None = None,
    foundation: MomentCap | None = None,
    method: DualMethod = HINGE_SEQUENCE,
    frame: Table | None = None,
    reverse: Table | None = None,
    residual: Table | None = None,
) -> Rows:
    """Drift and displacement at each level of a wall or dual system, at yield and at its first capacity.

    Args:
        storey_heights_m: height of each storey
        forces: lateral force at each level; only the pattern matters
        levels: the table of SLAMA_WALL_LEVELS from its mode onwards, with its overrides
        links: the link beams' mode, capacities and overrides
        foundation: the moment that the foundation can resist
        method: how a frame shares the load
        frame: the model of a frame that acts with the wall
        reverse: as levels, in the other sense, for where the wall is bent back; the same if omitted
        residual: each level's shear strength after decay, to check against the shear that it really carries
    """
    wall = _capacity(
        tuple(storey_heights_m), tuple(forces), levels, links, foundation, method, frame, reverse, residual
    )
    return padded(np.transpose(shape_columns(storey_heights_m, wall.curve)).tolist(), len(levels))

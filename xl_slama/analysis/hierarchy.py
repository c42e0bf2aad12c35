"""The hierarchy of strength at a joint: the order in which the demand line meets each capacity.

The events are joint cracking (JC), joint failure (JF), beam hinging (BH), beam shear (BS), column hinging
(CH) and column shear (CS). Each but the first ends the subassembly's gain in strength.
"""

from typing import Annotated, NamedTuple, TypeAlias

import numpy as np

from xl_slama.core.declaration import Example, equation, procedure
from xl_slama.core.errors import WRONG_TYPE, InputError
from xl_slama.core.kinds import ListOf
from xl_slama.core.maths import default, minimum
from xl_slama.core.quantities import (
    AXIAL_LOAD,
    FORCE,
    MOMENT,
    AxialLoad,
    ConcreteStrength,
    Force,
    GrossArea,
    Length,
    Moment,
    SectionSize,
    Stress,
    Switch,
    Words,
)
from xl_slama.core.sources import CASE_STUDY, Topic
from xl_slama.core.values import Array
from xl_slama.equations.joints import KJ_CRACKING, JointCoefficient
from xl_slama.equations.subassembly import (
    DEMAND_LINE,
    TABLE_3,
    BeamMethod,
    Slope,
    beam_column_moment,
    beam_shear_column_moment,
    crushing_moment_on_demand_line,
    joint_moment_on_demand_line,
    with_joint_help,
)

TOPIC = Topic.JOINTS

EVENTS = {
    "JC": "joint cracking",
    "JF": "joint failure",
    "BH": "beam hinge",
    "BS": "beam shear",
    "CH": "column hinge",
    "CS": "column shear",
}
# Where two events tie, the more dangerous is taken to come first.
_TIE_ORDER = ("JC", "CS", "JF", "BS", "CH", "BH")

CurveLoads: TypeAlias = Annotated[Array, ListOf(AXIAL_LOAD, group="curve", increasing=True)]
CurveMoments: TypeAlias = Annotated[Array, ListOf(MOMENT, group="curve")]
CurveShears: TypeAlias = Annotated[Array, ListOf(FORCE, group="shears")]


class Event(NamedTuple):
    code: str
    Mc: float
    N: float


def _first_meeting(Ng: float, s: float, loads: Array, moments: Array, name: str) -> float:
    if len(loads) == 1:
        return float(moments[0])
    if not loads[0] <= Ng <= loads[-1]:
        raise InputError("Ng", f"is {Ng:g} kN, outside the curve's {loads[0]:g} to {loads[-1]:g} kN")
    demand, margin = 0.0, float(np.interp(Ng, loads, moments))
    if s == 0 or margin == 0:
        return margin
    ahead = [(N, M) for N, M in zip(loads.tolist(), moments.tolist(), strict=True) if (N - Ng) * s > 0]
    for N, capacity in ahead if s > 0 else reversed(ahead):
        next_demand = (N - Ng) / s
        next_margin = capacity - next_demand
        if next_margin <= 0:
            return float(demand + (next_demand - demand) * margin / (margin - next_margin))
        demand, margin = next_demand, next_margin
    raise InputError(name, f"ends at {Ng + s * demand:g} kN, before the demand line meets the curve")


@procedure(
    "DEMAND_MEETS",
    symbol="Mc",
    source=DEMAND_LINE,
    example=Example((500, -2, [0, 1000], [100, 300]), 142.857, "by hand: Mc = 200 − 0.4·Mc"),
)
def demand_meets(Ng: AxialLoad, s: Slope, axial_loads: CurveLoads, moments: CurveMoments) -> Moment:
    """Column moment at which the demand line N = Ng + s·Mc first meets a strength curve.

    The curve is straight between its points and is never extended. A single point stands for a strength
    that does not depend on the load.

    Args:
        Ng: gravity load, compression positive
        s: slope of the demand line, negative where the sway lifts the column
        axial_loads: the curve's axial loads
        moments: its strength at each, as a column moment
    """
    return _first_meeting(Ng, s, axial_loads, moments, "axial_loads")


@equation(
    "SEQUENCE",
    symbol="sequence",
    source=CASE_STUDY.at("Table 4"),
    example=Example((111, 135, 201.5, 370, 339, 711), "JF", "Tables 3 and 4, joint A1"),
)
def sequence_of_events(
    JC: Moment, JF: Moment, BH: Moment, CH: Moment, BS: Moment | None = None, CS: Moment | None = None
) -> Words:
    """The event that limits a subassembly, led by JC- where the joint cracks before a member gives way.

    Of events that tie, the more dangerous governs: CS, JF, BS, CH, then BH.

    Args:
        JC: column moment at joint cracking
        JF: column moment at joint failure
        BH: column moment at beam hinging
        CH: column moment at column hinging
        BS: column moment at beam shear failure; not checked if omitted
        CS: column moment at column shear failure; not checked if omitted
    """
    never = 2 * MOMENT.high
    moments = {"CS": default(CS, never), "JF": JF, "BS": default(BS, never), "CH": CH, "BH": BH}
    least = minimum(*moments.values())
    code = next((code for code in _TIE_ORDER[1:-1] if moments[code] <= least), "BH")
    return f"JC-{code}" if code != "JF" and least > JC else code


@procedure(
    "HIERARCHY",
    symbol="events",
    source=TABLE_3,
    columns=("event", "Mc (kNm)", "N (kN)"),
    example=Example(
        (25.8, 457.2, 457.2, 0.4, 473, -2.623, 3.05, 1.16, 3.4, 3.17, 700, 403, 262, [0], [370], [613]),
        135,
        "Table 3, joint failure",
        tolerance=0.002,
        at=(1, 1),
    ),
)
@with_joint_help
def hierarchy(
    fc: ConcreteStrength,
    bj_mm: SectionSize,
    hc_mm: SectionSize,
    kj: JointCoefficient,
    Ng: AxialLoad,
    s: Slope,
    lc_m: Length,
    lc_face_m: Length,
    lb_m: Length,
    lb_face_m: Length,
    d_mm: SectionSize,
    Mb: Moment,
    Vb: Force,
    column_N: CurveLoads,
    column_M: CurveMoments,
    column_V: CurveShears,
    Ag_mm2: GrossArea | None = None,
    fh: Stress = 0.0,
    roof: Switch = False,
    method: BeamMethod = "equilibrium",
    fh_cracking: Stress | None = None,
) -> list[Event]:
    """The six events at a joint in one sense of sway, in the order that the demand line meets them.

    For the other sense, change the sign of the slope and give that sense's beam strengths. An interior joint
    has a slope near zero and the sums of its two beams. Joint failure is the earlier of principal tension
    and compression. A roof joint has no column above to clamp it, so its panel takes no axial load.

    Args:
        kj: coefficient for the joint's failure, from SLAMA_JOINT_KJ
        Ng: gravity load in the column, compression positive
        column_N: axial loads of the column's interaction curve
        column_M: the column's flexural strength at each
        column_V: its shear strength at each, or one value for all
        method: how beam strength becomes a column moment, as for SLAMA_BEAM_MC
        fh_cracking: the stirrups' stress at first cracking: 0 if they act only after it; fh if omitted
    """
    if len(column_V) not in (1, len(column_N)):
        raise InputError(
            "column_V", f"has {len(column_V)} values but column_N has {len(column_N)}", WRONG_TYPE
        )
    panel_load, panel_slope = (0.0, 0.0) if roof else (Ng, s)
    framing = (panel_load, panel_slope, lc_m, lc_face_m, lb_m, lb_face_m, d_mm, Ag_mm2)
    joint, uncracked = (*framing, fh, roof), (*framing, default(fh_cracking, fh), roof)
    failure = min(
        joint_moment_on_demand_line(fc, bj_mm, hc_mm, kj, *joint),
        crushing_moment_on_demand_line(fc, bj_mm, hc_mm, *joint),
    )
    moments = {
        "JC": min(joint_moment_on_demand_line(fc, bj_mm, hc_mm, min(kj, KJ_CRACKING), *uncracked), failure),
        "JF": failure,
        "BH": beam_column_moment(Mb, lc_m, lc_face_m, lb_m, lb_face_m, roof, method),
        "BS": beam_shear_column_moment(Vb, lc_m, lc_face_m, lb_m, roof),
        "CH": _first_meeting(Ng, s, column_N, column_M, "column_N"),
        "CS": _shear_meeting(Ng, s, column_N, column_V * lc_face_m),
    }
    return [
        Event(code, moments[code], Ng + s * moments[code])
        for code in sorted(_TIE_ORDER, key=moments.__getitem__)
    ]


def _shear_meeting(Ng: float, s: float, loads: Array, moments: Array) -> float:
    """Shear strength does not vanish where the flexural curve ends, so it is held constant beyond."""
    if len(moments) == 1:
        return float(moments[0])
    reach = abs(s) * float(moments.max()) + 1
    extended = np.concatenate(([loads[0] - reach], loads, [loads[-1] + reach]))
    return _first_meeting(Ng, s, extended, np.pad(moments, 1, mode="edge"), "column_N")

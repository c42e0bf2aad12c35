"""Method A: how a rigid diaphragm shares a storey's shear among elastic systems, with accidental torsion."""

from typing import Annotated, TypeAlias

from xl_slama.core.declaration import Example, equation
from xl_slama.core.errors import InputError
from xl_slama.core.kinds import Number
from xl_slama.core.maths import is_given, largest, maximum, minimum, smallest, step, total
from xl_slama.core.quantities import POSITION, Length, Positions, Ratio
from xl_slama.core.sources import PART_C2, Topic
from xl_slama.core.values import Array
from xl_slama.equations.periods import Stiffness, Stiffnesses

TOPIC = Topic.FORCE_BASED

_ACCIDENTAL = 0.1  # of the plan width, C2.5.7
# Systems within this radius of gyration are on one line; rounding would otherwise leave them a stiffness.
_ONE_LINE_M = 0.01
_PAIR = ([10, 10], [-10, 10])

Position: TypeAlias = Annotated[float, POSITION]
TwistStiffness: TypeAlias = Annotated[float, Number("kN·m²/mm", 0, 1e12)]
Accidental: TypeAlias = Annotated[float, Number("", 0, 0.25)]
Arm: TypeAlias = Annotated[float, Number("m", 0, 500)]


def _centre_of_stiffness(stiffnesses: Array, positions_m: Array) -> float:
    return step("xr", total(stiffnesses * positions_m) / total(stiffnesses), "m")


def _whole_plan(stiffnesses: Array, positions_m: Array, J_cross: float) -> float:
    J = step("ΣJ", twist_stiffness(stiffnesses, positions_m) + J_cross, "kN·m²/mm")
    if total(stiffnesses) * _ONE_LINE_M**2 > J:
        raise InputError("positions_m", "are on one line and no other systems resist twist")
    return J


@equation(
    "TWIST_STIFFNESS",
    symbol="J",
    source=PART_C2.at("C2F.2"),
    example=Example(([30, 10], [-10, 10]), 3000, "by hand: 30·5² + 10·15²"),
)
def twist_stiffness(stiffnesses: Stiffnesses, positions_m: Positions) -> TwistStiffness:
    """Torsional stiffness that parallel systems give about their centre of stiffness.

    Args:
        stiffnesses: lateral stiffness of each system
        positions_m: position of each from the centre of mass, at right angles to its plane
    """
    return total(stiffnesses * (positions_m - _centre_of_stiffness(stiffnesses, positions_m)) ** 2)


@equation(
    "TORSION_A_ARM",
    symbol="e",
    source=PART_C2.at("C2F.2"),
    example=Example(([30, 10], [-10, 10], 20), 7, "by hand: 5 + 0.1·20"),
)
def torque_arm(
    stiffnesses: Stiffnesses,
    positions_m: Positions,
    plan_width_m: Length,
    accidental: Accidental = _ACCIDENTAL,
) -> Arm:
    """Greatest lever arm of the storey shear about the centre of stiffness, with accidental eccentricity.

    Args:
        stiffnesses: lateral stiffness of each system parallel to the load
        positions_m: position of each from the centre of mass
        plan_width_m: plan size at right angles to the load
        accidental: accidental eccentricity as a fraction of that size; Eurocode 8 and ASCE 41 take 0.05
    """
    return abs(_centre_of_stiffness(stiffnesses, positions_m)) + accidental * plan_width_m


@equation(
    "TORSION_A",
    symbol="Vi/V",
    source=PART_C2.at("C2F.2"),
    example=Example((10, 10, *_PAIR, 20), 0.6, "by statics: the load is 12 m along a span of 20 m"),
)
def direct_share(
    k: Stiffness,
    x_m: Position,
    stiffnesses: Stiffnesses,
    positions_m: Positions,
    plan_width_m: Length,
    J_cross: TwistStiffness = 0.0,
    accidental: Accidental = _ACCIDENTAL,
) -> Ratio:
    """Share of the storey shear in one system parallel to the load, with the mass shifted the worse way.

    Args:
        k: lateral stiffness of this system
        x_m: its position from the centre of mass
        stiffnesses: stiffness of every system parallel to the load, this one included
        positions_m: position of each
        plan_width_m: plan size at right angles to the load
        J_cross: SLAMA_TWIST_STIFFNESS of the systems at right angles
        accidental: accidental eccentricity as a fraction of the plan size
    """
    centre = _centre_of_stiffness(stiffnesses, positions_m)
    per_metre = step("twist", k * (x_m - centre) / _whole_plan(stiffnesses, positions_m, J_cross), "1/m")
    return abs(k / total(stiffnesses) - per_metre * centre) + abs(per_metre) * accidental * plan_width_m


@equation(
    "TORSION_A_CROSS",
    symbol="Vi/V",
    source=PART_C2.at("C2F.2"),
    example=Example((10, 10, *_PAIR, 2, 2000), 0.05, "by hand: 10·10·2/4000"),
)
def cross_share(
    k: Stiffness,
    x_m: Position,
    stiffnesses: Stiffnesses,
    positions_m: Positions,
    e_m: Arm,
    J_cross: TwistStiffness,
) -> Ratio:
    """Shear that twist puts in one system at right angles to the load, as a share of the storey shear.

    Args:
        k: lateral stiffness of this system
        x_m: its position from the centre of mass
        stiffnesses: stiffness of every system parallel to this one, itself included
        positions_m: position of each
        e_m: lever arm of the load, from SLAMA_TORSION_A_ARM
        J_cross: SLAMA_TWIST_STIFFNESS of the systems parallel to the load
    """
    offset = abs(x_m - _centre_of_stiffness(stiffnesses, positions_m))
    return k * offset * e_m / _whole_plan(stiffnesses, positions_m, J_cross)


@equation(
    "TORSION_A_EDGE",
    symbol="Δedge/Δ",
    source=PART_C2.at("C2.5.8"),
    example=Example((*_PAIR, 20), 1.2, "by hand: the edge system takes 0.6 of the shear, not 0.5"),
)
def edge_amplification(
    stiffnesses: Stiffnesses,
    positions_m: Positions,
    plan_width_m: Length,
    J_cross: TwistStiffness = 0.0,
    accidental: Accidental = _ACCIDENTAL,
    centre_m: Position | None = None,
) -> Ratio:
    """Displacement at the edge of the plan that moves further, over that with no twist.

    Give `centre_m` unless the centre of mass is in the middle of the plan. Without it, each edge is half the
    plan size from the centre of mass, or as far as the furthest system if that is further.

    Args:
        stiffnesses: lateral stiffness of each system parallel to the load
        positions_m: position of each from the centre of mass
        plan_width_m: plan size at right angles to the load
        J_cross: SLAMA_TWIST_STIFFNESS of the systems at right angles
        accidental: accidental eccentricity as a fraction of the plan size
        centre_m: distance to the centre of mass from the edge on the side of the negative positions
    """
    if is_given(centre_m):
        if centre_m < 0 or centre_m > plan_width_m:
            raise InputError("centre_m", "is outside the plan")
        low = minimum(-centre_m, smallest(positions_m))
        high = maximum(plan_width_m - centre_m, largest(positions_m))
    else:
        high = maximum(plan_width_m / 2, largest(abs(positions_m)))
        low = -high
    centre = _centre_of_stiffness(stiffnesses, positions_m)
    twist = step("K/ΣJ", total(stiffnesses) / _whole_plan(stiffnesses, positions_m, J_cross), "1/m²")

    def moves(reach: float) -> float:
        """With the mass shifted the worse way. An edge on the stiff side may swing backwards."""
        return abs(1 - twist * reach * centre) + twist * abs(reach) * accidental * plan_width_m

    return maximum(moves(step("r1", low - centre, "m")), moves(step("r2", high - centre, "m")))

"""A beam's, column's or wall's moment against chord rotation, cut off by whichever failure comes first."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from xl_slama.analysis.member_caution import caution
from xl_slama.analysis.member_shear import (
    effective_tie_area,
    shear_area,
    shear_strengths,
    unloaded_shear_strengths,
)
from xl_slama.analysis.section.curvature import BAR_FRACTURE, CRUSHING, moment_curvature
from xl_slama.analysis.section.model import Section
from xl_slama.analysis.section.strength import axial_limits, check_axial_load, flexural_strength, interaction
from xl_slama.analysis.section.stress_strain import (
    UNCONFINED_STRAIN,
    StrainLimits,
    confining_core,
    crushing_strain,
)
from xl_slama.core.errors import InputError
from xl_slama.core.kinds import Choice
from xl_slama.core.quantities import FORCE, LENGTH, MM_PER_M, MOMENT, N_PER_KN
from xl_slama.equations import drift_limits
from xl_slama.equations.confinement import beam_tie_ratio, column_tie_ratio
from xl_slama.equations.members import (
    hinge_length,
    member_drift,
    ultimate_curvature,
    ultimate_displacement,
    wall_hinge_length,
    yield_curvature,
)
from xl_slama.equations.shear import DEGRADATION

__all__ = [
    "MemberCapacity",
    "MemberOptions",
    "axial_failure_drift",
    "axial_limits",
    "flexural_strength",
    "member_capacity",
    "strength_curve",
]

FLEXURE_SHEAR = "flexure-shear"
SHEAR = "shear"
LAP_SPLICE = "lap splice"
BAR_BUCKLING = "bar buckling"
SQUAT_LIMIT = "squat limit"

CURVATURES = Choice(("Table 2", "moment-curvature"))
FRAME_DEGRADATION = Choice(("uniaxial", "biaxial", "curvature"))

# Table 2 takes the core as this share of each dimension.
_CORE_SHARE = 0.8
# Zaidi et al.: the shear span over length below which a wall is squat, and the horizontal steel ratio
# below which one that fails in shear has no inelastic rotation.
_SQUAT_RATIO = 2.0
_LEAST_HORIZONTAL_RATIO = 0.0015


@dataclass(frozen=True)
class MemberOptions:
    # Where the yield and ultimate curvatures come from. The full analysis takes a few milliseconds a member.
    curvatures: str = "Table 2"
    # How a beam's or column's shear strength falls with ductility.
    degradation: str = "uniaxial"
    # False takes a column's flexure-shear drift from its degrading shear strength, as for a beam.
    elwood_moehle: bool = True
    hinge_at_least_2Lsp: bool = False
    strains: StrainLimits = StrainLimits()  # noqa: RUF009
    # Unconfirmed: Berry and Eberhard's coefficients, and the tie spacing in bar diameters that voids them.
    ke_bb_ties: float = 40.0
    ke_bb_spiral: float = 150.0
    buckling_s_db_max: float = 6.0
    # The drift that Zaidi et al. allow the squat walls of their example.
    squat_wall_drift: float = 0.01
    # The drift of a wall that fails in shear with at least 0.15% horizontal steel. The guidelines allow some
    # inelastic rotation, but the sources do not say how much.
    shear_wall_drift: float = 0.0

    def __post_init__(self) -> None:
        for name, words in (("curvatures", CURVATURES), ("degradation", FRAME_DEGRADATION)):
            object.__setattr__(self, name, words.convert(name, getattr(self, name)))


DEFAULT_OPTIONS = MemberOptions()


@dataclass(frozen=True, slots=True)
class MemberCapacity:
    """An elastic-plastic curve through (`theta_y`, `moment`) that ends at `theta_u`. kN, kNm, mm and 1/m."""

    moment: float
    theta_y: float
    theta_u: float
    mode: str
    Mn: float
    c_mm: float
    phi_y: float
    phi_u: float
    Lp_mm: float
    V_undegraded: float
    V_residual: float
    # None for a wall, and for a member whose residual shear strength is enough.
    theta_buckling: float | None
    theta_shear: float | None
    # Where laboratory tests show the model to be unsafe; otherwise empty.
    caution: str = ""


def strength_curve(
    section: Section,
    shear_span_m: float,
    moment_cap: float | None = None,
    *,
    shear_factor: float = 1.0,
    gravity_shear: float = 0.0,
    wall_height_m: float | None = None,
) -> Callable[[float], float]:
    """The `moment` of `member_capacity` by axial load, for searches: unchecked, and 0 outside the limits."""
    curve, is_wall = interaction(section), section.kind == "wall"
    tension, squash, cap = curve.N[0], curve.N[-1], math.inf if moment_cap is None else moment_cap
    unloaded, _ = unloaded_shear_strengths(section, shear_span_m)

    def strength(N: float) -> float:
        if not tension <= N <= squash:
            return 0.0
        moment, c_mm = curve.at(N)
        # Axial load only adds to a beam's or column's shear strength, so it seldom needs working out.
        if is_wall or shear_factor * moment / shear_span_m + gravity_shear > unloaded:
            V, _ = shear_strengths(section, N, c_mm, shear_span_m, wall_height_m)
            moment = min(moment, (V - gravity_shear) * shear_span_m / shear_factor)
        return cap if moment > cap else moment if moment > 0 else 0.0

    return strength


def member_capacity(
    section: Section,
    N: float,
    shear_span_m: float,
    moment_cap: float | None = None,
    options: MemberOptions = DEFAULT_OPTIONS,
    *,
    shear_factor: float = 1.0,
    gravity_shear: float = 0.0,
    wall_height_m: float | None = None,
) -> MemberCapacity:
    """The capacity at the face, where the shear demand is `shear_factor`·M/`shear_span_m` + `gravity_shear`.

    A member that fails in shear or at `moment_cap` before it yields keeps its stiffness and has no ductility.
    """
    span = LENGTH.convert("shear_span_m", shear_span_m)
    cap = math.inf if moment_cap is None else MOMENT.convert("moment_cap", moment_cap)
    if not shear_factor > 0:
        raise InputError("shear_factor", f"is {shear_factor:g}; it must be above 0")
    FORCE.convert("gravity_shear", abs(gravity_shear))
    check_axial_load(section, N)
    Mn, c_mm = interaction(section).at(N)
    Mn = max(Mn, 0.0)
    hinge = _hinge(section, N, c_mm, span, options)
    undegraded, residual = shear_strengths(section, N, c_mm, span, wall_height_m)
    demand = shear_factor * Mn / span + gravity_shear
    shear_moment = max(undegraded - gravity_shear, 0) * span / shear_factor
    moment = min(Mn, shear_moment, cap)
    theta_y = hinge.drift(min(hinge.phi_y, hinge.phi_u)) * (moment / Mn if Mn else 1)

    theta_shear, theta_degraded = None, math.inf
    if demand > undegraded:
        theta_shear = theta_y * (shear_moment / moment if moment else 1)
        if section.kind == "wall" and _tie_ratio(section) >= _LEAST_HORIZONTAL_RATIO:
            theta_shear = max(theta_shear, options.shear_wall_drift)
    elif demand > residual:
        lost = (undegraded - demand) / (undegraded - residual)
        theta_shear = theta_degraded = _degraded_drift(section, lost, hinge, options)
        if section.kind == "column" and options.elwood_moehle:
            theta_shear = _elwood_moehle_drift(section, N, demand)
    theta_buckling = None if section.kind == "wall" else _buckling_drift(section, N, span, options)

    limits = {f"flexure: {hinge.limit}": hinge.drift(hinge.phi_u)}
    if theta_buckling is not None:
        limits[f"flexure: {BAR_BUCKLING}"] = theta_buckling
    if theta_shear is not None:
        limits[FLEXURE_SHEAR] = theta_shear
    if section.kind == "wall" and span * MM_PER_M < _SQUAT_RATIO * section.depth_mm:
        limits[f"flexure: {SQUAT_LIMIT}"] = options.squat_wall_drift
    mode = min(limits, key=limits.__getitem__)
    theta_u = max(limits[mode], theta_y)
    if cap < min(Mn, shear_moment):
        mode, theta_u = LAP_SPLICE, theta_y
    elif demand > undegraded:
        mode = SHEAR
    elif theta_degraded < theta_u:
        # Its shear strength is spent first, though a flexural limit is under Elwood and Moehle's drift.
        mode = FLEXURE_SHEAR
    return MemberCapacity(
        moment, theta_y, theta_u, mode, Mn, c_mm, hinge.phi_y, hinge.phi_u, hinge.Lp_mm,
        undegraded, residual, theta_buckling, theta_shear,
        caution(section, N, min(shear_factor * moment / span + gravity_shear, undegraded), span, mode),
    )  # fmt: skip


def axial_failure_drift(section: Section, N: float, *, across: bool = False) -> float:
    """The drift at which a column that has failed in shear loses N, swaying along its depth or `across`."""
    check_axial_load(section, N)
    if section.kind != "column":
        raise InputError("section", f"is a {section.kind}; the drift at axial failure is for columns")
    ties, core = section.ties, section.cores[0]
    legs_mm2 = effective_tie_area(section, ties.cross_area_mm2 if across else ties.area_mm2)
    core_mm = core.width_mm if across else core.bottom_mm - core.top_mm
    return drift_limits.axial_failure_drift.body(N, ties.spacing_mm, legs_mm2, section.materials.fyt, core_mm)


class _Hinge(NamedTuple):
    phi_y: float
    phi_u: float
    limit: str
    Lp_mm: float
    span_m: float

    def drift(self, phi: float) -> float:
        displacement = ultimate_displacement.body(self.phi_y, phi, self.Lp_mm, self.span_m)
        return member_drift.body(displacement, self.span_m)


def _hinge(section: Section, N: float, c_mm: float, span_m: float, options: MemberOptions) -> _Hinge:
    phi_y, Lp_mm, eps_cu = _hinge_constants(section, span_m, options)
    if options.curvatures == "moment-curvature":
        curve = moment_curvature(section, N, options.strains)
        return _Hinge(curve.equivalent_yield.phi, curve.ultimate.phi, curve.limit, Lp_mm, span_m)
    phi_u, limit = ultimate_curvature.body(eps_cu, c_mm), CRUSHING
    stretched_mm = section.bars[-1].depth_mm - c_mm
    bar_strain = options.strains.of_bars(section.materials)
    if phi_u * stretched_mm / MM_PER_M > bar_strain:
        phi_u, limit = bar_strain / stretched_mm * MM_PER_M, BAR_FRACTURE
    if section.kind == "wall" and eps_cu > UNCONFINED_STRAIN:
        phi_u, limit = min((phi_u, limit), _confined_wall_limit(section, N, c_mm, options.strains))
    return _Hinge(phi_y, phi_u, limit, Lp_mm, span_m)


def _confined_wall_limit(section: Section, N: float, c_mm: float, strains: StrainLimits) -> tuple[float, str]:
    """Ties confine only a wall's end. Once its cover spalls, the web can crush long before the core."""
    try:
        curve = moment_curvature(section, N, strains)
    except InputError:  # too near an axial limit to have a curve
        return ultimate_curvature.body(UNCONFINED_STRAIN, c_mm), CRUSHING
    return curve.ultimate.phi, curve.limit


@lru_cache(maxsize=4096)
def _hinge_constants(section: Section, span_m: float, options: MemberOptions) -> tuple[float, float, float]:
    """Table 2's yield curvature, hinge length and crushing strain, which do not depend on the axial load."""
    materials = section.materials
    shape = "flanged beam" if section.kind == "beam" and section.flanged else section.kind
    phi_y = yield_curvature.body(materials.eps_y, section.depth_mm, shape)
    if section.kind == "wall":
        bar_mm = section.layers[-1].bar_mm
        Lp_mm = wall_hinge_length.body(span_m, materials.fy, materials.fu, bar_mm, section.depth_mm)
    else:
        Lp_mm = hinge_length.body(
            span_m, materials.fy, materials.fu, section.bar_mm, options.hinge_at_least_2Lsp
        )
    core = confining_core(section, options.strains)
    if core is None:
        return phi_y, Lp_mm, UNCONFINED_STRAIN
    return phi_y, Lp_mm, crushing_strain(materials, core, _volumetric_ratio(section), options.strains)


def _volumetric_ratio(section: Section) -> float:
    if section.kind == "wall" or section.circular:
        return section.cores[0].rho
    ties, bc_mm, dc_mm = section.ties, _CORE_SHARE * section.web_mm, _CORE_SHARE * section.depth_mm
    if section.kind == "beam":
        return beam_tie_ratio.body(ties.area_mm2, bc_mm, ties.spacing_mm)
    return column_tie_ratio.body(ties.cross_area_mm2, ties.area_mm2, bc_mm, dc_mm, ties.spacing_mm)


def _tie_ratio(section: Section) -> float:
    return section.ties.area_mm2 / (section.web_mm * section.ties.spacing_mm)


def _within_concrete_strength(section: Section, N: float) -> float:
    """Heavy steel can carry a load past Ag·f'c, where the empirical drifts have run out."""
    return min(N, 0.999 * section.area_mm2 * section.materials.fc / N_PER_KN)


def _buckling_drift(section: Section, N: float, span_m: float, options: MemberOptions) -> float:
    materials, ties = section.materials, section.ties
    return drift_limits.buckling_drift.body(
        _volumetric_ratio(section), materials.fyt, materials.fc, section.bar_mm, ties.spacing_mm,
        section.depth_mm, _within_concrete_strength(section, N), section.area_mm2, span_m,
        options.ke_bb_spiral if ties.spiral else options.ke_bb_ties, options.buckling_s_db_max,
    )  # fmt: skip


def _elwood_moehle_drift(section: Section, N: float, demand: float) -> float:
    stress = demand * N_PER_KN / math.prod(shear_area(section))
    load = _within_concrete_strength(section, N)
    return drift_limits.shear_failure_drift.body(
        _tie_ratio(section), stress, section.materials.fc, load, section.area_mm2
    )


def _degraded_drift(section: Section, lost: float, hinge: _Hinge, options: MemberOptions) -> float:
    """`lost` is how far the shear strength has gone from undegraded to residual when it meets the demand."""
    model = "wall" if section.kind == "wall" else options.degradation
    start, end = DEGRADATION[model]
    ductility = start + lost * (end - start)
    return (
        hinge.drift(ductility * hinge.phi_y) if model == "curvature" else ductility * hinge.drift(hinge.phi_y)
    )

"""A member's shear strength from its section, before and after it degrades."""

import math
from functools import lru_cache

from xl_slama.analysis.section.model import Section
from xl_slama.equations.shear import (
    GAMMA_RESIDUAL,
    GAMMA_UNDEGRADED,
    SHEAR_FACTOR,
    axial_shear,
    shear_strength,
    wall_shear_strength,
)

_SHEAR_DEPTH_SHARE = 0.8


def shear_area(section: Section) -> tuple[float, float]:
    """Width and depth in mm. A circle counts as the rectangle with 80% of its area and of its depth."""
    if section.circular:
        return section.area_mm2 / section.depth_mm, _SHEAR_DEPTH_SHARE * section.depth_mm
    return section.web_mm, section.effective_depth_mm


def shear_strengths(
    section: Section, N: float, c_mm: float, shear_span_m: float, wall_height_m: float | None = None
) -> tuple[float, float]:
    """Undegraded and residual, in kN. Unless told its height, a wall's crack rises at most the shear span."""
    undegraded, residual = unloaded_shear_strengths(section, shear_span_m)
    N *= _strut_share(section, c_mm)
    if section.kind == "wall":
        c_mm = min(max(c_mm, 1), section.depth_mm)
        gain = _wall(section, shear_span_m, wall_height_m or shear_span_m, GAMMA_RESIDUAL, N, c_mm) - residual
    else:
        gain = SHEAR_FACTOR * axial_shear.body(N, section.depth_mm, c_mm, shear_span_m) if N > 0 else 0
    return undegraded + gain, residual + gain


def _strut_share(section: Section, c_mm: float) -> float:
    """Table 2 starts the axial load's strut at mid-depth. A flange in compression draws the load nearer."""
    if not section.flanged or c_mm >= section.depth_mm:
        return 1.0
    return min(max((2 * section.centroid_mm - c_mm) / (section.depth_mm - c_mm), 0), 1)


def effective_tie_area(section: Section, legs_mm2: float) -> float:
    """A hoop crosses the crack at every angle."""
    return legs_mm2 * (math.pi / 4 if section.circular else 1)


@lru_cache(maxsize=4096)
def unloaded_shear_strengths(section: Section, span_m: float) -> tuple[float, float]:
    def strength(gamma: float) -> float:
        if section.kind == "wall":
            return _wall(section, span_m, span_m, gamma, 0, 1)
        materials, ties = section.materials, section.ties
        Av_mm2 = effective_tie_area(section, ties.area_mm2)
        return shear_strength.body(
            materials.fc, *shear_area(section), section.depth_mm, span_m, _steel_ratio(section),
            Av_mm2, materials.fyt, ties.spacing_mm, gamma,
        )  # fmt: skip

    return strength(GAMMA_UNDEGRADED), strength(GAMMA_RESIDUAL)


@lru_cache(maxsize=1024)
def _wall(section: Section, span_m: float, height_m: float, gamma: float, N: float, c_mm: float) -> float:
    materials, ties = section.materials, section.ties
    return wall_shear_strength.body(
        materials.fc, section.web_mm, section.depth_mm, span_m, height_m, _steel_ratio(section),
        ties.area_mm2, materials.fyt, ties.spacing_mm, gamma, N, c_mm, section.cover_mm,
    )  # fmt: skip


@lru_cache(maxsize=2048)
def _steel_ratio(section: Section) -> float:
    """A beam's leaves out its slab. The dowel factor stops growing at 2.5%, well below the cap."""
    own_mm2 = sum(layer.area_mm2 for layer in section.layers if not layer.slab)
    concrete_mm2 = section.web_mm * section.depth_mm if section.kind == "beam" else section.area_mm2
    return min(own_mm2 / concrete_mm2, 0.1)

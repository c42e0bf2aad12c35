"""Puts a wall and its link beams into a skeleton."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xl_slama.analysis.frame.model import Springs
from xl_slama.analysis.frame.skeleton import NONE, Bending, Indices, Skeleton, secant
from xl_slama.analysis.member import SHEAR
from xl_slama.analysis.wall import Levels
from xl_slama.core.values import Array


class Wall(NamedTuple):
    """`reverse` are its capacities in the other sense, for where its partners bend it back."""

    levels: Levels
    reverse: Levels
    links: Springs
    foundation: float


class WallHinges(NamedTuple):
    """For each storey: those at its ends, and the one that stands for its shear."""

    wall: Wall
    feet: Indices
    tops: Indices
    shears: Indices


def add_wall(skeleton: Skeleton, wall: Wall) -> WallHinges:
    levels, reverse, links, foundation = wall
    heights, storeys = skeleton.heights, np.arange(len(skeleton.heights))
    above = skeleton.rotations(len(storeys))
    # As a cantilever M/θy is 3·EI over the shear span.
    stiffness = 2 * secant(levels.moment, levels.theta_y) * levels.span / heights
    foot, top = skeleton.uprights(storeys, np.append(NONE, above[:-1]), above, stiffness)
    at_feet = (_at_feet(way, foundation) for way in (levels, reverse))
    feet = skeleton.hinges("bottom", storeys, [(foot, 1)], *at_feet)
    # A cantilever's moment is negative at the top of each storey.
    at_tops = (_bending(way.mode, way.moment, way.theta_p) for way in (reverse, levels))
    tops = skeleton.hinges("top", storeys + 1, [(top, 1)], *at_tops)
    in_shear = _bending([SHEAR] * len(storeys), levels.shear, 0 * heights)
    shears = skeleton.hinges("shear", storeys, [(foot, 1 / heights), (top, 1 / heights)], in_shear)
    _add_links(skeleton, links, above)
    return WallHinges(wall, feet, tops, shears)


def _bending(modes: Sequence[str], strength: Array, theta_p: Array) -> Bending:
    return Bending(
        lambda storey: f"wall in storey {storey + 1} ({modes[storey]})", strength, 0 * theta_p, theta_p
    )


def _at_feet(levels: Levels, foundation: float) -> Bending:
    # Any drift that a wall has after failing in shear is taken as a rotation at the storey's foot.
    in_shear = [mode.startswith(SHEAR) for mode in levels.mode]
    moment, modes = (
        np.minimum(levels.moment, np.where(in_shear, levels.shear * levels.span, np.inf)),
        levels.mode,
    )
    if foundation < moment[0]:
        moment[0], modes = foundation, ["foundation", *modes[1:]]
    return _bending(modes, moment, levels.theta_p)


def _add_links(skeleton: Skeleton, links: Springs, rotations: Indices) -> None:
    linked = np.flatnonzero(links.present)
    bending = Bending(
        lambda index: f"link beam at level {linked[index] + 1} ({links.mode[linked[index], 0]})",
        *(grid[linked, 0] for grid in (links.moment, links.theta_y, links.theta_u)),
    )
    ends = skeleton.springs([(rotations[linked], 1)], secant(bending.moment, bending.theta_y))
    skeleton.hinges("beam", linked, [(ends, 1)], bending)

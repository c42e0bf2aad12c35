"""Puts a frame's columns, beams and joints into a skeleton."""

import numpy as np

from xl_slama.analysis.frame.displacement import Subassemblies
from xl_slama.analysis.frame.model import FrameModel, Mask, Springs
from xl_slama.analysis.frame.skeleton import NONE, Bending, DriftLimits, Indices, Skeleton, Terms, secant
from xl_slama.core.values import Array

_RIGID_JOINT_ROTATION = 1e-12


def add_frame(skeleton: Skeleton, joints: Subassemblies) -> Indices:
    """Returns the hinges of its columns, whose moments add up to the frame's overturning moment."""
    model = joints.model
    standing = model.top.present
    places = levels, lines = np.nonzero(standing)
    turns, shears = (_on_grid(standing, skeleton.rotations(len(levels))) for _ in range(2))

    stiffness = _stiffness(model.bottom, standing, model.top, standing)
    below = np.where(levels > 0, turns[levels - 1, lines], NONE)
    feet, tops = skeleton.uprights(levels, below, turns[places], stiffness, model.free_share[places])
    columns = [
        _add_hinges(skeleton, model, spring, standing, [(ends, 1)])
        for spring, ends in (("bottom", feet), ("top", tops))
    ]

    starts, ends = np.zeros_like(standing), np.zeros_like(standing)
    starts[:, :-1] = ends[:, 1:] = standing[:, :-1] & standing[:, 1:] & model.right.present[:, :-1]
    first, second = ([(turns[at], 1), (shears[at], -1)] for at in (starts, ends))
    right, left = skeleton.members(first, second, _stiffness(model.right, starts, model.left, ends))
    _add_hinges(skeleton, model, "right", starts, [(right, 1)])
    _add_hinges(skeleton, model, "left", ends, [(left, 1)])

    panel = secant(model.joint.moment[places], model.joint.theta_y[places], _RIGID_JOINT_ROTATION)
    skeleton.springs([(shears[places], 1)], panel)
    beams = [(_on_grid(starts, right)[places], 1), (_on_grid(ends, left)[places], 1)]
    hinges = _add_hinges(skeleton, model, "joint", standing, beams)
    carries_on = np.concatenate([standing[1:], np.zeros_like(standing[:1])])[places]
    skeleton.drift_limits.append(
        DriftLimits(hinges, levels, levels + carries_on, joints.joint_drift_limit[places])
    )
    return np.concatenate(columns)


def _on_grid(places: Mask, indices: Indices) -> Indices:
    grid = np.full(places.shape, NONE)
    grid[places] = indices
    return grid


def _stiffness(first: Springs, at: Mask, second: Springs, far: Mask) -> Array:
    return secant(first.moment[at] + second.moment[far], first.theta_y[at] + second.theta_y[far])


def _add_hinges(skeleton: Skeleton, model: FrameModel, spring: str, places: Mask, ends: Terms) -> Indices:
    springs, (levels, lines) = getattr(model, spring), np.nonzero(places)
    bending = Bending(
        lambda index: model.element(spring, levels.item(index), lines.item(index)),
        *(grid[places] for grid in (springs.moment, springs.theta_y, springs.theta_u)),
    )
    return skeleton.hinges("beam" if spring in ("left", "right") else spring, levels, ends, bending)

"""Walls, link beams and frames that the floors tie together, followed hinge by hinge."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xl_slama.analysis.frame.displacement import Capacity, Subassemblies
from xl_slama.analysis.frame.framing import add_frame
from xl_slama.analysis.frame.mechanisms import resultant_height, storey_parts
from xl_slama.analysis.frame.model import ratio
from xl_slama.analysis.frame.sequence import History, follow_hinges
from xl_slama.analysis.frame.skeleton import Skeleton
from xl_slama.analysis.member import FLEXURE_SHEAR
from xl_slama.analysis.wall import AMPLIFIED_FROM, AMPLIFIED_SHEAR, Setting, WallCapacity
from xl_slama.analysis.wall_hinges import Wall, WallHinges, add_wall
from xl_slama.core.values import Array
from xl_slama.equations.shear import shear_amplification


class Together(NamedTuple):
    """The systems are counted from 0, the walls first."""

    curve: Capacity
    # Each system's part of the overturning moment, as a base shear.
    shears: list[float]
    weakest: int
    wall_moments: list[Array]
    amplification: float


class _Failure(NamedTuple):
    event: float
    storey: int
    hinge: int


def follow_together(
    heights: Array, forces: Array, walls: Sequence[Wall], frames: Sequence[Subassemblies]
) -> Together:
    skeleton, heff = Skeleton(heights), resultant_height(heights, forces)
    in_walls = [add_wall(skeleton, wall) for wall in walls]
    uprights = [np.append(each.feet, each.tops) for each in in_walls]
    uprights += [add_frame(skeleton, frame) for frame in frames]
    history, weights = follow_hinges(skeleton, forces), storey_parts(heff, heights)
    history = _cut(history, [each for wall in in_walls for each in _decayed(history, wall, 1)], FLEXURE_SHEAR)

    amplification = 1.0
    if walls:
        ductilities = ratio(history.drifts @ weights, history.yield_drifts() @ weights, 1)
        amplification = shear_amplification.body(len(heights), ductilities[-1], "wall")
    if amplification > 1:
        failures = [each for wall in in_walls for each in _amplified(history, wall, amplification)]
        earliest = history.first_reaching(ductilities[:, None] / AMPLIFIED_FROM)
        history = _cut(history, failures, AMPLIFIED_SHEAR, earliest)

    moments = history.moments[-1]
    return Together(
        history.capacity(weights),
        [float(moments[hinges].sum() / heff) for hinges in uprights],
        sum(hinges.item(0) <= history.hinge for hinges in uprights) - 1,
        [moments[each.feet] for each in in_walls],
        amplification,
    )


def _decayed(history: History, hinges: WallHinges, amplification: float) -> list[_Failure]:
    """Where a storey's shear meets its falling strength."""
    shear, turned = np.abs(history.moments[:, hinges.shears]), np.abs(history.plastic[:, hinges.feet])
    return _failures(history, hinges, *hinges.wall.levels.decay.demands(amplification * shear, turned))


def _amplified(history: History, hinges: WallHinges, amplification: float) -> list[_Failure]:
    levels, reverse, *_ = hinges.wall
    shear, turned = np.abs(history.moments[:, hinges.shears]), history.plastic[:, hinges.feet]
    allowed = np.where(turned < 0, reverse.theta_p_amplified, levels.theta_p_amplified)
    return [
        *_failures(history, hinges, amplification * shear / levels.shear),
        *_failures(history, hinges, np.abs(turned) / np.maximum(allowed, 1e-12)),
        *_decayed(history, hinges, amplification),
    ]


def _failures(history: History, hinges: WallHinges, *ratios: Array) -> list[_Failure]:
    """A storey fails once all its `ratios` have reached 1."""
    failing = np.flatnonzero(np.all([(each >= 1).any(axis=0) for each in ratios], axis=0)).tolist()
    return [
        _Failure(
            max(history.first_reaching(each[:, [storey]]) for each in ratios),
            storey,
            hinges.feet.item(storey),
        )
        for storey in failing
    ]


def _cut(history: History, failures: list[_Failure], mode: str, earliest: float = 0) -> History:
    event, storey, hinge = min(failures, default=_Failure(np.inf, 0, 0))
    if (event := max(event, earliest)) >= len(history.shear) - 1 - 1e-9:
        return history
    return history.until(event, f"wall in storey {storey + 1} ({mode})", hinge)


def sequence_capacity(setting: Setting, wall: Wall) -> WallCapacity:
    frames = [setting.frame.joints] if setting.frame else []
    curve, shears, _, (moments,), amplification = follow_together(
        setting.heights, setting.forces, [wall], frames
    )
    frame_shear = min(max(sum(shears[1:]), 0.0), curve.base_shear)
    return WallCapacity(curve, frame_shear, setting.reversal_height(moments), amplification)

"""A wall with its link beams and its frame, followed hinge by hinge."""

from collections.abc import Sequence

import numpy as np

from xl_slama.analysis.frame.framing import add_frame
from xl_slama.analysis.frame.mechanisms import storey_parts
from xl_slama.analysis.frame.model import Springs, ratio
from xl_slama.analysis.frame.sequence import History, follow_hinges
from xl_slama.analysis.frame.skeleton import NONE, Bending, Indices, Skeleton, secant
from xl_slama.analysis.member import FLEXURE_SHEAR, SHEAR
from xl_slama.analysis.wall import AMPLIFIED_FROM, AMPLIFIED_SHEAR, Levels, Setting, WallCapacity
from xl_slama.analysis.wall_shear import Decay
from xl_slama.core.values import Array
from xl_slama.equations.shear import shear_amplification


def _add_wall(
    skeleton: Skeleton, setting: Setting, levels: Levels, reverse: Levels, foundation: float
) -> tuple[Indices, Indices]:
    """Returns the hinge at the foot of each storey, and the one that stands for its shear."""
    heights, storeys = setting.heights, np.arange(len(setting.heights))
    above = skeleton.rotations(len(storeys))
    # As a cantilever M/θy is 3·EI over the shear span.
    stiffness = 2 * secant(levels.moment, levels.theta_y) * levels.span / heights
    foot, top = skeleton.uprights(storeys, np.append(NONE, above[:-1]), above, stiffness)
    feet = skeleton.hinges(
        "bottom", storeys, [(foot, 1)], *(_at_feet(way, foundation) for way in (levels, reverse))
    )
    # A cantilever's moment is negative at the top of each storey.
    at_tops = (_bending(way.mode, way.moment, way.theta_p) for way in (reverse, levels))
    skeleton.hinges("top", storeys + 1, [(top, 1)], *at_tops)
    in_shear = _bending([SHEAR] * len(storeys), levels.shear, 0 * heights)
    shears = skeleton.hinges("shear", storeys, [(foot, 1 / heights), (top, 1 / heights)], in_shear)
    _add_links(skeleton, setting.links, above)
    return feet, shears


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


def _ductilities(history: History, weights: Array) -> Array:
    return ratio(history.drifts @ weights, history.yield_drifts() @ weights, 1)


def _first_decayed(history: History, decay: Decay, shear: Array, turned: Array) -> tuple[float, int]:
    """The event at which a storey's shear first meets its falling strength, and that storey."""
    ratios = decay.demands(np.abs(shear), np.abs(turned))
    failing = np.flatnonzero((ratios[0] >= 1).any(axis=0) & (ratios[1] >= 1).any(axis=0)).tolist()
    events = [
        (max(history.first_reaching(each[:, [storey]]) for each in ratios), storey) for storey in failing
    ]
    return min(events, default=(np.inf, 0))


def _cut(history: History, event: float, storey: int, mode: str) -> History:
    is_earlier = event < len(history.shear) - 1 - 1e-9
    return history.until(event, f"wall in storey {storey + 1} ({mode})") if is_earlier else history


def sequence_capacity(
    setting: Setting, levels: Levels, reverse: Levels, foundation: float = np.inf
) -> WallCapacity:
    """`reverse` are the capacities in the other sense, for where its partners bend the wall back."""
    skeleton, heff = Skeleton(setting.heights), float(setting.moments[0])
    feet, shears = _add_wall(skeleton, setting, levels, reverse, foundation)
    columns = add_frame(skeleton, setting.frame.joints) if setting.frame else feet[:0]
    history, weights = follow_hinges(skeleton, setting.forces), storey_parts(heff, setting.heights)

    event, storey = _first_decayed(
        history, levels.decay, history.moments[:, shears], history.plastic[:, feet]
    )
    history = _cut(history, event, storey, FLEXURE_SHEAR)

    ductilities = _ductilities(history, weights)
    amplification = shear_amplification.body(len(feet), ductilities[-1], "wall")
    if amplification > 1:
        shear, turned = amplification * np.abs(history.moments[:, shears]), history.plastic[:, feet]
        allowed = np.where(turned < 0, reverse.theta_p_amplified, levels.theta_p_amplified)
        used = np.hstack([shear / levels.shear, np.abs(turned) / np.maximum(allowed, 1e-12)])
        event, storey = min(
            *((history.first_reaching(used[:, [i]]), i % len(feet)) for i in range(used.shape[1])),
            _first_decayed(history, levels.decay, shear, turned),
        )
        event = max(event, history.first_reaching(ductilities[:, None] / AMPLIFIED_FROM))
        history = _cut(history, event, storey, AMPLIFIED_SHEAR)

    curve, moments = history.capacity(weights), history.moments[-1]
    frame_shear = float(np.clip(moments[columns].sum() / heff, 0, curve.base_shear))
    return WallCapacity(curve, frame_shear, setting.reversal_height(moments[feet]), amplification)

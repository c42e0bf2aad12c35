"""Follows a structure's hinges event by event, until the first of them reaches its capacity.

Between events everything is linear in the load, so there is no step size and nothing to converge.
"""

from dataclasses import dataclass

import numpy as np

from xl_slama.analysis.frame.displacement import Capacity
from xl_slama.analysis.frame.response import Response
from xl_slama.analysis.frame.skeleton import Skeleton
from xl_slama.core.errors import InputError
from xl_slama.core.values import Array

# Equal hinges in series would share a rotation that either may have to take alone, so they are ranked.
_TIE_BREAK = 2e-7
_ROUNDING = 1e-9
# A hinge that turns this slowly beside the fastest is at rest, whatever sign rounding gives it.
_IDLE = 1e-13
_EVENTS_PER_HINGE = 20
# The storey drifts that the template's other functions accept.
_LEAST_DRIFT = 1e-9


@dataclass(frozen=True)
class History:
    """A row for each event, from rest. Moments and plastic rotations have a column for each hinge."""

    shear: Array
    drifts: Array
    moments: Array
    plastic: Array
    # What ends it, and the hinge at which that is.
    weakness: str
    hinge: int

    def yield_drifts(self) -> Array:
        """At each event, those of the elastic-plastic curve with the same end and the same area."""
        areas = np.cumsum((self.drifts[1:] + self.drifts[:-1]) * np.diff(self.shear)[:, None], axis=0)
        drifts: Array = np.concatenate([self.drifts[:1], areas / self.shear[1:, None]])
        return drifts

    def first_reaching(self, ratios: Array) -> float:
        """The event, with a fraction, at which any column of `ratios` first reaches 1."""
        reached = np.flatnonzero((ratios >= 1).any(axis=1))
        if not len(reached):
            return np.inf
        before, after = ratios[reached[0] - 1], ratios[reached[0]]
        return float(reached[0] - 1 + ((1 - before[after >= 1]) / (after - before)[after >= 1]).min())

    def until(self, event: float, weakness: str, hinge: int) -> "History":
        whole = int(event)

        def cut(rows: Array) -> Array:
            last = rows[whole] + (event - whole) * (rows[whole + 1] - rows[whole])
            return np.concatenate([rows[: whole + 1], [last]])

        return History(
            cut(self.shear), cut(self.drifts), cut(self.moments), cut(self.plastic), weakness, hinge
        )

    def capacity(self, weights: Array) -> Capacity:
        """`weights` turn drifts into the displacement whose yield value is to be kept."""
        drift_u = np.maximum(self.drifts[-1], _LEAST_DRIFT)
        plastic = drift_u - self.yield_drifts()[-1]
        # A storey that stiffens as others yield is given no plastic drift, and the others less to match.
        kept = np.maximum(plastic, 0)
        kept *= max(plastic @ weights, 0) / max(kept @ weights, _LEAST_DRIFT)
        return Capacity(
            float(self.shear[-1]), np.maximum(drift_u - kept, _LEAST_DRIFT), drift_u, self.weakness
        )


def follow_hinges(skeleton: Skeleton, forces: Array) -> History:
    history, ends = _to_first_capacity(skeleton, forces), [(np.inf, "", 0)]
    moments = history.moments
    reached = np.abs(moments) >= skeleton.strengths(moments) * (1 - _ROUNDING)
    for hinges, lower, upper, limits in skeleton.drift_limits:
        at_strength = reached[:, hinges]
        drifted = (history.drifts[:, lower] + history.drifts[:, upper]) / 2 / limits
        for index in np.flatnonzero(at_strength.any(axis=0) & (drifted >= 1).any(axis=0)):
            event = max(float(at_strength[:, index].argmax()), history.first_reaching(drifted[:, [index]]))
            hinge = hinges.item(index)
            ends.append((event, skeleton.name(hinge, moments[-1, hinge]), hinge))
    end = min(ends)
    return history.until(*end) if end[0] < len(history.shear) - 1 else history


def _to_first_capacity(skeleton: Skeleton, forces: Array) -> History:
    """The state, its limits and its rates each hold the hinges' moments and then their plastic rotations."""
    response, count = Response(skeleton, forces), len(skeleton.ranks)
    upper, lower = (
        sign * np.concatenate([strength * (1 + _TIE_BREAK * skeleton.ranks), capacity])
        for sign, (strength, capacity) in zip((1, -1), skeleton.limits, strict=True)
    )
    near_upper, near_lower = upper[:count] * (1 - _ROUNDING), lower[:count] * (1 - _ROUNDING)
    shears, states = [0.0], [np.zeros(2 * count)]
    negligible = _ROUNDING * np.abs(response.rates).max()
    # Rates no greater than these count as nil. The moment in a hinge that is turning stays as it is.
    least, never = np.full(2 * count, negligible), np.full(2 * count, np.inf)
    for _ in range(_EVENTS_PER_HINGE * count):
        state, speeds = states[-1], np.abs(response.rates)
        least[count:] = _IDLE * speeds[count + speeds[count:].argmax()]
        moving = speeds > least
        rates, moment = response.rates * moving, state[:count]
        # A hinge that would turn backwards locks again, and one pushed past its strength opens. Taking the
        # first of them each time cannot cycle (Murty's rule).
        rise, turn = rates[:count], rates[count:]
        pushed = ((rise > 0) & (moment >= near_upper)) | ((rise < 0) & (moment <= near_lower))
        misplaced = pushed | (moment * turn < 0)
        if not misplaced[hinge := int(misplaced.argmax())]:
            steps = np.divide(
                np.where(rates > 0, upper, lower) - state, rates, out=never.copy(), where=moving
            )
            step = max(steps.item(hinge := int(steps.argmin())), 0)
            shears.append(shears[-1] + step)
            states.append(state + step * rates)
        if hinge >= count:
            shear, (moments, plastic) = np.array(shears), np.hsplit(np.array(states), 2)
            weakness = skeleton.name(hinge - count, moments[-1, hinge - count])
            return History(shear, response.drifts(shear, plastic), moments, plastic, weakness, hinge - count)
        if least[hinge] == np.inf:
            least[hinge] = negligible
            response.lock(hinge)
        else:
            least[hinge] = np.inf
            response.open(hinge)
    raise InputError("model", "has hinges whose sequence does not settle: choose another method")

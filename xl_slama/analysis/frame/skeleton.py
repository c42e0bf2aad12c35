"""A structure as elastic members between plastic hinges, on floors that do not stretch.

Parts are added many at a time, as arrays with an entry for each.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from xl_slama.core.values import Array

# An element with no strength keeps this much (kNm), so that its rotation is still defined.
_LEAST_MOMENT = 0.005
_LEAST_YIELD_ROTATION = 1e-5
# Of hinges equally strong, the more brittle kind yields.
_KINDS = ("joint", "bottom", "top", "beam", "shear")
# In place of a freedom or a member end: the ground, or a beam that is not there.
NONE = -1

Indices: TypeAlias = NDArray[np.intp]
# Rotations, each a sum of freedoms or of member ends with their factors.
Terms: TypeAlias = Sequence[tuple[Indices, Array | float]]
_Entries: TypeAlias = list[tuple[Indices, Indices, Array | float]]
Namer: TypeAlias = Callable[[int], str]


class Bending(NamedTuple):
    """Hinges under one sign of moment. `name` is given a hinge's place among them."""

    name: Namer
    moment: Array
    theta_y: Array
    theta_u: Array

    def limits(self) -> tuple[Array, Array]:
        """Strength and plastic rotation. One that fails before it yields is held to the moment it reaches."""
        _, moment, theta_y, theta_u = self
        reached = np.divide(moment * theta_u, theta_y, out=moment.copy(), where=theta_u < theta_y)
        return np.maximum(reached, _LEAST_MOMENT), np.maximum(theta_u - theta_y, 0)


class DriftLimits(NamedTuple):
    """Once each hinge has reached its strength, it fails at this mean drift of two storeys, or of one."""

    hinges: Indices
    lower: Indices
    upper: Indices
    drifts: Array


@dataclass
class Skeleton:
    """Its first freedoms are the storey drifts, and the rest are rotations. Sway makes moments positive."""

    heights: Array
    # For a positive moment and a negative one: the hinges' strengths, then their plastic rotation capacities.
    limits: Array = field(default_factory=lambda: np.zeros((2, 2, 0)))
    # Each hinge's place among equals, which a mirror image shares.
    ranks: Array = field(default_factory=lambda: np.zeros(0))
    drift_limits: list[DriftLimits] = field(default_factory=list)
    _rotations: int = 0
    _ends: int = 0
    _names: list[tuple[int, Namer, Namer]] = field(default_factory=list)
    _end_rotations: _Entries = field(default_factory=list)
    _stiffness: _Entries = field(default_factory=list)
    _reliefs: _Entries = field(default_factory=list)

    def rotations(self, count: int) -> Indices:
        self._rotations += count
        return np.arange(self._rotations - count, self._rotations) + len(self.heights)

    def members(
        self, first: Terms, second: Terms, stiffness: Array, free: Array | float = 1.0
    ) -> tuple[Indices, Indices]:
        """Returns their two ends. `stiffness` is the mean end moment in a unit sway, which is 6·EI/L unless
        only a share is `free` to bend, and the rest is rigid at the first end.
        """
        # End moments come from a shear about the contraflexure, and from a uniform moment.
        near, far, uniform = 1 - free / 2, free / 2, free**2 / 6
        starts = self.springs(first, stiffness * (2 * near * near + uniform))
        ends = self.springs(second, stiffness * (2 * far * far + uniform))
        carried = stiffness * (2 * near * far - uniform)
        self._stiffness += [(starts, ends, carried), (ends, starts, carried)]
        return starts, ends

    def uprights(
        self, storeys: Indices, below: Indices, above: Indices, stiffness: Array, free: Array | float = 1.0
    ) -> tuple[Indices, Indices]:
        """Columns or walls between two rotations. Returns their feet and their tops."""
        return self.members([(storeys, 1), (below, -1)], [(storeys, 1), (above, -1)], stiffness, free)

    def springs(self, rotations: Terms, stiffness: Array) -> Indices:
        ends = np.arange(self._ends, self._ends + len(stiffness))
        self._ends += len(ends)
        self._end_rotations += [(ends, *term) for term in rotations]
        self._stiffness.append((ends, ends, stiffness))
        return ends

    def hinges(
        self, kind: str, levels: Indices, ends: Terms, positive: Bending, negative: Bending | None = None
    ) -> Indices:
        """`ends` are those that each one's rotation relieves. Without `negative`, both signs are alike."""
        first = len(self.ranks)
        hinges = np.arange(first, first + len(levels))
        limits = [positive.limits()] * 2 if negative is None else [positive.limits(), negative.limits()]
        self.limits = np.concatenate([self.limits, limits], axis=2)
        self.ranks = np.concatenate([self.ranks, levels * len(_KINDS) + _KINDS.index(kind)])
        self._names.append((first, positive.name, (negative or positive).name))
        self._reliefs += [(hinges, *term) for term in ends]
        return hinges

    def name(self, hinge: int, moment: float) -> str:
        first, positive, negative = next(names for names in reversed(self._names) if names[0] <= hinge)
        return (negative if moment < 0 else positive)(hinge - first)

    def strengths(self, moments: Array) -> Array:
        """Of every hinge, for the signs of these moments."""
        strengths: Array = np.where(moments < 0, self.limits[1, 0], self.limits[0, 0])
        return strengths

    def matrices(self) -> tuple[Array, Array, Array]:
        """End rotations by freedom, end moments by end rotation, and end rotations relieved by hinge."""
        return (
            _matrix(self._end_rotations, self._ends, len(self.heights) + self._rotations),
            _matrix(self._stiffness, self._ends, self._ends),
            _matrix(self._reliefs, len(self.ranks), self._ends).T,
        )


def _matrix(entries: _Entries, height: int, width: int) -> Array:
    # A spare last column takes what belongs to NONE.
    matrix = np.zeros((height, width + 1))
    for rows, columns, factors in entries:
        matrix[rows, columns] = factors
    return matrix[:, :-1]


def secant(moment: Array, theta_y: Array, least_rotation: float = _LEAST_YIELD_ROTATION) -> Array:
    return np.maximum(moment, _LEAST_MOMENT) / np.maximum(theta_y, least_rotation)

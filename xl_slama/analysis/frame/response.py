"""How a skeleton responds to more load, with some of its hinges turning freely."""

import math

import numpy as np

from xl_slama.analysis.frame.collapse import shear_shares
from xl_slama.analysis.frame.skeleton import Skeleton
from xl_slama.core.values import Array

# A trace of hardening makes the path unique, and lets a mechanism be followed like any other stage.
_HARDENING = 1e-9


class Response:
    """`rates` are the hinges' moments and then their plastic rotations, for a unit base shear.

    Each hinge that opens adds a column to a Cholesky factor, which is far less work than solving afresh.
    """

    def __init__(self, skeleton: Skeleton, forces: Array) -> None:
        rotations, stiffness, reliefs = skeleton.matrices()
        storeys, count = len(forces), len(skeleton.ranks)
        moments = stiffness @ rotations
        matrix = rotations.T @ moments
        scale = 1 / np.sqrt(matrix.diagonal())[:, None]
        load = np.zeros(len(matrix))
        load[:storeys] = shear_shares(forces) * skeleton.heights
        self._coupling = moments.T @ reliefs
        loads = scale * np.column_stack([load, self._coupling])
        moved = scale * np.linalg.solve(scale * matrix * scale.T, loads)
        # For a unit base shear, and for a unit rotation of each hinge.
        self._elastic_drifts, self._moved = moved[:storeys, 0], moved[:, 1:].T.copy()
        self._fixed_ended = reliefs.T @ stiffness @ reliefs
        self._open: list[int] = []
        self._factor = np.empty((count, 2 * count))
        self._rates = [np.concatenate([moved[:, 0] @ self._coupling, np.zeros(count)])]

    @property
    def rates(self) -> Array:
        return self._rates[-1]

    def open(self, hinge: int) -> None:
        earlier, count = self._factor[: len(self._open)], len(self._factor)
        hardening = _HARDENING * self._fixed_ended.item(hinge, hinge)
        # What a unit rotation of this hinge brings about, while those already open keep their moments.
        mode = earlier[:, hinge] @ earlier
        mode[:count] += self._moved[hinge] @ self._coupling - self._fixed_ended[hinge]
        mode[hinge] -= hardening
        mode[count + hinge] = 1
        root = math.sqrt(max(-mode.item(hinge), hardening))
        self._factor[len(self._open)] = mode = mode / root
        self._rates.append(self.rates + self.rates.item(hinge) / root * mode)
        self._open.append(hinge)

    def lock(self, hinge: int) -> None:
        place = self._open.index(hinge)
        later = self._open[place + 1 :]
        del self._open[place:], self._rates[place + 1 :]
        for other in later:
            self.open(other)

    def drifts(self, shears: Array, plastic: Array) -> Array:
        """Storey drifts, with a row for each base shear and its plastic rotations."""
        slips = self._moved[:, : len(self._elastic_drifts)]
        return np.outer(shears, self._elastic_drifts) + plastic @ slips

"""How a wall's shear strength falls as the hinge at the foot of each storey turns."""

from dataclasses import dataclass

import numpy as np

from xl_slama.core.values import Array
from xl_slama.equations.shear import DEGRADATION

_FROM, _TO = DEGRADATION["wall"]
_LEAST_KN = 1e-9


@dataclass(frozen=True)
class Decay:
    """Each storey's `strength` loses `loss` in a straight line, over a `length` of plastic rotation."""

    strength: Array
    loss: Array
    start: Array
    length: Array

    @classmethod
    def of(cls, strength: Array, loss: Array, theta_y: Array) -> "Decay":
        return cls(strength, loss, (_FROM - 1) * theta_y, (_TO - _FROM) * theta_y)

    def rotation_limit(self, shear: Array) -> Array:
        """The plastic rotation at which the strength has fallen to this shear, if it ever does."""
        spare = self.strength - shear
        limit = self.start + self.length * spare / np.maximum(self.loss, _LEAST_KN)
        return np.where((self.loss <= 0) | (spare >= self.loss), np.inf, np.where(spare < 0, 0, limit))

    def demands(self, shear: Array, rotation: Array) -> tuple[Array, Array]:
        """Two ratios that have both reached 1 when a storey fails. They can be interpolated linearly."""
        lost = self.loss * (rotation - self.start) / np.maximum(self.length, 1e-12)
        beyond_residual = shear / np.maximum(self.strength - self.loss, _LEAST_KN) * (self.loss > 0)
        return beyond_residual, (shear + lost) / np.maximum(self.strength, _LEAST_KN)

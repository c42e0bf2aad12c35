"""Reads the tables of a wall's levels and link beams, with their overrides."""

from dataclasses import replace

import numpy as np

from xl_slama.analysis.building.capacities import (
    MEMBER_OVERRIDES,
    WALL_OVERRIDES,
    Adopted,
    Slots,
    read_adopted,
)
from xl_slama.analysis.frame.model import Springs
from xl_slama.analysis.member import SHEAR
from xl_slama.analysis.wall import Levels
from xl_slama.analysis.wall_shear import Decay
from xl_slama.core.kinds import Number
from xl_slama.core.quantities import FORCE, LENGTH
from xl_slama.core.tables import Field, Frozen, Reader
from xl_slama.core.values import Array

_SPAN = Field("span", "Lv", LENGTH, required=True)
_AMPLIFIED = Field("amplified", "θp amplified", Number("", 0, 10), required=True)
_RESIDUAL = Field("residual", "V after decay", FORCE, required=True)


def wall_slots(storeys: int) -> Slots:
    return Slots([(level, 0) for level in range(storeys)], (storeys, 1), (storeys, 1))


def read_levels(argument: str, table: Frozen, storeys: int, residual: Frozen | None = None) -> Levels:
    adopted = read_adopted(argument, table, WALL_OVERRIDES, wall_slots(storeys), skip=4)
    span, amplified = (_column(argument, table, storeys, *at) for at in ((1, _SPAN), (4, _AMPLIFIED)))
    moment, shear, theta_y, theta_p = adopted.values[..., 0]
    _, computed_shear, _, computed_theta_p = adopted.computed[..., 0]
    _, own_shear, _, own_theta_p = adopted.overridden[..., 0]
    if residual:
        loss = computed_shear - _column("residual", residual, storeys, 0, _RESIDUAL)
        # The decay then gives the limit under amplified shear, on the engineer's own values.
        is_lifted = own_shear | own_theta_p
    else:
        loss = np.zeros(storeys)
        is_lifted = own_theta_p & (amplified >= computed_theta_p) & (computed_theta_p > 0)
    amplified = np.where(is_lifted, theta_p, np.minimum(amplified, theta_p))
    decay = _decay(adopted, span, loss)
    return Levels(moment, shear, span, theta_y, theta_p, amplified, adopted.mode[:, 0].tolist(), decay)


def read_links(argument: str, table: Frozen | None, storeys: int) -> Springs:
    none = np.zeros((storeys, 1))
    if not table:
        return Springs(none, none, none, none.astype(object))
    linked = [(level, 0) for level, row in enumerate(table[:storeys]) if row[0] is not None]
    adopted = read_adopted(argument, table, MEMBER_OVERRIDES, Slots(linked, none.shape, (storeys, 1)))
    return Springs(adopted.values[0], adopted.values[1], adopted.values[2], adopted.mode)


def _column(argument: str, table: Frozen, storeys: int, column: int, field: Field) -> Array:
    reader = Reader(argument, table)
    values = [reader.read(row, column, field) for row in range(storeys)]
    reader.check()
    return np.array(values)


def _decay(adopted: Adopted, span: Array, loss: Array) -> Decay:
    moment, shear, theta_y, theta_p = adopted.values[..., 0]
    computed_moment, _, _, computed_theta_p = adopted.computed[..., 0]
    # What turns is not a flexural hinge where the wall has failed in shear.
    spared = (shear * span < moment) & [mode.startswith(SHEAR) for mode in adopted.mode[:, 0]]
    decay = Decay.of(shear, np.where(spared, 0, np.maximum(loss, 0)), theta_y)
    # An engineer's own θp holds at the shear M/Lv, so what it adds to the model's puts off the decay.
    modelled = np.maximum(computed_theta_p, decay.rotation_limit(computed_moment / span))
    return replace(decay, start=decay.start + np.maximum(theta_p - modelled, 0))

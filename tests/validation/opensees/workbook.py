"""Runs a building through the building template, and reads from it what OpenSees is given."""

import math
import re
from functools import cache

from tests.validation.opensees.assessment import Result, assess
from tests.validation.opensees.buildings import PLAN_M
from tests.validation.opensees.model import Hinge, Joint, Structure, WallStorey
from xl_slama.hosts.headless import recalculate
from xl_slama.templates.kinds import build_book
from xl_slama.templates.writer.output import to_xlsx

NO_STRENGTH = 0.01  # kNm, since a spring must have some
SIZE = {"storeys": 10, "bays": 4, "frames": 2, "walls": 2, "sections": 16}
# The template scores nothing without a system in each direction.
_ACROSS = {
    "other_Y1_position": PLAN_M / 2,
    "others_V": [None, None, 1e4],
    "others_delta_y": [None, None, 10],
    "others_delta_u": [None, None, 50],
    "others_xi": [None, None, 0.1],
}


class Template:
    """One calculated template, retyped for each building."""

    def __init__(self):
        self.book = recalculate(to_xlsx(build_book("building", **SIZE)), _ACROSS)
        self._typed = {}

    def assess(self, building, method):
        """The result in +X, or the template's reason for giving none."""
        inputs = building.inputs | (
            {"floor_action": method} if method == "tied" else {"frame_method": method}
        )
        changes = {name: inputs.get(name) for name in self._typed | inputs}
        self.book.update({name: value for name, value in changes.items() if value != self._typed.get(name)})
        self._typed = inputs
        value = self.book.value
        if value("problems_count"):
            return value("problems")[0][0]
        limits = zip(value("scores_X_plus"), value("limits_X_plus"), strict=True)
        _, limit = min((score, text) for (score,), (text,) in limits if text)
        sways = None
        if not building.walls and method != "tied":
            governing = re.match(r"Frame (X\d)", limit)
            rows = value(f"frame_{governing[1] if governing else 'X1'}_plus_mechanisms")
            storeys = re.findall(r"\d+", rows[1 if "mixed" in method else 3][3].split(";")[0])
            sways = (int(storeys[0]), int(storeys[-1])) if storeys else (1, len(building.heights))
        figures = (value(f"{name}_X_plus") for name in ("V", "delta_y", "delta_u", "NBS"))
        return Result(*figures, limit, sways, "unlike shapes" in str(value("warnings_all")))


template = cache(Template)


def read_frame(rows, column_areas, fc):
    joints = {}
    for name, x, *cells in rows:
        if x != "":
            place = level, line = int(name[1:]) - 1, ord(name[0]) - ord("A")
            hinges = (
                None if cells[at] == "" else Hinge(max(cells[at], NO_STRENGTH), *cells[at + 1 : at + 3])
                for at in range(0, 20, 4)
            )
            EA = 4.7e6 * math.sqrt(fc) * column_areas[level][line]
            joints[place] = Joint(x, *hinges, column_EA=EA, held=cells[20] or 0.0)
    return joints


def read_wall(levels, links, residuals):
    return [
        WallStorey(
            Hinge(M, theta_y, theta_y + theta_p), span, V, amplified, mode == "shear",
            Hinge(*link[1:4]) if link[0] else None, residual,
        )
        for (mode, span, _, _, amplified, M, V, theta_y, theta_p, *_), link, (residual,)
        in zip(levels, links, residuals, strict=True)
        if mode
    ]  # fmt: skip


def read_structure(book, building):
    frames = {
        mark: read_frame(book.value(f"frame_{mark}_plus_model"), areas, building.fc)
        for mark, areas in building.column_areas.items()
    }
    for mark, joints in frames.items():
        rows = book.value(f"adopted_frame_{mark}_plus_joints")
        for (level, line), joint in joints.items():
            _, _, _, joint.drift_limit, *_ = rows[level * (SIZE["bays"] + 1) + line]
    walls = {
        mark: read_wall(
            *map(
                book.value,
                (f"adopted_wall_{mark}_plus", f"adopted_wall_{mark}_links", f"residual_wall_{mark}_plus"),
            )
        )
        for mark in building.walls
    }
    forces = [force for (force,) in book.value("pattern_X")[: len(building.heights)]]
    return Structure(building.heights, forces, frames, walls)


def in_opensees(building, structure):
    dissipations = ["M" if building.plain_bars else "H"] * len(structure.frames) + ["M-H"] * len(
        building.walls
    )
    return assess(
        structure, building.masses, dissipations, *map(building.inputs.get, ("site_class", "hazard_Z"))
    )

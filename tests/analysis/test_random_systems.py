"""Frames and walls drawn at random, taken through the template's chain of functions."""

import os

import numpy as np
import pytest

from xl_slama.analysis.building.axial import frame_axial
from xl_slama.analysis.building.frames import FRAME_METHOD, frame_mechanisms, frame_storeys
from xl_slama.analysis.building.joints import frame_joints
from xl_slama.analysis.building.members import frame_beams, frame_columns
from xl_slama.analysis.building.springs import frame_model
from xl_slama.analysis.building.tied import tied_systems
from xl_slama.analysis.building.walls import DUAL_METHOD, wall_curve, wall_levels, wall_links, wall_shape
from xl_slama.analysis.frame.mechanisms import displacement_at, resultant_height
from xl_slama.core.errors import InputError

SEEDS = range(int(os.environ.get("SLAMA_RANDOM_SYSTEMS", "30")))
OPPOSITE = {"+": "-", "-": "+"}
_ = None


class Drawings:
    def __init__(self, seed):
        self.random = np.random.default_rng(seed)
        self.storeys, self.bays = self.pick(1, 2, 3, 5, 8), self.pick(1, 2, 3)
        self.heights = self.random.uniform(2.8, 4.2, self.storeys)
        self.forces = np.cumsum(self.heights) * self.random.uniform(0.7, 1.3, self.storeys)
        self.settings = [[self.pick(17, 25, 40), fy := self.pick(270, 300, 450), 1.3 * fy, 270]]
        self.beams = [self.beam(mark) for mark in ("B1", "B2")]
        self.columns = [self.column(mark) for mark in ("C1", "C2")]
        self.walls = [self.wall_section(mark) for mark in ("W1", "W2")]
        self.grids = self.frame_grids()
        link = self.pick(_, _, "B1")
        self.wall = [[self.pick("W1", "W2"), self.pick(30, 100, 250), link] for _h in self.heights]
        self.links = (self.pick(1.5, 3, 6), self.pick(1, 2))
        self.foundation = self.pick(_, _, 800, 4000)

    def pick(self, *options):
        return options[self.random.integers(len(options))]

    def beam(self, mark):
        pick = self.pick
        size = [pick(250, 300, 400), pick(450, 600, 800), 30]
        bars = [pick(2, 3, 5), pick(16, 20, 25), _, _, pick(2, 3), pick(16, 20), _, _]
        ties = [pick(6, 10), pick(100, 200, 350), _]
        slab = pick([_, _, _], [1000, 120, 400])
        detail = [pick("deformed", "plain"), pick("bent in", "bent away")]
        return [mark, *size, *bars, *ties, *slab, *detail, pick(_, _, _, 60), _]

    def column(self, mark):
        pick = self.pick
        rectangle = ["rectangle", pick(300, 400, 500), pick(300, 450, 600), 30, pick(2, 3, 4)]
        shape = pick(rectangle, rectangle, [pick("circle", "spiral"), _, pick(400, 600), 30, pick(6, 10)])
        ties = [pick(6, 10), pick(75, 150, 300), _, _]
        return [mark, *shape, pick(16, 20, 28), _, _, *ties, "deformed", pick(_, _, _, 90)]

    def wall_section(self, mark):
        pick = self.pick
        meshes = [pick(10, 16), pick(200, 300), 2, pick(6, 12), pick(200, 400), pick(1, 2)]
        ends = [4, pick(16, 25), pick(_, 6), *pick([_, _], [900, 250]), _, _]
        return [mark, pick(2000, 4000, 7000), pick(150, 250), 25, *meshes, *ends, _, _, "deformed"]

    def frame_grids(self):
        pick, lines = self.pick, self.bays + 1
        grids = {"Bay length": self.random.uniform(3, 8, self.bays).tolist()}
        grids["Foundation"] = [pick(_, _, _, 40, 150) for _line in range(lines)]
        for level in range(1, self.storeys + 1):
            set_back = lines > 2 and level > 1 and pick(True, False, False, False)
            lines -= set_back
            for label, count, options in (
                ("Column", lines, ("C1", "C2")),
                ("Beam", lines - 1, ("B1", "B2")),
                ("Beam load", lines - 1, (0, 8, 15)),
                ("Joint load", lines, (10, 40, 90)),
                ("Clear height", lines, (*[_] * 15, 1.2)),
                ("Joint ties", lines, (_, 600)),
            ):
                unused = [_] * (self.bays + 1 - lines)
                grids[f"{label} {level}"] = [pick(*options) for _place in range(count)] + unused
        return grids

    def mirror(self):
        self.grids = {label: row[::-1] for label, row in self.grids.items()}
        for row in self.walls:
            row[10], row[12] = row[12] or row[10], row[10]
            row[13:17] = row[15:17] + row[13:15]
        return self

    def model(self, sense):
        frame = [[label, *row, _][: self.bays + 2] for label, row in self.grids.items()]
        drawn = (self.heights, self.settings, self.beams, self.columns, frame)
        N = [row[1 if sense == "+" else 2] for row in frame_axial(*drawn, self.forces)]
        members = [frame_beams(*drawn, "sagging"), frame_beams(*drawn, "hogging"), frame_columns(*drawn, N)]
        adopted = [[row[-4:] for row in table] for table in members]
        joints = [row[-4:] for row in frame_joints(*drawn, sense, *adopted, N)]
        names = (f"{line}{level + 1}" for level in range(self.storeys) for line in "ABCD"[: self.bays + 1])
        rows = frame_model(*drawn, sense, *adopted, joints)
        return [[name, *row] for name, row in zip(names, rows, strict=True)]

    def wall_results(self, sense, method, frame):
        drawn = (self.heights, self.settings, self.beams, self.walls, self.wall)
        links = [row[1:] for row in wall_links(*drawn, *self.links)]
        setting = (links, self.foundation, method, frame)
        ahead, back = (
            wall_levels(*drawn, way, self.forces, None, *setting) for way in (sense, OPPOSITE[sense])
        )
        levels, reverse = ([row[5:] for row in rows] for rows in (ahead, back))
        curve = (self.heights, self.forces, levels, *setting, reverse, [row[3] for row in ahead])
        return wall_curve(*curve)[0][:2], np.array(wall_shape(*curve))


def or_fault(calculate):
    """None for a fault that the template can show: one that names a cell, or the frame as a whole."""
    try:
        return calculate()
    except InputError as error:
        assert error.position or error.argument == "frame", error
        return None


def assert_a_shape(columns, drawings):
    columns = np.array(columns, dtype=float).T
    assert np.all(np.isfinite(columns)) and np.all(columns > 0)
    height = resultant_height(drawings.heights, drawings.forces)
    delta_y, delta_u = (displacement_at(height, drawings.heights, drifts) for drifts in columns[:2])
    assert delta_y <= delta_u * (1 + 1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_frame_has_ordered_mechanisms_and_its_mirror_image_has_the_same(seed):
    drawings = Drawings(seed)
    model, mirrored = or_fault(lambda: drawings.model("+")), or_fault(lambda: drawings.mirror().model("-"))
    assert (model is None) == (mirrored is None)
    for method in FRAME_METHOD.words if model else ():
        arguments = drawings.heights, drawings.forces
        curves, others = (
            np.array([row[:3] for row in frame_mechanisms(*arguments, each, method)])
            for each in (model, mirrored)
        )
        beam_sway, mixed_sway, soft_storey, collapse, adopted = curves[:, 0] * (
            1 + 1e-6 * np.array([2, 1, 1, 0, 0])
        )
        assert 0 < collapse <= mixed_sway <= beam_sway and collapse <= soft_storey
        assert 0 < adopted <= mixed_sway
        assert np.all(curves[:, 1] > 0) and np.all(curves[:, 1] <= curves[:, 2] * (1 + 1e-6))
        assert others == pytest.approx(curves, rel=1e-3)
        assert_a_shape([row[5:9] for row in frame_storeys(*arguments, model, method)], drawings)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_wall_or_dual_system_has_a_curve_and_its_mirror_image_has_the_same(seed):
    drawings, mirrored = Drawings(seed), Drawings(seed).mirror()
    method, dual = DUAL_METHOD.words[seed % len(DUAL_METHOD.words)], drawings.pick(True, False)

    def results(drawn, sense):
        return or_fault(lambda: drawn.wall_results(sense, method, drawn.model(sense) if dual else None))

    found, others = results(drawings, "+"), results(mirrored, "-")
    assert (found is None) == (others is None)
    if found:
        (base_shear, frame_shear), shape = found
        assert 0 <= frame_shear <= base_shear
        assert_a_shape(shape, drawings)
        assert others[0] == pytest.approx(found[0], rel=1e-3)
        assert others[1] == pytest.approx(shape, rel=1e-3)


def test_most_random_frames_are_sound():
    assert sum(bool(or_fault(lambda seed=seed: Drawings(seed).model("+"))) for seed in range(30)) >= 20


@pytest.mark.parametrize("seed", SEEDS)
def test_tied_frames_add_up_in_any_order_and_never_to_more_than_they_can_resist(seed):
    drawings, other = Drawings(seed), Drawings(seed)
    other.settings[0][0] += 5
    other.mirror()
    first, second = or_fault(lambda: drawings.model("+")), or_fault(lambda: other.model("+"))

    def tied(*frames):
        rows = tied_systems(drawings.heights, drawings.forces, "strengths", None, *frames)[: len(frames)]
        assert sum(bool(weakness) for _V, weakness in rows) == 1
        return [V for V, _weakness in rows]

    if first and second:
        mechanisms = [frame_mechanisms(drawings.heights, drawings.forces, each) for each in (first, second)]
        assert tied(first, first) == pytest.approx([mechanisms[0][4][0]] * 2, rel=1e-3)
        assert tied(first, second) == pytest.approx(tied(second, first)[::-1], rel=1e-3)
        assert sum(tied(first, second)) <= sum(each[1][0] for each in mechanisms) * 1.0001

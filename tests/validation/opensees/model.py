"""A lumped-plasticity pushover in OpenSees. It imports nothing from xl_slama. Units are kN and m.

Members are elastic between rigid-plastic end hinges, a joint is a spring between its beams and its columns,
and rigid floors tie every frame and wall together.
"""

import os
from dataclasses import dataclass, field
from itertools import accumulate, count, pairwise
from typing import NamedTuple

import numpy as np
import openseespy.opensees as ops

RIGID = 1000  # a hinge's stiffness over its member's
HARDENING = 1e-5  # its stiffness after yield, over its member's
FLOOR = 1e9  # kN/m


class Hinge(NamedTuple):
    moment: float
    theta_y: float
    theta_u: float

    @property
    def stiffness(self):
        return self.moment / self.theta_y


@dataclass
class Joint:
    """The beam ends beside a joint, the column below it, and its panel."""

    x: float
    left: Hinge | None
    right: Hinge | None
    top: Hinge
    foot: Hinge
    panel: Hinge
    column_EA: float
    drift_limit: float = 1.0  # across the joint, once its panel has yielded
    held: float = 0.0  # the rigid length at the foot of a short column


@dataclass
class WallStorey:
    hinge: Hinge
    shear_span: float
    shear_strength: float
    amplified_theta_p: float  # what remains when higher modes amplify the shear
    fails_in_shear: bool = False
    link: Hinge | None = None
    residual_shear: float | None = None

    def shear_capacity(self, plastic_rotation):
        """Krolicki et al.: it falls between ductilities of 2 and 6."""
        if self.fails_in_shear or self.residual_shear is None:
            return self.shear_strength
        ductility = 1 + plastic_rotation / self.hinge.theta_y
        return np.interp(ductility, [2, 6], [self.shear_strength, self.residual_shear])


@dataclass
class Structure:
    heights: list
    forces: list
    frames: dict = field(default_factory=dict)  # each a Joint by (level, line), from 0
    walls: dict = field(default_factory=dict)  # each a list of WallStorey


class State(NamedTuple):
    shear: float
    displacements: np.ndarray
    shares: np.ndarray  # the base shear of each frame, then of each wall
    used: np.ndarray  # demand over capacity, for each of Model.names
    amplified: np.ndarray  # the walls' plastic rotations over what amplified shear would leave them


class Model:
    def __init__(self, structure):
        self.structure = structure
        self.levels = list(accumulate(structure.heights))
        self._tags = count(1)
        self._springs, self._wall_storeys, self._wall_hinges, self._bases = [], [], [], []
        self._joints = []
        ops.wipe()
        # A step that fails is halved, so its warnings are of no interest.
        ops.logFile(os.devnull, "-noEcho")
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("Linear", 1)
        lines = [self._frame(name, joints) for name, joints in structure.frames.items()]
        lines += [self._wall(name, storeys) for name, storeys in structure.walls.items()]
        self.floors = lines[0]
        for line in lines[1:]:
            for nodes in zip(self.floors, line, strict=True):
                self._tie(*nodes)
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for node, force in zip(self.floors, structure.forces, strict=True):
            ops.load(node, force / sum(structure.forces), 0, 0)
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system("ProfileSPD")
        ops.test("NormDispIncr", 1e-8, 25)
        ops.algorithm("Newton")
        ops.integrator("DisplacementControl", self.floors[-1], 1, 0.0)
        ops.analysis("Static")
        self.names = [name for name, *_ in self._springs + self._wall_storeys]

    def _node(self, x, z):
        ops.node(tag := next(self._tags), float(x), float(z))
        return tag

    def _ground(self, x, z=0):
        ops.fix(node := self._node(x, z), 1, 1, 1)
        return node

    def _beside(self, node):
        """A node that moves with another but turns on its own."""
        twin = self._node(*ops.nodeCoord(node))
        if ops.nodeCoord(node, 2) == 0:
            ops.fix(twin, 1, 1, 0)
        else:
            ops.equalDOF(node, twin, 1, 2)
        return twin

    def _tie(self, first, second):
        ops.uniaxialMaterial("Elastic", tag := next(self._tags), FLOOR)
        ops.element("zeroLength", tag, first, second, "-mat", tag, "-dir", 1)

    def _spring(self, name, first, second, hinge, stiffness, member_stiffness):
        tag = next(self._tags)
        ops.uniaxialMaterial(
            "Steel01", tag, hinge.moment, stiffness, HARDENING * member_stiffness / stiffness
        )
        ops.element("zeroLength", tag, first, second, "-mat", tag, "-dir", 3)
        self._springs.append((name, tag, *hinge, stiffness))

    def _member(self, ends, EA, EI, stiffness, held=0.0):
        """Each end is its name, the node that it moves with, the node that it hinges on, and its hinge."""
        nodes = [self._beside(moves_with) for _, moves_with, _, _ in ends]
        for node, (name, _, hinges_on, hinge) in zip(nodes, ends, strict=True):
            self._spring(name, hinges_on, node, hinge, RIGID * stiffness, stiffness)
        tag = next(self._tags)
        if held:
            ops.geomTransf("Linear", tag, "-jntOffset", 0.0, held, 0.0, 0.0)
        ops.element("elasticBeamColumn", tag, *nodes, EA, 1.0, EI, tag if held else 1)
        return tag

    def _frame_member(self, ends, length, EA, held=0.0):
        # In double curvature M/θ = 6·EI/L, where the whole length bends.
        stiffness = (ends[0][3].stiffness + ends[1][3].stiffness) / 2
        return self._member(ends, EA, stiffness * (length - held) ** 3 / (6 * length**2), stiffness, held)

    def _frame(self, frame, joints):
        centres = {place: self._node(joint.x, self.levels[place[0]]) for place, joint in joints.items()}
        panels = {place: self._beside(node) for place, node in centres.items()}
        self._bases.append([])
        for (level, line), joint in joints.items():
            centre, letter = centres[level, line], chr(ord("A") + line)
            below = centres[level - 1, line] if level else self._ground(joint.x)
            name = f"Frame {frame}, column {letter} in storey {level + 1}"
            ends = (name, below, below, joint.foot), (name, centre, centre, joint.top)
            column = self._frame_member(ends, self.structure.heights[level], joint.column_EA, joint.held)
            if level == 0:
                self._bases[-1].append(column)
            member = joint.top.stiffness
            stiffness = joint.panel.moment / max(joint.panel.theta_y, joint.panel.moment / (RIGID * member))
            name = f"Frame {frame}, joint {letter}{level + 1}"
            storeys = [level, level + ((level + 1, line) in joints)]
            self._joints.append((len(self._springs), storeys, joint.drift_limit))
            self._spring(name, centre, panels[level, line], joint.panel, stiffness, min(member, stiffness))
            if joint.right:
                far = level, line + 1
                name = f"Frame {frame}, beam {letter}-{chr(ord('B') + line)} at level {level + 1}"
                ends = (
                    (name, centre, panels[level, line], joint.right),
                    (name, centres[far], panels[far], joints[far].left),
                )
                length = joints[far].x - joint.x
                self._frame_member(ends, length, FLOOR * length)
        spine = min(line for level, line in joints if level == len(self.levels) - 1)
        return [centres[level, spine] for level in range(len(self.levels))]

    def _wall(self, wall, storeys):
        nodes = [self._ground(0), *(self._node(0, z) for z in self.levels)]
        for level, (storey, (below, above)) in enumerate(zip(storeys, pairwise(nodes), strict=True)):
            name, height = f"Wall {wall}, wall in storey {level + 1}", self.structure.heights[level]
            # As a cantilever M/θ = 3·EI/Lv.
            EI = storey.hinge.stiffness * storey.shear_span / 3
            foot, strength = storey.hinge, storey.shear_strength
            if storey.fails_in_shear:
                # Its drift after failing in shear is taken as a rotation at its foot.
                foot = foot._replace(moment=min(foot.moment, 0.999 * strength * storey.shear_span))
            self._wall_hinges.append((len(self._springs), storey.amplified_theta_p))
            ends = (name, below, below, foot), (name, above, above, storey.hinge)
            element = self._member(ends, FLOOR * height, EI, storey.hinge.stiffness)
            self._wall_storeys.append((name, element, storey))
            if level == 0:
                self._bases.append([element])
            if link := storey.link:
                name = f"Wall {wall}, link beam at level {level + 1}"
                self._spring(name, self._ground(0, self.levels[level]), above, link, *[link.stiffness] * 2)
        return nodes[1:]

    def state(self):
        _, tags, *columns = zip(*self._springs, strict=True)
        strength, theta_y, theta_u, stiffness = map(np.array, columns)
        moment = np.array([ops.basicForce(tag)[0] for tag in tags])
        plastic = np.abs(np.array([ops.basicDeformation(tag)[0] for tag in tags]) - moment / stiffness)
        plastic[plastic < 1e-10] = 0
        rotation = theta_y * np.minimum(np.abs(moment) / strength, 1) + plastic
        shears = [
            abs(ops.eleForce(tag, 1)) / storey.shear_capacity(plastic[foot])
            for (_, tag, storey), (foot, _) in zip(self._wall_storeys, self._wall_hinges, strict=True)
        ]
        displacements = np.array([ops.nodeDisp(node, 1) for node in self.floors])
        drifts, used = np.diff(displacements, prepend=0) / self.structure.heights, rotation / theta_u
        for index, storeys, limit in self._joints:
            if plastic[index]:
                used[index] = max(used[index], drifts[storeys].mean() / limit)
        return State(
            ops.getLoadFactor(1),
            displacements,
            np.array([-sum(ops.eleForce(tag, 1) for tag in tags) for tags in self._bases]),
            np.concatenate([used, shears]),
            np.array([plastic[index] / max(limit, 1e-9) for index, limit in self._wall_hinges]),
        )

    def push(self, step):
        """Yields the state after each step of the roof, for as long as it is asked to."""
        while True:
            self._advance(step)
            yield self.state()

    def _advance(self, step, halvings=0):
        ops.integrator("DisplacementControl", self.floors[-1], 1, step)
        if ops.analyze(1) == 0:
            return
        if halvings == 14:
            raise ArithmeticError("the pushover does not converge")
        for _ in range(2):
            self._advance(step / 2, halvings + 1)

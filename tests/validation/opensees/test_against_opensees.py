"""The OpenSees model against a portal worked by hand, and a few buildings against that model."""

import os
from math import pi, sqrt

import pytest

try:
    import openseespy.opensees  # noqa: F401
except (ImportError, RuntimeError):  # the second where its shared libraries are missing
    if os.environ.get("CI") == "true":
        raise
    pytest.skip("openseespy is not installed", allow_module_level=True)

from tests.validation.opensees.assessment import assess
from tests.validation.opensees.buildings import generate
from tests.validation.opensees.comparison import DEFAULT, compare
from tests.validation.opensees.model import Hinge, Joint, Structure, WallStorey

BEAM, COLUMN, PANEL = Hinge(90, 0.003, 0.02), Hinge(150, 0.005, 0.03), Hinge(180, 0, 0.01)


def portal(panel=PANEL):
    rest = COLUMN, COLUMN, panel, 1e9
    return {"X1": {(0, 0): Joint(0, None, BEAM, *rest), (0, 1): Joint(6, BEAM, None, *rest)}}


def test_the_model_of_a_portal_matches_slope_deflection():
    result = assess(Structure([4], [1], portal()), [40], ["H"], "D", 0.4)
    # The beam hinges at 20 mm and 105 kN, and the feet at 28 mm and 120 kN. By then the beam's hinges have
    # used 0.003 of their 0.017, which leaves 56 mm. The area under that curve gives Δy = 23.5 mm.
    assert (result.shear, result.delta_y, result.delta_u) == pytest.approx((120, 23.5, 84), rel=3e-3)
    assert (result.limit, result.sways) == ("Frame X1, beam A-B at level 1", (1, 1))
    period, damping = 2 * pi * sqrt(40 * 0.084 / 120), 17 + (84 / 23.5 - 3)
    demand = 2.4 * (0.75 / period) ** 0.75 * 0.4 * 0.7 * sqrt(7 / (2 + damping))
    assert result.score == pytest.approx(100 * 120 / (40 * 9.81) / demand, rel=3e-3)


def test_the_model_of_a_joint_yields_and_fails():
    result = assess(Structure([4], [1], portal(Hinge(60, 0.002, 0.012))), [40], ["H"], "D", 0.4)
    # With 60 kNm at its top and 150 at its foot, a column's top lags the drift by (120 − 150)/30 000.
    # The beam turns by 60/30 000 and the joint by 0.012.
    assert (result.shear, result.delta_u) == pytest.approx((105, 4000 * 0.013), rel=3e-3)
    assert "joint" in result.limit


def test_the_model_of_a_wall_carries_its_frame_with_it():
    wall = [WallStorey(Hinge(1000, 0.002, 0.006), 4, 5000, 0.004)]
    result = assess(Structure([4], [1], portal(), {"X1": wall}), [40], ["H", "M-H"], "D", 0.4)
    assert (result.shear, result.delta_u) == pytest.approx((250 + 112.5, 24), rel=3e-3)


# The first of each family that is one system, and a soft upper storey that stops at the drift limit.
@pytest.mark.parametrize("number", [0, 1, 2, 3, 4, 6, 8, 14])
def test_a_building_meets_the_targets(number):
    comparison = compare(generate(1, number + 1)[number], [DEFAULT])
    assert comparison.ratio(DEFAULT, "shear") == pytest.approx(1, abs=0.05)
    assert comparison.ratio(DEFAULT, "score") == pytest.approx(1, abs=0.1)
    assert comparison.same_limit(DEFAULT)
    assert comparison.ours[DEFAULT].sways == comparison.peer.sways


@pytest.mark.parametrize("clear_heights", [[1.2] * 3, [1.2], [None, 1.6]], ids=["all", "first", "second"])
@pytest.mark.parametrize("number", [0, 2])
def test_short_columns_meet_the_targets(number, clear_heights):
    building = generate(1, number + 1)[number]
    building.inputs["frame_X1_clear_height"] = [clear_heights]
    comparison = compare(building, [DEFAULT])
    assert comparison.ratio(DEFAULT, "shear") == pytest.approx(1, abs=0.05)
    assert comparison.ratio(DEFAULT, "score") == pytest.approx(1, abs=0.1)


@pytest.mark.parametrize("share", [0.4, 0.7, 1.5])
@pytest.mark.parametrize("number", [6, 16])
def test_a_wall_that_changes_length_meets_the_targets(number, share):
    building = generate(1, number + 1)[number]
    (lower, upper), drawn = building.inputs["schedule_of_walls"], building.inputs["wall_X1_drawn"]
    upper[1] = share * lower[1]
    for storey in drawn[1:]:
        storey[0] = upper[0]
    comparison = compare(building, [DEFAULT])
    assert comparison.ratio(DEFAULT, "shear") == pytest.approx(1, abs=0.05)
    assert comparison.ratio(DEFAULT, "score") == pytest.approx(1, abs=0.1)
    assert comparison.ratio(DEFAULT, "delta_y") == pytest.approx(1, abs=0.15)


@pytest.mark.parametrize("number", [28, 78])
def test_a_dual_system_whose_wall_has_little_shear_steel_meets_the_targets(number):
    building = generate(1, number + 1)[number]
    for section in building.inputs["schedule_of_walls"]:
        section[7:9] = 6, 400
    comparison = compare(building, [DEFAULT])
    assert "flexure-shear" in comparison.ours[DEFAULT].limit
    assert comparison.ratio(DEFAULT, "shear") == pytest.approx(1, abs=0.05)
    assert comparison.ratio(DEFAULT, "score") == pytest.approx(1, abs=0.1)


# Unlike frames, unlike walls, and a dual system beside a frame.
@pytest.mark.parametrize("number", [5, 15, 7, 29])
def test_tied_systems_meet_the_targets(number):
    comparison = compare(generate(1, number + 1)[number], [DEFAULT, "tied"])
    assert comparison.ratio("tied", "shear") == pytest.approx(1, abs=0.05)
    assert comparison.ratio("tied", "score") == pytest.approx(1, abs=0.1)
    assert comparison.same_limit("tied")

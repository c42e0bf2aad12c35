from math import pi, sqrt

import pytest

from xl_slama.hosts.headless import recalculate
from xl_slama.templates.kinds import build_book
from xl_slama.templates.writer.output import to_xlsx

JOINT = to_xlsx(build_book("joint"))


def test_the_joint_fails_where_its_strength_meets_the_demand_line():
    result = recalculate(JOINT, {"beam_sagging_override": 403})
    assert result.errors == []
    assert result.value("push_result").startswith("Push: joint failure")
    Mc = result.value("push_strength")
    # Table 3 by hand: l'c = 1.145, l'b = 3.1715 and d = 700.
    N = 473 - 2 * 24.4 / (3 * 20.4) * 4 * 2.5 / 3.05 * Mc
    pt = 0.4 * sqrt(25.8)
    Vjh = 0.85 * 457**2 * sqrt(pt**2 + pt * N * 1000 / 457**2) / 1000
    assert Mc == pytest.approx(Vjh * 1.145 / (3.05 * 3.1715 / (3.4 * 0.63) - 1))


def test_an_interior_joint_sums_its_beams_and_has_no_change_of_axial_load():
    result = recalculate(
        JOINT, {"joint_position": "Interior", "beam_sagging_override": 100, "beam_hogging_override": 150}
    )
    assert result.value("push_load") == 473
    assert result.value("pull_strength") == pytest.approx(250 * 3.4 / 3.1715 * 1.145 / 3.05)
    assert "beam hinge" in result.value("pull_result")


def test_the_column_has_the_bars_that_were_typed():
    areas = recalculate(JOINT, {"column_side_bars": 2}).value("column_bar_areas")
    assert [area for (area,) in areas if area != ""] == pytest.approx([n * pi * 14**2 for n in (3, 2, 2, 3)])


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("concrete_fc", None),
        ("beam_top_bars", 20),
        ("column_face_bars", 20),
        ("joint_gravity", 6000),
        ("steel_fu", 250),
        ("beam_depth", 3000),
        ("frame_height", 2),
        ("frame_length", 3),
    ],
)
def test_bad_input_is_named_by_cell_and_leaves_no_result(name, value):
    result = recalculate(JOINT, {name: value})
    assert result.value("push_result") == "Push: no result"
    assert result.value("problems")[0][0].startswith(f"{result.workbook.area(name)}: ")
    assert result.errors == []


@pytest.mark.parametrize(("roof", "typed", "H"), [("yes", 24.4, 3.05), ("yes", 1, 3.05), ("no", 6.1, 6.1)])
def test_only_the_storeys_from_the_joint_up_overturn_onto_its_column(roof, typed, H):
    result = recalculate(JOINT, {"joint_roof": roof, "frame_height": typed})
    slope = 2 * H / (3 * 20.4) * 4 * 2.5 / 3.05
    assert result.value("pull_load") == pytest.approx(473 + slope * result.value("pull_strength"))


def test_a_roof_column_is_not_strengthened_by_the_whole_frames_overturning():
    light = {"joint_gravity": 80, "column_bar": 16, "column_face_bars": 2, "column_side_bars": 0}
    result = recalculate(JOINT, light | {"joint_roof": "yes"})
    # N = 80 + 0.327 × 73 = 104 kN. With c = 38.9 mm the bars at 56 mm are in tension, at 264 MPa or
    # 106 kN, and those at 401 mm yield at 121 kN. The concrete's 331 kN acts 16.5 mm from the face.
    by_hand = (331 * (228.5 - 16.5) + (121 - 106) * (228.5 - 56)) / 1000
    assert result.value("pull_strength") == pytest.approx(by_hand, rel=0.005)


# The column moment for each kN of joint shear, in the illustrative joint.
ARM = 1.145 / (3.05 * 3.1715 / (3.4 * 0.63) - 1)


@pytest.mark.parametrize("sense", ["push", "pull"])
def test_the_joints_strength_is_that_in_crushing_where_it_is_less(sense):
    result = recalculate(JOINT, {"concrete_fc": 15, "joint_gravity": 1750, "joint_position": "interior"})
    Vjh = 0.85 * 457**2 * sqrt(9 * (9 - 1750e3 / 457**2)) / 1000
    assert result.value(f"{sense}_Vjh") == pytest.approx(Vjh)
    assert result.value(f"{sense}_joint_Mc") == pytest.approx(Vjh * ARM)


def test_ties_count_at_failure_but_not_at_cracking():
    def Vjh(kj, N, fh):
        pt = kj * sqrt(25.8)
        return 0.85 * 457**2 * sqrt((pt + N * 1000 / 457**2) * (pt + fh)) / 1000

    result = recalculate(JOINT, {"joint_ties": 1000})
    fh = 1000 * 300 / (457 * 760)
    events = {code: (Mc, N) for code, Mc, N, _ in result.value("events_in_pull")}
    for code, kj, stress in (("JC", 0.3, 0), ("JF", 0.4, fh)):
        Mc, N = events[code]
        assert Mc == pytest.approx(Vjh(kj, N, stress) * ARM)
    N, *_, cracking, failure = result.value("curves")[10]
    assert (cracking, failure) == pytest.approx((Vjh(0.3, N, 0) * ARM, Vjh(0.4, N, fh) * ARM))

"""Frames and walls that the floors tie together."""

import pytest

from tests.support import checks, libreoffice
from tests.support.building import BASE, PORTAL, assess, listed
from xl_slama.analysis.building import portal
from xl_slama.analysis.building.tied import MOST_FRAMES, tied_systems
from xl_slama.core.errors import InputError
from xl_slama.hosts.headless import recalculate
from xl_slama.review.export import export
from xl_slama.templates.kinds import build_book
from xl_slama.templates.writer.output import to_xlsx

_ = None
TIED = {"floor_action": "tied"}
WALL = {"schedule_of_walls": portal.WALLS, "wall_X1_position": 5}
THREE_STOREYS = PORTAL | WALL | {
    "storeys_height": [4, 3, 3],
    "storeys_mass": [60] * 3,
    "frame_X1_columns": [["C1", "C1"]] * 3,
    "frame_X1_beams": [["B1"]] * 3,
    "frame_X1_joint_load": [[100, 100]] * 3,
    "wall_X1_drawn": [["W1", 100, "B1"]] * 3,
    "wall_X1_link_span": 5,
    "wall_X1_foundation": 700,
    "own_wall_X1_minus": [[600, _, _, _]],
}  # fmt: skip


def figures(inputs):
    result = assess(inputs)
    assert result.errors == [] and listed(result, "problems") == []
    quantities = ("NBS", "V", "delta_y", "delta_u", "xi", "meff")
    return [result.value(f"{name}_X_{sense}") for name in quantities for sense in ("plus", "minus")]


def wall(M, theta_p):
    """Two storeys of 3 m that are all but rigid until they hinge."""
    return [["flexure", 6, 0, 0, theta_p, moment, 1e4, 1e-5, theta_p] + [_] * 11 + [1e4] for moment in M]


def test_one_wall_holds_up_the_weak_storey_of_another():
    # Alone, the second would hinge at level 1 under 150/3 kN. Tied, both hinge at the base.
    arguments = (
        [3, 3],
        [0, 1],
        "strengths",
        _,
        *[_] * MOST_FRAMES,
        wall([1800] * 2, 0.01),
        _,
        wall([600, 150], 0.02),
    )
    rows = tied_systems(*arguments)[MOST_FRAMES:]
    assert rows[:3] == [
        [pytest.approx(1800 / 6, 1e-4), "wall in storey 1 (flexure)"],
        [pytest.approx(600 / 6, 1e-4), None],
        [None, None],
    ]
    shape = tied_systems(*arguments[:2], "shape", 3, *arguments[4:])
    assert [row[3] for row in shape] == [pytest.approx(30, 0.01), pytest.approx(60, 0.01), None]


def test_nothing_to_tie_is_refused():
    with pytest.raises(InputError, match="is blank, as is every other"):
        tied_systems([3], [1], "strengths")


def test_a_frame_tied_to_a_wall_is_their_dual_system():
    paired = THREE_STOREYS | {"wall_X1_frame": "X1"}
    assert figures(paired | TIED) == pytest.approx(figures(paired), 1e-6)
    for pairing in ({}, {"wall_X1_frame": "X1", "wall_X1_method": "cantilever"}):
        assert figures(THREE_STOREYS | TIED | pairing) == pytest.approx(figures(paired), 1e-6)


def test_one_frame_has_nothing_to_be_tied_to():
    assert figures(PORTAL | TIED) == pytest.approx(figures(PORTAL), 1e-4)


def test_a_dropped_system_is_not_tied():
    dropped = THREE_STOREYS | {"systems_X_drop": [_, True]}
    assert figures(dropped | TIED) == pytest.approx(figures(dropped), 1e-4)


def test_systems_given_as_curves_stay_apart():
    curves = BASE | {"storeys_height": [3], "storeys_mass": [100]}
    curves["others"] = [[_, _, _, 5, 300, 10, 40, 0.1], *BASE["others"][1:]]
    assert figures(curves | TIED) == figures(curves)
    assert "tied" not in str(listed(assess(curves | TIED | {"torsion_method": "B"}), "warnings"))


def test_the_floors_are_loaded_by_each_systems_own_strength_though_one_fails_early():
    early = THREE_STOREYS | {"own_wall_X1_plus": [[_, 20, _, _]]}
    result = assess(early | TIED)
    frame_shear = result.value("frame_X1_plus_V")
    assert result.value("tied_frame_X1_plus_V") < frame_shear / 2
    assert result.value("full_strengths_X_plus")[0][0] == frame_shear


def test_warnings_are_of_the_method_in_use():
    found = str(
        listed(assess(PORTAL | TIED | {"frame_method": "least mechanism", "torsion_method": "B"}), "warnings")
    )
    assert "least mechanism" not in found and "torsion is by Method C" in found


def test_a_mistyped_option_is_one_problem():
    assert len(listed(assess(PORTAL | {"floor_action": "tie"}), "problems")) == 1


def test_the_summary_names_the_system_that_fails_and_says_what_tying_leaves_out():
    result = assess(THREE_STOREYS | TIED | {"own_frame_X1_sagging": [[_, 0.0002, 0.0002]]})
    assert "Frame X1: beam A-B at level 1" in result.value("critical_weakness")
    assert "tied by the floors" in result.value("method_in_use")
    assert "The systems in X are tied with no twist" in str(listed(result, "warnings"))


def test_a_system_past_those_that_can_be_tied_is_refused():
    content = to_xlsx(build_book("building", storeys=1, bays=1, frames=9, walls=0, sections=1))
    inputs = {name.replace("X1", "X9"): value for name, value in PORTAL.items() if name != "others"}
    assert "only frames" not in str(listed(recalculate(content, inputs), "problems"))
    assert "only frames 1 to 8" in str(listed(recalculate(content, inputs | TIED), "problems"))


@pytest.fixture(scope="module")
def tied_example():
    others = checks.FORCE | checks.COLUMN | checks.COMPARISON | checks.NEIGHBOURS
    return recalculate(to_xlsx(build_book("example-building")), TIED | others)


def test_the_other_checks_and_the_export_work_on_tied_systems(tied_example):
    assert tied_example.errors == [] and listed(tied_example, "problems") == []
    copy = recalculate(export(tied_example.to_bytes()).content)
    assert (copy.value("NBS"), copy.errors) == (pytest.approx(tied_example.value("NBS")), [])
    copy.update({"concrete_fc": 31})
    assert copy.value("export_notice").startswith("OUT OF DATE")


def test_an_export_does_not_follow_a_change_to_tied():
    copy = recalculate(export(assess(THREE_STOREYS).to_bytes()).content, TIED)
    assert copy.value("export_notice").startswith("OUT OF DATE")


@libreoffice.needs_libreoffice
def test_libreoffice_agrees_in_every_cell(tied_example, tmp_path):
    (path := tmp_path / "tied.xlsx").write_bytes(tied_example.to_bytes())
    theirs = libreoffice.saved_values(libreoffice.recalculate(path, add_in=True))
    assert libreoffice.differences(libreoffice.saved_values(path), theirs) == {}


@pytest.mark.parametrize("sense", ["plus", "minus"])
def test_like_frames_have_equal_parts_and_the_first_is_named(tied_example, sense):
    (first, weakness), (second, none), (_V, in_the_wall) = tied_example.value(f"tied_X_{sense}")
    assert (first, none) == (second, "")
    assert bool(weakness) != bool(in_the_wall)

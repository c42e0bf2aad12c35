"""Link beams at one end of a wall, which act differently in the two senses of sway."""

import pytest

from tests.support.building import BASE, assess, beam, listed
from xl_slama.analysis.building import portal

_ = None
# Lap caps of 40 and 80 kNm at the face are 48 and 96 at the wall's centre.
LINKED = BASE | {
    "storeys_height": [4],
    "storeys_mass": [60],
    "schedule_of_walls": portal.WALLS,
    "schedule_of_beams": [[*beam("B1"), 40, 80]],
    "wall_X1_position": 5,
    "wall_X1_drawn": portal.WALL,
    "wall_X1_link_span": 5,
    "wall_X1_theta_y_override": [0.0001],
    "wall_X1_theta_u_override": [0.1],
}


def link_moments(result):
    """From the base shear, less what the wall's own strength gives."""
    assert result.errors == []
    return [
        4 * result.value(f"wall_X1_{sense}_V") - result.value(f"adopted_wall_X1_{sense}")[0][5]
        for sense in ("plus", "minus")
    ]


@pytest.mark.parametrize(("end", "moments"), [(_, [48, 96]), ("right", [48, 96]), ("left", [96, 48])])
def test_each_sense_has_its_own_moment(end, moments):
    result = assess(LINKED | {"wall_X1_link_end": end})
    assert link_moments(result) == pytest.approx(moments, 1e-3)
    assert ("give their end" in str(listed(result, "warnings"))) == (end is None)


@pytest.mark.parametrize(
    ("inputs", "moment"), [({"wall_X1_M_override": [70]}, 70), ({"wall_X1_link_sides": 2}, 144)]
)
def test_an_override_or_a_beam_at_each_end_acts_alike_in_both_senses(inputs, moment):
    assert link_moments(assess(LINKED | inputs)) == pytest.approx([moment] * 2, 1e-3)


def test_a_bad_override_is_named_once_by_its_cell():
    result = assess(LINKED | {"wall_X1_M_override": ["strong"]})
    area = result.area("wall_X1_M_override")
    (problem,) = listed(result, "problems")
    assert problem.startswith(f"Walls X!{area.a1.split(':')[0]}: ")


def test_a_wall_is_bent_back_at_the_strength_of_its_other_sense():
    own = {"own_wall_X1_plus": [[300, _, _, 0.02]], "own_wall_X1_minus": [[20, _, _, 0.1]]}
    assert assess(LINKED | own).value("wall_X1_plus_V") == pytest.approx((300 + 20) / 4, 1e-3)

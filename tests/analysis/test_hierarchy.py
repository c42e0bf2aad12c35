import numpy as np
import pytest

from xl_slama.analysis.hierarchy import demand_meets, hierarchy, sequence_of_events
from xl_slama.core.errors import InputError

CURVE = ([-1000, 0, 2000, 6000], [0, 200, 400, 0])
# With these lengths the joint's shear is 4.4 times the column's, or 2.7 times at the roof.
JOINT = {
    "fc": 25, "bj_mm": 400, "hc_mm": 500, "kj": 0.4, "Ng": 500, "s": 0, "lc_m": 3, "lc_face_m": 1.1,
    "lb_m": 2.5, "lb_face_m": 2.25, "d_mm": 500 / 0.9, "Mb": 270, "Vb": 300, "column_N": CURVE[0],
    "column_M": CURVE[1], "column_V": [400],
}  # fmt: skip


def moments(**changes):
    return {event.code: event.Mc for event in hierarchy(**JOINT | changes)}


def test_exterior_joint_by_hand():
    by_hand = {"JC": 42.5 * 6**0.5, "BH": 110, "JF": 127.5, "CH": 250, "BS": 275, "CS": 440}
    assert moments() == pytest.approx(by_hand)
    assert list(moments()) == list(by_hand)


def test_roof_joint_has_one_column_and_no_clamping():
    found = moments(roof=True)
    assert (found["JF"], found["BH"], found["CH"]) == pytest.approx((340 * 1.1 / 2.7, 220, 250))


def test_a_heavily_loaded_interior_joint_crushes_before_it_splits():
    found = moments(kj=0.8, Ng=2800)
    assert found["JF"] == found["JC"] == pytest.approx(42.5 * (15 * 1) ** 0.5)


def test_the_senses_lie_either_side_of_gravity_alone():
    push, still, pull = (moments(s=s) for s in (-3, 0, 3))
    assert all(push[code] < still[code] < pull[code] for code in ("JC", "JF", "CH"))
    assert all(pytest.approx(500 - 3 * event.Mc) == event.N for event in hierarchy(**JOINT | {"s": -3}))


def test_column_shear_follows_its_curve_and_is_constant_beyond_it():
    shears = [300, 300, 500, 500]
    assert moments(s=2, column_V=shears)["CS"] == pytest.approx(1.1 * 350 / (1 - 0.22))
    assert moments(s=-8, column_V=shears)["CS"] == pytest.approx(330)


def test_column_shears_must_match_the_loads():
    with pytest.raises(InputError, match="column_V has 2 values"):
        moments(column_V=[300, 400])


@pytest.mark.parametrize("seed", range(20))
def test_meeting_point_is_on_the_curve(seed):
    Ng, s = np.random.default_rng(seed).uniform((-900, -20), (5900, 20))
    Mc = demand_meets(Ng, s, *CURVE)
    assert Mc == pytest.approx(np.interp(Ng + s * Mc, *CURVE))


def test_the_first_of_several_meetings_is_taken():
    assert demand_meets(0, 1, [0, 100, 200, 900], [100, 50, 800, 0]) == pytest.approx(200 / 3)


@pytest.mark.parametrize(
    ("Ng", "message"), [(7000, "outside the curve"), (1900, "before the demand line meets")]
)
def test_a_curve_is_never_extended(Ng, message):
    with pytest.raises(InputError, match=message):
        demand_meets(Ng, 2, CURVE[0][:3], CURVE[1][:3])


@pytest.mark.parametrize(
    ("events", "sequence"),
    [
        ((100, 150, 80, 300), "BH"),
        ((100, 150, 120, 300), "JC-BH"),
        ((100, 150, 150, 300), "JF"),
        ((100, 150, 120, 90), "CH"),
        ((100, 150, 120, 300, 110), "JC-BS"),
        ((100, 150, 90, 90, None, 90), "CS"),
    ],
)
def test_sequence(events, sequence):
    assert sequence_of_events(*events) == sequence


def test_stirrups_can_be_left_out_of_cracking_alone():
    # pt is 1.5 MPa at cracking and 2 at failure, and fv = 2.5.
    assert moments(fh=1)["JC"] == pytest.approx(42.5 * (4 * 2.5) ** 0.5)
    found = moments(fh=1, fh_cracking=0)
    assert (found["JC"], found["JF"]) == pytest.approx((42.5 * (4 * 1.5) ** 0.5, 42.5 * (4.5 * 3) ** 0.5))

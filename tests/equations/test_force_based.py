import numpy as np
import pytest

from xl_slama.core.errors import InputError
from xl_slama.equations import elastic_torsion as torsion
from xl_slama.equations import force_based as static
from xl_slama.equations.periods import empirical_period, higher_modes, rayleigh_period

MASSES, HEIGHTS = [200, 200, 100], np.cumsum([3.05] * 3)


@pytest.mark.parametrize(
    ("structure", "T"),
    [("concrete frame", 0.75), ("steel frame", 1.1), ("eccentric brace", 0.6), ("other", 0.5)],
)
def test_empirical_period_at_16_m(structure, T):
    assert empirical_period(16, structure) == pytest.approx(T)


def test_rayleigh_is_exact_for_one_mass():
    assert rayleigh_period([250], [100], [10]) == pytest.approx(2 * np.pi * (250 / 10_000) ** 0.5)


@pytest.mark.parametrize(
    ("arguments", "verdict"),
    [((1.1, 1.31, 0.8), "influential"), ((1, 2, 0.6), "unlikely"), ((2, 1.3, 0.59), "possible")],
)
def test_higher_mode_test(arguments, verdict):
    assert higher_modes(*arguments) == verdict


def test_base_shear_has_a_floor():
    floor = static.least_coefficient(0.13, 1)
    assert static.static_base_shear(0.1, 0.7, 4, 10_000, floor) == pytest.approx(300)


def test_storey_forces_and_shears_by_hand_at_typed_heights():
    # Mass times height is as 2 : 4 : 3, so 920 kN splits into 204.4, 408.9 and 306.7, with 80 more on top.
    typed = (3.05, 6.1, 9.15)
    forces = [static.static_force(1000, h, MASSES, HEIGHTS) for h in typed]
    assert forces == pytest.approx([204.44, 408.89, 386.67], abs=0.01)
    shears = [static.static_shear(1000, h, MASSES, HEIGHTS) for h in typed]
    assert shears == pytest.approx([1000, 795.56, 386.67], abs=0.01)


@pytest.mark.parametrize(("function", "height"), [(static.static_force, 5), (static.static_shear, 10)])
def test_a_height_that_is_no_level_is_refused(function, height):
    with pytest.raises(InputError, match=r"^height_m"):
        function(1000, height, MASSES, HEIGHTS)


def test_an_element_that_gravity_exhausts_scores_nothing():
    assert static.element_score(100, 50, 120) == 0


@pytest.mark.parametrize(("height", "factor"), [(10, 1.2), (25, 1.4), (60, 1.5)])
def test_drift_factor(height, factor):
    assert static.drift_factor(height) == pytest.approx(factor)


@pytest.mark.parametrize(
    ("T", "height", "theta", "factor"),
    [(1, 20, 0.09, 1), (0.39, 20, 0.2, 1), (0.5, 14, 0.2, 1), (0.5, 15, 0.2, 1.25), (1, 20, 2, 1 / 0.7)],
)
def test_p_delta_waivers_and_ceiling(T, height, theta, factor):
    assert static.p_delta_factor(T, height, theta) == pytest.approx(factor)


@pytest.mark.parametrize("seed", range(20))
def test_method_a_matches_the_stiffness_matrix_of_a_rigid_floor(seed):
    random = np.random.default_rng(seed)
    k, cross_k = random.uniform(1, 100, (2, 3))
    x, cross_x = random.uniform(-10, 10, (2, 3))
    # Freedoms: along the load, across it, and twist about the centre of mass.
    motion = np.array([[1, 0, a] for a in x] + [[0, 1, -a] for a in cross_x])
    springs = np.concatenate([k, cross_k])
    moves = [np.linalg.solve(motion.T * springs @ motion, [1, 0, e]) for e in (-2, 2)]
    shares = np.abs([springs * (motion @ move) for move in moves]).max(axis=0)
    edge = max(abs(move[0] + side * move[2]) for move in moves for side in (-10, 10))

    J, cross_J = torsion.twist_stiffness(k, x), torsion.twist_stiffness(cross_k, cross_x)
    arm = torsion.torque_arm(k, x, 20)
    direct = [torsion.direct_share(*system, k, x, 20, cross_J) for system in zip(k, x, strict=True)]
    cross = [torsion.cross_share(*s, cross_k, cross_x, arm, J) for s in zip(cross_k, cross_x, strict=True)]
    assert direct + cross == pytest.approx(shares)
    assert torsion.edge_amplification(k, x, 20, cross_J) == pytest.approx(edge * k.sum())


@pytest.mark.parametrize(
    ("positions", "centre", "by_hand"),
    [
        # K/J = 20/320, and the mass moves 2 m. The far edge is 15 m away, on either side.
        ([-4, 4], 5, 1 + 2 * 15 / 16),
        ([-4, 4], 15, 1 + 2 * 15 / 16),
        # The stiffness is centred 0.5 m towards the far edge, which still moves more than the near one.
        ([-3.5, 4.5], 5, 1 + 1.5 * 14.5 / 16),
        # At 3 m towards it, the near edge governs.
        ([-1, 7], 5, 1 + 5 * 8 / 16),
        # K/J = 1, and the far edge swings backwards.
        ([2, 4], 2, 5 * 15 - 1),
    ],
)
def test_the_edges_are_where_the_plan_puts_them(positions, centre, by_hand):
    assert torsion.edge_amplification([10, 10], positions, 20, centre_m=centre) == pytest.approx(by_hand)


def test_the_centre_of_mass_must_be_within_the_plan():
    with pytest.raises(InputError, match="outside the plan"):
        torsion.edge_amplification([10, 10], [-4, 4], 20, centre_m=21)


def test_systems_on_one_line_cannot_resist_twist():
    with pytest.raises(InputError, match="on one line"):
        torsion.direct_share(7, 3.3, [7, 11], [3.3, 3.3], 20)


def test_the_recalled_heights_can_be_replaced():
    assert static.drift_factor(20, h_low_m=10, h_high_m=30) == pytest.approx(1.35)
    assert static.p_delta_factor(0.5, 12, 0.2) == 1
    assert static.p_delta_factor(0.5, 12, 0.2, h_low_m=10) == pytest.approx(1.25)

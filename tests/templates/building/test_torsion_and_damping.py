"""What ductility, damping and Method B a building of unlike lines has earned."""

from math import pi, sqrt

import pytest

from tests.support.building import BASE, assess

_ = None
DUCTILE = (5000, 10, 50, 0.1)


def building(in_x, in_y=(DUCTILE, DUCTILE), at=(0, 20), **inputs):
    """One storey of 500 t, 20 m square. Each line is a curve (V, Δy, Δu, ξ), at an edge unless moved."""
    lines = [*zip(at, in_x, strict=True), *zip((0, 20), in_y, strict=True)]
    plan = {"plan_X": 20, "plan_Y": 20, "accidental_eccentricity": 0.1}
    storey = {"storeys_height": [4], "storeys_mass": [500]}
    result = assess(BASE | plan | storey | {"others": [[_, _, _, x, *curve] for x, curve in lines]} | inputs)
    assert result.errors == []
    return result


def score(V, delta_mm, xi, mu):
    """Site class D and Z = 0.4, up to 1.5 s."""
    T = 2 * pi * sqrt(500 * delta_mm / 1000 / V)
    Ch = 3 if T < 0.56 else 2.4 * (0.75 / T) ** 0.75
    return 100 * V / (500 * 9.81) / (Ch * 0.4 * sqrt(7 / (2 + 100 * xi)) * max(1.3 - 0.3 * mu, 0.7))


@pytest.mark.parametrize("delta_u", [60, 60.1, 90])
def test_a_curve_that_is_still_elastic_has_no_hysteretic_damping(delta_u):
    result = building(
        [(1000, 20, 20, 0.05), (3000, 60, delta_u, 0.2)], at=(10, 10), accidental_eccentricity=0
    )
    assert result.value("NBS_X") == pytest.approx(score(1000 + 3000 * 20 / 60, 20, 0.05, 1))


def test_a_curve_with_no_plateau_has_its_typed_damping_only_at_its_end():
    assert building([(1000, 60, 60, 0.2)] * 2).value("xi_X_plus") == pytest.approx(0.2)
    # The drift limit stops it at 100 mm.
    assert building([(1000, 120, 120, 0.2)] * 2).value("xi_X_plus") == pytest.approx(0.05)
    assert building([(1000, 120, 120, 0.02)] * 2).value("xi_X_plus") == pytest.approx(0.02)

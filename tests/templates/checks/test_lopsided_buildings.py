"""The optional sheets in the building template, where its two senses or its two edges are unlike."""

import pytest

from tests.support.building import BASE, assess

_ = None


def test_twist_is_taken_at_the_edge_furthest_from_the_centre_of_mass():
    # Each way, two systems of 20 kN/mm stand 2 m either side of the centre of mass: ΣJ = 320.
    curve = (600, 30, 100, 0.1)
    others = [[_, _, _, position, *curve] for position in (1, 5, 4, 8)]
    building = {"storeys_height": [4], "storeys_mass": [40], "others": others, "centre_Y": 3}
    result = assess(BASE | building | {"accidental_eccentricity": 0.1, "force_method": "eigenvalue"})
    assert result.value("force_edge_X") == pytest.approx(1 + 40 * 1.0 * 7 / 320)
    assert result.value("force_edge_Y") == pytest.approx(1 + 40 * 1.2 * 6 / 320)

"""The equations that AISC 360-16 writes otherwise."""

from math import pi

import pytest

from calcreport.steel.aisc360 import edition_2016
from calcreport.units import degree
from tests.steel.formulas.worked import F_Y, E, assert_gives, just_under


@pytest.mark.parametrize(
    ("l", "U"), [(13, 1), (just_under(13), 1 - 10 / pi / just_under(13)), (11, 1 - 10 / pi / 11)]
)
def test_a_slotted_round_tube(l, U):
    assert_gives(edition_2016.shear_lag_of_slotted_round_hss(10, l), U, "Table D3.1, case 5")


def test_the_eccentricity_of_a_rectangular_tube():
    assert_gives(edition_2016.eccentricity_of_slotted_hss(5, 7), 95 / 48, "Table D3.1, case 6")
    assert_gives(edition_2016.eccentricity_of_side_gussets(5, 7), 25 / 48, "Table D3.1, case 6")


def test_a_slender_flange_about_the_minor_axis():
    working = edition_2016.slender_minor_axis_flange(E, 30, 7)
    assert_gives(working, 0.69 * 29_000 / 900 * 7, "Eq. F6-3", "Eq. F6-4")


def test_the_noncompact_walls_of_a_tube():
    flange = edition_2016.noncompact_hss_flange(900, E, F_Y, 15, 30)
    assert_gives(flange, 900 - 204 * (3.57 * 1.2 - 4), "Eq. F7-2")
    web = edition_2016.noncompact_hss_web(900, E, F_Y, 15, 75)
    assert_gives(web, 900 - 204 * (0.915 - 0.738), "Eq. F7-6")


def test_torsion_with_the_other_forces():
    assert_gives(edition_2016.torsion_interaction(0.11, 0.23, 0.3, 0.4), 0.83, "Eq. H3-6")


def test_a_fillet_weld_at_an_angle():
    working = edition_2016.fillet_weld(70, 0.25, 9, 30 * degree)
    F_nw = 42 * (1 + 0.5 * 0.125**0.5)
    assert_gives(working, F_nw * 0.25 * 0.5**0.5 * 9, "Eq. J2-4", "Eq. J2-5")
    with pytest.raises(ValueError, match="Give it a unit"):
        edition_2016.fillet_weld.plain(70, 0.25, 9, 30)

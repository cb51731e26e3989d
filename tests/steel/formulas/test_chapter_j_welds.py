import pytest

from calcreport.steel.aisc360 import chapter_j_welds as welds
from calcreport.units import deg, inch, mm
from tests.steel.formulas.worked import assert_gives, just_over

HOLE = {"t": 0.4, "F_u": 60}


@pytest.mark.parametrize(
    ("name", "inputs", "expected", "clause"),
    [
        ("end_loaded_length", {"l": 25, "w": 0.25}, 25, "Sec. J2.2b(d)"),
        ("end_loaded_length", {"l": 25.0125, "w": 0.25}, 0.9999 * 25.0125, "Eq. J2-1"),
        ("end_loaded_length", {"l": 75, "w": 0.25}, 45, "Eq. J2-1"),
        ("end_loaded_length", {"l": just_over(75), "w": 0.25}, 45, "Sec. J2.2b(d)"),
        ("directional_factor", {"theta": 30 * deg}, 1 + 2**0.5 / 8, "Eq. J2-5"),
        ("fillet_weld", {"F_EXX": 70, "w": 2**0.5 / 4, "l": 8, "k_ds": 1.5}, 126, "Eq. J2-4"),
        ("base_metal_in_shear", HOLE | {"l": 5}, 72, "Eq. J2-2"),
    ],
)
def test_each_formula(name, inputs, expected, clause):
    assert_gives(getattr(welds, name)(**inputs), expected, clause)


def test_the_least_fillet():
    sizes = [welds.least_fillet(t / 16 * inch).m_as("in") * 16 for t in (4, 5, 8, 9, 12, 13)]
    assert sizes == [2, 3, 3, 4, 4, 5]
    for t, w in ((0.25 * inch, 3 / 16), (0.5 * inch, 1 / 4), (0.75 * inch, 5 / 16)):
        assert welds.least_fillet(just_over(t)) == w * inch
    assert welds.least_fillet(19.05 * mm) == 0.25 * inch
    sizes = [welds.least_fillet(t * mm, True).m_as("mm") for t in (6, 7, 13, 14, 19, 20)]
    assert sizes == [3, 5, 5, 6, 6, 8]


@pytest.mark.parametrize("theta", [45, -1e-6, just_over(180) * deg])
def test_an_angle_with_no_unit_is_not_taken_as_radians(theta):
    with pytest.raises(ValueError, match="Give it a unit"):
        welds.directional_factor(theta)


def test_a_load_along_the_weld_has_no_increase():
    assert [welds.directional_factor(theta * deg).value for theta in (0, 180)] == [1, 1]

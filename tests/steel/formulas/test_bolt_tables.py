import pytest

from calcreport.steel.aisc360 import bolt_tables
from calcreport.units import inch, mm


@pytest.mark.parametrize("eighths", range(4, 13))
def test_a_bolt_follows_the_rules_behind_the_tables(eighths):
    """Pretension is 0.70 of the tensile strength on the threads' stress area."""
    d, pitch = eighths / 8, 1 / (13, 11, 10, 9, 8, 7, 7, 6, 6)[eighths - 4]
    for grade, F_u in (("ASTM F3125 Gr. A325", 120), ("Group 150", 150)):
        bolt = bolt_tables.bolt(d * inch, grade)
        T_b = 0.7 * F_u * 0.7854 * (d - 0.9743 * pitch) ** 2
        assert bolt.T_b.m_as("kip") == pytest.approx(T_b, abs=0.7)
        assert bolt.d_h.m_as("in") == d + (1 / 16 if d < 1 else 1 / 8)
        assert bolt.F_nt.m_as("ksi") == pytest.approx(0.75 * F_u, abs=0.5)


def test_a_bolt_is_found_in_either_unit_or_refused():
    M20 = bolt_tables.bolt(20 * mm, "A490M", "X")
    assert (M20.d_h, M20.allowance, M20.F_nv.m_as("MPa")) == (22 * mm, 2 * mm, 580)
    assert bolt_tables.bolt(19.05 * mm).d == 0.75 * inch
    for inputs in ((0.8 * inch,), (1 * inch, "A307"), (1 * inch, "A325", "Y")):
        with pytest.raises(ValueError, match=r"no such bolt|not a grade|threads is"):
            bolt_tables.bolt(*inputs)


# Diameter; Table J3.1's two groups; J3.3's hole and short slot; J3.4's edge; J3.5's increment.
INCH_BOLTS = """
    0.5    12  15 0.5625 0.6875 0.75    0.125
    0.625  19  24 0.6875 0.875  0.875   0.125
    0.75   28  35 0.8125 1      1       0.125
    0.875  39  49 0.9375 1.125  1.125   0.125
    1      51  64 1.125  1.3125 1.25    0.125
    1.125  64  80 1.25   1.5    1.5     0.1875
    1.25   81 102 1.375  1.625  1.625   0.1875
    1.375  97 121 1.5    1.75   1.71875 0.1875
    1.5   118 148 1.625  1.875  1.875   0.1875"""
METRIC_BOLTS = """
    16  91 114 18 22 22 3
    20 142 179 22 26 26 3
    22 176 221 24 30 28 3
    24 205 257 27 32 30 3
    27 267 334 30 37 34 5
    30 326 408 33 40 38 5
    36 475 595 39 46 46 5"""


@pytest.mark.parametrize(
    ("table", "unit", "force", "allowance"),
    [(INCH_BOLTS, inch, "kip", 0.0625), (METRIC_BOLTS, mm, "kN", 2)],
    ids=["inch", "metric"],
)
def test_each_size_is_as_tabulated(table, unit, force, allowance):
    for line in table.strip().splitlines():
        d, *expected = map(float, line.split())
        weak, bolt = (bolt_tables.bolt(d * unit, grade) for grade in ("A325", "A490"))
        lengths = (bolt.d_h, bolt.slot_length, bolt.l_e_min, bolt.slot_increment)
        found = [weak.T_b.m_as(force), bolt.T_b.m_as(force), *(float(l / unit) for l in lengths)]
        assert found == expected
        assert (bolt.d, bolt.allowance, bolt.is_metric) == (d * unit, allowance * unit, unit is mm)


@pytest.mark.parametrize(
    ("grades", "in_ksi", "in_MPa"),
    [
        (("Group 120", "Group A", "A325", "F1852"), (90, 54, 68), (620, 370, 470)),
        (("Group 150", "Group B", "A490", "F2280"), (113, 68, 84), (780, 470, 580)),
    ],
)
def test_the_stresses_are_those_of_table_j3_2(grades, in_ksi, in_MPa):
    for grade in grades:
        for d, unit, expected in ((1 * inch, "ksi", in_ksi), (20 * mm, "MPa", in_MPa)):
            N, X = (bolt_tables.bolt(d, grade, threads) for threads in "NX")
            assert tuple(F.m_as(unit) for F in (N.F_nt, N.F_nv, X.F_nv)) == expected


def test_the_factors_for_slip():
    assert (bolt_tables.D_U, bolt_tables.SLIP_COEFFICIENTS) == (1.13, {"A": 0.3, "B": 0.5})


def test_a_diameter_may_be_a_thousandth_off():
    assert bolt_tables.size_of(1.0009995 * inch) == ("in", 1)
    with pytest.raises(ValueError, match="no such bolt"):
        bolt_tables.size_of(1.0010005 * inch)

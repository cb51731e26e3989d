"""Units that Pint alone would mix wrongly."""

import math

import pytest

from calcreport.units import Quantity
from tests.helpers import value_of
from tests.own.lines import lines_of


@pytest.mark.parametrize(
    ("T", "T_max", "ratio"),
    [
        ("40 degC", "100 degF", (40 * 1.8 + 32) / 100),
        ("500 degC", "700 kelvin", 773.15 / 700),
        ("120 degF", "60 degC", (120 - 32) / 1.8 / 60),
        ("0 degC", "32 degF", 1),
        ("30 delta_degC", "60 delta_degF", 30 * 1.8 / 60),
    ],
)
def test_temperatures_keep_their_offsets(member_of, T, T_max, ratio):
    body = "sheet.check('Heat', T, T_max)\nsheet.require('Heat', T <= T_max)"
    member = member_of(body, T=T, T_max=T_max)
    assert member.ratio["LRFD"] == pytest.approx(ratio)
    assert [check.passed for check in member.checks] == [ratio <= 1] * 2


@pytest.mark.parametrize(
    ("code", "line"),
    [
        ("if a > b: k = 1", "a=40°C>b=100°F=37.78°C"),
        ("if Quantity(0, 'degC') < b: k = 1", "0°C<b=100°F=37.78°C"),
        ("k = min(a, b)", r"k=\min(a,b)=\min(104°F,100°F)=100°F"),
        ("k = b - a", "k=b-a=100°F-104°F=-4"),
        ("k = a + Quantity(9, 'delta_degF')", "k=a+9Δ°F=40°C+5Δ°C=45°C"),
    ],
)
def test_a_line_has_its_temperatures_on_one_scale(member_of, code, line):
    assert lines_of(member_of(code, a="40 degC", b="100 degF"))[0].startswith(line)


def test_a_temperature_is_not_a_difference(refusal_of):
    body = "sheet.require('Rise', a - b <= limit)"
    assert "delta_degC" in refusal_of(body, a="40 degC", b="10 degC", limit="20 degC")


@pytest.mark.parametrize(
    "code",
    [
        "sheet.check('Pitch', theta, 30)",
        "k = (70 - theta) / 40",
        "k = min(theta, 30)",
        "k = math.tan(45 - theta / 2)",
        "k = theta / 90",
        "k = 1 if theta in (30, 45) else 2",
        "k = numpy.minimum(theta, 30)",
        "k = numpy.interp(theta, [0, 30, 70], [1, 1, 0])",
        "k = plain(theta)",
        "k = 1 if float(theta) < 30 else 2",
        "sheet.check('Pitch', math.atan(1), 30)",
        "with contextlib.suppress(Exception):\n    k = theta < 30",
    ],
)
def test_degrees_against_a_plain_number_are_refused(refusal_of, code):
    assert " * deg" in refusal_of(code, "def plain(x):\n    return x < 30", theta="45 deg")


def test_an_angle_is_not_converted_twice(refusal_of):
    assert "a second time" in refusal_of("k = math.sin(theta * math.pi / 180)", theta="45 deg")


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("math.tan(45 * deg - theta / 2) ** 2", 1 / 3),
        ("math.tan(math.pi / 4 - theta / 2) ** 2", 1 / 3),
        ("1 if 0 < theta < math.atan(0.6) else 2", 1),
        ("theta / (90 * deg)", 1 / 3),
    ],
)
def test_what_is_plainly_in_radians_is_allowed(member_of, formula, expected):
    assert value_of(member_of(f"k = {formula}", theta="30 deg"), "k") == pytest.approx(expected)


def test_an_arc_shows_its_conversion(member_of):
    (line,) = lines_of(member_of("s = r * theta", r="10 in", theta="30 deg"))
    assert line.endswith("10in(30°)(0.01745rad/°)=5.236in")


def test_the_sine_of_plain_degrees_is_warned_of(member_of):
    assert "takes 30 as radians" in member_of("k = math.sin(theta)", theta=30).warnings[0]


@pytest.mark.parametrize(
    "code",
    [
        "sheet.check('Resonance', speed, f)",
        "k = speed / f",
        "k = max(speed, f)",
        "k = speed.to('Hz')",
        "k = f.m_as('rpm')",
        "k = f.to('rad/s')",
        "sheet.require('Resonance', speed.to('rad/s') < f)",
    ],
)
def test_turns_against_cycles_are_refused(refusal_of, code):
    assert "revolution" in refusal_of(code, speed="600 rpm", f="20 Hz")


def test_the_remedy_for_that_works(member_of):
    body = """
        sheet.check("Resonance", (speed / revolution).to("Hz"), f)
        omega = (f * revolution).to("rad/s")
    """
    member = member_of(body, speed="600 rpm", f="20 Hz")
    assert member.ratio["LRFD"] == pytest.approx(0.5)
    assert value_of(member, "omega") == pytest.approx(40 * math.pi)


def test_outside_a_calc_pint_is_as_it_was(member_of):
    member_of("k = 2 * a", a="1 deg")
    assert Quantity(45, "deg") < 30 and Quantity(350, "W") != "350W"


def test_the_root_of_a_stress_is_warned_of(member_of, refusal_of):
    inputs = {"f_c": "4000 psi", "A": "216 in^2"}
    (warning,) = member_of("V_c = 2 * math.sqrt(f_c) * A", **inputs).warnings
    assert "V_c is in kip^0.5-in" in warning and "sqrt(f_prime_c * psi)" in warning
    assert "* psi)" in refusal_of("sheet.check('V', 9 * kip, 2 * sqrt(f_c) * A)", **inputs)
    mended = member_of("root = sqrt(f_c)\nV_c = 2 * root * sqrt(1 * psi) * A", **inputs)
    assert mended.warnings == () and value_of(mended, "V_c") == pytest.approx(27.32, abs=0.005)


MACHINE = {"n": "600 rpm", "t": "2 s", "D": "2 ft", "f": "5 Hz", "omega": "40 rad/s"}


@pytest.mark.parametrize(
    "code",
    [
        "k = (1 / n).to('s')",
        "T = 1 / n\nk = T.m_as('s')",
        "k = (1 / n).to_base_units()",
        "k = t + 1 / n",
        "sheet.check('Period', 1 / n, t)",
        "k = (math.pi * D * n).to('ft/s')",
        "k = (2 * math.pi * n).to('rad/s')",
        "k = f / omega",
        "k = f / (2 * math.pi) < omega",
    ],
)
def test_no_2_pi_comes_in_unseen(refusal_of, code):
    assert "revolution" in refusal_of(code, **MACHINE)


@pytest.mark.parametrize("formula", ["n * t", "(n * t).to('')"])
def test_a_count_of_turns_in_radians_is_warned_of(member_of, formula):
    assert "2π for each turn" in member_of(f"k = {formula}", n="600 rpm", t="2 s").warnings[0]


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("k = (revolution / n).to('s')", 0.1),
        ("k = (2 * math.pi / n).to('s')", 0.1),
        ("k = (D / 2 * n).m_as('ft/s')", 20 * math.pi),
        ("k = (math.pi * D * (n / revolution)).m_as('ft/s')", 20 * math.pi),
        ("k = 2 * math.pi * f / omega", math.pi / 4),
        ("k = f / omega * 2 * math.pi", math.pi / 4),
        ("forcing = 2 * math.pi * f\nk = forcing / omega", math.pi / 4),
        ("natural = omega / (2 * math.pi)\nk = f / natural", math.pi / 4),
        ("k = omega - 2 * math.pi * f", 40 - 10 * math.pi),
    ],
)
def test_a_2_pi_that_is_written_is_allowed(member_of, code, expected):
    assert value_of(member_of(code, **MACHINE), "k") == pytest.approx(expected)


@pytest.mark.parametrize("theta", ["60 deg", f"{math.pi / 3} rad", math.pi / 3])
@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("k = theta - math.sin(theta)", math.pi / 3 - 3**0.5 / 2),
        ("s = math.sin(theta)\nk = theta - s", math.pi / 3 - 3**0.5 / 2),
        ("k = segment(theta)", math.pi / 3 - 3**0.5 / 4),
        ("k = 3 * math.tan(theta) - theta", 3 * 3**0.5 - math.pi / 3),
    ],
)
def test_an_angle_less_its_sine_is_in_radians(member_of, theta, code, expected):
    before = "def segment(x):\n    return x - math.sin(x) * math.cos(x)"
    assert value_of(member_of(code, before, theta=theta), "k") == pytest.approx(expected)


def test_the_sides_of_a_triangle_need_units_of_one_kind(member_of, refusal_of):
    member = member_of("k = math.atan2(a, b)\nc = math.hypot(a, b)", a="3 ft", b="48 in")
    assert [value_of(member, name) for name in "kc"] == pytest.approx([math.atan(0.75), 5])
    for call in ("math.atan2", "numpy.arctan2"):
        assert "these have ft and kip" in refusal_of(f"k = {call}(a, b)", a="3 ft", b="2 kip")

"""forallpeople's quantities in a calc. Each expected value is worked out beside it."""

import builtins
import math
import textwrap

import forallpeople as si
import pytest

import calcreport
from calcreport import calc
from calcreport.steel.aisc360 import chapter_d
from tests.helpers import value_of, write_project
from tests.own.lines import lines_of

HEAD = """\
import math
import numpy
import forallpeople as si
from handcalcs.decorator import handcalc
import calcreport
from calcreport import calc, sheet

si.environment("structural")
from forallpeople import MN, MPa, N, ft, inch, kN, kip, ksi, m, mm, pcf, psi

cm = m / 100
E = 200e3 * MPa
"""


@pytest.fixture
def run(tmp_path):
    def member(body, before="", defaults="", decorator="@handcalc()", **inputs):
        lines = textwrap.indent(textwrap.dedent(body).strip(), "    ")
        parameters = ", ".join(filter(None, [*inputs, defaults]))
        source = f"{HEAD}{before}\n{decorator}\ndef own({parameters}):\n{lines}\n"
        keys = {"id": "M", "calc": "calcs:own", "inputs": inputs}
        return calcreport.check(write_project(tmp_path, keys, files={"calcs.py": source}))["M"]

    return member


def test_constants_are_substituted_as_they_were_typed(run):
    member = run("b = 1200 * mm\nt = 1.2 * cm\nf_y = 355 * si.MPa\nR = b * 12 * mm * f_y")
    assert lines_of(member)[:3] == ["b=1200mm", "t=1.2cm", "f_y=355MPa"]
    assert lines_of(member)[3].endswith("=1200mm(12mm)(355MPa)=5,112,000N=5112kN")


def test_inputs_defaults_and_module_constants_meet(run):
    body = """
        kinds = isinstance(w, si.Physical) and isinstance(P[1], si.Physical)
        delta = 5 * w * L**4 / (384 * E * I)
        R = w * L / 2 + P[1]
        sheet.check("Deflection", delta, L / 360)
    """
    member = run(body, defaults="I=80e6 * mm**4", w="12 kN/m", L="6 m", P=["1 kN", "4000 N"])
    delta = 5 * 12 * 6000**4 / (384 * 200e3 * 80e6)
    assert value_of(member, "kinds") is True
    assert (value_of(member, "delta"), value_of(member, "R")) == pytest.approx((delta, 40))
    assert member.ratio["LRFD"] == pytest.approx(delta / (6000 / 360))


def test_us_units_stay_us(run):
    member = run(
        "q = 150 * pcf * t\nM = q * (8 * ft) * L**2 / 8\nk = float(t)", t="6 in", L="20 ft"
    )
    assert [(s.name, s.unit) for s in member.steps] == [("q", "psf"), ("M", "kip-ft"), ("k", "")]
    assert [value_of(member, name) for name in "qMk"] == pytest.approx([75, 30, 6])


@pytest.mark.parametrize(
    ("code", "value", "unit", "shown"),
    [
        ("math.sqrt(3000 * kN * (400 * kN))", math.sqrt(1.2e6), "kN", r"\sqrt"),
        ("(b * d).sqrt()", 400, "mm", r"\sqrt200mm(800mm)"),
        ("(b * d * b).sqrt(3)", 32e6 ** (1 / 3), "mm", "^1/3"),
        ("numpy.sqrt(b * d)", 400, "mm", r"\sqrt200mm(800mm)"),
        ("sqrt(b * d)", 400, "mm", r"\sqrt200mm(800mm)"),
        ("(b * d) ** 0.5", 400, "mm", "(200mm(800mm))^0.5"),
        ("math.hypot(b, d)", math.sqrt(680_000), "mm", "(200mm)^2+(800mm)^2"),
        ("math.atan2(b, 0.2 * m)", math.pi / 4, "", "200mm"),
        ("d * math.sin(theta)", 400, "mm", "30°"),
        ("math.sqrt(f_c) * MPa", 6, "MPa", r"\frac36MPa/1MPa"),
        ("math.sqrt(b * d) * mm", 400, "mm", "1mm^2"),
        ("float(f_c)", 36, "", r"\frac36MPa/1MPa"),
        ("f_c.value * 10**-6", 36, "", r"\fracf_c/1Pa"),
        ("f_c.prefix('k') ** 0.5", math.sqrt(36_000), "", r"\fracf_c/1kPa"),
        ("float((f_c * b * d).prefix('k'))", 5760, "", "1kN"),
        ("math.ceil(b / 3) * mm", 67, "mm", "1mm"),
        ("(f_c * b * d).prefix('M')", 5.76, "MN", "5.76MN"),
        ("d.to('inch')", 800 / 25.4, "in", "31.50in"),
        ("round(d / 3, 1)", 800 / 3, "mm", r"x=\fracd/3="),
        ("numpy.interp(d, [500 * mm, 2 * m], [0, 1500 * kN])", 300, "kN", "(1500kN-0)=300kN"),
        ("0.5 * 3 * kN / m**2", 1.5, "kPa", "0.5(3kN/m^2)"),
        ("72 * kN / (0.002 * m**2)", 36, "MPa", "=36MPa"),
        ("max(b - d, 0 * mm) + sum((b, d))", 1000, "mm", "200mm+800mm"),
    ],
)
def test_an_idiom_shows_what_it_does_with_the_unit(run, code, value, unit, shown):
    before = "def sqrt(x):\n    return x**0.5"
    member = run(f"x = {code}", before, b="200 mm", d="800 mm", f_c="36 MPa", theta="30 deg")
    assert (value_of(member, "x"), member.steps[-1].unit) == (pytest.approx(value), unit)
    assert shown in lines_of(member)[-1]
    assert not [text for text in member.warnings if "is not used" not in text]


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("sheet.check('T', float(P), float(R))", "1500 kN becomes 1.5"),
        ("sheet.check('T', float(1.5 * MN), float(R))", "1500 kN becomes 1.5"),
        ("sheet.check('T', float(2 * m), float(800 * mm))", "an earlier one gave m"),
        ("sheet.check('T', float(20 * kip), float(8000 * si.lb))", "an earlier one gave kip"),
        ("k = math.sqrt(E) / math.sqrt(355 * MPa)", "200,000 MPa becomes 200"),
        ("k = plain(P)", "1500 kN becomes 1.5"),
        ("k = [math.floor(x) for x in (R, P)]", "1500 kN becomes 1.5"),
        ("k = 5 * kip + 3", "the plain number 3"),
        ("sheet.require('T', P >= 2000)", "the plain number 2000"),
        ("k = P * theta", "no angles"),
    ],
)
def test_a_unit_that_would_be_lost_is_refused(run, code, words):
    with pytest.raises(calcreport.InputError, match=rf"calcs\.py, line \d+: .*{words}"):
        run(code, "def plain(x):\n    return int(x)", P="1500 kN", R="800 kN", theta="3 deg")


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("k = plain(R)", "taken as a number of kN"),
        ("k = round(R / 3)", "goes on with the unrounded value"),
        ("k = 1 if R - R else 2", "true even when it is zero"),
    ],
)
def test_what_no_line_can_show_is_warned_of(run, code, words):
    (warning,) = run(code, "def plain(x):\n    return int(x)", R="800 kN").warnings
    assert words in warning


def test_a_temperature_with_an_offset_is_refused(run):
    with pytest.raises(calcreport.InputError, match="Give it in kelvin"):
        run("x = T * mm", T="20 degC")


def test_arrays_updates_and_limits(run):
    body = """
        F = numpy.array([0.1, 0.2]) * kN
        R = F[0]
        R += F[1]
        sheet.check("At the limit", R, 300 * N)
        zero = R - 0.3 * kN
    """
    member = run(body)
    assert (member.status, member.ratio["LRFD"], value_of(member, "zero")) == ("OK", 1, 0)


def test_our_calcs_and_members_take_them(run):
    body = """
        P_n = chapter_d.tensile_yielding(F_y=50 * ksi, A_g=2 * inch**2)
        R = P_n + 1 * kip
        calcreport.member(shape="W8x24", length=12 * ft, Pu=R)
    """
    member = run(body, "from calcreport.steel.aisc360 import chapter_d")
    assert value_of(member, "R") == pytest.approx(101) and member.status == "OK"
    assert chapter_d.tensile_yielding(F_y=2e6 * si.kg / si.m / si.s**2, A_g=si.m**2).value.m_as(
        "kN"
    ) == pytest.approx(2000)


def test_units_of_the_decorator_are_obeyed(run):
    member = run("M = P * (2 * m)", decorator="@calc(units={'M': 'kip*ft'})", P="10 kN")
    assert value_of(member, "M") == pytest.approx(20 / (4.4482216 * 0.3048))


def test_a_function_that_names_no_library_keeps_that_of_its_arguments():
    @calc
    def diagonal(a, b):
        c = math.sqrt(a**2 + b**2)
        return c

    working = diagonal(3 * si.m, 4 * si.m)
    assert isinstance(working.value, si.Physical) and working.value.value == pytest.approx(5)
    assert working.steps[0].result == r"5\,\mathrm{m}"


def test_each_file_keeps_its_own_library_and_environment(tmp_path):
    files = {
        "top.py": "import forallpeople\nforallpeople.environment('structural', top_level=True)\n"
        "def first(x):\n    y = x + 5 * mm\ndef last(x):\n    y = x + 2 * kN / (1 * kN / mm)\n",
        "plain.py": "def own(x):\n    y = type(x).__name__\n",
        "other.py": "import forallpeople as u\nu.environment('us_customary')\n"
        "def own(x):\n    y = x + u.inch\n",
    }
    calcs = ("top:first", "plain:own", "other:own", "top:last")
    members = [{"id": f"M{n}", "calc": c, "inputs": {"x": "1 mm"}} for n, c in enumerate(calcs)]
    before = set(vars(builtins))
    try:
        result = calcreport.check(write_project(tmp_path, *members, files=files))
    finally:
        for name in set(vars(builtins)) - before:
            delattr(builtins, name)
    assert [value_of(m, "y") for m in result.members] == pytest.approx([6, "Quantity", 26.4, 3])


def test_a_unit_that_its_environment_defines_wrongly_is_refused(run, monkeypatch):
    """As ksi is in "us_customary", where it made a footing's shear a tenth of what it is."""
    si.environment("structural")
    monkeypatch.setattr(si, "ksf", si.ksf)
    with pytest.raises(calcreport.InputError, match=r"line \d+: .* ksf wrongly, as 10.76 ksf"):
        run("n = q / si.ksf", before="si.ksf = si.ksf * 10.764", q="4 kPa")
    assert value_of(run("n = q / ksf", before="ksf = 2 * MPa", q="4 MPa"), "n") == pytest.approx(2)

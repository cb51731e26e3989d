"""The unit in which a line of a user's calc is printed."""

import pytest

import calcreport
from calcreport import calc
from calcreport.results.changes import differing_numbers
from calcreport.units import MPa, ft, inch, kip, klf, mm, pcf
from tests.helpers import value_of, write_project
from tests.own.lines import lines_of

SLAB = """
    q = gamma * h
    w = q * s
    Delta = L / 360
    M_u = q * L**2 / 8 + m_0
    A_s = A_b / s
    A_t = A_s + A_0
    a = A_s * f_y / f_c
    M_n = A_s * f_y * h
    t = A_b / s
    A_f = P / q_a
    V = A_f * h
    f = P * L / (A_b * h)
    sheet.check("Steel", A_0, A_s)
"""
US = {"gamma": "150 pcf", "h": "6 in", "s": "8 in", "L": "20 ft", "A_b": "0.31 in^2"}
US |= {"f_y": "60 ksi", "f_c": "4 ksi", "m_0": "1 kip-ft/ft", "A_0": "0.2 in^2/ft"}
US |= {"P": "0.06 kip", "q_a": "3 psf"}
SI = {"gamma": "25 kN/m^3", "h": "150 mm", "s": "200 mm", "L": "6 m", "A_b": "113 mm^2"}
SI |= {"f_y": "500 MPa", "f_c": "25 MPa", "m_0": "2 kN-m/m", "A_0": "400 mm^2/m"}
SI |= {"P": "0.3 kN", "q_a": "0.1 kPa"}
IN_US = {
    **{"q": (75, "psf"), "w": (50, "plf"), "Delta": (240 / 360, "in")},
    **{"M_u": (0.075 * 50 + 1, "kip-ft/ft"), "A_s": (0.465, "in^2/ft"), "A_t": (0.665, "in^2/ft")},
    **{"a": (0.31 / 8 * 15, "in"), "M_n": (0.465 * 60 * 0.5, "kip-ft/ft"), "t": (0.31 / 8, "in")},
    **{"A_f": (20, "ft^2"), "V": (10, "ft^3"), "f": (0.06 * 240 / 1.86, "ksi")},
}
IN_SI = {
    **{"q": (3.75, "kPa"), "w": (0.75, "kN/m"), "Delta": (6000 / 360, "mm")},
    **{"M_u": (3.75 * 4.5 + 2, "kN·m/m"), "A_s": (565, "mm^2/m"), "A_t": (965, "mm^2/m")},
    **{"a": (0.565 * 20, "mm"), "M_n": (565 * 0.5 * 0.15, "kN·m/m"), "t": (0.565, "mm")},
    **{"A_f": (3, "m^2"), "V": (0.45, "m^3"), "f": (300 * 6000 / (113 * 150), "MPa")},
}


def printed(member):
    return {step["name"]: (step["value"], step["unit"]) for step in member.to_dict()["steps"]}


@pytest.mark.parametrize(("inputs", "expected"), [(US, IN_US), (SI, IN_SI)])
def test_a_slab_is_in_the_units_of_a_slab(member_of, inputs, expected):
    found = printed(member_of(SLAB, **inputs))
    for name, (value, unit) in expected.items():
        assert found[name] == (pytest.approx(value), unit), name


def test_a_line_converts_to_its_own_unit_and_later_lines_keep_it(member_of):
    first, second, *_ = lines_of(member_of(SLAB, **US))
    assert first == r"q=\gammah=150pcf(6in)\cdot\frac1ft/12in=75psf"
    assert second.startswith("w=qs=75psf(8in)")


def test_a_project_in_the_other_system_has_the_counterparts(member_of):
    found = printed(member_of(SLAB, "", {"units": "SI"}, **US))
    assert found["q"] == (pytest.approx(75 * 0.04788026), "kPa")
    assert found["A_s"] == (pytest.approx(0.465 * 645.16 / 0.3048), "mm^2/m")
    assert found["M_u"] == (pytest.approx(4.75 * 4.4482216), "kN·m/m")


def test_comparisons_and_rounding_are_in_that_unit_too(member_of):
    body = "if gamma * h < q_a:\n    q = round(1.01 * gamma * h)"
    member = member_of(body, gamma="150 pcf", h="6 in", q_a="100 psf")
    assert lines_of(member)[0] == "75psf<q_a=100psf"
    assert printed(member)["q"] == (pytest.approx(76), "psf")


ASKING = """\
from calcreport import calc
@calc(units={"M": "kN*m", "d": "in", "m_u": "lbf*in/in", "L": "in", "typo": "in", "n": "in"})
def own(w, L):
    M = w * L**2 / 8
    d = L / 10
    m_u = M / d
    m_v = (M / L).to("kip*ft/ft")
    M_2 = 2 * M
    n = 2
"""


@pytest.mark.parametrize(("system", "d"), [("US", (24, "in")), ("SI", (609.6, "mm"))])
def test_a_unit_that_is_asked_for_is_printed(tmp_path, system, d):
    keys = {"id": "M", "calc": "calcs:own", "inputs": {"w": "1 klf", "L": "20 ft"}}
    project = write_project(tmp_path, keys, files={"calcs.py": ASKING}, units=system)
    member = calcreport.check(project)["M"]
    found, kilonewton_metres = printed(member), 50 * 4.4482216 * 0.3048
    assert found["M"] == (pytest.approx(kilonewton_metres), "kN·m")
    assert found["M_2"] == (pytest.approx(2 * kilonewton_metres), "kN·m")
    assert found["d"] == (pytest.approx(d[0]), d[1])
    if system == "US":
        assert found["m_u"] == (pytest.approx(25_000), "lb-in/in")
        assert found["m_v"] == (pytest.approx(2.5), "kip-ft/ft")
        assert "240in" in lines_of(member)[0]
    assert ["n is a plain number" in member.warnings[0], "typo" in member.warnings[1]] == [True] * 2


def test_a_calc_whose_constants_are_si_prints_si(member_of):
    before = "from calcreport.units import MPa, mm\nGRADES = {'S355': 355 * MPa}"
    member = member_of("f_y = GRADES['S355']\nN = n * 1200 * mm**2 * f_y", before, n=2)
    assert printed(member)["N"] == (pytest.approx(852), "kN")
    wind = member_of("q = rho * V**2 / 2", rho="1.25 kg/m^3", V="40 m/s")
    assert printed(wind)["q"] == (pytest.approx(1), "kPa")
    assert value_of(member_of("P = sum(F)", F=["1 MN", "2 MN"]), "P") == pytest.approx(3000)


def test_a_call_returns_the_printed_unit():
    @calc
    def weight(gamma, t):
        q = gamma * t
        return q

    @calc
    def strut():
        return 1200 * mm**2 * (355 * MPa)

    @calc(units={"M": "kip*inch"})
    def moment(w, L):
        M = w * L**2 / 8
        return M

    assert f"{weight(150 * pcf, 6 * inch).value:.4g~}" == "75 psf"
    assert f"{strut().value:.4g~}" == "426 kN"
    assert moment(1 * klf, 20 * ft).value.units == kip * inch


@pytest.mark.parametrize(
    ("was", "now", "is_same"),
    [
        ((75 / 144_000, "ksi"), (75, "psf"), True),
        ((0.03875, "in"), (0.465, "in^2/ft"), True),
        ((12, "kip"), (12, "kip-ft/ft"), True),
        ((1, "lb-ft"), (4.4482216152605 * 0.3048, "N·m"), True),
        ((20, "°C"), (68, "°F"), True),
        ((0, "ksi"), (0, "psf"), True),
        ((75 / 144_000, "ksi"), (75.001, "psf"), False),
        ((12, "kip"), (12, "kN"), False),
        ((12, "kip"), (12, "kip-ft"), False),
        ((12, "no-such"), (12, "kip"), False),
        (("W8", ""), (12, "kip"), False),
    ],
)
def test_stored_steps_are_compared_as_quantities(was, now, is_same):
    def results(value, unit):
        member = {"id": "M", "shape": None, "status": "OK", "ratio": {}, "strengths": {}}
        return {"members": [member | {"steps": [{"name": "x", "value": value, "unit": unit}]}]}

    differences = list(differing_numbers(results(*was), results(*now)))
    wording = f"M: step x was {f'{was[0]} {was[1]}'.strip()}, and is now {now[0]} {now[1]}"
    assert differences == ([] if is_same else [wording])


def test_results_stored_in_other_units_are_recomputed(member_of):
    member = member_of("q = gamma * t\nDelta = L / 360", gamma="150 pcf", t="6 in", L="20 ft")
    steps = [("q", 75 / 144_000, "ksi"), ("Delta", 20 / 360, "ft")]
    stored = [{"name": name, "value": value, "unit": unit} for name, value, unit in steps]
    old, new = ({"members": [member.to_dict() | change]} for change in ({"steps": stored}, {}))
    assert not list(differing_numbers(old, new))

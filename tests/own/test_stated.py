"""What the project file says about an unchanged function: verdicts, reactions and inputs."""

import pytest

import calcreport
from calcreport.document.member_sheet import _verdict
from calcreport.document.summary import tally
from calcreport.working.record.entries import Note
from calcreport.working.record.prose import Cited
from tests.helpers import ENGINES, PROJECTS, ROOT, ratios_of, squeezed, steps_of, write_project
from tests.own.lines import lines_of

CALCS = """
import handcalcs.render
from handcalcs.decorator import handcalc
from calcreport.units import N

@handcalc()
def joist(w, L, M_a=None):
    M = w * L**2 / 8
    R = w * L / 2
    R = 1 * R
    is_short = L.m_as("ft") < 15
    status = "OK" if is_short else "NG"
    if is_short:
        camber = 0
    return {"half": M / 2}

@handcalc()
def same(x):
    y = x
    y = 2 * y
    return y

@handcalc(precision=3)
def three(a):
    b = a / 3
    c = b / 7000

@handcalc("params", 5, record=True)
def values(a):
    b = a / 3

@handcalc(precision=1)
def one(a):
    b = a / 300
"""
# M = 2 × 20²/8 = 100 kip-ft, and R = 20 kips.
JOIST = {"id": "J", "calc": "calcs:joist", "inputs": {"w": "2 kip/ft", "L": "20 ft"}}
BEAM = {"id": "B1.2", "shape": "W16x26", "steel": "A992", "length": "20 ft", "Lb": "0 ft"}
LOADED = BEAM | {"loads": {"D": {"w": "1 kip/ft"}, "L": {"w": "0.5 kip/ft"}}}


@pytest.fixture
def check(tmp_path):
    def checked(*members, **settings):
        files = {"calcs.py": CALCS, **settings.pop("files", {})}
        return calcreport.check(write_project(tmp_path, *members, files=files, **settings))

    return checked


def taking(source):
    return {"id": "X", "calc": "calcs:same", "inputs": {"x": source}}


def test_several_checks_give_one_verdict(check):
    checks = [
        {"label": "Flexure", "demand": "M", "capacity": "M_a", "reference": "Sec. 4"},
        {"label": "Seat", "demand": "1.5 * R", "capacity": "R_a", "method": "ASD"},
        {"label": "Returned", "demand": "half", "capacity": "2400 kip-in"},
        {"label": "Span", "flag": "L <= 24 * ft and not is_short"},
    ]
    inputs = JOIST["inputs"] | {"M_a": "125 kip-ft", "R_a": "25 kip"}
    member = check(JOIST | {"inputs": inputs, "checks": checks})["J"]
    expected = {"Flexure": 0.8, "Seat": 1.2, "Returned": 0.25, "Span": None}
    assert ratios_of(member) == pytest.approx(expected)
    assert [each.passed for each in member.checks] == [True, False, True, True]
    assert (member.status, member.warnings, member.checks[0].reference) == ("NG", (), "Sec. 4")


@pytest.mark.parametrize("flag", ["is_short", 'status == "OK"'])
@pytest.mark.parametrize(("span", "status"), [("10 ft", "OK"), ("20 ft", "NG")])
def test_a_flag_gives_a_verdict(check, flag, span, status):
    keys = {"inputs": {"w": "2 kip/ft", "L": span}, "checks": {"flag": flag}}
    member = check(JOIST | keys)["J"]
    assert member.status == status and member.checks[0].working.latex


@pytest.mark.parametrize(
    ("stated", "message"),
    [
        ({"flag": "status"}, "status is NG, which is neither True nor False"),
        ({"flag": "status and M > 0"}, "neither True nor False"),
        ({"flag": "M"}, " kip-ft, which is neither True nor False. Give it as a demand"),
        ({"flag": "[M]"}, "[M] is of type list, which is neither"),
        ({"flag": "True"}, "names none of the calc's variables"),
        ({"flag": "camber == 0"}, 'has set no variable "camber"'),
        ({"demand": "N", "capacity": "R"}, 'has set no variable "N"'),
        ({"demand": "r", "capacity": "R"}, 'Did you mean "R"'),
        ({"demand": "M", "capacity": 200}, "the demand has kip-ft and the capacity no unit"),
        ({"demand": "-R", "capacity": "R"}, "must be zero or more"),
        ({"demand": "M"}, "give a demand and a capacity"),
        ({"demand": "M +", "capacity": "M"}, "is not a variable, a formula or a quantity"),
    ],
)
def test_a_check_that_cannot_be_judged_is_refused(check, stated, message):
    with pytest.raises(calcreport.InputError, match=r'key "checks\.1') as raised:
        check(JOIST | {"checks": [stated]})
    assert message in str(raised.value)


@pytest.mark.parametrize(
    ("function", "lines"),
    [
        ("three", [r"b=\fraca/3=\frac1000/3=333.333", r"c=\fracb/7000=\frac333.333/7000=0.04762"]),
        ("values", ["b=333.33333"]),
        ("one", [r"b=\fraca/300=\frac1000/300=3.333"]),
    ],
)
def test_precision_is_a_least_and_params_shows_values(check, function, lines):
    member = check({"id": "X", "calc": f"calcs:{function}", "inputs": {"a": 1000}})["X"]
    assert lines_of(member) == lines


def test_a_calc_with_no_check_is_a_calculation(check):
    result = check(JOIST, strict=True)
    assert result["J"].to_dict()["status"] == "unloaded" and result.passed
    assert _verdict(result["J"])[0].text == "Calculation."
    assert tally(result) == "1 member: 1 calculation."


@pytest.mark.parametrize(
    ("source", "twice"),
    [
        ({"from": "B1.2.R_2_D"}, 20),
        ({"from": "B1.2.w_u", "in": "plf"}, 4000),  # 1.2 × 1 + 1.6 × 0.5
        ({"from": "C.R_1_D"}, 80),
        ({"from": "J.L"}, 40),
        ({"from": "Y.y", "unit": "kip"}, 12),
        ({"from": "Y.y", "which": 1}, 6),
    ],
)
def test_an_input_is_another_members_step_or_reaction(check, source, twice):
    column = BEAM | {"id": "C", "shape": "W8x31", "loads": {"D": {"P": "40 kip"}}}
    others = {"B1.2": LOADED, "C": column, "J": JOIST, "Y": taking(3) | {"id": "Y"}}
    name = source["from"].rpartition(".")[0]
    member = check(taking(source), others[name])["X"]
    assert steps_of(member)["y"] == pytest.approx(twice)
    assert isinstance(member.entries[0], Note) and Cited(name, name) in member.entries[0].text


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ({"from": "K.M"}, 'there is no member "K"'),
        ({"from": "J.m"}, 'Did you mean "M"'),
        ({"from": "X.y"}, "none can be checked first"),
        ({"from": "J"}, "is not a member and its step"),
        ({"from": "J.M", "in": "kip"}, "J.M has kip-ft, not kip"),
        ({"from": "J.M", "unit": "kip"}, "J.M has kip-ft, not kip"),
        ({"from": "J.M", "units": "kip"}, "there is no such key"),
        ({"from": "J.M", "which": 2}, "has 1 line for M"),
    ],
)
def test_a_step_that_cannot_be_taken_is_refused(check, source, message):
    with pytest.raises(calcreport.InputError, match=message):
        check(taking(source), JOIST)


def test_a_schedule_can_take_a_step_and_state_a_check(check):
    rows = "id,calc,x,checks.demand,checks.capacity\nX,calcs:same,{ from = J.R },y,50 kip\n"
    member = check(JOIST, files={"m.csv": rows}, schedule="m.csv")["X"]
    assert (steps_of(member)["y"], member.ratio) == (40, {"LRFD": 0.8})


def test_a_girder_carries_a_calcs_reactions(check):
    ends = [{"R": {"D": "R", "L": "R / 4"}}, {"at": "20 ft", "R": {"D": "3 * kip", "W": "-R"}}]
    girder = BEAM | {"carries": [{"member": "J", "support": 1, "at": "5 ft"}]}
    result = check(girder, JOIST | {"reactions": ends})
    assert result["J"].to_dict()["reactions"][1] == {"at": 20, "R": {"D": 3, "W": -20}, "M": {}}
    assert result["B1.2"].reactions[0].R == pytest.approx({"D": 15, "L": 3.75})


@pytest.mark.parametrize(
    ("forces", "message"), [({"D": "M"}, "must be a force"), ({"dead": "R"}, "not a load case")]
)
def test_a_reaction_is_a_force_of_a_load_case(check, forces, message):
    with pytest.raises(calcreport.InputError, match=message):
        check(JOIST | {"reactions": {"R": forces}})


@pytest.mark.parametrize("engine", ENGINES)
def test_the_example_builds_with_verdicts(tmp_path, engine):
    built = calcreport.build(PROJECTS / "handcalcs", tmp_path, engine)
    ratios = {member.id: member.ratio.get("ASD") for member in built.result.members}
    by_hand = {
        "DL": None,
        "B1": (1.6 * 20**2 / 8 * 12 / 38.4) / 30,
        "F1": (16 / 3.5**2 + 0.15) / 2,
        "A1": 30_000 / (0.9 * 400 * 157 / 1.25),
    }
    assert ratios == pytest.approx(by_hand) and built.passed
    text = squeezed(built.pdf)
    assert all(words in text for words in ("fromDL(sheet", "Loadonthesoil", "F1isadequate"))


def test_the_readme_shows_the_examples_own_function():
    shown = (ROOT / "README.md").read_text("utf-8").split("```python\n")[1].split("```")[0]
    assert "@handcalc" in shown and shown in (PROJECTS / "handcalcs/calcs.py").read_text("utf-8")


def test_an_input_cannot_stand_in_for_a_result(check):
    keys = {"inputs": JOIST["inputs"] | {"half": "1 kip-ft"}}
    with pytest.raises(calcreport.InputError, match="the function returns half"):
        check(JOIST | keys | {"checks": {"demand": "half", "capacity": "2 kip-ft"}})

"""Steel members that a calc checks, and sizes that it tries."""

import pytest

import calcreport
from tests.helpers import COLUMN, ENGINES, squeezed, write_project
from tests.own.lines import boxed
from tests.typeset.margins import overruns

MEMBER = 'calcreport.member("W8x31", length=14 * ft, Pu=P)'
STRENGTH = 248  # kip: Table 4-1a of the Manual, for a W8x31 at 14 ft


@pytest.mark.parametrize(
    "body",
    [
        f"column = {MEMBER}",
        "ratio = plain(P)",
        "for _ in range(1):\n    inner(P)",
        "with ThreadPoolExecutor() as pool:\n    pool.submit(plain, P)",
    ],
)
def test_a_steel_member_brings_its_working_and_checks(member_of, body):
    before = f"def plain(P):\n    return {MEMBER}.status\n@calc\ndef inner(P):\n    {MEMBER}\n"
    member = member_of(body + "\nsheet.check('Bearing', 1, 2)", before, P="900 kip")
    assert (member.status, member.controlling.label) == ("NG", "Compression")
    assert member.ratio["LRFD"] == pytest.approx(900 / STRENGTH, rel=2e-3)
    assert "Eq. E3-2" in [step.reference for step in member.steps]
    assert "ANSI/AISC 360-22, Specification for Structural Steel Buildings" in member.references
    assert "MemberResult" not in member._repr_markdown_()


def test_it_brings_its_warnings(member_of):
    (warning,) = member_of('calcreport.member("W8x10", length="20 ft", Pu="1 kip")').warnings
    assert warning.startswith("W8X10, A992: Lc/r is over 200")


@pytest.mark.parametrize("body", ["roof()", "for _ in range(1):\n    roof()"])
def test_it_brings_its_conditions_and_unused_keys(project_of, body):
    # Under uplift the bottom flange is in compression, and nothing says that it is braced.
    before = """
@calc
def roof():
    loads = {"D": {"w": "0.1 kip/ft"}, "W": {"w": "-0.8 kip/ft"}}
    calcreport.member("W16x26", length="30 ft", Lb="0 ft", loads=loads, truss="space")
"""
    result = calcreport.check(project_of(body, before), strict=True)
    member = result["M"]
    (condition,) = member.conditions
    assert member.status == "OK" and "bottom flange" in condition and not result.passed
    assert condition.endswith("This is for W16X26, A992.")
    assert [key.key for key in member.unused] == ["truss"]
    assert len([text for text in member.warnings if "truss" in text]) == 1


def test_a_project_brings_its_members(member_of, tmp_path):
    inner = write_project(tmp_path / "inner", COLUMN, COLUMN | {"id": "C2", "Pu": "600 kip"})
    member = member_of(f"calcreport.check({str(inner)!r})")
    assert [check.passed for check in member.checks] == [True, False]


def test_rejected_sizes_do_not_fail_the_member(member_of):
    member = member_of(
        'n = sheet.first_passing(bolts, "n", range(1, 10), V=V)\nreturn n', V="50 kip"
    )
    assert (member.status, boxed(member), len(member.checks)) == ("OK", [("n", 3)], 1)
    assert member.ratio["LRFD"] == pytest.approx(50 / (3 * 17.9))


def test_if_no_size_passes_the_member_fails(member_of):
    member = member_of('sheet.first_passing(bolts, "n", [1, 2], V=V)', V="50 kip")
    assert (member.status, member.ratio) == ("NG", {"LRFD": pytest.approx(50 / (2 * 17.9))})


def test_the_verdict_is_never_that_of_a_trial(member_of):
    before = "left = [1, 9]\n@calc\ndef fickle(n):\n    sheet.check('Shear', 5, left.pop())\n"
    assert member_of('sheet.first_passing(fickle, "n", [1])', before).status == "NG"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ('bolts, "n", [], V=V', "no candidate"),
        ('bolts, "n", [0, 9], V=V', "more than zero"),
        ('lambda n: True, "n", [1]', "makes no check"),
        ('bolts, "n", [9], V=V, n=1', "leave it out"),
    ],
)
def test_a_search_that_proves_nothing_is_refused(refusal_of, arguments, cause):
    body = f"with contextlib.suppress(Exception):\n    sheet.first_passing({arguments})"
    assert cause in refusal_of(body, V="50 kip")


def test_a_loop_of_trials_counts_each_and_says_what_to_use(member_of):
    body = "for n in range(1, 10):\n    if bolts(V, n) >= V:\n        break\nreturn n"
    member = member_of(body, V="50 kip")
    assert (member.status, boxed(member)) == ("NG", [("n", 3)])
    assert "sheet.first_passing" in member.warnings[0]


@pytest.mark.parametrize("engine", ENGINES)
def test_the_sheet_of_a_chosen_steel_member(project_of, engine, tmp_path):
    body = """
        shape = sheet.first_passing(
            calcreport.member, "shape", ["W8x10", "W8x31"], length=14 * ft, method="both",
            loads={"D": {"P": P, "w": "0.2 kip/ft"}, "L": {"P": P}},
        )
        return shape
    """
    built = calcreport.build(project_of(body, P="40 kip"), tmp_path / "out", engine)
    text = squeezed(built.folder / "members" / "M.pdf")
    wanted = ("Triedandrejected", "W8x10", "W8X31,A992", "Eq.E3-2", "Misadequate")
    assert [part for part in wanted if part not in text] == []
    assert overruns(built.pdf) == []


LOADED = 'calcreport.member("W8x31", length=14 * ft, loads={"D": {"P": P}}%s)'
ALLOWABLE = 165  # kip: the same table


@pytest.mark.parametrize(
    ("settings", "keys", "method", "ratio"),
    [
        ({}, "", "LRFD", 1.4 * 150 / STRENGTH),
        ({"method": "ASD"}, "", "ASD", 150 / ALLOWABLE),
        ({"method": "ASD"}, ", method='LRFD'", "LRFD", 1.4 * 150 / STRENGTH),
        ({"combinations": ["2.0D"]}, "", "LRFD", 2 * 150 / STRENGTH),
        # Table 4-1a has 101 kip at 24 ft.
        ({"tables": [("[defaults]", {"Lcy": "24 ft"})]}, "", "LRFD", 1.4 * 150 / 101),
    ],
)
def test_it_takes_the_settings_of_the_project(project_of, settings, keys, method, ratio):
    body = "with ThreadPoolExecutor() as pool:\n    pool.submit(lambda: %s)" % (LOADED % keys)
    result = calcreport.check(project_of(body, settings=settings, P="150 kip"))
    member = result["M"]
    assert member.ratio[method] == pytest.approx(ratio, rel=5e-3)
    assert member.status == ("OK" if ratio < 1 else "NG") and not result.warnings


def test_it_takes_the_default_grade_and_other_defaults_are_still_reported(project_of):
    tables = [("[defaults]", {"steel": "A36", "Cb": 1.2})]
    result = calcreport.check(project_of(LOADED % "", settings={"tables": tables}, P="9 kip"))
    assert "W8X31, A36" in result["M"]._repr_markdown_()
    (warning,) = result.warnings
    assert "Cb" in warning


def test_a_factored_force_is_still_checked_in_an_asd_project(project_of):
    member = calcreport.check(project_of(MEMBER, settings={"method": "ASD"}, P="900 kip"))["M"]
    assert member.status == "NG"
    assert member.ratio["LRFD"] == pytest.approx(900 / STRENGTH, rel=2e-3)

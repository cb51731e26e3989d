import io

import openpyxl
import pytest

import calcreport
from tests.helpers import value_of, write_project

POST = """
from calcreport import calc, sheet
from calcreport.units import kip

@calc
def post(P, braced):
    P_a = 40 * kip if braced else 12 * kip
    sheet.check("Axial", P, P_a)

@calc
def graded(grade, size):
    t = size if grade == "350W" else 2 * size
"""


def scheduled(folder, name, content):
    files = {"calcs.py": POST, name: content}
    return calcreport.check(write_project(folder, files=files, schedule=name)).members


def test_a_schedule_says_yes_and_no_in_many_ways(tmp_path):
    cells = dict.fromkeys(("FALSE", "false", "no", "No", "N", "F", "0", "off", "FALSCH"), 30 / 12)
    cells |= dict.fromkeys(("TRUE", "yes", "Y", "1", "x"), 30 / 40)
    rows = "".join(f"P{n},calcs:post,30,{cell}\n" for n, cell in enumerate(cells))
    members = scheduled(tmp_path, "posts.csv", "id,calc,P (kip),braced\n" + rows)
    assert [member.ratio["LRFD"] for member in members] == list(cells.values())


def test_a_workbook_has_booleans_of_its_own(tmp_path):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["id", "calc", "P (kip)", "braced"])
    book.active.append(["P1", "calcs:post", 30, False])
    book.active.append(["P2", "calcs:post", 30, True])
    book.save(saved)
    assert [m.status for m in scheduled(tmp_path, "posts.xlsx", saved.getvalue())] == ["NG", "OK"]


@pytest.mark.parametrize(("header", "cell"), [("grade (text)", "350W"), ("grade", '{text="350W"}')])
def test_a_schedule_can_give_text_and_reuse_a_steel_key(tmp_path, header, cell):
    schedule = f"id,calc,{header},size (in)\nP1,calcs:graded,{cell},3\n"
    (member,) = scheduled(tmp_path, "plates.csv", schedule)
    assert (member.steps[0].value.magnitude, member.steps[0].unit) == (3, "in")


@pytest.mark.parametrize("word", ["false", "No", "N"])
def test_text_that_says_no_is_false_however_it_is_tested(member_of, word):
    body = """
        found = [bool(a), plain(b), c is not False, d != False, e != "no", g not in {"no"}]
        count = sum(found) + (1 if f[0] else 0)
    """
    inputs = dict.fromkeys("abcdeg", word) | {"f": [word]}
    assert value_of(member_of(body, "def plain(x):\n    return not not x", **inputs), "count") == 0


def test_such_text_is_still_text(member_of):
    body = 'F = {"N": 54, "X": 68}[threads]\nk = 1 if threads == "N" else 2'
    assert [step.value for step in member_of(body, threads="N").steps] == [54, 1]


def test_other_text_is_not_taken_for_true(refusal_of):
    assert '"unbraced" is neither' in refusal_of("k = 1 if braced else 2", braced="unbraced")


@pytest.mark.parametrize(
    ("typed", "formula"),
    [
        ("350W", '1 if x == "350W" else 2'),
        ("400W", '1 if x == "350W" else 2'),
        ("20M", '1 if x in ("10M", "15M") else 2'),
        ("20M", '1 if x in {"10M", "15M"} else 2'),
        ("20M", '{"15M": 200}.get(x, 300)'),
        ("15M", '1 if str(x) == "15M" else 2'),
        ("8.8", '1 if x == "8.8" else 2'),
        ("3/4", '{"3/4": 1}[x]'),
        ("5 m", "plain(x)"),
    ],
)
def test_a_quantity_is_not_compared_with_text(refusal_of, typed, formula):
    before = 'def plain(x):\n    return x == "5 m"'
    assert "{ text = " in refusal_of(f"k = {formula}", before, x=typed)


def test_text_and_words_for_a_quantity_are_allowed(member_of):
    body = 'k = 1 if grade == "350W" and L != "auto" and bar != "10M" else 2'
    assert value_of(member_of(body, grade={"text": "350W"}, L="10 m", bar="#5"), "k") == 1


def test_k_is_refused_where_it_may_be_kelvin(refusal_of, member_of):
    assert "kip or kelvin" in refusal_of("e = alpha * rise", alpha="12e-6 /K", rise="40 K")
    assert member_of("M = P * L", P="40 K", L="2 ft").steps[0].unit == "kip-ft"


def test_an_input_that_changes_nothing_is_reported(project_of):
    body = 'phi = 0.9\nsheet.check("Shear", loads["D"], phi * R)'
    project = project_of(body, R=5, phi=0.75, spare=1, loads={"D": 1, "L": 9})
    result = calcreport.check(project, strict=True)
    unused = [key.key for key in result["M"].unused]
    assert unused == ["inputs.phi", "inputs.spare", "inputs.loads.L"]
    assert result["M"].status == "OK" and not result.passed


def test_an_input_that_may_be_used_is_not_reported(member_of):
    body = "a += 1\nif a > 5:\n    c = b\ntotal = sum(loads.values())"
    assert member_of(body, a=1, b=2, loads={"D": 1}).warnings == ()


PASSED_ON = """
@calc
def post(braced):
    return 1 if braced else 2
def plain(braced):
    return 2 if not braced else 1
@calc
def shear(threads):
    return {"N": 54, "X": 68}[threads]
"""
FLAGS = ["k = post(x)", "k = plain(braced=x)", "y = x\nk = 1 if y else 2", "k = plain([x][0])"]


@pytest.mark.parametrize("body", FLAGS)
def test_text_that_is_passed_on_is_not_taken_for_true(member_of, refusal_of, body):
    assert '"unbraced" is neither' in refusal_of(body, PASSED_ON, x="unbraced")
    found = [value_of(member_of(body, PASSED_ON, x=word), "k") for word in ("N", "no", "Y")]
    assert found == [2, 2, 1]


@pytest.mark.parametrize(
    "body",
    [
        "k = shear(x or 'X')",
        "k = shear(x) if x else 0",
        "k = 54 if x and x == 'N' else 68",
        "k = 68 if x == 'n' or x != 'N' else 54",
        "if not x:\n    raise ValueError('Give the threads')\nk = shear(x)",
        "k = [shear(y) for y in [x] if y][0]",
    ],
)
def test_the_threads_of_a_bolt_are_text(member_of, body):
    members = [member_of(body, PASSED_ON, x=threads) for threads in ("N", "X")]
    assert [(value_of(m, "k"), m.warnings) for m in members] == [(54, ()), (68, ())]


def test_a_schedule_keeps_the_threads_as_text(tmp_path):
    files = {"calcs.py": POST + PASSED_ON, "s.csv": "id,calc,threads\nB1,calcs:shear,N\n"}
    member = calcreport.check(write_project(tmp_path, files=files, schedule="s.csv"))["B1"]
    assert value_of(member, "shear") == 54


def test_text_that_may_be_a_flag_or_a_name(member_of, refusal_of):
    body = "j = 1 if x else 2\nk = {'N': 54, 'unbraced': 0}[x]"
    assert '{ text = "N" }' in refusal_of(body, x="N")
    assert value_of(member_of(body, x={"text": "N"}), "j") == 1
    assert "counts as true" in member_of(body, x="unbraced").warnings[0]
    assert member_of("if x:\n    sheet.note(x)", x="Level 2").warnings == ()


def test_a_default_with_no_value_to_show_is_no_given(tmp_path):
    files = {"calcs.py": "def own(a, ir=float, n=2):\n    b = n * a\n    return b\n"}
    member = {"id": "M", "calc": "calcs:own", "inputs": {"a": 3}}
    (givens,) = calcreport.check(write_project(tmp_path, member, files=files))["M"].givens
    assert [given.name for given in givens.inputs] == ["a", "n"]


def test_a_missing_module_is_named_with_how_to_install_it(refusal_of):
    advice = "`python -m pip install no_such_library`"
    assert advice in refusal_of("x = 1", "import no_such_library.part")
    assert advice in refusal_of("import no_such_library")
    assert "pip" not in refusal_of("import numpy.no_such_part")

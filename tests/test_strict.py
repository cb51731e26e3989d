"""Where a condition is shown, and what `strict` fails."""

import json
import tomllib

import pytest

import calcreport
from tests.helpers import COLUMN, ENGINES, PROJECTS, page_texts, run, write_project

HOGGING = {"id": "B1", "shape": "W18x35", "steel": "A992", "length": "30 ft", "Lb": "0 ft"} | {
    "Mux": "-200 kip-ft"
}
LIGHT = COLUMN | {"Pu": "100 kip"}
UNLOADED = {key: value for key, value in COLUMN.items() if key != "Pu"} | {"id": "C2"}
CONDITION = "OK only if the bottom flange is braced as the top is; unbraced for 30 ft"
FORCES = {"forces": "f.csv", "files": {"f.csv": "id,combination,P (kip)\nC2,U1,100\n"}}


@pytest.mark.parametrize(
    ("members", "settings", "objection"),
    [
        ([HOGGING], {}, "OK only on a condition: B1."),
        ([LIGHT | {"Lb": "9 ft"}], {}, "given and not used: Lb of C1."),
        ([LIGHT], {"forces_sheet": "A"}, "given and not used: forces_sheet."),
        (
            [LIGHT],
            {"tables": [("[defaults]", {"Kx": 0.9, "Lv": "3 ft"})]},
            "given and not used: [defaults] Lv.",
        ),
        ([UNLOADED, UNLOADED | {"id": "C3"}], FORCES, "no forces: C3."),
        ([LIGHT | {"Pu": "0 kip"}], {}, "no forces: C1."),
    ],
)
def test_strict_fails_what_otherwise_passes(tmp_path, members, settings, objection):
    project = write_project(tmp_path, *members, **settings)
    assert calcreport.check(project).passed
    strictly = calcreport.check(project, strict=True)
    assert (strictly.passed, strictly.objections) == (False, (objection,))
    assert "NG" not in [member.status for member in strictly.members]
    assert not calcreport.check(write_project(tmp_path, *members, strict=True, **settings)).passed


def test_strict_leaves_alone_a_question_of_strength_and_a_default_that_some_use(tmp_path):
    beam = HOGGING | {"Mux": "200 kip-ft"}
    defaults = [("[defaults]", {"Kx": 0.9})]
    found = calcreport.check(write_project(tmp_path, beam, UNLOADED, tables=defaults, strict=True))
    assert found.passed and not found.warnings and not found["B1"].warnings


def test_the_terminal_shows_a_condition_and_strict_exits_1(tmp_path):
    project = write_project(tmp_path, HOGGING)
    plain, strict = run("check", project), run("check", project, "--strict", "--json")
    assert (plain.returncode, strict.returncode) == (0, 1)
    assert f"Condition: B1: {CONDITION}" in plain.stdout
    assert json.loads(strict.stdout)["members"][0]["conditions"][0].startswith(CONDITION)
    assert "Fails under strict" in strict.stderr
    assert (
        run("member", "W10x49", "--length=9ft", "--Pu=9kip", "--Lv=3ft", "--strict").returncode == 1
    )


@pytest.mark.parametrize("engine", ENGINES)
def test_a_condition_is_in_the_verdict_and_the_summary(tmp_path, engine):
    built = calcreport.build(
        write_project(tmp_path, HOGGING), tmp_path / "out", engine, strict=True
    )
    pages = [text.replace(" ", "").replace("ﬂ", "fl") for text in page_texts(built.pdf)]
    with_it = [text for text in pages if CONDITION.replace(" ", "") in text]
    assert len(with_it) == 2 and "Summary" in with_it[0] and "isadequate" in with_it[1]
    assert "1withconditions" in pages[0] and not built.passed
    assert CONDITION in (built.folder / "results.csv").read_text(encoding="utf-8")


def test_sign_lists_the_conditions(tmp_path):
    built = calcreport.build(write_project(tmp_path, HOGGING), tmp_path / "out", "typst")
    key, _ = calcreport.keygen("Example preparer", tmp_path / "key.p12", passphrase="secret")
    options = ("--role", "preparer", "--key", key)
    signed = run("sign", built.pdf, *options, CALCREPORT_KEY_PASSWORD="secret")
    assert signed.returncode == 0 and f"Condition: B1: {CONDITION}" in signed.stdout


def test_init_writes_a_strict_project_that_passes(tmp_path):
    file = calcreport.init(tmp_path)
    assert tomllib.loads(file.read_text(encoding="utf-8"))["project"]["strict"] is True
    assert calcreport.check(tmp_path).passed


@pytest.mark.parametrize(
    "name", ["columns", "steel-design", "office-frame", "own-calcs", "handcalcs"]
)
def test_the_examples_leave_strict_nothing_to_object_to(name):
    assert calcreport.check(PROJECTS / name, strict=True).objections == ()

"""What a student is handed: whose it is, what it gives away, and how it reads."""

import re
import shutil
import unicodedata

import pikepdf
import pytest

import calcreport
from calcreport.inputs.validation import Problems
from calcreport.project.reading import placed_member
from calcreport.teaching.givens import givens_of
from calcreport.teaching.reports import class_summary
from calcreport.typeset import latex_text
from tests.helpers import ENGINES, checked, needs_tex, page_texts, squeezed, write_project
from tests.teaching import classes
from tests.teaching.classes import CHAIN, asking, long_form, table
from tests.typeset.margins import overruns

# Placeholders, in Polish, Vietnamese, Turkish, Romanian and Czech letters.
NAMES = ("Łżą Żółć-Ęśń", "Đặễ Ươờ Ỹịửẩ", "İşğı Řůě")


def course(folder, *students, files=None, problem=None, **homework):
    roster = table(("student",), *((student,) for student in students))
    tables = [
        ("[homework]", {"roster": "roster.csv", **homework}),
        ("[[problem]]", problem or asking(*CHAIN)),
    ]
    return write_project(folder, files={"roster.csv": roster, **(files or {})}, tables=tables)


def givens(**keys):
    problems = Problems()
    placed = placed_member({"id": "1", **keys}, {}, "", problems)
    problems.raise_if_any()
    spans = (span if isinstance(span, str) else f"${span.latex}$" for span in givens_of(placed))
    return " ".join("".join(spans).split())


def test_a_student_who_handed_in_nothing_gets_no_key_and_is_not_in_the_mean(tmp_path):
    answers = long_form(a={"F_e": "21.3 ksi"}, b={"F_e": "21.3 ksi", "P_n": "599 k"}, c={"F_e": ""})
    files = {"answers.csv": answers, "overrides.csv": "student,problem,step,points\ne,1,F_e,0\n"}
    course(tmp_path, *"abcde", files=files)
    calcreport.grade(tmp_path, tmp_path / "answers.csv", tmp_path / "out", "typst")
    pages = {name: squeezed(tmp_path / "out" / "feedback" / f"{name}.pdf") for name in "abcde"}
    assert [name for name, text in pages.items() if "538.9" in text] == ["a", "b", "e"]
    assert "Noanswerswerefound" in pages["c"] and "115.8" not in pages["d"]
    summary = " ".join(page_texts(tmp_path / "out" / "summary.pdf"))
    assert "Students: 3. Of 10 points: mean 2.0, median 2" in summary
    assert "not counted: 2" in summary and "1 slenderness 3 0" in summary


def test_a_dropped_student_s_files_go_and_the_instructor_s_stay(tmp_path):
    out = tmp_path / "out"
    calcreport.homework(course(tmp_path, "a", "b/1", "c"), out, "typst")
    shutil.copy(out / "keys" / "c.pdf", out / "keys" / "to print.pdf")
    (out / "handouts" / "notes.pdf").write_text("mine")
    filled = out / "answer-sheets" / "c.csv"
    filled.write_text(filled.read_text().replace("F_e,,", "F_e,21 ksi,"))
    calcreport.homework(course(tmp_path, "a"), out, "typst")
    assert sorted(path.relative_to(out).as_posix() for path in out.glob("*/*")) == [
        *("answer-sheets/a.csv", "answer-sheets/a.xlsx", "answer-sheets/c.csv"),
        *("handouts/a.pdf", "handouts/notes.pdf", "keys/a.pdf", "keys/to print.pdf"),
    ]


@pytest.mark.parametrize("engine", ENGINES)
def test_names_print_in_their_own_letters(engine, tmp_path):
    typed = {unicodedata.normalize("NFD", name): {"F_e": "21.3 ksi"} for name in NAMES}
    course(tmp_path, *NAMES, files={"answers.csv": long_form(**typed)}, instructor=NAMES[1])
    calcreport.homework(tmp_path, tmp_path / "out", engine)
    grades = calcreport.grade(tmp_path, tmp_path / "answers.csv", tmp_path / "out", engine)
    assert [paper.total for paper in grades.papers.values()] == [2, 2, 2]
    for name in NAMES:
        for folder in ("handouts", "keys", "feedback"):
            path = tmp_path / "out" / folder / f"{name}.pdf"
            assert name.replace(" ", "") in squeezed(path)
            with pikepdf.open(path) as pdf:
                assert pdf.open_outline().root[0].title.endswith(f": {name}")


@needs_tex
def test_latex_sets_every_character_that_it_is_said_to(tmp_path):
    letters = [c for c in map(chr, range(0xA1, 0x2800)) if latex_text.can_print(c)]
    lines = [" ".join(letters[start : start + 200]) for start in range(0, len(letters), 200)]
    course(tmp_path, problem=asking("F_e") | {"statement": "\n\n".join(lines)})
    calcreport.homework(tmp_path, tmp_path / "out", "latex")
    vietnamese = set(map(chr, range(0x1EA0, 0x1EFA))) | set("ĂăĐđĨĩŨũƠơƯư")
    assert vietnamese <= set(squeezed(tmp_path / "out" / "handout.pdf"))


@pytest.mark.parametrize("engine", [*ENGINES, "auto"])
def test_an_emoji_anywhere_never_stops_grading(engine, tmp_path):
    emoji = "🙂 👍🏽 ❤️ 👩‍🔬 1️⃣ 🇵🇱 ✅ 柱 Жук \ue000 \uffff \x07"
    student, answers = "s 🎓", {"slenderness": "115.8 🎉", "F_e": emoji, "F_n": "1 ksi"}
    files = {
        "answers.csv": long_form(**{student: answers, emoji: answers}),
        "overrides.csv": f"student,problem,step,points,comment\n{student},1,F_n,1,Close {emoji}\n",
    }
    problem = asking(*CHAIN) | {"id": "1", "statement": "🏗️"}
    problem["ask"] |= {"P_n": {"points": 2, "label": "Strength 💪"}}
    course(
        tmp_path, student, "🏽", files=files, problem=problem, course="Steel 🏗️", instructor="🧑‍🏫"
    )
    grades = calcreport.grade(tmp_path, tmp_path / "answers.csv", tmp_path / "out", engine)
    assert grades.papers[student].total == 3
    feedback = tmp_path / "out" / "feedback" / f"{student}.pdf"
    assert "Close[slightlysmilingface][thumbsupsign]" in squeezed(feedback)
    assert ("Жук" in squeezed(feedback)) == (engine != "latex") and overruns(feedback) == []
    assert "🎉" in (tmp_path / "out" / "marks.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        (
            {"amplify": False, "self_weight": True},
            "ignore second-order effects; include self-weight",
        ),
        ({"select": "W10", "steel": "A992"}, "select from W10; A992 steel"),
        (
            {"braces_y": 1, "braces_stop_twist": True, "braces_x": ["9 ft"]},
            "braced about $y$ at mid-length; the braces stop twist; braced about $x$ at 9 ft",
        ),
        ({"story_x": {"column_alone": True}}, "story, for sway about $x$: this column alone"),
        (
            {"loads": {"L": {"points": [{"at": "4 ft", "P": "9 k"}], "Mltx_top": "3 k-ft"}}},
            r"point load $Q$ (L) = 9 k at 4 ft; $M_{ltx,top}$ (L) = 3 k-ft",
        ),
        (
            {"frame_y": {"sway": False, "top": 1.5, "bottom": "fixed"}},
            "frame about $y$: braced against sway, top $G$ = 1.5, bottom fixed",
        ),
        (
            {"calc": "calcs:f", "inputs": {"F_y": "50 ksi", "braced": False}},
            r"$F_{y}$ = 50 ksi; $\mathrm{braced}$ = no",
        ),
    ],
)
def test_givens_are_in_words_and_symbols(keys, text):
    assert givens(**keys) == text


def test_a_girder_s_stiffeners_and_holes_are_in_words():
    stiffeners = {"width": "4 in", "thickness": "10 mm", "pair": False}
    text = givens(stiffeners=stiffeners, flange_holes={"count": 2, "diameter": "1 in"})
    assert "stiffeners: 4 in wide, 10 mm thick, on one side" in text
    assert "holes across each flange: 2, of diameter 1 in" in text


def test_no_given_is_a_raw_key():
    beams = [{"shape": "W18x35", "length": "9 ft", "count": 2, "factor": 0.5}]
    size = "1 in"
    text = givens(
        plates=dict.fromkeys(("tf", "tw", "tf_bottom"), size)
        | dict.fromkeys(("bf", "h", "bf_bottom"), "9 in"),
        parts=[
            {"shape": "C9x15", "turn": 90, "x": size},
            {"A": "1 in^2", "Ix": "1 in^4", "Iy": "1 in^4"},
        ],
        frame_x={
            "sway": True,
            "top": {"beams": beams},
            "bottom": {"G": 1},
            "stiffness_reduction": True,
        },
        story_y={"P_story": {"D": "9 k"}, "Pe_story": "99 k"},
        connection={"case": 2, "length": size, "x_bar": size},
        **dict.fromkeys(("Lb_negative", "Lv", "connector_spacing", "stiffener_spacing"), size),
        **{"max_depth": size, "target_ratio": 0.9, "percent_dead": 40, "ends_y": "fixed-free"},
        **{"checks": ["flexure_x", "shear_minor"], "deflection": {"live": 360}, "method": "both"},
        **{"connected_leg": "long", "stem": "tension", "K1x": 1, "Cmx": 1, "Vuy": "1 k"},
        loads={"W": {"wy": "1 klf", "Plt": "1 k", "points_y": [{"P": "1 k", "at": size}]}},
    )
    words = re.sub(r"\$.*?\$", "#", text)
    assert not re.search(r"_|True|False|`", words)
    assert re.findall(r"([A-Za-z]+) =", words) == []


@pytest.mark.parametrize(
    ("loads", "labels"),
    [
        ({}, []),
        ({"w": "1 klf"}, ["w"]),
        ({"Mx_top": "9 k-ft", "My_bottom": "9 k-ft"}, ["M", "M"]),
        ({"wy": "1 klf", "points": [{"P": "9 k", "at": "5 ft"}]}, ["Q", "w"]),
    ],
)
@pytest.mark.parametrize("P", ["40 kip", "-40 kip"])
def test_a_sketch_shows_the_bending_loads(loads, labels, P):
    member = checked(shape="W18x86", length="20 ft", loads={"LRFD": {"P": P, **loads}})
    symbols = (getattr(label.text[0], "latex", "") for label in member.sketch.labels)
    assert sorted(symbol for symbol in symbols if symbol in ("w", "M", "Q")) == labels


@pytest.mark.parametrize("engine", ENGINES)
def test_a_solution_states_each_given_once_and_prints_every_step_that_is_asked(engine, tmp_path):
    problem = asking("slenderness", "phi_P_n") | {"loads": {"D": {"P": "123 kip"}}}
    del problem["Pu"]
    out = tmp_path / "out"
    calcreport.homework(course(tmp_path, "a", problem=problem), out, engine)
    text = unicodedata.normalize("NFKC", squeezed(out / "solutions.pdf"))
    assert text.count("L=36ft") == 1 and text.count("=123kip") == 1 and text.count("Fy=50ksi") == 1
    assert len(re.findall(r"\[\dpts?\]", text)) == 2


def test_feedback_is_headed_by_symbols(tmp_path):
    course(tmp_path, "a", files={"answers.csv": long_form(a={"phi_P_n": "539 kip"})})
    calcreport.grade(tmp_path, tmp_path / "answers.csv", tmp_path / "out", "typst")
    text = unicodedata.normalize("NFKC", squeezed(tmp_path / "out" / "feedback" / "a.pdf"))
    assert "_" not in text and re.search(r"φcPn\dof\dYouranswer:539kip", text)


def test_the_summary_counts_slips_by_their_whole_names(tmp_path, monkeypatch):
    names = {"E wrong (30,000 ksi)": 30 / 29, "E wrong (10,000 ksi)": 10 / 29}
    slips = [("[[slip]]", {"name": n, "step": "F_e", "factor": f}) for n, f in names.items()]
    monkeypatch.setattr(
        classes, "write_project", lambda at, tables: write_project(at, tables=[*tables, *slips])
    )
    # Fe is 21.34 ksi. With the 29.1 and 35.3 in² of a W14x99 and a W14x120, Pn is 539 and 664 kips.
    answers = long_form(
        a={"F_e": "22.08 ksi"}, b={"F_e": "7.359 ksi"}, c={"P_n": "539 k"}, d={"P_n": "664 k"}
    )
    papers, _ = classes.graded(tmp_path, answers)
    rows = class_summary(list(papers.values())).blocks[-1].rows
    assert {name: times for (name,), _, (times,) in rows} == {
        **dict.fromkeys(names, "1"),
        "a neighbouring shape's properties": "2",
    }

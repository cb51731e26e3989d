"""Beams on any supports as homework: their givens, variants, and errors carried forward."""

import pytest

from calcreport import InputError
from calcreport.document import blocks
from calcreport.teaching.sheets import given_line, solution
from tests.helpers import write_project
from tests.teaching import classes
from tests.teaching.classes import asking, graded, long_form

BEAM = {"id": "1", "shape": "W18x50", "steel": "A992", "length": "26 ft", "Lb": "0 ft"}
BEAM |= {"supports": [{"at": "0 ft"}, {"at": "20 ft"}], "Lb_negative": "0 ft"}
PATTERNED = BEAM | {"loads": {"D": {"w": "1 kip/ft"}, "L": {"w": "2 kip/ft"}}}
OVERHANG = PATTERNED | {"pattern_live": False}
UNDER_FLOOR = BEAM | {"area": [{"load": "floor", "width": "10 ft"}], "pattern_live": False}
FLOOR = {"D": {"deck": "13 psf", "slab": "40 psf"}, "L": "80 psf", "reducible": False}
STATICS = ("w_u", "M_2", "R_1", "V_2_left", "M_ux")


@pytest.fixture(autouse=True)
def with_a_floor(monkeypatch):
    def write(folder, tables):
        return write_project(folder, tables=[*tables, ("[area_loads.floor]", FLOOR)])

    monkeypatch.setattr(classes, "write_project", write)


def by_hand(w=4.4, M_2=None, R_1=None):
    M_2 = M_2 or -w * 6**2 / 2
    R_1 = R_1 or w * 20 / 2 + M_2 / 20
    values = (w, M_2, R_1, w * 20 / 2 - M_2 / 20, R_1**2 / (2 * w))
    units = ("kip/ft", "kip-ft", "kip", "kip", "kip-ft")
    return {step: f"{v:.4g} {unit}" for step, v, unit in zip(STATICS, values, units, strict=True)}


def test_a_wrong_load_moment_or_reaction_costs_only_its_own_points(tmp_path):
    students = {"right": by_hand(), "load": by_hand(w=3), "moment": by_hand(M_2=-158.4)}
    students |= {"reaction": by_hand(R_1=44), "far": by_hand(R_1=30)}
    papers, _ = graded(tmp_path, long_form(**students), asking(*STATICS, problem=OVERHANG))
    assert {name: paper.total for name, paper in papers.items()} == dict.fromkeys(students, 8) | {
        "right": 10
    }


def test_a_wrong_line_load_is_carried_into_its_reaction_and_deflection(tmp_path):
    # R = w 26 (20 - 13)/20 = 9.1 w. A deflection is in proportion to its load.
    steps = ("w_D", "w_L", "R_1_D", "Delta_live")
    problem = asking(*steps, problem=UNDER_FLOOR | {"deflection": {"live": 360}})
    Delta = classes.problem_set(tmp_path, problem).problems[0].offers["Delta_live"].value / 2
    answers = dict(zip(steps, ("0.4 klf", "0.4 klf", "3.64 kip", f"{Delta:~}"), strict=True))
    papers, _ = graded(tmp_path, long_form(a=answers), problem)
    assert [mark.points for mark in papers["a"].marks] == [0, 0, 2, 2]


@pytest.mark.parametrize(
    ("answers", "keys"),
    [
        ({"gamma_D1": "1.2", "P_u": "220 kip"}, {}),
        ({"gamma_E1": "3", "P_u": "440 kip"}, {"overstrength": 2}),
    ],
)
def test_a_wrong_seismic_factor_is_carried(tmp_path, monkeypatch, answers, keys):
    monkeypatch.setattr(classes, "write_project", lambda *a, **k: write_project(*a, **k, S_DS=1))
    column = {"id": "1", "shape": "W14x109", "steel": "A992", "length": "12 ft", **keys}
    column["loads"] = {"D": {"P": "100 kip"}, "E1": {"P": "100 kip"}}
    papers, _ = graded(tmp_path, long_form(a=answers), asking(*answers, problem=column))
    assert [mark.points for mark in papers["a"].marks] == [0, 2]


def test_statics_is_asked_by_default_unless_the_span_is_simple(tmp_path):
    simple = {key: value for key, value in PATTERNED.items() if key != "supports"} | {"id": "2"}
    overhang, span = classes.problem_set(tmp_path, PATTERNED, simple).problems
    assert list(overhang.rubric)[:5] == ["w_u", "M_2", "R_1", "R_2", "M_ux"]
    assert not {"w_u", "R_1"} & span.rubric.keys()
    # With the span loaded and the overhang not, like the M_2 and R_2 beside it.
    assert overhang.offers["R_1"].value.m_as("kip") == pytest.approx(44 - 1.2 * 18 / 20)


def test_every_key_is_given_in_words(tmp_path):
    line = {"w": "1 klf", "w_end": "2 klf", "from": "3 ft", "to": "7 ft"}
    keys = {
        "supports": [{"at": "0 ft", "type": "fixed"}, {"at": "20 ft", "bearing": "4 in"}],
        "loads": {"D": {"lines": [line], "moments_y": [{"M": "5 kip-ft", "at": "8 ft"}]}},
        "deflection": {"live": "L/360", "total": "1 in", "wind": 240, "wind_factor": 0.6},
        "live_reduction": {"K_LL": 2},
        "braces_top": ["9 ft"],
        "braces_bottom": 1,
    }
    plain = {key: value for key, value in UNDER_FLOOR.items() if not key.startswith("Lb")}
    (problem,) = classes.problem_set(tmp_path, plain | keys).problems
    spans = given_line(problem).text[2:]
    text = " ".join("".join(getattr(span, "latex", span) for span in spans).split())
    for words in (
        "support 1: fixed at 0 ft; support 2: pinned at 20 ft, bearing over 4 in",
        "area load “floor” over a width of 10 ft",
        "“floor” is 13 psf (D, deck), 40 psf (D, slab), 80 psf (L), its live load may not be",
        "line load w (D) = 1 klf changing to 2 klf from 3 ft up to 7 ft",
        "clockwise moment M_{y} (D) = 5 kip-ft at 8 ft",
        "under live load, 1 in under total load, ",
        "240 under wind, with the wind load times 0.6",
        "top flange braced at 9 ft; bottom flange braced at mid-length, in each span",
        "do not pattern",
        "reduce the live load: K_{LL} = 2",
    ):
        assert words in text
    assert "53" not in text


def test_an_item_of_a_list_can_vary(tmp_path):
    vary = {
        "supports.2.at": {"from": "16 ft", "to": "19 ft", "step": "1 ft"},
        "area": {"1": {"width": ["7 ft"], "from": ["2 ft"]}},
    }
    homework = classes.problem_set(tmp_path, UNDER_FLOOR | {"vary": vary}, roster="roster.csv")
    versions = [homework.version_for(f"student-{n}")[0].placed.typed for n in range(4)]
    assert 1 < len({typed["supports.2.at"] for typed in versions} - {"20 ft"})
    assert {(t["area.1.width"], t["area.1.from"]) for t in versions} == {("7 ft", "2 ft")}


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"vary": {"supports.3.at": ["9 ft"]}}, "supports is a list of 2"),
        ({"carries": [{"member": "2", "at": "9 ft"}]}, 'key "carries": a problem is solved on its'),
    ],
)
def test_what_cannot_be_set_is_refused(tmp_path, keys, words):
    with pytest.raises(InputError, match=words):
        classes.problem_set(tmp_path, OVERHANG | keys)


def test_a_part_s_yield_stress_does_not_hide_the_member_s_in_the_solution(tmp_path):
    stiffeners = {"width": "3 in", "thickness": "3/8 in", "pair": True, "Fy": "36 ksi"}
    keys = {"stiffener_spacing": "3 ft", "stiffeners": stiffeners}
    (problem,) = classes.problem_set(tmp_path, OVERHANG | keys).problems
    taken, *_ = (block for block in solution(problem, True) if isinstance(block, blocks.Data))
    symbols = {value.partition(" = ")[0] for value in taken.values}
    assert taken.caption == "Take" and "F_{y}" in symbols
    assert not {"L", "L_{b}"} & symbols  # which the problem states

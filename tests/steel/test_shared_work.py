"""What one member leaves for the next must never be given to a member that differs."""

from math import sqrt

import pytest

from calcreport.inputs.loads import OwnCombinations
from calcreport.loads.combinations import combinations_for
from calcreport.loads.seismic import Seismic
from calcreport.steel.aisc360 import chapter_b, chapter_g
from calcreport.steel.calculation import check_member
from calcreport.steel.figures.canvas import Plot
from calcreport.steel.member_pad import MemberPad
from calcreport.working.measures.numbers import Computed, Tabulated
from calcreport.working.measures.systems import SYSTEMS
from calcreport.working.pads.derived import Shown
from calcreport.working.pads.printed import PrintedPad, quantity
from calcreport.working.running import runs
from tests.helpers import checked, job_of, steps_of

COLUMN = {"shape": "W14x90", "length": "14 ft", "Pu": "100 kip"}


def recorded(pad, function, names, b, t):
    value = pad.run(function, names, b=b, t=t)
    return value, [(s.name, s.latex, s.boxed, s.system) for s in pad.entries]


@pytest.mark.parametrize("units", [None, "SI"])
def test_a_kept_line_is_the_line_that_would_be_run(units):
    sizes = (12, 12.0, Tabulated("12.0"), Tabulated("12.00"), 12.345678, Computed(12.345678))
    widths = [*(quantity(b, "in") for b in sizes), quantity(1, "ft"), quantity(12, "ft")]
    namings = (None, {"b": "h"}, {"lamb": "x"}, {"lamb": Shown("x", boxed=True)})
    with runs.apart(runs.Host(system=SYSTEMS.get(units))):
        for b in widths * 2:
            for names in namings:
                call = chapter_b.plate_ratio, names, b, quantity(0.5, "in")
                assert recorded(MemberPad(), *call) == recorded(PrintedPad(), *call)


def test_each_steel_and_each_element_has_its_own_limit():
    for steel, F_y in (("A992", 50), ("A36", 36), ("A992", 50)):
        member = checked(**COLUMN, steel=steel)
        for element, factor in (("flange", 0.56), ("web", 1.49)):  # Table B4.1a
            limit = steps_of(member)[f"lambda_r_{element}"]
            assert limit == pytest.approx(factor * sqrt(29_000 / F_y))


def test_a_graders_hook_sees_kept_lines_and_leaves_no_trace():
    def carry(name, value):
        return 1.0 if name == "lambda_r_web" else value

    checked(**COLUMN)
    assert "A_e" in steps_of(check_member(job_of(**COLUMN), carry=carry))
    assert "A_e" not in steps_of(checked(**COLUMN))


def test_a_value_changed_in_place_is_not_handed_on():
    def area(pad):
        return pad.run(chapter_g.web_area, d=quantity(18, "in"), t_w=quantity(0.5, "in"))

    area(first := MemberPad()).ito("mm**2")
    first.entries[-1].value.ito("mm**2")
    assert area(second := MemberPad()).magnitude == second.entries[-1].value.magnitude == 9


def test_a_kept_line_takes_the_suffix_of_a_second_owner():
    pad = MemberPad()
    for owner in ("LRFD", "ASD"):
        with pad.owned_by(owner):
            pad.run(chapter_b.plate_ratio, b=quantity(6, "in"), t=quantity(1, "in"))
    assert [step.name for step in pad.entries] == ["lamb", "lamb_ASD"]


def test_kept_combinations_depend_on_every_argument():
    def labels(source="ASCE 7-22", methods=("LRFD",), cases="DS", seismic=Seismic()):  # noqa: B008
        found = combinations_for(source, methods, list(cases), seismic)
        texts = [each.label for each in found]
        found.clear()
        return texts

    assert "1.2D + S" in labels()
    assert "1.2D + S" in labels()
    assert "1.2D + 1.6S" in labels("ASCE 7-16")
    assert "D + 0.7S" in labels(methods=("ASD",))
    assert "1.2D + E" in labels(cases="DE")
    assert "1.2D + Ev + E" in labels(cases="DE", seismic=Seismic(S_DS=1.0))
    assert "1.2D + Ω₀E" in labels(cases="DE", seismic=Seismic(overstrength=2.0))
    for factor in (2.0, 3.0):
        own = OwnCombinations((("LRFD", ((("D", factor),),)),))
        assert labels(own, cases="D") == [f"{factor:g}D"]


def test_kept_axes_are_blank_and_their_own():
    usual = ((100, 80), 200, 50, "x", "y")
    others = ((120, 80), 300, 36, "u", "v")
    for n, other in enumerate(others):
        used = Plot.blank(*usual)
        used.dot((30, 30))
        used.label((30, 30), "here")
        used.say("A dot")
        for axes in (usual, (*usual[:n], other, *usual[n + 1 :])):
            assert Plot.blank(*axes).finished() == Plot(*axes).finished()


@pytest.mark.parametrize("axis", "xy")
def test_any_one_load_about_an_axis_bends_the_member(axis):
    mark, at = axis.strip("x"), {"at": "5 ft"}
    ends = (f"{kind}{axis}_{end}" for kind in ("M", "Mlt") for end in ("top", "bottom"))
    lists = {"points": at | {"P": "1 kip"}, "lines": {"w": "1 kip/ft"}}
    lists["moments"] = at | {"M": "1 kip*ft"}
    loads = dict.fromkeys(ends, "1 kip*ft") | {f"w{mark}": "1 kip/ft"}
    loads |= {key + (mark and "_y"): [item] for key, item in lists.items()}
    for key, load in loads.items():
        job = job_of(shape="W14x90", length="14 ft", amplify=False, loads={"D": {key: load}})
        (loading,) = job.demands(90)
        assert [about for about, beam in loading.first_order.items() if beam] == [axis], key

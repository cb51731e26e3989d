"""A member that goes slack where it would be compressed."""

import pytest
from pytest import approx

import calcreport
from tests.helpers import checked, steps_of, write_project

WIND = {"W": {"P": "-20 kip"}}
BRACE = {"steel": "A36", "length": "25 ft", "connection": {"U": 0.8}}
ANGLE = BRACE | {"shape": "L3x3x1/4", "connected_leg": "long"}
STRUT = {"shape": "W8x18", "length": "20 ft", "Cb": 1.0, "tension_only": True}
YIELDING = 0.9 * 36 * 1.44


def test_a_brace_under_reversing_wind_is_checked_in_tension():
    member = checked(**ANGLE, loads=WIND, tension_only=True)
    assert member.ratio["LRFD"] == approx(20 / YIELDING)
    assert set(member.strengths) == {"tension"}
    assert "under: − W." in member._repr_markdown_()


def test_a_refusal_suggests_the_key_only_where_there_is_tension():
    with pytest.raises(calcreport.InputError, match="add tension_only = true"):
        checked(**ANGLE, loads=WIND)
    with pytest.raises(calcreport.InputError) as refusal:
        checked(**BRACE, shape="L3x3x1/4", Pu="5 kip")
    assert "tension_only" not in str(refusal.value)


def test_a_selection_is_that_for_the_tension_alone():
    chosen = checked(**BRACE, select="L", loads=WIND, tension_only=True)
    assert chosen.shape == checked(**BRACE, select="L", Pu="-20 kip").shape


@pytest.mark.parametrize("keys", [{"Pu": "20 kip"}, {"loads": {"W1": {"P": "20 kip"}}}])
def test_one_that_is_never_in_tension_is_not_ok(keys):
    member = checked(**ANGLE, **keys, tension_only=True)
    assert (member.status, set(member.strengths)) == ("unloaded", {"tension"})
    assert any("nothing puts it in tension" in warning for warning in member.warnings)


@pytest.mark.parametrize(
    "keys",
    [
        {"Pu": "90 kip", "Mux": "30 kip-ft"},
        {"loads": {"W1": {"P": "90 kip", "w": "0.6 kip/ft"}, "W2": {"P": "-5 kip"}}},
        # Tension raises Cb, so the slack direction is the worse.
        {"loads": {"W": {"P": "-20 kip", "w": "0.6 kip/ft"}}},
    ],
)
def test_bending_is_still_checked_while_it_is_slack(keys):
    member = checked(**STRUT, **keys)
    alone = checked(**STRUT | {"tension_only": False}, Mux="30 kip-ft")
    assert member.status == "NG"
    assert member.ratio == approx(alone.ratio)


def test_a_slack_angle_still_bends():
    bent = ANGLE | {"Mux": "1 kip-ft", "Muy": "0.2 kip-ft"}
    assert checked(**bent, tension_only=True, Pu="5 kip").ratio == approx(checked(**bent).ratio)


def test_it_is_slack_by_its_second_order_force():
    """B2 is 1.25, which turns 5 kip of compression into tension."""
    loads = {"LRFD": {"P": "100 kip", "Plt": "-95 kip"}}
    story = {"P_story": "200 kip", "Pe_story": "1000 kip"}
    member = checked(**ANGLE, tension_only=True, loads=loads, story_x=story)
    assert steps_of(member)["T_u"] == approx(1.25 * 95 - 100)


def test_rows_of_a_force_table(tmp_path):
    table = "id,combination,P (kip)\nBR,1.2D+W,60\nBR,1.2D-W,-30\n"
    brace = ANGLE | {"id": "BR", "tension_only": True}
    project = write_project(tmp_path, brace, forces="f.csv", files={"f.csv": table})
    assert calcreport.check(project)["BR"].ratio["LRFD"] == approx(30 / YIELDING)


def test_it_has_no_default_and_no_largest_compression(tmp_path):
    tables = [("[defaults]", {"tension_only": True})]
    with pytest.raises(calcreport.InputError, match="it can have no default"):
        calcreport.check(write_project(tmp_path, ANGLE | {"id": "BR"}, tables=tables))
    with pytest.raises(calcreport.InputError, match='key "find"'):
        checked(**STRUT, find="service_load", percent_dead=40)


@pytest.mark.parametrize(("case", "reason"), [("W", "it goes slack"), ("D", "no such demand")])
def test_the_sheet_does_not_deny_a_compression_that_leaves_it_slack(case, reason):
    keys = {"shape": "L4x4x1/4", "steel": "A36", "length": "20 ft", "tension_only": True}
    scope = str(calcreport.member(**keys, loads={case: {"P": "-10 kip"}}).scope)
    assert scope.split("compression")[1].split("(")[1].startswith(reason)

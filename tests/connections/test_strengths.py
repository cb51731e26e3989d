"""Each expected value is worked by hand, or from Table 7-6 of the Manual."""

import pytest
from pytest import approx

from tests.connections.stated import COPE, R_V, angles, nominal, plate
from tests.helpers import ratios_of, steps_of


@pytest.mark.parametrize(
    ("keys", "e"),
    [
        ({"rows": 5}, 1.5),
        ({"rows": 6}, 3),
        ({"rows": 6, "hole_type": "short slots"}, 1.5),
        ({"rows": 4, "a": "3.5 in"}, 1.75),
    ],
)
def test_the_eccentricity_follows_table_10_9(keys, e):
    assert steps_of(plate(beam="W24x55", **keys))["e"] == e


def test_angles_are_eccentric_only_beyond_three_inches():
    wide = {"angle": "L6x4x3/8", "web_leg": "long", "rows": 8, "beam": "W30x90"}
    assert nominal(angles(**wide, a="3 in"))["bolt_shear"] == approx(16 * R_V)
    assert nominal(angles(**wide, a="4 in"))["bolt_shear"] == approx(6.64 * 2 * R_V, rel=2e-3)


def test_uplift_tears_the_web_toward_the_other_cope():
    """The bolts are 1.5 in under the top cope, and 1.2 in over the bottom one."""
    keys = {"rows": 4, "first_bolt": "3 in", "cope": COPE | {"bottom_depth": "2.5 in"}, "Ru": None}
    member = angles(**keys, loads={"D": {"R": "5 kip"}, "W": {"R": "-30 kip"}})
    found, in_web, at_end = nominal(member), 2.4 * 0.75 * 0.25 * 65, 1.2 * 0.84375 * 0.5 * 58
    for name, edge in (("", 1.5), ("_up", 1.2)):
        tearout = 1.2 * (edge - 13 / 32) * 0.25 * 65
        assert found[f"bolts{name}"] == approx(tearout + 2 * in_web + min(in_web, at_end))
        A_nv, A_nt = (9 + edge - 3.5 * 0.875) * 0.25, (2.25 - 0.75 - 0.4375) * 0.25
        assert found[f"web_block{name}"] == approx(0.6 * 65 * A_nv + 65 * A_nt)
    ratios, up, down = ratios_of(member), 30 - 0.9 * 5, 30 + 1.2 * 5
    assert ratios["Web block shear, in uplift"] == approx(up / 0.75 / found["web_block_up"])
    assert ratios["Web block shear"] == approx(down / 0.75 / found["web_block"])
    assert ratios["Angle shear rupture"] == approx(down / (0.75 * 0.6 * 58 * 8 * 0.5))


def test_the_compressed_edge_of_a_double_cope_changes_in_uplift():
    cope = {"length": "15.7 in", "depth": "1.57 in", "bottom_depth": "3.14 in"}
    member = angles(rows=2, cope=cope, Ru="-5 kip")
    slenderness, S = 15.7 * 10.99 / 0.25**2, 0.25 * 10.99**2 / 6
    for name, C_b in (("cope", 2.7), ("cope_up", 2.4)):
        M_n = 1.9 * 29_000 * C_b / slenderness * S
        assert nominal(member)[name] == approx(M_n / 16.2)


def test_a_top_cope_in_uplift_has_no_block_and_is_held_to_yield():
    member = angles(beam="W18x50", rows=3, cope=COPE | {"depth": "2 in"}, Ru="-30 kip")
    assert "web_block_up" not in member.strengths
    assert nominal(member)["cope_up"] == approx(50 * 23.4 / 4.5, rel=1e-3)
    assert "Web block shear" not in ratios_of(member)


def test_an_uncoped_end_takes_uplift_as_it_takes_gravity():
    assert plate(rows=3, Ru="-30 kip").ratio == plate(rows=3).ratio


def test_slip():
    assert nominal(angles(rows=3, slip_class="A"))["slip"] == approx(3 * 0.3 * 1.13 * 28 * 2)
    keys = {"rows": 3, "e": "3 in", "slip_class": "B", "bolt_grade": "A490"}
    R_n = 1.754 * 0.5 * 1.13 * 35
    assert plate(**keys).strengths["slip"].ASD == approx(R_n / 1.5, rel=1e-3)
    slotted = plate(**keys, hole_type="short slots")
    assert slotted.strengths["slip"].LRFD == approx(0.85 * R_n, rel=1e-3)


def test_a_slot_and_the_shorter_leg_weaken_the_block():
    shear = 0.6 * 36 * 7.25
    assert nominal(plate(rows=3, hole_type="short slots"))["plate_block"] == approx(
        (shear + 58 * (1.5 - 17 / 32)) * 0.25
    )
    assert nominal(angles(rows=3, gage="6.25 in"))["angle_block"] == approx(
        (shear + 58 * (1 - 7 / 16)) * 0.5
    )


def test_a_metric_bolt_has_its_own_tables():
    member = plate(rows=3, t="10 mm", bolt_diameter="20 mm", threads="X", units="SI")
    steps = steps_of(member)
    assert member.shape == "PL10X115X220"
    assert [steps[name] for name in ("l", "d_n", "w")] == approx([220, 24, 7])
    assert steps["r_v"] == approx(470 * 0.31416, rel=1e-4)


def test_a_shared_web_is_halved_or_is_a_condition():
    girder = {"shape": "W14x22", "face": "web"}  # 0.23 in thick
    keys = {"beam": "W16x50", "rows": 3, "Ru": "62 kip", "angle": "L4x3-1/2x3/8"}
    alone, shared = (angles(**keys, into=girder | {"beams": n}) for n in (1, 2))
    R_n = 3 * 2.4 * 0.75 * 0.23 * 65
    assert nominal(shared)["support_bolts"] == approx(R_n)
    assert (alone.status, alone.conditions, shared.status) == ("OK", (), "NG")
    (condition,) = angles(**keys, into=girder).conditions
    assert f"the ratio is {62 / 0.75 / R_n:.3f}. Give into.beams." in condition
    welded = plate(rows=3, into=girder | {"beams": 2})
    assert nominal(welded)["support_rupture"] == approx(0.6 * 65 * 0.23 * 8.5)


def test_a_smaller_eccentricity_is_a_condition_where_the_manual_s_would_fail():
    assert not plate(rows=3, e="0 in").conditions
    assert "Table 10-9" in plate(rows=2, e="0 in", Ru="24 kip").conditions[0]


def test_the_support_is_named_if_it_is_not_checked():
    assert "the supporting member's side" in "".join(map(str, angles().scope[0]))


@pytest.mark.parametrize(
    ("kind", "keys", "rule"),
    [
        (plate, {"s": "1.875 in"}, "Bolt spacing"),
        (plate, {"s": "6.125 in", "rows": 2}, "Bolt spacing"),
        (plate, {"lev": "15/16 in"}, "Vertical edge distance"),
        (plate, {"leh": "3.125 in"}, "Horizontal edge distance"),
        (plate, {"weld": "1/8 in"}, "Weld size"),
        (plate, {"cope": COPE, "first_bolt": "2.375 in"}, "Bolt to the top cope"),
        (angles, {"a": "1.375 in"}, "Bolts to the beam's end"),
        (angles, {"gage": "6.5 in"}, "Edge distance at the support"),
        (angles, {"gage": "6.125 in", "hole_type": "short slots"}, "Edge distance at the support"),
        (
            angles,
            {"into": {"shape": "W8x24", "face": "flange"}},
            "Bolts to the edge of the support",
        ),
    ],
)
def test_a_broken_rule_is_ng(kind, keys, rule):
    member = kind(**{"rows": 3, "Ru": "5 kip"} | keys)
    assert [check.label for check in member.checks if not check.passed] == [rule]


def test_each_limit_itself_is_met():
    keys = {"s": "2 in", "lev": "1 in", "a": "3.5 in", "t": "7/16 in", "beam": "W18x71"}
    assert plate(rows=5, **keys).status == "OK"


def test_the_fewest_bolts_are_chosen():
    """Plate rupture is 24.5 kip with two bolts, 38.3 with three, and 52.2 with four."""
    assert [steps_of(plate(Ru=f"{R} kip"))["n"] for R in (38, 39)] == [3, 4]
    assert steps_of(plate(Ru="5 kip"))["n"] == 3  # two are under half of the web
    assert "half the web" in plate(Ru="5 kip", rows=2).warnings[0]
    too_much = plate(Ru="70 kip")
    assert (too_much.status, steps_of(too_much)["n"]) == ("NG", 4)


def test_no_more_bolts_are_chosen_than_the_plate_s_thickness_allows():
    assert steps_of(plate(beam="W30x90", t="3/8 in", Ru="120 kip"))["n"] == 5


def test_with_no_load_there_are_strengths_and_no_verdict():
    member = plate(rows=3, Ru=None)
    assert member.status == "unloaded"
    assert nominal(member)["plate_yielding"] == approx(0.6 * 36 * 8.5 * 0.25)


def test_a_coped_beam_on_too_shallow_a_web_is_a_condition():
    """The plate is 8.5 in long. W8x31 has 7.13 in between its flanges, and W10x33 has 8.86 in."""
    shallow, deep = ({"shape": name, "face": "web", "beams": 1} for name in ("W8x31", "W10x33"))
    (condition,) = plate(rows=3, cope=COPE, into=shallow).conditions
    assert "W8X31 is a column" in condition
    assert not plate(rows=3, cope=COPE, into=deep).conditions
    assert not plate(rows=3, into=shallow).conditions


def test_a_metric_bolt_may_be_named():
    assert nominal(plate(bolt_diameter="M20")) == nominal(plate(bolt_diameter="20 mm"))

"""Changing any key of a member changes a result, or is reported."""

import copy
import random

import pytest

from calcreport.base.errors import CalcreportError
from calcreport.inputs.members import SteelMember
from calcreport.working.record.entries import walk
from tests.helpers import checked
from tests.steel.random_members import random_member

LENGTHS = ["3 ft", "0.2 ft", "70 ft"]
FACTORS = [0.9, 0.05, 9]
FRAME = {"sway": True, "top": 2, "bottom": "fixed"}
STORY = {"P_story": "900 kip", "Pe_story": "9000 kip"}
# For each key that a member may have or lack: a first value, and others.
VALUES = {
    **{f"{key}{axis}": v for key, v in (("Lc", LENGTHS), ("K", FACTORS)) for axis in "xyz"},
    **dict.fromkeys(("Lb", "Lb_negative", "Lv", "stiffener_spacing"), LENGTHS),
    **dict.fromkeys(("connector_spacing", "max_depth"), LENGTHS),
    **dict.fromkeys(("K1x", "K1y"), FACTORS),
    **{key: [0.9, 0.2, 0.99] for key in ("Cmx", "Cmy", "target_ratio")},
    **{
        f"ends_{axis}": [
            "fixed-pinned",
            "pinned-pinned",
            "fixed-fixed",
            "pinned-fixed",
            "fixed-free",
        ]
        for axis in "xy"
    },
    **{f"frame_{axis}": [FRAME, FRAME | {"top": 90}] for axis in "xy"},
    **{f"braces_{axis}": [2, 1, 7] for axis in "xy"},
    **{f"story_{axis}": [STORY, STORY | {"P_story": "2000 kip"}] for axis in "xy"},
    **{key: [True, False] for key in ("braces_stop_twist", "amplify", "self_weight", "closed")},
    "flange_restrained": [True, False],
    "tension_field": [True, False],
    "end_panel": LENGTHS,
    "stiffeners": [{"width": w, "thickness": "0.5 in", "pair": True} for w in ("4 in", "1 in")],
    "end_stiffener": [{"width": w, "thickness": "0.5 in"} for w in ("4 in", "1 in")],
    "flange_holes": [{"count": 2, "diameter": d} for d in ("0.5 in", "0.7 in")],
    **{f"brace_offset_{axis}": ["flange", "2 in", "30 in"] for axis in "xy"},
    **{key: ["1 kip", "900 kip"] for key in ("Pu", "Pa", "Vu", "Va", "Vuy", "Vay")},
    **{key: ["1 kip-ft", "900 kip-ft"] for key in ("Mux", "Max", "Muy", "May")},
    **{key: ["A", "B"] for key in ("label", "story")},
    "Cb": [1.1, 1.01, 3],
    "overstrength": [2, 3],
    **{f"braces_{flange}": [2, 1, 7] for flange in ("top", "bottom")},
    "pattern_live": [True, False],
    "camber": ["0.001 in", "9 in"],
    "live_reduction": [{"K_LL": 2}, {"K_LL": 4}],
    "percent_dead": [30, 80],
    "combinations": ["ASCE 7-16", {m: ["2D + 2L + 2S + 2W + 2E"] for m in ("LRFD", "ASD")}],
    "stability": ["direct analysis", "effective length"],
    "deflection": [{"total": 240}, {"total": 900}],
    "connection": [{"U": 0.8}, {"U": 0.3}],
    "connectors": ["welded", "snug-tight"],
    "connected_leg": ["long", "short", "both"],
    "truss": ["planar", "space"],
    **{key: ["tension", "compression"] for key in ("stem", "toe_x", "toe_y")},
    "vertical_leg": ["long", "short"],
    "restrained_at_peak": [True, False],
    "relief": ["elastic", "whole"],
    "eccentricity": [{"outside": "0.2 in"}, {"outside": "2 in"}],
    "load_offset": ["1 in", "9 in"],
    "interaction": ["H2", "H1"],
}
OTHER_FLANGE_BRACED = {"braces_top": {"Lb_negative": "0 ft"}, "braces_bottom": {"Lb": "0 ft"}}
DESCRIBING = {"id", "working", "description", "group", "division"}
OF_EVERY_MEMBER = {"shape", "select", "plates", "parts", "steel", "Fy", "Fu", "length", "method"}
OF_EVERY_MEMBER |= {"bar"}
ASKING = {
    "loads",
    "area",
    "carries",
    "checks",
    "cross_checks",
    "find",
    "Tu",
    "Ta",
    "supports",
    "tension_only",
    "axial_only",
}


def outcome(keys):
    """The results, the keys reported and the verdict's numbers; or None if it is refused."""
    try:
        member = checked({"figures": False}, **keys)
    except CalcreportError:
        return None
    steps = [(step.name, step.captured, step.slots) for step in member.steps]
    tables = [entry.rows for entry in walk(member.entries) if hasattr(entry, "rows")]
    verdict = member.status, member.ratio, member.strengths
    return (steps, tables, member.checks), {unused.key for unused in member.unused}, verdict


def outcomes(member, key):
    return filter(None, (outcome(member | {key: value}) for value in VALUES[key]))


def changes_a_result(member, key):
    found = outcomes(member, key)
    first = next(found)
    return any(other[0] != first[0] for other in found)


def slender(member, key):
    """A key is used though it does not control: B1 may be under 1, or a middle stretch longest."""
    if key in OTHER_FLANGE_BRACED:
        return member | OTHER_FLANGE_BRACED[key] | {"amplify": False, "length": "40 ft"}
    return member | {"length": "40 ft"} | ({"braces_y": ["30 ft"]} if "braces_y" in member else {})


def test_the_property_covers_every_key():
    assert set(SteelMember.model_fields) == {*VALUES, *DESCRIBING, *OF_EVERY_MEMBER, *ASKING}


@pytest.mark.parametrize("key", VALUES)
def test_a_key_changes_a_result_or_is_reported(key):
    tried = 0
    for seed in random.Random(key).sample(range(10_000), 40):
        member = random_member(seed)
        if (first := outcome(member | {key: VALUES[key][0]})) is None:
            continue
        if key in first[1]:
            assert all(other[2] == first[2] for other in outcomes(member, key)), seed
        else:
            assert changes_a_result(member, key) or changes_a_result(slender(member, key), key), (
                seed
            )
        if (tried := tried + 1) == 4:
            return
    pytest.fail("too few members took this key")


@pytest.mark.parametrize("seed", range(12))
def test_every_load_changes_a_result(seed):
    member = next(
        keys
        for keys in map(random_member, range(100 * seed, 100 * seed + 100))
        if any(keys.get("loads", {}).values()) and outcome(keys)
    )
    first = outcome(member)
    for name, case in member["loads"].items():
        for key in case.keys() - {"points"}:
            changed = copy.deepcopy(member)
            changed["loads"][name][key] = f"-7.7 {case[key].split()[1]}"
            assert outcome(changed) != first, (name, key)


COLUMN = {"shape": "W10x49", "length": "14 ft", "Pu": "300 kip"}
BEAM = {"shape": "W18x50", "length": "30 ft", "Lb": "0 ft", "loads": {"D": {"w": "1 kip/ft"}}}
TUBE = {"shape": "HSS6x6x1/4", "steel": "A500 C", "Pu": "-50 kip"}
SLOT = {"case": 5, "length": "9 in", "gusset": "0.5 in"}


@pytest.mark.parametrize(
    ("member", "keys", "reported"),
    [
        (COLUMN, {"Lb": "7 ft", "Cb": 1.3, "Kx": 0.8, "Lcz": "5 ft"}, ["Lb", "Cb"]),
        (COLUMN, {"Pa": "200 kip", "Cmx": 0.8, "story_x": STORY}, ["Pa", "Cmx"]),
        (COLUMN, {"loads": {"ASD": {"P": "200 kip"}}}, ["loads.ASD"]),
        (COLUMN, {"self_weight": False, "Cb": 1.0, "amplify": False}, []),
        (BEAM, {"Lcy": "10 ft", "frame_x": FRAME}, ["Lcy", "frame_x"]),
        (BEAM, {"deflection": {"live": 360, "total": 240}}, ["deflection.live"]),
        (TUBE, {"connection": {"case": 1}}, []),
        (TUBE, {"connection": SLOT | {"gusset_side": "short"}}, ["connection.gusset_side"]),
        (COLUMN | {"shape": None, "select": "W10"}, {"target_ratio": 0.9, "max_depth": "1 ft"}, []),
    ],
)
def test_the_note_names_the_key(member, keys, reported):
    found = checked(**member, **keys)
    assert [unused.key for unused in found.unused] == reported
    assert [w.split()[0] for w in found.to_dict()["warnings"] if "not used" in w] == reported

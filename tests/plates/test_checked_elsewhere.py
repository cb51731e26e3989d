"""The keys that say where a plate's anchorage is checked, and the tables that it stays out of."""

import pytest
from pytest import approx

import calcreport
from calcreport.project.reading import read_project
from calcreport.project.running import calculate
from tests.helpers import steps_of, write_project

PLATE = {"id": "P", "N": "22 in", "B": "20 in", "steel": "A36", "fc": "4 ksi"}
BASE = PLATE | {"type": "base_plate", "column": "W12x96", "rods": {"diameter": "1 in"}}
LIFTED = BASE | {"Pu": "-40 kip"}
CALCS = """
from calcreport import calc, sheet

@calc
def pullout(T, N_p):
    sheet.check("Pullout", T, N_p, "LRFD")

@calc
def doubled(T, N_p):
    T_2 = 2 * T + N_p
    return T_2
"""


def anchor(N_p, calc="pullout"):
    return {"id": "A", "calc": f"calcs:{calc}", "inputs": {"T": {"from": "P.T_anchor"}, "N_p": N_p}}


def project(folder, *members, **settings):
    return write_project(folder, *members, files={"calcs.py": CALCS}, strict=True, **settings)


def test_words_settle_only_what_their_key_is_for(tmp_path):
    keys = LIFTED | {"Vu": "5 kip", "anchorage": "Report 12"}
    (condition,) = calcreport.check(project(tmp_path, keys))["P"].conditions
    assert "Give shear_transfer" in condition
    result = calcreport.check(project(tmp_path, keys | {"shear_transfer": "Drawing S-501"}))
    assert result.passed
    assert "see Report 12" in str(result["P"].scope) and "S-501" in str(result["P"].scope)


def test_a_beams_uplift_is_settled_too(tmp_path):
    keys = PLATE | {"type": "bearing_plate", "beam": "W18x50", "anchorage": "Report 12"}
    keys |= {"loads": {"D": {"R": "5 kip"}, "W": {"R": "-9 kip"}}}
    assert calcreport.check(project(tmp_path, keys)).passed


@pytest.mark.parametrize("only", [(), ("P",)])
@pytest.mark.parametrize(
    ("calc", "fault"),
    [(anchor("11 kip"), ""), (anchor("9 kip"), "is NG"), (anchor("9 kip", "doubled"), "nothing")],
)
def test_a_calc_settles_it_only_by_passing(tmp_path, calc, fault, only):
    read = read_project(project(tmp_path, LIFTED | {"anchorage": "A"}, calc))
    result = calculate(read, only=only)
    assert result.passed == (not fault)
    assert [fault in text for text in result["P"].conditions] == ([True] if fault else [])


def test_the_tension_to_anchor_is_the_worst_of_all_combinations():
    loads = {"D": {"P": "20 kip"}, "W1": {"P": "-58 kip"}, "W2": {"Mx": "400 kip-in"}}
    keys = {key: value for key, value in BASE.items() if key != "id"}
    steps = steps_of(calcreport.member(**keys, loads=loads, method="both"))
    assert steps["T_rod"] < 9  # in the combination that is worst for the thickness
    assert (steps["T_anchor"], steps["T_anchor_ASD"]) == approx((40 / 4, 0.6 * 38 / 4))


@pytest.mark.parametrize(
    ("place", "fault"), [("A2", 'no member "A2"'), ("a", 'no member "a"'), ("P", "does not check")]
)
def test_a_name_that_is_not_a_calcs_is_refused(tmp_path, place, fault):
    with pytest.raises(calcreport.InputError, match=f'"anchorage": .*{fault}'):
        calcreport.check(project(tmp_path, LIFTED | {"anchorage": place}, anchor("11 kip")))


def test_a_default_that_a_plate_does_not_take_is_said(tmp_path):
    keys = BASE | {"loads": {"D": {"P": "100 kip"}}}
    defaults = [("[defaults]", {"method": "ASD", "combinations": ["2D"]})]
    result = calcreport.check(project(tmp_path, keys, tables=defaults))["P"]
    assert [each.key for each in result.unused] == ["[defaults] method", "[defaults] combinations"]
    with pytest.raises(calcreport.InputError, match='"fc": plates and connections take nothing'):
        calcreport.check(project(tmp_path, keys, tables=[("[defaults]", {"fc": "4 ksi"})]))


def test_a_plate_in_a_schedule_is_refused_by_name(tmp_path):
    files = {"s.csv": "id,type,shape,steel,length\nP,base_plate,W12x96,A992,10 ft\n"}
    with pytest.raises(calcreport.InputError, match="a base_plate cannot be a row of a schedule"):
        calcreport.check(write_project(tmp_path, files=files, schedule="s.csv"))

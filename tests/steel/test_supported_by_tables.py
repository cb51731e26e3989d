"""What plates and connections make of a member's typed or imported forces."""

import pytest
from pytest import approx

import calcreport
from tests.helpers import steps_of, write_project

BEAM = {"id": "1", "shape": "W18x50", "steel": "A992", "length": "20 ft", "Lb": "0 ft"}
BEAM |= {"Lb_negative": "5 ft"}
COLUMN = {"id": "1", "shape": "W10x49", "steel": "A992", "length": "12 ft"}
UNDER = {"id": "P", "under": "1", "steel": "A36"}
TAB = UNDER | {"type": "single_plate", "t": "1/4 in"}
SEAT = UNDER | {"type": "bearing_plate", "N": "8 in", "B": "8 in", "fc": "3 ksi"}
BASE = UNDER | {"type": "base_plate", "N": "16 in", "B": "16 in", "fc": "4 ksi"}
STATIONS = "combination,station,Mx (kip-ft),V (kip)"
ENVELOPE = "combination,station,envelope,Mx (kip-ft),V (kip)"
STAAD = "Beam,L/C,Node,Fx kip,Fy kip,Fz kip,Mx kip-ft,My kip-ft,Mz kip-ft"
MAPPED = "combination,station,MY (kip-ft),V (kip)"
OF_A_COLUMN = "combination,station (ft),P (kip),Mx (kip-ft),V (kip)"
GRAVITY = "U1,0 ft,0,30;U1,10 ft,150,0;U1,20 ft,0,-30"


def under(folder, member, support, header="", rows=""):
    settings = {}
    if header:
        lines = [f"1,{row}" for row in rows.split(";")]
        table = "\n".join([header if header == STAAD else f"id,{header}", *lines])
        settings = {"files": {"f.csv": f"{table}\n"}, "forces": "f.csv"}
    if header == MAPPED:
        settings["forces_columns"] = {"MY (kip-ft)": "Mx (kip-ft)"}
        settings["forces_combinations"] = ["U*"]
    return calcreport.check(write_project(folder, member, support, **settings))["P"]


def ends(first, middle, last, M=0, V=30):
    return f"U1,{first},{M},{V};U1,{middle},150,0;U1,{last},{M},{-V}"


def staad(V_1, V_2, M=0, name="1.2D+1.6L"):
    return f"{name},1,0,{V_1},0,0,0,{M};{name},2,0,{V_2},0,0,0,{-M}"


def envelope(*bounds):
    places = [f"ENV,{x} ft,{bound}" for x in (0, 10, 20) for bound in ("Max", "Min")]
    return ";".join(f"{place},{M},{V}" for place, (M, V) in zip(places, bounds, strict=True))


@pytest.mark.parametrize(
    ("header", "rows"),
    [
        (STATIONS, GRAVITY),
        (STATIONS, ends("0.5 ft", "10 ft", "19.5 ft", M=-0.01, V=-30)),
        (STATIONS, ends(0, 0.5, 1)),
        (STATIONS, "U1,0 ft,0,30;U1,10 ft,150,0;U1,20 ft,0,30"),
        (STATIONS, "U1,0,0,30;U1,10,150,0"),
        (STATIONS, "U1,0 ft,0,30;U1,10 ft,250,20"),
        (STATIONS, "U1,midspan,150,;U1,end,,30"),
        ("combination,Mx (kip-ft),V (kip)", "U1,150,-30"),
        ("combination,V (kip)", "U1,30"),
        (ENVELOPE, envelope((0, -10), (0, -30), (150, 2), (50, -2), (0, 30), (0, 10))),
        (STAAD, staad(30, 30, M=0.01)),
        (MAPPED, "U1,0 ft,0,30;U1,10 ft,-150,0;U1,20 ft,0,-30"),
    ],
)
def test_a_simple_span_under_gravity_is_a_plain_ok(tmp_path, header, rows):
    seat = under(tmp_path, BEAM, SEAT, header, rows)
    assert (seat.status, seat.conditions, steps_of(seat)["R_u"]) == ("OK", (), approx(30))


@pytest.mark.parametrize(
    ("header", "rows", "words"),
    [
        (STATIONS, ends(0, 10, 20, M=-200), "has one at an end"),
        (STATIONS, ends("0%", "50%", "100%", M=40), "has one at an end"),
        (STATIONS, ends("I-End", "Middle", "J-End", M=40), "has one at an end"),
        (MAPPED, ends("0 ft", "10 ft", "20 ft", M=200), "has one at an end"),
        (STAAD, staad(30, 30, M=200), "has one at an end"),
        (ENVELOPE, envelope((0, 9), (-90, 30), (99, 0), (9, 0), (0, -9), (0, -30)), "at an end"),
        (STATIONS, ends("A", "B", "C", M=-200), "may hog"),
        (STATIONS, "U1,end,0,30;U1,B,-200,20", "may hog"),
        (STATIONS, "U1,midspan,150,20", "not at an end"),
        (STATIONS, "U1,midspan,240,;U2,end,,10", "too small for its moment"),
        (f"{STATIONS},My (kip-ft)", "U1,midspan,150,,20;U1,end,,30,", "about y"),
        (f"{STATIONS},T (kip-ft)", "U1,midspan,150,,5;U1,end,,30,5", "the torque"),
    ],
)
def test_an_end_that_may_not_be_simple_is_a_condition(tmp_path, header, rows, words):
    (condition,) = under(tmp_path, BEAM, TAB, header, rows).conditions
    assert words in condition


@pytest.mark.parametrize("support", [TAB, SEAT])
@pytest.mark.parametrize(("M", "count"), [(150, 0), (-150, 1)])
def test_a_typed_moment_that_hogs_is_a_condition(tmp_path, support, M, count):
    beam = BEAM | {"Mux": f"{M} kip-ft", "Vu": "30 kip"}
    assert len(under(tmp_path, beam, support).conditions) == count


@pytest.mark.parametrize(
    ("header", "rows", "words"),
    [
        (STATIONS, f"{GRAVITY};U2,0 ft,0,-8;U2,10 ft,-40,0;U2,20 ft,0,8", "for 8 kip"),
        (STATIONS, "U1,end,,30;U1,mid,150,;U2,end,,8;U2,mid,-40,", "for 8 kip"),
        (STAAD, f"{staad(30, 30)};{staad(-8, -8, name='0.9D+W')}", "for 8 kip"),
        (STATIONS, f"{GRAVITY};U2,0 ft,0,8;U2,10 ft,-9,0;U2,20 ft,0,-8", "as much as 8 kip"),
        (STAAD, staad(30, -8), "as much as 30 kip"),
        (STATIONS, "U1,0 ft,0,-8;U1,10 ft,60,15;U1,20 ft,0,-30", "as much as 30 kip"),
        (ENVELOPE, envelope((0, 8), (0, -30), (150, 0), (-40, 0), (0, 30), (0, -8)), "as much as"),
        (MAPPED, f"{GRAVITY};U2,0 ft,0,-8;U2,10 ft,-40,0;U2,20 ft,0,8", "as much as 30 kip"),
        ("combination,V (kip)", "1.2D+1.6L,30;0.9D+W,8", "as much as 8 kip"),
    ],
)
def test_a_beam_that_lifts_or_may_lift_must_be_held_down(tmp_path, header, rows, words):
    seat = under(tmp_path, BEAM, SEAT, header, rows)
    (condition,) = seat.conditions
    assert "held down" in condition and words in condition
    assert steps_of(seat)["R_u"] == approx(30)


def test_a_connection_is_checked_for_a_table_s_uplift(tmp_path):
    """Its bottom bolt is 1 in from the cope, so the web tears out sooner upward than downward."""
    tab = TAB | {"t": "3/8 in", "rows": 3, "first_bolt": "6 in"}
    tab["cope"] = {"length": "4 in", "depth": "2 in", "bottom_depth": "5 in"}
    given = {key: value for key, value in tab.items() if key != "under"} | {"beam": "W18x50"}
    down, up = (calcreport.member(**given, Ru=f"{R} kip").ratio["LRFD"] for R in (1, -1))
    V = 2 / (down + up)
    assert down * V < 1 < up * V

    def checked(header, rows):
        return under(tmp_path, BEAM, tab, header, rows)

    pressed = checked(STATIONS, ends("0 ft", "10 ft", "20 ft", V=V))
    assert (pressed.status, pressed.conditions) == ("OK", ())
    lifted = checked(STATIONS, ends("0 ft", "10 ft", "20 ft", V=V).replace(",150,", ",-150,"))
    assert (lifted.status, steps_of(lifted)["U_u"]) == ("NG", approx(V))
    either = checked(ENVELOPE, envelope((0, V), (0, -V), (150, 0), (-150, 0), (0, V), (0, -V)))
    assert "is not lifted" in either.conditions[0]


def test_a_bearing_plate_refuses_an_end_moment_but_serves_the_other_end(tmp_path):
    beam = BEAM | {"loads": {"D": {"w": "1 kip/ft", "Mx_bottom": "-100 kip-ft"}}}
    with pytest.raises(calcreport.InputError, match='the moment at the end of "1" needs'):
        under(tmp_path, beam, SEAT)
    assert steps_of(under(tmp_path, beam, SEAT | {"support": 2}))["R_u"] == approx(1.4 * 5)


def test_end_moments_about_y_are_a_condition(tmp_path):
    loads = {"D": {"w": "1 kip/ft", "My_bottom": "9 kip-ft", "My_top": "9 kip-ft"}}
    assert "about y" in under(tmp_path, BEAM | {"loads": loads}, TAB).conditions[0]


@pytest.mark.parametrize(
    ("name", "count"), [("1.2D+1.0E", 1), ("1.2D+Ev+Eh", 1), ("U5 EQX", 1), ("1.2D+1.0W", 0)]
)
def test_friction_is_not_counted_in_a_combination_named_for_earthquake(tmp_path, name, count):
    conditions = under(tmp_path, COLUMN, BASE, OF_A_COLUMN, f"{name},0,200,0,20").conditions
    assert ["earthquake" in text for text in conditions] == [True] * count


def test_a_combination_with_no_row_at_the_base_still_counts(tmp_path):
    rows = "U1,0,100,0,0;U1,12,99,0,0;U2,6,300,0,0"
    assert steps_of(under(tmp_path, COLUMN, BASE, OF_A_COLUMN, rows))["P_u"] == approx(300)


@pytest.mark.parametrize(("P", "words"), [(300, "more compression"), (-30, "more tension")])
def test_more_force_at_the_last_station_suggests_that_it_is_the_base(tmp_path, P, words):
    plate = under(tmp_path, COLUMN, BASE, OF_A_COLUMN, f"U1,0,100,0,0;U1,12,{P},0,0")
    assert words in plate.conditions[0]


def test_a_heavy_column_s_trace_of_uplift_reaches_its_rods(tmp_path):
    column = COLUMN | {"shape": "W14x311"}
    base = BASE | {"N": "26 in", "B": "24 in", "rods": {"diameter": "1.25 in"}}
    assert steps_of(under(tmp_path, column, base, OF_A_COLUMN, "U1,0,-17,100,0"))["P_u"] == -17


@pytest.mark.parametrize(("P", "count"), [(-17, 1), (-1.5, 0)])
def test_a_heavy_beam_s_trace_may_not_be_one_for_its_end(tmp_path, P, count):
    rows = f"U1,end,0,12,{P};U1,mid,60,0,{P}"
    tab = under(tmp_path, BEAM | {"shape": "W36x302"}, TAB, f"{STATIONS},P (kip)", rows)
    assert ["acts along" in text for text in tab.conditions] == [True] * count


def test_half_an_envelope_is_a_condition(tmp_path):
    plate = under(tmp_path, COLUMN, BASE, "combination,envelope,P (kip)", "ENV,Max,200")
    assert "the Min rows" in plate.conditions[0]


def test_a_fixed_base_with_a_typed_shear_needs_its_moment(tmp_path):
    column = COLUMN | {"ends_x": "fixed-pinned", "Pu": "50 kip", "Vu": "5 kip"}
    assert "Give its Mux" in under(tmp_path, column, BASE).conditions[0]
    assert not under(tmp_path, column | {"Mux": "0 kip-ft"}, BASE).conditions


@pytest.mark.parametrize("support", [TAB | {"rows": 3}, SEAT | {"t": "0.625 in"}])
@pytest.mark.parametrize(("V", "count"), [(33, 1), (20, 0)])
def test_service_loads_under_lrfd_are_a_condition_if_asd_would_fail(tmp_path, support, V, count):
    """The tab ruptures at 38.3 kip, and the seat bends at 44.2; by ASD, at 25.5 and 29.4."""
    found = under(tmp_path, BEAM, support, STATIONS, f"D+L,end,0,{V};D+L,mid,90,0")
    assert ["factored for LRFD" in text for text in found.conditions] == [True] * count


@pytest.mark.parametrize(("M", "count"), [(3, 0), (60, 1)])
def test_a_base_moment_that_axial_only_drops_is_a_condition_if_it_fails(tmp_path, M, count):
    column, base = COLUMN | {"axial_only": True}, BASE | {"t": "1 in"}
    plate = under(tmp_path, column, base, OF_A_COLUMN, f"U1,0,100,{M},2")
    assert plate.status == "OK"
    assert ["axial_only" in text for text in plate.conditions] == [True] * count


@pytest.mark.parametrize(
    ("keys", "remedy"),
    [
        ({"beam_steel": "A1085"}, '"beam_steel": .* 350W[.]$'),
        ({"steel": "A1085"}, '"steel": .*, or give Fy[.]$'),
    ],
)
def test_a_wrong_grade_offers_only_the_keys_that_there_are(keys, remedy):
    seat = {key: value for key, value in SEAT.items() if key != "under"}
    with pytest.raises(calcreport.InputError, match=remedy):
        calcreport.member(**seat | keys, beam="W18x50", Ru="30 kip")


@pytest.mark.parametrize(("T", "count"), [(0.6, 0), (0.7, 1)])
def test_a_torque_within_a_quarter_inch_of_the_reaction_is_neglected(tmp_path, T, count):
    rows = f"U1,midspan,150,,{T};U1,end,,30,{T}"
    assert len(under(tmp_path, BEAM, TAB, f"{STATIONS},T (kip-ft)", rows).conditions) == count


@pytest.mark.parametrize(("P", "count"), [(200, 0), (10, 1)])
def test_a_column_s_torque_is_measured_against_its_own_row(tmp_path, P, count):
    rows = f"U1,300,0.5;U2,{P},0.5"
    plate = under(tmp_path, COLUMN, BASE, "combination,P (kip),T (kip-ft)", rows)
    assert ["torque" in text for text in plate.conditions] == [True] * count


@pytest.mark.parametrize(("P", "V", "count"), [(200, 1.5, 0), (100, 1.5, 1), (400, 3, 1)])
def test_a_gravity_column_s_stray_shear_is_not_seismic(tmp_path, P, V, count):
    plate = under(tmp_path, COLUMN, BASE, OF_A_COLUMN, f"1.2D+1.0E,0,{P},0,{V}")
    assert ["earthquake" in text for text in plate.conditions] == [True] * count


def test_axial_only_does_not_ask_which_end_is_the_base_if_either_passes(tmp_path):
    rows = "U1,0,200,0,0.3;U1,12,199,3,0.3"
    column, base = COLUMN | {"axial_only": True}, BASE | {"t": "1 in"}
    assert not under(tmp_path, column, base, OF_A_COLUMN, rows).conditions
    worse = under(tmp_path, column, base, OF_A_COLUMN, rows.replace(",3,", ",90,"))
    assert "support = 1" in worse.conditions[0]


def test_a_heavy_column_s_trace_of_moment_is_a_condition_if_it_fails_the_plate(tmp_path):
    column, base = COLUMN | {"shape": "W14x398"}, BASE | {"N": "30 in", "B": "22 in"}
    f_p, m = 60 / (22 * (30 - 2 * 14 * 12 / 60)), (30 - 0.95 * 18.3) / 2
    ratio = 2 * f_p * m**2 / (0.9 * 36 * 0.5**2)
    (condition,) = under(tmp_path, column, base, OF_A_COLUMN, "U1,0,60,14,0").conditions
    assert f"traces for 1; with them, the ratio is {ratio:.3f}" in condition
    assert not under(
        tmp_path, column, base | {"t": "5/8 in"}, OF_A_COLUMN, "U1,0,60,14,0"
    ).conditions


def test_noise_about_y_does_not_trouble_a_plate_in_uplift(tmp_path):
    base = BASE | {"rods": {"diameter": "1 in"}, "anchorage": "Drawing S-1"}
    rows = "U1,200,0.02;U2,-20,0.02"
    assert not under(tmp_path, COLUMN, base, "combination,P (kip),My (kip-ft)", rows).conditions


@pytest.mark.parametrize("support", [TAB | {"rows": 3}, SEAT | {"t": "0.625 in"}])
@pytest.mark.parametrize(("w", "count"), [(2.5, 1), (0.5, 0)])
def test_snow_with_its_drift_is_a_condition_if_it_fails_the_end(tmp_path, support, w, count):
    """Together they give 1.0 (2.5 + w) 10 kip, against the tab's 38.3 and the seat's 44.2."""
    beam = BEAM | {"loads": {"S": {"w": "2.5 kip/ft"}, "S1": {"w": f"{w} kip/ft"}}}
    found = under(tmp_path, beam, support)
    assert found.status == "OK"
    assert ["S never acts together" in text for text in found.conditions] == [True] * count


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"Kx": 2.1, "loads": {"D": {"P": "20 kip"}, "W": {"w": "0.4 kip/ft"}}}, "a cantilever"),
        (
            {"loads": {"D": {"P": "20 kip"}, "W": {"points": [{"P": "3 kip", "at": "12 ft"}]}}},
            "a cantilever",
        ),
        ({"loads": {"S": {"P": "150 kip"}, "S1": {"P": "150 kip"}}}, "S never acts"),
    ],
)
def test_a_base_plate_is_checked_under_its_column_s_other_readings(tmp_path, keys, words):
    base = BASE | {"rods": {"diameter": "1 in"}}
    result = calcreport.check(write_project(tmp_path, COLUMN | keys, base))
    assert not result["1"].conditions
    (condition,) = result["P"].conditions
    assert words in condition


@pytest.mark.parametrize(("bottom", "count"), [("fixed", 1), ("pinned", 0)])
def test_sway_amplifies_a_typed_moment_only_where_the_base_takes_it(tmp_path, bottom, count):
    """B2 is 1.25, so each rod is pulled harder than it is said to be anchored for."""
    column = COLUMN | {"Pu": "40 kip", "Mux": "60 kip-ft"}
    column["frame_x"] = {"sway": True, "top": {"G": 1.0}, "bottom": bottom}
    column["story_x"] = {"P_story": "2000 kip", "Pe_story": "10000 kip"}
    base = BASE | {"t": "2 in", "rods": {"diameter": "1.25 in"}, "anchorage": "Drawing S-1"}
    conditions = under(tmp_path, column, base).conditions
    assert ["the force to anchor" in text for text in conditions] == [True] * count


def test_gravity_that_hogs_still_presses_on_the_plate(tmp_path):
    seat = under(tmp_path, BEAM, SEAT, STAAD, staad(-30, -30))
    assert (seat.status, steps_of(seat)["R_u"]) == ("OK", approx(30))
    assert "as much as 30 kip" in seat.conditions[0]

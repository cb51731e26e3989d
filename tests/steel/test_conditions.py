"""An OK that the other ordinary reading would fail says so, and one that passes both does not."""

import re
from math import pi, sqrt

import pytest

import calcreport
from tests.helpers import checked, write_project

E, G = 29_000, 11_200
BEAM = {"shape": "W18x35", "length": "30 ft", "Lb": "0 ft"}
POST = {"shape": "HSS6x6x1/4", "steel": "A500 Gr. C", "length": "16 ft"}
COLUMN = {"shape": "W14x90", "length": "14 ft"}
STORY = {"P_story": "3000 kip", "Pe_story": "10000 kip"}


def column_strength(F_e, A, F_y=50):
    return 0.9 * A * (0.658 ** (F_y / F_e) * F_y if F_y / F_e <= 2.25 else 0.877 * F_e)


def flexural(L_c, r, A, F_y=50):
    return column_strength(pi**2 * E / (L_c / r) ** 2, A, F_y)


def w18x35(L_b, C_b=1.0):
    """Eq. F2-3 and F2-4, in kip-ft."""
    s = 12 * L_b / 1.51
    return 0.9 * C_b * pi**2 * E / s**2 * sqrt(1 + 0.078 * 0.506 / (57.6 * 17.3) * s**2) * 57.6 / 12


def other_ratio(member, words):
    assert member.status == "OK"
    (condition,) = (text for text in member.conditions if words in text)
    return pytest.approx(float(re.search(r"the ratio is ([\d.]+\d)", condition)[1]), rel=1.5e-3)


def from_table(folder, keys, rows, header="station (ft),Mx (kip-ft),V (kip)"):
    table = f"id,combination,{header}\n" + "".join(f"M,{row}\n" for row in rows)
    member = {"id": "M", "steel": "A992", **keys}
    return calcreport.check(write_project(folder, member, files={"f.csv": table}, forces="f.csv"))[
        "M"
    ]


@pytest.mark.parametrize(
    ("keys", "ratio"),
    [
        ({"Mux": "-200 kip-ft"}, 200 / w18x35(30)),
        ({"Mux": "-200 kip-ft", "Lb": "6 ft", "Cb": 2.2}, 200 / w18x35(30)),
        ({"Max": "-100 kip-ft", "method": "ASD"}, 100 * 1.67 * 0.9 / w18x35(30)),
        ({"Mux": "200 kip-ft", "ends_x": "fixed-free"}, 200 / w18x35(30)),
        ({"Mux": "-200 kip-ft", "braces_y": 1, "braces_stop_twist": True}, 200 / w18x35(15)),
        (
            {"loads": {"D": {"w": "0.15 kip/ft"}, "W": {"w": "-0.6 kip/ft"}}},
            0.465 * 112.5 / w18x35(30, 12.5 / 11),
        ),
        ({"loads": {"LRFD": {"Mx_top": "-200 kip-ft"}}}, 200 / w18x35(30, 12.5 / 7.5)),
        ({"loads": {"E": {"Mx_top": "200 kip-ft"}}}, 200 / w18x35(30, 12.5 / 7.5)),
    ],
)
def test_the_bottom_flange_under_any_negative_moment(keys, ratio):
    assert ratio == other_ratio(checked(**BEAM | keys), "bottom flange")


def test_the_bottom_flange_of_a_member_with_no_length():
    member = checked(shape="W18x35", Lb="0 ft", Mux="-60 kip-ft")
    assert w18x35(22) > 60 > w18x35(23)
    assert 60 / w18x35(23) == other_ratio(member, "unbraced for 23 ft")


@pytest.mark.parametrize(
    ("rows", "ratio"),
    [
        (("U1,0,-220,44", "U1,15,110,0", "U1,30,-220,-44"), 220 / w18x35(30, 12.5 / 5.25)),
        (("U1,0,-220,-44", "U1,15,110,0", "U1,30,-220,44"), 220 / w18x35(30, 12.5 / 5.25)),
        (
            ("U1,0,-220,22", "U1,15,110,22", "U1,15,110,-22", "U1,30,-220,-22"),
            220 / w18x35(30, 12.5 / 6),
        ),
        (("U1,0,-220,", "U1,15,110,", "U1,30,-220,"), 220 / w18x35(30)),
        (("U1,0,-90,6", "U1,15,-22.5,3", "U1,30,0,0"), 90 / w18x35(30)),
        (("U1,15,240,", "U2,15,-50,"), 50 / w18x35(30)),
    ],
)
def test_the_bottom_flange_in_a_force_table_has_the_cb_that_its_stations_show(
    tmp_path, rows, ratio
):
    assert ratio == other_ratio(from_table(tmp_path, BEAM, rows), "bottom flange")


def test_the_sign_of_a_table_s_moment_is_printed(tmp_path):
    member = from_table(tmp_path, BEAM, ("U1,0,-220,", "U2,15,110,"))
    steps = {step["name"]: step["value"] for step in member.to_dict()["steps"]}
    assert (steps["M_x"], steps["M_ux"]) == pytest.approx((-220, 220))


@pytest.mark.parametrize(
    ("keys", "M"),
    [
        ({"Kx": 2.1, "Ky": 2.1, "loads": {"W": {"w": "0.4 kip/ft"}}}, 51.2),
        ({"Lcx": "32 ft", "loads": {"W": {"points": [{"P": "3 kip", "at": "15.9 ft"}]}}}, 47.7),
        ({"Kx": 2, "loads": {"LRFD": {"wy": "0.4 kip/ft"}}}, 51.2),
        ({"ends_y": "fixed-free", "loads": {"LRFD": {"w": "-0.4 kip/ft"}}}, 51.2),
    ],
)
def test_a_k_of_two_may_be_a_cantilever(keys, M):
    assert M / (0.9 * 50 * 11.2 / 12) == other_ratio(checked(**POST, **keys), "cantilever")


def test_a_cantilever_has_no_moment_gradient():
    member = checked(
        shape="W18x35", length="30 ft", Kx=2.1, loads={"LRFD": {"Mx_bottom": "50 kip-ft"}}
    )
    assert 50 / w18x35(30) == other_ratio(member, "cantilever")


def test_a_cantilever_s_tip_deflects():
    keys = {"Kx": 2, "loads": {"L": {"w": "0.05 kip/ft"}}, "deflection": {"live": 500}}
    tip = 0.05 / 12 * 192**4 / (8 * E * 28.6)
    assert tip / (2 * 192 / 500) == other_ratio(checked(**POST, **keys), "cantilever")


def test_a_cantilever_s_moment_grows_with_its_sway():
    member = checked(**POST, Kx=2, Ky=2, loads={"LRFD": {"P": "25 kip", "w": "0.13 kip/ft"}})
    B = 1 / (1 - 25 / (pi**2 * E * 28.6 / 384**2))
    ratio = 25 / flexural(384, 2.34, 5.24) + 8 / 9 * B * 0.13 * 128 / 42
    assert ratio == other_ratio(member, "cantilever")


def test_two_readings_that_fail_only_together():
    member = checked(**BEAM, Kx=2, loads={"LRFD": {"w": "0.2 kip/ft"}})
    assert 90 / w18x35(30) == other_ratio(member, "bottom flange")
    assert "supported at both ends" in member.conditions[0]


def test_a_top_that_is_free_about_one_axis_may_be_free_about_both():
    member = checked(**COLUMN, ends_x="fixed-free", Pu="800 kip")
    assert 800 / flexural(2.1 * 168, 3.70, 26.5) == other_ratio(member, "both axes")


@pytest.mark.parametrize(
    ("keys", "P"),
    [
        ({"loads": {"D": {"P": "300 kip"}, "W": {"Mx_top": "350 kip-ft"}}}, 360),
        ({"loads": {"LRFD": {"P": "360 kip", "Mx_bottom": "-350 kip-ft"}}}, 360),
        ({"Pu": "360 kip", "Mux": "350 kip-ft"}, 360),
    ],
)
def test_a_story_with_no_sway_moment(keys, P):
    ratio = P / flexural(1.8 * 168, 6.14, 26.5) + 8 / 9 * 350 / 0.7 / 573.6
    assert ratio == other_ratio(checked(**COLUMN, Kx=1.8, story_x=STORY, **keys), "B2")


def test_a_column_in_sway_with_no_story():
    member = checked(**COLUMN, Kx=1.8, loads={"LRFD": {"P": "500 kip", "Mx_top": "300 kip-ft"}})
    B_2 = 1 / (1 - 500 / (pi**2 * E * 999 / (1.8 * 168) ** 2))
    ratio = 500 / flexural(1.8 * 168, 6.14, 26.5) + 8 / 9 * B_2 * 300 / 573.6
    assert ratio == other_ratio(member, "B2 of this column alone")


def test_a_column_of_a_moment_frame_with_no_k():
    loads = {"LRFD": {"P": "300 kip", "Mltx_top": "310 kip-ft"}}
    K = sqrt(10 * pi**2 * E * 999 / 168**2 / 10_000)
    ratio = 300 / flexural(K * 168, 6.14, 26.5) + 8 / 9 * 310 / 0.7 / 573.6
    assert ratio == other_ratio(checked(**COLUMN, story_x=STORY, loads=loads), "K = 1")


@pytest.mark.parametrize("keys", [{"Cmx": 1.0}, {"amplify": True}])
def test_keys_for_b1_beside_final_strengths(keys):
    member = checked(**COLUMN, Pu="600 kip", Mux="260 kip-ft", **keys)
    B_1 = 1 / (1 - 600 / (pi**2 * E * 999 / 168**2))
    assert 600 / flexural(168, 3.70, 26.5) + 8 / 9 * B_1 * 260 / 573.6 == other_ratio(member, "B1")


@pytest.mark.parametrize(
    "keys", [{"length": "24 ft", "Ky": 0.333}, {"Lcx": "24 ft", "Lcy": "8 ft"}]
)
def test_braces_that_may_not_stop_twist(keys):
    F_e = (pi**2 * E * 2240 / 288**2 + G * 1.45) / (484 + 51.4)
    member = checked(shape="W14x48", Pu="450 kip", **keys)
    assert 450 / column_strength(F_e, 14.1) == other_ratio(member, "twist")


def test_a_pipe_whose_name_is_also_metric():
    keys = {"steel": "A53 Gr. B", "length": "1 m", "Pu": "100 kN"}
    ratio = 22.481 / flexural(39.37, 0.336, 0.312, 35)
    assert ratio == other_ratio(checked({"units": "SI"}, shape="Pipe20STD", **keys), "20 mm")
    assert not checked({"units": "SI"}, shape='Pipe20"STD', **keys).conditions
    assert not checked(shape="Pipe20STD", **keys).conditions


@pytest.mark.parametrize("name", ["ASD2 D+L", "Service 1"])
def test_combinations_that_are_named_for_the_other_method(tmp_path, name):
    member = from_table(
        tmp_path, {"shape": "W10x49", "length": "14 ft"}, [f"{name},400"], "P (kip)"
    )
    assert 400 * 1.67 * 0.9 / flexural(168, 2.54, 14.4) == other_ratio(member, name)


def test_lrfd_combinations_with_no_factors():
    loads = {"D": {"w": "0.7 kip/ft"}, "L": {"w": "1.4 kip/ft"}}
    member = checked({"method": "LRFD", "combinations": ["D", "D + L"]}, **BEAM, loads=loads)
    assert 2.1 * 112.5 * 12 * 1.67 / (50 * 66.5) == other_ratio(member, "ASD")


def test_stations_beyond_the_length(tmp_path):
    keys, header = {"shape": "W10x49", "length": "6 ft"}, "station (m),P (kip)"
    member = from_table(tmp_path, keys, ["U1,0,450", "U1,6,450"], header)
    assert 450 / flexural(6 / 0.0254, 2.54, 14.4) == other_ratio(member, "19.69 ft")
    light = from_table(tmp_path, keys, ["U1,0,45", "U1,6,45"], header)
    assert not light.conditions and "beyond" in light.warnings[0]


def test_parts_that_may_be_open():
    side = {"A": "11.8 in^2", "Ix": "273 in^4", "Iy": "13.7 in^4"}
    parts = [{"shape": "W12x50"}, side | {"x": "6.89 in"}, side | {"x": "-6.89 in"}]
    keys = {"parts": parts, "Lcx": "10 ft", "Lcy": "18 ft", "Pu": "1500 kip"}
    C_w, I_p = 1880 + 546 * 6.89**2, 391 + 546 + 56.3 + 27.4 + 23.6 * 6.89**2
    ratio = 1500 / column_strength((pi**2 * E * C_w / 216**2 + G * 1.71) / I_p, 38.2)
    assert ratio == other_ratio(checked(**keys), "closed")
    assert checked(**keys, closed=False).ratio["LRFD"] == pytest.approx(ratio)
    assert not checked(**keys, closed=True).conditions


def test_a_tee_that_may_be_the_other_way_up():
    member = checked(shape="WT5x6", Lb="0 ft", Mux="6 kip-ft")
    F_cr = 1.43 * 50 - 0.515 * (4.94 / 0.190) * sqrt(50 / E) * 50
    assert 72 / (0.9 * F_cr * 1.22) == other_ratio(member, "stem")


def test_a_tie_with_no_connection():
    member = checked(shape="W8x31", length="10 ft", Pu="-400 kip")
    assert 400 / (0.75 * 65 * 0.75 * 9.13) == other_ratio(member, "connection")


def test_a_gusset_that_may_lie_the_other_way():
    slot = {"case": 5, "length": "12 in", "gusset": "0.75 in"}
    member = checked(shape="HSS12x4x3/8", steel="A500 C", Pu="-360 kip", connection=slot)
    b, t = 5.625, 0.349
    U = 1 - (b - (2 * b**2 + 4 * t - 2 * t**2) / (8 + 4 * b - 4 * t)) / 12
    assert 360 / (0.75 * 62 * U * (10.4 - 2 * 0.8125 * t)) == other_ratio(member, "gusset")


@pytest.mark.parametrize(
    "keys",
    [
        BEAM | {"Mux": "-35 kip-ft"},
        BEAM | {"Mux": "240 kip-ft"},
        BEAM | {"Mux": "-200 kip-ft", "Lb_negative": "0 ft"},
        BEAM | {"loads": {"LRFD": {"w": "2 kip/ft", "Mx_top": "-20 kip-ft"}}},
        {"shape": "W18x35", "Lb": "6 ft", "Mux": "-200 kip-ft"},
        POST | {"Kx": 2.1, "Ky": 2.1, "loads": {"W": {"w": "0.3 kip/ft"}}},
        POST | {"Kx": 1.9, "loads": {"W": {"w": "0.4 kip/ft"}}},
        COLUMN | {"story_x": STORY, "Kx": 1.8, "loads": {"W": {"Mx_top": "300 kip-ft"}}},
        COLUMN | {"story_x": STORY, "Kx": 1.8, "loads": {"D": {"Mx_top": "400 kip-ft"}}},
        {"shape": "W14x48", "length": "24 ft", "Ky": 0.333, "Pu": "290 kip"},
        {"shape": "W14x48", "length": "24 ft", "Ky": 0.333, "Lcz": "7.99 ft", "Pu": "450 kip"},
        {"shape": "W8x31", "length": "10 ft", "Pu": "-330 kip"},
    ],
)
def test_a_member_that_passes_either_way_or_leaves_no_doubt_has_no_condition(keys):
    member = checked(**keys)
    assert (member.status, member.conditions) == ("OK", ())


def test_a_member_that_fails_has_none():
    member = checked(**BEAM, Mux="-300 kip-ft")
    assert (member.status, member.to_dict()["conditions"]) == ("NG", [])


def test_a_members_table_that_drops_a_default_limit(tmp_path):
    loads = {"D": {"w": "0.9 kip/ft"}, "L": {"w": "0.5 kip/ft"}}
    member = BEAM | {"id": "M", "steel": "A992", "loads": loads, "deflection": {"live": 480}}
    defaults = ("[defaults]", {"deflection": {"live": 360, "total": 240}})
    found = calcreport.check(write_project(tmp_path, member, tables=[defaults]))["M"]
    assert 5 * 1.4 / 12 * 360**4 / (384 * E * 510) / 1.5 == other_ratio(found, "deflection.total")


@pytest.mark.parametrize(
    ("P_story", "label", "ratio"),
    [(4400, "Limit on B2", 1 / 0.56 / 1.5), (12_000, "Instability", 1.2)],
)
def test_a_story_has_its_limits_under_typed_strengths_too(P_story, label, ratio):
    member = checked(**COLUMN, Pu="500 kip", story_x=STORY | {"P_story": f"{P_story} kip"})
    assert (member.status, member.controlling.label) == ("NG", label)
    assert member.controlling.ratio == pytest.approx(ratio)


@pytest.mark.parametrize(
    ("keys", "P_story"),
    [
        ({}, 1.2 * 2500 + 1.6 * 1250),
        ({"combinations": ["1.4D", "1.2D+1.0L"]}, 1.2 * 2500 + 1250),
        ({"method": "ASD", "Pu": None, "Pa": "200 kip"}, 1.6 * 3750),
        ({"combinations": ["1.4D"]}, 1.2 * 2500 + 1.6 * 1250),
    ],
)
def test_story_loads_by_case_are_combined_for_that_limit(keys, P_story):
    story = {"P_story": {"D": "2500 kip", "L": "1250 kip"}, "Pe_story": "10000 kip"}
    given = {key: value for key, value in ({"Pu": "300 kip"} | keys).items() if value}
    member = checked(**COLUMN, story_x=story, **given)
    assert member.controlling.label == "Limit on B2" and not member.unused
    assert member.controlling.ratio == pytest.approx(1 / (1 - P_story / 10_000) / 1.5)


@pytest.mark.parametrize("M", [100, 340])
def test_typed_moments_are_read_as_sway_with_a_story_by_case(M):
    def conditions(P_story):
        story = {"P_story": P_story, "Pe_story": "20000 kip"}
        return checked(**COLUMN, Pu="400 kip", Mux=f"{M} kip-ft", story_x=story).conditions

    by_case = conditions({"D": "2000 kip", "L": "1000 kip"})
    assert by_case == conditions(f"{1.2 * 2000 + 1.6 * 1000} kip")
    assert len(by_case) == (M == 340)


def test_a_column_alone_has_that_limit_under_typed_strengths():
    member = checked(**COLUMN, Kx=4, Pu="250 kip", story_x={"column_alone": True})
    B_2 = 1 / (1 - 250 / (pi**2 * E * 999 / (4 * 168) ** 2))
    assert (member.status, member.controlling.ratio) == ("NG", pytest.approx(B_2 / 1.5))


def test_a_typed_torque_does_not_stop_the_reading_as_service_loads():
    keys = {"shape": "HSS8x8x1/2", "steel": "A500 Gr. C", "length": "8 ft", "Tu": "1 kip-ft"}
    project = {"method": "LRFD", "combinations": ["D+L"]}
    member = checked(project, **keys, loads={"D": {"w": "0.1 kip/ft"}})
    assert member.status == "OK" and not member.conditions


def test_a_first_order_table_whose_moments_may_come_from_sway(tmp_path):
    keys = COLUMN | {"id": "M", "steel": "A992", "Lb": "0 ft", "Kx": 2}
    P_e = pi**2 * E * 999 / 336**2
    files = {"f.csv": "id,combination,P (kip),Mx (kip-ft)\nM,U1,300,420\n"}
    project = write_project(tmp_path, keys, files=files, forces="f.csv", forces_second_order=False)
    member = calcreport.check(project)["M"]
    P_c, M_c = (member.strengths[name].LRFD for name in ("compression", "flexure_x"))
    assert 300 / P_c + 8 / 9 * 420 / (1 - 300 / P_e) / M_c == other_ratio(member, "from sway")


def test_a_key_that_decides_a_condition_is_not_called_unused():
    post = POST | {"loads": {"W": {"w": "0.4 kip/ft"}}, "Kx": 2.1}
    member = checked(**post)
    assert member.conditions and not member.unused
    assert [key.key for key in checked(**post | {"Kx": 1.2}).unused] == ["Kx"]


def test_a_condition_names_a_limit_that_is_not_strength():
    loads = {"D": {"P": "300 kip"}, "W": {"Mx_top": "5 kip-ft"}}
    (condition,) = checked(
        **COLUMN | {"length": "28 ft"}, Kx=1.9, Ky=0.5, Lcz="1 ft", loads=loads
    ).conditions
    B_2 = 1 / (1 - 420 / (pi**2 * E * 999 / (1.9 * 336) ** 2))
    assert f"the ratio is {B_2 / 1.5:.3f}, for the limit on B2" in condition

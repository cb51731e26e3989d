import pytest

from calcreport.steel.aisc360 import manual_shear_connections as shear
from tests.steel.formulas.worked import assert_gives

BOLTS = {"r_top": 11, "r_mid": 13, "r_bot": 7, "n": 5}
MANUAL = "AISC Manual "


@pytest.mark.parametrize(
    ("name", "inputs", "expected", "clause"),
    [
        ("connection_length", {"n": 4, "s": 3, "l_ev": 1.25}, 11.5, ""),
        ("shear_path", {"n": 4, "s": 3, "l_ev": 1.25}, 10.25, ""),
        ("net_shear_area", {"l_v": 10, "n": 4, "d_n": 0.8, "t": 0.5}, 3.6, ""),
        ("net_tension_area", {"l_eh": 1.5, "d_n": 0.8, "t": 0.5}, 0.55, ""),
        ("end_distance", {"a": 3, "setback": 0.5, "underrun": 0.25}, 2.25, ""),
        ("half_eccentricity", {"a": 3}, 1.5, ""),
        ("line_of_bolts", BOLTS, 57, ""),
        ("eccentric_line_of_bolts", BOLTS | {"C": 4}, 45.6, ""),
        ("group_strength", {"C": 4, "r_n": 9}, 36, ""),
        ("weld_to_develop_plate", {"t": 0.4}, 0.25, ""),
        ("thickness_to_match_weld", {"F_EXX": 70, "w": 2**0.5 / 4, "F_u": 50}, 0.35, "9-6"),
        ("hss_wall_punching", {"F_u": 60, "t": 0.25, "l": 9, "a": 3}, 81, "10-10"),
    ],
)
def test_each_formula(name, inputs, expected, clause):
    assert_gives(
        getattr(shear, name)(**inputs), expected, *[f"{MANUAL}Eq. {clause}"] * bool(clause)
    )

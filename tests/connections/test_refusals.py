import re

import pytest

from calcreport import InputError
from tests.connections.stated import BEAM, COPE, PLATE, angles, plate, project

EXTENDED, SUPPORTS = "extended configuration", [{"at": "0 ft"}, {"at": "15 ft"}]
HEAVY = {"shape": "W14x257", "face": "flange"}


@pytest.mark.parametrize(
    ("kind", "keys", "key", "words"),
    [
        (plate, {"a": "3.625 in"}, "a", EXTENDED),
        (plate, {"a": "1.875 in"}, "a", "the beam's end"),
        (plate, {"leh": "1.375 in"}, "leh", EXTENDED),
        (plate, {"rows": 13, "beam": "W44x230"}, "rows", EXTENDED),
        (plate, {"t": "1/2 in", "beam": "W18x71"}, "t", "Table 10-9"),
        (plate, {"t": "3/8 in", "beam": "W24x55", "rows": 6}, "t", "0.3125 in"),
        (plate, {"steel": "A913 Gr. 65"}, "steel", "above 50 ksi"),
        (plate, {"steel": "A529 Gr. 50", "t": "1.125 in"}, "steel", "plate of up to 1 in"),
        (plate, {"into": HEAVY | {"steel": "A529 Gr. 50"}}, "into.steel", "flange of up to 1.5 in"),
        (angles, {"rows": 3, "into": {"shape": "W8x10", "face": "web"}}, "into", "would not fit"),
        (plate, {"FEXX": "60 ksi"}, "FEXX", "under 70 ksi"),
        (plate, {"FEXX": "482 ksi"}, "FEXX", "Check the unit"),
        (plate, {"steel": None, "Fy": "36 ksi"}, "Fu", "tensile strength"),
        (plate, {"rows": 5}, "rows", "would not fit"),
        (plate, {"rows": 3, "first_bolt": "9 in"}, "first_bolt", "would not fit"),
        (plate, {"beam": "W6x9"}, "s", "would not fit"),
        (plate, {"beam": "HSS8x4x1/4"}, "beam", "Chapter J or K"),
        (plate, {"hole_type": "oversized"}, "hole_type", "Section J3.3"),
        (plate, {"bolt_diameter": "0.8 in"}, "bolt_diameter", "no such bolt"),
        (plate, {"bolt_grade": "A307"}, "bolt_grade", "Group 120"),
        (plate, {"lev": "0.4 in"}, "lev", "cut into"),
        (plate, {"s": "0.8 in"}, "s", "cut into"),
        (plate, {"cope": COPE | {"depth": "0.25 in"}}, "cope.depth", "cut through"),
        (plate, {"cope": COPE | {"depth": "8 in"}}, "cope.depth", "Part 9"),
        (plate, {"cope": COPE | {"length": "32 in"}}, "cope.length", "Part 9"),
        (plate, {"into": {"shape": "HSS6x4x1/8"}}, "into", "through-plate"),
        (plate, {"into": {"shape": "W14x90"}}, "into.face", "missing"),
        (plate, {"into": {"shape": "W14x90", "face": "flange", "beams": 2}}, "into.beams", "web"),
        (plate, {"into": {"face": "web"}}, "into", "names nothing"),
        (angles, {"into": {"shape": "HSS6x6x3/8"}}, "into", "Section J3.11b"),
        (angles, {"angle": "L6x6x3/4"}, "angle", "not flexible"),
        (angles, {"angle": "W8x10"}, "angle", "not a single angle"),
        (angles, {"a": "2 in", "leh": "1.5 in"}, "a", "one or the other"),
        (angles, {"gage": "2 in"}, "gage", "fillet"),
        (angles, {"gage": "9 in"}, "gage", "toe"),
        (angles, {"setback": "2 in"}, "setback", "the beam's end"),
        (angles, {"angle": "L6x6x3/8", "hole_type": "short slots"}, "hole_type", "along the slots"),
    ],
)
def test_what_is_not_covered_is_refused(kind, keys, key, words):
    with pytest.raises(InputError, match=rf'key "{key}": .*{re.escape(words)}'):
        kind(**keys)


@pytest.mark.parametrize(
    ("beam", "support", "words"),
    [
        ({"supports": [{"at": "0 ft", "type": "fixed"}, {"at": "20 ft"}]}, 1, "Section J1.3"),
        ({"loads": {"D": {"w": "1 kip/ft", "Mx_top": "-20 kip-ft"}}}, 2, "Section J1.3"),
        ({"supports": SUPPORTS}, 2, "runs on past"),
        ({"loads": {"D": {"w": "1 kip/ft", "P": "-5 kip"}}}, 1, "an axial force"),
        ({"loads": {"D": {"w": "1 kip/ft", "wy": "0.1 kip/ft"}}}, 1, "across the web"),
    ],
)
def test_an_end_with_more_than_shear_is_refused(tmp_path, beam, support, words):
    with pytest.raises(InputError, match=words):
        project(tmp_path, BEAM | beam, PLATE | {"under": "B1", "support": support})

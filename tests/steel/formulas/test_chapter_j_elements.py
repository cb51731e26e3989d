import pytest

from calcreport.steel.aisc360 import chapter_j_elements as elements
from tests.steel.formulas.worked import assert_gives

BLOCK = {"F_y": 40, "F_u": 70, "A_nt": 2, "U_bs": 0.5}


@pytest.mark.parametrize(
    ("name", "inputs", "expected", "clause"),
    [
        ("gross_area", {"l": 9, "t": 0.5}, 4.5, ""),
        ("net_area", {"l": 9, "n": 2.5, "d_n": 0.8, "t": 0.5}, 3.5, "Sec. B4.3b"),
        ("net_hole", {"d_h": 0.8, "allowance": 0.1}, 0.9, "Sec. B4.3b"),
        ("tensile_yielding", {"F_y": 40, "A_g": 3}, 120, "Eq. J4-1"),
        ("tensile_rupture", {"F_u": 70, "A_e": 3}, 210, "Eq. J4-2"),
        ("shear_yielding", {"F_y": 40, "A_gv": 3}, 72, "Eq. J4-3"),
        ("shear_rupture", {"F_u": 70, "A_nv": 3}, 126, "Eq. J4-4"),
        ("block_shear", BLOCK | {"A_gv": 10, "A_nv": 5}, 210 + 70, "Eq. J4-5"),
        ("block_shear", BLOCK | {"A_gv": 10, "A_nv": 8}, 240 + 70, "Eq. J4-5"),
    ],
)
def test_each_formula(name, inputs, expected, clause):
    assert_gives(getattr(elements, name)(**inputs), expected, clause)

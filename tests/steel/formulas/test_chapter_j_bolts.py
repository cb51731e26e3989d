from math import pi

import pytest

from calcreport.steel.aisc360 import chapter_j_bolts as bolts
from tests.steel.formulas.worked import assert_gives

HOLE = {"t": 0.4, "F_u": 60}
STRESSES = {"F_nt": 90, "F_nv": 60}
CLAMP = {"D_u": 1.25, "T_b": 32, "n_b": 5}


@pytest.mark.parametrize(
    ("name", "inputs", "expected", "clause"),
    [
        ("least_spacing", {"d": 0.75}, 2, "Sec. J3.4"),
        ("greatest_spacing", {"t": 0.25, "cap": 12}, 6, "Sec. J3.6"),
        ("greatest_spacing", {"t": 0.75, "cap": 12}, 12, "Sec. J3.6"),
        ("greatest_edge_distance", {"t": 0.25, "cap": 6}, 3, "Sec. J3.6"),
        ("greatest_edge_distance", {"t": 0.75, "cap": 6}, 6, "Sec. J3.6"),
        ("bolt_area", {"d": 3}, 2.25 * pi, ""),
        ("threaded_part_tensile_stress", {"F_u": 80}, 60, "Table J3.2"),
        ("threaded_part_shear_stress", {"F_u": 80}, 36, "Table J3.2"),
        ("threaded_part_shank_shear_stress", {"F_u": 80}, 45.04, "Table J3.2"),
        ("bolt_tension", {"F_nt": 90, "A_b": 0.6}, 54, "Eq. J3-1"),
        ("bolt_shear", {"F_nv": 55, "A_b": 0.6}, 33, "Eq. J3-1"),
        ("required_shear_stress", {"V_r": 9, "A_b": 0.6}, 15, ""),
        ("reduced_tensile_stress_lrfd", STRESSES | {"f_rv": 20, "phi": 0.75}, 77, "Eq. J3-3a"),
        ("reduced_tensile_stress_lrfd", STRESSES | {"f_rv": 13, "phi": 0.75}, 90, "Eq. J3-3a"),
        ("reduced_tensile_stress_asd", STRESSES | {"f_rv": 20, "Omega": 2}, 57, "Eq. J3-3b"),
        ("reduced_tensile_stress_asd", STRESSES | {"f_rv": 8, "Omega": 2}, 90, "Eq. J3-3b"),
        ("bolt_tension_with_shear", {"F_prime_nt": 70, "A_b": 0.6}, 42, "Eq. J3-2"),
        (
            "slip_resistance",
            {"mu": 0.3, "D_u": 1.25, "h_f": 0.85, "T_b": 32, "n_s": 2},
            20.4,
            "Eq. J3-4",
        ),
        ("slip_factor_for_tension_lrfd", CLAMP | {"T_u": 50}, 0.75, "Eq. J3-5a"),
        ("slip_factor_for_tension_lrfd", CLAMP | {"T_u": 250}, 0, "Eq. J3-5a"),
        ("slip_factor_for_tension_asd", CLAMP | {"T_a": 50}, 0.625, "Eq. J3-5b"),
        ("slip_factor_for_tension_asd", CLAMP | {"T_a": 150}, 0, "Eq. J3-5b"),
        ("clear_distance_to_edge", {"l_e": 1.5, "d_h": 0.8}, 1.1, ""),
        ("clear_distance_between_holes", {"s": 3, "d_h": 0.8}, 2.2, ""),
        ("bearing", HOLE | {"d": 0.75}, 43.2, "Eq. J3-6a"),
        ("bearing_with_deformation", HOLE | {"d": 0.75}, 54, "Eq. J3-6b"),
        ("tearout", HOLE | {"l_c": 1.25}, 36, "Eq. J3-6c"),
        ("tearout_with_deformation", HOLE | {"l_c": 1.25}, 45, "Eq. J3-6d"),
        ("bearing_across_long_slot", HOLE | {"d": 0.75}, 36, "Eq. J3-6e"),
        ("tearout_across_long_slot", HOLE | {"l_c": 1.25}, 30, "Eq. J3-6f"),
    ],
)
def test_each_formula(name, inputs, expected, clause):
    assert_gives(getattr(bolts, name)(**inputs), expected, clause)

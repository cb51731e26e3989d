from math import pi

import pytest

from calcreport.steel.aisc360 import chapter_j_bolts as bolts
from calcreport.steel.aisc360 import chapter_j_elements as elements
from calcreport.steel.aisc360 import chapter_j_welds as welds
from calcreport.units import deg, inch, mm
from tests.steel.formulas.worked import assert_gives, just_over

HOLE = {"t": 0.4, "F_u": 60}
STRESSES = {"F_nt": 90, "F_nv": 60}
CLAMP = {"D_u": 1.25, "T_b": 32, "n_b": 5}
BLOCK = {"F_y": 40, "F_u": 70, "A_nt": 2, "U_bs": 0.5}


@pytest.mark.parametrize(
    ("function", "inputs", "expected", "clause"),
    [
        (bolts.least_spacing, {"d": 0.75}, 2, "Sec. J3.4"),
        (bolts.greatest_spacing, {"t": 0.25, "cap": 12}, 6, "Sec. J3.6"),
        (bolts.greatest_spacing, {"t": 0.75, "cap": 12}, 12, "Sec. J3.6"),
        (bolts.greatest_edge_distance, {"t": 0.25, "cap": 6}, 3, "Sec. J3.6"),
        (bolts.greatest_edge_distance, {"t": 0.75, "cap": 6}, 6, "Sec. J3.6"),
        (bolts.bolt_area, {"d": 3}, 2.25 * pi, ""),
        (bolts.threaded_part_tensile_stress, {"F_u": 80}, 60, "Table J3.2"),
        (bolts.threaded_part_shear_stress, {"F_u": 80}, 36, "Table J3.2"),
        (bolts.threaded_part_shank_shear_stress, {"F_u": 80}, 45.04, "Table J3.2"),
        (bolts.bolt_tension, {"F_nt": 90, "A_b": 0.6}, 54, "Eq. J3-1"),
        (bolts.bolt_shear, {"F_nv": 55, "A_b": 0.6}, 33, "Eq. J3-1"),
        (bolts.required_shear_stress, {"V_r": 9, "A_b": 0.6}, 15, ""),
        (bolts.reduced_tensile_stress_lrfd, STRESSES | {"f_rv": 20, "phi": 0.75}, 77, "Eq. J3-3a"),
        (bolts.reduced_tensile_stress_lrfd, STRESSES | {"f_rv": 13, "phi": 0.75}, 90, "Eq. J3-3a"),
        (bolts.reduced_tensile_stress_asd, STRESSES | {"f_rv": 20, "Omega": 2}, 57, "Eq. J3-3b"),
        (bolts.reduced_tensile_stress_asd, STRESSES | {"f_rv": 8, "Omega": 2}, 90, "Eq. J3-3b"),
        (bolts.bolt_tension_with_shear, {"F_prime_nt": 70, "A_b": 0.6}, 42, "Eq. J3-2"),
        (
            bolts.slip_resistance,
            {"mu": 0.3, "D_u": 1.25, "h_f": 0.85, "T_b": 32, "n_s": 2},
            20.4,
            "Eq. J3-4",
        ),
        (bolts.slip_factor_for_tension_lrfd, CLAMP | {"T_u": 50}, 0.75, "Eq. J3-5a"),
        (bolts.slip_factor_for_tension_lrfd, CLAMP | {"T_u": 250}, 0, "Eq. J3-5a"),
        (bolts.slip_factor_for_tension_asd, CLAMP | {"T_a": 50}, 0.625, "Eq. J3-5b"),
        (bolts.slip_factor_for_tension_asd, CLAMP | {"T_a": 150}, 0, "Eq. J3-5b"),
        (bolts.clear_distance_to_edge, {"l_e": 1.5, "d_h": 0.8}, 1.1, ""),
        (bolts.clear_distance_between_holes, {"s": 3, "d_h": 0.8}, 2.2, ""),
        (bolts.bearing, HOLE | {"d": 0.75}, 43.2, "Eq. J3-6a"),
        (bolts.bearing_with_deformation, HOLE | {"d": 0.75}, 54, "Eq. J3-6b"),
        (bolts.tearout, HOLE | {"l_c": 1.25}, 36, "Eq. J3-6c"),
        (bolts.tearout_with_deformation, HOLE | {"l_c": 1.25}, 45, "Eq. J3-6d"),
        (bolts.bearing_across_long_slot, HOLE | {"d": 0.75}, 36, "Eq. J3-6e"),
        (bolts.tearout_across_long_slot, HOLE | {"l_c": 1.25}, 30, "Eq. J3-6f"),
        (welds.end_loaded_length, {"l": 25, "w": 0.25}, 25, "Sec. J2.2b(d)"),
        (welds.end_loaded_length, {"l": 25.125, "w": 0.25}, 0.999 * 25.125, "Eq. J2-1"),
        (welds.end_loaded_length, {"l": 75, "w": 0.25}, 45, "Eq. J2-1"),
        (welds.end_loaded_length, {"l": just_over(75), "w": 0.25}, 45, "Sec. J2.2b(d)"),
        (welds.directional_factor, {"theta": 30 * deg}, 1 + 2**0.5 / 8, "Eq. J2-5"),
        (welds.fillet_weld, {"F_EXX": 70, "w": 2**0.5 / 4, "l": 8, "k_ds": 1.5}, 126, "Eq. J2-4"),
        (welds.base_metal_in_shear, HOLE | {"l": 5}, 72, "Eq. J2-2"),
        (elements.gross_area, {"l": 9, "t": 0.5}, 4.5, ""),
        (elements.net_area, {"l": 9, "n": 2.5, "d_n": 0.8, "t": 0.5}, 3.5, "Sec. B4.3b"),
        (elements.net_hole, {"d_h": 0.8, "allowance": 0.1}, 0.9, "Sec. B4.3b"),
        (elements.tensile_yielding, {"F_y": 40, "A_g": 3}, 120, "Eq. J4-1"),
        (elements.tensile_rupture, {"F_u": 70, "A_e": 3}, 210, "Eq. J4-2"),
        (elements.shear_yielding, {"F_y": 40, "A_gv": 3}, 72, "Eq. J4-3"),
        (elements.shear_rupture, {"F_u": 70, "A_nv": 3}, 126, "Eq. J4-4"),
        (elements.block_shear, BLOCK | {"A_gv": 10, "A_nv": 5}, 210 + 70, "Eq. J4-5"),
        (elements.block_shear, BLOCK | {"A_gv": 10, "A_nv": 8}, 240 + 70, "Eq. J4-5"),
    ],
)
def test_each_formula(function, inputs, expected, clause):
    assert_gives(function(**inputs), expected, clause)


def test_the_least_fillet():
    sizes = [welds.least_fillet(t / 16 * inch).m_as("in") * 16 for t in (4, 5, 8, 9, 12, 13)]
    assert sizes == [2, 3, 3, 4, 4, 5]
    sizes = [welds.least_fillet(t * mm, True).m_as("mm") for t in (6, 7, 13, 14, 19, 20)]
    assert sizes == [3, 5, 5, 6, 6, 8]

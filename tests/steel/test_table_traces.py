"""A force table's traces, `axial_only`, and Cb from its stations."""

import re

import pytest

import calcreport
from tests.helpers import steps_of, write_project

HEADER = "id,combination,station (ft),P (kip),Mx (kip-ft),My (kip-ft),V (kip),Vy (kip),T (kip-ft)\n"
# Yielding: 0.9 (36 ksi)(3.86 in²) = 125.06 kip.
TIE = {"shape": "2L4x4x1/4", "steel": "A36", "length": "10 ft", "connection": {"U": 1}}
# Manual Table 4-1a: 471 kip at 14 ft. About y, 0.9 (50 ksi)(28.3 in³) = 106.1 kip-ft.
COLUMN = {"shape": "W10x49", "steel": "A992", "length": "14 ft"}
BEAM = {"shape": "W18x50", "steel": "A992", "length": "35 ft"}


def project(folder, member, *rows, **settings):
    """A row is a station and its forces, with the combination first if it is not U1."""
    named = (row if isinstance(row[0], str) else ("U1", *row) for row in rows)
    table = HEADER + "".join(
        ",".join(map(str, ("M", *row, *[0] * (8 - len(row))))) + "\n" for row in named
    )
    files = {"f.csv": table}
    return calcreport.check(
        write_project(folder, {"id": "M", **member}, files=files, forces="f.csv", **settings)
    )


def check(*arguments, **settings):
    return project(*arguments, **settings)["M"]


def test_traces_do_not_stop_a_double_angle(tmp_path):
    result = project(tmp_path, TIE, (0, -60, 1e-4, 1e-4, 1e-4, 1e-4, 1e-4), strict=True)
    assert result.passed and not result["M"].warnings
    assert [c.label for c in result["M"].checks] == ["Tension"]
    assert result["M"].ratio["LRFD"] == pytest.approx(60 / 125.06, rel=1e-3)
    assert "Traces that are neglected" in str(result["M"].entries)


@pytest.mark.parametrize(("M_y", "is_counted"), [(0.52, False), (0.54, True)])
def test_a_trace_is_under_half_a_percent_of_the_strength(tmp_path, M_y, is_counted):
    expected = 300 / 470.6 + is_counted * 8 / 9 * M_y / 106.1
    found = check(tmp_path, COLUMN, (0, 300, 0, M_y))
    assert found.ratio["LRFD"] == pytest.approx(expected, rel=2e-4)


def test_a_trace_that_decides_the_verdict_is_counted(tmp_path):
    found = check(tmp_path, COLUMN, (0, 470, 0, 0.5))
    assert found.status == "NG" and "Traces" not in str(found.entries)
    assert found.ratio["LRFD"] == pytest.approx(470 / 470.6 + 8 / 9 * 0.5 / 106.1, rel=2e-4)


def test_a_trace_that_cannot_be_checked_and_could_decide_is_a_condition(tmp_path):
    (condition,) = check(tmp_path, TIE, (0, -125, 0, 0.02)).conditions[:1]
    assert "moments in the force table" in condition


def test_the_share_is_of_the_strength_that_buckling_leaves(tmp_path):
    """Unbraced for 35 ft a W18x50 takes 72 kip-ft, so 0.8 is no trace, as it is of Mp."""
    assert "flexure_x" in check(tmp_path, BEAM, (0, 10, 0.8)).strengths
    braced = BEAM | {"Lb": "0 ft", "Lb_negative": "0 ft"}
    assert "flexure_x" not in check(tmp_path, braced, (0, 10, 0.8)).strengths


def test_a_beam_with_a_trace_of_axial_force_is_a_beam(tmp_path):
    found = check(tmp_path, BEAM | {"Lb": "0 ft"}, (0, 0.01, 200))
    assert set(found.strengths) == {"flexure_x"} and not found.warnings


def test_a_member_with_only_small_forces_keeps_its_verdict(tmp_path):
    assert check(tmp_path, COLUMN, (0, 0.1, 0.1)).status == "OK"


@pytest.mark.parametrize(("T", "warnings"), [(0.07, 0), (0.08, 1)])
def test_torsion_is_a_trace_under_two_percent_of_the_yield_torque(tmp_path, T, warnings):
    """0.6 (0.6)(50 ksi)(1.39 in⁴)/(0.560 in) = 3.72 kip-ft."""
    assert len(check(tmp_path, COLUMN, (0, 300, 0, 0, 0, 0, T)).warnings) == warnings


def test_axial_only_prints_what_it_neglects(tmp_path):
    found = check(tmp_path, TIE | {"axial_only": True}, (0, -60, 0.3, 0.2, 0.1, 0.1, 0.1))
    assert found.ratio["LRFD"] == pytest.approx(60 / 125.06, rel=1e-3)
    assert not found.conditions and not found.warnings
    assert "axial force only" in str(found.entries)


def test_axial_only_on_a_member_that_its_moments_would_fail_is_a_condition(tmp_path):
    found = check(tmp_path, COLUMN | {"axial_only": True}, (0, 300, 0, 60))
    (condition,) = found.conditions
    assert "the ratio is 1.140" in condition  # 300/470.6 + (8/9)(60/106.1)


def test_axial_only_does_not_hide_a_failing_shear_beside_a_moment_that_is_not_covered(tmp_path):
    """The two vertical legs take 0.9 (0.6)(36 ksi)(2 in²) = 38.88 kip."""
    (condition,) = check(tmp_path, TIE | {"axial_only": True}, (0, -50, 0, 0.1, 77.76)).conditions
    assert "the ratio is 2.000" in condition


def ratio_in(condition):
    return float(re.search(r"the ratio is (\d+\.\d+)", condition)[1])


def test_torsion_that_could_fail_an_open_section_is_a_condition(tmp_path):
    """It yields at 3.72 kip-ft. Twist turns Mx about y, where 0.6 (50 ksi)(18.7 in³) is allowed."""
    assert not check(tmp_path, COLUMN, (0, 300, 0, 0, 0, 0, 1.3)).conditions
    twisted = project(tmp_path, COLUMN, (0, 300, 0, 0, 0, 0, 1.4), strict=True)
    assert twisted["M"].status == "OK" and not twisted.passed
    assert ratio_in(*twisted["M"].conditions) == pytest.approx(300 / 470.6 + 1.4 / 3.723, abs=1e-3)
    assert not check(tmp_path, COLUMN | {"Lb": "0 ft"}, (0, 0, 150, 0, 0, 0, 1)).conditions
    beam = check(tmp_path, COLUMN | {"Lb": "7 ft"}, (0, 0, 150, 0, 0, 0, 1))
    twist = 12 * 84 / (2 * 11_200 * 1.39)
    expected = 150 / 226.5 + 1 / 3.723 + 1800 * twist / 561
    assert ratio_in(*beam.conditions) == pytest.approx(expected, abs=1e-3)


def test_axial_only_does_not_hide_torsion(tmp_path):
    found = check(tmp_path, COLUMN | {"axial_only": True}, (0, 300, 0, 0, 0, 0, 3.723))
    assert ratio_in(*found.conditions) == pytest.approx(300 / 470.6 + 1, abs=1e-3)


def test_nor_beside_a_moment_that_is_not_covered(tmp_path):
    """The pair yields at 0.6 (0.6)(36 ksi)(3.86 in²)(0.25 in)/3 = 0.3474 kip-ft."""
    found = check(tmp_path, TIE | {"axial_only": True}, (0, -60, 0, 1e-4, 0, 0, 0.3474))
    assert ratio_in(*found.conditions) == pytest.approx(60 / 125.06 + 1, abs=1e-3)


@pytest.mark.parametrize(
    ("keys", "M", "reason"), [({}, 0.1, "as a trace"), ({"axial_only": True}, 9, "by axial_only")]
)
def test_the_sheet_does_not_draw_what_is_neglected_or_deny_that_it_is_given(
    tmp_path, keys, M, reason
):
    found = check(tmp_path, COLUMN | keys, (0, 300, M, 0, 0.01))
    assert f"flexure about x, shear (neglected {reason})" in str(found.scope)
    assert "tension, flexure about y, minor-axis shear (no such demand" in str(found.scope)
    assert found.sketch == check(tmp_path, COLUMN, (0, 300)).sketch
    assert found.sketch != check(tmp_path, COLUMN, (0, 300, 9)).sketch


@pytest.mark.parametrize(("M_x", "is_trace"), [(0.0199, True), (0.0204, False)])
def test_a_slender_angles_trace_is_a_share_of_its_buckling_strength(tmp_path, M_x, is_trace):
    """An L6x6x5/16 yields at 0.6 (50 ksi)(2.95 in³) = 7.4 kip-ft. Over 60 ft, Eq. F10-5a gives
    Mcr = 65.0 kip-in and F10-3 gives 53.7, so 0.9 of that is 4.03 kip-ft."""
    angle = {"shape": "L6x6x5/16", "Fy": "50 ksi", "Fu": "65 ksi", "length": "60 ft"}
    found = check(tmp_path, angle | {"connection": {"U": 1}}, (0, -50, M_x))
    assert ("Traces that are neglected" in str(found.entries)) == is_trace


def test_a_slender_angles_compression_is_no_trace_where_it_could_buckle(tmp_path):
    """Over 30 ft an L2x2x1/8 buckles at π² (29,000 ksi)(0.0751 in⁴)/(360 in)² = 0.166 kip."""
    angle = {"shape": "L2x2x1/8", "steel": "A36", "length": "30 ft", "Lb": "0 ft"}
    assert "compression" not in check(tmp_path, angle, (0, 0.0004, 0.1)).strengths
    with pytest.raises(calcreport.CalcreportError, match="connected_leg"):
        check(tmp_path, angle, (0, 0.004, 0.1))


def test_axial_only_does_not_drop_typed_moments():
    found = calcreport.member(**COLUMN, Pu="300 kip", Muy="60 kip-ft", axial_only=True)
    assert found.status == "NG" and "axial_only" in found.warnings[0]


def uniform(stations, w=1.74, L=35, name="U1"):
    places = (L * n / (stations - 1) for n in range(stations))
    return [(name, x, 0, w * x * (L - x) / 2, 0, w * (L / 2 - x)) for x in places]


@pytest.mark.parametrize("stations", [3, 5, 13])
def test_cb_of_a_uniform_load_is_that_of_the_manual(tmp_path, stations):
    found = check(tmp_path, BEAM, *uniform(stations), forces_Cb=True)
    assert steps_of(found)["C_b"] == pytest.approx(12.5 / 11)  # Table 3-1: 1.14
    assert "C_b" not in steps_of(check(tmp_path, BEAM, *uniform(stations)))


@pytest.mark.parametrize("braces", [{"braces_top": 2, "braces_bottom": 2}, {"Lb": "11.667 ft"}])
@pytest.mark.parametrize("stations", [7, 13])
def test_example_f_1_2_from_stations(tmp_path, braces, stations):
    """Cb = 1.01 in the middle third, and 305 kip-ft. The end thirds have 1.46, and less moment."""
    found = check(tmp_path, BEAM | braces, *uniform(stations), forces_Cb=True)
    assert found.ratio["LRFD"] == pytest.approx(266.4 / 305, rel=0.006)


def test_each_combination_has_its_own_cb(tmp_path):
    reverse = [("U1", x, 0, 100 - x * 200 / 35, 0, 200 / 35) for x in (0, 17.5, 35)]
    even = [("U2", x, 0, 60) for x in (0, 8.75, 17.5, 26.25, 35)]
    alone = check(tmp_path, BEAM, *reverse, forces_Cb=True)
    assert steps_of(alone)["C_b"] == pytest.approx(12.5 / 5.5)
    both = check(tmp_path, BEAM, *reverse, *even, forces_Cb=True)
    assert both.ratio["LRFD"] == pytest.approx(alone.ratio["LRFD"] * 0.6 * 12.5 / 5.5)


@pytest.mark.parametrize(
    ("keys", "rows"),
    [
        ({}, [(0, 0, 0), (17.5, 0, 60), (35, 0, 0)]),  # no shears to tell the shape between
        ({}, uniform(5, w=0.4)[:3]),
        ({}, [*uniform(5, w=0.4), *[(x, 0, 61) for x in (0, 8.75, 17.5, 26.25, 35)]]),  # two steps
        ({"Lb": "20 ft"}, uniform(13)),
        ({"Cb": 1.0}, uniform(13)),
        ({"supports": [{"at": "0 ft", "type": "fixed"}]}, uniform(13)),
    ],
)
def test_cb_is_not_raised_where_the_stations_or_braces_do_not_tell(tmp_path, keys, rows):
    plain = check(tmp_path, BEAM | keys, *rows)
    assert check(tmp_path, BEAM | keys, *rows, forces_Cb=True).ratio == plain.ratio


def test_an_end_with_no_moment_may_be_free(tmp_path):
    rows = [(x, 0, -100 * (1 - x / 35), 0, 100 / 35) for x in (0, 17.5, 35)]
    (condition,) = check(tmp_path, BEAM, *rows, forces_Cb=True).conditions
    assert "as a cantilever" in condition
    held = {"supports": [{"at": "0 ft", "type": "fixed"}, {"at": "35 ft"}]}
    assert not check(tmp_path, BEAM | held, *rows, forces_Cb=True).conditions

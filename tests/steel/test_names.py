"""Shapes and grades, by the names that programs and metric drawings give them."""

import pytest

import calcreport
from calcreport import InputError
from calcreport.steel.grades import find_grade
from calcreport.steel.shapes import all_shapes, find_shape, shapes_like
from tests.helpers import checked, write_project

SI = {"units": "SI"}
COLUMN = {"length": "4.2 m", "Pu": "3000 kN"}


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("W360X134", "W14X90"),
        ("w 250 x 73", "W10X49"),
        ("W310X38.7", "W12X26"),
        ("W310X39", "W12X26"),
        ("W150x22", "W6X15"),
        ("W1100X607", "W44X408"),
        ("C250X23", "C10X15.3"),
        ("HSS152.4X152.4X6.4", "HSS6X6X1/4"),
        ("HSS152x152x13", "HSS6X6X1/2"),
        ("L102X102X6.4", "L4X4X1/4"),
        ("2L102X102X13X9", "2L4X4X1/2X3/8"),
        ("Pipe150XS", "Pipe6XS"),
        ("Pipe20STD", "Pipe20STD"),
        ("HSS6X6X4", "HSS6X6X1/4"),
        ("HSS3.5X3.5X5", "HSS3-1/2X3-1/2X5/16"),
        ("L4X4X6", "L4X4X3/8"),
        ("L8X8X1", "L8X8X1"),
        ("LL4x4x4x3", "2L4X4X1/4X3/8"),
        ("LL4x4x4x0", "2L4X4X1/4"),
        ("PIPE_3.0", "Pipe3STD"),
        ("PIPE_2.5XX", "Pipe2-1/2XXS"),
        ("W Shapes: W12X26", "W12X26"),
    ],
)
def test_a_shape_by_another_name(typed, name):
    assert find_shape(typed).name == name


def test_each_metric_name_leads_back_and_agrees_with_the_table():
    for shape in all_shapes():
        assert find_shape(shape.metric_name) == shape or shape.metric_name.startswith("Pipe20")
        if "b_f" in shape.properties:
            mass = float(shape.metric_name.partition("X")[2])
            assert mass == pytest.approx(1.4882 * shape.weight, rel=0.05)


@pytest.mark.parametrize(
    "typed", ["W360X135", "W460X61", "HSS152X152X6", "L100X100X10", "2L90X90X9"]
)
def test_an_unknown_metric_name_gets_no_other_section(typed):
    with pytest.raises(InputError, match="metric name") as error:
        find_shape(typed)
    assert "Did you mean" not in str(error.value)


def test_a_metric_series():
    assert shapes_like("W310") == shapes_like("W12")
    assert shapes_like("HSS152X152") == shapes_like("HSS152.4x152.4") == shapes_like("HSS6X6")


@pytest.mark.parametrize(
    ("settings", "keys", "subject"),
    [
        (SI, {"shape": "W360x134"}, "W360X134, A992"),
        (SI, {"shape": "w310x39"}, "W310X39, A992"),
        (SI, {"shape": "W14x90"}, "W360X134 (W14X90), A992"),
        ({}, {"shape": "W360x134"}, "W14X90 (W360X134), A992"),
        ({}, {"shape": "W14x90"}, "W14X90, A992"),
        (SI, {"select": "W360"}, "W360X110, A992"),  # W14x74; Table 4-1a gives W14x68 2,880 kN
    ],
)
def test_the_name_that_is_printed(settings, keys, subject):
    assert checked(settings, **COLUMN | keys | {"Pu": "2900 kN"}).subject == subject


def test_results_keep_the_us_name(tmp_path):
    member = {"id": "C1", "shape": "W360X134", "steel": "A992", **COLUMN}
    (found,) = calcreport.check(write_project(tmp_path, member, **SI)).members
    assert (found.shape, found.printed_shape) == ("W14X90", "W360X134")


@pytest.mark.parametrize(
    ("shape", "typed", "name"),
    [
        ("W12x26", "A992Fy50", "A992"),
        ("W12x26", "Steel ASTM A992", "A992"),
        ("W12x26", "Metal - Steel - ASTM A992/A992M", "A992"),
        ("W12x26", "A36 Gr.36", "A36"),
        ("W12x26", "A572Gr50", "A572 Gr. 50"),
        ("HSS6x6x1/4", "A500 Gr.B RECT", "A500 Gr. B"),
        ("HSS6x6x1/4", "A500GrB46", "A500 Gr. B"),
        ("HSS6x6x1/4", "Steel ASTM A500, Grade C, Rectangular and Square", "A500 Gr. C"),
        ("HSS6.000x0.250", "A500 Gr.C RND", "A500 Gr. C"),
        ("Pipe4STD", "A53GrB", "A53 Gr. B"),
    ],
)
def test_a_grade_by_another_name(shape, typed, name):
    assert find_grade(typed, find_shape(shape)).name == name


@pytest.mark.parametrize(
    ("shape", "typed", "words"),
    [
        ("W12x26", "A992Fy65", "not a known grade"),
        ("W12x26", "A572", "not a known grade"),
        ("W12x26", "300W", "not a known grade. Use"),
        ("HSS6.000x0.250", "A500 Gr.B RECT", "is for rectangular tube"),
        ("HSS6x6x1/4", "A500 Gr.B RND", "is for round tube"),
    ],
)
def test_a_name_that_contradicts_itself_or_the_shape_is_refused(shape, typed, words):
    with pytest.raises(InputError, match=words):
        find_grade(typed, find_shape(shape))


@pytest.mark.parametrize(
    ("steel", "made", "too_thick"),
    [("A529", "W14x193", "W14x211"), ("A572 Gr. 65", "W14x257", "W14x283")],
)
def test_a_flange_too_thick_for_its_grade(steel, made, too_thick):
    assert checked(shape=made, steel=steel, **COLUMN).status == "OK"
    with pytest.raises(InputError, match="listed stresses in a flange"):
        checked(shape=too_thick, steel=steel, **COLUMN)
    heavy = checked(select="W14", steel=steel, length="4 m", Pu="40000 kN")
    assert (heavy.status, heavy.shape) == ("NG", made.upper())


def test_a_plate_too_thick_for_its_grade():
    plates = {"bf": "12 in", "tf": "1.125 in", "h": "12 in", "tw": "0.5 in"}
    with pytest.raises(InputError, match="a plate of up to 1 in"):
        checked(plates=plates, steel="A529", **COLUMN)


def test_every_shape_is_found_by_both_of_its_names():
    """Names are spelled a family at a time, so none may fall between the families."""
    for shape in all_shapes():
        assert find_shape(shape.name.lower()) is shape
        found = find_shape(shape.metric_name)
        assert shape.metric_name in (found.metric_name, found.name)  # Pipe20STD is a US name too

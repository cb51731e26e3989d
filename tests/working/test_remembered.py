"""What is remembered for speed is told apart by all that it depends on."""

import pytest

from calcreport import calc
from calcreport.working.measures.numbers import Computed, Tabulated, format_number
from calcreport.working.measures.quantities import Measure, unit_key
from calcreport.working.measures.systems import SI, US, system_told
from calcreport.working.printer.readback import read


def test_equal_numbers_print_each_as_its_own_kind():
    assert [format_number(Tabulated(text)) for text in ("0.90", "0.9")] == ["0.90", "0.9"]
    assert [format_number(n) for n in (12345678, 12345678.0)] == ["12,345,678", "1.235e7"]
    assert [format_number(n, given=True) for n in (1.23456, Computed(1.23456))] == [
        "1.23456",
        "1.235",
    ]
    assert [format_number(9.99996, figures) for figures in (4, 5, 6)] == [
        "10.00",
        "10.000",
        "9.99996",
    ]
    assert format_number(1.0005) == "1.001"  # a half goes up


def test_a_line_is_read_with_its_units_or_without():
    line = r"2\,\mathrm{ft}"
    assert [read(line).value, read(line, units=False).value] == pytest.approx([0.6096, 2])


def test_a_tie_of_systems_goes_as_each_caller_asks():
    tied = [Measure(1, unit_key("ft")), Measure(1, unit_key("m"))]
    assert [system_told(tied, system) for system in (US, SI)] == [US, SI]
    assert system_told([*tied, tied[1]]) is SI


def test_each_system_has_its_own_unit_of_a_size():
    inch, foot = unit_key("in"), unit_key("ft")
    assert [system.unit_of_size(inch, 0.3048) for system in (US, SI)] == [foot, None]
    assert US.unit_of_size(inch, 0.0254) == inch


@calc
def difference(a, b=1):
    c = a - b
    return c


def test_arguments_are_bound_as_python_binds_them():
    calls = (difference(5, 2), difference(b=2, a=5), difference(5, b=2), difference(4))
    assert [working.value for working in calls] == [3] * 4
    assert [given.name for given in calls[1].inputs] == ["a", "b"]
    for keywords in ({"a": 2}, {"c": 2}):
        with pytest.raises(TypeError):
            difference(5, **keywords)

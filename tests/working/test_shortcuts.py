"""Our registry's arithmetic against that of a Pint registry that has no shortcuts."""

import operator
from itertools import product

import numpy
import pint
import pytest

from calcreport.units import registry

UNITS = ("", "ft", "in", "kip*ft", "ft*kip", "1/ft", "1/ft**2", "deg", "degC", "delta_degC", "dB")
NUMBERS = (2.5, -3, 2, 2.0, 1, 0, -0.0)


@pytest.fixture(scope="module")
def stock():
    return pint.UnitRegistry()


def outcome(operation, home, *operands):
    made = [number if unit is None else home.Quantity(number, unit) for number, unit in operands]
    try:
        with numpy.errstate(all="ignore"):
            found = operation(*made)
    except (ArithmeticError, TypeError, ValueError) as error:
        return type(error)
    return (repr(found.m), list(found.unit_items())) if hasattr(found, "m") else repr(found)


@pytest.mark.parametrize("name", ["add", "sub", "mul", "truediv", "pow"])
def test_each_result_and_error_is_pints(stock, name):
    quantities = list(product((1.5, -2), UNITS))
    numbers = [(number, None) for number in NUMBERS]
    pairs = [*product(quantities, quantities + numbers), *product(numbers, quantities)]
    operation = getattr(operator, name)
    for pair in pairs:
        assert outcome(operation, registry, *pair) == outcome(operation, stock, *pair), pair


def test_what_is_dimensionless_is_as_pint_says(stock):
    for unit in (*UNITS, "ft/ft", "ft/in"):
        assert registry.Quantity(2.0, unit).dimensionless is stock.Quantity(2.0, unit).dimensionless


def test_a_result_changed_in_place_leaves_the_next_alone():
    foot = registry.Quantity(1.0, "ft")
    (foot * foot).ito("in**2")
    assert (foot * foot).m_as("in**2") == pytest.approx(144)
    assert str((foot * foot).units) == "foot ** 2"


def test_a_setting_of_the_registry_holds_at_once(monkeypatch):
    foot, inch = registry.Quantity(1.0, "ft"), registry.Quantity(1.0, "in")
    assert (foot / inch).magnitude == 1
    monkeypatch.setattr(registry, "auto_reduce_dimensions", True)
    assert (foot / inch).magnitude == pytest.approx(12)


def test_registries_still_do_not_mix(stock):
    with pytest.raises(ValueError, match="different registries"):
        registry.Quantity(1.0, "ft") * stock.Quantity(1.0, "ft")

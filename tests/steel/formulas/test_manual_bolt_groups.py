import random
from math import atan2, cos, exp, hypot, radians, sin

import pytest

from calcreport.steel.aisc360 import manual_bolt_groups as groups
from calcreport.steel.instantaneous_center import grid, turning_under
from calcreport.units import deg, inch, mm
from calcreport.working.record.entries import Table
from tests.steel.formulas.worked import assert_gives, exactly


def test_two_bolts_by_statics():
    """Each takes half the load, and a couple of 4/3 of it, and each is at 0.34 in."""
    C = (1 - exp(-3.4)) ** 0.55 / hypot(1 / 2, 4 / 3)
    assert groups.instantaneous_center(2, 3 * inch, 4 * inch).value == pytest.approx(C)
    assert groups.instantaneous_center(2, 76.2 * mm, 4 * inch).value == pytest.approx(C)
    assert groups.elastic_method(2, 3, 4).value == exactly(1 / hypot(1 / 2, 4 / 3))
    assert groups.instantaneous_center(3, 3 * inch, 0 * inch, columns=2, gage=3 * inch).value == 6


def test_the_elastic_method_with_an_inclined_load():
    """Four bolts at the corners of a 6 by 8 rectangle, so I_p is 100."""
    found = groups.elastic_method(2, 8, 10, 60 * deg, columns=2, gage=6).value
    assert found == exactly(1 / hypot(0.5 / 4 + 5 * 3 / 100, 0.75**0.5 / 4 + 5 * 4 / 100))


@pytest.mark.parametrize("columns", [1, 4])
@pytest.mark.parametrize(("e_x", "degrees"), [(7, 25), (-7, -25), (7, 155)])
def test_the_elastic_method_agrees_with_each_bolt_in_turn(columns, e_x, degrees):
    bolts = [(5 * (i - (columns - 1) / 2), 3 * (j - 2)) for i in range(columns) for j in range(5)]
    H, V = sin(radians(degrees)), cos(radians(degrees))
    twist, n = V * e_x / sum(x * x + y * y for x, y in bolts), len(bolts)
    worst = max(hypot(H / n - twist * y, V / n + twist * x) for x, y in bolts)
    found = groups.elastic_method(5, 3, e_x, degrees * deg, columns, 5)
    assert_gives(found, 1 / worst)
    assert all(step.value > 0 for step in found.steps)
    assert ("c_x" in [step.name for step in found.steps]) == (columns > 1)


def test_moments_about_the_center():
    assert groups.coefficient_for_vertical_load(30, 4, -2).value == 5
    found = groups.coefficient_for_inclined_load(30, 4, -2, -3, atan2(3, 4))
    assert found.value == exactly(30 / (6 * 0.8 + 3 * 0.6))


def test_moment_alone():
    """The outer two of three bolts are each at 0.34 in, and the middle one takes nothing."""
    found = groups.moment_coefficient(3, 3 * inch)
    assert found.value.m_as("in") == pytest.approx(6 * (1 - exp(-3.4)) ** 0.55)
    (table,) = (entry for entry in found.entries if isinstance(entry, Table))
    assert {len(row) for row in (table.header, *table.rows)} == {6}


@pytest.mark.parametrize("method", ["instantaneous_center", "elastic_method"])
@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"theta": 30}, "Give it a unit"),
        ({"rows": 1}, "at least two"),
        ({"columns": 2}, "gage"),
        ({"s": -3}, "spacing"),
    ],
)
def test_what_is_no_bolt_group_is_refused(method, inputs, words):
    with pytest.raises(ValueError, match=words):
        getattr(groups, method)(**{"rows": 3, "s": 3, "e_x": 4} | inputs)


def test_the_center_is_never_a_false_root():
    """The bolts' forces are added afresh, and must be the load, on its own line."""
    chance = random.Random(7)
    for _ in range(120):
        bolts = grid(chance.randint(2, 12), chance.randint(1, 4), chance.uniform(0.7, 3))
        e_x, theta = 10 ** chance.uniform(-2, 2), radians(chance.choice([0, 15, 45, 75, -60, 88]))
        x_0, y_0 = turning_under(bolts, e_x, theta).center
        farthest = max(hypot(x - x_0, y - y_0) for x, y in bolts)
        H = V = M = 0
        for x, y in bolts:
            r = hypot(x - x_0, y - y_0)
            R = (1 - exp(-3.4 * r / farthest)) ** 0.55
            across, up = -R * (y - y_0) / r, R * (x - x_0) / r
            H, V, M = H + across, V + up, M + x * up - y * across
        C = hypot(H, V)
        expected = (-C * sin(theta), C * cos(theta), C * cos(theta) * e_x)
        assert (H, V, M) == pytest.approx(expected, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize(
    "inputs", [{"rows": 1}, {"rows": 2.5}, {"columns": 2}, {"e_x": -2}, {"theta": 90 * deg}]
)
def test_a_group_with_no_center_is_refused(inputs):
    with pytest.raises(ValueError, match=r"at least two|gage|centroid"):
        groups.instantaneous_center(**{"rows": 3, "s": 3, "e_x": 4} | inputs)

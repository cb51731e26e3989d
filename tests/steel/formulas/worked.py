"""What the tests of the formulas share.

Each expected value is the Specification's equation keyed in with the test's own numbers, or the
mechanics behind that equation. Inputs are in kips and inches, and no two are alike.
"""

from math import pi
from types import SimpleNamespace

import pytest

import calcreport

E, G = 29_000, 11_200
F_Y = 46.4  # so that E/Fy is 625, and its root 25


def exactly(expected):
    return pytest.approx(expected, rel=1e-9, abs=1e-12)


def just_over(limit):
    return limit * (1 + 1e-6)


def just_under(limit):
    return limit * (1 - 1e-6)


def assert_gives(working, expected, *clauses):
    """The value, and the clauses in the margin, which also tell the branch that ran."""
    assert working.value == exactly(expected)
    cited = [entry.reference for entry in (*working.steps, *working.decisions)]
    assert set(clauses) <= set(cited)


def table_of(shape):
    """A shape's tabulated properties, by their symbols."""
    (properties,) = calcreport.shapes(shape).values()
    return SimpleNamespace(**properties)


def welded(**inches):
    return {key: f"{size!r} in" for key, size in inches.items()}


def column_stress(F_e, F_y=50):
    return F_y * 0.658 ** (F_y / F_e) if F_y / F_e <= 2.25 else 0.877 * F_e


def euler(slenderness):
    return pi * pi * 29_000 / slenderness / slenderness


def plastic_axis_and_modulus(plates):
    """Of stacked rectangles (width, height), from the face of the first, by bisection."""
    edges = [sum(t for _, t in plates[:n]) for n in range(len(plates) + 1)]
    layers = [(b, edges[n], edges[n + 1]) for n, (b, _) in enumerate(plates)]
    low, high = 0, edges[-1]
    for _ in range(60):
        y = (low + high) / 2
        excess = sum(b * (abs(y - near) - abs(far - y)) for b, near, far in layers)
        low, high = (low, y) if excess > 0 else (y, high)
    halves = (
        b * ((far - y) * abs(far - y) - (near - y) * abs(near - y)) for b, near, far in layers
    )
    return y, sum(halves) / 2

"""The moments at the quarter points, from a force table's stations."""

import pytest
from pytest import approx

from calcreport.inputs.forces import Forces
from calcreport.loads import stations
from tests.loads.spans import Span

SPAN = Span(w=0.5, left=-300, right=-900, length=200)  # here in inches


def row(x, M, V=0):
    return Forces("LRFD", "U", 0, M, 0, V, 0, distance=x)


def moments_from(rows, L=200):
    """They reach a result only as the Cb of a condition, so this goes inside."""
    return stations.quarter_point_moments(rows, L)


def sampled(places, shear=1):
    return [row(x, float(SPAN.moment(x)), shear * SPAN.shear(x)) for x in places]


def quarters(first, last):
    return approx([SPAN.moment(first + (last - first) * n / 4) for n in range(5)])


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("places", [(0, 100, 200), (190, 10, 70), (4, 30, 120, 160, 196)])
def test_shears_of_either_sign_give_the_curve_between_stations(places, sign):
    assert moments_from(sampled(places, sign)) == quarters(min(places), max(places))


@pytest.mark.parametrize("sign", [1, -1])
def test_small_forces_give_it_too(sign):
    rows = [row(r.distance, r.M_x / 1e4, r.V_x / 1e4) for r in sampled((0, 80, 200), sign)]
    assert [1e4 * M for M in moments_from(rows)] == quarters(0, 200)


@pytest.mark.parametrize(
    ("last", "is_enough"), [(169.99, False), (170, True), (210, True), (210.01, False)]
)
def test_the_stations_must_span_the_member(last, is_enough):
    assert (moments_from(sampled((5, 105, 5 + last))) is not None) == is_enough


def test_it_takes_three_stations_and_no_row_without_one():
    assert moments_from(sampled((0, 200))) is None
    assert moments_from([*sampled((0, 100, 200)), row(None, 5)]) is None


@pytest.mark.parametrize(
    ("V", "agrees"), [(18.9999, False), (19, True), (21, True), (21.0001, False)]
)
def test_the_shears_must_agree_with_the_slope_to_five_percent(V, agrees):
    rows = [row(x, 20 * x, V) for x in (0, 100, 200)]
    assert moments_from(rows) == ([0, 1000, 2000, 3000, 4000] if agrees else None)


def test_equal_moments_tell_nothing_of_what_lies_between():
    assert moments_from([row(x, 700) for x in (0, 100, 200)]) is None


def test_without_shears_close_stations_are_joined_by_straight_lines():
    def between(start, end):
        return moments_from(
            [row(0, 1), row(start, 100), row(end, 200), row(100, 7), row(150, 9), row(200, 3)]
        )

    assert between(40, 65) == approx([1, 140, 7, 9, 3])
    assert between(40, 65.01) is None
    assert between(49.8001, 90) == approx([1, 100 + 100 * 0.1999 / 40.1999, 7, 9, 3])
    assert between(10, 50.1999) == approx([1, 100 + 100 * 40 / 40.1999, 7, 9, 3])
    assert between(49.7999, 90) is between(10, 50.2001) is None


def test_a_station_a_thousandth_of_the_length_away_is_near_enough():
    assert moments_from([row(x, 700) for x in (0, 251, 500, 750, 1000)], L=1000) == [700] * 5


def segment(rows, start, end):
    return stations.segment_moments(rows, 200, start, end)


def test_a_segment_has_its_own_quarter_points_and_peak():
    moments = [abs(SPAN.moment(x)) for x in (100, 125, 150, 175)]
    assert segment(sampled((0, 50, 100, 200)), 100, 200) == approx(moments)


def test_a_peak_between_stations_earns_nothing():
    assert segment(sampled((0, 40, 200)), 0, 200) is None
    assert segment(sampled((0, 100, 200)), 20, 80) is segment(sampled((0, 200)), 0, 200) is None


def test_a_quarter_point_outside_the_stations_is_not_guessed():
    rows = [row(x, 20 * x, 20) for x in (20, 100, 200)]
    assert segment([row(20, 4400), *rows[1:]], 0, 80) is segment(rows, 0, 80) is None
    assert segment([row(x, 700) for x in (25, 50, 75, 100, 200)], 0, 100) is None
    assert segment(rows, 0, 100) == approx((2000, 500, 1000, 1500))


@pytest.mark.parametrize(("off", "counts"), [(0.2, True), (0.2001, False)])
@pytest.mark.parametrize("side", [1, -1])
def test_a_station_just_beyond_a_brace_is_at_it(off, counts, side):
    places = (0, 100 + side * off, 200)
    rows = [row(x, 3000 + side * 20 * (x - 100), 20) for x in places]
    found = segment(rows, *sorted((100, 100 - side * 100)))
    assert (found and found[0]) == (approx(3000 + 20 * off) if counts else None)


@pytest.mark.parametrize("M", [700, -700])
def test_a_uniform_moment_is_its_own_peak(M):
    rows = [row(x, M) for x in range(0, 201, 50)]
    assert segment(rows, 0, 200) == (700,) * 4


@pytest.mark.parametrize(("second", "is_one"), [(-950, True), (-949.99, False)])
def test_two_moments_at_one_station_are_two_steps(second, is_one):
    rows = [row(x, -1000) for x in range(0, 201, 50)] + [row(100, second)]
    assert (moments_from(rows) is not None) == is_one

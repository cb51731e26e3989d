"""What typed or imported forces tell of a single span's ends: a moment there, and uplift."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calcreport.base.classes import cached_property
from calcreport.inputs.forces import ENVELOPE_MARK, Forces, ImportedForces
from calcreport.inputs.tabular.force_cases import is_named_seismic, loads_in

NEGLIGIBLE = 0.01  # of the largest force of its kind
DOWN, UP, EITHER = "down", "up", "either"
# Where a row is. A model may run a beam either way, so its first end may be either support.
_FIRST, _LAST, _AN_END, _WITHIN, _UNKNOWN = "first", "last", "an end", "within", ""
_ENDS = (_FIRST, _LAST, _AN_END)
_WORDS = {
    _AN_END: re.compile(r"\b(?:ends?|start|left|right|supports?|top|bottom|face|[ij])(?![a-z])"),
    _WITHIN: re.compile(r"mid|cent(?:er|re)|span|quarter|third|l ?/ ?\d"),
}
_NUMBER = re.compile(r"(?:station|section) (\d*[.,]?\d+) ?[%l]?")
_NEAR_AN_END, _NEAR_MIDSPAN = 0.15, 0.05  # of the length: programs stop at the column's face
_ROUNDING = 1.05


class _Point(NamedTuple):
    place: str
    M: float
    V: float


class Diagram:
    """A shear's sign follows no one convention, so it is the moments that say which way is up."""

    def __init__(self, rows: Sequence[Forces], imported: ImportedForces, L: float) -> None:
        self._L, self._is_signed = L, not any(each.signed for each in imported.stations)
        self._points = _points_of(imported, L)
        for row in (row for row in rows if row.is_typed):
            self._points[_key(row)] = [_Point(_UNKNOWN, row.M_x, row.V_x)]
        self._all = [point for points in self._points.values() for point in points]
        self._V = max(abs(point.V) for point in self._all)
        self._M = max(abs(point.M) for point in self._all)
        # Where the ends alone are given, the largest moment may be a rounding of nothing.
        self.least_moment = NEGLIGIBLE * max(self._M, self._V * max(L / 8, 12))
        self._names = {_key(row): row.label for row in rows if not row.is_typed}

    @cached_property
    def has_end_moment(self) -> bool:
        return any(abs(p.M) > self.least_moment for p in self._all if p.place in _ENDS)

    @cached_property
    def may_have_end_moment(self) -> bool:
        """It hogs, and its ends are not shown to be free of that."""
        for points in self._points.values():
            places = {point.place for point in points}
            for place, M, _ in () if {_FIRST, _LAST} <= places else points:
                sagging = self._sagging if place or self._is_signed else 0
                hogs = (-sagging * M if sagging else abs(M)) > self.least_moment
                if hogs and not (place == _WITHIN and _AN_END in places):
                    return True
        return False

    @property
    def lacks_end_shear(self) -> bool:
        """No simple span has more moment than its largest shear gives over half its length."""
        is_short = self._L and self._M > _ROUNDING * self._V * self._L / 2
        return bool(is_short) or all(point.place == _WITHIN for point in self._all)

    def sense_of(self, row: Forces) -> str:
        """Of the reactions in its combination. With an end moment, hogging is no sign of uplift."""
        if self.has_end_moment or self.may_have_end_moment:
            return DOWN
        return self._senses[_key(row)]

    @cached_property
    def _sagging(self) -> int:
        """The sign of a sagging moment, or 0. Unless stated, it is a gravity beam's only sign."""
        if self._is_signed:
            return 0 if any(map(self._hogs_under_gravity, self._names)) else 1
        signs = _signs((point.M for point in self._all), self.least_moment)
        has_gravity = not all(map(_may_lift, self._names.values()))
        return signs.pop() if len(signs) == 1 and has_gravity else 0

    def _hogs_under_gravity(self, key: str) -> bool:
        """Then the table's signs may be reversed, or the model has the beam upside down."""
        name, within = self._names[key], (p.M for p in self._points[key] if p.place not in _ENDS)
        is_gravity = bool(loads_in(name)) and not _may_lift(name)
        return is_gravity and _signs(within, self.least_moment) == {-1}

    @cached_property
    def _senses(self) -> dict[str, str]:
        senses = {key: self._by_moments(key) for key in self._points}
        least = NEGLIGIBLE * self._V
        has_signs = any(point.V < -least for point in self._all)
        # The moment may turn over between two stations, and then only the shears show it. Unless
        # they are magnitudes, pressing has one sign at the first end and the other at the last,
        # and lifting has the reverse.
        pressing: set[int] = set()
        for sense in (DOWN, UP) if has_signs else ():
            alike = [key for key in senses if senses[key] == sense]
            ends = (p for key in alike for p in self._points[key] if p.place in (_FIRST, _LAST))
            signs = _signs((p.V if p.place == _FIRST else -p.V for p in ends), least)
            if len(signs) > 1 or signs & pressing:
                senses |= dict.fromkeys(alike, EITHER)
            pressing = signs
        return senses

    def _by_moments(self, key: str) -> str:
        points = self._points[key]
        moments = [point.M for point in points if point.place not in _ENDS]
        least = NEGLIGIBLE * max(self.least_moment, *(abs(point.M) for point in points))
        if not (signs := _signs(moments, least)):
            return EITHER if _may_lift(self._names.get(key, "")) else DOWN
        if len(signs) > 1 or not self._sagging:
            return EITHER
        return DOWN if self._sagging in signs else UP


def _key(row: Forces) -> str:
    return f" {row.method}" if row.is_typed else row.label.removesuffix(ENVELOPE_MARK).casefold()


def _may_lift(name: str) -> bool:
    return "wind" in loads_in(name) or is_named_seismic(name)


def _signs(values: Iterable[float], least: float) -> set[int]:
    return {1 if value > 0 else -1 for value in values if abs(value) > least}


def _points_of(imported: ImportedForces, L: float) -> dict[str, list[_Point]]:
    """By combination, with an envelope's Max and Min as they were given."""
    found: dict[str, list[_Point]] = {}
    places = _places(imported, L)
    for station in imported.stations:
        place, M, V = places[station.location], station.forces[1], station.forces[3]
        points = found.setdefault(station.combination.casefold(), [])
        points.append(_Point(place, M, V))
        if station.is_end:  # its shear is the moment's slope, which gives the moment near by
            points.append(_Point(_WITHIN, M + (V if place == _FIRST else -V) * L / 4, 0.0))
    return found


def _places(imported: ImportedForces, L: float) -> dict[str, str]:
    """By each station's location: a node, a length, a bare number or words."""
    places: dict[str, str] = {}
    lengths: dict[str, float] = {}
    numbers: dict[str, float] = {}
    for station in imported.stations:
        location, words = station.location, station.location.casefold().replace("_", " ")
        if station.is_end:
            places.setdefault(location, _LAST if places else _FIRST)
        elif station.distance is not None:
            lengths[location] = station.distance
        elif number := _NUMBER.fullmatch(words):
            numbers[location] = float(number[1].replace(",", "."))
        else:
            named = [place for place, form in _WORDS.items() if form.search(words)]
            places[location] = named[0] if len(named) == 1 else _UNKNOWN
    least = NEGLIGIBLE * imported.largest["V_x"]
    sheared = {each.location for each in imported.stations if abs(each.forces[3]) > least}
    for along, length in ((lengths, L), (numbers, 0.0)):
        first, last = min(along.values(), default=0), max(along.values(), default=0)
        for location, x in along.items():
            places[location] = _WITHIN
            if x == first and x <= _NEAR_AN_END * length:
                places[location] = _FIRST
            elif x == last and length and x >= (1 - _NEAR_AN_END) * length:
                places[location] = _LAST
            elif abs(x - length / 2) <= _NEAR_MIDSPAN * length:
                continue
            elif first == last:
                places[location] = _WITHIN if length else _UNKNOWN
            elif x in (first, last) and (location in sheared or not sheared):
                # With no shear, it is where the moment peaks, and half of the span is given.
                places[location] = _FIRST if x == first else _LAST
    return places

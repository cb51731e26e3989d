"""Gives each member its rows of a force table, and says what was left over."""

import re
from collections.abc import Iterable, Iterator, Sequence

from calcreport.base.errors import InputError, KeyValueError
from calcreport.base.suggestions import listed
from calcreport.inputs.forces import (
    CLEAR_RATIO,
    ENVELOPE_MARK,
    TORSION_SHARE,
    TRACE_SHARE,
    Forces,
    ImportedForces,
)
from calcreport.inputs.members import SteelMember
from calcreport.inputs.settings import Settings
from calcreport.inputs.tabular.force_cases import (
    are_load_cases,
    is_gravity_case,
    loads_in,
    named_for_service,
)
from calcreport.inputs.tabular.force_rows import Element, Station
from calcreport.inputs.tabular.force_table import ForceTable
from calcreport.working.pads.scratch import in_kip_inches
from calcreport.working.record.prose import Prose, prose

_ENVELOPES = (
    "Max and Min rows are envelopes, not forces that act together. At each station the largest "
    "moments and shears are taken together with each extreme of the axial force, which is "
    "conservative."
)
_TRACES = (
    f"A force or moment that stays under {TRACE_SHARE:.1%} of a member's available strength is a "
    f"trace of the analysis. It is neglected, unless the ratio is over {CLEAR_RATIO} without it. "
    f"So is torsion under {TORSION_SHARE:.0%} of the torque that yields the section."
)
_GRADIENT = (
    "`C_b` is from each combination's own moments, where its stations and the braces locate them, "
    "and is otherwise 1.0."
)
_ORDER = {
    True: "The forces are taken as second-order, and are not amplified again.",
    False: "The forces are taken as first-order, in a frame braced against sway: their moments "
    "are amplified by `B_1`.",
}


class ForceMatcher:
    def __init__(self, table: ForceTable, settings: Settings) -> None:
        self._table, self._settings = table, settings
        self._taken: set[Element] = set()
        self._missing: list[SteelMember] = []
        self._by_label: dict[str, list[Element]] = {}
        self._by_name: dict[str, dict[Element, None]] = {}
        for element in table.elements:
            story, label, unique = element
            self._by_label.setdefault(_loose(label), []).append(element)
            for name in (label, unique, f"{story}/{label}", f"{label}/{story}"):
                self._by_name.setdefault(_key(name), {})[element] = None

    def forces_of(self, member: SteelMember) -> ImportedForces:
        element = self._element_of(member)
        stations = self._table.stations_of(element, in_kip_inches(member.length)) if element else []
        if element:
            self._taken.add(element)
        if not stations:
            self._missing.append(member)
            warning = "The force table has no combination for this member."
            return ImportedForces(warnings=(warning, *self._near_misses(member)))
        method, is_second_order = self._settings.method, self._settings.forces_second_order
        if not is_second_order and (member.story_x or member.story_y):
            problem = (
                "B2 needs the sway moments apart from the rest, and a force table has their sum."
            )
            raise KeyValueError("story_x", f"{problem} Export second-order forces.")
        together = [station for station in stations if not station.bound]
        together += _enveloped(station for station in stations if station.bound)
        if ends := [station for station in stations if station.is_end]:
            together += _within_span(ends, in_kip_inches(member.length))
        # Programs repeat a station where two elements meet.
        rows = dict.fromkeys(
            Forces(method, name, P, M_x, M_y, V_x, V_y, place, False, not is_second_order, at, T=T)
            for name, place, _, (P, M, M_y, V_x, V_y, T), distance, _, signed, _ in together
            for at in [None if signed else distance]
            for M_x in signed or (M,)
        )
        count = f"{len(stations)} rows, all checked" if stations[1:] else "1 row"
        source = f"From {self._table.name}, {element}: {count}."
        notes = [prose(source, " ", _ORDER[is_second_order])]
        if any(station.bound for station in stations):
            notes.append(prose(_ENVELOPES))
        one_sided = tuple(_one_sided(stations))
        labels = dict.fromkeys(row.label for row in rows) if method == "LRFD" else {}
        distances = (station.distance for station in stations if station.distance is not None)
        return ImportedForces(
            tuple(rows),
            tuple(notes),
            one_sided,
            is_half_envelope=bool(one_sided),
            other_method_names=named_for_service(labels),
            farthest_station=max(distances, default=None),
            recorded=tuple(station.forces[:5] for station in together),
            stations=tuple(stations),
        )

    def criteria(self) -> list[Prose]:
        table = self._table
        texts = [
            f"Forces are from {table.name}, read as {layout.program}. {layout.convention}"
            for layout in table.layouts.values()
        ]
        texts.append(
            f"Its combinations are taken as {self._settings.method} combinations, and each is "
            f"checked at every station given. {_ORDER[self._settings.forces_second_order]}"
        )
        if any(station.bound for stations in table.elements.values() for station in stations):
            texts.append(_ENVELOPES)
        texts.append(_TRACES)
        if self._settings.forces_Cb:
            texts.append(_GRADIENT)
        return list(map(prose, texts))

    def warnings(self, left_out: Iterable[str]) -> list[str]:
        """`left_out` has the ids of members that are reported already."""
        table, found = self._table, []
        known = self._taken.union(*(self._by_name.get(_key(name), ()) for name in left_out))
        if unmatched := [str(element) for element in table.elements if element not in known]:
            found.append(
                f"{table.name} has forces for no member of this project: {listed(unmatched, 60)}."
            )
        if table.left_out:
            found.append(
                f"{table.name}: not used as combinations: {listed(list(table.left_out), 60)}."
            )
        method = self._settings.method
        names = {n: None for e, own in table.presumed.items() if e in self._taken for n in own}
        cases = [name for name in names if is_gravity_case(name, method)]
        if cases and not (method == "ASD" and all(loads_in(name) == {"dead"} for name in cases)):
            found.append(
                f"{table.name}: these look like load cases, and are checked as they stand, neither "
                f"factored nor added: {listed(cases, 60)}."
            )
        return found

    def refuse_lost_forces(self) -> None:
        """Once every member has its rows: raises if none got any, or one got some or load cases."""
        table = self._table
        if not any(table.elements[element] for element in self._taken):
            hints = [f"{m.id}: {hint}" for m in self._missing for hint in self._near_misses(m)]
            elements = [str(element) for element, rows in table.elements.items() if rows]
            found = " ".join(hints[:3]) or f"It has {listed(elements)}."
            raise InputError(
                f"{table.name} has no combination for any member of this project. {found} "
                "Make each member's id, or its label and story, agree with the table."
            )
        problems = [
            f"{table.name} has rows for {_described(other)} that seem to belong to "
            f"{_described(element)}. Name the element the same way in every row."
            for element in table.elements
            if element in self._taken
            for other in self._by_label[_loose(element.label)]
            if other not in self._taken and table.elements[other] and _may_be_one(element, other)
        ]
        problems += self._load_cases_alone()
        if problems:
            raise InputError("\n".join(problems))

    def _load_cases_alone(self) -> Iterator[str]:
        """The plain layout takes each row as a combination, so Dead and Live would not be added."""
        by_names: dict[tuple[str, ...], list[str]] = {}
        for element, names in self._table.presumed.items():
            if element in self._taken:
                by_names.setdefault(tuple(names), []).append(str(element))
        for cases, elements in by_names.items():
            if are_load_cases(cases, self._settings.method):
                yield (
                    f"{self._table.name}: the rows of {listed(elements)} under {listed(cases)} "
                    "look like load cases, which are neither factored nor added. Give the "
                    "combinations, or if these are they, list them in forces_combinations."
                )

    def _near_misses(self, member: SteelMember) -> list[str]:
        label = _key(member.label or member.id).rpartition("/")[2]
        found = [str(e) for e in self._by_label.get(_loose(label), ()) if self._table.elements[e]]
        asked = f', and this member\'s story is "{member.story}"' if member.story else ""
        return [f"The table has {listed(found)}{asked}."] if found else []

    def _element_of(self, member: SteelMember) -> Element | None:
        name = member.label or member.id
        found = list(self._by_name.get(_key(name), ()))
        if member.story and any(element.story for element in found):
            found = [element for element in found if _key(element.story) == _key(member.story)]
        if len(found) > 1:
            names, remedy = list(map(_described, found)), "Give each its own name in the table."
            if len({_key(element.story) for element in found}) == len(found):
                names, first = list(map(str, found)), max(found, key=lambda e: bool(e.story))
                remedy = f'Add story = "{first.story}", or use the id "{first}" or a unique name.'
            elif all(element.unique for element in found):
                remedy = "Give the unique name of the one that is meant as its label."
            raise KeyValueError(
                "label" if member.label else "id",
                f'"{name}" is several elements of {self._table.name}: {listed(names)}. {remedy}',
            )
        return found[0] if found else None


def _key(name: str) -> str:
    return re.sub(r"\s*[/@:]\s*", "/", " ".join(name.casefold().split()))


def _loose(name: str) -> str:
    """C1, c-1 and "C 01" are alike. B1-2 and B12 are not."""
    return " ".join(
        part.lstrip("0") for part in re.findall(r"\d+|[^\W\d_]+|['+*]", name.casefold())
    )


def _may_be_one(first: Element, second: Element) -> bool:
    """Of two elements with like labels: whether nothing else tells them apart."""
    if first.unique and first.unique == second.unique:
        return True
    pairs = ((first.story, second.story), (first.unique, second.unique))
    return all(not (a and b) or _loose(a) == _loose(b) for a, b in pairs)


def _described(element: Element) -> str:
    return f'"{element}"' + (f" (unique name {element.unique})" if element.unique else "")


def _one_sided(stations: Iterable[Station]) -> Iterator[str]:
    """An envelope's compression is in one of its two rows, and a filter may have taken that one."""
    places: dict[object, dict[str, str]] = {}
    for station in stations:
        if station.bound in ("max", "min") and not station.is_end:
            places.setdefault(station.place, {})[station.bound] = station.combination
    for given, lacking in (("max", "Min"), ("min", "Max")):
        if names := {found[given]: None for found in places.values() if found.keys() == {given}}:
            yield (
                f"The force table has a {given.title()} row with no {lacking} row for "
                f"{listed(list(names))}, so part of the envelope is not checked."
            )


def _enveloped(stations: Iterable[Station]) -> Iterator[Station]:
    grouped: dict[object, list[Station]] = {}
    for station in stations:
        grouped.setdefault(station.place, []).append(station)
    for rows in grouped.values():
        combination, location = rows[0][:2]
        axial, *others = zip(*(row.forces for row in rows), strict=True)
        largest = [max(map(abs, values)) for values in others]
        name, signed = (
            combination + ENVELOPE_MARK,
            _extremes([*others[0], *(M for row in rows for M in row.signed)]),
        )
        for P in dict.fromkeys((max(axial), min(axial))):
            yield Station(name, location, "either", (P, *largest), signed=signed)


def _extremes(moments: Sequence[float]) -> list[float]:
    """The largest sagging moment and the largest hogging one, of those that there are."""
    return [M for M in (max(0, *moments), min(0, *moments)) if M]


def _within_span(ends: Sequence[Station], L: float) -> Iterator[Station]:
    """Between two ends a moment peaks no higher than where their tangents meet."""
    starts: dict[tuple[str, str], Sequence[float]] = {}
    for combination, _, bound, end, *_ in ends:
        if (start := starts.pop((combination, bound), None)) is None:
            starts[combination, bound] = end
            continue
        moments: list[Sequence[float]] = [(start[n], end[n]) for n in (1, 2)]
        peaking = [n for n in (1, 2) if start[n + 2] * end[n + 2] < 0]
        if peaking and not L:
            raise KeyValueError("length", "the moment between STAAD's end forces needs it. Add it.")
        for n in peaking:
            (M_1, V_1), (M_2, V_2) = (start[n], start[n + 2]), (end[n], end[n + 2])
            at = min(max((M_2 - M_1 - V_2 * L) / (V_1 - V_2), 0), L)
            moments[n - 1] = [M_1 + V_1 * at]
        largest = [max(map(abs, values)) for values in moments]
        T = max(abs(start[5]), abs(end[5]))
        location, signed = "within the span (an upper bound)", _extremes(moments[0])
        for P in dict.fromkeys((start[0], end[0])) if peaking else ():
            yield Station(combination, location, "", (P, *largest, 0, 0, T), signed=signed)

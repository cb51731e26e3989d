"""Each student's own values for a problem, drawn from the seed, their id and the problem's id."""

import math
import operator
import re
from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from hashlib import sha256
from itertools import pairwise
from typing import Any

from calcreport.base.errors import KeyValueError
from calcreport.base.suggestions import did_you_mean
from calcreport.inputs.quantities import parse_quantity
from calcreport.teaching.answers import choice_in
from calcreport.teaching.problems import Problem
from calcreport.working.measures.quantities import Measure, measure_of
from calcreport.working.measures.unit_labels import unit_text
from calcreport.working.record.entries import Decision, walk

Choices = Mapping[tuple[str, ...], Sequence[Any]]
_RANGE = {"from", "to", "step"}
_MOST_VALUES = 100_000
_RELATIONS = {
    **{"<=": operator.le, ">=": operator.ge, "==": operator.eq, "!=": operator.ne},
    **{"<": operator.lt, ">": operator.gt},
}


def choices_of(vary: Mapping[str, Any], path: tuple[str, ...] = ()) -> Choices:
    found: dict[tuple[str, ...], Sequence[Any]] = {}
    for name, value in vary.items():
        key = (*path, *name.split("."))
        if isinstance(value, dict) and not _is_range(value):
            found |= choices_of(value, key)
            continue
        try:
            found[key] = value if isinstance(value, list) and value else _range(value)
        except (ValueError, TypeError, LookupError, ArithmeticError):
            raise KeyValueError(
                f"vary.{'.'.join(key)}",
                'write a list, or a range in one kind of unit: { from = "20 ft", to = "30 ft", '
                'step = "1 ft" }.',
            ) from None
    return found


def drawn(table: dict[str, Any], choices: Choices, *seeds: object) -> dict[str, Any]:
    """By a hash, which no release of Python and no other student's draw can change."""
    table = deepcopy(table)
    for key, values in choices.items():
        digest = sha256("\0".join(map(str, (*seeds, *key))).encode()).digest()
        inner: Any = table
        for depth, part in enumerate(key[:-1]):
            index = _index(inner, key, depth)
            inner = inner[index] if isinstance(inner, list) else inner.setdefault(part, {})
        value = values[int.from_bytes(digest[:8]) % len(values)]
        inner[_index(inner, key, len(key) - 1)] = deepcopy(value)
    return table


def _index(inner: object, key: tuple[str, ...], depth: int) -> Any:
    """The items of a list count from 1."""
    part, outer = key[depth], key[depth - 1]
    if isinstance(inner, list) and part.isdecimal() and 0 < int(part) <= len(inner):
        return int(part) - 1
    if isinstance(inner, dict):
        return part
    problem = f"{outer} has no keys. Vary it whole."
    if isinstance(inner, list):
        problem = (
            f"{outer} is a list of {len(inner)}. Name an item, as {outer}.1, or vary it whole."
        )
    raise KeyValueError(f"vary.{'.'.join(key)}", problem)


def _is_range(table: Mapping[str, Any]) -> bool:
    """A partial load has a `from` and a `to` of its own, which may be varied."""
    return any(not isinstance(table[key], list | dict) for key in table.keys() & _RANGE)


def objection_to(problem: Problem, margin: float) -> str:
    """Why these values will not do; empty if they will."""
    for condition in problem.keys.conditions:
        if not _holds(condition, problem):
            return f'the condition "{condition}"'
    for one, other, what in _close_calls(problem):
        if one and other and abs(one - other) < margin * max(abs(one), abs(other)):
            return f"branch_margin, at {what}"
    return ""


def _range(limits: Mapping[str, Any]) -> list[Any]:
    if limits.keys() != _RANGE:
        raise ValueError
    start, end, step = (measure_of(parse_quantity(limits[key])) for key in ("from", "to", "step"))
    assert start and end and step
    size = step.to(start.unit).magnitude
    count = math.floor((end.to(start.unit).magnitude - start.magnitude) / size + 1e-9) + 1
    if not 0 < count <= _MOST_VALUES:
        raise ValueError
    numbers = (float(f"{start.magnitude + n * size:.12g}") for n in range(count))
    if start.unit:
        return [f"{number:.12g} {unit_text(start.unit)}" for number in numbers]
    return [int(number) if number.is_integer() else number for number in numbers]


def _holds(condition: str, problem: Problem) -> bool:
    """A chain such as 0.7 < ratio <= 1, or a choice such as buckling == elastic."""
    parts = [part.strip() for part in re.split(f"({'|'.join(_RELATIONS)})", condition)]
    offers, sides, relations = problem.offers, parts[::2], parts[1::2]
    try:
        if (first := offers.get(sides[0])) and first.kind == "decision":
            (relation,), (text,) = relations, sides[1:]
            return bool(_RELATIONS[relation](first.value, choice_in(text, first)))
        values = [offers[side].value if side in offers else parse_quantity(side) for side in sides]
        pairs = zip(relations, pairwise(values), strict=True)
        if relations and any(side in offers for side in sides):
            return all(_RELATIONS[relation](*pair) for relation, pair in pairs)
    except (ValueError, TypeError):
        pass
    remedy = "" if sides[0] in offers else did_you_mean(sides[0], offers)
    example = (
        'Compare steps with values in like units, as "0.7 < ratio <= 1" or "buckling == elastic".'
    )
    raise KeyValueError("conditions", f'"{condition}" cannot be judged. {remedy or example}')


def _close_calls(problem: Problem) -> Iterator[tuple[float, float, str]]:
    """The two sides of each comparison that sets the route."""
    offers, result = problem.offers, problem.result
    for decision in (entry for entry in walk(result.entries) if isinstance(entry, Decision)):
        for test in decision.tests:
            sides = (decision.slots.get(slot) for slot in test.operand_slots)
            measures = [side for side in sides if isinstance(side, Measure) and side.magnitude]
            for one, other in pairwise(measures if not {"==", "!="} & set(test.relations) else []):
                yield one.magnitude, other.to(one.unit).magnitude, f'"{decision.consequence}"'
    if "axis" in problem.rubric:
        yield offers["slenderness_x"].value, offers["slenderness_y"].value, "the axis that controls"
    if {"adequate", "shape"} & problem.rubric.keys() and not getattr(
        problem.placed.member, "find", None
    ):
        yield from ((ratio, 1, "a ratio of 1") for ratio in result.ratio.values())

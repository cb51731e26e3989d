"""Inputs that are other members' steps or reactions."""

from collections.abc import Iterator, Mapping
from copy import deepcopy
from typing import Any

from calcreport.base.errors import KeyValueError
from calcreport.base.suggestions import did_you_mean
from calcreport.inputs.calc_keys import Borrowed, borrowed_in
from calcreport.inputs.quantities import parse_unit
from calcreport.results.model import MemberResult
from calcreport.working.measures.numbers import Computed
from calcreport.working.measures.quantities import (
    Measure,
    dimension_of,
    is_level,
    measure_of,
    unit_key,
    value_of,
)
from calcreport.working.measures.unit_labels import measure_text, unit_text
from calcreport.working.notation.handcalcs_names import handcalcs_naming
from calcreport.working.notation.symbols import symbol_latex
from calcreport.working.record.entries import Data, Input, walk
from calcreport.working.record.prose import Cited, Maths, Prose, prose
from calcreport.working.record.result import Working
from calcreport.working.running.capture import capture
from calcreport.working.running.printed_units import WRITTEN


def with_borrowed(
    inputs: Mapping[str, Any], needed: Mapping[str, MemberResult]
) -> tuple[dict[str, Any], tuple[tuple[str, Prose], ...]]:
    """A copy with the values in place, and each one's name with words that cite its source."""
    values, notes = {}, []
    for key, borrowed in borrowed_in(dict(inputs)):
        source = needed[borrowed.member]
        found = _found(key, borrowed, source)
        values[key] = _converted(key, borrowed, found, source)
        name, *within = key.removeprefix("inputs.").split(".")
        symbols = symbol_latex(name), handcalcs_naming()(name)
        lead: list[object] = [f" ({', '.join(within)})"] if within else []
        lead += [" is ", Maths(found.symbol)] if within or found.symbol not in symbols else []
        shown = (" = ", found.captured) if isinstance(found.captured, Measure | str) else ()
        verdict = ", which is NG" if source.status == "NG" else ""
        cited = (", from ", Cited(source.id, source.id), verdict)
        notes.append((name, prose(*lead, *shown, *cited, ".")))

    def placed(value: Any, key: str) -> Any:
        if isinstance(value, dict):
            return {name: placed(item, f"{key}.{name}") for name, item in value.items()}
        if isinstance(value, list):
            return [placed(item, f"{key}.{n}") for n, item in enumerate(value, start=1)]
        return values[key] if isinstance(value, Borrowed) else deepcopy(value)

    return placed(dict(inputs), "inputs"), tuple(notes)


def last_values_of(working: Working) -> dict[str, object]:
    """Each variable as its last line printed it; None if it has changed since."""
    found: dict[str, object] = {}
    for step in (step for step in working.steps if step.name in working.variables):
        value = working.variables[step.name]
        holds = value is step.value
        if isinstance(step.captured, Measure):
            holds = measure_of(value) == step.captured or is_level(value_of(step.captured), value)
        found[step.name] = step.captured if holds else found.get(step.name)
    return found


def _found(key: str, borrowed: Borrowed, source: MemberResult) -> Input:
    name, offered = borrowed.step, list(_offered(source))
    found = [each for each in offered if each.name == name]
    if not found:
        remedy = did_you_mean(name, dict.fromkeys(each.name for each in offered if each.name))
        raise KeyValueError(
            key,
            f'"{source.id}" has no step or reaction "{name}". '
            f"{remedy} `calcreport check --json` lists them.".lstrip(),
        )
    if borrowed.which is None and name in source.last_values:
        found = [each for each in found if each.captured == source.last_values[name]]
        if not found:
            problem = f'"{source.id}" changes {name} after its last line on the sheet.'
            raise KeyValueError(key, f"{problem} Show the new value there.")
    texts = [
        measure_text(source.system.shown(value)) if isinstance(value, Measure) else str(value)
        for value in (each.captured for each in found)
    ]
    if (borrowed.which is None and len(set(texts)) > 1) or (borrowed.which or 1) > len(found):
        choices = "; ".join(f"which = {n} for {text}" for n, text in enumerate(texts, start=1))
        count = f"{len(found)} lines" if len(found) > 1 else "1 line"
        raise KeyValueError(key, f'"{source.id}" has {count} for {name}. Give {choices}.')
    return found[(borrowed.which or 1) - 1]


def _offered(source: MemberResult) -> Iterator[Input]:
    """Its givens and steps, in the order of its sheet, and then what else it has."""
    named = set()
    data = [*source.givens, *(entry for entry in walk(source.entries) if isinstance(entry, Data))]
    steps = [Input(s.name, s.symbol, s.value, s.captured) for s in source.steps]
    for each in (*(given for table in data for given in table.inputs), *steps):
        named.add(each.name)
        yield each
    others: dict[str, Any] = {"shape": source.shape} if source.shape else {}
    for n, reaction in enumerate(source.reactions, start=1):
        for field, by_case in reaction.to_dict().items():
            effect, _, end = field.partition("_")
            stem = f"R_{n}y" if end == "y" else f"{effect}_{n}"
            tail = "" if end in ("", "y") else f"_{end}"
            unit = unit_key("kip*ft" if effect == "M" else "kip")
            for case, size in by_case.items() if field != "at" else ():
                others[f"{stem}_{case}{tail}"] = value_of(Measure(size, unit))
    for name, value in others.items():
        if name not in named:
            yield Input(name, symbol_latex(name), value, capture(value))


def _converted(key: str, borrowed: Borrowed, found: Input, source: MemberResult) -> Any:
    measure = found.captured
    if not isinstance(measure, Measure):
        if borrowed.unit or borrowed.number_in:
            raise KeyValueError(key, f"{borrowed.source} is no number. Leave out in and unit.")
        return deepcopy(found.value)
    measure = source.system.shown(measure)
    if borrowed.unit and not measure.unit:
        measure = Measure(measure.magnitude, parse_unit(borrowed.unit))
    for text in filter(None, (borrowed.unit, borrowed.number_in)):
        if dimension_of(parse_unit(text)) != dimension_of(measure.unit):
            has = unit_text(measure.unit) or "no unit"
            raise KeyValueError(key, f"{borrowed.source} has {has}, not {text}.")
        measure = measure.to(parse_unit(text))
    if borrowed.number_in:
        measure = Measure(measure.magnitude)
    size = measure.magnitude
    value = value_of(Measure(size if isinstance(size, int) else Computed(size), measure.unit))
    if measure.unit:
        setattr(value, WRITTEN, measure.unit)
    return value

"""A member's inputs as its function will take them: each is used, refused or reported."""

import inspect
import re
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from calcreport.base.errors import KeyValueError
from calcreport.base.suggestions import did_you_mean
from calcreport.inputs.quantities import uncancelled_unit
from calcreport.own.uses import uses_of
from calcreport.working.measures.quantities import Measure, dimension_of, is_number
from calcreport.working.measures.systems import SI, system_of
from calcreport.working.record.entries import Unused
from calcreport.working.running.capture import capture
from calcreport.working.running.decorator import Calc
from calcreport.working.running.printed_units import WRITTEN
from calcreport.working.safeguards import words
from calcreport.working.safeguards.mixing import how_to_write_text

_GATHERING = (inspect.Parameter.VAR_KEYWORD, inspect.Parameter.VAR_POSITIONAL)
_DESIGNATION = re.compile(r"\d+(?![NK]$)[A-Z][A-Za-z]?")  # 350W and 15M, but not 14ft or 30K
_KIP_OR_KELVIN = re.compile(r"[-+−\d.,eE ]+K")
_THERMAL_NAME = re.compile(r"temp|^(?:delta_?|d_?|Δ_?)T", re.IGNORECASE)
_THERMAL_UNIT = re.compile(r"\b(?:kelvin|(?:delta_)?deg[CF]|[Tt]emperature|[Tt]hermal)\b")


def arguments_for(
    function: Calc, inputs: Mapping[str, Any], typed: Mapping[str, str]
) -> dict[str, Any]:
    """`typed` has the member's keys as they were written."""
    _check_names(function, inputs)
    for key, text in typed.items():
        name = key.removeprefix("inputs.")
        if name != key and not key.endswith(".text"):
            for item in text.split(", "):
                _check_spelling(function, inputs, name, item.strip())
    return {name: _argument(function, name, value, typed) for name, value in inputs.items()}


def unused_inputs(
    function: Calc, inputs: Mapping[str, Any], wanted: Collection[str]
) -> Iterator[Unused]:
    """`wanted` are the names that the member's checks and reactions use."""
    uses, parameters = uses_of(function), function.signature.parameters
    rest = next((n for n, p in parameters.items() if p.kind is inspect.Parameter.VAR_KEYWORD), "")
    for name, value in inputs.items():
        if name in wanted and not uses.replaces(name):
            continue
        if name not in parameters:
            if (read := uses.keys_read(rest)) is not None and name not in read:
                yield Unused(f"inputs.{name}", "the function never uses it.")
        elif reason := uses.why_unused(name):
            yield Unused(f"inputs.{name}", reason)
        elif isinstance(value, dict) and (read := uses.keys_read(name)) is not None:
            for key in value:
                if key not in read:
                    yield Unused(f"inputs.{name}.{key}", "the function never uses it.")


def _check_names(function: Calc, inputs: Mapping[str, Any]) -> None:
    parameters = function.signature.parameters
    names = [name for name, parameter in parameters.items() if parameter.kind not in _GATHERING]
    takes_any = any(p.kind is inspect.Parameter.VAR_KEYWORD for p in parameters.values())
    for name in inputs:
        if name not in names and not takes_any:
            remedy = did_you_mean(name, names, f"It takes {', '.join(names) or 'none'}.")
            raise KeyValueError(f"inputs.{name}", f"the function has no such input. {remedy}")
    missing = [
        n for n in names if n not in inputs and parameters[n].default is inspect.Parameter.empty
    ]
    if missing:
        raise KeyValueError("inputs", f"the function needs {', '.join(missing)}. Add to inputs.")


def _check_spelling(function: Calc, inputs: Mapping[str, Any], name: str, text: str) -> None:
    """Refuse what has been read as one thing, where the function suggests another."""
    if _KIP_OR_KELVIN.fullmatch(text) and _may_be_thermal(function, inputs, name):
        problem = f'in "{text}", K could be kip or kelvin here. Write the unit out.'
        raise KeyValueError(f"inputs.{name}", problem)
    if _DESIGNATION.fullmatch(text) and re.search(rf"""(['"]){text}\1""", function.file_text):
        raise KeyValueError(
            f"inputs.{name}",
            f'"{text}" is read as a quantity, and the function\'s file has it as text, which a '
            f"quantity never equals. {how_to_write_text(text)} For a quantity, put a space "
            "before the unit.",
        )


def _may_be_thermal(function: Calc, inputs: Mapping[str, Any], name: str) -> bool:
    others = [capture(value) for other, value in inputs.items() if other != name]
    is_thermal = any(isinstance(m, Measure) and dimension_of(m.unit)[3] for m in others)
    is_named = _THERMAL_NAME.search(name) or _THERMAL_UNIT.search("".join(function.source().lines))
    return bool(is_thermal or is_named or system_of(others) is SI)


def _argument(function: Calc, name: str, value: Any, typed: Mapping[str, str]) -> Any:
    uses = uses_of(function)
    if is_number(value) and uses.is_only_flag(name) and not hasattr(value, "units"):
        return bool(value) if value in (0, 1) else value
    if not isinstance(value, str) or not value or uses.is_text(name):
        return as_written(value, f"inputs.{name}", typed)
    meaning, parameter = words.meaning_of(value), function.signature.parameters.get(name)
    is_declared = parameter is not None and (
        parameter.annotation in (bool, "bool") or isinstance(parameter.default, bool)
    )
    is_flag = is_declared or uses.is_only_flag(name)
    if meaning is not None and (is_flag or words.is_boolean_word(value)):
        return meaning
    if is_flag:
        raise KeyValueError(
            f"inputs.{name}",
            f'the function takes it as true or false, and "{value}" is neither. Write true or '
            "false, or yes or no.",
        )
    return as_written(value, f"inputs.{name}", typed)


def as_written(value: Any, key: str, typed: Mapping[str, str]) -> Any:
    """{ text = "N" } is only text; but { text = "no" } is still not true."""
    if isinstance(value, list):
        return [as_written(item, f"{key}.{n}", typed) for n, item in enumerate(value, start=1)]
    if isinstance(value, dict):
        return {name: as_written(item, f"{key}.{name}", typed) for name, item in value.items()}
    if hasattr(value, "units") and (unit := uncancelled_unit(typed.get(key, ""))):
        setattr(value, WRITTEN, unit)
    if not isinstance(value, str):
        return value
    says_no = words.meaning_of(value) is False and len(value.strip()) > 1
    return value if f"{key}.text" in typed and not says_no else words.Typed(value)

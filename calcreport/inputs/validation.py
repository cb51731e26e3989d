"""Turns pydantic's findings into messages that name the key and the remedy."""

import re
import typing
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from calcreport.base.errors import CalcreportError, InputError
from calcreport.base.not_checked import NotChecked
from calcreport.base.suggestions import did_you_mean
from calcreport.inputs.loads import ByCase, family_of
from calcreport.working.record.entries import Unused

_MOST_PROBLEMS = 200
_Model = TypeVar("_Model", bound=BaseModel)
# What people write for a key, where spelling would not find it.
_OTHER_WORDS = {
    **{"section": "shape", "size": "shape", "grade": "steel", "material": "steel"},
    **{"l": "length", "height": "length", "span": "length", "mark": "id", "name": "id"},
    **{"title": "name", "rev": "revision", "k": "Kx", "lc": "Lcx"},
    **{"storey_x": "story_x", "storey_y": "story_y", "mu": "Mux", "ma": "Max", "p": "Pu"},
    **{"start": "from", "end": "to", "x": "at"},
    **{"demand": "checks", "capacity": "checks", "flag": "checks", "verdict": "checks"},
}
_OWN_WORK = ("notebook", "ipynb", "jupyter", "function", "script", "module", "python")
_WANTED = {
    "tuple_type": "write a list, in [square brackets].",
    "list_type": "write a list, in [square brackets].",
    "dict_type": "write a table, as { key = value }.",
    "model_type": "write a table, as { key = value }.",
    "bool_parsing": "write true or false.",
    "bool_type": "write true or false.",
}


class Problems:
    """Everything that is wrong with the input, so that one run reports it all."""

    def __init__(self) -> None:
        self._found: dict[str, None] = {}
        self.warnings: list[str] = []  # what is to be reported, but stops nothing
        self.unused: list[str] = []  # keys, of no one member, that change nothing
        self.not_checked: list[NotChecked] = []
        self.left_out: list[str] = []  # the ids of those, and of members that are not steel

    def __bool__(self) -> bool:
        return bool(self._found)

    @contextmanager
    def gathering(self, place: str) -> Iterator[None]:
        """Add the error that ends the block, and go on."""
        try:
            yield
        except CalcreportError as error:
            self.add(place, error)

    def add(self, place: str, problem: object) -> None:
        self._found[(f"{place}: {problem}" if place else str(problem)).strip()] = None

    def note_unused(self, key: str, reason: str) -> None:
        self.unused.append(key)
        self.warnings.append(Unused(key, reason).text)

    def validate(self, model: type[_Model], data: Mapping[str, Any], place: str) -> _Model | None:
        try:
            return model.model_validate(data)
        except ValidationError as error:
            for found in error.errors():
                # The items of a list count from 1, as supports do.
                parts = (part for part in found["loc"] if not _is_internal(part))
                path = [str(part + 1 if isinstance(part, int) else part) for part in parts]
                key = f'key "{".".join(path)}": ' if path else ""
                self.add(place, key + _explained(found, model, path))
        return None

    def raise_if_any(self) -> None:
        found = list(self._found)
        if len(found) > _MOST_PROBLEMS:
            found[_MOST_PROBLEMS:] = [f"... and {len(found) - _MOST_PROBLEMS} more."]
        if found:
            raise InputError("\n".join(found))


def unknown_key(key: str, known: Iterable[str]) -> str:
    known = list(known)
    if key.casefold() in _OWN_WORK and "id" in known:
        example = 'calc = "footing.ipynb", or calc = "calcs:footing"'
        return f"there is no such key. For your own notebook or function, write {example}."
    meant = _OTHER_WORDS.get(key.casefold(), key)
    listed = f"The keys here are {', '.join(known)}."
    return f"there is no such key. {did_you_mean(meant if meant in known else key, known, listed)}"


def _is_internal(part: object) -> bool:
    """pydantic names the branch of a union in the path."""
    return isinstance(part, str) and (part.startswith("function-") or part == "[key]")


def _explained(found: Mapping[str, Any], model: type[BaseModel], path: list[str]) -> str:
    if found["type"] == "extra_forbidden":
        table = _model_at(model, path[:-1])
        known = [field.alias or name for name, field in table.model_fields.items()]
        if issubclass(table, ByCase):
            return _unknown_case(path[-1], known)
        return unknown_key(path[-1], known)
    if found["type"] == "missing":
        return f'it is missing. Add {path[-1]} = "...".'
    if found["type"] == "value_error":
        return str(found["ctx"]["error"])
    return _WANTED.get(found["type"], f"{found['msg']}.")


def _unknown_case(key: str, known: list[str]) -> str:
    """Wx and w_2 are probably numbered cases."""
    family, number = key[:1].upper(), re.sub(r"^0+", "", re.sub(r"[^0-9]", "", key))
    if family in ("W", "E", "S") and number:
        return f'there is no such key. Did you mean "{family}{number}"?'
    advice = unknown_key(key, known)
    is_clear = key.casefold() in map(str.casefold, known)
    return advice if is_clear else f"{advice} Only W, E and S can be numbered, as W1 and W2."


def _model_at(model: type[BaseModel], path: list[str]) -> type[BaseModel]:
    for name in path:
        key = family_of(name) if issubclass(model, ByCase) else name
        if key in model.model_fields:
            model = inner_model(model.model_fields[key].annotation) or model
    return model


def inner_model(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(inner_model, typing.get_args(annotation))), None)

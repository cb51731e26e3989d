"""Lists of tables as a cell or an option has them: "B1 support 2 at 10 ft x2; B2 support 1"."""

import re
from collections.abc import Callable
from typing import Any

from pydantic import BaseModel

from calcreport.inputs.loads import LoadCase
from calcreport.inputs.members import SteelMember
from calcreport.inputs.validation import inner_model

_EXAMPLES = {
    "supports": "0 ft fixed; 20 ft",
    "area": "floor width 6 ft",
    "carries": "B1 support 2 at 10 ft x2",
    "points": "10 kip at 8 ft",
    "lines": "0.5 kip/ft from 4 ft to 10 ft",
    "moments": "10 kip-ft at 8 ft",
}
_FIRST_KEYS = {"area": "load", "lines": "w"}  # otherwise the first field
_NAMES = ("load", "member")
_WITHOUT_UNITS = ("type", "moment", "support", "count", "factor")
# A column's unit is that of these, and never of a bearing or of a load's place.
_OF_THE_COLUMN = {"supports": ("at",), "carries": ("at",), "area": ("width", "width_end", "area")}
_SWITCHES = {"fixed": ("type", "fixed"), "pinned": ("type", "pinned"), "axial": ("axial", True)}
_WORD = re.compile(r'["“][^"”]*["”](?=\s|$)|@|[^\s@]+')
BARE_NUMBER = re.compile(r"[-+−\d\s./eE]*\d")


def takes_phrases(key: tuple[str, ...]) -> bool:
    depth = 3 if key[0] == "loads" else 1
    return len(key) == depth and key[-1].removesuffix("_y") in _EXAMPLES


def tables_in(
    text: str, key: str, unit: str = "", plain: Callable[[str], str] = str
) -> list[dict[str, Any]]:
    """`unit` is the column's, and `plain` rewrites decimal commas. Raises ValueError."""
    fields = LoadCase.model_fields | SteelMember.model_fields
    model, kind = inner_model(fields[key].annotation), key.removesuffix("_y")
    assert model is not None
    first = _FIRST_KEYS.get(kind, next(iter(model.model_fields)))

    def value_of(name: str, typed: Any) -> Any:
        if name in _NAMES or typed is True:
            return typed
        if name == "at" and kind == "carries":
            return [quantity(name, place) for place in re.split(r",\s+|,?\s+and\s+", typed)]
        return int(typed) if name == "support" and typed.isdecimal() else quantity(name, typed)

    def quantity(name: str, typed: str) -> str:
        typed = plain(typed)
        is_in_unit = unit and name in _OF_THE_COLUMN.get(kind, (first, "w_end"))
        if name in _WITHOUT_UNITS or not BARE_NUMBER.fullmatch(typed):
            return typed
        if is_in_unit:
            return f"{typed} {unit}"
        return f"0 {'kip/ft' if name in ('w', 'w_end') else 'ft'}" if typed == "0" else typed

    tables = []
    for phrase in filter(None, map(str.strip, text.split(";"))):
        try:
            table = _table(phrase, model, first)
        except ValueError as error:
            raise ValueError(f'"{phrase}": {error} Write it as "{_EXAMPLES[kind]}".') from None
        tables.append({name: value_of(name, typed) for name, typed in table.items()})
    return tables


def _table(phrase: str, model: type[BaseModel], first: str) -> dict[str, Any]:
    """The first value has no key. Any other follows its own."""
    keys = {field.alias or name for name, field in model.model_fields.items()} - {first}
    table: dict[str, Any] = {first: ""}
    name: str | None = first
    for position, word in enumerate(_WORD.findall(phrase)):
        is_value = (first in _NAMES and not position) or (name == "moment" and not table[name])
        found = None if is_value else _key_in(word, keys)
        if found and found[0] in table:
            raise ValueError(f"it gives {found[0]} twice. Separate items with ;.")
        if found:
            table[found[0]], name = found[1], None if found[1] else found[0]
        elif name is None:
            raise ValueError(f'"{word}" belongs to no key.')
        else:
            is_quoted = len(word) > 1 and word[0] in '"“' and word[-1] in '"”'
            table[name] = f"{table[name]} {word[1:-1] if is_quoted else word}".strip()
    if empty := [key for key, value in table.items() if not value]:
        advice = " Put a name that holds a key in quotes." if first in _NAMES else ""
        raise ValueError(f"{empty[0]} has no value.{advice}")
    return table


def _key_in(word: str, keys: set[str]) -> tuple[str, Any] | None:
    """With its value, if the word holds that too."""
    word = word.casefold()
    found: tuple[str, Any] = _SWITCHES.get(word, ("at" if word == "@" else word, ""))
    if times := re.fullmatch(r"[x×](\d*)", word):
        found = ("count", times[1])
    return found if found[0] in keys and word != "type" else None

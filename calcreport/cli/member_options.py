"""The keys of a [[member]], from the options of `calcreport member`."""

import tomllib
from contextlib import suppress
from typing import Any

from calcreport.base.errors import InputError
from calcreport.inputs.phrases import tables_in, takes_phrases
from calcreport.project.kinds import keys_of_every_kind


def keys_in(words: list[str]) -> dict[str, Any]:
    spellings = {name.casefold(): name for name in reversed(keys_of_every_kind())}
    keys: dict[str, Any] = {}
    remaining = iter(words)
    for word in remaining:
        name, has_value, text = (
            word[2:].partition("=") if word[:2] == "--" else ("shape", "=", word)
        )
        first, *rest = name.replace("-", "_").split(".")
        *path, last = spellings.get(first.casefold(), first), *rest
        value: Any = text if has_value else next(remaining, None)
        table = keys
        for part in path:
            table = table.setdefault(part, {}) if isinstance(table, dict) else table
        if value is None or not isinstance(table, dict) or last in table:
            raise InputError(
                f'"{word}" has no value, or is given twice. Write --length 36ft, with no '
                "space before ft."
            )
        if value[:1] in ("[", "{"):
            with suppress(tomllib.TOMLDecodeError):
                value = tomllib.loads(f"value = {value}")["value"]
        try:
            table[last] = _listed(value, (*path, last)) if isinstance(value, str) else value
        except ValueError as error:
            raise InputError(f"{word}: {error}") from None
    return keys


def _listed(text: str, key: tuple[str, ...]) -> object:
    if text[:1] in ("[", "{"):
        return text
    if takes_phrases(key):
        return tables_in(text, key[-1])
    is_places = key[0].startswith("braces_") and text[:1].isdecimal() and not text.isdecimal()
    return text.split(";") if is_places else text.split(",") if key[-1].endswith("checks") else text

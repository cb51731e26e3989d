"""The text of project.toml as tables."""

import re
import tomllib
from pathlib import Path
from typing import Any

from calcreport.base.errors import InputError
from calcreport.inputs.text_files import decode_text

LARGEST_FILE, DEEPEST_NESTING = 20_000_000, 20
# TOML takes a date without quotes in one spelling only.
_BARE_DATE = re.compile(
    r"""^(\s*(?:date|due)\s*=\s*)(\w[\w ,./:+-]*?)(\s*(?:#.*)?)$""", re.MULTILINE
)
# Text pasted from a document brings spaces that TOML takes only in strings and comments.
_ODD_SPACE = re.compile(
    r"""("{3}[\s\S]*?"{3,5}|'{3}[\s\S]*?'{3,5}|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#.*)"""
    r"|[\xa0\u2000-\u200b\u202f\u205f\u2060\u3000\ufeff]"
)
_LABELS = ("id", "group", "division", "name", "number", "revision", "license", "licence")
_WITH_UNDERSCORES = re.compile(r"^[ \t]*(number|revision)[ \t]*=[ \t]*(\d+_[\d_]+)", re.MULTILINE)


def parse_project_file(data: bytes, file: Path) -> dict[str, Any]:
    text = decode_text(data, file)
    too_deep = InputError(f"{file}: lists or tables are nested over {DEEPEST_NESTING} deep.")
    if re.search(rf"^[\s\[]*(?:[\w-]+\.){{{DEEPEST_NESTING}}}", text, re.MULTILINE):
        raise too_deep
    try:
        try:
            tables = tomllib.loads(text, parse_float=_number)
        except tomllib.TOMLDecodeError:
            text = _ODD_SPACE.sub(lambda found: found[1] or " ", text)
            tables = tomllib.loads(_BARE_DATE.sub(r'\1"\2"\3', text), parse_float=_number)
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        found = re.search(r"line (\d+)", str(error))
        line = text.split("\n")[int(found[1]) - 1].strip()[:200] if found else ""
        raise InputError(
            f"{file}: this is not valid TOML: {error}.\n    {line}\nText and quantities go in "
            'straight quotes, as length = "36 ft" or "12\'-6\\"", and each key is given once.'
        ) from error
    level: list[Any] = [tables]
    for _ in range(DEEPEST_NESTING + 1):
        inner = (item.values() if isinstance(item, dict) else item for item in level)
        level = [item for items in inner for item in items if isinstance(item, dict | list)]
    if level:
        raise too_deep
    _restore_underscores(tables.get("project"), text)
    return {key: _with_plain_inputs(value) for key, value in tables.items()}


class _Typed(float):
    """A number that keeps its digits where it is used as text: revision 1.10 is not 1.1."""

    text: str

    def __str__(self) -> str:
        return self.text


def _number(text: str) -> float:
    if str(float(text)) == text:
        return float(text)
    number = _Typed(text)
    number.text = text
    return number


def _restore_underscores(project: object, text: str) -> None:
    """TOML reads the job number 2024_010 as 2024010."""
    for key, typed in _WITH_UNDERSCORES.findall(text):
        if isinstance(project, dict) and str(project.get(key)) == typed.replace("_", ""):
            project[key] = typed


def _with_plain_inputs(value: Any, is_input: bool = False) -> Any:
    """A user's function is given ordinary floats."""
    if isinstance(value, dict):
        return {k: _with_plain_inputs(v, is_input or k == "inputs") for k, v in value.items()}
    if isinstance(value, list):
        return [_with_plain_inputs(item, is_input) for item in value]
    return float(value) if is_input and isinstance(value, _Typed) else value


def list_of_tables(data: dict[str, Any], key: str, file: Path) -> list[dict[str, Any]]:
    tables = data.get(key, [])
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise InputError(f'{file}: key "{key}": start each {key} with [[{key}]], in two brackets.')
    return tables


def flattened(table: dict[str, Any], prefix: str = "") -> dict[str, str]:
    """Each value as text, by its dotted key: what two revisions are compared by."""
    found: dict[str, str] = {}
    for key, value in table.items():
        if isinstance(value, list) and any(isinstance(item, dict) for item in value):
            value = dict(enumerate(value, start=1))
        if isinstance(value, dict):
            found |= flattened(value, f"{prefix}{key}.")
        else:
            items = value if isinstance(value, list) else [value]
            found[f"{prefix}{key}"] = ", ".join(_compared(key, item) for item in items)
    return found


def _compared(key: str, value: object) -> str:
    """A factor of 1.00 is still 1.0, but a label is as it was typed."""
    return repr(value) if isinstance(value, float) and key not in _LABELS else str(value)

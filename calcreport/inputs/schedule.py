"""A member schedule: one member a row, its headers being member keys."""

import re
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from calcreport.inputs.defaults import with_defaults
from calcreport.inputs.files import InputFiles
from calcreport.inputs.phrases import BARE_NUMBER, tables_in, takes_phrases
from calcreport.inputs.schedule_columns import Column, Key
from calcreport.inputs.schedule_keys import ScheduleKeys
from calcreport.inputs.schedule_model import IsShape, members_of
from calcreport.inputs.schedule_table import find_schedule, schedule_table
from calcreport.inputs.settings import Settings
from calcreport.inputs.tabular import cells
from calcreport.inputs.tabular.decimals import Decimals
from calcreport.inputs.tabular.grid import Grid, Row
from calcreport.inputs.tabular.model_tables import frames_of
from calcreport.inputs.validation import Problems

_COMMON = ("id", "description", "group", "division", "calc")  # to steel members and own calcs
_WITH_NAMES = (("area",), ("carries",))
# What schedule_keys can choose a row by, and the key that holds it.
_NAMES = {"section": "shape", "material": "steel"} | {
    k: k for k in ("id", "label", "story", "group", "type")
}
_LISTS = ("checks", "cross_checks")
_OF_CHECK = re.compile(r"checks?\.(\w+)", re.IGNORECASE)
_TEXT_COLUMN = re.compile(r"[(\[]text[)\]]$", re.IGNORECASE)
_TEXT_CELL = re.compile(r'\{ ?text ?= ?"(.*)" ?\}')
_BORROWED_CELL = re.compile(r"\{ ?from ?= ?(.*?) ?\}")


def read_schedule(
    settings: Settings, files: InputFiles, is_shape: IsShape, problems: Problems
) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each row's place, and its keys as a [[member]] would have them."""
    found, keys = find_schedule(settings, files, problems), ScheduleKeys(settings)
    file = files.path(settings.schedule).name
    if isinstance(found, list):
        yield from members_of(frames_of(found, settings, problems), file, keys, is_shape, problems)
    else:
        for place, table in _tables(
            *schedule_table(found, settings, keys, problems), settings, problems
        ):
            names = {name: str(table.get(key, "")) for name, key in _NAMES.items()}
            if (given := keys.of(names)) is not None:
                yield place, with_defaults(given, table)[0] if given else table
    keys.report(file, problems)


def _tables(
    grid: Grid, columns: list[Column], rows: list[Row], settings: Settings, problems: Problems
) -> Iterator[tuple[str, dict[str, Any]]]:
    has_calcs = any(column.key == ("calc",) for column in columns)
    # The 1.2 of a member B1.2 says nothing of the decimal mark.
    numeric = [c for c in columns if not c.holds_words and c.key not in _WITH_NAMES]
    numbers = (row[column.index] for _, row in rows for column in numeric)
    decimals = Decimals(numbers, grid.delimiter, settings.decimal)
    for number, row in rows:
        filled = [column for column in columns if not cells.is_empty(row[column.index])]
        is_calc = any(column.key == ("calc",) for column in filled)
        table: dict[str, Any] = {}
        is_sound = True
        for column in sorted(filled, key=lambda column: _is_size_of_area(column.key)):
            key, place = column.key, grid.cell(number, column.index)
            if is_calc and (stated := _OF_CHECK.fullmatch(column.header.strip())):
                table.setdefault("checks", {})[stated[1].lower()] = str(row[column.index])
                continue
            if is_calc and (key is None or key[0] not in (*_COMMON, "inputs")):
                key = ("inputs", column.name)
            try:
                if key and key[0] == "inputs":
                    _put(table, key, _input(row[column.index], column, decimals, place))
                elif key:
                    _put(table, key, _value(row[column.index], column, decimals, place))
                elif has_calcs:
                    raise ValueError(
                        f'"{column.header}" is no key of a steel member. Empty the cell.'
                    )
            except ValueError as error:
                problems.add(place, error)
                is_sound = False
        if is_sound and filled:
            yield f"{grid.place}: row {number}", table
    problems.warnings += decimals.guesses


def _value(cell: str, column: Column, decimals: Decimals, place: str) -> object:
    if isinstance(cell, cells.Unreadable):
        raise ValueError(cell)
    name = column.key[0] if column.key else ""
    if column.holds_words:
        return str(cell)
    if column.key and takes_phrases(column.key):
        return tables_in(
            cell, column.key[-1], column.unit, lambda text: decimals.plain(text, place)
        )
    if name in _LISTS:
        return re.split(r"[\s,;]+", cell)
    if name == "combinations":
        return cell if "ASCE" in cell.upper() else cell.split(";")
    is_number = re.match(r"[-+−(]? ?[.,]?\d", cell) and not re.search(r"\d ?[xX×] ?\d", cell)
    parts = [decimals.plain(part.strip(), place) if is_number else part for part in cell.split(";")]
    if name == "percent_dead":
        return ";".join(parts).rstrip("% ")
    parts = [f"{p} {column.unit}" if column.unit and BARE_NUMBER.fullmatch(p) else p for p in parts]
    if name.startswith("braces_") and name != "braces_stop_twist" and not parts[0].isdecimal():
        return parts
    return ";".join(parts)


def _input(cell: str, column: Column, decimals: Decimals, place: str) -> object:
    """For an own calc, whose input may have the name of a steel member's key."""
    if _TEXT_COLUMN.search(column.header) and not isinstance(cell, cells.Unreadable):
        return {"text": str(cell)}
    if found := _TEXT_CELL.fullmatch(cell):
        return {"text": found[1]}
    if found := _BORROWED_CELL.fullmatch(cell):
        with suppress(tomllib.TOMLDecodeError):
            return tomllib.loads(f"input = {cell}")["input"]
        return {"from": found[1]}
    is_words = column.holds_words and not column.unit
    return _value(cell, column if is_words else replace(column, key=None), decimals, place)


def _is_size_of_area(key: Key | None) -> bool:
    return key is not None and key[0] == "area" and len(key) > 1


def _put(table: dict[str, Any], key: Key, value: object) -> None:
    if _is_size_of_area(key):
        if not table.get("area"):
            raise ValueError('it is for an area load. Name one in a column "area load".')
        for use in table["area"]:
            _put(use, key[1:], value)
        return
    for part in key[:-1]:
        table = table.setdefault(part, {})
    if key == ("description",) and key[-1] in table:
        value = f"{table.pop('description')}; {value}"
    if key[-1] in table:
        raise ValueError(f"an earlier column gives {key[-1]} too. Keep one.")
    table[key[-1]] = value

"""Other values that a key could have, however deep it lies in a member's tables."""

import typing
from collections.abc import Iterator
from typing import Any, Literal, TypeAlias, TypeVar

from pydantic import BaseModel

from calcreport.inputs.loads import CASES, OwnCombinations

Path: TypeAlias = tuple[str, ...]
_Table = TypeVar("_Table")
# Near for a value that has narrow limits, and far for one that does not control as it stands.
_FACTORS = (0.93, 100, 0.01)
_EVERY_CASE = (tuple((case, 1.7) for case in CASES),)


def value_at(table: Any, path: Path) -> Any:
    for key in path:
        table = table[key] if isinstance(table, dict) else getattr(table, key)
    return table


def with_value(table: _Table, path: Path, value: Any) -> _Table:
    """A copy, which is not validated."""
    key, *inner = path
    change = {key: with_value(value_at(table, (key,)), tuple(inner), value) if inner else value}
    if isinstance(table, BaseModel):
        return table.model_copy(update=change)
    return typing.cast(Any, table) | change


def asks_for_nothing(value: Any) -> bool:
    """A flag that is off, or a factor of 1."""
    return value is False or (isinstance(value, float) and value == 1)


def keys_within(table: BaseModel, path: Path) -> list[str]:
    """The keys that were given in the table at `path`, if it is one."""
    value = value_at(table, path)
    if isinstance(value, BaseModel):
        return [key for key, _ in value if key in value.model_fields_set and _is_free(value, key)]
    return [key for key in value if key] if isinstance(value, dict) else []


def other_values(table: BaseModel, path: Path) -> list[Any]:
    """None are offered for a table, a list of tables or a name."""
    value, parent, key = value_at(table, path), value_at(table, path[:-1]), path[-1]
    if isinstance(value, bool):
        return [not value]
    if key == "combinations":
        return [OwnCombinations((("LRFD", _EVERY_CASE), ("ASD", _EVERY_CASE)))]
    if key in ("braces_x", "braces_y", "braces_top", "braces_bottom"):
        return [count for count in (1, 2, 7) if count != value]
    if key.startswith("brace_offset") and isinstance(value, str):
        return [None]
    if isinstance(value, str):
        return [choice for choice in _choices(parent, key) if choice != value]
    if isinstance(value, dict):
        return [{"": value[""] * factor} for factor in _FACTORS] if "" in value else []
    if isinstance(value, BaseModel | tuple):
        return []
    if not value:
        return [value + step * getattr(value, "units", 1) for step in (1, 1000)]
    return [value * factor for factor in _FACTORS]


def _is_free(table: BaseModel, key: str) -> bool:
    """Not one that decides which other keys its table has, nor one that asks for nothing."""
    value = getattr(table, key)
    is_empty = asks_for_nothing(value) or (key == "holes" and not value)
    return key not in ("case", "column_alone") and not is_empty and not isinstance(value, tuple)


def _choices(table: BaseModel, key: str) -> Iterator[str]:
    """The words that `one_of` allows."""
    field = type(table).model_fields[key]
    pending = [field.annotation, *field.metadata]
    while pending:
        part = pending.pop()
        part = getattr(part, "json_schema_input_type", part)
        if typing.get_origin(part) is Literal:
            yield from typing.get_args(part)
        else:
            pending += typing.get_args(part)

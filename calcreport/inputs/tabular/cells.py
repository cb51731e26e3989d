"""Cells that are more than text, a header's name and unit, and the limits on a table's size."""

import datetime
import re
from collections.abc import Iterable, Mapping
from pathlib import Path

from calcreport.base.errors import InputError
from calcreport.inputs.quantities import is_structural_unit, normalised, parse_unit

MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 1_000_000, 1000, 50_000_000
Row = tuple[int, list[str]]  # its number, as a spreadsheet shows it, and its cells
IGNORE = "ignore"
_NOTHING = ("", "-", "–", "—", "−")
_NO_UNIT = (*_NOTHING, "text", "unitless", "none", "unit", "units", "yes/no")
_NUMBER = re.compile(r"[-+−(]?[.,]?\d[\d.,]*(?:[eE][-+]?\d+)?\)?")
_TOTAL = re.compile(r"(?:grand |sub[- ]?)?totals?\b.*|sum:?", re.IGNORECASE)
_BRACKETED = re.compile(r"(.+?) ?[(\[]([^()\[\]]*)[)\]]")


class Stored(str):
    """A number that a workbook holds as a number, so that no locale can have changed it."""


class Unreadable(str):
    """A cell with no usable value. The text says why, and what to do."""


class Dated(Unreadable):
    """A date in a workbook, which serves only to put rows in order."""

    time: datetime.datetime


def too_large(path: Path | str, limit: str) -> InputError:
    return InputError(f"{path}: it is over the limit of {limit}. Split it, or clear unused cells.")


def trimmed(cell: str) -> str:
    return cell.strip() if cell.isascii() else re.sub("[\u200b\ufeff]", "", cell).strip()


def at(row: list[str], index: int) -> str:
    """A row ends at its last filled cell."""
    return row[index] if index < len(row) else ""


def is_total(row: list[str]) -> bool:
    return bool(_TOTAL.fullmatch(next(filter(None, row))))


def is_empty(cell: str) -> bool:
    return cell in _NOTHING


def plain_name(text: str) -> str:
    """Letter case, spaces and punctuation aside."""
    return re.sub(r"[\W_]", "", normalised(text).casefold())


def name_and_unit(header: str) -> tuple[str, str]:
    """From "P (kip)", "P [kip]", "P, kip" or "P kip"."""
    text = normalised(header)
    if found := _BRACKETED.fullmatch(text):
        return found[1], unit_in(found[2])
    name, _, last = text.replace(",", " ").rpartition(" ")
    # P L is the live load, and not litres.
    is_unit = name and (len(last) > 1 or last in "mkN") and is_a_unit(last) and last.lower() != "lr"
    return (name.strip(), last) if is_unit else (text, "")


def name_of(header: str) -> str:
    """Its plain name, without its unit."""
    return plain_name(name_and_unit(header)[0]) if header else ""


def names_of(headers: Iterable[str]) -> list[str]:
    return list(map(name_of, headers))


def indices_of(spellings: Mapping[str, str], names: list[str]) -> dict[str, int]:
    """Where each column is, by the first of its spellings that is among the names."""
    return {
        column: found[0]
        for column, words in spellings.items()
        if (found := [names.index(word) for word in words.split() if word in names])
    }


def entry_for(header: str, mapping: Mapping[str, str]) -> str | None:
    """The entry of schedule_columns or forces_columns that applies to a header."""
    if header in mapping:
        return header
    entries = {_signed_name(entry): entry for entry in mapping}
    names = map(_signed_name, (header, name_and_unit(header)[0]))
    return next((entries[name] for name in names if name and name in entries), None)


def _signed_name(header: str) -> str:
    """M+ is not M-, though P-D is P_D."""
    return plain_name(header) + "".join(re.findall(r"^[-+]|[-+](?! ?\w)", header))


def unit_in(cell: str) -> str:
    text = normalised(cell).strip("()[] ")
    return "" if text.casefold() in _NO_UNIT else text


def agreed_unit(first: str, second: str) -> str:
    """The second, if it is given. Raises ValueError if the two are different units."""
    if is_a_unit(first) and is_a_unit(second) and parse_unit(first) != parse_unit(second):
        raise ValueError(f'its unit is given as "{first}" and as "{second}". Keep one.')
    return second or first


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def is_amount(cell: str) -> bool:
    """A number, with or without a unit."""
    found = _NUMBER.match(cell)
    return found is not None and (found[0] == cell or is_a_unit(cell[found.end() :].strip()))


def is_units_row(cells: list[str]) -> bool:
    units = [unit for cell in cells if (unit := unit_in(cell))]
    return all(map(is_a_unit, units))


def is_a_unit(text: str) -> bool:
    """Only the units of structural work: to Pint, a member marked A or C is one too."""
    words = re.findall(r"""[^\W\d]+|['"%°]""", text)
    try:
        return bool(words) and all(map(is_structural_unit, words)) and bool(parse_unit(text))
    except ValueError:
        return False

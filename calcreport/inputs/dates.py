"""A date as people spell it."""

import datetime
import re

_MONTHS = "january february march april may june july august september october november december"
_YEAR_FIRST = re.compile(r"(\d{4})[-/. ]?(\d\d?)[-/. ]?(\d\d?)(?:[T ]\d\d?:.*)?")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)[-/.] ?(\d{4}|\d\d)(?:,? \d\d?:.*)?")


def parse_date(typed: object) -> datetime.date:
    """Raises ValueError, with a remedy, for anything that is not one certain day."""
    if isinstance(typed, datetime.date):
        return datetime.date(typed.year, typed.month, typed.day)
    text = " ".join(str(typed).split())
    try:
        return datetime.date(*_parts(text))
    except _AmbiguousError:
        problem = "could have its day or its month first"
    except (ValueError, TypeError):
        problem = "is not a date"
    raise ValueError(f'"{text}" {problem}. Write the year, month and day, as 2030-01-31.')


class _AmbiguousError(Exception):
    pass


def _parts(text: str) -> tuple[int, int, int]:
    if found := _YEAR_FIRST.fullmatch(text):
        return int(found[1]), int(found[2]), int(found[3])
    if found := _YEAR_LAST.fullmatch(text):
        first, second, year = int(found[1]), int(found[3]), _year(found[4])
        if first > 12 or first == second or found[2] == ".":
            return year, second, first
        if second <= 12:
            raise _AmbiguousError
        return year, first, second
    words = re.findall(r"[a-z]{3,}", text.lower())
    (month,) = (n for n, name in enumerate(_MONTHS.split(), 1) if any(map(name.startswith, words)))
    day, year_text = sorted(re.findall(r"\d+", text), key=len)
    return _year(year_text), month, int(day)


def _year(text: str) -> int:
    return 2000 + int(text) if len(text) == 2 else int(text)

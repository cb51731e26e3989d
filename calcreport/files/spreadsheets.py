"""Tables written as CSV, in which text stays text."""

import csv
import io
import re
from collections.abc import Sequence
from typing import Any

Rows = Sequence[Sequence[Any]]  # of text, numbers and None; the first is the header
FORMULA_START = re.compile(r"\s*[=+\-@]|[\t\r]")


def csv_bytes(rows: Rows) -> bytes:
    """An apostrophe goes before text that a spreadsheet would run as a formula."""
    text = io.StringIO()
    csv.writer(text).writerows(
        [
            "'" + cell if isinstance(cell, str) and FORMULA_START.match(cell) else cell
            for cell in row
        ]
        for row in rows
    )
    # Excel reads UTF-8 only after a byte-order mark, which other programs can trip on.
    encoding = "ascii" if text.getvalue().isascii() else "utf-8-sig"
    return text.getvalue().encode(encoding, errors="replace")


def unguarded(cell: str) -> str:
    """A cell of one of our CSV files, without the apostrophe that kept it text."""
    return cell[1:] if cell.startswith("'") and FORMULA_START.match(cell[1:]) else cell

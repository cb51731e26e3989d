"""An engine's input, and how a fault in it is traced to a member."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from calcreport.base.errors import TypesetError
from calcreport.document import blocks


@dataclass
class EngineInput:
    """An engine's input. Each sheet starts with a comment that holds its key."""

    text: str
    document: blocks.Document
    files: dict[str, bytes] = field(default_factory=dict)
    # For LaTeX, the page that each label is thought to fall on. If that holds, one pass will do.
    foresee: Callable[[], Mapping[str, int]] = dict

    def save(self, path: Path) -> None:
        """Write it, with its images beside it."""
        for name, data in {path.name: self.text.encode(), **self.files}.items():
            (path.parent / name).parent.mkdir(exist_ok=True)
            (path.parent / name).write_bytes(data)

    def place_of(self, line: int | None) -> str:
        """Whose sheet a line of the source belongs to."""
        keys = re.findall(
            r"^(?:%|//) sheet (\S+)$", "\n".join(self.text.split("\n")[: line or 0]), re.M
        )
        for sheet in self.document.sheets:
            if keys and sheet.key == keys[-1]:
                return _named(sheet) or f'the sheet "{sheet.title}"'
        return "the title block or a template"

    def place_of_character(self, character: str) -> str:
        """A member's own sheet, in preference to the contents that repeat its name."""
        if character in repr(self.document.title_block):
            return "[project]"
        sheets = sorted(self.document.sheets, key=lambda sheet: not _named(sheet))
        found = next((sheet for sheet in sheets if repr(character)[1:-1] in repr(sheet)), None)
        return (found and _named(found)) or "[project]"

    def missing_character(self, character: str, engine: str) -> "MissingCharacterError":
        name = unicodedata.name(character, "unnamed").lower()
        shown = f'"{character}" ' if character.isprintable() else ""  # a terminal would obey it
        return MissingCharacterError(
            f"{self.place_of_character(character)}: no font of the {engine} engine has "
            f"the character {shown}(U+{ord(character):04X}, {name}). Replace it."
        )


def files_named_in(text: str, files: Mapping[str, bytes]) -> dict[str, bytes]:
    return {name: data for name, data in files.items() if name in text}


def _named(sheet: blocks.Sheet) -> str:
    return f'member "{sheet.member}"' if sheet.member else sheet.place


class MissingCharacterError(TypesetError):
    pass

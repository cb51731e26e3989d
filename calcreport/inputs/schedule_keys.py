"""`schedule_keys`: what the engineer adds to a schedule that a program wrote, or leaves out."""

from collections.abc import Mapping
from fnmatch import fnmatchcase
from typing import Any

from calcreport.base.suggestions import listed
from calcreport.inputs.defaults import with_defaults
from calcreport.inputs.settings import Settings
from calcreport.inputs.validation import Problems

_QUALIFIERS = ("section", "material", "type", "story", "group")


class ScheduleKeys:
    def __init__(self, settings: Settings) -> None:
        self._entries = settings.schedule_keys
        self._matched: set[str] = set()
        self._left_out: dict[str, list[str]] = {}  # ids, by the reason
        self._headings: list[str] = []

    def of(self, names: Mapping[str, str]) -> dict[str, Any] | None:
        """None for a row that is ignored. `names` has its id and label, and each qualifier."""
        keys: dict[str, Any] = {}
        is_ignored = False
        for entry, given in self._entries.items():
            if _matches(entry, names):
                self._matched.add(entry)
                if isinstance(given, str):
                    is_ignored = True
                else:
                    keys = with_defaults(given, keys)[0]
        if is_ignored:
            self.leave_out(names.get("id", ""), "schedule_keys ignores them")
        return None if is_ignored else keys

    def leave_out(self, name: str, reason: str) -> None:
        self._left_out.setdefault(reason, []).append(name)

    def pass_over(self, number: int, text: str) -> None:
        self._headings.append(f'{number} ("{text}")')

    def report(self, file: str, problems: Problems) -> None:
        if self._headings:
            rows = listed(self._headings, 60)
            problems.warnings.append(f"{file}: rows taken as headings or totals: {rows}.")
        for reason, names in self._left_out.items():
            problems.warnings.append(f"{file}: not checked, as {reason}: {listed(names, 60)}.")
        for entry in self._entries:
            if entry not in self._matched:
                problems.note_unused(f'"{entry}" in schedule_keys', f"it matches no row of {file}.")


def _matches(entry: str, names: Mapping[str, str]) -> bool:
    pattern = " ".join(entry.casefold().split())
    first, _, rest = pattern.partition(" ")
    keys, pattern = (
        ((first,), rest) if first in _QUALIFIERS and rest else (("id", "label"), pattern)
    )
    texts = (" ".join(names.get(key, "").casefold().split()) for key in keys)
    return any(text and fnmatchcase(text, pattern.replace("[", "[[]")) for text in texts)

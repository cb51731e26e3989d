"""`schedule_keys`: what the engineer adds to a schedule that a program wrote, or leaves out."""

from collections.abc import Mapping
from fnmatch import fnmatchcase
from typing import Any

from calcreport.base.not_checked import NotChecked
from calcreport.base.suggestions import listed
from calcreport.inputs.defaults import with_defaults
from calcreport.inputs.settings import Settings
from calcreport.inputs.validation import Problems

_QUALIFIERS = ("section", "material", "type", "story", "group")


class ScheduleKeys:
    def __init__(self, settings: Settings) -> None:
        self._entries = settings.schedule_keys
        self._matched: set[str] = set()
        self._left_out: dict[str, list[str]] = {}  # names, by the reason
        self._ids_left_out: list[str] = []
        self._not_checked: list[NotChecked] = []
        self._headings: list[str] = []

    def of(self, names: Mapping[str, str]) -> dict[str, Any] | None:
        """None for a row that is set aside. `names` has its id and label, and each qualifier."""
        keys: dict[str, Any] = {}
        words = set()
        for given in self.matching(names):
            if isinstance(given, str):
                words.add(given.casefold())
            else:
                keys = with_defaults(given, keys)[0]
        if words:
            self.set_aside(names["id"], names["section"], is_chosen="ignore" in words)
        return None if words else keys

    def matching(self, names: Mapping[str, str]) -> list[Any]:
        """The values of the entries that match, which then count as used."""
        entries = [entry for entry in self._entries if _matches(entry, names)]
        self._matched.update(entries)
        return [self._entries[entry] for entry in entries]

    def set_aside(self, name: str, section: str, is_chosen: bool) -> None:
        """A member that is steel, or may be."""
        self._not_checked.append(NotChecked(name, section, is_chosen))
        self._ids_left_out.append(name)

    def leave_out(self, name: str, section: str, reason: str) -> None:
        """A member that is not steel."""
        self._left_out.setdefault(reason, []).append(f"{name} ({section})" if section else name)
        if section:  # with none, forces on it would be news
            self._ids_left_out.append(name)

    def pass_over(self, number: int, text: str) -> None:
        self._headings.append(f'{number} ("{text}")')

    def report(self, file: str, problems: Problems) -> None:
        problems.not_checked += self._not_checked
        problems.left_out += self._ids_left_out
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

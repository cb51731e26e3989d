"""A member of a schedule that is steel, or may be, and has no result."""

from typing import NamedTuple


class NotChecked(NamedTuple):
    id: str
    section: str
    is_chosen: bool  # by the engineer, with "ignore"

    def __str__(self) -> str:
        return f"{self.id} ({self.section})" if self.section else self.id

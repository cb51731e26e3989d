"""What a user's function or notebook leaves for its member."""

from collections.abc import Callable, Mapping
from dataclasses import field
from typing import Any

from calcreport.base.classes import dataclass
from calcreport.working.record.entries import Input, Unused
from calcreport.working.record.result import Working


@dataclass(frozen=True)
class Outcome:
    working: Working
    around: Mapping[str, Any]  # the names of its module
    beside: Mapping[str, Any]  # the inputs that only the member's checks and reactions use
    unused: tuple[Unused, ...]
    origin: str  # "function calcs:pad"
    has_search_loop: bool = False
    presets: tuple[Input, ...] = ()  # givens that it sets itself
    naming: Callable[[str], str] = field(kw_only=True)  # from a name to its symbol

"""The editions of the Specification. The checks follow the latest; this says what differs."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from calcreport.base.errors import NotCoveredError
from calcreport.inputs.settings import Settings
from calcreport.steel.aisc360 import chapter_e, chapter_f, chapter_f_bars, edition_2016
from calcreport.working.pads.derived import Name, Shown, name_and_symbol
from calcreport.working.pads.pad import Names
from calcreport.working.running.decorator import Calc


@dataclass(frozen=True)
class Edition:
    name: str
    stress: str = "F_n"  # the symbol of Chapter E's stress, whose step is F_n in every edition
    instead: Mapping[Calc, Calc] = field(default_factory=dict)
    renumbered: Mapping[str, str] = field(default_factory=dict)
    lacks: Mapping[str, str] = field(default_factory=dict)  # clause, and what it is for

    @property
    def title(self) -> str:
        return f"ANSI/{self.name}, Specification for Structural Steel Buildings"

    @property
    def is_2016(self) -> bool:
        return self is EDITION_2016

    def symbol(self, symbol: str) -> str:
        """Of Chapter E."""
        return self.stress + symbol[3:] if symbol.startswith("F_n") else symbol

    def names_for(self, function: Calc, names: Names) -> Names:
        if self.stress == "F_n" or function.function.__module__ != chapter_e.__name__:
            return names
        return {key: self.named(name) for key, name in {"F_n": "F_n", **(names or {})}.items()}

    def named(self, name: Name) -> Name:
        step, symbol = name_and_symbol(name)
        if isinstance(name, Shown):
            return name._replace(symbol=self.symbol(symbol))
        return step, self.symbol(symbol)

    def require(self, key: str, clause: str) -> None:
        """Refuses a clause of the latest edition that this one lacks."""
        if clause in self.lacks:
            raise NotInEditionError(key, self.lacks[clause], clause, self.name)


class NotInEditionError(NotCoveredError):
    def __init__(self, key: str, case: str, clause: str, edition: str) -> None:
        super().__init__(key, case, clause)
        self.args = (key, case, clause, edition)
        self.problem = (
            f"{case} needs {clause} of {LATEST.name}, and calcreport has no such clause of "
            f"{edition}. Change the member or the specification, or use a calc of your own."
        )


LATEST = Edition("AISC 360-22")
EDITION_2016 = Edition(
    "AISC 360-16",
    stress="F_cr",
    instead={
        chapter_f.slender_minor_axis_flange: edition_2016.slender_minor_axis_flange,
        chapter_f_bars.plastic_moment_of_bar: chapter_f_bars.plastic_moment_of_round,
    },
    renumbered={
        **{f"F7-{n}": f"F7-{n + 2}" for n in range(8, 12)},
        **{f"F11-{n}": f"F11-{n - 1}" for n in range(2, 6)},
        **{f"J3.{n}": f"J3.{n - 1}" for n in range(4, 13)},
    },
)
EDITIONS = {edition.name: edition for edition in (LATEST, EDITION_2016)}


def edition_of(settings: Settings) -> Edition:
    return EDITIONS[settings.specification]

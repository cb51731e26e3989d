"""The editions of the Specification. The checks follow the latest; this says what differs."""

from collections.abc import Mapping
from dataclasses import field, replace

from calcreport.base.classes import dataclass
from calcreport.base.errors import NotCoveredError
from calcreport.inputs.settings import Settings
from calcreport.steel.aisc360 import (
    chapter_e,
    chapter_f,
    chapter_f_bars,
    chapter_j_welds,
    edition_2016,
)
from calcreport.steel.aisc360.bolt_tables import Bolt
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import Value, registry
from calcreport.working.pads.derived import Name, Shown, name_and_symbol
from calcreport.working.pads.pad import Names, Pad
from calcreport.working.running.decorator import Calc


@dataclass(frozen=True)
class Edition:
    name: str
    stress: str = "F_n"  # the symbol of Chapter E's stress, whose step is F_n in every edition
    instead: Mapping[Calc, Calc] = field(default_factory=dict)
    renumbered: Mapping[str, str] = field(default_factory=dict)
    bolt_groups: Mapping[int, str] = field(default_factory=dict)
    metric_bolt_shear: Mapping[float, float] = field(default_factory=dict)  # Table J3.2, in MPa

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

    def bolt_group(self, bolt: Bolt) -> str:
        return self.bolt_groups.get(bolt.group, str(bolt.group))

    def tabulated(self, bolt: Bolt) -> Bolt:
        F_nv = bolt.is_metric and self.metric_bolt_shear.get(bolt.F_nv.m_as("MPa"))
        return replace(bolt, F_nv=registry.Quantity(F_nv, "MPa")) if F_nv else bolt

    def fillet_weld(self, pad: Pad, is_across: bool) -> tuple[Calc, dict[str, Value]]:
        """The calc, and its input for the direction of the load."""
        if self.is_2016:
            angle = registry.Quantity(90 if is_across else 0, "degree")
            theta = angle if pad.is_printed else angle.m_as("radian")
            return edition_2016.fillet_weld, {"theta": theta}
        return chapter_j_welds.fillet_weld, {"k_ds": Tabulated("1.5" if is_across else "1.0")}

    def require_latest(self, key: str, case: str, clause: str) -> None:
        """Refuses what only the latest edition provides for."""
        if self is not LATEST:
            raise NotInEditionError(key, case, clause, self.name)


class NotInEditionError(NotCoveredError):
    def __init__(self, key: str, case: str, clause: str, edition: str) -> None:
        super().__init__(key, case, clause)
        self.args = (key, case, clause, edition)
        self.problem = (
            f"{case} needs {clause} of {LATEST.name}, and calcreport has no such provision of "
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
        **{f"G2-{n}": f"G2-{n - 4}" for n in range(16, 20)},
        "G2.4": "G2.3",
        **{f"J3.{n}": f"J3.{n - 1}" for n in range(2, 14)},
        **{f"J3.11{part}": f"J3.10({part})" for part in "ab"},
        "8.1.2": "8.2.1",
        "8.1.3": "8.2.2",
    },
    bolt_groups={120: "A", 150: "B"},
    metric_bolt_shear={370: 372, 470: 469, 580: 579},
)
EDITIONS = {edition.name: edition for edition in (LATEST, EDITION_2016)}


def edition_of(settings: Settings) -> Edition:
    return EDITIONS[settings.specification]

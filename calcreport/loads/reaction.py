"""What a member passes on at one support."""

from collections.abc import Mapping
from dataclasses import field
from typing import Any

from calcreport.base.classes import dataclass
from calcreport.inputs.loads import REVERSIBLE, family_of


@dataclass(frozen=True)
class Reaction:
    """Unfactored, by load case, in kip and ft. R is upward, and M anticlockwise, on the member.

    R and M have every span loaded. The extremes of a live or snow case are under any pattern.
    """

    at: float
    R: Mapping[str, float]
    M: Mapping[str, float] = field(default_factory=dict)
    R_min: Mapping[str, float] = field(default_factory=dict)
    R_max: Mapping[str, float] = field(default_factory=dict)
    M_min: Mapping[str, float] = field(default_factory=dict)
    M_max: Mapping[str, float] = field(default_factory=dict)
    R_y: Mapping[str, float] = field(default_factory=dict)  # from bending about y
    V: Mapping[str, float] = field(default_factory=dict)  # across a column, whose R is axial
    is_axial: bool = False
    is_twisted: bool = False  # the support takes a torque too, which is not passed on
    is_loaded_across: bool = False  # of a column, between its ends
    axial: "Reaction | None" = None  # at the first support of a beam that has an axial load too
    area: float = 0.0  # in square feet, of the live load that may be reduced
    unreducible: "Reaction | None" = None  # the rest of L, where some may be

    @property
    def is_from_gravity(self) -> bool:
        return any(force for case, force in self.R.items() if family_of(case) not in REVERSIBLE)

    def extremes(self, effect: str, case: str) -> tuple[float, float]:
        """The least and greatest R or M of a case that may be absent."""
        value = getattr(self, effect).get(case, 0.0)
        least, greatest = (getattr(self, f"{effect}_{end}") for end in ("min", "max"))
        return least.get(case, min(value, 0.0)), greatest.get(case, max(value, 0.0))

    def to_dict(self) -> dict[str, Any]:
        others = ("R_min", "R_max", "M_min", "M_max", "R_y", "V")
        found = {key: dict(values) for key in others if (values := getattr(self, key))}
        found |= {"P": dict(self.axial.R)} if self.axial else {}
        return {"at": self.at, "R": dict(self.R), "M": dict(self.M), **found}

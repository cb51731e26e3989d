"""The results of checking a project, and their forms as JSON and as a table."""

import math
from collections.abc import Callable, Mapping
from dataclasses import field
from typing import TYPE_CHECKING, Any

from calcreport.base.classes import cached_property, dataclass
from calcreport.base.display import RENDERERS
from calcreport.base.not_checked import NotChecked
from calcreport.base.suggestions import listed
from calcreport.base.version import __version__
from calcreport.files.spreadsheets import Rows
from calcreport.files.storage import json_bytes
from calcreport.loads.reaction import Reaction
from calcreport.working.measures.quantities import Measure
from calcreport.working.measures.systems import SI, US, System
from calcreport.working.measures.unit_labels import unit_text
from calcreport.working.record.drawing import Drawing
from calcreport.working.record.entries import (
    Check,
    Condition,
    Data,
    Decision,
    Entry,
    Input,
    Note,
    Step,
    Unused,
    walk,
)
from calcreport.working.record.notebook import html, markdown
from calcreport.working.record.prose import Prose

if TYPE_CHECKING:
    import pandas

FORMAT = 1
_METERS_PER_FOOT, _KILOGRAMS_PER_POUND = 0.3048, 0.45359237


@dataclass(frozen=True)
class Strength:
    """Nominal and available strengths, in kip or kip-ft."""

    nominal: float
    LRFD: float
    ASD: float
    unit: str


@dataclass(frozen=True)
class Material:
    name: str
    F_y: Measure
    F_u: Measure | None


@dataclass(frozen=True)
class MemberResult:
    """One member's outcome, and everything that its sheets print."""

    id: str
    shape: str | None
    strengths: Mapping[str, Strength]
    warnings: tuple[str, ...]
    subject: str = field(repr=False)  # the shape and steel, or the calc's title
    description: str = field(repr=False)
    methods: tuple[str, ...] = field(repr=False)
    system: System = field(repr=False)
    givens: tuple[Data, ...] = field(repr=False)
    entries: tuple[Entry, ...] = field(repr=False)
    scope: tuple[Prose, ...] = field(default=(), repr=False)  # what was and was not checked
    sketch: Drawing | None = field(default=None, repr=False)
    material: Material | None = field(default=None, repr=False)
    references: tuple[str, ...] = field(default=(), repr=False)
    printed_shape: str = field(default="", repr=False)  # in SI, its metric name
    group: str = field(default="", repr=False)
    weight: float | None = field(default=None, repr=False)  # in pounds per foot
    length: float | None = field(default=None, repr=False)  # in feet
    reactions: tuple[Reaction, ...] = field(default=(), repr=False)
    may_only_derive: bool = field(default=False, repr=False)  # it need not have a check
    # Of the steps that are a calc's own variables, as it left them.
    last_values: Mapping[str, object] = field(default_factory=dict, repr=False)
    presets: tuple[Input, ...] = field(default=(), repr=False)  # givens that no key states
    is_concise: bool = field(default=True, repr=False)  # how its sheet is printed
    basis: object = field(default=None, repr=False, compare=False)  # for what is `under` it

    def __post_init__(self) -> None:
        warnings = dict.fromkeys((*self.warnings, *(key.text for key in self.unused)))
        object.__setattr__(self, "warnings", tuple(warnings))

    @cached_property
    def _walked(self) -> tuple[Entry, ...]:
        return tuple(walk(self.entries))

    @cached_property
    def unused(self) -> tuple[Unused, ...]:
        return tuple(entry for entry in self._walked if isinstance(entry, Unused))

    @cached_property
    def conditions(self) -> tuple[str, ...]:
        """What an OK rests on. A member that is not OK has none."""
        found = (entry.text for entry in self._walked if isinstance(entry, Condition))
        return tuple(dict.fromkeys(found)) if self.status == "OK" else ()

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        return tuple(entry for entry in self._walked if isinstance(entry, Check))

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(entry for entry in self._walked if isinstance(entry, Step))

    @property
    def status(self) -> str:
        """`OK`, `NG`, or `unloaded` where there is nothing to compare."""
        if not self.checks:
            return "unloaded"
        return "OK" if all(check.passed for check in self.checks) else "NG"

    @property
    def shown_status(self) -> str:
        """For a reader, to whom a calc that only derives values is not "unloaded"."""
        return "calculation" if self.may_only_derive and not self.checks else self.status

    @property
    def qualified_status(self) -> str:
        """For a place where its conditions do not stand beside it."""
        return "OK, conditional" if self.conditions else self.shown_status

    @cached_property
    def ratio(self) -> dict[str, float]:
        """The largest ratio of demand to capacity, for each method that has one."""
        ratios: dict[str, float] = {}
        for check in self.checks:
            for method in [check.method] if check.method else self.methods:
                if check.ratio is not None:
                    ratios[method] = max(check.ratio, ratios.get(method, 0))
        return ratios

    @property
    def controlling(self) -> Check | None:
        """The check that decides the status."""

        def severity(check: Check) -> tuple[bool, float]:
            without_ratio = -1 if check.passed else math.inf
            return not check.passed, without_ratio if check.ratio is None else check.ratio

        return max(self.checks, key=severity, default=None)

    def to_dict(self) -> dict[str, Any]:
        return dict(self._as_dict)

    @cached_property
    def _as_dict(self) -> dict[str, Any]:
        decisions = (entry for entry in self._walked if isinstance(entry, Decision))
        reactions = [reaction.to_dict() for reaction in self.reactions]
        return {
            "id": self.id,
            "shape": self.shape,
            "status": self.status,
            "ratio": self.ratio,
            "controlling": self.controlling.label if self.controlling else None,
            "strengths": {name: vars(strength) for name, strength in self.strengths.items()},
            "checks": [
                {name: getattr(check, name) for name in ("label", "method", "ratio", "passed")}
                for check in self.checks
            ],
            "conditions": list(self.conditions),
            **({"reactions": reactions} if reactions else {}),
            "warnings": list(self.warnings),
            "steps": [_step_dict(step, self.system) for step in self.steps],
            "decisions": [
                {
                    "latex": r",\ ".join(found.latex for found in decision.printed(self.system)),
                    "consequence": decision.consequence,
                    "reference": decision.reference,
                }
                for decision in decisions
            ],
        }

    @cached_property
    def _as_json(self) -> str:
        return json_bytes(self._as_dict).decode().rstrip().replace("\n", "\n  ")

    def _repr_markdown_(self) -> str:
        remarks = ((text,) for text in (*self.conditions, *self.warnings))
        entries = (*self.givens, *self.entries, *map(Note, (*remarks, *self.scope)))
        return markdown(f"{self.id}: {self.subject}", self.qualified_status, entries, self.system)

    def _repr_html_(self) -> str:
        return RENDERERS["member"](self)


@dataclass(frozen=True)
class ProjectResult:
    name: str
    members: tuple[MemberResult, ...]
    warnings: tuple[str, ...] = ()  # those that belong to no one member
    assumptions: tuple[Prose, ...] = field(default=(), repr=False)
    is_strict: bool = field(default=False, repr=False)
    unused: tuple[str, ...] = field(default=(), repr=False)  # keys that belong to no one member
    without_forces: tuple[str, ...] = field(default=(), repr=False)  # ids that should have some
    is_metric: bool = field(default=False, repr=False)
    not_checked: tuple[NotChecked, ...] = field(default=(), repr=False)

    @property
    def passed(self) -> bool:
        """False if any member is NG, or if `strict` has an objection."""
        return all(member.status != "NG" for member in self.members) and not self.objections

    @property
    def objections(self) -> tuple[str, ...]:
        """Why `strict` fails the project. Without `strict`, there are none."""
        if not self.is_strict:
            return ()
        unused = [f"{key.key} of {member.id}" for member in self.members for key in member.unused]
        found = {
            "OK only on a condition": [member.id for member in self.members if member.conditions],
            "not checked, and undecided": [m.id for m in self.not_checked if not m.is_chosen],
            "no forces": list(self.without_forces),
            "given and not used": [*self.unused, *unused],
        }
        return tuple(f"{what}: {listed(names, 60)}." for what, names in found.items() if names)

    def __getitem__(self, member_id: str) -> MemberResult:
        for member in self.members:
            if member.id == member_id:
                return member
        raise KeyError(member_id)

    def to_dict(self) -> dict[str, Any]:
        not_checked = [member._asdict() for member in self.not_checked]
        return {
            "format": FORMAT,
            "software": f"calcreport {__version__}",
            "project": self.name,
            "warnings": list(self.warnings),
            **({"not_checked": not_checked} if not_checked else {}),
            "members": [member.to_dict() for member in self.members],
        }

    def to_json(self) -> str:
        """As `json_bytes` would write it, but each member's part is written only once."""
        whole = json_bytes(self.to_dict() | {"members": []}).decode()
        if not self.members:
            return whole
        parts = ",\n  ".join(member._as_json for member in self.members)
        return whole.removesuffix("]\n}\n") + f"\n  {parts}\n ]\n}}\n"

    def to_frame(self) -> "pandas.DataFrame":
        """The table of results.csv, indexed by id."""
        import pandas  # slow to import, and a build does not need it

        header, *rows = self.table()
        numbers = dict.fromkeys(("ratio_LRFD", "ratio_ASD", *self.size_titles), float)
        return pandas.DataFrame(rows, columns=list(header)).astype(numbers).set_index("id")

    def table(self) -> Rows:
        head = ("id", "group", "shape", "steel", "status", "controlling", "ratio_LRFD", "ratio_ASD")
        rows = (
            (
                *(member.id, member.group, member.shape, member.material and member.material.name),
                *(member.status, member.controlling and member.controlling.label),
                *(member.ratio.get("LRFD"), member.ratio.get("ASD")),
                *(self.size_of(member) or (None, None)),
                *(member.description, " ".join(member.warnings), " ".join(member.conditions)),
            )
            for member in self.members
        )
        return [(*head, *self.size_titles, "description", "warnings", "conditions"), *rows]

    @property
    def size_titles(self) -> tuple[str, str]:
        return ("length (m)", "weight (kg)") if self.is_metric else ("length (ft)", "weight (lb)")

    def size_of(self, member: MemberResult) -> tuple[float, float] | None:
        """Its length and whole weight, in the units of `size_titles`."""
        if member.length is None or member.weight is None:
            return None
        foot, pound = (_METERS_PER_FOOT, _KILOGRAMS_PER_POUND) if self.is_metric else (1, 1)
        return member.length * foot, member.length * member.weight * pound

    def _repr_markdown_(self) -> str:
        members = (member._repr_markdown_() for member in self.members)
        return "\n\n---\n\n".join((*self._notes(markdown), *members))

    def _repr_html_(self) -> str:
        return "<hr>".join((*self._notes(html), *(member._repr_html_() for member in self.members)))

    def _notes(self, write: Callable[..., str]) -> list[str]:
        remarks = (*self.warnings, *strict_failures(self))
        notes = [Note((text,)) for text in remarks]
        notes += [Note(text, is_assumption=True) for text in self.assumptions]
        return [write("Notes", "", notes, SI if self.is_metric else US)] if notes else []


def strict_failures(result: ProjectResult) -> list[str]:
    return [f"Fails under strict: {objection}" for objection in result.objections]


def _step_dict(step: Step, system: System) -> dict[str, Any]:
    value: object = getattr(step.captured, "text", None)
    if isinstance(step.captured, str | bool):
        value = step.captured
    unit = ""
    if isinstance(step.value, tuple):  # of what @handcalc returns, the sheet has only the value
        value = None
    elif isinstance(step.captured, Measure) and math.isfinite(step.captured.magnitude):
        shown = system.shown(step.captured)
        value, unit = shown.magnitude, unit_text(shown.unit)
    latex = step.printed(system).latex
    return {
        "name": step.name,
        "value": value,
        "unit": unit,
        "reference": step.reference,
        "latex": latex,
    }

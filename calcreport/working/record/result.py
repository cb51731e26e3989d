"""The result of calling a calc function."""

from collections.abc import Mapping
from dataclasses import field

from calcreport.base.classes import dataclass
from calcreport.working.measures.quantities import Value
from calcreport.working.measures.systems import System
from calcreport.working.record.entries import (
    Caution,
    Check,
    Condition,
    Decision,
    Entry,
    Input,
    Note,
    Step,
    Unused,
    walk,
)
from calcreport.working.record.notebook import html, latex, markdown


@dataclass(frozen=True)
class Working:
    """What the function returned, and how it got there."""

    value: Value
    title: str
    reference: str
    entries: tuple[Entry, ...] = field(repr=False)
    inputs: tuple[Input, ...] = field(repr=False)
    returned: tuple[Step, ...] = field(repr=False)  # the lines that hold what was returned
    system: System = field(repr=False)
    has_answer: bool = field(default=False, repr=False)  # from a sheet.answer of its own
    variables: Mapping[str, Value] = field(default_factory=dict, repr=False)  # as it left them

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(entry for entry in walk(self.entries) if isinstance(entry, Step))

    @property
    def decisions(self) -> tuple[Decision, ...]:
        return tuple(entry for entry in walk(self.entries) if isinstance(entry, Decision))

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(entry for entry in walk(self.entries) if isinstance(entry, Check))

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(e.text for e in walk(self.entries) if isinstance(e, Caution)))

    def _remarks(self) -> tuple[str, ...]:
        """What a sheet prints with its verdict, which a calc on its own does not have."""
        found = (e for e in walk(self.entries) if isinstance(e, Condition | Caution | Unused))
        return tuple(dict.fromkeys(entry.text for entry in found))

    def _with_remarks(self) -> tuple[Entry, ...]:
        return (*self.entries, *(Note((text,)) for text in self._remarks()))

    def _repr_markdown_(self) -> str:
        return markdown(self.title, self.reference, self._with_remarks(), self.system)

    def _repr_html_(self) -> str:
        return html(self.title, self.reference, self._with_remarks(), self.system)

    def _repr_latex_(self) -> str:
        return latex(self.entries, self.system, self._remarks())

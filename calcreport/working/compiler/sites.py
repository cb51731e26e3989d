"""The places in a calc function at which its run is recorded, and the calls put there."""

import ast
import inspect
from dataclasses import field
from typing import Any

from calcreport.base.classes import dataclass
from calcreport.working.compiler.source import Remark
from calcreport.working.printer.expression import Expression, Test
from calcreport.working.record.entries import Entry
from calcreport.working.record.prose import Prose
from calcreport.working.running.runs import RECORDER


@dataclass(frozen=True)
class StepSite:
    name: str
    symbol: str
    expression: Expression | None
    remark: Remark
    where: str
    unworked: str = ""
    is_returned: bool = False
    is_silent: bool = False


@dataclass(frozen=True)
class DecisionSite:
    """`otherwise` is None where an elif follows, whose tests join these."""

    tests: tuple[Test, ...]
    then: Remark
    otherwise: Remark | None
    where: str


@dataclass(frozen=True)
class CallSite:
    """`arguments` is None where they are not followed: in a loop, or with a star.

    There, `symbols` still has how the demand and the capacity of a check are written.
    """

    arguments: tuple[tuple[str | None, Expression], ...] | None
    worked_slot: int | None
    remark: Remark
    where: str
    symbols: tuple[tuple[str, str], ...] = ()

    def by_parameter(self, signature: inspect.Signature) -> dict[str, Any]:
        """The expression that the call passes for each parameter."""
        if self.arguments is None:
            return {}
        positional = [expression for name, expression in self.arguments if name is None]
        named = {name: expression for name, expression in self.arguments if name is not None}
        return dict(signature.bind(*positional, **named).arguments)


@dataclass(frozen=True)
class NamesSite:
    """Variables to report after a statement has set them."""

    steps: tuple[StepSite, ...]
    worked_slot: int | None = None  # of the call or loop that gave their values, if one did
    remark: Remark = field(default_factory=Remark)
    spent: frozenset[str] = frozenset()  # those that nothing reads again


@dataclass(frozen=True)
class LoopSite:
    """Its statements have the slots after its own, up to `last_slot`."""

    slot: int
    last_slot: int
    lead: Prose
    remark: Remark
    notice: str
    where: str


@dataclass(frozen=True)
class CellSite:
    """An assignment or, with `tests`, a condition in the loop whose slot is `loop`."""

    loop: int
    symbol: str
    expression: Expression | None
    remark: Remark
    tests: tuple[Test, ...] = ()
    name: str = ""


@dataclass(frozen=True)
class CheckCall:
    """A call of a check, or of a function that may make one."""

    callee: object
    line: int
    repeats: bool  # in a loop
    where: str


@dataclass(frozen=True)
class WatchSite:
    """A block whose exceptions may be caught. `is_named` if only certain ones are suppressed."""

    calls: tuple[CheckCall, ...]
    is_named: bool
    # For each later `if` or loop that hangs on what the block sets, the calls that it decides on.
    dependents: tuple[tuple[CheckCall, ...], ...] = ()


@dataclass(frozen=True)
class HandlerSite:
    """An `except`. `is_named` unless it catches everything."""

    calls: tuple[CheckCall, ...]
    left_out: tuple[CheckCall, ...]
    is_named: bool


Site = (
    StepSite | DecisionSite | CallSite | NamesSite | LoopSite | CellSite | WatchSite | HandlerSite
    | Entry
)  # fmt: skip


@dataclass
class Sites:
    found: list[Site] = field(default_factory=list)
    slot_count: int = 0

    def new_slot(self) -> int:
        self.slot_count += 1
        return self.slot_count

    def hook(self, method: str, site: Site, *arguments: ast.expr) -> ast.expr:
        """Code that calls the recorder's `method` for this site."""
        self.found.append(site)
        return recorder_call(method, len(self.found) - 1, *arguments)


def recorder_call(method: str, number: int, *arguments: ast.expr) -> ast.expr:
    target = ast.Attribute(ast.Name(RECORDER, ast.Load()), method, ast.Load())
    call = ast.Call(target, [ast.Constant(number), *arguments], [])
    return ast.copy_location(call, arguments[0]) if arguments else call


def watched(slot: int, node: ast.expr) -> ast.expr:
    """The same code, whose value is kept in the slot."""
    return recorder_call("see", slot, node)

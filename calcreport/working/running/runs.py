"""The calc that is running, for code that it calls, and the refusals that it may not swallow."""

import functools
import inspect
import linecache
import sysconfig
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import field
from pathlib import Path
from types import FrameType
from typing import TYPE_CHECKING, Any, TypeVar
from weakref import WeakKeyDictionary

from calcreport.base.classes import dataclass
from calcreport.base.errors import CalcError
from calcreport.working.measures.systems import US, System

if TYPE_CHECKING:
    from calcreport.working.compiler.skipping import Awaited
    from calcreport.working.record.entries import Entry

RECORDER = "_calcreport_recorder"
PACKAGE = Path(__file__).parents[2]
_LIBRARIES = (
    PACKAGE,
    *(Path(sysconfig.get_path(name)) for name in ("stdlib", "purelib", "platlib")),
)
_Error = TypeVar("_Error", bound=BaseException)


@dataclass(frozen=True)
class Host:
    """The project that a calc runs for, and the units that it prints in, if it says."""

    project: Any = None
    system: System | None = None


HOST = ContextVar("HOST", default=Host())  # noqa: B039 - it is frozen


@dataclass
class Ledger:
    """What a calc shares with all the calcs that it calls."""

    host: Host
    system: System  # of the sheet
    refusals: list[BaseException] = field(default_factory=list)
    # For each exception that has kept a check from being made, that check's place.
    skipped: dict[BaseException, str] = field(default_factory=dict)
    awaited: dict[BaseException, "Awaited"] = field(default_factory=dict)
    radians: set[float] = field(default_factory=set)  # plain numbers that are known to be angles
    powers_of_pi: dict[object, int] = field(default_factory=dict)  # in quantities that have any
    named_units: set[object] = field(default_factory=set)  # that the user has converted to
    is_users: bool = False  # whether the outermost calc is a user's
    written_in: System | None = None  # by its inputs, or else the first quantity that it reads
    # By its id, each value with its measure, and that measure as it is printed.
    printed: dict[int, tuple[Any, Any, Any]] = field(default_factory=dict)
    bare_units: dict[object, Any] = field(default_factory=dict)  # that float() took, by dimension

    def take_system(self, written_in: System) -> None:
        """The sheet follows it, unless the project has its own."""
        self.system, self.written_in = self.host.system or written_in, written_in


@dataclass
class Run:
    entries: list["Entry"]
    ledger: Ledger
    where: str  # the calc's first line


class _Stacks(threading.local):
    def __init__(self) -> None:
        self.own: list[Run | None] = []
        self.inherited = _INHERITED.get(threading.current_thread(), [])


_INHERITED: WeakKeyDictionary[object, list[Run | None]] = WeakKeyDictionary()
_STACKS = _Stacks()


def current() -> Run | None:
    stack = _STACKS.own or _STACKS.inherited
    return stack[-1] if stack else None


@functools.cache
def follow_threads() -> None:
    """From now on, a thread that a calc starts works for that calc."""
    start = threading.Thread.start

    @functools.wraps(start)
    def started(thread: threading.Thread) -> None:
        if current():
            _INHERITED[thread] = _STACKS.own or _STACKS.inherited
        start(thread)

    threading.Thread.start = started  # type: ignore[method-assign, assignment]


@contextmanager
def running(
    entries: list["Entry"], where: str, system: System | None, is_users: bool = False
) -> Iterator[Run]:
    """A refusal ends the run, whatever the function did with the exception."""
    outer, host = current(), HOST.get()
    ledger = outer.ledger if outer else Ledger(host, host.system or system or US)
    if not outer:
        ledger.is_users, ledger.written_in = is_users, system
    _STACKS.own.append(run := Run(entries, ledger, where))
    try:
        yield run
    finally:
        _STACKS.own.pop()
        if ledger.refusals:
            raise ledger.refusals[0]
    if ledger.skipped and not outer:
        error, place = next(iter(ledger.skipped.items()))
        raise CalcError(
            f"{place}: a check was not made, because of an error that the function then caught "
            f"({type(error).__name__}: {error}). Mend the error, decide with an if whether the "
            "check applies, or make another check in the except."
        ) from error


@contextmanager
def apart(host: Host) -> Iterator[None]:
    """Work that belongs to no running calc, and is done for this host."""
    _STACKS.own.append(None)
    token = HOST.set(host)
    try:
        yield
    finally:
        HOST.reset(token)
        _STACKS.own.pop()


def remembered(error: _Error) -> _Error:
    if run := current():
        run.ledger.refusals.append(error)
    return error


def refusal(problem: str) -> CalcError:
    """To be raised. It names the user's line, and no `except` can swallow it."""
    return remembered(CalcError(f"{place()}: {problem}"))


def place() -> str:
    """The innermost line of the user's own code that is running."""
    if frame := users_frame():
        return f"{Path(frame.f_code.co_filename).name}, line {frame.f_lineno}"
    return run.where if (run := current()) else "a calc"


def code_of_line() -> str:
    """That line's text, without its comment."""
    frame = users_frame()
    line = linecache.getline(frame.f_code.co_filename, frame.f_lineno) if frame else ""
    return line.partition("#")[0]


def users_frame() -> FrameType | None:
    frame = inspect.currentframe()
    while frame and not is_users(frame):
        frame = frame.f_back
    return frame


def is_users(frame: FrameType) -> bool:
    code, path = frame.f_code, Path(frame.f_code.co_filename)
    is_calc = RECORDER in code.co_varnames and not path.is_relative_to(PACKAGE)
    return is_calc or not (is_library(path) or path.name.startswith("<frozen"))


def is_library(path: Path) -> bool:
    return any(path.is_relative_to(library) for library in _LIBRARIES)


def is_built_in(function: Any) -> bool:
    return bool(function.__globals__.get("__name__", "").startswith("calcreport."))

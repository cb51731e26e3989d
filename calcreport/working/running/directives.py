"""Calls in a calc function that put something on its sheet."""

import functools
import inspect
from collections.abc import Callable, Iterable, Mapping
from typing import Any, ParamSpec, cast

from calcreport.base.classes import dataclass
from calcreport.base.errors import CalcError
from calcreport.working.measures.quantities import Value
from calcreport.working.record.entries import Entry
from calcreport.working.record.prose import Prose
from calcreport.working.running import runs


@dataclass(frozen=True)
class Comparison:
    label: str
    demand: Value
    capacity: Value
    method: str | None
    reference: str


@dataclass(frozen=True)
class Requirement:
    label: str
    condition: object
    reference: str


@dataclass(frozen=True)
class BoxedAnswer:
    value: Value
    text: Prose


@dataclass(frozen=True)
class Search:
    function: Callable[..., Any]
    name: str
    candidates: Iterable[Value]
    inputs: Mapping[str, Value]


Request = Entry | Comparison | Requirement | BoxedAnswer | Search
_Parameters = ParamSpec("_Parameters")


class Directive:
    """Only a calc's recorder can carry one out, so that none is lost in a plain function."""

    def __init__(self, request: Callable[..., Request], makes_checks: bool = False) -> None:
        functools.update_wrapper(self, request)
        self.request, self.makes_checks = request, makes_checks
        self.signature = inspect.signature(request)

    def __call__(self, *args: Any, **kwargs: Any) -> None:
        error = CalcError(
            f"sheet.{self.request.__name__}() was called outside a calc function, where it would "
            "be lost. Put @calc above the function that calls it."
        )
        raise runs.remembered(error) if self.makes_checks else error


def directive(request: Callable[_Parameters, Request]) -> Callable[_Parameters, None]:
    return cast(Callable[_Parameters, None], Directive(request))


def verdict(request: Callable[_Parameters, Request]) -> Callable[_Parameters, Any]:
    """A directive on which the member's status rests."""
    return Directive(request, makes_checks=True)

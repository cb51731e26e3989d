"""The keys that state a member's loads and their combinations."""

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import (
    ConfigDict,
    Field,
    PlainValidator,
    ValidationError,
    WithJsonSchema,
    model_validator,
)

from calcreport.base.classes import dataclass
from calcreport.base.suggestions import did_you_mean
from calcreport.inputs.fields import (
    Factor,
    Force,
    Length,
    LengthOrZero,
    LineLoad,
    Model,
    Moment,
    checked_number,
    checked_quantity,
)
from calcreport.inputs.quantities import LENGTH

CASES = ("D", "L", "Lr", "S", "R", "W", "E")
REVERSIBLE = ("W", "E")
NUMBERED = re.compile(r"[WES][1-9][0-9]*")
STANDARDS = ("ASCE 7-22", "ASCE 7-16")
_LEAST_N = 10  # under this, a length has lost its unit
_TERM = re.compile(r"([-+±]?)(\d+\.?\d*|\.\d+)?\*?(Lr|[WES][1-9][0-9]*|[DLSRWE])", re.IGNORECASE)


def family_of(case: str) -> str:
    """W for W1, W2 and the like, each of which stands in turn for it."""
    return case.rstrip("0123456789")


def is_case(name: str) -> bool:
    """An unfactored case, as D and W2 are, and LRFD is not."""
    return name in CASES or bool(NUMBERED.fullmatch(name))


def in_case_order(names: Iterable[str]) -> list[str]:
    """Those that are unfactored cases: D first, and W2 before W10."""
    return sorted(filter(is_case, names), key=lambda n: (CASES.index(family_of(n)), len(n), n))


def _numbered_only(schema: dict[str, Any]) -> None:
    schema["patternProperties"] = {f"^{NUMBERED.pattern}$": schema["additionalProperties"]}
    schema["additionalProperties"] = False


class ByCase(Model):
    """A table that takes W1, E2 and the like beside its fields. `__pydantic_extra__` types them."""

    model_config = ConfigDict(extra="allow", json_schema_extra=_numbered_only)

    @model_validator(mode="before")
    @classmethod
    def _no_other_keys(cls, typed: Any) -> Any:
        keys = typed if isinstance(typed, dict) else ()
        if unknown := [key for key in keys if key not in cls.model_fields and not is_case(key)]:
            errors: Any = [{"type": "extra_forbidden", "loc": (k,), "input": k} for k in unknown]
            raise ValidationError.from_exception_data(cls.__name__, errors)
        return typed

    if not TYPE_CHECKING:  # or the type checker would accept any name

        def __getattr__(self, name):
            if NUMBERED.fullmatch(name):
                return self.__pydantic_extra__.get(name)
            return super().__getattr__(name)

    @property
    def unfactored(self) -> dict[str, Any]:
        """The cases that are given, in order."""
        given = {name: value for name, value in self if value is not None}
        return {name: given[name] for name in in_case_order(given)}


class SideLoad(Model):
    P: Force
    at: LengthOrZero  # from the bottom, or left, end


class PointLoad(SideLoad):
    bearing: Length = None


class Extent(Model):
    """By default, the whole length."""

    start: LengthOrZero = Field(None, alias="from")
    to: Length = None


class LinePart(Extent):
    w: LineLoad
    w_end: LineLoad = None


class AppliedMoment(Model):
    M: Moment  # clockwise, so that the moment diagram steps up by it
    at: LengthOrZero


class LoadCase(Model):
    """`lt` marks what comes from sway of the story, which B2 amplifies."""

    P: Force = None
    Mx_top: Moment = None
    Mx_bottom: Moment = None
    My_top: Moment = None
    My_bottom: Moment = None
    T: Moment = None  # a torque that the whole length carries
    w: LineLoad = None
    wy: LineLoad = None
    points: tuple[PointLoad, ...] = ()
    points_y: tuple[SideLoad, ...] = ()
    lines: tuple[LinePart, ...] = ()
    lines_y: tuple[LinePart, ...] = ()
    moments: tuple[AppliedMoment, ...] = ()
    moments_y: tuple[AppliedMoment, ...] = ()
    Plt: Force = None
    Mltx_top: Moment = None
    Mltx_bottom: Moment = None
    Mlty_top: Moment = None
    Mlty_bottom: Moment = None


class Loads(ByCase):
    __pydantic_extra__: dict[str, LoadCase | None] = Field(init=False)
    D: LoadCase | None = None
    L: LoadCase | None = None
    Lr: LoadCase | None = None
    S: LoadCase | None = None
    R: LoadCase | None = None
    W: LoadCase | None = None
    E: LoadCase | None = None
    service: LoadCase | None = None  # dead and live together, split by percent_dead
    LRFD: LoadCase | None = None  # combined already, but first-order
    ASD: LoadCase | None = None


def _limit(typed: object) -> Any:
    """The n of L/n, or a length."""
    text = re.sub(r"(?i)^(?:L|span) ?/ ?", "", str(typed).strip())
    if re.fullmatch(r"[-+\d.e]+", text):
        n = checked_number(text)
        if n < _LEAST_N:
            raise ValueError(f'{text} would allow L/{text}. Write 360 for L/360, or "1 in".')
        return n
    return checked_quantity(typed, LENGTH)


Limit = Annotated[Any, PlainValidator(_limit), WithJsonSchema({"type": ["number", "string"]})]


class DeflectionLimits(Model):
    live: Limit = None
    total: Limit = None
    wind: Limit = None
    wind_factor: Factor = 1.0

    @property
    def given(self) -> dict[str, Any]:
        limits = {"live": self.live, "total": self.total, "wind": self.wind}
        return {name: limit for name, limit in limits.items() if limit is not None}


@dataclass(frozen=True)
class OwnCombinations:
    """Load factors by case. A plain list has the method "", until it is tied to one."""

    by_method: tuple[tuple[str, tuple[tuple[tuple[str, float], ...], ...]], ...]
    is_final: bool = False  # so that neither Ev nor overstrength is added


def parse_combination(typed: object) -> tuple[tuple[str, float], ...]:
    text = re.sub(r"\s", "", str(typed)).replace("−", "-")
    terms = list(_TERM.finditer(text))
    is_whole = "".join(term[0] for term in terms) == text and all(term[1] for term in terms[1:])
    factors = {
        term[3].capitalize(): float(term[2] or 1) * (-1 if term[1] == "-" else 1) for term in terms
    }
    if not terms or not is_whole or len(factors) < len(terms):
        raise ValueError(
            f'"{typed}" is not a load combination. Write it as "1.2D + 1.6L + 0.5S", naming '
            f"each of {', '.join(CASES)} at most once."
        )
    if both := next((c for c in factors if c not in CASES and family_of(c) in factors), None):
        raise ValueError(
            f'"{typed}" has both {family_of(both)} and {both}, and {family_of(both)} stands for '
            "each numbered case in turn. Keep one."
        )
    return tuple(factors.items())


def _combinations(typed: object) -> str | OwnCombinations:
    if isinstance(typed, str):
        for standard in STANDARDS:
            if re.sub(r"\W|SEI", "", typed.upper()) == re.sub(r"\W", "", standard):
                return standard
        remedy = did_you_mean(typed, STANDARDS, 'Use "ASCE 7-22", "ASCE 7-16", or a list.')
        raise ValueError(f'"{typed}" is not a known standard. {remedy}')
    lists: dict[str, Any] = typed if isinstance(typed, dict) else {"": typed}
    if not lists or not all(
        name in ("", "LRFD", "ASD") and isinstance(texts, list) and texts
        for name, texts in lists.items()
    ):
        raise ValueError('write ["1.2D + 1.6L", ...], or { LRFD = [...], ASD = [...] }.')
    return OwnCombinations(
        tuple((name, tuple(map(parse_combination, texts))) for name, texts in lists.items())
    )


Combinations = Annotated[
    Any, PlainValidator(_combinations), WithJsonSchema({"type": ["string", "array", "object"]})
]


def looks_allowable(listed: Iterable[Iterable[tuple[str, float]]]) -> bool:
    """No factor is over 1, and it is not just 0.9D + W or the like."""

    def is_factored(factors: dict[str, float]) -> bool:
        lateral = [abs(factors.pop(c)) for c in list(factors) if family_of(c) in REVERSIBLE]
        is_uplift = factors.keys() <= {"D"} and factors.get("D", 0) < 1 <= max(lateral, default=0)
        return is_uplift or max(factors.values(), default=0) > 1

    return not any(is_factored(dict(factors)) for factors in listed)

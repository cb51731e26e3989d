"""A formula or condition of a calc function, with numbered slots for the values that it sees."""

from collections.abc import Mapping
from dataclasses import field
from typing import TYPE_CHECKING, TypeAlias

from calcreport.base.classes import cached_property, dataclass
from calcreport.working.measures.quantities import Measure

if TYPE_CHECKING:
    from calcreport.working.printer.rendering import Piece


UNNAMED = "unnamed"  # in `unworked`, for working that is left out and has no name
ALIKE = ("+", "-", "neg", "abs", "min", "max", "%")  # operands and result share one unit


@dataclass(frozen=True)
class Listing:
    """A list or array as it was when a statement saw it. Of a long one, the first few and last."""

    items: tuple["Captured", ...]
    length: int

    @property
    def values(self) -> tuple["Captured", ...]:
        return self.items

    @property
    def is_whole(self) -> bool:
        return len(self.items) == self.length


@dataclass(frozen=True)
class Fields:
    """A dict, a dataclass or the like. Here and below, `text` is for results.json alone."""

    items: tuple[tuple[str, "Captured"], ...]
    length: int
    text: str | None = None

    @property
    def values(self) -> tuple["Captured", ...]:
        return tuple(value for _, value in self.items)

    @property
    def is_whole(self) -> bool:
        return len(self.items) == self.length


@dataclass(frozen=True)
class Frame:
    """The first rows and columns of a DataFrame, or of several records."""

    header: tuple[str, ...]
    labels: tuple[str, ...]
    rows: tuple[tuple["Captured", ...], ...]
    length: int
    width: int
    text: str | None = None
    corner: str = ""  # the heading of the labels


@dataclass(frozen=True)
class Opaque:
    """Any other object. With no `words`, it means nothing to a reader."""

    text: str | None
    words: str = ""


@dataclass(frozen=True)
class Terms:
    """The slots as each term of a comprehension left them. None if there were too many."""

    found: tuple["Slots", ...] | None


Captured: TypeAlias = Measure | Listing | Fields | Frame | Opaque | Terms | bool | str
Slots: TypeAlias = Mapping[int, Captured]


@dataclass(frozen=True)
class Literal:
    """A number written in the formula."""

    value: float


@dataclass(frozen=True)
class Operand:
    """A value that the formula reads."""

    slot: int
    symbol: str  # empty for a constant with a unit, which stands for itself
    given: bool = False  # an input, which is printed in full
    unworked: str = ""  # what produced the value, if its working is not printed
    is_condition: bool = False  # a comparison, which has a decision of its own
    # For a lookup, the symbol in pieces: LaTeX, and the slot and the symbol of each key.
    keys: tuple[str | tuple[int, str], ...] = ()


@dataclass(frozen=True)
class Operation:
    """An arithmetic operator, `neg`, `pi`, or a mathematical function by its Python name."""

    operator: str
    operands: tuple["Expression", ...] = ()
    remembered: dict[str, str] = field(default_factory=dict, compare=False, repr=False)

    @cached_property
    def is_fixed(self) -> bool:
        """Whether its formula reads the same in every run: no choice, call or unit constant."""
        return all(
            isinstance(part, Literal)
            or bool(getattr(part, "is_fixed", getattr(part, "symbol", "")))
            for part in self.operands
        )

    @cached_property
    def leaves(self) -> tuple["Leaf", ...]:
        return tuple(leaf for operand in self.operands for leaf in leaves(operand))


@dataclass(frozen=True)
class Invocation:
    """A call of any other function."""

    slot: int
    worked_slot: int  # filled if the function was a calc, whose own working is printed
    name: str
    arguments: tuple[tuple[str | None, "Expression"], ...]
    formula: "Piece | None" = None  # where that is more than its name and arguments
    meaning: str = ""  # such as "sum" or "list", if `itemised.py` can write it out
    detail_slot: int = 0  # of a comprehension's terms, or of the point to interpolate at


@dataclass(frozen=True)
class Choice:
    """`a if condition else b`."""

    slot: int
    then: "Expression"
    otherwise: "Expression"


Expression: TypeAlias = Literal | Operand | Operation | Invocation | Choice
Leaf: TypeAlias = Operand | Invocation  # a part for which a value is substituted


@dataclass(frozen=True)
class Test:
    """A chain of comparisons, or with no relations one value tested for truth."""

    operands: tuple[Expression, ...]
    operand_slots: tuple[int, ...]
    relations: tuple[str, ...]
    outcome_slot: int


def taken(expression: Expression, slots: Slots) -> Expression:
    """The expression with each choice replaced by the branch that ran."""
    if isinstance(expression, Choice):
        return taken(expression.then if slots[expression.slot] else expression.otherwise, slots)
    if isinstance(expression, Operation) and not expression.is_fixed:
        operands = tuple(taken(operand, slots) for operand in expression.operands)
        return Operation(expression.operator, operands)
    return expression


def leaves(expression: Expression) -> tuple[Leaf, ...]:
    """The parts of a `taken` expression for which a value is substituted."""
    if isinstance(expression, Operation):
        return expression.leaves
    return (expression,) if isinstance(expression, Leaf) else ()

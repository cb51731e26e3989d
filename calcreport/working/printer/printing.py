"""A recorded formula as a line of working: formula, numbers, result. Each line is checked."""

import math
from collections.abc import Iterator

from calcreport.base.classes import dataclass
from calcreport.base.errors import CalcError
from calcreport.working.measures.natural import spelt_like, working_sets
from calcreport.working.measures.numbers import FIGURES, MOST_FIGURES, figures_for
from calcreport.working.measures.quantities import (
    Measure,
    UnitKey,
    dimension_of,
    scale_of,
    unit_key,
)
from calcreport.working.measures.systems import System
from calcreport.working.measures.unit_labels import measure_latex
from calcreport.working.notation.maths import text_latex
from calcreport.working.notation.symbols import symbol_latex
from calcreport.working.printer import forms
from calcreport.working.printer.conversions import (
    calculator_scale,
    degrees_as_factors,
    factor_piece,
    needing_conversion,
    on_one_scale,
    with_factors_last,
)
from calcreport.working.printer.expression import (
    UNNAMED,
    Captured,
    Expression,
    Frame,
    Invocation,
    Leaf,
    Listing,
    Literal,
    Operand,
    Operation,
    Slots,
    leaves,
    taken,
)
from calcreport.working.printer.readback import is_noise, reproduces
from calcreport.working.printer.rendering import (
    Binding,
    Piece,
    number_piece,
    product,
    render,
    symbol_piece,
)
from calcreport.working.printer.values import value_latex

_ALL_FIGURES = range(FIGURES, MOST_FIGURES + 1)
_MOST_FACTORS = 2  # past this, a line is converted once, at its end


@dataclass(frozen=True)
class PrintedLine:
    """The parts of one line, in LaTeX. A part that the line does not need is empty."""

    symbol: str = ""
    formula: str = ""
    substitution: str = ""
    intermediate: str = ""  # the result in the unit that a calculator gives, if that differs
    result: str = ""
    unworked: tuple[str, ...] = ()  # what contributed and is not shown
    keyed: str = ""  # the formula with the keys of its lookups

    @property
    def parts(self) -> tuple[str, ...]:
        working = (self.formula, self.keyed, self.substitution, self.intermediate)
        parts = (self.symbol, *working, self.result)
        return tuple(dict.fromkeys(filter(None, parts)))

    @property
    def latex(self) -> str:
        return " = ".join(self.parts)


def print_equation(
    symbol: str,
    expression: Expression | None,
    slots: Slots,
    value: Captured,
    system: System,
    where: str,
    figures: int = FIGURES,
    decimals: int | None = None,
) -> PrintedLine:
    """Print one step, its result to `figures`. Raises CalcError if it cannot be shown truly."""
    if decimals is not None and isinstance(value, Measure):
        figures = figures_for(system.shown(value).magnitude, figures, decimals)
    if expression is None:
        return PrintedLine(symbol, result=value_latex(value, system, figures))
    expression = taken(expression, slots)
    unworked = _unworked(expression, slots)
    is_given = isinstance(expression, Literal) or getattr(expression, "given", False)
    result = value_latex(value, system, figures, is_given)
    if not isinstance(value, Measure) and isinstance(expression, Leaf):
        # Text, a list or an object: there is no arithmetic to show.
        symbolic = getattr(expression, "symbol", isinstance(value, Listing))
        has_formula = isinstance(value, Listing | Frame) and symbolic
        formula = formula_latex(expression, slots) if has_formula else ""
        return PrintedLine(symbol, formula, result=result, unworked=unworked)
    if isinstance(value, str):  # joined from other text
        return PrintedLine(symbol, result=result)
    formula = formula_latex(expression, slots)
    if not leaves(expression) and _is_typed_number(expression, value):
        return PrintedLine(symbol, formula, result=formula)
    if not isinstance(expression, Operation):
        same = formula.replace(" ", "") == symbol.replace(" ", "")
        return PrintedLine(symbol, "" if same else formula, result=result, unworked=unworked)
    shown = _shown_operands(expression, slots, system)
    if shown is None or not isinstance(value, Measure):
        return PrintedLine(symbol, formula, result=result, unworked=unworked or (UNNAMED,))
    ways = _substitutions(expression, shown, value, system, decimals)
    for substitution, keyed_unit in ways:  # noqa: B007
        if reproduces(substitution, result):
            break
    else:
        if value.magnitude and is_noise(substitution, result):
            return print_equation(symbol, expression, slots, Measure(0, value.unit), system, where)
        raise CalcError(
            f"{where}: this line's numbers, as printed, do not give its result, so its working "
            "cannot be shown truly. Split the line into simpler steps, convert to one unit "
            "before rounding, or move the part that cannot be shown into a plain function."
        )
    intermediate = measure_latex(value.to(keyed_unit), figures)
    if _is_same_as_symbol(expression, formula, symbol, slots):
        symbol = ""
    return PrintedLine(symbol, formula, substitution, intermediate, result, unworked)


def _is_typed_number(expression: Expression, value: Captured) -> bool:
    """It is printed once, as it was typed."""
    match expression:
        case Literal(number):
            return value == Measure(number)
        case Operation("neg", (Literal(number),)):
            return value == Measure(-number) and bool(number)
    return False


def _substitutions(
    expression: Expression,
    shown: dict[int, Measure],
    value: Measure,
    system: System,
    decimals: int | None,
) -> Iterator[tuple[str, UnitKey]]:
    """Ways to write the numbers, the plainest first, each with the unit that a calculator gives."""
    if not value.unit and not any(measure.unit for measure in shown.values()):
        for figures in _ALL_FIGURES:
            yield _substitution(expression, shown, {}, figures, decimals), ()
        return
    for operands in on_one_scale(shown, value):
        for working, converted, keyed_unit in _workings(expression, operands, value, system):
            for plan in _plans(expression, operands, converted, working):
                for figures in _ALL_FIGURES:
                    yield _substitution(*plan, figures, decimals), keyed_unit


def _workings(
    expression: Expression, shown: dict[int, Measure], value: Measure, system: System
) -> list[tuple[System, dict[int, UnitKey], UnitKey]]:
    """Sets of units to work a line in, the one with fewest conversions first."""
    wanted = system.shown(value).unit
    if not value.kept_in and not any(measure.kept_in for measure in shown.values()):
        return [(system, *_plan_units(expression, shown, wanted, system))]
    units = (wanted, *(measure.unit for measure in shown.values()))
    found = []
    for working in (system, *working_sets(system, units)):
        converted, keyed_unit = _plan_units(expression, shown, wanted, working)
        is_wanted = math.isclose(scale_of(keyed_unit), scale_of(wanted))
        keyed_unit = wanted if is_wanted else spelt_like(keyed_unit, wanted)
        found.append((working, converted, keyed_unit))
    return sorted(found, key=lambda each: len(each[1]) + (each[2] != wanted) / 2)


def _plans(
    expression: Expression, shown: dict[int, Measure], converted: dict[int, UnitKey], system: System
) -> Iterator[tuple[Expression, dict[int, Measure], dict[int, UnitKey]]]:
    """Convert only where the line needs it: not in a ratio of like units, nor many times over."""
    is_plain = converted and not any(any(dimension_of(m.unit)[3:]) for m in shown.values())
    if is_plain and unit_key("radian") not in converted.values():
        needed = needing_conversion(expression, shown)
        fewer = {slot: unit for slot, unit in converted.items() if slot in needed}
        if len(fewer) > _MOST_FACTORS and (found := with_factors_last(expression, shown, system)):
            yield *found, {}
        elif fewer != converted:
            yield expression, shown, fewer
    yield expression, shown, converted


def formula_latex(expression: Expression, slots: Slots) -> str:
    if isinstance(expression, Operand) and expression.symbol:
        return expression.symbol

    def symbol(leaf: Leaf) -> Piece:
        if isinstance(leaf, Invocation) and leaf.formula:
            return leaf.formula
        if isinstance(leaf, Invocation):
            arguments = (_argument_latex(*argument, slots) for argument in leaf.arguments)
            name = r"\operatorname{round}" if leaf.name == "round" else text_latex(leaf.name)
            call = name + forms.bracketed(r",\ ".join(arguments))
            return Piece(call, Binding.FUNCTION)
        constant = slots.get(leaf.slot)
        if leaf.symbol or constant is None:
            return symbol_piece(leaf.symbol)
        latex = value_latex(constant, None, given=True)
        return number_piece(latex) if isinstance(constant, Measure) else Piece(latex, Binding.WORD)

    remembered = (
        expression.remembered if isinstance(expression, Operation) and expression.is_fixed else {}
    )
    if not remembered:
        remembered["formula"] = render(taken(expression, slots), symbol, numeric=False).latex
    return remembered["formula"]


def _argument_latex(keyword: str | None, argument: Expression, slots: Slots) -> str:
    """Keywords may come in any order, so without them the call would read wrongly."""
    latex = formula_latex(argument, slots)
    is_evident = keyword is None or latex == symbol_latex(keyword)
    return latex if is_evident else f"{text_latex(f'{keyword}: ')}{latex}"


def _is_same_as_symbol(expression: Expression, formula: str, symbol: str, slots: Slots) -> bool:
    """Whether the step is known by its own formula, as Lcx/rx and φPn are."""
    if isinstance(expression, Operation) and expression.operator == "/":
        formula = "/".join([formula_latex(part, slots) for part in expression.operands])
    return formula.replace(r"\,", "").replace(" ", "") == symbol.replace(" ", "")


def _unworked(expression: Expression, slots: Slots) -> tuple[str, ...]:
    found = []
    for leaf in leaves(expression):
        if isinstance(leaf, Operand):
            found.append(leaf.unworked)
        elif leaf.worked_slot not in slots:
            found.append(leaf.name)
    return tuple(dict.fromkeys(filter(None, found))) if any(found) else ()


def _shown_operands(
    expression: Expression, slots: Slots, system: System
) -> dict[int, Measure] | None:
    shown = {}
    for leaf in leaves(expression):
        value = slots[leaf.slot]
        if isinstance(value, bool):
            value = Measure(int(value))
        if not isinstance(value, Measure):
            return None
        # A constant keeps its unit: the 1 psi of an empirical formula means psi.
        is_constant = isinstance(leaf, Operand) and not leaf.symbol
        shown[leaf.slot] = value if is_constant else system.shown(value)
    return shown


def _plan_units(
    expression: Expression, shown: dict[int, Measure], wanted: UnitKey, system: System
) -> tuple[dict[int, UnitKey], UnitKey]:
    """The operands to convert, each with its new unit, and the unit that then results."""
    scale = calculator_scale(expression, shown)
    keyed_unit = None if scale is None else system.unit_of_size(wanted, scale)
    if keyed_unit is not None:
        return {}, keyed_unit
    converted = {}
    for slot, measure in shown.items():
        coherent = system.coherent_unit(measure.unit)
        if not math.isclose(scale_of(coherent), scale_of(measure.unit)):
            converted[slot] = coherent
    if wanted != unit_key("degree"):
        # Outside a sine, a degree is π/180, and the line must say so.
        outside = degrees_as_factors(expression, shown)
        converted |= dict.fromkeys(outside, unit_key("radian"))
    is_mechanical = not any(dimension_of(wanted)[3:])
    return converted, system.coherent_unit(wanted) if is_mechanical else wanted


def _substitution(
    expression: Expression,
    shown: dict[int, Measure],
    converted: dict[int, UnitKey],
    figures: int,
    decimals: int | None,
) -> str:
    def number(leaf: Leaf) -> Piece:
        measure = shown[leaf.slot]
        enough = figures if decimals is None else figures_for(measure.magnitude, figures, decimals)
        piece = number_piece(measure_latex(measure, enough, given=getattr(leaf, "given", False)))
        if leaf.slot not in converted:
            return piece
        factor = factor_piece(measure.unit, converted[leaf.slot], figures)
        return product([piece, factor], numeric=True)

    return render(expression, number, numeric=True).latex

"""The plates that a section is made of, and their width-to-thickness ratios."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import cast

from calcreport.base.classes import dataclass
from calcreport.steel.aisc360 import chapter_b, chapter_j
from calcreport.steel.design import Design
from calcreport.steel.shapes import Shape, ShapeKind
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name
from calcreport.working.record.entries import Brief, Entry, Note, Step, Table
from calcreport.working.record.prose import Maths, Prose, Span, prose
from calcreport.working.running.decorator import Calc

# The calc of a ratio, and the property that stands for each of its inputs. The last is t.
Ratio = tuple[Calc, Mapping[str, str]]


def plate(width: str, thickness: str) -> Ratio:
    return chapter_b.plate_ratio, {"b": width, "t": thickness}


def half_flange(width: str = "b_f", thickness: str = "t_f") -> Ratio:
    return chapter_b.half_flange_ratio, {"b_f": width, "t_f": thickness}


def flange_of(shape: Shape) -> Ratio:
    return plate("b_f", "t_f") if shape.kind is ShapeKind.CHANNEL else half_flange()


def web_of(shape: Shape) -> Ratio:
    """Only a W's k gives the tabulated h. For other families the clear depth is the safe one."""
    if shape.kind is ShapeKind.WELDED_I:
        return plate("h", "t_w")
    return chapter_b.web_ratio, {"d": "d", "k": "k" if shape.family == "W" else "t_f", "t_w": "t_w"}


def web_depth(design: Design) -> Value:
    """h, as `web_of` takes it."""
    return design["h"] if design.kind is ShapeKind.WELDED_I else design.once(_rolled_web_depth)


def _rolled_web_depth(design: Design) -> Value:
    k = web_of(design.shape)[1]["k"]
    return design.run(chapter_j.clear_web_depth, {"k": k}, k=design[k])


def width_to_thickness(
    design: Design, ratio: Ratio, name: Name, known: Mapping[str, Value] | None = None
) -> float:
    function, symbols = ratio
    known = design.known if known is None else known
    inputs = {parameter: known[symbol] for parameter, symbol in symbols.items()}
    return design.pad.run(function, {**symbols, "lamb": name}, **inputs)


def flange_coefficient(design: Design) -> float:
    lambda_w = width_to_thickness(design, web_of(design.shape), "lambda_w")
    return design.run(chapter_b.flange_coefficient, lambda_w=lambda_w)


@dataclass(frozen=True)
class Slenderness:
    """An element in flexure. The fields are named as the calcs' inputs are."""

    lamb: float
    lambda_p: float
    lambda_r: float

    @property
    def category(self) -> str:
        if self.lamb <= self.lambda_p:
            return "compact"
        return "noncompact" if self.lamb <= self.lambda_r else "slender"


def classify_for_flexure(
    design: Design, *elements: tuple[str, Ratio, Calc], subject: str = "the section"
) -> list[Slenderness]:
    """Each element is its name, its ratio, and the calc of its limits."""
    pad, found, rows = design.pad, [], []
    for name, ratio, limits in elements:
        mark = name.replace(" ", "_")
        with pad.cells() as steps:
            lamb = width_to_thickness(design, ratio, f"lambda_{mark}")
            names = {limit: f"{limit}_{mark}_flexure" for limit in ("lambda_p", "lambda_r")}
            found.append(Slenderness(lamb, *design.run(limits, names)))
        if pad.is_printed:
            rows.append(table_row(name, steps, found[-1].category))
    if pad.is_printed:
        table = element_table(("`lambda`", "`lambda_p`", "`lambda_r`", "B4.1b"), rows)
        categories = [each.category for each in found]
        worst = "noncompact" if "noncompact" in categories else "compact"
        beyond = [category == "noncompact" for category in categories]
        summary = within_limits(rows, f"so {subject} is {worst}.", "Table B4.1b", beyond)
        pad.add(table if "slender" in categories else Brief((table,), (summary,)))
    return found


def table_row(name: str, entries: list[Entry], category: str) -> tuple[Prose | Step, ...]:
    ratio, *limits = (entry for entry in entries if isinstance(entry, Step))
    source = limits[0].reference.partition(", ")[2]
    return (
        prose(name.capitalize() if name[0].isalpha() else name),
        ratio,
        *limits,
        prose(source),
        prose(category),
    )


def within_limits(
    rows: list[tuple[Prose | Step, ...]],
    conclusion: str,
    reference: str,
    beyond: Sequence[bool] = (),
) -> Note:
    """The rows in a sentence. An element is within its first limit or, if `beyond`, its second."""
    words: list[Span] = []
    for n, (name, *cells) in enumerate(rows):
        ratio, *limits = (cell for cell in cells if isinstance(cell, Step))
        first, *second = (f"{limit.formula} = {limit.result}" for limit in limits)
        title = str(cast(Prose, name)[0])
        title = title.lower() if n else title
        comparison = rf"{ratio.result} \leq {first}"
        if any(beyond[n : n + 1]):
            comparison = rf"{first} < {ratio.result} \leq {second[0]}"
        words += [f"{title} ", Maths(comparison), " and " if rows[n + 1 :] else f", {conclusion}"]
    return Note(tuple(words), reference)


def element_table(titles: tuple[str, ...], rows: list[tuple[Prose | Step, ...]]) -> Table:
    """Its limits are printed without their numbers."""
    cells = (
        (name, ratio, *(replace(c, brief=True) if isinstance(c, Step) else c for c in others))
        for name, ratio, *others in rows
    )
    return Table(tuple(map(prose, ("Element", *titles, "Class"))), tuple(cells))

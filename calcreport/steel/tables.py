"""What a steel member's sheet lists: its givens, its loads, and each combination's result."""

from collections.abc import Sequence
from itertools import product
from typing import Any, cast

from calcreport.inputs.loads import in_case_order
from calcreport.loads.cases import AXES, LIST_KEYS, SCALAR_KEYS, Cases, listed, stated_cases
from calcreport.loads.demands import REQUIRED_KEYS, combination_label, shear_forces
from calcreport.loads.loading import Loading
from calcreport.steel.checks import CHECKS
from calcreport.steel.checks.outcomes import Outcome, worst_places
from calcreport.steel.design import Design
from calcreport.steel.shapes import SOLIDS
from calcreport.working.measures.numbers import format_ratio
from calcreport.working.pads.printed import as_input, from_kip_inches
from calcreport.working.record.entries import Brief, Data, Entry, Note, Table
from calcreport.working.record.prose import Prose, Span, Strong, given, prose

_NONE = ("–",)
_MOST_IN_A_SENTENCE, _MOST_COMBINATIONS = 14, 4
_LOAD_SYMBOLS = {"wy": "w_y", "Plt": "P_lt"}


def givens(design: Design) -> tuple[Data, ...]:
    member = design.member
    keys = {key: symbol for check in CHECKS for key, symbol in check.givens.items()} | {
        key: f"{key[0]}_{key[1:]}" for method in design.job.methods for key in REQUIRED_KEYS[method]
    }
    stated = [
        as_input(symbol, v)
        for key, symbol in keys.items()
        if (v := getattr(member, key)) is not None
    ]
    steel = [as_input(n, design[n]) for n in ("F_y", "F_u", "E", "G") if n in design.known]
    source = "At the nominal wall" if design.steel.has_nominal_wall else "From the shapes table"
    source = "Size" if design.kind in SOLIDS else source
    read = design.properties_read()
    own = Data("Given", (*stated, *steel), repeats_keys=True)
    return (own, Data(source, read)) if read else (own,)


def loads_table(design: Design, cases: Cases, says_included: bool = True) -> Table:
    member = design.member
    listed_cases = {"service": member.loads.service} if member.loads.service else {}
    listed_cases |= {name: cases[name] for name in (*in_case_order(cases), *cases)}
    rows = []
    for key in SCALAR_KEYS:
        values = [getattr(case, key) for case in listed_cases.values()]
        if any(value is not None for value in values):
            symbol = _LOAD_SYMBOLS.get(key, key.replace("M", "M_", 1))
            cells = (("–",) if value is None else prose(given(value)) for value in values)
            rows.append((prose(f"`{symbol}`"), *cells))
    for (key, axis), mark in ((pair, pair[1].strip("x")) for pair in product(LIST_KEYS, AXES)):
        found: dict[Prose, list[dict[str, Prose]]] = {}
        for name, case in listed_cases.items():
            for item in listed(case, key, axis):
                where, size = _described(key, item, mark and "_y")
                lines = found.setdefault(where, [])
                if all(name in line for line in lines):
                    lines.append({})
                next(line for line in lines if name not in line)[name] = size
        for where, lines in found.items():
            rows += [(where, *(line.get(name, ("–",)) for name in listed_cases)) for line in lines]
    remarks = (
        [f"The service load is {member.percent_dead:g}% dead."] if member.loads.service else []
    )
    if member.self_weight:
        remarks.append("D includes the member's own weight.")
    if says_included and (member.area or member.carries):
        remarks.append("The loads above are included.")
    return Table(tuple(map(prose, ("Load", *listed_cases))), tuple(rows), " ".join(remarks))


def _described(key: str, item: Any, mark: str) -> tuple[Prose, Prose]:
    """Where an item of a list acts, and its size."""
    if key != "lines":
        symbol, size = ("Q", item.P) if key == "points" else ("C", item.M)
        return prose(f"`{symbol}{mark}` at ", given(item.at)), prose(given(size))
    start = ("the start",) if item.start is None else (given(item.start),)
    end = ("the end",) if item.to is None else (given(item.to),)
    sizes = () if item.w_end is None else (" to ", given(item.w_end))
    return prose(f"`w{mark}` from ", *start, " to ", *end), prose(given(item.w), *sizes)


def combinations_table(outcomes: Sequence[Outcome], controlling: Sequence[Outcome]) -> Table:
    worst, count = worst_places(outcomes)
    caption = f"The {len(worst)} worst of {count} combinations, all of which were checked"
    shears: dict[tuple[str, str], float] = {}  # of a combination, the largest under any pattern
    for demand, *_ in (*worst, *(o for o in outcomes if isinstance(o.demand, Loading))):
        key = demand.method, combination_label(demand)
        shears[key] = max(shear_forces(demand).get("x", 0), shears.get(key, 0))
    columns = {
        "`P_r`": ([o.P for o in worst], "kip"),
        "`M_rx`": ([o.M_x for o in worst], "kip*ft"),
        "`M_ry`": ([abs(o.M_y) for o in worst], "kip*ft"),
        "`V_r`": ([shears[o.demand.method, combination_label(o.demand)] for o in worst], "kip"),
    }
    shown = {title: column for title, column in columns.items() if any(column[0])}
    rows = []
    for n, outcome in enumerate(worst):
        forces = (prose(from_kip_inches(values[n], unit)) for values, unit in shown.values())
        ratio: Prose = (_ratio_text(outcome),)
        mark = (Strong("controls"),) if any(outcome is found for found in controlling) else ()
        rows.append(((outcome.demand.method,), (outcome.demand.label,), *forces, ratio, mark))
    header = ("Method", "Combination", *shown, f"{_action(outcomes).capitalize()} ratio", "")
    return Table(tuple(map(prose, header)), tuple(rows), caption if count > len(worst) else "")


def loads_in_brief(design: Design, cases: Cases) -> Entry:
    """A few loads take a sentence. Those that stand in the table of reactions are not repeated."""
    table, member = loads_table(design, cases), design.member
    if member.carries and not any(case.points for case in stated_cases(member).values()):
        cases = {name: case.model_copy(update={"points": ()}) for name, case in cases.items()}
    is_gathered = member.area or member.carries
    short = loads_table(design, cases, says_included=False) if is_gathered else table
    titles, rows, caption = (
        short.header[1:],
        cast(Sequence[Sequence[Prose]], short.rows),
        short.caption,
    )
    words: list[Span] = []
    for n, title in enumerate(titles, start=1):
        found = [(*row[0], " = ", *row[n]) for row in rows if row[n] != _NONE]
        if found:
            words += [Strong(f"{title[0]}: "), *_joined(found, ", "), ". "]
    is_few = sum(cell != _NONE for row in rows for cell in row[1:]) <= _MOST_IN_A_SENTENCE
    sentence = (Note((*words, caption)),) if words or caption else ()
    is_as_typed = not (table.caption or member.find or design.job.imported.notes)
    return Brief((table,), sentence if is_few else (table,), is_as_typed)


def combinations_in_brief(outcomes: Sequence[Outcome], controlling: Sequence[Outcome]) -> Brief:
    """The worst few of each method, with their ratios."""
    words: list[Span] = []
    for method in dict.fromkeys(outcome.demand.method for outcome in outcomes):
        worst, count = worst_places([o for o in outcomes if o.demand.method == method])
        worst = sorted(worst, key=lambda outcome: -outcome.ratio)[:_MOST_COMBINATIONS]
        found = []
        for outcome in worst:
            text = f"{outcome.demand.label} → {_ratio_text(outcome)}"
            found.append((Strong(text) if any(outcome is each for each in controlling) else text,))
        lead = f"{method} {_action(outcomes)} ratios"
        if count > len(worst):
            lead += f", the worst of {count} combinations"
        words += [f"{lead}: ", *_joined(found, "; "), ". "]
    return Brief((combinations_table(outcomes, controlling),), (Note(tuple(words)),))


def _ratio_text(outcome: Outcome) -> str:
    return format_ratio(outcome.ratio) + (", unstable" if outcome.is_unstable else "")


def _action(outcomes: Sequence[Outcome]) -> str:
    """What an outcome's ratio is of: not shear or deflection, which may control."""
    is_axial, is_bent = any(o.P for o in outcomes), any(o.M_x or o.M_y for o in outcomes)
    return ("interaction" if is_bent else "axial") if is_axial else "flexure"


def _joined(parts: Sequence[Prose], separator: str) -> list[Span]:
    return [span for part in parts for span in (separator, *part)][1:]

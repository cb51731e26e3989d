"""A beam's reactions on its sheet, and any uplift."""

from collections.abc import Iterator, Sequence
from math import isclose

from calcreport.inputs.loads import in_case_order
from calcreport.loads.loading import Loading
from calcreport.loads.reaction import Reaction
from calcreport.steel.design import Design
from calcreport.steel.phrases import force_text
from calcreport.working.pads.pad import Pad
from calcreport.working.record.entries import Brief, Entry, Note, Step, Table
from calcreport.working.record.prose import Prose, prose

_EFFECTS = {"R": ("kip", 1), "M": ("kip*ft", 12), "R_y": ("kip", 1)}


def print_reactions(design: Design, trial: Design, reactions: Sequence[Reaction]) -> None:
    loadings = [demand for demand in trial.demands if isinstance(demand, Loading)]
    if not reactions or reactions[0].is_axial:
        if reactions and design.member.carries and len(design.member.supports) < 2:
            _warn_of_uplift(design, {"the base": [(d.P_nt + d.P_lt, d) for d in loadings]})
        return
    if not any(beam.is_loaded_between_ends for each in loadings for beam in each.braced.values()):
        return
    pad, names = design.pad, dict.fromkeys(c for r in reactions for c in (*r.R, *r.R_y))
    cases = in_case_order(names) or list(names)
    rows = [row for n, each in enumerate(reactions, start=1) for row in _rows(pad, n, each, cases)]
    caption = "Reactions as combined" if not in_case_order(names) else "Reactions, unfactored"
    caption += ", positive upward" + (" and anticlockwise." if any(r.M for r in reactions) else ".")
    if any(reaction.R_min for reaction in reactions):
        caption += " The least and greatest are under any pattern."
    if design.member.live_reduction:
        caption += " L is not reduced here."
    table = Table(tuple(map(prose, ("Support", "", *cases))), tuple(rows), caption)
    pad.add(Brief((table,), (_in_brief(pad, reactions, cases, caption),)))
    if reactions[0].axial and reactions[0].axial.is_from_gravity:  # it may stand upright
        return
    forces = {
        f"support {n + 1}": [(each.first_order["x"].reactions[n][0], each) for each in loadings]
        for n in range(len(reactions))
    }
    _warn_of_uplift(design, forces)


def _in_brief(pad: Pad, reactions: Sequence[Reaction], cases: list[str], caption: str) -> Entry:
    """A sentence where the ends are alike. Otherwise a row for each support, with the ranges."""

    def cell(reaction: Reaction, effect: str, case: str) -> Prose:
        unit, inches = _EFFECTS[effect]
        found = (getattr(reaction, effect + end, {}).get(case) for end in ("", "_min", "_max"))
        value, *limits = (None if v is None else pad.make(inches * v, unit) for v in found)
        extremes = () if limits[0] is None else (" (", limits[0], " to ", limits[1], ")")
        return ("–",) if value is None else prose(value, *extremes)

    first, *others = reactions
    are_alike = all(
        isclose(r.R[case], R, abs_tol=1e-9) for r in others for case, R in first.R.items()
    )
    if are_alike and not any(r.M or r.R_min or r.R_y for r in reactions):
        words = [word for case in first.R for word in (", ", f"{case} ", *cell(first, "R", case))]
        return Note(prose(f"{caption} At each support: ", *words[1:], "."))
    rows = [
        (
            prose(f"`{effect[0]}_{n}{effect[2:]}`, at ", pad.make(12 * reaction.at, "ft")),
            *(cell(reaction, effect, case) for case in cases),
        )
        for n, reaction in enumerate(reactions, start=1)
        for effect in _EFFECTS
        if getattr(reaction, effect)
    ]
    return Table(tuple(map(prose, ("Support", *cases))), tuple(rows), caption)


def _rows(
    pad: Pad, n: int, reaction: Reaction, cases: list[str]
) -> Iterator[tuple[Prose | Step, ...]]:
    lead = prose(f"{n}, at ", pad.make(12 * reaction.at, "ft"))
    for effect, (unit, inches) in _EFFECTS.items():
        for end, words in (("", ""), ("_min", ", least"), ("_max", ", greatest")):
            if values := getattr(reaction, effect + end, None):
                symbol = f"{effect[0]}_{n}{effect[2:]}"
                with pad.cells() as steps:
                    for case in (case for case in cases if case in values):
                        pad.state(f"{symbol}_{case}{end}", pad.make(inches * values[case], unit))
                found = iter(step for step in steps if isinstance(step, Step))
                cells = (next(found) if case in values else ("–",) for case in cases)
                yield (lead, prose(f"`{effect}`{words}"), *cells)
                lead = ()


def _warn_of_uplift(design: Design, forces: dict[str, list[tuple[float, Loading]]]) -> None:
    found: dict[str, list[str]] = {}
    for where, pairs in forces.items():
        force, loading = min(pairs, key=lambda pair: pair[0])
        if force < 0:
            size = force_text(design, -force)
            found.setdefault(f"{loading.label} ({loading.method})", []).append(f"{size} at {where}")
    if found:
        listed = "; ".join(f"{', '.join(at)}, under {label}" for label, at in found.items())
        design.pad.warn(f"Uplift, which must be held down: {listed}.")

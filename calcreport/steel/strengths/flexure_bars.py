"""Rectangular bars and rounds in flexure (Section F11)."""

from calcreport.loads.supports import supports_of
from calcreport.steel.aisc360 import chapter_f_bars
from calcreport.steel.design import Design
from calcreport.steel.sections.solids import thin_and_wide
from calcreport.steel.shapes import ShapeKind
from calcreport.steel.stability.segments import longest_segment
from calcreport.steel.strengths.limit_states import Bending, unbraced_length
from calcreport.working.pads.derived import Name, Shown
from calcreport.working.pads.pad import Candidate


def limit_states(design: Design, bending: Bending) -> list[Candidate]:
    pad, axis, is_round = design.pad, bending.axis, design.kind is ShapeKind.ROD
    lead = "Find the moment of each limit state. The least controls."
    pad.heading(f"Flexure about {axis}", "Sec. F11", lead)
    design.checked(f"flexural yielding about {axis} (F11)")
    S, Z, shown = design[f"S_{axis}"], design[f"Z_{axis}"], Shown(f"M_p{axis}", "M_p")
    names: dict[str, Name] = {} if is_round else {"S": f"S_{axis}", "Z": f"Z_{axis}"}
    of_bar, of_round = chapter_f_bars.plastic_moment_of_bar, chapter_f_bars.plastic_moment_of_round
    M_p = design.run(of_round if is_round else of_bar, names | {"M_p": shown}, S=S, Z=Z)
    states = [Candidate(shown.name, shown.symbol, M_p)]
    if not can_buckle(design, axis):
        pad.note("It cannot buckle laterally about this axis.", reference="Sec. F11.2(a)")
        return states
    if axis == "y":
        pad.note("It is wider than it is deep, and `L_b` about `y` is taken between its supports.")
        bending = bending._replace(L_b=_between_supports(design))
    if (L_b := unbraced_length(design, bending, "F11.2")) is None:
        return states
    t, d = thin_and_wide(design)
    lamb = pad.run(
        chapter_f_bars.slenderness,
        {"d": d, "t": t, "lamb": "lambda_b"},
        L_b=L_b,
        d=design[d],
        t=design[t],
    )
    if design.run(chapter_f_bars.buckles_laterally, lamb=lamb):
        shown = Shown(f"M_n{axis}_LTB", "M_LTB")
        inputs = {"lamb": lamb, "C_b": bending.C_b, "M_p": M_p, "S": S}
        M_n = design.run(
            chapter_f_bars.lateral_torsional_buckling, names | {"M_n": shown}, **inputs
        )
        states.append(Candidate(shown.name, shown.symbol, M_n))
    return states


def can_buckle(design: Design, axis: str) -> bool:
    """Whether it is a rectangular bar, and that axis its major one."""
    if design.kind is not ShapeKind.BAR:
        return False
    d, b = (design.shape.properties[name] for name in "db")
    return d > b if axis == "x" else b > d


def _between_supports(design: Design) -> float | None:
    """What braces it against bending about x is no brace against bending about y."""
    span = max(stretch.length for stretch in supports_of(design.member, "y").stretches)
    return span or longest_segment(design).L_b or None

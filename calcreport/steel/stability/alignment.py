"""K from the alignment charts' equations, with G from the members that frame in."""

from typing import TypeAlias

from calcreport.inputs.framing import Frame, FramingMember, Joint
from calcreport.loads.cases import SUBSCRIPT
from calcreport.steel.aisc360 import appendix_7, chapter_c
from calcreport.steel.design import ALPHA, Design
from calcreport.steel.shapes import find_shape
from calcreport.steel.strengths.local_buckling import effective_area, slender_elements
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name, Shown, Term
from calcreport.working.pads.scratch import last_true

# The method, and the compression in kips.
AxialLoad: TypeAlias = tuple[str, float] | None
_LARGEST_K = 1e6


def exact_factor(G_A: float, G_B: float, sway: bool) -> float:
    if G_A + G_B == 0:
        return 1.0 if sway else 0.5
    if not sway:
        return last_true(lambda K: appendix_7.braced_chart.plain(G_A, G_B, K) > 1, 0.5, 1.0)

    def is_too_small(K: float) -> bool:
        left, right = appendix_7.sway_chart.plain(G_A, G_B, K)
        return bool(left > right)

    return last_true(is_too_small, 1.0, _LARGEST_K)


def factor_from_frame(design: Design, axis: str, frame: Frame, load: AxialLoad) -> float:
    pad = design.pad
    kind = "sway" if frame.sway else "braced"
    tau_b = stiffness_reduction(design, load) if load else None
    pad.note(f"About {axis}, in a {kind} frame. A is the top joint and B the bottom.")
    G_A = _joint_ratio(design, axis, frame.top, "A", tau_b)
    if frame.bottom == frame.top:
        G_B = pad.total(f"G_B{axis}", [(1, f"G_A{axis}", G_A)])
    else:
        G_B = _joint_ratio(design, axis, frame.bottom, "B", tau_b)
    names: dict[str, Name] = {"G_A": f"G_A{axis}", "G_B": f"G_B{axis}"}
    approximate = appendix_7.approximate_sway if frame.sway else appendix_7.approximate_braced
    shown = Shown(f"K_{axis}_approx", reference="Dumonteil (1992)")
    with pad.briefly():
        pad.run(approximate, names | {"K": shown}, G_A=G_A, G_B=G_B)
    note = "the root of the chart's equation, and the value used"
    K: float = pad.state(f"K_{axis}", exact_factor(G_A, G_B, frame.sway), note, "Comm. App. 7.2")
    if pad.is_printed and G_A + G_B > 1e-3:
        equation = appendix_7.sway_chart if frame.sway else appendix_7.braced_chart
        pad.run(equation, names | {"K": f"K_{axis}"}, G_A=G_A, G_B=G_B, K=K)
    return K


def stiffness_reduction(design: Design, load: tuple[str, float]) -> float:
    method, P = load
    symbol, A = design.once(_area_at_yield)
    names = {"P_r": f"P_{SUBSCRIPT[method]}", "A": symbol}
    P_r, alpha = design.pad.make(P, "kip"), ALPHA[method]
    return design.run(chapter_c.stiffness_reduction, names, alpha=alpha, P_r=P_r, A=A)


def _area_at_yield(design: Design) -> tuple[str, Value]:
    if slender := design.once(slender_elements):
        return "A_e", effective_area(design, slender, design["F_y"])
    return "A_g", design["A_g"]


def _joint_ratio(design: Design, axis: str, joint: Joint, end: str, tau_b: float | None) -> float:
    pad, name = design.pad, f"G_{end}{axis}"
    if joint.support:
        advised = Tabulated(appendix_7.SUPPORT_G[joint.support])
        return pad.state(name, advised, f"a {joint.support} support", "Comm. App. 7.2")
    if joint.G is not None:
        G = pad.state(name, joint.G, "given")
    else:
        own = FramingMember.model_construct(length=design.member.length)
        columns = _stiffness(design, (own, *joint.columns), axis, "c")
        girders = _stiffness(design, joint.beams, "x", "g")
        names = {"G": name, "columns": "k_col", "girders": "k_gird"}
        G = pad.run(appendix_7.joint_ratio, names, columns=columns, girders=girders)
    if tau_b is not None:
        G = pad.run(appendix_7.reduced_joint_ratio, {"G": name}, tau_b=tau_b, G=G)
    return G


def _stiffness(design: Design, members: tuple[FramingMember, ...], axis: str, role: str) -> Value:
    """The sum of I/L. Columns bend about the axis in question, and girders about their major."""
    pad = design.pad
    weights: dict[tuple[str | None, Value, Value], float] = {}
    for member in members:
        key = (member.shape, member.I, member.length)
        weights[key] = weights.get(key, 0) + member.count * member.factor
    terms: list[Term] = []
    for n, ((shape, given, length), weight) in enumerate(weights.items(), start=1):
        I, note = design[f"I_{design.table_axis(axis)}"], "this section"
        if shape:
            found = find_shape(shape, f"frame_{axis}")
            I, note = pad.make(found.properties[f"I_{axis}"], "in**4"), found.name
        elif given is not None:
            I, note = pad.use(given), "given"
        shown = Shown(f"k_{role}{n}", note=note)
        k = pad.run(appendix_7.stiffness, {"stiffness": shown}, I=I, L=pad.use(length))
        terms.append((weight, shown.name, k))
    return pad.total("k_col" if role == "c" else "k_gird", terms)

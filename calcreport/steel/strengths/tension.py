"""Tensile strength (Chapter D)."""

from calcreport.base.errors import KeyValueError
from calcreport.inputs.sections import Connection
from calcreport.steel.aisc360 import chapter_b, chapter_d, chapter_j_bolts, edition_2016
from calcreport.steel.design import Design
from calcreport.steel.sections.solids import is_threaded
from calcreport.steel.shapes import TUBES, ShapeKind
from calcreport.steel.strengths.capacity import (
    RUPTURE,
    YIELDING,
    Capacity,
    Factors,
    available,
    available_names,
)
from calcreport.steel.strengths.connection_sizes import eccentricity, hole_thickness
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name, Shown, Term
from calcreport.working.pads.scratch import SCRATCH

HOLE_ALLOWANCE = 1 / 16  # inches, Section B4.3b
THREADS = Factors.of("0.75", "2.00", "", "Sec. J3.7")
_KINDS_OF_CASE = {2: set(ShapeKind) - set(TUBES), 5: TUBES, 6: (ShapeKind.RECTANGULAR_HSS,)}


def tensile_strength(design: Design) -> Capacity:
    return design.once(_strength)


def _strength(design: Design) -> Capacity:
    pad, member = design.pad, design.member
    if design.steel.F_u is None:
        raise KeyValueError("Fu", 'it is missing, and tensile rupture needs it. Add Fu = "65 ksi".')
    design.known["F_u"] = pad.use(design.steel.F_u)
    pad.heading("Tensile yielding", "Sec. D2", lead="On the gross area.")
    if is_threaded(design):
        symbol, A_g = "A_b", pad.run(chapter_j_bolts.bolt_area, {"d": "D"}, d=design["D"])
    else:
        symbol, A_g = "A_g", design["A_g"]
    P_y = design.run(chapter_d.tensile_yielding, {"P_n": "P_n_yield", "A_g": symbol}, A_g=A_g)
    yielding = available(design, "P_n_yield", P_y, YIELDING, boxed=False)
    states = (yielding, _at_threads(design, A_g) if is_threaded(design) else _rupture(design))
    pad.heading("Tensile strength", "Sec. D2", lead="The lesser of the two controls.")
    names, least = available_names("P_n", YIELDING), {}
    for method, (name, symbol) in names.items():
        terms = [(state.symbols[method], state.available[method]) for state in states]
        used = pad if method in design.job.methods else SCRATCH
        least[method] = used.extreme(Shown(f"{name}_tension", symbol, boxed=True), "min", terms)
    if member.length is not None and design.kind is not ShapeKind.ROD:  # Section D1 exempts rods
        radii = ("r_z",) if design.kind is ShapeKind.ANGLE else ("r_y", "r_x")
        r = min(radii, key=design.__getitem__)
        renamed: dict[str, Name] = {"r": r, "slenderness": ("slenderness_tension", "L/r")}
        L = pad.use(member.length)
        if not pad.run(chapter_d.within_preferred_slenderness, renamed, L=L, r=design[r]):
            pad.warn("L/r is over 300, the limit that Section D1 prefers.")
    governing = min(states, key=lambda state: state.available[design.job.methods[0]])
    return Capacity(governing.nominal, least, {method: pair[1] for method, pair in names.items()})


def _rupture(design: Design) -> Capacity:
    pad, member = design.pad, design.member
    design.checked("tensile yielding and rupture (D2, D3)")
    pad.heading(
        "Tensile rupture", "Sec. D2, D3", lead="On the effective net area, at the connection."
    )
    if member.connection:
        A_n, U = _net_area(design, member.connection), _shear_lag(design, member.connection)
    else:
        pad.note("the end connection has no holes and no shear lag.", assumed=True)
        where = " at the ends" if member.flange_holes else ""
        pad.warn(f"No connection is given, so rupture{where} is checked with no holes and U = 1.")
        A_n, U = pad.total("A_n", [(1, "A_g", design["A_g"])]), Tabulated("1.0")
    if pad.number(A_n) <= 0 or U <= 0:
        raise KeyValueError("connection", "it leaves no effective area. Check its sizes.")
    P_r = design.run(chapter_d.tensile_rupture, {"P_n": "P_n_rupture"}, A_n=A_n, U=U)
    design.known["P_n_rupture"] = P_r  # for Section H4
    return available(design, "P_n_rupture", P_r, RUPTURE, boxed=False)


def _at_threads(design: Design, A_b: Value) -> Capacity:
    design.checked("tensile yielding, and rupture at the threads (D2, J3.7)")
    design.pad.heading("Tensile rupture", "Sec. J3.7", lead="The stress allows for the threads.")
    F_nt = design.run(chapter_j_bolts.threaded_part_tensile_stress)
    P_r = design.run(chapter_j_bolts.bolt_tension, {"R_n": "P_n_rupture"}, F_nt=F_nt, A_b=A_b)
    return available(design, "P_n_rupture", P_r, THREADS, boxed=False)


def _net_area(design: Design, connection: Connection) -> Value:
    pad = design.pad
    if design.kind not in _KINDS_OF_CASE.get(connection.case or 0, tuple(ShapeKind)):
        problem = f"case {connection.case} of Table D3.1 is not for a {design.kind.value}."
        raise KeyValueError("connection.case", problem)
    allowance = pad.make(HOLE_ALLOWANCE, "in")
    terms: list[Term] = [(1, "A_g", design["A_g"])]
    if connection.holes:
        d_h, t = pad.use(connection.hole_diameter), hole_thickness(design, connection)
        lost = design.run(
            chapter_b.area_of_holes, n=connection.holes, d_h=d_h, allowance=allowance, t=t
        )
        terms.append((-1, "A_holes", lost))
        for n, stagger in enumerate(connection.staggers, start=1):
            s, g = pad.use(stagger.s), pad.use(stagger.g)
            gained = design.run(chapter_b.area_for_stagger, {"A_s": f"A_s{n}"}, s=s, g=g, t=t)
            terms.append((1, f"A_s{n}", gained))
        if sum(factor * pad.number(area) for factor, _, area in terms[1:]) > 0:
            problem = "the staggers give back more than the holes take, so this chain is not the"
            raise KeyValueError("connection.staggers", f"{problem} critical one. Give that one.")
    if connection.case == 5:
        names, t_p = {"A_holes": "A_slots", "d_h": "t_p"}, pad.use(connection.gusset)
        terms.append(
            (
                -1,
                "A_slots",
                design.run(chapter_b.area_of_holes, names, n=2, d_h=t_p, allowance=allowance),
            )
        )
    return pad.total("A_n", terms, "Sec. B4.3b")


def _shear_lag(design: Design, connection: Connection) -> Value:
    pad, case = design.pad, connection.case
    if case is None:
        return pad.state("U", connection.U, "given")
    if case == 1:
        return pad.state("U", Tabulated("1.0"), "every element is connected", "Table D3.1, case 1")
    l = pad.use(connection.length)
    if case == 4:
        x_bar, w = eccentricity(design, connection), pad.use(connection.width)
        return design.run(chapter_d.shear_lag_of_longitudinal_welds, x_bar=x_bar, l=l, w=w)
    if case == 2:
        x_bar = eccentricity(design, connection)
    elif design.edition.is_2016:
        return _shear_lag_of_2016(design, connection, l)
    elif design.kind is ShapeKind.ROUND:
        return design.run(
            chapter_d.shear_lag_of_slotted_round_hss, t_p=_gusset(design, design["D"]), l=l
        )
    else:
        B, H = _sides(design, connection)
        if case == 6:
            return design.run(chapter_d.shear_lag_of_side_gussets, B=B, H=H, l=l)
        x_bar = design.run(chapter_d.eccentricity_of_slotted_hss, B=B, H=H, t_p=_gusset(design, B))
    shown = Shown("U", reference=f"Table D3.1, case {case}")
    return design.run(chapter_d.shear_lag, {"U": shown}, x_bar=x_bar, l=l)


def _shear_lag_of_2016(design: Design, connection: Connection, l: Value) -> Value:
    """Its case 6 has both the slotted rectangular HSS and the side gussets."""
    pad, is_round = design.pad, design.kind is ShapeKind.ROUND
    B, H = (design["D"], design["D"]) if is_round else _sides(design, connection)
    if pad.number(l) < pad.number(H) * (1 - 1e-9):
        least = "its diameter" if is_round else "the side along the gusset"
        problem = f"Table D3.1 of AISC 360-16 needs a length of at least {least}. Lengthen it."
        raise KeyValueError("connection.length", problem)
    if connection.gusset is not None:
        _gusset(design, B)
    if is_round:
        return design.run(edition_2016.shear_lag_of_slotted_round_hss, l=l)
    if connection.case == 6:
        pad.note("there are two side gussets, and no slot.", assumed=True)
        x_bar = design.run(edition_2016.eccentricity_of_side_gussets, B=B, H=H)
    else:
        x_bar = design.run(edition_2016.eccentricity_of_slotted_hss, B=B, H=H)
    shown = Shown("U", reference="Table D3.1, case 6")
    return design.run(chapter_d.shear_lag, {"U": shown}, x_bar=x_bar, l=l)


def _sides(design: Design, connection: Connection) -> list[Value]:
    """B, across the gusset, and H."""
    design.pad.note(f"the gusset is parallel to the {connection.gusset_side} side.", assumed=True)
    return sorted((design["B"], design["H_t"]), reverse=connection.gusset_side == "short")


def _gusset(design: Design, width: Value) -> Value:
    t_p = design.pad.use(getattr(design.member.connection, "gusset", None))
    if t_p >= width - 2 * design["t"]:
        raise KeyValueError("connection.gusset", "it is thicker than the tube is wide inside.")
    return t_p

"""The slenderness of single angles (Section E5) and double angles (Section E6)."""

from contextlib import suppress

from calcreport.base.errors import KeyValueError, NotCoveredError
from calcreport.inputs.forces import TRACE_SHARE, Forces
from calcreport.loads.demands import Demand, bends
from calcreport.steel.aisc360 import chapter_e
from calcreport.steel.design import Design
from calcreport.steel.shapes import ShapeKind, angle_of_pair
from calcreport.steel.slack import SUGGESTION, axial_force, is_pulled
from calcreport.steel.stability.lengths import effective_length, length_keys
from calcreport.steel.stability.segments import longest_segment
from calcreport.steel.strengths.capacity import ratio_check
from calcreport.steel.strengths.flexure_angles import Lie, about_geometric_axis
from calcreport.steel.strengths.limit_states import Bending
from calcreport.steel.strengths.rough import at_yield
from calcreport.working.measures.noise import settled
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name
from calcreport.working.pads.scratch import in_kip_inches

_LARGEST_LEG_RATIO, _LARGEST_SLENDERNESS = 1.7, 200  # conditions of Section E5
_BACK_TO_BACK = Tabulated("0.50")
_ONE_LEG = ("long", "short")


def is_by_section_e5(design: Design) -> bool:
    example = '"long" or "short" (Section E5), or "both" for a concentric load'
    leg: str = design.needed("connected_leg", "a single angle in compression", example)
    return leg != "both" and not is_eccentric(design, 1)


def is_eccentric(design: Design, P: float) -> bool:
    """Whether the moments of an axial force are worked out. In tension, U allows for them."""
    member = design.member
    if design.kind is not ShapeKind.ANGLE or not P:
        return False
    if member.eccentricity and member.connected_leg not in _ONE_LEG:
        problem = 'eccentricity is measured from it. Give connected_leg = "long" or "short".'
        raise KeyValueError("connected_leg", problem)
    if member.eccentricity:
        return True
    return P > 0 and member.connected_leg in _ONE_LEG and design.once(_is_outside_section_e5)


def _is_outside_section_e5(design: Design) -> bool:
    member, table = design.member, design.shape.properties
    if any(axial_force(demand) > 0 and _bends(design, demand) for demand in design.demands):
        return True
    if table["b"] / table["d"] >= _LARGEST_LEG_RATIO:
        return True
    if member.length is None:
        return False
    slenderness = float(_by_section_e5(design.plain))
    is_over = settled(slenderness, _LARGEST_SLENDERNESS) > _LARGEST_SLENDERNESS
    # One so slender is seldom meant as a strut: a search passes it over, and a tie may go slack.
    if is_over and (member.select or is_pulled(design)):
        case = "an angle whose Lc/r by Section E5 is over 200"
        error = NotCoveredError("length", case, "Section H2")
        error.problem = f"this is {case}. Shorten it, or give eccentricity for Section H2."
        error.problem += f" {SUGGESTION}" if is_pulled(design) else ""
        raise error
    return is_over


def _bends(design: Design, demand: Demand) -> bool:
    """By more than what is neglected of a force table."""
    if not isinstance(demand, Forces) or demand.is_typed:
        return bends(demand)
    largest = design.job.imported.largest
    return not design.member.axial_only and any(
        getattr(demand, name) and largest[name] >= TRACE_SHARE * moment_for_traces(design, name)
        for name in ("M_x", "M_y")
    )


def moment_for_traces(design: Design, name: str) -> float:
    """What a table's moment is measured against: first yield, or buckling whichever way it lies."""
    return design.plain.once(_moment_for_traces, name)


def _moment_for_traces(design: Design, name: str) -> float:
    method, found = design.job.imported.rows[0].method, [at_yield(design, name)]
    with suppress(KeyValueError):  # it has no length to buckle over
        bending = Bending(name[-1], design.once(longest_segment, ("Lb", "Lb_negative")).L_b, 1.0)
        for toe in (1, -1):
            lie = Lie(design.table_axis("x") == "y", toe, toe, is_long_toe_compressed=True)
            found.append(about_geometric_axis(design, bending, lie).available[method])
    return min(found)


def single_angle_slenderness(design: Design, lengths: dict[str, Value]) -> Value:
    """`lengths` is empty under Section E5."""
    if not lengths:
        return _by_section_e5(design)
    if is_eccentric(design, 1):
        words = (
            "eccentricity is given" if design.member.eccentricity else "it is outside Section E5"
        )
        design.pad.note(f"As {words}, this is for a concentric load, and Section H2 adds the rest.")
    else:
        design.pad.note("the load is concentric, through both legs.", assumed=True)
    L_c = max(lengths.values())
    return design.run(chapter_e.slenderness_ratio, {"r": "r_z"}, L_c=L_c, r=design["r_z"])


def _by_section_e5(design: Design) -> Value:
    pad = design.pad
    L = design.needed("length", "Section E5", '"5 ft"')
    _refuse_longer_lengths(design)
    is_space = design.member.truss == "space"
    design.checked("single-angle effective slenderness (E5)")
    pad.note(
        "each end is welded or has two bolts or more, through the same leg; there is no "
        "transverse load; the angle is "
        f"{'a web member of a box or space' if is_space else 'alone or in a planar'} truss.",
        reference="Sec. E5",
        assumed=True,
    )
    by_short_leg = design.member.connected_leg == "short" and not design.shape.has_equal_legs
    r_a = "r_x" if by_short_leg else "r_y"  # about the axis parallel to the connected leg
    basic = chapter_e.angle_in_space_truss if is_space else chapter_e.angle_in_planar_truss
    slenderness = design.run(basic, {"r_a": r_a}, L=L, r_a=design[r_a])
    if by_short_leg:
        raised = (
            chapter_e.short_leg_in_space_truss if is_space else chapter_e.short_leg_in_planar_truss
        )
        slenderness = design.run(
            raised, slenderness=slenderness, b_l=design["b"], b_s=design["d"], L=L
        )
    return slenderness


def _refuse_longer_lengths(design: Design) -> None:
    """Section E5 works from the length alone, for an angle whose ends are held in line."""
    member = design.member
    for axis in "xy":
        if effective_length(design.plain, axis, None) > in_kip_inches(member.length) * (1 + 1e-9):
            raise KeyValueError(
                next(key for key in length_keys(axis) if getattr(member, key) is not None),
                "Section E5 works from length alone, and this is longer. Give the length between "
                'work points; or connected_leg = "both" for a concentric load; or eccentricity, '
                "for Sections F10 and H2.",
            )


def modified_slenderness(design: Design, ratios: dict[str, Value]) -> Value:
    """About the y axis of a pair, whose connectors then work in shear."""
    pad = design.pad
    a = design.needed("connector_spacing", "a double angle (Section E6)", '"32 in"')
    connectors = design.needed(
        "connectors", "a double angle", '"welded", "pretensioned" or "snug-tight"'
    )
    design.checked("connector spacing (E6)")
    single = angle_of_pair(design.shape)
    r_i = pad.state("r_i", pad.make(single.properties["r_z"], "in"), f"`r_z` of one {single.name}")
    names: dict[str, Name] = {
        "slenderness_o": "L_cy/r_y",
        "slenderness_m": ("slenderness_y", "(L_c/r)_m"),
    }
    inputs = {"slenderness_o": ratios["y"], "a": a, "r_i": r_i}
    if connectors == "snug-tight":
        modified = design.run(chapter_e.snug_tight_connectors, names, **inputs)
    else:
        modified = design.run(chapter_e.welded_connectors, names, K_i=_BACK_TO_BACK, **inputs)
    if governing := max(ratios.values()):
        a_max = design.run(chapter_e.largest_connector_spacing, r_i=r_i, slenderness=governing)
        # A detailing rule that is met must not stand as the member's ratio of strength.
        if settled(pad.number(a) / pad.number(a_max)) <= 1:
            pad.note("`a` = ", a, " is within `a_max`.")
            design.detailing = 0.0
        else:
            sides = ("a", a), ("a_max", a_max)
            design.detailing = ratio_check(
                design, "Connector spacing", None, *sides, "ratio_spacing"
            )
    return modified


def single_angle_torsion_constant(design: Design) -> None:
    pad, single = design.pad, angle_of_pair(design.shape)
    design.known["J"] = pad.total("J", [(2, "J_angle", pad.make(single.properties["J"], "in**4"))])

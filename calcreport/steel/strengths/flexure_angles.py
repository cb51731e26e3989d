"""Single angles in flexure (Section F10), about a geometric axis or about the principal ones."""

from collections.abc import Iterator
from typing import NamedTuple

from calcreport.base.errors import KeyValueError
from calcreport.steel.aisc360 import chapter_b, chapter_f, chapter_f_angles, chapter_h_stresses
from calcreport.steel.design import OTHER_AXIS, Design
from calcreport.steel.sections import principal_axes
from calcreport.steel.strengths.capacity import FLEXURE, Capacity, available, least_of
from calcreport.steel.strengths.elements import Slenderness, classify_for_flexure, plate
from calcreport.steel.strengths.limit_states import Bending, buckling, start, unbraced_length
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name, Shown
from calcreport.working.pads.pad import Candidate
from calcreport.working.record.entries import Entry, Heading, Note, Step
from calcreport.working.record.prose import prose

_LARGEST_C_B = 1.5
_LEG_BENT_ABOUT = {"x": "b", "y": "d"}
_POINTS = "`A` is the toe of the {}, `B` the heel, and `C` the toe of the {}."


class Lie(NamedTuple):
    """How the moments at one section find an angle. Each sign is 1 where a toe is compressed."""

    is_turned: bool  # the member's x is the table's y
    x: int
    y: int
    w: int = 0  # of the long leg's toe
    z: int = 0  # of both toes
    is_long_toe_compressed: bool = False  # by bending about w, anywhere between the braces
    is_at_restraint: bool = False
    gradient_axis: str = ""  # of a moment diagram that has the shape of that about w

    def table_axis(self, axis: str) -> str:
        return OTHER_AXIS[axis] if self.is_turned else axis


def about_geometric_axis(design: Design, bending: Bending, lie: Lie) -> Capacity:
    """The strength under that moment alone."""
    axis = bending.axis
    own = Lie(lie.is_turned, 0, 0, is_at_restraint=lie.is_at_restraint)
    own = own._replace(**{axis: getattr(lie, axis)})
    if bending.L_b == 0 or design.shape.has_equal_legs:
        return design.once(_geometric, bending, own)
    toe = getattr(lie, axis)
    w = toe if lie.table_axis(axis) == "x" else -toe
    own = own._replace(w=w, z=toe, is_long_toe_compressed=w > 0 or lie.is_long_toe_compressed)
    return design.once(_resolved, bending, own)


def about_major_axis(design: Design, bending: Bending, lie: Lie) -> Capacity:
    if design.shape.has_equal_legs:
        return design.once(_major, bending, 1, False)
    return design.once(_major, bending, lie.w, lie.is_long_toe_compressed)


def about_minor_axis(design: Design, lie: Lie) -> Capacity:
    return design.once(_minor, lie.z)


def say_how_it_lies(design: Design, lie: Lie, axis: str) -> None:
    leg, state = "vertical" if axis == "x" else "horizontal", _state(getattr(lie, axis))
    words = f"The moment about `{axis}` puts the toe of the {leg} leg in {state}"
    if design.job.imported.rows:
        words += ", which is the worse: a force table does not say which way the angle lies"
    elif getattr(design.member, f"toe_{axis}") is None:
        words += f", which is the worse: toe_{axis} is not given"
    design.pad.note(f"{words}.")
    if lie.is_turned:
        design.once(_say_turned)


def _say_turned(design: Design) -> None:
    words = "The short leg is vertical"
    if design.shape.has_equal_legs:
        words = "The leg of `A` is taken as the vertical one"
    design.pad.note(f"{words}, so the table's `x` and `y` change places.")


def inclination(design: Design) -> Value:
    return design.once(_inclination)


def moduli_at_points(design: Design) -> dict[str, Value]:
    """Of unequal legs, whose heel lies off the major axis."""
    return design.once(_moduli) | {"S_wB": design.once(_heel_modulus)}


def _heel_modulus(design: Design) -> Value:
    z_B = design.run(principal_axes.heel_from_major_axis, alpha=inclination(design))
    names = {"S": "S_wB", "I": "I_w", "c": "z_B"}
    return design.run(principal_axes.section_modulus, names, I=design["I_w"], c=z_B)


def _inclination(design: Design) -> Value:
    return design.run(principal_axes.inclination)


def _state(sign: int) -> str:
    return "compression" if sign > 0 else "tension"


def _geometric(design: Design, bending: Bending, lie: Lie) -> Capacity:
    pad, axis = design.pad, bending.axis
    about, toe = lie.table_axis(axis), getattr(lie, axis)
    start(design, axis, "F10")
    say_how_it_lies(design, lie, axis)
    symbol, S = f"S_{about}", design[f"S_{about}"]
    M_y = _yield_moment(design, symbol, S)
    states = [_yielding(design, axis, M_y)]
    is_free = bending.L_b != 0 and not lie.is_at_restraint
    if (L_b := _unbraced_length(design, bending)) is not None:
        if is_free:
            pad.note("Nothing keeps it from moving sideways, so it counts on less of its modulus:")
            S = design.run(chapter_f_angles.unrestrained_modulus, {"S": symbol}, S=S)
            symbol = "S_c"
            M_y = _yield_moment(design, symbol, S, ("M_y_LTB", "M_y"))
        in_compression = chapter_f_angles.critical_moment_with_toe_in_compression
        in_tension = chapter_f_angles.critical_moment_with_toe_in_tension
        C_b = _gradient_factor(design, bending)
        M_cr = design.run(in_compression if toe > 0 else in_tension, C_b=C_b, L_b=L_b)
        if not is_free:
            text = "it can neither twist nor move sideways where the moment is largest."
            pad.note(text, assumed=True)
            M_cr = design.run(chapter_f_angles.restrained_at_largest_moment, M_cr=M_cr)
        states.append(_lateral(design, axis, M_cr, M_y))
    if toe > 0:
        states += _local(design, axis, _LEG_BENT_ABOUT[about], symbol, S)
    elif not is_free:
        states += _flat_leg(design, axis, about)
    return available(design, f"M_n{axis}", least_of(pad, f"M_n{axis}", states), FLEXURE)


def _flat_leg(design: Design, axis: str, about: str) -> list[Candidate]:
    """An angle that is held in line compresses the whole of its other leg, toe and all."""
    leg = _LEG_BENT_ABOUT[OTHER_AXIS[about]]
    if design.once(_slenderness)[leg].category == "compact":
        return []
    I, c = f"I_{about}", f"{OTHER_AXIS[about]}_bar"
    design.pad.note("The other leg is compressed over its whole width:")
    names = {"S": "S_c", "I": I, "c": c}
    S_c = design.run(principal_axes.section_modulus, names, I=design[I], c=design[c])
    return _local(design, axis, leg, "S_c", S_c)


def _resolved(design: Design, bending: Bending, lie: Lie) -> Capacity:
    """Section F10 allows unequal legs no geometric axis, unless they are restrained."""
    pad, axis = design.pad, bending.axis
    lead = "Its legs are unequal and it is free to move sideways, so it bends about `w` and `z`."
    pad.heading(f"Flexure about {axis}", "Sec. F10", lead)
    say_how_it_lies(design, lie, axis)
    design.once(_moduli)
    M_nw = about_major_axis(design, bending, lie).nominal
    M_nz = about_minor_axis(design, lie).nominal
    lead = "At one toe the two stresses add. Find the moment that brings their sum to the limit."
    pad.heading(f"Strength about {axis}", "Sec. H2", lead)
    design.checked("interaction (H2)")
    theta, names = inclination(design), {"M_n": f"M_n{axis}", "theta": "alpha"}
    if lie.table_axis(axis) == "y":  # it lies at alpha to z
        M_nw, M_nz, names = M_nz, M_nw, names | {"M_nw": "M_nz", "M_nz": "M_nw"}
    inputs = {"M_nw": M_nw, "M_nz": M_nz, "theta": theta}
    M_n = design.run(chapter_h_stresses.strength_about_skew_axis, names, **inputs)
    return available(design, f"M_n{axis}", M_n, FLEXURE)


def _major(design: Design, bending: Bending, toe: int, is_long_toe_compressed: bool) -> Capacity:
    pad, S = design.pad, design.once(_moduli)
    start(design, "w", "F10")
    if not design.shape.has_equal_legs:
        pad.note(f"The toe of the {'long' if toe > 0 else 'short'} leg is in compression.")
    M_y = _yield_moment(design, "S_wC", S["S_wC"], ("M_yw", "M_y"))
    states = [_yielding(design, "w", M_y)]
    if (L_b := _unbraced_length(design, bending)) is not None:
        beta_w = _monosymmetry(design, is_long_toe_compressed)
        inputs = {"C_b": _gradient_factor(design, bending), "L_b": L_b, "beta_w": beta_w}
        M_cr = design.run(chapter_f_angles.critical_moment_about_major_axis, **inputs)
        states.append(_lateral(design, "w", M_cr, M_y))
    leg, symbol = ("b", "S_wC") if toe > 0 else ("d", "S_wA")
    states += _local(design, "w", leg, symbol, S[symbol])
    return available(design, "M_nw", least_of(pad, "M_nw", states), FLEXURE)


def _minor(design: Design, toes: int) -> Capacity:
    pad, S = design.pad, design.once(_moduli)
    start(design, "z", "F10")
    pad.note(f"Both toes are in {_state(toes)}. It cannot buckle laterally about this axis.")
    least = min(("S_zB", "S_zA"), key=S.__getitem__)
    states = [_yielding(design, "z", _yield_moment(design, least, S[least], ("M_yz", "M_y")))]
    if toes > 0:
        states += _local(design, "z", "b", "S_zC", S["S_zC"])
    if toes > 0 and not design.shape.has_equal_legs:
        states += _local(design, "z", "d", "S_zA", S["S_zA"], "_short")
    return available(design, "M_nz", least_of(pad, "M_nz", states), FLEXURE)


def _moduli(design: Design) -> dict[str, Value]:
    pad, found = design.pad, {}
    legs = (
        ("leg along `x`", "leg along `y`")
        if design.shape.has_equal_legs
        else ("short leg", "long leg")
    )
    pad.add(Heading("Principal axes", "", prose(_POINTS.format(*legs))))
    alpha = inclination(design)

    def listed(entries: list[Entry]) -> Iterator[Entry]:
        moduli = (e for e in entries if isinstance(e, Step) and e.name.startswith("S_"))
        words = [word for S in moduli for word in (", ", f"`{S.name[:4]}` = ", S.value)]
        yield Note(prose("Each modulus is `I` over the distance to its point: ", *words[1:], "."))

    with pad.briefly(listed):
        lengths = design.run(principal_axes.distances, alpha=alpha)
        for c, length in zip(("z_A", "z_C", "w_A", "w_B", "w_C"), lengths, strict=True):
            axis = "w" if c[0] == "z" else "z"
            names = {"S": f"S_{axis}{c[-1]}", "I": f"I_{axis}", "c": c}
            inputs = {"I": design[f"I_{axis}"], "c": length}
            found[names["S"]] = design.run(principal_axes.section_modulus, names, **inputs)
    return found


def _monosymmetry(design: Design, is_long_toe_compressed: bool) -> Value:
    pad = design.pad
    if design.shape.has_equal_legs:
        return pad.state("beta_w", pad.make(Tabulated("0"), "in"), "equal legs", "Sec. F10.2")
    size = principal_axes.monosymmetry(design.shape)
    where = "somewhere" if is_long_toe_compressed else "nowhere"
    note = f"from the outline; the long leg is in compression {where} between the braces"
    beta_w = pad.make(-size if is_long_toe_compressed else size, "in")
    return pad.state("beta_w", beta_w, note, "Comm. F10.2")


def _yield_moment(design: Design, symbol: str, S: Value, name: Name = "M_y") -> Value:
    step, shown = (name, name) if isinstance(name, str) else name[:2]
    names: dict[str, Name] = {"S_x": symbol, "M_y": Shown(step, shown, reference="")}
    return design.run(chapter_f.yield_moment, names, S_x=S)


def _yielding(design: Design, axis: str, M_y: Value) -> Candidate:
    shown = Shown(f"M_p{axis}", "M_p")
    M_p = design.run(chapter_f_angles.yielding, {"M_n": shown}, M_y=M_y)
    return Candidate(shown.name, shown.symbol, M_p)


def _unbraced_length(design: Design, bending: Bending) -> Value | None:
    if bending.L_b is None and design.member.connected_leg in ("long", "short"):
        raise KeyValueError("length", 'it is missing, and the angle bends. Add length = "5 ft".')
    if bending.L_b == 0:
        text = "it can neither twist nor move sideways anywhere along its length."
        design.pad.note(text, assumed=True)
    return unbraced_length(design, bending, "F10.2")


def _gradient_factor(design: Design, bending: Bending) -> Value:
    if bending.C_b <= _LARGEST_C_B:
        return bending.C_b
    return design.run(chapter_f_angles.limited_gradient_factor, C_b=bending.C_b)


def _lateral(design: Design, axis: str, M_cr: Value, M_y: Value) -> Candidate:
    function = chapter_f.buckling_with_web_legs_in_compression
    return buckling(design, axis, "LTB", function, M_cr=M_cr, M_y=M_y)


def _slenderness(design: Design) -> dict[str, Slenderness]:
    legs = {"b": "leg"} if design.shape.has_equal_legs else {"b": "long leg", "d": "short leg"}
    limits = chapter_b.angle_leg_in_flexure
    found = classify_for_flexure(design, *((n, plate(w, "t"), limits) for w, n in legs.items()))
    return {"b": found[0], "d": found[-1]}


def _local(
    design: Design, axis: str, leg: str, symbol: str, S_c: Value, mark: str = ""
) -> list[Candidate]:
    found = design.once(_slenderness)[leg]
    if found.category == "compact":
        return []
    shown = Shown(f"M_n{axis}_LB{mark}", f"M_LB{mark}", note="leg local buckling")
    inputs = {"lamb": found.lamb, "lambda_r": found.lambda_r, "S_c": S_c}
    M_n = design.run(chapter_f.leg_local_buckling, {"M_n": shown, "S_c": symbol}, **inputs)
    return [Candidate(shown.name, shown.symbol, M_n)]

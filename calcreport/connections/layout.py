"""Where a number of bolts stands on the beam's web, and which numbers can."""

from math import ceil, inf

from calcreport.base.errors import KeyValueError
from calcreport.connections.joint import Joint
from calcreport.connections.keys import MOST_ROWS
from calcreport.connections.limits import NOISE, not_conventional, outside_the_manual
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.scratch import in_kip_inches

MOST_ROWS_WITH_HALF_ECCENTRICITY = 5


def top_of(joint: Joint, n: int) -> Value:
    """From the top of the beam to the first bolt. Raises KeyValueError if `n` bolts cannot be."""
    _refuse_other_counts(joint, n)
    usual, bolt, (d_ct, d_cb) = joint.usual, joint.bolt, joint.copes
    s, l_ev, step = map(in_kip_inches, (joint.s, joint.l_ev, usual.step))
    # Bolts that were placed need only stay on the web. Too near a cope, they are NG.
    is_placed = joint.keys.first_bolt is not None
    to_cope = in_kip_inches((bolt.d_h + bolt.allowance) / 2) + 2 * NOISE if is_placed else l_ev
    flat = joint.beam("k") + l_ev
    highest = max(flat, d_ct + to_cope)
    lowest = joint.beam("d") - max(flat, d_cb + to_cope) - (n - 1) * s
    inch = usual.step / step
    rounded = ceil(highest / step - NOISE) * usual.step
    places = [joint.keys.first_bolt] if is_placed else [usual.top, rounded, highest * inch]
    for top in places:
        if highest - NOISE <= in_kip_inches(top) <= lowest + NOISE:
            return top
    key = "first_bolt" if is_placed and highest <= lowest else "rows" if joint.keys.rows else "s"
    problem = (
        f"the {joint.part} for {n} bolts would not fit on the web of {joint.held.shape.name}, "
        "between its fillets and copes."
    )
    remedy = "Move the bolts." if key == "first_bolt" else "Use fewer, or a smaller s or lev."
    raise KeyValueError(key, f"{problem} {remedy}")


def counts_that_fit(joint: Joint) -> list[int]:
    """Raises why even two bolts do not."""
    top_of(joint, 2)
    found = []
    for n in range(2, MOST_ROWS + 1):
        try:
            top_of(joint, n)
        except KeyValueError:
            break
        found.append(n)
    return found


def is_long_enough(joint: Joint, n: int) -> bool:
    """For stability in erection, the Manual recommends half of the web's flat depth."""
    return in_kip_inches(joint.length(n)) >= (joint.beam("d") - 2 * joint.beam("k")) / 2 - NOISE


def needs_a_column(joint: Joint, n: int) -> bool:
    """Whether it is too long to stand between the flanges of a girder, on whose web it is."""
    return in_kip_inches(joint.length(n)) > _between_flanges(joint) + NOISE


def _between_flanges(joint: Joint) -> float:
    if not joint.into or joint.into.face != "web":
        return inf
    return joint.into.shape.properties["d"] - 2 * joint.into.shape.properties["t_f"]


def greatest_thickness(joint: Joint, n: int) -> Value:
    """Manual Table 10-9, for the thinner of the plate and the web. None where it has no limit."""
    is_long = n > MOST_ROWS_WITH_HALF_ECCENTRICITY
    if joint.is_slotted and not is_long:
        return None
    sixteenth = joint.bolt.d / in_kip_inches(joint.bolt.d) / 16
    return joint.bolt.d / 2 + (-sixteenth if is_long and not joint.is_slotted else sixteenth)


def _refuse_other_counts(joint: Joint, n: int) -> None:
    if n > MOST_ROWS:
        case = f"a line of more than {MOST_ROWS} bolts"
        raise (
            outside_the_manual("rows", case, 10) if joint.angle else not_conventional("rows", case)
        )
    is_wide = joint.angle and in_kip_inches(joint.gage + 2 * joint.l_eh_s) > _between_flanges(joint)
    if joint.into and is_wide and needs_a_column(joint, n):
        problem = (
            f"the angles for {n} bolts would not fit between the flanges of "
            f"{joint.into.shape.name}, as a girder or as a column. Use fewer, or shorter legs."
        )
        raise KeyValueError("into", problem)
    if joint.angle or (limit := greatest_thickness(joint, n)) is None:
        return
    if min(in_kip_inches(joint.t), joint.beam("t_w")) > in_kip_inches(limit) + NOISE:
        case = f"with {n} bolts, a plate and a web that are both over {in_kip_inches(limit):.4g} in"
        raise not_conventional("t", f"{case} thick (Table 10-9)")

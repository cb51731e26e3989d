"""What the sections of Chapter F share: how a member is bent, and one limit state's moment."""

from typing import NamedTuple

from calcreport.base.errors import KeyValueError
from calcreport.steel.aisc360 import chapter_f
from calcreport.steel.design import Design
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Shown
from calcreport.working.pads.pad import Candidate, Names
from calcreport.working.running.decorator import Calc

_WORDS = {
    "LTB": "",
    "FLB": "flange local buckling",
    "WLB": "web local buckling",
    "LB": "local buckling",
    "CFY": "compression flange yielding",
    "TFY": "tension flange yielding",
}


class Bending(NamedTuple):
    axis: str
    L_b: float | None = None  # in inches
    C_b: float = 1.0
    stem: str = "tension"  # of a tee or double angle
    flange: str = "top"  # in compression, of an I whose flanges are unequal


def start(design: Design, axis: str, section: str) -> None:
    design.pad.heading(
        f"Flexure about {axis}",
        f"Sec. {section}",
        lead="Find the moment of each limit state. The least controls.",
    )
    design.checked(f"flexural yielding and local buckling about {axis} ({section})")


def plastic(
    design: Design, axis: str, function: Calc, reference: str = "", **inputs: Value
) -> Candidate:
    shown = Shown(f"M_p{axis}", "M_p", reference or None)
    M_p = design.run(function, {"M_p": shown, "Z": f"Z_{axis}"}, **inputs)
    return Candidate(shown.name, shown.symbol, M_p)


def buckling(
    design: Design,
    axis: str,
    mode: str,
    function: Calc,
    reference: str = "",
    names: Names = None,
    /,
    **inputs: Value,
) -> Candidate:
    """`mode` is a key of `_WORDS`."""
    shown = Shown(f"M_n{axis}_{mode}", f"M_{mode}", reference or None, _WORDS[mode])
    M_n = design.run(function, {**(names or {}), "M_n": shown}, **inputs)
    return Candidate(shown.name, shown.symbol, M_n)


def unbraced_length(design: Design, bending: Bending, section: str) -> Value | None:
    """None where the compression flange is braced throughout."""
    if bending.L_b is None:
        problem = 'it is missing, and flexure needs it. Add length, or Lb = "10 ft".'
        raise KeyValueError("Lb", problem)
    design.checked(f"lateral-torsional buckling ({section})")
    if not bending.L_b:
        design.pad.note("Braced throughout, so lateral-torsional buckling does not apply.")
        return None
    return design.pad.make(bending.L_b, "ft")


def buckles(design: Design, L_b: Value, L_p: Value) -> bool:
    return bool(design.run(chapter_f.buckles_laterally, L_b=L_b, L_p=L_p))

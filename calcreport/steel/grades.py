"""Steel grades, with their specified minimum stresses."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from math import inf

from calcreport.base.classes import dataclass
from calcreport.base.errors import KeyValueError, NotCoveredError
from calcreport.base.suggestions import did_you_mean
from calcreport.inputs.members import SteelMember
from calcreport.results.model import Material
from calcreport.steel.shapes import Shape
from calcreport.working.measures.quantities import Value, measure_of
from calcreport.working.pads.printed import quantity
from calcreport.working.running.printed_units import printed_measure

_ROLLED = (
    *("W", "M", "S", "HP", "C", "MC", "L", "2L", "WT", "MT", "ST"),
    *("welded", "built-up", "bar", "rod", "threaded rod"),
)
_ROUND = ("round HSS", "Pipe")
_HOLLOW = ("HSS", *_ROUND)
# Outside this range a yield stress is a slip of the unit, or not a steel of the Specification.
_LOWEST_YIELD, _HIGHEST_YIELD = 20, 120
_TENSILE_KSI = (40, 200)  # likewise, of an anchor rod or an electrode
_USUAL_ELECTRODE_KSI = 70
STRESS_KEYS = ("Fy", "Fu")


@dataclass(frozen=True)
class Grade:
    name: str
    F_y: float
    F_u: float
    families: tuple[str, ...]
    has_nominal_wall: bool = False  # Section B4.2: the design wall is not reduced to 0.93 t
    thickest_flange: float = inf  # in inches, at which a shape has these stresses
    thickest_plate: float = inf
    unit: str = "ksi"


# AISC Manual, Tables 2-4 and 2-5, but for CSA G40.21's 350W.
GRADES = (
    Grade("A992", 50, 65, _ROLLED),
    Grade("A36", 36, 58, _ROLLED, thickest_plate=8),
    Grade("A572 Gr. 42", 42, 60, _ROLLED, thickest_plate=6),
    Grade("A572 Gr. 50", 50, 65, _ROLLED, thickest_plate=4),
    Grade("A572 Gr. 55", 55, 70, _ROLLED, thickest_plate=2),
    Grade("A572 Gr. 60", 60, 75, _ROLLED, thickest_flange=2, thickest_plate=1.25),
    Grade("A572 Gr. 65", 65, 80, _ROLLED, thickest_flange=2, thickest_plate=1.25),
    Grade("A588", 50, 70, _ROLLED, thickest_plate=4),
    Grade("A529 Gr. 50", 50, 65, _ROLLED, thickest_flange=1.5, thickest_plate=1),
    Grade("A529 Gr. 55", 55, 70, _ROLLED, thickest_flange=1.5, thickest_plate=1),
    Grade("A913 Gr. 50", 50, 65, _ROLLED),
    Grade("A913 Gr. 60", 60, 75, _ROLLED),
    Grade("A913 Gr. 65", 65, 80, _ROLLED),
    Grade("A913 Gr. 70", 70, 90, _ROLLED),
    Grade("A913 Gr. 80", 80, 95, _ROLLED),
    Grade("A500 Gr. B", 46, 58, _HOLLOW),  # round too, since A500-21
    Grade("A500 Gr. C", 50, 62, _HOLLOW),
    Grade("A53 Gr. B", 35, 60, _ROUND),
    Grade("A1085", 50, 65, _HOLLOW, has_nominal_wall=True),
    Grade("350W", 350, 450, (*_ROLLED, *_HOLLOW), False, 65 / 25.4, 65 / 25.4, "MPa"),
)
# Round tube to editions of A500 before 2021, which analysis programs still name by its yield.
_EARLIER_ROUND = {"A500 Gr. B": 42, "A500 Gr. C": 46}
# A standard named alone means its only structural grade, or its weakest.
_OTHER_NAMES = {
    **{"A53": "A53B", "A913": "A91350", "A529": "A52950", "A1085A": "A1085"},
    **{"A50042": "A500B42", "A50046": "A500B46"},
}
_AROUND_A_NAME = re.compile(r"ASTM|CSA|G40[. ]?2[01]M?|METAL|STEEL|GRADE|GR|/A\d+M|FY|KSI|[\W_]")
_FORM = re.compile(r"(RECT(?:ANGULAR)?(?:ANDSQUARE)?|SQUARE|SHAPED)$|(?:RND|ROUND)$")


@dataclass(frozen=True)
class Steel:
    """A member's steel. `name` is empty where its stresses were given."""

    name: str
    F_y: Value
    F_u: Value | None
    has_nominal_wall: bool = False
    thickest_flange: float = inf
    thickest_plate: float = inf
    stress_keys: tuple[str, ...] = STRESS_KEYS  # that its owner could give in place of a grade

    def refuse_thicker(self, inches: float, is_plate: bool) -> None:
        limit = self.thickest_plate if is_plate else self.thickest_flange
        if inches > limit * (1 + 1e-9):
            part = "a plate" if is_plate else "a flange"
            raise TooThickError(self.name, part, inches, limit, self.stress_keys)


class TooThickError(NotCoveredError):
    """A search passes over such a shape, as it does over one that is not covered."""

    def __init__(
        self, grade: str, part: str, inches: float, limit: float, stress_keys: tuple[str, ...]
    ) -> None:
        problem = (
            f"{grade} has its listed stresses in {part} of up to {limit:.3g} in, and this one is "
            f"{inches:.3g} in. Use another grade{_or_give(stress_keys)}."
        )
        KeyValueError.__init__(self, "steel", problem)
        self.args, self.case = (grade, part, inches, limit, stress_keys), f"too thick for {grade}"


def _or_give(stress_keys: tuple[str, ...]) -> str:
    return f", or give {' and '.join(stress_keys)}" if stress_keys else ""


def steel_of(
    member: SteelMember,
    shape: Shape,
    as_in_2016: bool = False,
    stress_keys: tuple[str, ...] = STRESS_KEYS,
) -> Steel:
    if member.steel is not None:
        for key in ("Fy", "Fu"):
            if getattr(member, key) is not None:
                raise KeyValueError(
                    key, f"steel sets it already. Give steel, or {' and '.join(stress_keys)}."
                )
        grade = find_grade(member.steel, shape, as_in_2016, stress_keys)
        F_y, F_u = (quantity(stress, grade.unit) for stress in (grade.F_y, grade.F_u))
        thickest = (grade.thickest_flange, grade.thickest_plate)
        return Steel(grade.name, F_y, F_u, grade.has_nominal_wall, *thickest, stress_keys)
    if member.Fy is None:
        raise KeyValueError("steel", 'it is missing. Add steel = "A992", or Fy = "50 ksi".')
    if not _LOWEST_YIELD <= member.Fy.m_as("ksi") <= _HIGHEST_YIELD:
        limits = f"{_LOWEST_YIELD} to {_HIGHEST_YIELD} ksi"
        raise KeyValueError("Fy", f"structural steels yield at {limits}. Check the unit.")
    if member.Fu is not None and not member.Fy <= member.Fu <= 2.5 * member.Fy:
        raise KeyValueError("Fu", "it must lie between Fy and 2.5 Fy. Check both values.")
    return Steel("", member.Fy, member.Fu)


def material_of(steel: Steel) -> Material:
    F_y = printed_measure(steel.F_y)
    assert F_y is not None
    return Material(steel.name or "As given", F_y, measure_of(steel.F_u))


def plausible_strength(key: str, stress: Value) -> Value:
    """The tensile strength of an anchor rod or an electrode, unless its unit must be a slip."""
    if not _TENSILE_KSI[0] <= stress.m_as("ksi") <= _TENSILE_KSI[1]:
        raise KeyValueError(key, "it must be {} to {} ksi. Check the unit.".format(*_TENSILE_KSI))
    return stress


def electrode_strength(FEXX: Value | None) -> Value:
    if FEXX is None:
        return quantity(_USUAL_ELECTRODE_KSI, "ksi")
    return plausible_strength("FEXX", FEXX)


def usual_grade(shape: Shape) -> str:
    usual = {"W": "A992", "WT": "A992", "HSS": "A500 Gr. C", "round HSS": "A500 Gr. C"}
    return (usual | {"Pipe": "A53 Gr. B"}).get(shape.family, "A36")


def find_grade(
    typed: str, shape: Shape, as_in_2016: bool = False, stress_keys: tuple[str, ...] = STRESS_KEYS
) -> Grade:
    """A program's name may add a form and a yield stress, as "A500 Gr.B RECT" and A992Fy50 do."""
    spelling = grade_spelling(typed)
    form = _FORM.search(spelling)
    spelling = _FORM.sub("", spelling)
    spelling = _OTHER_NAMES.get(spelling, spelling)
    grade = next((g for each in GRADES for name, g in _names_of(each) if name == spelling), None)
    fitting = [grade.name for grade in GRADES if shape.family in grade.families]
    choices = f"Use {', '.join(fitting)}{_or_give(stress_keys)}."
    if grade is None:
        graded = [name for name in fitting if grade_spelling(name).startswith(spelling)]
        # A standard's number may be mistyped, but the nearest grade may be a stronger one.
        is_standard = re.fullmatch(r"A\d{1,4}", spelling)
        remedy = did_you_mean(typed, fitting) if is_standard and not graded else ""
        raise KeyValueError(
            "steel", f'"{typed}" is not a known grade. {remedy} {choices}'.replace("  ", " ")
        )
    if form and shape.family not in (("HSS",) if form[1] else _ROUND):
        tube = "rectangular" if form[1] else "round"
        raise KeyValueError("steel", f'"{typed}" is for {tube} tube, which {shape.name} is not.')
    if shape.family not in grade.families:
        raise KeyValueError("steel", f"{shape.name} is not made of {grade.name}. {choices}")
    if as_in_2016 and grade.name == "A913 Gr. 80":
        problem = "the edition of A913 that AISC 360-16 cites has no Grade 80."
        raise KeyValueError("steel", f"{problem} Use another grade{_or_give(stress_keys)}.")
    if as_in_2016 and shape.family in _ROUND:
        return replace(grade, F_y=_EARLIER_ROUND.get(grade.name, grade.F_y))
    return grade


def _names_of(grade: Grade) -> Iterator[tuple[str, Grade]]:
    name = grade_spelling(grade.name)
    yield name, grade
    yield f"{name}{grade.F_y}", grade
    if earlier := _EARLIER_ROUND.get(grade.name):
        yield f"{name}{earlier}", replace(grade, name=f"{grade.name} ({earlier} ksi)", F_y=earlier)


@lru_cache(maxsize=256)
def grade_spelling(typed: str) -> str:
    return _AROUND_A_NAME.sub("", typed.upper())

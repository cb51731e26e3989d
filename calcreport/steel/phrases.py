"""Values as plain text in the project's units, for a warning, a condition or a title."""

from calcreport.steel.design import Design
from calcreport.steel.grades import Steel, material_of
from calcreport.working.measures.quantities import Measure, unit_key
from calcreport.working.measures.systems import System
from calcreport.working.measures.unit_labels import measure_text


def length_text(design: Design, inches: float) -> str:
    return measure_text(design.job.system.shown(Measure(inches / 12, unit_key("ft"))))


def force_text(design: Design, kips: float) -> str:
    return measure_text(design.job.system.shown(Measure(kips, unit_key("kip"))))


def grade_text(system: System, steel: Steel) -> str:
    return steel.name or f"Fy = {measure_text(system.shown(material_of(steel).F_y), given=True)}"

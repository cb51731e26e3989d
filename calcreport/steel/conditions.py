"""What an OK rests on: each other reading of a member is checked, and one that fails is stated."""

from collections.abc import Iterator, Sequence

from calcreport.base.errors import CalcreportError
from calcreport.steel.design import Design
from calcreport.steel.readings import READINGS
from calcreport.steel.readings.reading import Reading
from calcreport.steel.screening import design_of, largest_ratio
from calcreport.steel.stability.amplification import UnstableError
from calcreport.working.measures.noise import settled
from calcreport.working.measures.numbers import format_ratio
from calcreport.working.record.entries import Condition

HALF_ENVELOPE = (
    "OK only if the half of the envelope that the force table lacks does not control. Export both "
    "the Max and the Min rows."
)


def conditions_of(design: Design) -> list[Condition]:
    """`design` is a member that passes, on plain numbers."""
    unknown = [Condition(HALF_ENVELOPE)] if design.job.imported.is_half_envelope else []
    return unknown + _of_readings(design)


def _of_readings(design: Design) -> list[Condition]:
    readings = [found for read in READINGS if (found := read(design))]
    conditions = list(filter(None, (_if_failing([reading]) for reading in readings)))
    if readings and not conditions:
        # Each may pass alone where they fail together, as a cantilever and its bottom flange do.
        together = list(_one_upon_another(design))
        if together[1:] and (joint := _if_failing(together)):
            return [joint]
    return conditions


def _one_upon_another(design: Design) -> Iterator[Reading]:
    for read in READINGS:
        try:
            reading = read(design)
        except (CalcreportError, UnstableError):  # an earlier reading rules this one out
            continue
        if reading:
            yield reading
            design = design_of(reading.job, reading.shape)


def _if_failing(readings: Sequence[Reading]) -> Condition | None:
    """The last of the readings holds the changes of them all."""
    last = readings[-1]
    try:
        design = design_of(last.job, last.shape)
        worst = max(largest_ratio(design), *(each.further for each in readings))
    except CalcreportError:
        outcome = "calcreport cannot check it"
    else:
        if settled(worst.ratio) <= 1:
            return None
        outcome = f"the ratio is {format_ratio(worst.ratio)}"
        outcome += "" if worst.is_of_strength else f", for {worst.cause}"
    assumed = ", or ".join(each.assumed for each in readings)
    otherwise = "if none of these holds" if readings[1:] else last.otherwise
    remedies = " ".join(each.remedy for each in readings)
    return Condition(f"OK only if {assumed}; {otherwise}, {outcome}. {remedies}")

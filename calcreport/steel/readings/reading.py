"""One other way to read a member, and the words for it."""

from typing import NamedTuple

from calcreport.inputs.loads import LoadCase, Loads
from calcreport.loads.cases import Cases
from calcreport.steel.checks.member_check import Finding
from calcreport.steel.job import Job
from calcreport.steel.shapes import Shape


class Reading(NamedTuple):
    """The words make: "OK only if {assumed}; {otherwise}, the ratio is 1.2. {remedy}"."""

    job: Job
    shape: Shape
    assumed: str
    otherwise: str
    remedy: str
    further: Finding = Finding(0.0, "")  # of a check that the job cannot state


def with_cases(job: Job, cases: Cases) -> Job:
    """`cases` stand for all the member's loads, its own weight and any service total included."""
    named: dict[str, LoadCase] = dict(cases)
    stated = {"self_weight": False, "area": (), "carries": (), "live_reduction": None}
    return job.changed(loads=Loads().model_copy(update=named), **stated)

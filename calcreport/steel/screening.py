"""Runs every check on plain numbers, as a search does."""

from calcreport.steel.checks import CHECKS
from calcreport.steel.checks.member_check import Finding
from calcreport.steel.design import Design
from calcreport.steel.job import Job
from calcreport.steel.sections.built_up import build_up
from calcreport.steel.sections.solids import work_out_solid
from calcreport.steel.shapes import SOLIDS, Shape, ShapeKind
from calcreport.working.pads.pad import Pad
from calcreport.working.pads.scratch import SCRATCH


def design_of(job: Job, shape: Shape, pad: Pad = SCRATCH) -> Design:
    design = Design(job, shape, pad)
    if shape.kind in (ShapeKind.WELDED_I, ShapeKind.BUILT_UP):
        build_up(design)
    elif shape.kind in SOLIDS:
        work_out_solid(design)
    return design


def largest_ratio(design: Design, give_up_above: float = float("inf")) -> Finding:
    worst, job, demands = Finding(0.0, ""), design.job, design.demands
    # In a search, what governed the last sections will probably fail this one. None is `overall`.
    governing = None
    for index in dict.fromkeys((*job.governing, *range(len(demands)), None)):
        for check in CHECKS:
            for found in (
                check.overall(design) if index is None else check.under(design, demands[index])
            ):
                if found > worst:
                    worst, governing = found, index
        if worst.ratio > give_up_above:
            break
    job.governing[:] = dict.fromkeys((governing, *job.governing))
    return worst

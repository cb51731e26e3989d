"""Runs a user's calc function or notebook for one member."""

import inspect
from collections.abc import Collection, Mapping
from contextlib import ExitStack
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any

from calcreport.base.errors import KeyValueError
from calcreport.inputs.calc_keys import is_notebook
from calcreport.inputs.images import LARGEST_IMAGE, picture_of
from calcreport.inputs.members import CalcMember
from calcreport.inputs.text_files import read_bytes
from calcreport.kinds.member_kind import Task
from calcreport.own.arguments import arguments_for, as_written, unused_inputs
from calcreport.own.borrowing import last_values_of, with_borrowed
from calcreport.own.jupyter import own_options
from calcreport.own.loading import describe, load_calc
from calcreport.own.notebook.calculation import run_notebook
from calcreport.own.outcome import Outcome
from calcreport.own.review import refuse_false_conversions, warnings_of
from calcreport.own.stated import names_stated, with_stated
from calcreport.own.uses import uses_of
from calcreport.results.model import MemberResult
from calcreport.working.measures.numbers import NotANumberError
from calcreport.working.measures.systems import SYSTEMS
from calcreport.working.printer.values import is_printable
from calcreport.working.record.entries import (
    Data,
    Entry,
    Figure,
    MemberPart,
    Note,
    Part,
    Step,
    rewritten,
    walk,
)
from calcreport.working.record.lines import input_latex
from calcreport.working.record.prose import Maths
from calcreport.working.record.result import Working
from calcreport.working.running import runs
from calcreport.working.running.recorder import Carry


def check_member(task: Task[CalcMember], carry: Carry | None = None) -> MemberResult:
    member, settings, files = task.placed.member, task.project.settings, task.project.files
    stated = SYSTEMS[settings.units] if settings.units else None
    # A copy, so that a function that alters a list cannot alter the next run's input.
    inputs, sources = with_borrowed(member.inputs, task.needed)
    wanted = names_stated(member)
    with runs.apart(runs.Host(task.project, stated)), ExitStack() as stack:
        if is_notebook(member.calc):
            stack.enter_context(own_options())
            inputs = as_written(inputs, "inputs", task.placed.typed)
            outcome = run_notebook(member.calc, inputs, wanted, files, carry)
        else:
            outcome = _run_function(task, inputs, wanted, carry)
        working, reactions = with_stated(member, outcome, carry)
    refuse_false_conversions(working)
    citations = (Note((Maths(outcome.naming(name)), *words)) for name, words in sources)
    system = stated or working.system
    for figure in (entry for entry in walk(working.entries) if isinstance(entry, Figure)):
        if isinstance(figure.content, Path):
            picture_of(read_bytes(figure.content, LARGEST_IMAGE), figure.content)
            if not figure.content.resolve().is_relative_to(files.folder.resolve()):
                files.read(figure.content)
    parts = (entry for entry in walk(working.entries) if isinstance(entry, Part))
    cited = (part.standards if isinstance(part, MemberPart) else [part.reference] for part in parts)
    references = dict.fromkeys((working.reference, *chain.from_iterable(cited)))
    basis = f" Basis: {working.reference.rstrip('.')}." if working.reference else ""
    # A default such as ir=float has no value to show.
    givens = tuple(g for g in working.inputs if g.name in inputs or is_printable(g.captured))
    return MemberResult(
        id=member.id,
        shape=None,
        strengths={},
        warnings=(*working.warnings, *warnings_of(working, outcome.has_search_loop)),
        subject=working.title,
        description=member.description,
        methods=settings.methods,
        system=system,
        givens=(Data("Given", givens, repeats_keys=True),) if givens else (),
        entries=(*citations, *_with_answers_boxed(working), *outcome.unused),
        scope=((f"Calculated by the project's own {outcome.origin}.{basis}",),),
        references=tuple(filter(None, references)),
        group=member.group,
        reactions=tuple(reactions),
        may_only_derive=True,
        last_values=last_values_of(working),
        presets=outcome.presets,
    )


def _run_function(
    task: Task[CalcMember], inputs: Mapping[str, Any], wanted: Collection[str], carry: Carry | None
) -> Outcome:
    target = task.placed.member.calc
    function = load_calc(target, task.project.files.folder)
    code = function.function.__code__
    own = {*code.co_varnames, *code.co_cellvars}
    taken = {*own, *code.co_names}
    beside = {name: value for name, value in inputs.items() if name in wanted and name not in taken}
    if code.co_flags & inspect.CO_VARKEYWORDS:
        passed = dict(inputs)
    else:
        passed = {name: value for name, value in inputs.items() if name not in beside}
    unused = tuple(unused_inputs(function, passed, wanted))
    inputs = arguments_for(function, passed, task.placed.typed)
    parameters = function.signature.parameters.values()
    by_position = [p for p in parameters if p.kind is inspect.Parameter.POSITIONAL_ONLY]
    try:
        working = function.record(
            tuple(inputs.pop(p.name, p.default) for p in by_position), inputs, carry
        )
    except (Exception, SystemExit) as error:
        raise KeyValueError("calc", describe(error)) from error
    for given in working.inputs:
        try:
            input_latex(given, working.system)
        except NotANumberError:
            raise NotANumberError(f"{function.place}: the default of {given.name}") from None
    around = {name: v for name, v in function.function.__globals__.items() if name not in own}
    has_search_loop = uses_of(function).has_search_loop
    beside = as_written(beside, "inputs", task.placed.typed)
    return Outcome(
        working,
        around,
        beside,
        unused,
        f"function {target}",
        has_search_loop,
        naming=function.naming,
    )


def _with_answers_boxed(working: Working) -> tuple[Entry, ...]:
    """Box what the function returned, unless it has boxed answers itself."""
    returned = () if working.has_answer else {id(step) for step in working.returned}

    def boxed(entry: Entry) -> Entry:
        if isinstance(entry, Step) and id(entry) in returned:
            return replace(entry, boxed=True)
        return entry

    return rewritten(working.entries, boxed)

"""A notebook's working for one member."""

import ast
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import chdir
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import Any

from calcreport.base.errors import InputError, KeyValueError
from calcreport.base.suggestions import did_you_mean
from calcreport.inputs.files import InputFiles
from calcreport.own.jupyter import without_jupyter
from calcreport.own.loading import describe, importable, start_listening
from calcreport.own.notebook.asides import asides_of
from calcreport.own.notebook.cells import RUN, Cell, read_cells
from calcreport.own.notebook.parameters import Parameters
from calcreport.own.notebook.prose import passages_of
from calcreport.own.notebook.session import Session
from calcreport.own.outcome import Outcome
from calcreport.own.statements import is_typed, names_read, names_set
from calcreport.working.measures.quantities import Measure
from calcreport.working.measures.systems import System
from calcreport.working.printer.expression import Operand, leaves, taken
from calcreport.working.record.entries import (
    Brief,
    Data,
    Decision,
    Entry,
    Input,
    Step,
    rewritten,
    walk,
)
from calcreport.working.record.result import Working
from calcreport.working.running import runs
from calcreport.working.running.recorder import Carry


def run_notebook(
    typed: str,
    inputs: Mapping[str, Any],
    wanted: Collection[str],
    files: InputFiles,
    carry: Carry | None,
) -> Outcome:
    """`wanted` are the names that the member's checks and reactions use."""
    path = files.path(typed).absolute()
    if not path.is_file():
        names = (file.name for file in path.parent.glob("*.ipynb"))
        remedy = did_you_mean(path.name, names, "Give its path from the project file.")
        raise KeyValueError("calc", f"there is no {typed} in {files.folder}. {remedy}")
    start_listening()
    try:
        cells = read_cells(files, typed, path)
    except InputError as error:
        raise KeyValueError("calc", str(error)) from error
    title, passages = passages_of(cells, files, typed)
    parameters = Parameters(cells)
    statements = [statement for cell in cells for statement in cell.statements]
    own = names_read(statements) | names_set(
        s for s in statements if not isinstance(s, ast.ImportFrom)
    )
    beside = {name: value for name, value in inputs.items() if name in wanted and name not in own}
    replaced = parameters.replaced_by([name for name in inputs if name not in beside])
    session, entries = Session(parameters, inputs, replaced, carry), list[Entry]()
    asides = asides_of(cells, wanted)
    session.namespace[RUN] = lambda name: _run_another(session, name)
    try:
        with (
            importable(path.parent.resolve()),
            chdir(path.parent),
            without_jupyter(),
            session.plots.without_windows(),
            runs.running(entries, path.name, None, is_users=True) as run,
        ):
            for index, cell in enumerate(cells):
                found = passages[index] if index in passages else list(session.run(cell, asides))
                entries += _with_givens_gathered(found) if cell.override == "params" else found
                entries += session.figures(cell)
            entries += session.unshown(wanted)
    except KeyValueError:
        raise
    except (Exception, SystemExit) as error:
        raise KeyValueError("calc", describe(error)) from error
    working = _as_working(
        title or path.stem.replace("_", " ").capitalize(),
        entries,
        session,
        wanted,
        run.ledger.system,
    )
    if not (working.steps or working.checks):
        problem = f"{path.name} has no working to print. Start each cell of it with %%render."
        raise KeyValueError("calc", problem)
    gathered = (data for e in entries if isinstance(e, Brief) for data in e.summary)
    presets = (given for data in gathered if isinstance(data, Data) for given in data.inputs)
    changed = f", with {', '.join(replaced.values())} from the project file" if replaced else ""
    return Outcome(
        working,
        session.namespace,
        beside,
        tuple(parameters.unused(replaced, wanted)),
        f"notebook {typed}{changed}",
        presets=tuple(given for given in presets if given.name not in inputs),
        naming=session.naming,
    )


def _as_working(
    title: str, entries: list[Entry], session: Session, wanted: Collection[str], system: System
) -> Working:
    """Unless something else is made of it, its answer is the last value that it works out."""

    def in_system(entry: Entry) -> Entry:
        return replace(entry, system=system) if isinstance(entry, Step | Decision) else entry

    whole = rewritten(entries, in_system)
    steps = [e for e in walk(whole) if isinstance(e, Step) and e.name in session.variables]
    worked = [
        s for s in steps if isinstance(s.captured, Measure) and s.expression and not is_typed(s)
    ]
    answer = () if wanted else tuple(worked[-1:])
    return Working(
        None, title, "", whole, (), answer, system, session.has_answer, session.variables
    )


def _with_givens_gathered(entries: Iterable[Entry]) -> Iterator[Entry]:
    """In concise working, a params cell's values stand together as a function's inputs do."""
    for are_given, run in groupby(entries, _is_given):
        if not are_given:
            yield from run
            continue
        steps = tuple(step for step in run if isinstance(step, Step))
        inputs = (
            Input(
                s.name,
                s.symbol,
                s.value,
                s.captured,
                "; ".join(filter(None, (s.note, s.reference))),
            )
            for s in steps
        )
        yield Brief(steps, (Data("Given", tuple(inputs)),))


def _is_given(entry: Entry) -> bool:
    """A value that is typed, if only as (30 + 9 / 12) * ft."""
    if not (isinstance(entry, Step) and entry.name and entry.expression):
        return False
    if not isinstance(entry.captured, Measure):
        return isinstance(entry.value, str | bool) and is_typed(entry)
    read = leaves(taken(entry.expression, entry.slots))
    is_constant = all(isinstance(leaf, Operand) and not leaf.symbol for leaf in read)
    return is_typed(entry) or (is_constant and entry.display.decimals is None)


def _run_another(session: Session, name: str) -> None:
    """`%run`, from the notebook's folder. Nothing of the other file is printed."""
    files = InputFiles(Path.cwd())
    path = next(
        filter(Path.is_file, (files.path(name + end) for end in ("", ".py", ".ipynb"))), None
    )
    if path is None:
        raise FileNotFoundError(f"there is no {name} to run")
    if path.suffix == ".ipynb":
        cells = read_cells(files, str(path), path)
    else:
        cells = [Cell(path, "unprinted", path.read_text("utf-8").splitlines(keepends=True))]
        cells[0].parse()
    for cell in cells:
        for statement in cell.statements:
            session.run_unprinted(cell, statement)

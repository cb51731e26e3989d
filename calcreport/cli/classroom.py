"""The commands for homework."""

from pathlib import Path
from typing import Annotated

import typer

import calcreport
from calcreport.cli.app import (
    EngineOption,
    FormatOption,
    OutOption,
    ProjectArgument,
    app,
    errors_as_messages,
)

_MOST_SHOWN = 20


@app.command()
def steps(project: ProjectArgument = Path()) -> None:
    """List the step names that each problem offers to ask."""
    with errors_as_messages():
        offered = calcreport.steps(project)
    for problem, values in offered.items():
        typer.echo(f"Problem {problem}")
        for name, value in values.items():
            typer.echo(f"  {name:<28} {value}")


@app.command()
def homework(
    project: ProjectArgument = Path(),
    out: OutOption = Path("output"),
    engine: EngineOption = None,
    formats: FormatOption = None,
) -> None:
    """Write the handout, the solutions and the blank answer sheets."""
    from calcreport.cli import terminal
    from calcreport.commands.class_files import not_rewritten

    with errors_as_messages(), terminal.progress() as progress:
        files = calcreport.homework(
            project, out, engine, formats=formats or "pdf", progress=progress
        )
    names = sorted({file.relative_to(out).parts[0] for file in files})
    typer.echo(f"Wrote into {out}: {', '.join(names)}.")
    if left := not_rewritten(out, files):
        typer.echo(f"Note: Left from an earlier run, and perhaps out of date: {', '.join(left)}.")


@app.command()
def grade(
    project: ProjectArgument,
    answers: Annotated[
        Path, typer.Argument(help="A file of answers, or a folder of answer sheets.")
    ],
    out: OutOption = Path("output"),
    engine: EngineOption = None,
) -> None:
    """Grade answers, and write the feedback, the gradebook and the class summary."""
    from calcreport.cli import terminal
    from calcreport.teaching.gradebooks import CANVAS_GRADEBOOK

    with errors_as_messages(), terminal.progress() as progress:
        grades = calcreport.grade(project, answers, out, engine, progress=progress)
    for query in grades.review[:_MOST_SHOWN]:
        about = ", ".join(filter(None, (query.student, query.problem, query.step))) or query.place
        typer.echo(f"To review: {about}: {query.reason}")
    graded = sum(paper.is_handed_in for paper in grades.papers.values())
    typer.echo(f"Students graded: {graded}. Wrote {out / 'gradebook.csv'} and the feedback.")
    if (out / CANVAS_GRADEBOOK).is_file():
        typer.echo(f"For Canvas: {out / CANVAS_GRADEBOOK}. A total that is not final is blank.")
    if grades.review:
        typer.echo(f"Items for you to review: {len(grades.review)}, in {out / 'review.csv'}.")

"""The commands that calculate and build."""

import json
from contextlib import nullcontext, suppress
from pathlib import Path
from typing import Annotated

import typer

import calcreport
from calcreport.base.errors import CalcreportError
from calcreport.cli.app import (
    FAILS,
    EngineOption,
    FormatOption,
    JsonOption,
    OutOption,
    ProjectArgument,
    StrictOption,
    app,
    errors_as_messages,
)

MemberOption = Annotated[
    list[str] | None,
    typer.Option("--member", help="Write only this member's PDF. May be repeated."),
]
OpenOption = Annotated[bool, typer.Option("--open", help="Open the document, or the preview.")]


@app.command()
def init(
    folder: Annotated[Path, typer.Argument(help="Where to put it.")] = Path(),
    exports: Annotated[
        list[Path] | None,
        typer.Option(
            "--from",
            help="A model's exported tables, to be checked. Repeat it for a schedule and forces.",
        ),
    ] = None,
) -> None:
    """Write a commented project that builds as it stands."""
    with errors_as_messages():
        file = calcreport.init(folder, exports=exports or ())
    task = "Settle each DECIDE in it" if exports else "Edit it"
    typer.echo(f'Wrote {file}. {task}, then run: calcreport build "{folder}"')


@app.command()
def check(
    project: ProjectArgument = Path(), as_json: JsonOption = False, strict: StrictOption = False
) -> None:
    """Calculate every member and show the results, without a PDF."""
    from calcreport.cli import terminal

    with errors_as_messages(), terminal.progress() as progress:
        result = calcreport.check(project, strict=strict, progress=progress)
    if as_json:
        terminal.show_json(result)
    else:
        terminal.show_results(result)
    raise typer.Exit(0 if result.passed else FAILS)


@app.command()
def build(
    project: ProjectArgument = Path(),
    out: OutOption = Path("output"),
    engine: EngineOption = None,
    members: MemberOption = None,
    show: OpenOption = False,
    strict: StrictOption = False,
    formats: FormatOption = None,
) -> None:
    """Write the package, its LaTeX, the results, and a PDF for each member."""
    from calcreport.cli import terminal

    with errors_as_messages(), terminal.progress() as progress:
        built = calcreport.build(
            project,
            out,
            engine,
            members=members or (),
            formats=formats or "pdf",
            strict=strict,
            progress=progress,
        )
    terminal.show_build(built, show)
    raise typer.Exit(0 if built.passed else FAILS)


@app.command()
def watch(
    project: ProjectArgument = Path(),
    out: OutOption = Path("output"),
    engine: EngineOption = None,
    members: MemberOption = None,
    show: OpenOption = False,
    strict: StrictOption = False,
    formats: FormatOption = None,
    serve: Annotated[bool, typer.Option("--serve", help="Serve a live preview.")] = False,
    port: Annotated[
        int | None,
        typer.Option(min=0, max=65535, help="Serve it on this port. By default 8360, if free."),
    ] = None,
) -> None:
    """Build again whenever an input changes, until Ctrl+C."""
    from calcreport.cli import terminal
    from calcreport.commands.preview import serving

    with (
        errors_as_messages(),
        suppress(KeyboardInterrupt),
        serving(port) if serve or port is not None else nullcontext() as preview,
    ):
        if preview:
            typer.echo(f"The preview is at {preview.address}")
            if show:
                terminal.open_in_viewer(preview.address)
                show = False
        for built in calcreport.watch(
            project,
            out,
            engine,
            preview=preview,
            members=members or (),
            formats=formats or "pdf",
            strict=strict,
        ):
            if isinstance(built, CalcreportError):
                typer.echo(f"Error: {built}", err=True)
            else:
                terminal.show_build(built, show)
                show = False
            typer.echo("Watching for changes. Ctrl+C stops.")


@app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})
def member(
    context: typer.Context,
    out: Annotated[Path | None, typer.Option(help="Write its sheet: .pdf, .html or .docx.")] = None,
    engine: EngineOption = None,
    units: Annotated[str, typer.Option(help="US or SI.")] = "US",
    as_json: JsonOption = False,
    show: OpenOption = False,
    strict: StrictOption = False,
) -> None:
    """Check one member with no project file: member W14x109 --length 36ft --Pu 500kip

    Every key of a [[member]] is an option: --steel A36, --Lcy 18ft, --method both,
    --loads.D.P 200kip, or --select W12 in place of the shape. A list is written as in a
    schedule: --supports "0; 20ft", --loads.L.points "10kip at 8ft".
    """
    from calcreport.cli import terminal
    from calcreport.cli.member_options import keys_in
    from calcreport.results.model import ProjectResult
    from calcreport.typeset.formats import format_named_by

    if out and not format_named_by(out):
        out = out / "member.pdf"
    with errors_as_messages():
        result = calcreport.member(out=out, engine=engine, units=units, **keys_in(context.args))
    alone = ProjectResult("Member check", (result,), is_strict=strict)
    if as_json:
        terminal.show_json(alone)
    else:
        terminal.show_results(alone, with_strengths=True)
    if out:
        typer.echo(f"Wrote {out}.", err=as_json)
        if show:
            terminal.open_in_viewer(out)
    raise typer.Exit(0 if alone.passed else FAILS)


@app.command()
def shapes(
    name: Annotated[
        str, typer.Argument(help="A shape (W14x109), a series (W14) or a family (HSS).")
    ],
    as_json: JsonOption = False,
) -> None:
    """Look up section properties in the AISC Shapes Database."""
    from calcreport.cli import terminal

    with errors_as_messages():
        found = calcreport.shapes(name)
    if as_json:
        typer.echo(json.dumps(found, indent=1))
    else:
        terminal.show_shapes(found)


@app.command()
def schema() -> None:
    """Print the JSON Schema of project.toml, for an editor's completion."""
    typer.echo(json.dumps(calcreport.schema(), indent=1))

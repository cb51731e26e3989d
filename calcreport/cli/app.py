"""What the commands share: the application, its common options, and its exit statuses."""

from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from calcreport.base.errors import CalcreportError
from calcreport.base.version import __version__

FAILS, BAD_INPUT = 1, 2

app = typer.Typer(
    help="Structural calculation packages: project file in, PDF out.",
    epilog="Exit status: 0 all is well; 1 a member or a verification fails; 2 bad input.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


class Engine(StrEnum):
    auto = "auto"
    latex = "latex"
    typst = "typst"


ProjectArgument = Annotated[
    Path, typer.Argument(help="A folder with a project.toml, or that file.")
]
OutOption = Annotated[Path, typer.Option(help="The folder to write into.")]
EngineOption = Annotated[
    Engine | None,
    typer.Option(case_sensitive=False, help="By default LaTeX if it is installed, else Typst."),
]
FormatOption = Annotated[
    list[str] | None,
    typer.Option(
        "--format", help="Any of pdf, html and docx, with commas between. By default pdf."
    ),
]
StrictOption = Annotated[
    bool,
    typer.Option(
        "--strict", help="Also fail for a condition, a member with no forces, or an unused key."
    ),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON.")]


@contextmanager
def errors_as_messages() -> Iterator[None]:
    try:
        yield
    except (CalcreportError, OSError) as error:
        typer.echo(f"Error: {error}", err=True)
        raise typer.Exit(BAD_INPUT) from None
    except MemoryError:  # a traceback's status would be that of a failing member
        typer.echo("Error: there is not enough memory.", err=True)
        raise typer.Exit(BAD_INPUT) from None


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"calcreport {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    pass

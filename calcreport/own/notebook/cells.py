"""A notebook's file as cells, with IPython's magics taken out of their code."""

import ast
import json
import linecache
import re
import warnings
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from handcalcs import global_config

from calcreport.base.errors import InputError
from calcreport.inputs.files import InputFiles
from calcreport.inputs.text_files import decode_text
from calcreport.working.record.entries import Display
from calcreport.working.running.handcalc_options import USUAL_PRECISION, display_for

LARGEST_NOTEBOOK = 100_000_000
RUN = "_calcreport_run"
_OVERRIDES = ("params", "long", "short", "symbolic")
_PRINTED, _RUN_AS_PYTHON = ("render", "tex"), ("time", "capture", "prun")
_PROSE, _SCREEN_ONLY = ("markdown", "latex"), ("html", "HTML", "javascript", "js", "svg", "timeit")
# These change no variable.
_HARMLESS = re.compile(
    r"%(?:matplotlib|(?:re|un)?load_ext|autoreload|aimport|config|precision|decimal_separator|pip"
    r"|conda|mamba|who|whos|pwd|ls|lsmagic|pinfo2?|history|timeit|autosave|xmode|pdb|colors|clear"
    r"|watermark|reset|store(?! +-r))\b.*|\?.*|[\w.]+\?\??"
    r"|! *(?:\S*python\S* +-m +|\{sys.executable\} +-m +)?(?:pip3?|conda|mamba|jupyter)\b.*"
)


@dataclass
class Cell:
    """`lines` are Python, each where it was in the cell. `file` names the cell in messages."""

    file: Path
    kind: str  # "prose", "printed" or "unprinted"
    lines: list[str]
    attachments: dict[str, Any] = field(default_factory=dict)
    override: str = ""
    precision: int | None = None
    is_sympy: bool = False
    shows_plots: bool = True
    statements: list[ast.stmt] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    number: int = 0  # a script that %run runs has none

    @property
    def label(self) -> str:
        return f"cell {self.number}" if self.number else self.file.name

    def where(self, line: int) -> str:
        return f"{self.file.name}, line {line}"

    @property
    def display(self) -> Display:
        """As it stands when the cell runs, since an earlier one may call set_option."""
        stated = global_config._config["display_precision"]
        usual = None if stated == USUAL_PRECISION else stated
        return display_for(self.override, usual if self.precision is None else self.precision)

    def parse(self) -> None:
        while True:
            try:
                with warnings.catch_warnings(action="ignore"):  # of the backslashes in LaTeX
                    tree = ast.parse("".join(self.lines), self.file.name)
                    compile(tree, self.file.name, "exec", dont_inherit=True)  # a stray return
                break
            except SyntaxError as error:
                self._replace_magic(min(error.lineno or 1, len(self.lines)), error.msg)
        self.statements = [each for statement in tree.body for each in _one_by_one(statement)]
        # For tracebacks, and for the calcs that the cell defines.
        linecache.cache[str(self.file)] = (0, None, self.lines, str(self.file))

    def _replace_magic(self, number: int, fault: str) -> None:
        line = self.lines[number - 1]
        code = line.strip()
        indent = line[: len(line) - len(line.lstrip())]
        python = "pass" if indent else ""
        if found := re.fullmatch(r"%time +(.+)", code):
            python = found[1]
        elif found := re.fullmatch(r"""%run +(?:-i +)?(?:"(.+)"|'(.+)'|([^-\s]\S*))""", code):
            python = f"{RUN}({found[1] or found[2] or found[3]!r})"
        elif _HARMLESS.fullmatch(code):
            pass
        elif code.startswith("!"):
            self.warnings.append(f"{self.where(number)}: a shell command was not run.")
        elif code.startswith("%%"):
            raise InputError(
                f"{self.where(number)}: {code.split()[0]} must be a cell's first line."
            )
        elif found := re.match(r"(?:[\w, ]+= *)?([%!]\S+)", code):
            raise InputError(f"{self.where(number)}: {found[1]} needs IPython. Write it in Python.")
        else:
            raise InputError(f"{self.where(number)}: SyntaxError: {fault}.\n    {code}")
        self.lines[number - 1] = f"{indent}{python}\n"


def read_cells(files: InputFiles, typed: str, path: Path) -> list[Cell]:
    """Cells count from 1, whatever their kind. Stored outputs are never read."""
    text = decode_text(files.read(typed, LARGEST_NOTEBOOK), path)
    try:
        notebook = json.loads(text)
        language = notebook.get("metadata", {}).get("kernelspec", {}).get("language", "python")
        stored = [
            (cell["cell_type"], "".join(cell["source"]), dict(cell.get("attachments") or {}),
             "parameters" in cell.get("metadata", {}).get("tags", ()))
            for cell in notebook["cells"]
        ]  # fmt: skip
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise InputError(
            f"{path.name} is not a notebook of format 4. Open it in Jupyter, and save it again."
        ) from None
    if "python" not in str(language).casefold():
        raise InputError(f"{path.name} is in {language}, and only Python can be run.")
    cells = []
    for number, (kind, source, attachments, is_tagged) in enumerate(stored, start=1):
        file = path.with_name(f"{path.name}, cell {number}")
        lines = [line + "\n" for line in re.split(r"\r\n|\r|\n", source)]
        if kind == "markdown" and source.strip():
            cells.append(Cell(file, "prose", lines, attachments, number=number))
        elif kind == "code" and source.strip():
            cells.append(_code_cell(Cell(file, "unprinted", lines, number=number), is_tagged))
    if any("sheet.figure(" in ast.unparse(each) for cell in cells for each in cell.statements):
        for cell in cells:
            cell.shows_plots = False  # it chooses its own
    return cells


def _code_cell(cell: Cell, is_tagged: bool) -> Cell:
    if is_tagged:
        cell.kind, cell.override = "printed", "params"
    for index, line in enumerate(cell.lines):
        if found := re.match(r"\s*%%(\w+)([^#]*)", line):
            cell.lines[index] = "\n"
            cell.shows_plots &= found[1] != "capture"
            if found[1] in _PRINTED:
                cell.kind = "printed"
                _take_arguments(cell, found[2].split(), index + 1)
            elif found[1] in _PROSE:
                cell.kind = "prose"
                return cell
            elif found[1] in _SCREEN_ONLY:
                return Cell(cell.file, "unprinted", [])
            elif found[1] not in _RUN_AS_PYTHON:
                problem = f"%%{found[1]} needs IPython. Write the cell in Python."
                raise InputError(f"{cell.where(index + 1)}: {problem}")
        elif line.strip():
            if cell.kind == "printed" and not cell.override:
                tag = re.match(r"\s*#.*?(parameter|symbolic)", line, re.IGNORECASE)
                cell.override = tag[1].lower().replace("parameter", "params") if tag else ""
            indent = line[: len(line) - len(line.lstrip())]  # IPython takes it off every line
            cell.lines = [each.removeprefix(indent) for each in cell.lines]
            break
    cell.parse()
    return cell


def _take_arguments(cell: Cell, words: list[str], line: int) -> None:
    for word in map(str.lower, words):
        if word.isdecimal():
            cell.precision = int(word)
        elif word == "sympy":
            cell.is_sympy = True
        elif found := [name for name in _OVERRIDES if word in name]:  # as handcalcs matches them
            cell.override = found[0]
        elif word not in ("sci_not", "_testing"):
            cell.warnings.append(f'{cell.where(line)}: handcalcs has no argument "{word}".')


def _one_by_one(statement: ast.stmt) -> list[ast.stmt]:
    """`b, h = 3, 4` as two statements, so that an input can replace either."""
    match statement:
        case ast.AnnAssign(ast.Name() as target, _, ast.expr() as value):
            return [ast.copy_location(ast.Assign([target], value), statement)]
        case ast.Assign([ast.Tuple(targets)], ast.Tuple(values) as whole):
            names = {getattr(target, "id", None) for target in targets}
            is_simple = None not in names and not any(
                isinstance(node, ast.Call | ast.Starred) or getattr(node, "id", "") in names
                for node in ast.walk(whole)
            )
            if is_simple and len(targets) == len(values):
                pairs = zip(targets, values, strict=True)
                return [ast.copy_location(ast.Assign([t], v), statement) for t, v in pairs]
    return [statement]

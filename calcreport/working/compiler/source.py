"""The source of a calc function: its syntax tree, its comments and its docstring."""

import ast
import inspect
import io
import linecache
import re
import tokenize
from collections.abc import Callable, Container
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import Any

from calcreport.base.classes import dataclass
from calcreport.base.errors import CalcError
from calcreport.working.compiler.commentary import code_among
from calcreport.working.compiler.docstring import Docstring, read_docstring

_CITATION = re.compile(
    r"(?:Comm\. )?(?:(?:Eqs?|Eqn|Secs?|Figs?|App|Ch|Cl|Comm)\b\.?|Equation|Sections?|Tables?|"
    r"Figure|Appendix"
    r"|Chapter|Clause|§)\s*\(?[A-Z]{0,2}[-.]?(?:[A-Z]-)*\d"
    r"|(?:AISC|AISI|ACI|ASCE|ASTM|AWS|NDS|TMS|IBC|AASHTO|EN|CSA)\b"
)
# Written for a tool (a linter, or stock handcalcs), not for the reader of the sheet.
_PRAGMA = re.compile(
    r"#\s*(?:(?:noqa|type:|fmt:|pylint:|ruff:|pragma:|pyright:).*"
    r"|(?:ignore|parameters?|long|short|symbolic)\s*)$",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Remark:
    """A comment at the end of a line: a clause for the margin, and any other words."""

    note: str = ""
    reference: str = ""


@dataclass(frozen=True)
class CodeComment:
    text: str
    column: int


def read_lines(function: Callable[..., Any]) -> list[str]:
    """The function's whole file, read at once so that a later edit cannot change what runs."""
    linecache.checkcache(function.__code__.co_filename)
    return linecache.getlines(function.__code__.co_filename, function.__globals__)


class Source:
    def __init__(self, function: Callable[..., Any], file_lines: list[str]) -> None:
        code = function.__code__
        self.file = Path(code.co_filename).name
        where = f"{self.file}, line {code.co_firstlineno}"
        first = code.co_firstlineno
        if len(file_lines) < first or function.__name__ == "<lambda>":
            raise CalcError(
                f"{where}: the source of {function.__name__} cannot be read, so its working "
                "cannot be shown. Define it with def, in a .py file or a notebook cell."
            )
        if code.co_flags & (
            inspect.CO_GENERATOR | inspect.CO_COROUTINE | inspect.CO_ASYNC_GENERATOR
        ):
            raise CalcError(f"{where}: a calc cannot use yield or async. Return its result.")
        lines = inspect.getblock(file_lines[first - 1 :])
        # Padding keeps the file's line numbers; the `if` lets an indented function parse.
        is_indented = lines[0][0].isspace()
        self.lines = ["\n"] * (first - 1) + lines
        if is_indented:
            self.lines[first - 2] = "if True:\n"
        statement = ast.parse("".join(self.lines), code.co_filename).body[0]
        definition = statement.body[0] if isinstance(statement, ast.If) else statement
        assert isinstance(definition, ast.FunctionDef)
        self.definition = definition
        self._comments = _comments("".join(lines), first)

    @classmethod
    def of_statements(cls, file: str, lines: list[str], statements: list[ast.stmt]) -> "Source":
        """Statements that stand in no function, as a notebook's do. `lines` has no other code."""
        source = cls.__new__(cls)
        (definition,) = ast.parse("def statements(*_calcreport_unused): pass").body
        assert isinstance(definition, ast.FunctionDef)
        definition.body, definition.end_lineno = statements, len(lines)
        source.file, source.lines, source.definition = Path(file).name, lines, definition
        source._comments = _comments("".join(lines))
        return source

    def where(self, node: ast.stmt | ast.expr) -> str:
        return f"{self.file}, line {node.lineno}"

    def text_of(self, node: ast.expr) -> str:
        """A node within one line, as it was typed."""
        return self.lines[node.lineno - 1].encode()[node.col_offset : node.end_col_offset].decode()

    def take_remark(self, first: int, last: int) -> Remark:
        """The comments on these lines. Each comment is handed out once."""
        texts = [self._comments.pop(n).text for n in range(first, last + 1) if n in self._comments]
        parts = [part.strip() for text in texts for part in text.lstrip("#").split(";")]
        return Remark(
            "; ".join(part for part in parts if part and not _CITATION.match(part)),
            "; ".join(part for part in parts if _CITATION.match(part)),
        )

    def take_comments(self, after: int, column: int = 0) -> list[str]:
        """The comments that stand alone between line `after` and the next code."""
        texts = []
        for number in range(after + 1, len(self.lines) + 1):
            line = self.lines[number - 1].strip()
            if line and not line.startswith("#"):
                break
            comment = self._comments.get(number)
            if comment and comment.column < column:
                break
            texts.append(self._comments.pop(number).text if comment else "")
        return texts

    def line_of_else(self, branch: ast.If) -> int:
        numbers = range((branch.body[-1].end_lineno or 0) + 1, branch.orelse[0].lineno + 1)
        return next(n for n in numbers if self.lines[n - 1].lstrip().startswith("el"))

    def last_code_line_before(self, statement: ast.stmt) -> int:
        number = statement.lineno - 1
        while number > 0 and self.lines[number - 1].strip()[:1] in ("", "#"):
            number -= 1
        return number

    def take_docstring(self) -> Docstring:
        """A comment beside a parameter that has its own line describes it too."""
        arguments = self.definition.args
        parameters = [*arguments.posonlyargs, *arguments.args, *arguments.kwonlyargs]
        lines = [parameter.lineno for parameter in parameters]
        typed = ast.get_docstring(self.definition, clean=False) or ""
        docstring = read_docstring(typed, [parameter.arg for parameter in parameters])
        for parameter in parameters:
            is_alone = lines.count(parameter.lineno) == 1
            if comment := self._comments.pop(parameter.lineno, None) if is_alone else None:
                docstring.descriptions[parameter.arg] = comment.text.lstrip("# ")
        name = self.definition.name.replace("_", " ").strip()
        return replace(docstring, title=docstring.title or name[:1].upper() + name[1:])

    def drop_code(self, known: Container[str]) -> None:
        """Forgets the comments that are code which has been switched off."""
        alone = [n for n in self._comments if self.lines[n - 1].strip()[0] == "#"]
        runs = [[n for _, n in run] for _, run in groupby(enumerate(alone), lambda p: p[1] - p[0])]
        for numbers in (*runs, *([n] for n in self._comments if n not in alone)):
            texts = [self._comments[n].text.lstrip("#").strip() for n in numbers]
            for index in code_among(texts, known):
                del self._comments[numbers[index]]


def _comments(text: str, first_line: int = 1) -> dict[int, CodeComment]:
    comments = {}
    for token in tokenize.generate_tokens(io.StringIO(text).readline) if "#" in text else ():
        if token.type == tokenize.COMMENT and (kept := _PRAGMA.sub("", token.string).strip()):
            line, column = token.start
            comments[first_line - 1 + line] = CodeComment(kept, column)
    return comments

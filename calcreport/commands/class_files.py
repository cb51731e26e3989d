"""Each student's own files, and how those of a student who has gone are told from the user's."""

import unicodedata
from collections.abc import Collection, Iterable
from pathlib import Path

import pikepdf

from calcreport.base.errors import InputError
from calcreport.files.spreadsheets import csv_bytes
from calcreport.files.storage import file_name_for
from calcreport.files.xlsx import xlsx_bytes
from calcreport.inputs.tabular.grid import read_grids
from calcreport.inputs.text_files import read_bytes
from calcreport.teaching.offers import QUESTIONS
from calcreport.teaching.problem_set import ProblemSet
from calcreport.typeset.formats import FORMATS, PDF, stamped_digest
from calcreport.typeset.pages import pdf_bytes, set_only_bookmark

_ANSWER_SHEET_HEADER = ("student", "problem", "step", "answer", "asked")
_TITLES = {"handouts": "Problems", "keys": "Solutions", "feedback": "Feedback"}


def answer_sheets(problem_set: ProblemSet, stem: str, student: str) -> dict[str, bytes]:
    rows = [_ANSWER_SHEET_HEADER]
    for problem in problem_set.problems:
        for name, ask in problem.rubric.items():
            is_choice = problem.offers[name].options
            usual = "a choice" if is_choice else "a number, with its unit if it has one"
            rows.append((student, problem.id, name, "", ask.label or QUESTIONS.get(name, usual)))
    workbook = xlsx_bytes({"Answers": rows}, text_columns=("student", "problem", "answer"))
    return {f"{stem}.csv": csv_bytes(rows), f"{stem}.xlsx": workbook}


def student_pdf(pdf: pikepdf.Pdf, student: str) -> bytes:
    """Its title and its bookmark name the student."""
    title = f"{pdf.docinfo['/Title']}: {student}"
    pdf.docinfo["/Title"] = title
    set_only_bookmark(pdf, title)
    return pdf_bytes(pdf)


def stale_files(out: Path, folders: Iterable[str], written: Collection[str]) -> list[str]:
    """What an earlier run wrote and this one does not. A sheet that was filled in is not that."""
    current = set(map(_stem, written))
    found = (path for folder in folders for path in sorted((out / folder).glob("*.*")))
    names = {f"{path.parent.name}/{path.name}": path for path in found}
    return [name for name, path in names.items() if _stem(name) not in current and _is_ours(path)]


def not_rewritten(out: Path, written: Iterable[Path]) -> list[str]:
    """Handouts, solutions and keys in formats that this run was not asked for."""
    paths = [path.relative_to(out) for path in written if path.suffix[1:] in (PDF, *FORMATS)]
    fresh = set(paths)
    others = (path.with_suffix(f".{suffix}") for path in paths for suffix in (PDF, *FORMATS))
    left = (path for path in others if path not in fresh and (out / path).is_file())
    names = (f"{path.parent}/*{path.suffix}" if path.parent.name else path.name for path in left)
    return list(dict.fromkeys(names))


def _stem(name: str) -> str:
    """A student who is still in the class keeps the files of every format."""
    return _composed(name).rpartition(".")[0]


def _is_ours(path: Path) -> bool:
    try:
        if path.suffix == ".pdf":
            return _is_our_pdf(path)
        if path.suffix[1:] in FORMATS:
            return stamped_digest(path) is not None
        return path.suffix in (".csv", ".xlsx") and _is_blank_sheet(path)
    except (OSError, InputError, pikepdf.PdfError, pikepdf.PasswordError):
        return False


def _is_our_pdf(path: Path) -> bool:
    with pikepdf.open(path) as pdf:
        kind, _, student = str(pdf.docinfo.get("/Title", "")).partition(": ")
    # The first release's titles name no student.
    is_named = not student or _composed(file_name_for(student)) == _composed(path.stem)
    return kind == _TITLES.get(path.parent.name) and is_named


def _is_blank_sheet(path: Path) -> bool:
    rows = [row for grid in read_grids(read_bytes(path), path) for _, row in grid.rows]
    is_sheet = bool(rows) and tuple(filter(None, rows[0])) == _ANSWER_SHEET_HEADER
    return is_sheet and not any(any(row[3:4] + row[5:]) for row in rows[1:])


def _composed(name: str) -> str:
    """macOS may list a name with its accents apart from their letters."""
    return unicodedata.normalize("NFC", name)

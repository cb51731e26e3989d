"""Runs pdflatex, and reads its log: it exits 0 on pages that are not fit to sign."""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from calcreport.base.errors import TypesetError
from calcreport.typeset.latex import PACKAGES
from calcreport.typeset.source import EngineInput

_OPTIONS = ("-no-shell-escape", "-interaction=batchmode", "-halt-on-error", "-file-line-error")
_NEEDED = (*(f"{name}.sty" for name in PACKAGES), "ec-lmr10.tfm", "lmr10.pfb", "glyphtounicode.tex")
_MOST_PASSES, _SECONDS_A_PASS = 4, 1800
_TOLERATED_OVERRUN = 1.0  # points
_LABEL = re.compile(r"^\\newlabel\{([^{}]+)\}\{\{[^{}]*\}\{(\d+)\}", re.M)
_UNSETTLED = "LaTeX could not settle the sheet numbers. Try --engine typst."


def why_unusable() -> str:
    """Empty if this machine's TeX can typeset a package."""
    if not shutil.which("pdflatex"):
        return "pdflatex is not installed"
    return _what_is_missing(shutil.which("kpsewhich"))


@cache
def _what_is_missing(kpsewhich: str | None) -> str:
    if kpsewhich is None:
        return "the TeX installation has no kpsewhich"
    found = subprocess.run([kpsewhich, *_NEEDED], capture_output=True, check=False).stdout
    missing = [name for name in _NEEDED if name.encode() not in found]
    return f"the TeX installation lacks {', '.join(missing)}" if missing else ""


def version() -> str:
    finished = subprocess.run(["pdflatex", "--version"], capture_output=True, check=False)
    return finished.stdout.decode(errors="replace").partition("\n")[0].strip()


def compile_pdf(source: EngineInput) -> bytes:
    with _folder_for(source) as folder:
        if foreseen := source.foresee():
            lines = (rf"\newlabel{{{key}}}{{{{}}{{{page}}}}}" for key, page in foreseen.items())
            (folder / "package.aux").write_text("\n".join(lines), encoding="utf-8")
        # With no sheet numbers to print, the first pass need not write its pages.
        log = _run(source, folder, *(() if foreseen else ("-draftmode",)))
        # The log would ask for another pass even so, to measure columns that have fixed widths.
        if not foreseen or _labels_in(folder) != foreseen:
            log = _settled(source, folder)
        _check_pages(source, log)
        return (folder / "package.pdf").read_bytes()


def labels_of(source: EngineInput) -> dict[str, int]:
    """The page of each, from a pass that writes nothing."""
    with _folder_for(source) as folder:
        _run(source, folder, "-draftmode")
        return _labels_in(folder)


@contextmanager
def _folder_for(source: EngineInput) -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="calcreport-") as name:
        source.save(Path(name) / "package.tex")
        yield Path(name)


def _labels_in(folder: Path) -> dict[str, int]:
    written = (folder / "package.aux").read_text(encoding="utf-8", errors="replace")
    return {key: int(page) for key, page in _LABEL.findall(written)}


def _settled(source: EngineInput, folder: Path) -> str:
    """The log of the first pass that needs no other."""
    for _ in range(_MOST_PASSES):
        if "Rerun" not in (log := _run(source, folder)):
            return log
    raise TypesetError(_UNSETTLED)


def _run(source: EngineInput, folder: Path, *options: str) -> str:
    settings = {"openin_any": "p", "openout_any": "p", "max_print_line": "10000"}
    try:
        finished = subprocess.run(
            ["pdflatex", *_OPTIONS, *options, "package.tex"],
            cwd=folder,
            env=os.environ | settings,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_SECONDS_A_PASS,
            check=False,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise TypesetError(f"pdflatex did not run: {error}. Use --engine typst.") from error
    file = folder / "package.log"
    log = (file.read_bytes() if file.exists() else finished.stdout).decode(errors="replace")
    if finished.returncode == 0 and file.exists():
        return log
    if character := re.search(r"Unicode character .* \(U\+([0-9A-F]+)\)", log):
        raise source.missing_character(chr(int(character[1], 16)), "LaTeX")
    found = re.search(r"^(?:\S*package\.tex:(\d+):|\S+:\d+:|!) ?(.+)$", log, re.M)
    cause = found[2].strip(". ") if found else f"pdflatex exited with status {finished.returncode}"
    place = source.place_of(int(found[1]) if found and found[1] else None)
    raise TypesetError(f"LaTeX could not typeset {place}: {cause}. Try --engine typst.")


def _check_pages(source: EngineInput, log: str) -> None:
    for found in re.finditer(r"^Overfull \\([hv])box \(([\d.]+)pt(?:.*?lines? (\d+))?", log, re.M):
        if float(found[2]) > _TOLERATED_OVERRUN:
            pages = re.findall(r"^calcreport: sheet at line (\d+)", log[: found.start()], re.M)
            place = source.place_of(int(found[3] or (pages or [0])[-1]))
            edge = "margin" if found[1] == "h" else "foot of the page"
            raise TypesetError(
                f"LaTeX set {place} {float(found[2]):.0f} pt past the {edge}. Shorten it."
            )
    if found_missing := re.search(r"^Missing character: (.+)$", log, re.M):
        raise TypesetError(f"LaTeX dropped a character: {found_missing[1]} Try --engine typst.")
    if "undefined references" in log:
        raise TypesetError(_UNSETTLED)

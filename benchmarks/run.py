"""Measures calcreport against the stock tools in one run, and prints a Markdown table.

python -m benchmarks.run [CASE ...]     (needs pdflatex and latexmk; memory is measured on Linux)
"""

import argparse
import compileall
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

import calcreport
from benchmarks import baseline, memory, projects, watching
from calcreport.inputs.members import SteelMember
from calcreport.inputs.settings import Settings
from calcreport.steel.job import Job
from calcreport.steel.selection import select_shape

Row = tuple[str, str, str, bool]  # what, the figures, the target, and whether it is met
_BEAM_COLUMN = {
    **{"id": "C1", "select": "W", "steel": "A992", "length": "14 ft"},
    "loads": {
        case: {"P": f"{P} kip", "Mx_top": f"{M} kip-ft", "Mx_bottom": f"{-M / 2} kip-ft"}
        for case, P, M in (
            ("D", 120, 30),
            ("L", 150, 45),
            ("S", 30, 5),
            ("W", 40, 80),
            ("E", 50, 90),
        )
    },
}


def median_seconds(work: Callable[[int], object], times: int) -> float:
    seconds = []
    for number in range(times):
        start = time.perf_counter()
        work(number)
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds)


def command(*arguments: object, times: int) -> float:
    """From a cold start of Python."""

    def run(_: int) -> None:
        finished = subprocess.run(
            [sys.executable, *map(str, arguments)], capture_output=True, check=False
        )
        if finished.returncode:
            raise SystemExit(finished.stderr.decode() or finished.stdout.decode())

    return median_seconds(run, times)


def ours(name: str, project: Path, *more: object, engine: str = "typst", times: int = 5) -> float:
    options = ("--out", project / engine, "--engine", engine)
    return command("-m", "calcreport", name, project, *more, *options, times=times)


@cache
def _columns(folder: Path) -> tuple[Path, float]:
    """200 columns and their time with Typst, which several cases are measured against."""
    project = projects.columns(folder / "columns-200", 200)
    return project, ours("build", project)


def builds(folder: Path) -> Iterator[Row]:
    many, _ = _columns(folder)
    with_cases = projects.loaded_columns(folder / "cases-200", 200)
    cases = (
        ("200 columns, Typst", many, "typst", 10),
        ("200 columns, LaTeX", many, "latex", 7),
        ("200 columns with load cases, Typst", with_cases, "typst", 10),
        ("With load cases, LaTeX", with_cases, "latex", 7),
    )

    def three_rounds() -> Iterator[list[float]]:
        for _ in range(3):
            yield [ours("build", project, engine=name, times=1) for _, project, name, _ in cases]

    # A machine's speed drifts, so the cases take turns, before the baseline and after it.
    rounds = [*three_rounds()]
    stock = command(baseline.__file__, 200, many, times=1)
    rounds += three_rounds()
    for (what, *_, wanted), times in zip(cases, zip(*rounds, strict=True), strict=True):
        seconds = statistics.median(times)
        gain = stock / seconds
        figures = f"{seconds:.1f} s against {stock:.1f} s: {gain:.1f} times faster"
        yield what, figures, f"{wanted} times", gain >= wanted
    size = max((many / each / "package.pdf").stat().st_size for each in ("typst", "latex")) / 1e6
    yield "The package's size", f"{size:.1f} MB", "under 10 MB", size < 10


def cold(folder: Path) -> Iterator[Row]:
    one = projects.columns(folder / "columns-1", 1)
    pairs = [
        (command(baseline.__file__, 1, one, times=1), ours("build", one, times=1)) for _ in range(9)
    ]
    stock, first = map(statistics.median, zip(*pairs, strict=True))
    figures = f"{first:.2f} s against {stock:.2f} s"
    yield "One column from a cold start, Typst", figures, "no slower", first <= stock


def watch(folder: Path) -> Iterator[Row]:
    _, full = _columns(folder)
    project = projects.columns(folder / "watched", 200)
    shown, written = watching.seconds_after_a_save(project, project / "watched")
    for where, seconds, share in (("preview", shown, 20), ("PDF", written, 4)):
        figures = f"{seconds:.2f} s against {full:.1f} s: 1/{full / seconds:.1f}"
        what = f"One change in 200 under `watch`, in the {where}"
        yield what, figures, f"1/{share}", share * seconds <= full
    ours("build", project, times=1)
    built = [path for path in (project / "typst").rglob("*") if path.is_file()]
    same = sum(
        path.read_bytes()
        == (project / "watched" / path.relative_to(project / "typst")).read_bytes()
        for path in built
    )
    yield (
        "Its files that equal a full build's",
        f"{same} of {len(built)}",
        "all",
        same == len(built),
    )


def large(folder: Path) -> Iterator[Row]:
    _, small = _columns(folder)
    project = projects.columns(folder / "columns-2000", 2000)
    with memory.sampled() as samples:
        seconds = ours("build", project, times=1)
    yield _scaling("2,000 columns against 200", seconds, small, 10)
    if peak := max(samples, default=0) / 1e9:
        yield "Its peak memory, workers included", f"{peak:.2f} GB", "under 2 GB", peak < 2


def calls(_: Path) -> Iterator[Row]:
    stock = median_seconds(baseline.working, 9)
    column = calcreport.calc(baseline.column)

    def printed(number: int) -> list[str]:
        working = column(120.0 + number, 120.0 + number, 6.22, 3.73, 32.0, 29000.0, 50.0, 400.0)
        return [step.latex for step in working.steps]

    own = median_seconds(printed, 200)
    figures = f"{own * 1e3:.2f} ms against {stock * 1e3:.0f} ms: {stock / own:.0f} times faster"
    yield "Printing the 13-equation calc", figures, "100 times", stock / own >= 100
    member, settings = SteelMember.model_validate(_BEAM_COLUMN), Settings(name="Benchmark")
    search = median_seconds(lambda _: select_shape([Job(member, settings)]), 9)
    count = len(Job(member, settings).demands(0))
    figures = f"{search * 1e3:.0f} ms against {stock * 1e3:.0f} ms"
    yield (
        f"The lightest W under {count} combinations",
        figures,
        "less than one stock call",
        search < stock,
    )


def beams(_: Path) -> Iterator[Row]:
    loads = {
        case: {"w": f"{w} kip/ft"} for case, w in (("D", 1), ("L", 1.2), ("S", 0.4), ("W", -0.3))
    }
    keys = {"id": "B1", "select": "W", "steel": "A992", "loads": loads, "self_weight": True}
    keys |= {"Lb": "0 ft", "Lb_negative": "25 ft", "deflection": {"live": 360, "total": 240}}

    def search(spans: int) -> float:
        supports = [{"at": f"{25 * n} ft"} for n in range(spans + 1)]
        member = SteelMember.model_validate(
            keys | {"length": f"{25 * spans} ft", "supports": supports}
        )
        return median_seconds(lambda _: select_shape([Job(member, Settings(name="Benchmark"))]), 5)

    one, five, ten = map(search, (1, 5, 10))
    figures = f"{five * 1e3:.0f} ms against {one * 1e3:.0f} ms: {five / one:.1f} times"
    yield "The lightest W for five spans against one", figures, "at most 10 times", five <= 10 * one
    figures = f"{ten * 1e3:.0f} ms against {five * 1e3:.0f} ms: {ten / five:.1f} times"
    yield "For ten spans against five", figures, "at most 4 times", ten <= 4 * five


def tables(folder: Path) -> Iterator[Row]:
    few, many = (projects.forces(folder / f"forces-{rows}", rows) for rows in (10_000, 100_000))
    small, large = (
        command("-m", "calcreport", "check", project, times=1) for project in (few, many)
    )
    yield _scaling("Checking 100,000 force rows against 10,000", large, small)
    whole = ours("build", many, times=1)
    plain = ours("build", projects.loaded_columns(folder / "plain", 100, moments=True), times=1)
    times = whole / (large + plain)
    figures = f"{whole:.1f} s against {large:.1f} s + {plain:.1f} s: {times:.2f} times"
    what = "Building them, against checking them and building 100 plain beam-columns"
    yield what, figures, "at most 1.5 times", times <= 1.5


def grading(folder: Path) -> Iterator[Row]:
    classes = (projects.course(folder / f"class-{count}", count) for count in (30, 300))
    small, large = (ours("grade", each, each / "answers.csv", times=1) for each in classes)
    yield _scaling("Feedback for 300 students against 30", large, small)


def _scaling(what: str, large: float, small: float, most: int = 12) -> Row:
    figures = f"{large:.1f} s against {small:.1f} s: {large / small:.1f} times"
    return what, figures, f"at most {most} times", large <= most * small


CASES = {
    each.__name__: each for each in (calls, beams, builds, cold, watch, large, tables, grading)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"any of {', '.join(CASES)}")
    chosen = parser.parse_args().cases or list(CASES)
    if unknown := [case for case in chosen if case not in CASES]:
        parser.error(f"there is no case {unknown[0]}. The cases are {', '.join(CASES)}.")
    compileall.compile_dir(Path(calcreport.__file__).parent, quiet=1)  # as pip does
    print(f"{platform.system()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Case | Measured | Target | Met |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        for case in chosen:
            for what, figures, target, is_met in CASES[case](Path(name)):
                print(
                    f"| {what} | {figures} | {target} | {'yes' if is_met else 'no'} |", flush=True
                )


if __name__ == "__main__":
    main()

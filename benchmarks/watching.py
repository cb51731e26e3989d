"""Times `watch` from the saving of a file."""

import gc
import statistics
import threading
import time
from pathlib import Path

import calcreport
from calcreport.commands.build import Build
from calcreport.commands.preview import Preview
from calcreport.document.blocks import Document

_SAVES = 5


def seconds_after_a_save(project: Path, out: Path) -> tuple[float, float]:
    """Until the preview has the changed member, and until every file is written. Medians."""
    file, saved, shown, written = project / "project.toml", [0.0], [], []

    class Timed(Preview):
        def show(self, document: Document) -> None:
            super().show(document)
            shown.append(time.perf_counter() - saved[-1])

    def save(number: int) -> None:
        before, key, after = file.read_text(encoding="utf-8").partition(f'id = "C{number}"\n')
        text = before + key + after.replace(' kip"', '5 kip"', 1)
        saved.append(time.perf_counter())
        file.write_text(text, encoding="utf-8")

    usual = gc.get_threshold()
    gc.set_threshold(1_000_000)  # as the command line does
    builds = calcreport.watch(project, out, "typst", preview=Timed())
    next(builds)
    for number in range(_SAVES):
        threading.Timer(0.7, save, [30 * number]).start()
        if not isinstance(built := next(builds), Build):
            raise built
        written.append(time.perf_counter() - saved[-1])
    gc.set_threshold(*usual)
    return statistics.median(shown[1:]), statistics.median(written)

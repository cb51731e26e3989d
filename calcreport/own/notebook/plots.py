"""The Matplotlib figures that a notebook shows, found as Jupyter's inline backend finds them."""

import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from calcreport.working.record.entries import Caution, Entry, Figure, png_of
from calcreport.working.running import runs


class Plots:
    """A figure is shown, and closed, by `pyplot.show` or by the end of its cell."""

    def __init__(self) -> None:
        pyplot = sys.modules.get("matplotlib.pyplot")
        self._not_ours = set(pyplot.get_fignums()) if pyplot else set()
        self.dropped_units: set[str] = set()  # which the plot's own labels may not be in
        self._shown: list[Any] = []
        self._pyplots_show: Any = None

    @contextmanager
    def without_windows(self) -> Iterator[None]:
        """A plot that is shown must not wait for someone to close it."""
        backend = os.environ.get("MPLBACKEND")
        os.environ["MPLBACKEND"] = "Agg"
        try:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", ".*non-interactive|.*invalid escape")
                yield
        finally:
            del os.environ["MPLBACKEND"]
            os.environ.update({"MPLBACKEND": backend} if backend else {})
            self._show()
            if self._pyplots_show:
                vars(sys.modules["matplotlib.pyplot"])["show"] = self._pyplots_show

    def listen(self) -> None:
        """Before each statement, since any may be the first after pyplot's import."""
        if not self._pyplots_show and (pyplot := sys.modules.get("matplotlib.pyplot")):
            self._pyplots_show = pyplot.show
            vars(pyplot)["show"] = lambda *_, **__: self._show()

    def take(self, last_value: object) -> list[Any]:
        """The figures of the cell that has just run. One that ends in `fig` shows that again."""
        self._show()
        is_figure = type(last_value).__module__ == "matplotlib.figure"
        if is_figure and last_value not in self._shown:
            self._shown.append(last_value)
        figures, self._shown = self._shown, []
        return [figure for figure in figures if getattr(figure, "axes", None)]

    def drawn(self, figure: Any, where: str) -> Entry:
        """No result rests on a plot, so one that cannot be drawn does not stop the calc."""
        units = ", ".join(sorted(self.dropped_units))
        caption = f"Quantities were taken as plain numbers of {units}." if units else ""
        try:
            with runs.apart(runs.HOST.get()):
                return Figure(png_of(figure), caption)
        except Exception as error:
            problem = str(error).strip().splitlines()[-1:] or [type(error).__name__]
            return Caution(f"{where}: a plot is left out. Matplotlib says: {problem[0]}")

    def _show(self) -> None:
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            for number in sorted(set(pyplot.get_fignums()) - self._not_ours):
                self._shown.append(pyplot.figure(number))
                pyplot.close(number)

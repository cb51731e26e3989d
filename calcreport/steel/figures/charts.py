"""The column curve and the interaction diagram."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from calcreport.steel.aisc360 import chapter_e, chapter_h
from calcreport.steel.design import E_KSI
from calcreport.steel.figures.canvas import Canvas, Plot
from calcreport.working.measures.numbers import Computed, format_number
from calcreport.working.measures.quantities import Measure, unit_key
from calcreport.working.measures.systems import System
from calcreport.working.measures.unit_labels import unit_text
from calcreport.working.record.drawing import Drawing, Point

_SAMPLES = 24


def column_curve(slenderness: float, F_y: float, system: System, stress: str = "F_n") -> Drawing:
    ksi = system.shown(Measure(1, unit_key("ksi")))
    F_n = chapter_e.flexural_buckling_stress.plain(slenderness, E_KSI, F_y) if slenderness else F_y
    y_title = f"`{stress}` ({unit_text(ksi.unit)})"
    plot = Plot.blank((136, 108), max(200, slenderness), F_y * ksi.magnitude, "`L_c/r`", y_title)
    plot.line(*(plot.at(x, y * ksi.magnitude) for x, y in _curve(F_y, plot.most_x)), width=0.9)
    x, y = plot.at(slenderness, F_n * ksi.magnitude)
    plot.line(
        plot.at(slenderness, 0), (x, y), plot.at(0, F_n * ksi.magnitude), width=0.3, dashed=True
    )
    plot.dot((x, y))
    left = min(x + 3, plot.width - 44)
    plot.label((left, y + 7 + 0.5 * (x + 3 - left)), "this member", side="left")
    plot.say("The column curve: buckling stress falls as slenderness rises")
    stress_here = f"{format_number(Computed(F_n * ksi.magnitude))} {unit_text(ksi.unit)}"
    plot.say(f"This member is at {format_number(Computed(slenderness))} and {stress_here}")
    return plot.finished()


@lru_cache(maxsize=32)
def _curve(F_y: float, most: float) -> tuple[Point, ...]:
    places = (most * n / _SAMPLES for n in range(1, _SAMPLES + 1))
    stress = chapter_e.flexural_buckling_stress.plain
    return ((0, F_y), *((x, stress(x, E_KSI, F_y)) for x in places))


def interaction_diagram(terms: Sequence[Mapping[str, float]], worst: Mapping[str, float]) -> Canvas:
    """The point that controls is filled."""
    points = {(round(each["major"] + each["minor"], 2), round(each["axial"], 2)) for each in terms}
    most_x, most_y = (max(1, *values) for values in zip(*points, strict=True))
    plot = Plot.blank((132, 90), most_x, most_y, "`M_rx/M_cx + M_ry/M_cy`", "`P_r/P_c`")
    limit = ((chapter_h.moment_that_remains.plain(axial, 1), axial) for axial in (1, 0.2, 0))
    plot.line(*(plot.at(*point) for point in limit), width=0.9)
    for point in sorted(points):
        plot.dot(plot.at(*point), fill=1, radius=1.8)
    plot.dot(plot.at(worst["major"] + worst["minor"], worst["axial"]), radius=2.6)
    axial, flexure = worst["axial"], worst["major"] + worst["minor"]
    plot.say("Interaction diagram, with the limit of Eq. H1-1")
    plot.say(f"What controls has axial ratio {axial:.3f} and flexural ratio {flexure:.3f}")
    return plot

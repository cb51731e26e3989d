"""The design loads sheet: the code, the site's data, each area load once, and the load path."""

from collections.abc import Mapping

from calcreport.base.suggestions import listed
from calcreport.document.blocks import Block, Heading, Paragraph, Sheet, Table, Text, Title
from calcreport.document.load_path import load_path_blocks
from calcreport.inputs.area_loads import AreaLoad
from calcreport.inputs.loads import CASES, REVERSIBLE, family_of
from calcreport.inputs.project import Project
from calcreport.inputs.quantities import parse_quantity
from calcreport.inputs.settings import Settings
from calcreport.working.measures.quantities import (
    Measure,
    Value,
    dimension_of,
    measure_of,
    scale_of,
    unit_key,
)
from calcreport.working.measures.systems import SI, SYSTEMS, System
from calcreport.working.measures.unit_labels import measure_text
from calcreport.working.record.prose import Strong, given, prose, resolved

_KEY = "design-loads"
_TITLE = "Design loads"
_CASE_NAMES = dict(
    zip(CASES, ("Dead", "Live", "Roof live", "Snow", "Rain", "Wind", "Seismic"), strict=True)
)
# Only these are converted: zone 4A is not a current, nor 34.1 N a force.
_STRUCTURAL = ("ft", "ft**2", "kip", "kip/ft", "kip*ft", "psf", "pcf")
_NOT_STRUCTURAL = ("newton", "degree")
# US and SI units of wind speed, and of rainfall.
_WIND, _RAIN = ("mph", "m/s"), ("in/h", "mm/h")


def design_loads_sheets(project: Project, keys: Mapping[str, str]) -> list[Sheet]:
    """There is none for a project that gives nothing for it."""
    settings = project.settings
    system = SYSTEMS[settings.units or "US"]
    blocks = _basis(settings, system)
    for name, load in project.area_loads.items():
        users = [
            placed.member.id
            for placed in project.members
            if any(area.load == name for area in getattr(placed.member, "area", ()))
        ]
        blocks += _area_load(name, load, users, system)
    blocks += load_path_blocks(project.members, keys)
    return [Sheet(_KEY, _TITLE, (Title(_TITLE), *blocks))] if blocks else []


def _basis(settings: Settings, system: System) -> list[Block]:
    stated = {"Building code": settings.building_code, "Risk category": settings.risk_category}
    rows: list[tuple[Text, Text]] = [((name,), (text,)) for name, text in stated.items() if text]
    if settings.S_DS is not None:
        name = resolved(prose("Short-period design acceleration, `S_DS`"), system)
        rows.append((name, resolved((given(settings.S_DS),), system)))
    rows += [((name,), (_site_value(text, system),)) for name, text in settings.site.items()]
    if not rows:
        return []
    blocks: list[Block] = [Heading("Code and site"), Table((("Item",), ("Value",)), tuple(rows))]
    if settings.S_DS:
        text = prose(
            "Where a member's load cases are combined, the seismic combinations include the "
            "vertical effect `E_v` = 0.2 `S_DS` `D`. It is not added to forces that are given "
            "combined."
        )
        blocks.append(Paragraph(resolved(text, system), "ASCE 7 Sec. 12.4.2.2"))
    return blocks


def _site_value(text: str, system: System) -> str:
    """As it was typed, unless it is a quantity in the other system's units."""
    try:
        measure = measure_of(parse_quantity(text))
    except ValueError:
        return text
    if measure is None or any(name in _NOT_STRUCTURAL for name, _ in measure.unit):
        return text
    dimension = dimension_of(measure.unit)
    if dimension == dimension_of(unit_key("m/s")):
        is_rain = scale_of(measure.unit) < 1e-3 * scale_of(unit_key("m/s"))
        in_us, in_si = _RAIN if is_rain else _WIND
        label = in_si if system is SI else in_us
        shown = measure.to(unit_key(label))
        converted = f"{measure_text(Measure(shown.magnitude, ()))} {label}"
    elif dimension in (dimension_of(unit_key(unit)) for unit in _STRUCTURAL):
        shown = system.shown(measure)
        converted = measure_text(shown).replace("^2", "²").replace("^3", "³")
    else:
        return text
    return text if shown.unit == measure.unit else converted


def _area_load(name: str, load: AreaLoad, users: list[str], system: System) -> list[Block]:
    def pressure(value: Value) -> Text:
        shown = given(value).measure.to(unit_key("kPa" if system is SI else "psf"))
        text = measure_text(shown, given=True)
        return (text.replace("-", "−", 1) if shown.magnitude < 0 else text,)

    rows: list[tuple[Text, ...]] = []
    for case, layers in load.cases:
        title: Text = (f"{_CASE_NAMES[family_of(case)]}, {case}",)
        for layer, value in layers if layers[1:] else ():
            rows.append((title, (layer,), pressure(value), ()))
            title = ()
        lead = "Total" if layers[1:] else layers[0][0]
        rows.append((title, (lead,), (), (Strong(str(*pressure(load.totals[case]))),)))
    header: tuple[Text, ...] = (("Case",), ("Made up of",), ("Part",), ("Load",))
    kept = [n for n in range(len(header)) if any(any(row[n]) for row in rows)]
    table = Table(
        tuple(header[n] for n in kept),
        tuple(tuple(row[n] for n in kept) for row in rows),
        "".join("llrr"[n] for n in kept),
    )
    remarks = [f"{case} acts in both directions." for case in REVERSIBLE if case in load.totals]
    if not load.reducible:
        remarks.append("The live load may not be reduced.")
    if users:
        remarks.append(f"It bears on {listed(users, 30)}.")
    return [
        Heading(f"Area load: {name}"),
        *([Paragraph((load.description,))] if load.description else []),
        table,
        *([Paragraph((" ".join(remarks),))] if remarks else []),
    ]

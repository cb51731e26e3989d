"""A problem's givens in an engineer's words and symbols.

They come from its keys alone, so that nothing of the solution can reach a handout.
"""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from calcreport.inputs.project import Placed
from calcreport.inputs.project_file import flattened
from calcreport.working.notation.symbols import is_notation
from calcreport.working.record.prose import Prose, prose

_HIDDEN = (
    "id",
    "description",
    "calc",
    "cross_checks",
    "anchorage",
    "shear_transfer",
    "group",
    "division",
    "working",
    "find",
    "label",
    "story",
)
_SYMBOLS = {
    **{"length": "L", "Lb": "L_b", "Cb": "C_b", "Fy": "F_y", "Fu": "F_u", "Lv": "L_v"},
    **{"bf": "b_f", "tf": "t_f", "tw": "t_w", "bf_bottom": "b_f_bottom", "tf_bottom": "t_f_bottom"},
    **{"Ix": "I_x", "Iy": "I_y", "wy": "w_y", "Plt": "P_lt", "Pe_story": "P_e_story"},
    **{"drift": "Delta_H", "P_story": "P_story", "P_mf": "P_mf", "x_bar": "x_bar"},
    **{"overstrength": "Omega_0", "K_LL": "K_LL"},
    **{"fc": "f_prime_c", "A2": "A_2", "FEXX": "F_EXX", "Mx": "M_x", "My": "M_y"},
    **{"Ru": "R_u", "Ra": "R_a", "lev": "l_ev", "leh": "l_eh"},
}
# By the last part of the key, without its axis.
_PHRASES = {
    "shape": "{value}",
    "name": "{value}",
    "select": "select from {value}",
    "steel": "{value} steel",
    "method": "by {value}",
    "ends": "ends {value} about {axis}",
    "braces": "braced about {axis} at {value}",
    "Lb_negative": "`L_b` = {value} under negative moment",
    "percent_dead": "the service load is {value}% dead",
    "combinations": "load combinations: {value}",
    "stability": "stability by the {value} method",
    "checks": "check {value}",
    "connector_spacing": "connectors at {value}",
    "connectors": "{value} connectors",
    "connected_leg": "connected leg: {value}",
    "truss": "in a {value} truss",
    "stem": "stem in {value}",
    "vertical_leg": "{value} leg vertical",
    "toe": "toe in {value} under a positive moment about {axis}",
    "relief": "{value} relief by an opposing moment",
    "outside": "{value} outside the connected leg",
    "from_heel": "{value} from the heel",
    "interaction": "interaction by Section {value}",
    "stiffener_spacing": "stiffeners at {value}",
    "end_panel": "end panels of {value}",
    "brace_offset": "braces about {axis} offset from the shear center: {value}",
    "target_ratio": "ratio at most {value}",
    "max_depth": "depth at most {value}",
    "live": "{value} under live load",
    "total": "{value} under total load",
    "wind": "{value} under wind",
    "wind_factor": "with the wind load times {value}",
    "camber": "camber {value}",
    "load_offset": "loads {value} beside the shear center",
    "braces_top": "top flange braced at {value}",
    "braces_bottom": "bottom flange braced at {value}",
    "floors": "floors supported: {value}",
    "bearing": "bearing over {value}",
    "type": "{value}",
    "width": "over a width of {value}",
    "width_end": "changing to {value}",
    "w_end": "changing to {value}",
    "area": "tributary area {value}",
    "from": "from {value}",
    "to": "up to {value}",
    "top": "top {value}",
    "bottom": "bottom {value}",
    "support": "{value}",
    "count": "{value} alike",
    "factor": "{value} times `I/L`",
    "turn": "turned {value}°",
    "held": "held at {value}",
    "case": "Case {value} of Table D3.1",
    "holes": "holes in the section: {value}",
    "hole_thickness": "holes through {value}",
    "gusset": "gusset {value} thick",
    "gusset_side": "gusset parallel to the {value} side",
    "at": "at {value}",
    "column": "{value} column",
    "beam": "{value} beam",
    "column_steel": "column of {value} steel",
    "beam_steel": "beam of {value} steel",
    "angle": "two {value} angles",
    "rows": "{value} rows of bolts",
    "bolt_diameter": "{value} bolts",
    "threads": "thread condition {value}",
    "hole_type": "holes: {value}",
    "slip_class": "slip-critical, Class {value}",
    "first_bolt": "first bolt {value} below the top",
}
_PLATE = {"width": "{} wide", "thickness": "{} thick", "to_end": "inside face {} from the end"}
# Keys that read otherwise within these tables.
_PHRASES_WITHIN = {
    **dict.fromkeys(("stiffeners", "end_stiffener"), _PLATE),
    "bar": {size: size + " {}" for size in ("diameter", "depth", "width")},
    "cope": {"length": "{} long", "depth": "{} deep", "bottom_depth": "{} deep at the bottom"},
    "into": {"face": "at its {}", "beams": "beams that share it: {}"},
    "flange_holes": {"count": "{}", "diameter": "of diameter {}"},
}
# What is said if it is true, and if it is false.
_SWITCHES = {
    "amplify": ("include second-order effects", "ignore second-order effects"),
    "self_weight": ("include self-weight", "ignore self-weight"),
    "braces_stop_twist": ("the braces stop twist", "the braces do not stop twist"),
    "pattern_live": ("pattern the live and snow loads", "do not pattern the live and snow loads"),
    "axial": ("as an axial load", ""),
    "reducible": ("", "its live load may not be reduced"),
    "flange_restrained": ("the loaded flange is restrained", "the loaded flange is not restrained"),
    "tension_only": ("it takes tension only", ""),
    "tension_field": ("use tension field action", "do not use tension field action"),
    "pair": ("in pairs", "on one side"),
    "restrained_at_peak": ("restrained where the moment is largest", ""),
    "threaded": ("threaded", "not threaded"),
    "closed": ("the section is closed", "the section is open"),
    "sway": ("free to sway", "braced against sway"),
    "stiffness_reduction": ("with the stiffness reduction", "with no stiffness reduction"),
    "column_alone": ("this column alone", ""),
}
_GROUPS = {
    **{"frame": "frame about {axis}", "story": "story, for sway about {axis}"},
    **{"plates": "welded plates", "deflection": "deflection limit", "parts": "part"},
    "bar": "solid bar",
    **{"flange_holes": "holes across each flange", "end_stiffener": "pair of end stiffeners"},
    **{"into": "supported by"},
    **{"supports": "support", "live_reduction": "reduce the live load"},
    **{"beams": "beam", "columns": "column", "staggers": "stagger", "combinations": "combinations"},
}
_CHECKS = {
    **{"flexure_x": "flexure about `x`", "flexure_y": "flexure about `y`"},
    **{"shear_minor": "minor-axis shear"},
}
# Each list of a load case: what an item is called, its size's key, and its symbol in the solution.
_LISTED_LOADS = {
    "points": ("point load", "P", "Q"),
    "lines": ("line load", "w", "w"),
    "moments": ("clockwise moment", "M", "M"),
}
_IN_ORDER = ("type", "width", "width_end", "w_end", "area", "from", "to", "at", "axial", "bearing")
_LONGEST_UNBROKEN = 45


def givens_of(
    placed: Placed[Any], S_DS: float | None = None, area_loads: Mapping[str, Any] | None = None
) -> Prose:
    """`area_loads` is the project's tables, as they were typed."""
    typed = {key: value for key, value in placed.typed.items() if key not in _HIDDEN}
    inputs = {key: typed.pop(key) for key in list(typed) if key.startswith("inputs.")}
    if hasattr(placed.member, "calc"):  # these are of the solution
        typed = {k: v for k, v in typed.items() if not k.startswith(("checks.", "reactions."))}
    parts = list(_of_table(typed))
    named = {use.load for use in getattr(placed.member, "area", ())}
    for name, table in (area_loads or {}).items():
        if " ".join(name.split()) in named:
            parts.append(f"“{name}” is {', '.join(_pressures(table))}")
    if S_DS and (named or any(key.startswith("loads.") for key in typed)):
        parts.append(f"`S_DS` = {S_DS:g}")
    parts += [_input(key.removeprefix("inputs."), value) for key, value in inputs.items()]
    # A line breaks between givens, and not within a short one.
    unbroken = (p.replace(" ", "\u00a0") if len(p) < _LONGEST_UNBROKEN else p for p in parts)
    return prose(";\u2003".join(unbroken))


def names_given(placed: Placed[Any]) -> set[str]:
    """What `givens_of` states by its name in the working. A part's Fy is not the member's."""
    inputs = {key.split(".")[1] for key in placed.typed if key.startswith("inputs.")}
    return inputs | set(filter(None, map(_name_in_working, placed.typed)))


def _of_table(typed: Mapping[str, str], is_inner: bool = False) -> Iterator[str]:
    for head, inner in _by_head(typed).items():
        name, axis = re.fullmatch(r"(.+?)(?:_([xy]))?", head).groups()  # type: ignore[union-attr]
        if "" in inner:
            if said := _single(name, axis, inner[""]):
                yield said
        elif head == "loads":
            for case, loads in _by_head(inner).items():
                yield from _loads(case, loads)
        elif head in ("supports", "area"):
            for number, item in _by_head(inner).items():
                if head == "area":
                    yield f"area load “{item['load']}” {_placed(item)}"
                else:
                    yield f"support {number}: {_placed({'type': 'pinned'} | item)}"
        elif phrases := _PHRASES_WITHIN.get(head):
            words = (
                phrases[key].format(value) if key in phrases else _single(key, None, value)
                for key, value in inner.items()
            )
            yield f"{_GROUPS.get(head, _words(head))}: {', '.join(filter(None, words))}"
        elif head in _SYMBOLS:  # a story's load, by case
            yield from (f"`{_SYMBOLS[head]}` ({case}) = {value}" for case, value in inner.items())
        else:
            title = _GROUPS.get(name, _words(name)).format(axis=f"`{axis}`")
            is_list = all(key.partition(".")[0].isdecimal() for key in inner)
            for number, table in _by_head(inner).items() if is_list else [("", inner)]:
                listed = ", ".join(_of_table(table, is_inner=True))
                lead = f"{title} {number}".strip()
                yield f"{lead} ({listed})" if is_inner else f"{lead}: {listed}"


def _by_head(typed: Mapping[str, str]) -> dict[str, dict[str, str]]:
    tables: dict[str, dict[str, str]] = {}
    for key, value in typed.items():
        head, _, rest = key.partition(".")
        tables.setdefault(head, {})[rest] = value
    return tables


def _single(name: str, axis: str | None, value: str) -> str:
    if name in _SWITCHES:
        return _SWITCHES[name][value.casefold() in ("false", "no", "off", "0", "f", "n")]
    if name.startswith("braces") and (value.isdecimal() or not value):
        counts = {0: "its ends only", 1: "mid-length", 2: "the third points"}
        value = counts.get(int(value or 0), f"{value} equally spaced points")
        value = value if name == "braces" else f"{value}, in each span"
    elif name in ("live", "total", "wind"):
        n = re.fullmatch(r"(?i)(?:(?:L|span) ?/ ?)?([\d.]+)", value.strip())
        value = f"`L/{n[1]}`" if n else value
    elif name in ("top", "bottom") and value[:1].isdecimal():
        value = f"`G` = {value}"
    elif name == "method" and value.casefold() == "both":
        value = "LRFD and ASD"
    elif name == "type":
        value = _words(value)
    elif name == "checks":
        value = ", ".join(_CHECKS.get(check, check) for check in value.casefold().split(", "))
    if name in _PHRASES:
        return _PHRASES[name].format(value=value, axis=f"`{axis}`") if value else ""
    return f"{_symbol(name)} = {_in_words(value)}" if value else ""


def _loads(case: str, typed: Mapping[str, str]) -> Iterator[str]:
    for key, inner in _by_head(typed).items():
        if "" in inner:
            if value := inner[""]:
                yield f"{_symbol(key)} ({case}) = {value}"
            continue
        title, size, symbol = _LISTED_LOADS[key.removesuffix("_y")]
        symbol += "_y" if key.endswith("_y") else ""
        for item in _by_head(inner).values():
            yield f"{title} `{symbol}` ({case}) = {item[size]} {_placed(item)}".strip()


def _placed(item: Mapping[str, str]) -> str:
    said = (_single(key, None, item[key]) for key in _IN_ORDER if key in item)
    return " ".join(filter(None, said)).replace(" bearing", ", bearing")


def _pressures(table: dict[str, Any]) -> Iterator[str]:
    """A build-up is not added, since that is a step."""
    for key, typed in flattened(table).items():
        case, _, layer = key.partition(".")
        if case not in ("description", "reducible"):
            yield f"{typed} ({case}, {layer})" if layer else f"{typed} ({case})"
        elif said := typed if case == "description" else _single(case, None, typed):
            yield said


def _symbol(key: str) -> str:
    return f"`{name}`" if (name := _name_in_working(key)) else _words(key)


def _name_in_working(key: str) -> str:
    """Empty for a key that is said in words."""
    if key in _SYMBOLS or len(key) == 1:
        return _SYMBOLS.get(key, key)
    if re.fullmatch(r"(?:Lc|K1?|Cm)[xyz]|[PMVT][ua][xy]?|M(?:lt)?[xy]_(?:top|bottom)", key):
        return f"{key[0]}_{key[1:]}"
    return ""


def _input(key: str, value: str) -> str:
    """An input of the user's own calc is named as its working names it."""
    head, *rest = key.removesuffix(".text").split(".")
    name = f"`{head}`" if is_notation(head) else _words(head)
    return f"{' '.join((name, *map(_words, rest)))} = {_in_words(value)}"


def _in_words(value: str) -> str:
    return {"True": "yes", "False": "no"}.get(value, value)


def _words(key: str) -> str:
    return key.replace("_", " ")

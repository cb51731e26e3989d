"""Members with every kind of section, support and load, drawn from a seed."""

import random

from calcreport.steel.shapes import SOLIDS, ShapeKind, all_shapes

_KINDS = [kind for kind in ShapeKind if kind not in SOLIDS]
_BY_KIND = {kind: [s for s in all_shapes() if s.kind is kind] for kind in _KINDS}


def random_member(seed):
    draw = random.Random(seed)
    length = draw.choice([4, 9.5, 14, 22, 33])
    keys = {"length": f"{length} ft", "Fy": f"{draw.choice([36, 50, 65])} ksi", "Fu": "80 ksi"}
    keys |= {"method": draw.choice(["LRFD", "ASD", "both"])}
    kind, area = draw.choice([*_KINDS, ShapeKind.I_SHAPE, ShapeKind.I_SHAPE]), 12
    if kind is ShapeKind.WELDED_I:
        plates = {"bf": f"{draw.choice([8, 14])} in", "tf": f"{draw.choice([0.25, 0.75])} in"}
        keys["plates"] = plates | {"h": "15 in", "tw": "0.3125 in"}
        keys["plates"] |= {"bf_bottom": "6 in"} if draw.random() < 0.2 else {}
    elif kind is ShapeKind.BUILT_UP:
        cover = {"width": "14 in", "height": "0.375 in", "held": "both edges"}
        keys["parts"] = [
            {"shape": "C12x30", "x": "5 in"},
            {"shape": "C12x30", "x": "-5 in", "turn": 180},
            *(cover | {"y": f"{side * 6.1875} in"} for side in (1, -1)),
        ]
    else:
        shape = draw.choice(_BY_KIND[kind])
        keys["shape"], area = shape.name, shape.properties["A_g"]
    if kind is ShapeKind.ANGLE:
        keys |= {"connected_leg": draw.choice(["long", "short", "both"])}
        keys |= {"truss": draw.choice(["planar", "space"])}
    if kind is ShapeKind.DOUBLE_ANGLE:
        keys |= {"connectors": draw.choice(["welded", "snug-tight"]), "connector_spacing": "24 in"}
    supports = draw.choice(_supports(draw, length))
    is_by_e5 = keys.get("connected_leg", "both") != "both"
    keys |= {} if is_by_e5 and supports.keys() & {"Kx", "frame_x"} else supports
    return keys | _loads(draw, keys, area, bends=kind not in (ShapeKind.ANGLE, ShapeKind.BUILT_UP))


def _supports(draw, length):
    frame = {"sway": draw.random() < 0.5, "top": draw.choice([0, 0.7, 4]), "bottom": "pinned"}
    return [
        {},
        {"Kx": 1.6, "Ky": 0.8},
        {"Lcy": f"{length / 2} ft", "Lb": f"{length / 2} ft"},
        {"Lcy": "0 ft", "Lcz": "0 ft", "Lb": "0 ft"},
        {"braces_y": 2, "braces_stop_twist": draw.random() < 0.5},
        {"ends_x": "fixed-pinned", "ends_y": "fixed-fixed"},
        {"frame_x": frame | {"stiffness_reduction": draw.random() < 0.5}},
        {"stability": "direct analysis"},
    ]


def _loads(draw, keys, area, bends):
    def force(unit, scale, low=-1.0):
        return f"{draw.uniform(low, 1) * scale * area:.4g} {unit}"

    def case():
        choices = {"P": force("kip", 9, -0.4)}
        if bends:
            choices |= {f"Mx_{end}": force("kip-ft", 2) for end in ("top", "bottom")}
            choices |= {
                "w": force("kip/ft", 0.04),
                "points": [{"P": force("kip", 0.3), "at": "3 ft"}],
            }
            if "shape" not in keys or keys["shape"][:2] not in ("WT", "MT", "ST", "2L"):
                choices |= {"My_top": force("kip-ft", 0.5), "wy": force("kip/ft", 0.01)}
        chosen = {key: value for key, value in choices.items() if draw.random() < 0.5}
        at_fixed_ends = dict.fromkeys(("Mx_bottom", "My_bottom", "My_top"), "0 kip-ft")
        return at_fixed_ends | chosen if "ends_x" in keys else chosen

    style = draw.choice(["typed", "cases", "cases", "sway"])
    if style == "typed":
        names = ("Pa", "Max", "Va") if keys["method"] == "ASD" else ("Pu", "Mux", "Vu")
        values = (force("kip", 20, -0.5), force("kip-ft", 4), force("kip", 2))
        return dict(list(zip(names, values, strict=True))[: 3 if bends else 1])
    loads = {name: case() for name in draw.sample(["D", "L", "S", "W", "E"], draw.randint(1, 3))}
    if style == "cases" or not bends:
        is_deflected = "w" in loads.get("L", {})
        return {"loads": loads} | (
            {"deflection": {"live": 360, "total": 240}} if is_deflected else {}
        )
    loads["W"] = {"Plt": force("kip", 2), "Mltx_top": force("kip-ft", 2)}
    stories = [{"column_alone": True}, {"P_story": "900 kip", "H": "20 kip", "drift": "0.4 in"}]
    return {"loads": loads, "story_x": draw.choice(stories if "Kx" in keys else stories[1:])}

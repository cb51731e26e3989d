"""What must hold for every shape."""

import math
from itertools import pairwise

import pytest

from calcreport.base.errors import NotCoveredError
from calcreport.steel.calculation import check_member
from calcreport.steel.screening import design_of, largest_ratio
from calcreport.steel.shapes import SOLIDS, ShapeKind, all_shapes, find_shape, shapes_like
from calcreport.steel.strengths.compression import compressive_strength
from calcreport.steel.strengths.flexure import flexural_strength
from calcreport.steel.strengths.limit_states import Bending
from calcreport.steel.strengths.shear import shear_strength
from calcreport.working.pads.scratch import ScratchPad
from tests.helpers import checked, job_of
from tests.steel.random_members import random_member

LENGTHS = (0, 1, 3, 6, 10, 15, 22, 30, 45)
ANGLES = {"connected_leg": "both", "connectors": "welded", "connector_spacing": "12 in"}
KINDS = [
    kind for kind in ShapeKind if kind not in (ShapeKind.WELDED_I, ShapeKind.BUILT_UP, *SOLIDS)
]
# Where a branch of the Specification gives way to the next, its own curves step up by this much.
STEP = 1.002


def never_rises(values):
    return all(later <= earlier * STEP for earlier, later in pairwise(values))


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.name)
def test_compression_is_finite_at_zero_length_and_never_rises(kind):
    jobs = [job_of(shape="-", Fy="50 ksi", Lcx=f"{L} ft", Lcy=f"{L} ft", **ANGLES) for L in LENGTHS]
    for shape in (shape for shape in all_shapes() if shape.kind is kind):
        strengths = [
            compressive_strength(design_of(job, shape, ScratchPad())).nominal for job in jobs
        ]
        assert 0 < strengths[0] <= 50 * shape.properties["A_g"] * (1 + 1e-12), shape.name
        assert never_rises(strengths) and strengths[-1] > 0, shape.name


@pytest.mark.parametrize(
    "kind", [kind for kind in KINDS if kind is not ShapeKind.ANGLE], ids=lambda k: k.name
)
def test_flexure_never_rises_with_length_nor_exceeds_the_plastic_moment(kind):
    job, covered = job_of(shape="-", Fy="50 ksi"), 0
    shapes = [shape for shape in all_shapes() if shape.kind is kind]
    for shape in shapes:
        design = design_of(job, shape, ScratchPad())
        for C_b, stem in ((1.0, "tension"), (3.0, "compression")):
            try:
                moments = [
                    flexural_strength(design, Bending("x", 12 * L, C_b, stem)).nominal
                    for L in LENGTHS
                ]
            except NotCoveredError:
                continue
            covered += 1
            assert never_rises(moments) and moments[-1] > 0, shape.name
            assert moments[0] <= 50 * shape.properties["Z_x"] * (1 + 1e-12), shape.name
    assert covered > 1.98 * len(shapes)


@pytest.mark.parametrize("name", ["W14x90", "C12x25", "WT6x20", "HSS8x4x3/16", "Pipe6STD"])
def test_us_and_si_inputs_agree(name):
    us = checked(shape=name, Fy="50 ksi", length="15 ft", Pu="20 kip", Mux="10 kip-ft")
    si = checked(
        {"units": "SI"},
        shape=name,
        Fy="344.737865 MPa",
        length="4572 mm",
        Pu="88.9644323 kN",
        Mux="13.5581795 kN-m",
    )
    assert si.ratio == pytest.approx(us.ratio, rel=1e-7)
    assert si.strengths["flexure_x"].ASD == pytest.approx(us.strengths["flexure_x"].ASD, rel=1e-7)
    assert "MPa" in si._repr_markdown_() and "ksi" not in si._repr_markdown_()


@pytest.mark.parametrize(
    ("family", "keys"),
    [
        ("W", {"length": "14 ft", "Pu": "700 kip"}),
        (
            "W",
            {
                "length": "28 ft",
                "Lb": "7 ft",
                "loads": {"L": {"w": "1.5 kip/ft"}},
                "deflection": {"live": 360},
            },
        ),
        ("W12", {"length": "15 ft", "Pu": "300 kip", "Mux": "150 kip-ft", "Muy": "20 kip-ft"}),
        ("HSS6", {"length": "12 ft", "Pu": "130 kip", "target_ratio": 0.8}),
        ("WT7", {"length": "10 ft", "Pu": "200 kip", "max_depth": "7.1 in"}),
    ],
)
def test_selection_equals_a_search_of_every_shape(family, keys):
    keys, settings = keys | {"Fy": "50 ksi"}, {"figures": False}
    deepest = float(keys.get("max_depth", "99 in").split()[0])
    shallow = (shape for shape in shapes_like(family) if shape.depth <= deepest)
    lightest = next(
        shape
        for shape in sorted(shallow, key=lambda shape: shape.weight)
        if checked(settings, shape=shape.name, **keys).ratio["LRFD"] <= keys.get("target_ratio", 1)
    )
    assert find_shape(checked(select=family, **keys).shape).weight == lightest.weight


@pytest.mark.parametrize("batch", range(6))
def test_the_printed_check_and_the_search_agree_and_every_line_is_true(batch):
    compared = 0
    for seed in range(50 * batch, 50 * batch + 50):
        job = job_of({"units": "SI" if seed % 3 else "US"}, **random_member(seed))
        try:
            member = check_member(job)
        except NotCoveredError:
            continue
        member.to_dict()
        if job.member.shape and member.ratio:
            searched = largest_ratio(
                design_of(job, find_shape(job.member.shape), ScratchPad())
            ).ratio
            assert max(member.ratio.values()) == pytest.approx(searched, rel=1e-9), seed
            assert math.isfinite(searched) and (member.status == "OK") == (searched <= 1), seed
            compared += 1
    assert compared > 25


# h/tw as the AISC Shapes Database v16.0 tabulates it, for the thinnest webs of each family.
TABULATED_WEBS = {
    "C12X20.7": 35.2,
    "C10X15.3": 34.0,
    "C9X13.4": 31.1,
    "MC10X6.5": 59.2,
    "MC12X10.6": 56.5,
    "MC10X8.4": 51.7,
    "S24X80": 41.4,
    "S20X66": 33.5,
    "S24X106": 33.4,
    "M12.5X12.4": 74.8,
    "M12.5X11.6": 74.8,
    "M12X10": 74.7,
    "HP14X73": 22.6,
    "HP12X53": 22.3,
    "HP16X88": 22.0,
}


@pytest.mark.parametrize(("name", "ratio"), TABULATED_WEBS.items())
def test_a_derived_web_slenderness_is_never_unsafe(name, ratio):
    shape = find_shape(name)
    table = shape.properties
    assert (table["d"] - 2 * table["t_f"]) / table["t_w"] >= ratio
    design = design_of(job_of(shape=name, Fy="70 ksi"), shape, ScratchPad())
    C_v1 = min(1, 1.10 * math.sqrt(5.34 * 29000 / 70) / ratio)
    assert (
        shear_strength(design, "x").nominal <= 1.005 * 0.6 * 70 * table["d"] * table["t_w"] * C_v1
    )

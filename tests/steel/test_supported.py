"""The forces that a plate or a connection takes from the member that it is under."""

from pathlib import Path

import pytest

from calcreport.base.errors import KeyValueError
from calcreport.inputs.files import InputFiles
from calcreport.inputs.project import Placed
from calcreport.inputs.supporting import BeamSupport, ColumnSupport
from calcreport.kinds.member_kind import Task
from calcreport.project.reading import project_of
from calcreport.project.running import calculate
from calcreport.steel.supported.beam_end import beam_end
from calcreport.steel.supported.column_base import column_base
from calcreport.working.pads.printed import PrintedPad

STEEL = {"id": "M", "shape": "W12x96", "steel": "A992"}
TWO_SPANS = {
    **{"length": "40 ft", "supports": [{"at": f"{at} ft"} for at in (0, 20, 40)]},
    "loads": {"D": {"w": "0.1 kip/ft"}, "L": {"w": "2 kip/ft"}},
}


def held(read, member, **keys):
    data = {"project": {"name": "Test", "units": "US"}, "member": [STEEL | member]}
    project = project_of(data, Path("project.toml"), InputFiles(Path()))
    model = BeamSupport if read is beam_end else ColumnSupport
    placed = Placed(model(id="P", under="M", **keys), "")
    return read(Task(placed, project, {"M": calculate(project)["M"]}))


def test_a_beam_gives_its_greatest_and_least_reactions_under_any_pattern():
    """3/8 wL with both spans loaded, 7/16 wL with the near one, -1/16 wL with the far."""
    reactions = [each["R"] for each in held(beam_end, TWO_SPANS, support=1).forces]
    assert max(reactions) == pytest.approx(1.2 * 0.75 + 1.6 * 17.5)
    assert min(reactions) == pytest.approx(1.2 * 0.75 - 1.6 * 2.5)


def test_with_no_support_a_span_gives_the_worse_of_its_ends():
    loads = {"D": {"points": [{"P": "10 kip", "at": "15 ft"}]}}
    found = held(beam_end, {"length": "20 ft", "loads": loads})
    assert max(each["R"] for each in found.forces) == pytest.approx(1.4 * 7.5)


def test_a_cantilever_gives_its_second_order_moment_and_prints_it():
    loads = {"D": {"P": "200 kip"}, "W": {"points": [{"P": "5 kip", "at": "15 ft"}]}}
    column = {"length": "15 ft", "ends_x": "fixed-free", "loads": loads}
    forces = {each.label: each for each in held(column_base, column).forces}["1.2D + W"]
    B_2 = 1 / (1 - 240 / (9.8696 * 29000 * 833 / (2.1 * 180) ** 2))
    assert (forces["P"], abs(forces["V_x"])) == pytest.approx((240, 5))
    assert abs(forces["M_x"]) == pytest.approx(B_2 * 900, rel=1e-5)
    pad = PrintedPad()
    assert forces.worked(pad, "M_x").m_as("kip*in") == pytest.approx(forces["M_x"])
    assert [step.name for step in pad.entries] == ["M_ntx", "B_2x", "M_ux"]
    assert pad.entries[-1].formula.replace(" ", "").startswith("B_{2x}")


@pytest.mark.parametrize(
    ("read", "member", "keys", "fault"),
    [
        (beam_end, TWO_SPANS, {}, "has 3 supports. Say which"),
        (beam_end, TWO_SPANS, {"support": 1, "Ru": "5 kip"}, "Give one or the other"),
        (beam_end, TWO_SPANS, {"support": 1, "method": "ASD"}, "is checked by LRFD"),
        (beam_end, {"length": "9 ft", "Mux": "50 kip-ft"}, {}, "has no reaction there"),
        (column_base, TWO_SPANS, {}, "is a beam"),
        (column_base, {"length": "9 ft", "Pu": "50 kip"}, {"support": 2}, "is its support 1"),
    ],
)
def test_what_gives_no_forces_there_is_refused(read, member, keys, fault):
    with pytest.raises(KeyValueError, match=fault):
        held(read, member, **keys)

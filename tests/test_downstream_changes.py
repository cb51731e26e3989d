"""What a change moves further down the load path, and what is computed for it."""

import json
import threading
from copy import deepcopy

import pytest

import calcreport
from calcreport.commands.outputs import snapshot_of
from calcreport.project.reading import read_project
from calcreport.results.changes import Snapshot, compare, differing_numbers
from tests.helpers import write_project

BEAM = {"id": "B1", "shape": "W18x50", "length": "20 ft", "Lb": "0 ft"}
BEAM |= {"area": [{"load": "floor", "width": "10 ft"}]}
POST = {"shape": "W8x31", "length": "12 ft"}
POSTS = [POST | {"id": f"C{n}", "carries": [{"member": "B1", "support": n}]} for n in (1, 2)]


def job(folder, *others, beam=BEAM, L="80 psf", **settings):
    tables = [("[area_loads.floor]", {"D": "50 psf", "L": L}), ("[defaults]", {"steel": "A992"})]
    return write_project(folder, beam, *POSTS, *others, tables=tables, figures=False, **settings)


def details(old, new):
    return {change.id: change.details for change in calcreport.diff(old, new).members}


@pytest.mark.parametrize(
    ("units", "moved"), [("US", "L from 8 kip to 10 kip"), ("SI", "L from 35.59 kN to 44.48 kN")]
)
def test_a_pressure_moves_the_reactions_and_each_names_its_cause(tmp_path, units, moved):
    found = details(job(tmp_path / "a", units=units), job(tmp_path / "b", L="100 psf", units=units))
    because = "because area load floor changed"
    assert found["B1"][1:] == (f"reaction 1: {moved}", f"reaction 2: {moved}", because)
    assert found["C1"][1:] == (f"reaction: {moved}", "because B1's reaction changed")


def test_only_the_support_that_moved_is_a_cause(tmp_path):
    beam = BEAM | {"loads": {"D": {"points": [{"P": "3 kip", "at": "20 ft"}]}}}
    found = details(job(tmp_path / "a"), job(tmp_path / "b", beam=beam))
    assert found.keys() == {"B1", "C2"}
    assert found["B1"][-1] == "reaction 2: D from 5 kip to 8 kip"


def test_results_of_the_first_release_have_not_changed_for_lack_of_reactions(tmp_path):
    now = snapshot_of(read_project(job(tmp_path)), calcreport.check(tmp_path))
    stored = deepcopy(now.results)
    for member in stored["members"]:
        del member["reactions"], member["conditions"]
        member["steps"] = [step for step in member["steps"] if not step["name"].startswith("R_")]
    assert not compare(Snapshot(stored, now.inputs), now)
    assert list(differing_numbers(stored, now.results)) == []


def test_a_stored_reaction_must_be_recomputed(tmp_path):
    results = calcreport.check(job(tmp_path)).to_json()
    stored = json.loads(results)
    stored["members"][1]["reactions"][0]["R"]["D"] = 6
    (found,) = differing_numbers(stored, json.loads(results))
    assert found.startswith("C1: R (D) at support 1 was 6")


def test_one_member_is_watched_with_what_it_needs_and_nothing_else(tmp_path):
    unsound = POST | {"id": "X", "carries": [{"member": "B1", "support": 9}]}
    stop = threading.Event()
    folder = job(tmp_path / "job", unsound)
    builds = calcreport.watch(folder, tmp_path / "out", "typst", members=["C1"], stop=stop)
    assert next(builds).result["C1"].reactions[0].R["L"] == pytest.approx(8)
    job(folder, unsound, L="100 psf")
    assert next(builds).result["C1"].reactions[0].R["L"] == pytest.approx(10)
    stop.set()
    assert list(builds) == []


def test_a_calc_names_the_step_that_it_takes_as_its_cause(tmp_path):
    """80 and 100 psf on 10 ft by 20 ft put 8 and 10 kip on a support. The dead load stays."""
    files = {"calcs.py": "def seat(R):\n    H = 0.1 * R\n    return H\n"}
    seats = [
        {"id": case, "calc": "calcs:seat", "inputs": {"R": {"from": f"B1.R_1_{case}"}}}
        for case in "DL"
    ]
    old = job(tmp_path / "a", *seats, files=files)
    found = details(old, job(tmp_path / "b", *seats, L="100 psf", files=files))
    assert found["L"][-1] == "because B1's R_1_L changed" and "D" not in found


def test_a_beam_s_axial_load_is_named_when_it_moves(tmp_path):
    old, new = (
        write_project(
            tmp_path / P,
            POST | {"id": "B1", "steel": "A992", "loads": {"D": {"P": P, "w": "1 klf"}}},
        )
        for P in ("3 kip", "4 kip")
    )
    assert details(old, new)["B1"][-1] == "reaction 1: axial D from 3 kip to 4 kip"

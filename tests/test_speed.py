"""Worker processes, the engine's head start and `watch`'s memory change no result and no byte."""

import datetime
import gc
import io
import json
import os
import subprocess
import sys
import weakref
from contextlib import closing
from dataclasses import replace
from functools import partial

import pikepdf
import pytest

import calcreport
from calcreport.base.memory import Memory
from calcreport.commands import head_start, outputs, watch
from calcreport.project import work, workers
from calcreport.project.reading import read_project
from calcreport.project.running import calculate
from calcreport.signoff.preparation import BLANK_DIGEST, DIGEST, with_digest
from calcreport.typeset import typst_pages
from calcreport.typeset.pages import Excerpt
from tests.helpers import ROOT

FRAME = """
[project]
name = "Frame"
date = 2030-01-31
[defaults]
steel = "A992"
[area_loads.floor]
D = "50 psf"
[[member]]
id = "B"
select = "W12"
group = "beams"
length = "20 ft"
Lb = "0 ft"
loads.D.w = "1 kip/ft"
[[member]]
id = "C"
shape = "W8x31"
length = "12 ft"
carries = [{ member = "B", support = 1 }]
[[member]]
id = "P"
shape = "W10x49"
length = "1 ft"
Pu = "100 kip"
"""

OWN = """
[[member]]
id = "F"
calc = "own.py:twice"
inputs = { x = "3 kip" }
[[member]]
id = "N"
calc = "own.ipynb"
"""
CALC = "from calcreport import calc\n@calc\ndef twice(x):\n    y = 2 * x\n    return y\n"
CELL = {"cell_type": "code", "metadata": {}, "outputs": [], "source": "%%render\na = 2\nb = 3 * a"}
NOTEBOOK = {"cells": [CELL], "metadata": {}, "nbformat": 4, "nbformat_minor": 4}

# With no `__main__` guard. It waits for a worker to finish each call, so that none is made here.
SCRIPT = """
import pickle, sys
import calcreport
from calcreport.commands import head_start
from calcreport.project import workers

print("started")
def result(self, call, result=workers.Workers.result):
    self._most = 1
    self._hire(1)
    assert call.finished.wait(120) and call.answer
    assert pickle.loads(call.answer)[1]  # its sheet
    call.work = None
    return result(self, call)
workers.Workers.result = result
head_start._FEWEST_MEMBERS = 1
calcreport.build(sys.argv[1], sys.argv[2], "typst")
"""


def files_in(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def test_workers_give_the_same_files_from_a_script_with_no_guard(tmp_path):
    project = tmp_path / "project.toml"
    project.write_text(FRAME.replace('group = "beams"\n', "") + OWN)
    (tmp_path / "own.py").write_text(CALC)
    (tmp_path / "own.ipynb").write_text(json.dumps(NOTEBOOK))
    (tmp_path / "script.py").write_text(SCRIPT)
    finished = subprocess.run(
        [sys.executable, tmp_path / "script.py", project, tmp_path / "shared"],
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        capture_output=True,
        text=True,
    )
    assert (finished.stdout, finished.stderr) == ("started\n", "")
    calcreport.build(project, tmp_path / "alone", "typst")
    assert files_in(tmp_path / "shared") == files_in(tmp_path / "alone")


def test_a_small_project_starts_no_process(tmp_path, monkeypatch):
    monkeypatch.setattr(subprocess, "Popen", None)
    (tmp_path / "project.toml").write_text(FRAME)
    assert calcreport.check(tmp_path).passed


@pytest.mark.parametrize(
    ("seconds", "has_engine", "hired"), [(0.01, False, 1), (0.01, True, 0), (0.1, True, 1)]
)
def test_a_core_is_left_to_an_engine_that_would_fall_behind(
    monkeypatch, seconds, has_engine, hired
):
    monkeypatch.setattr(workers, "worker_limit", lambda: 1)
    pool, asked = workers.Workers(has_engine or None), []
    monkeypatch.setattr(pool, "_hire", asked.append)
    pool._seconds.extend([seconds] * 15)
    calls = [pool.offer(int) for _ in range(1000)]
    pool.result(calls[0])
    assert asked == [hired]


def test_what_a_lost_worker_had_is_done_here(monkeypatch):
    dying = "import sys; print(end='ready', flush=True); sys.stdin.buffer.read(1)"
    monkeypatch.setattr(workers, "_START", dying)
    monkeypatch.setattr(workers, "worker_limit", lambda: 1)
    with closing(workers.Workers()) as pool:
        calls = [pool.offer(partial(pow, 2, n)) for n in range(3)]
        pool._hire(1)
        assert calls[0].finished.wait(60)
        assert [pool.result(call) for call in calls] == [1, 2, 4]


@pytest.mark.parametrize(
    ("old", "new", "checked"),
    [
        ("100 kip", "900 kip", "P"),
        ('"1 ft"', '"12 in"', "P"),
        ("1 kip/ft", "3 kip/ft", "BC"),
        ("A992", "A36", "BCP"),
        ("50 psf", "60 psf", "BCP"),
        ("date =", 'method = "ASD"\ndate =', "BCP"),
        ("[defaults]", "# A remark.\n[defaults]", ""),
    ],
)
def test_only_what_a_change_reaches_is_checked_again(tmp_path, monkeypatch, old, new, checked):
    text = FRAME.replace('Pu = "100 kip"', 'loads.D.P = "100 kip"')
    file, memory, seen = tmp_path / "project.toml", Memory(), []
    file.write_text(text)
    calculate(read_project(file), memory=memory)
    memory.forget_unused()
    file.write_text(text.replace(old, new))
    fresh, check = calcreport.check(file), work._checked
    monkeypatch.setattr(
        work, "_checked", lambda *a: seen.append(a[1].placed.member.id) or check(*a)
    )
    assert calculate(read_project(file), memory=memory).to_json() == fresh.to_json()
    assert "".join(seen) == checked


def test_a_users_python_is_never_remembered():
    memory, folder = Memory(), ROOT / "projects" / "own-calcs"
    first, second = (calculate(read_project(folder), memory=memory) for _ in range(2))
    own = [p.member.id for p in read_project(folder).members if hasattr(p.member, "calc")]
    assert own
    assert all(first[name] is not second[name] for name in own)


def test_watch_and_a_head_start_give_the_bytes_of_a_plain_build(tmp_path, monkeypatch):
    file, compiled, compile_pdf = tmp_path / "project.toml", [], typst_pages.compile_pdf
    file.write_text(FRAME)
    monkeypatch.setattr(typst_pages, "_BATCH", 1)
    monkeypatch.setattr(typst_pages, "compile_pdf", lambda s: compiled.append(s) or compile_pdf(s))
    with monkeypatch.context() as patch:
        patch.setattr(head_start, "_FEWEST_MEMBERS", 1)
        patch.setattr(typst_pages, "_MANY_SHEETS", 1)
        with closing(calcreport.watch(file, tmp_path / "watched", "typst")) as builds:
            assert next(builds).passed
            assert sum("// sheet member-3" in source.text for source in compiled) == 1
            compiled.clear()
            file.write_text(FRAME.replace("100 kip", "900 kip"))
            assert not next(builds).passed
    assert not any("// sheet member-1" in source.text for source in compiled)
    calcreport.build(file, tmp_path / "plain", "typst")
    assert files_in(tmp_path / "watched") == files_in(tmp_path / "plain")


def test_watch_frees_what_was_kept_for_a_build_and_then_forgotten():
    class Kept:
        pass

    kept = Kept()
    kept.itself, alive = kept, weakref.ref(kept)
    gc.collect()
    del kept
    for _ in range(11):
        watch._free_earlier_builds()
    assert alive() is None


def test_a_members_pdf_is_made_again_if_anything_in_it_changes():
    memory, made = Memory(), []

    def cut():
        made.append(pikepdf.new())
        made[-1].add_blank_page()
        made[-1].docinfo["/Title"] = f"{DIGEST} ({BLANK_DIGEST})"
        return made[-1]

    first = [Excerpt(1, cut), b"{}", b'{"number": "1"}', datetime.date(2030, 1, 1)]
    others = [Excerpt(2, cut), b"[]", b'{"number": "2"}', datetime.date(2030, 1, 2)]
    for n, other in enumerate(others):
        data = outputs._member_pdf(*first, memory)
        outputs._member_pdf(*first[:n], other, *first[n + 1 :], memory)
    assert len(made) == 1 + len(others)
    with pikepdf.open(io.BytesIO(with_digest(data, "ab" * 32))) as pdf:
        assert dict(pdf.docinfo) == {DIGEST: "ab" * 32, "/Title": f"{DIGEST} ({BLANK_DIGEST})"}
        assert not pdf.get_warnings()


def test_results_that_are_joined_from_members_are_plain_json(tmp_path):
    (tmp_path / "project.toml").write_text(FRAME.replace('"Frame"', '"Fr\\u00e9me ]"'))
    result = calcreport.check(tmp_path)
    for each in (result, replace(result, members=())):
        assert each.to_json() == json.dumps(each.to_dict(), indent=1) + "\n"

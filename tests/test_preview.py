import json
import socket
from contextlib import closing
from functools import partial
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from typer.testing import CliRunner

import calcreport
from calcreport.cli.app import app
from calcreport.commands.preview import Preview, serving
from tests.helpers import COLUMN, write_project


def test_only_changed_sheets_and_errors_are_sent(tmp_path):
    with serving(0) as preview:
        builds = calcreport.watch(tmp_path, tmp_path / "out", formats="html", preview=preview)
        news, sent = preview.news(), []
        for keys in ({}, {"description": "Changed"}, {"shape": "W0"}):
            write_project(tmp_path, COLUMN | keys)
            next(builds)
            sent.append(json.loads(next(news).removeprefix(b"data: ")))
        builds.close()
        for path, headers, status in (("/", {}, 200), ("/out", {}, 404), ("/", {"Host": "a"}, 403)):
            with closing(HTTPConnection(urlsplit(preview.address).netloc)) as connection:
                connection.request("GET", path, headers=headers)
                assert connection.getresponse().status == status
    ((_, sheet),) = sent[1]["changed"]
    assert "Changed" in sheet and "W0" in sent[2]["error"] and sent[2]["changed"] == []


def test_after_each_edit_the_preview_is_as_a_new_one_would_be(tmp_path):
    beam = {"id": "B1", "shape": "W12x26", "steel": "A992", "length": "20 ft", "Lb": "0 ft"}
    beam["loads"] = {"D": {"w": "1 kip/ft"}}
    post = {"id": "P1", "shape": "W8x31", "steel": "A992", "length": "12 ft"}
    post["carries"] = [{"member": "B1", "support": 1}]
    heavier = beam | {"loads": {"D": {"w": "9 kip/ft"}}}
    watching = partial(calcreport.watch, tmp_path, tmp_path / "out", formats="html")
    with closing(watching(preview=(kept := Preview()))) as builds:
        for members in ((beam, post), (heavier, post), (post, heavier), (COLUMN, post, beam)):
            write_project(tmp_path, *members)
            next(builds)
            with closing(watching(preview=(new := Preview()))) as once:
                next(once)
            shown = next(kept.news())
            assert b"P1" in shown and shown == next(new.news())


def test_the_preview_says_what_fails_under_strict_until_it_is_mended(tmp_path):
    preview, messages = Preview(), []
    builds = calcreport.watch(
        tmp_path, tmp_path / "o", formats="html", strict=True, preview=preview
    )
    with closing(builds):
        for keys in ({"Cb": 1.2}, {}):
            write_project(tmp_path, COLUMN | keys)
            next(builds)
            messages.append(json.loads(next(preview.news()).removeprefix(b"data: "))["error"])
    assert messages == ["Fails under strict: given and not used: Cb of C1.", ""]


def test_the_default_port_is_steady_and_only_a_stated_one_must_be_free(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        monkeypatch.setattr("calcreport.commands.preview.DEFAULT_PORT", port)
        with serving() as preview:
            assert urlsplit(preview.address).port != port
        with pytest.raises(calcreport.InputError, match=f"cannot use port {port}"), serving(port):
            pass
    with serving() as preview:
        assert preview.address == f"http://127.0.0.1:{port}/"


def test_open_opens_the_preview_and_not_the_file(tmp_path, monkeypatch):
    built = calcreport.build(write_project(tmp_path, COLUMN), tmp_path / "out", formats="html")
    opened = []
    monkeypatch.setattr("typer.launch", lambda target: opened.append(target) or 0)
    monkeypatch.setattr(calcreport, "watch", lambda *_, **__: [built])
    run = CliRunner().invoke(app, ["watch", str(tmp_path), "--port", "0", "--open"])
    (address,) = opened
    assert run.exit_code == 0 and f"The preview is at {address}\n" in run.output

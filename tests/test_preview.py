import json
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import calcreport
from calcreport.commands.preview import serving
from tests.helpers import COLUMN, write_project


def test_only_changed_sheets_and_errors_are_sent(tmp_path):
    with serving() as preview:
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

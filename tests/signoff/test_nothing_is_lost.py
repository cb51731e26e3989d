"""A full disk, or a killed process, at each write of each command."""

import errno
import os
import subprocess
import sys
from itertools import count
from pathlib import Path

import pytest

import calcreport
from tests.helpers import COLUMN, ROOT, write_project
from tests.signoff.conftest import PASSPHRASE

COMMANDS = {
    "build": "calcreport.build('project')",
    "sign": "calcreport.sign('output/package.pdf', 'preparer', {key!r}, passphrase={passphrase!r})",
    "issue": "calcreport.issue('project')",
    "archive": "calcreport.archive('project', 'a.zip', replace=True)",
}
KILLED = """
import calcreport, os
real, calls = os.{function}, []
def dying(*arguments):
    calls.append(1)
    if len(calls) == {at}:
        os._exit(9)
    return real(*arguments)
os.{function} = dying
{command}
"""


def files():
    return {
        path: path.read_bytes()
        for path in Path().rglob("*")
        if path.is_file() and ".calcreport-" not in str(path)
    }


@pytest.fixture(params=COMMANDS)
def command(request, project, package, keys):
    """With a revision, an archive and a build in place, and the project since edited."""
    calcreport.issue(project)
    calcreport.archive(project, "a.zip")
    write_project(project, COLUMN | {"Pu": "400 kip"}, engine="typst", revision="B")
    return COMMANDS[request.param].format(key=str(keys["preparer"][0]), passphrase=PASSPHRASE)


@pytest.mark.parametrize("function", ["fsync", "replace"])
def test_a_full_disk_changes_nothing(command, function, monkeypatch):
    before, real = files(), getattr(os, function)
    for at in count(1):
        calls = count(1)

        def failing(*arguments, at=at, calls=calls):
            if next(calls) == at:
                raise OSError(errno.ENOSPC, "No space left on device")
            return real(*arguments)

        monkeypatch.setattr(os, function, failing)
        try:
            eval(command)
        except calcreport.InputError as error:
            assert "No space left" in str(error) and files() == before
        else:
            break
    assert at > 1 and files() != before


@pytest.mark.parametrize(("function", "at"), [("fsync", 1), ("replace", 1)])
def test_a_killed_process_leaves_every_file_whole(command, function, at):
    before = files()
    script = KILLED.format(function=function, at=at, command=command)
    environment = os.environ | {"PYTHONPATH": str(ROOT), "PYTHONDONTWRITEBYTECODE": "1"}
    assert (
        subprocess.run([sys.executable, "-c", script], env=environment, check=False).returncode == 9
    )
    assert files() == before
    eval(command)
    assert files() != before


def test_a_pdf_too_large_to_be_written_is_an_error_and_no_crash(project, package):
    resource, before = pytest.importorskip("resource"), files()
    most = (package.stat().st_size - 1000,) * 2
    finished = subprocess.run(
        [sys.executable, "-B", "-m", "calcreport", "build", project],
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, most),
        capture_output=True,
        check=False,
    )
    assert finished.returncode == 2 and b"package.pdf cannot be written" in finished.stderr
    assert files() == before


def test_a_pdf_that_a_viewer_holds_is_named(project, package, monkeypatch):
    real = os.replace

    def locked(source, target):
        if Path(target) == package:
            raise PermissionError(errno.EACCES, "Access is denied")
        return real(source, target)

    monkeypatch.setattr(os, "replace", locked)
    with pytest.raises(calcreport.InputError, match=r"package.pdf cannot be written.*PDF viewer"):
        calcreport.build(project)

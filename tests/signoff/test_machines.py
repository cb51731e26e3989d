"""Shared drives, power cuts and little memory."""

import os
import stat
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import calcreport
from calcreport.files.storage import write_together
from calcreport.inputs.text_files import read_bytes
from tests.helpers import ROOT
from tests.signoff.conftest import PASSPHRASE

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="these are Linux's calls")
CAPPED = """
import resource, sys
from calcreport import sign, verify
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 1_500_000_000,) * 2)
sign("output/package.pdf", "preparer", sys.argv[1], passphrase=sys.argv[3])
assert verify("a.zip").passed and verify("output/package.pdf", sys.argv[2]).passed
"""


def mode(path):
    return stat.S_IMODE(Path(path).stat().st_mode)


@pytest.fixture
def office_umask():
    earlier = os.umask(0o002)
    yield
    os.umask(earlier)


def test_small_files_need_little_memory(project, package, keys):
    calcreport.archive(project, "a.zip")
    command = [sys.executable, "-c", CAPPED, *keys["preparer"], PASSPHRASE]
    subprocess.run(command, env=os.environ | {"PYTHONPATH": str(ROOT)}, check=True)


def test_a_file_with_no_size_is_not_cut_short(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    threading.Thread(target=pipe.write_bytes, args=[b"x" * 2000], daemon=True).start()
    with pytest.raises(calcreport.InputError, match="over the limit"):
        read_bytes(pipe, 1000)


def test_new_files_take_their_folders_rights(tmp_path, office_umask, monkeypatch):
    real, staged_in = os.replace, []

    def watched(source, target):
        staged_in.append((Path(source).parent.parent, mode(Path(source).parent)))
        real(source, target)

    monkeypatch.setattr(os, "replace", watched)
    write_together(tmp_path, {"members/C1.pdf": b"1", "key": b"2"}, private=["key"])
    assert staged_in == [(tmp_path / "members", 0o775), (tmp_path, 0o775)]
    assert (mode(tmp_path / "members/C1.pdf"), mode(tmp_path / "key")) == (0o664, 0o600)
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["C1.pdf", "key", "members"]


@pytest.mark.parametrize("rights", [0o600, 0o666, 0o440])
def test_a_replaced_file_keeps_its_rights(tmp_path, rights):
    (file := tmp_path / "a").write_bytes(b"old")
    group = 4321 if os.getuid() == 0 else max(os.getgroups(), default=os.getgid())
    os.chown(file, -1, group)
    file.chmod(rights)
    write_together(tmp_path, {"a": b"new"})
    assert (file.read_bytes(), mode(file), file.stat().st_gid) == (b"new", rights, group)


def test_each_of_many_files_is_synced_whole_before_any_rename(tmp_path, monkeypatch):
    real, sizes = os.fsync, []

    def watched(descriptor):
        if not any(tmp_path.glob("*.pdf")):
            sizes.append(os.fstat(descriptor).st_size)
        real(descriptor)

    monkeypatch.setattr(os, "fsync", watched)
    write_together(tmp_path, {f"{size}.pdf": bytes(size) for size in range(150)})
    assert sorted(sizes) == list(range(150))


def test_each_folder_is_synced_after_its_renames(tmp_path, monkeypatch):
    real, synced = os.fsync, set()

    def watched(descriptor):
        if (tmp_path / "out/members/b").exists():
            synced.add(Path(f"/proc/self/fd/{descriptor}").readlink())
        real(descriptor)

    monkeypatch.setattr(os, "fsync", watched)
    write_together(tmp_path / "out", {"a": b"", "members/b": b""})
    assert synced == {tmp_path, tmp_path / "out", tmp_path / "out/members"}

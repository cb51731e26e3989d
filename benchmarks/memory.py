"""The memory of all the processes that this one has started, as Linux reports it."""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


@contextmanager
def sampled() -> Iterator[list[int]]:
    """Bytes: each time, the sum of the most that each living process has had resident."""
    samples, stop = list[int](), threading.Event()

    def sample() -> None:
        while not stop.wait(0.25):
            samples.append(_of_descendants())

    thread = threading.Thread(target=sample)
    thread.start()
    try:
        yield samples
    finally:
        stop.set()
        thread.join()


def _of_descendants() -> int:
    children: dict[int, list[tuple[int, int]]] = {}
    for status in Path("/proc").glob("[0-9]*/status"):
        with suppress(OSError, KeyError):
            fields = dict(line.split(":", 1) for line in status.read_text().splitlines())
            child = int(fields["Pid"]), 1024 * int(fields["VmHWM"].split()[0])
            children.setdefault(int(fields["PPid"]), []).append(child)

    def under(parent: int) -> int:
        return sum(size + under(child) for child, size in children.get(parent, ()))

    return under(os.getpid())

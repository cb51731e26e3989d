"""Shares calls among worker processes, once there proves to be enough to do.

A worker is a new Python that imports only calcreport. multiprocessing would run the user's script
again in it, unless that has a `__main__` guard. Whatever fails in a worker is done again here,
so a worker can change neither a result nor a message.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, Protocol

from calcreport.project.packing import packed

_SECONDS_A_WORKER = 2.5  # of work to be done; one takes most of a second to start
# Calls go several at a time, since the thread that sends them must wait its turn to run.
_SECONDS_A_TRIP, _MOST_AT_ONCE = 0.25, 25
_SECONDS_A_SHEET = 0.025  # about what an engine takes
_MOST_WORKERS, _READY = 7, b"ready"
_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


class Sequel(Protocol):
    """More for a worker to make from each value. Every worker is sent a copy of it."""

    def make(self, value: Any) -> Any: ...

    def adopt(self, value: Any, made: Any) -> None: ...


class Call:
    def __init__(self, work: Callable[[], Any]) -> None:
        self.work = work
        self.is_taken = False
        self.finished = threading.Event()
        self.made: list[Any] = []  # its value, if it was made here
        self.answer = b""  # or packed, if by a worker


class Workers:
    """Calls are begun in the order offered, and this process takes its share of them."""

    def __init__(self, sequel: Sequel | None = None) -> None:
        self._sequel, self._packed_sequel = sequel, b""
        self._waiting: deque[Call] = deque()
        self._changed = threading.Condition()
        self._processes: list[subprocess.Popen[bytes]] = []
        self._threads: list[threading.Thread] = []
        self._seconds: deque[float] = deque(maxlen=16)
        self._is_closed, self._at_once = False, 1
        self._path = list(map(str, sys.path))  # before a project's folder is put on it
        self._most = min(worker_limit(), _MOST_WORKERS)

    def offer(self, work: Callable[[], Any]) -> Call:
        call = Call(work)
        with self._changed:
            self._waiting.append(call)
            self._changed.notify()
        return call

    def result(self, call: Call) -> Any:
        if self._take(call):
            return self._timed(call)
        while not call.finished.is_set() and (other := self._next(waits=False)):
            with suppress(Exception):  # it is raised when its own turn comes
                other.made.append(self._timed(other))
            other.finished.set()
        call.finished.wait()
        if call.answer:
            answer, call.answer = call.answer, b""
            with suppress(Exception):
                value, more = pickle.loads(answer)
                if self._sequel and more:
                    self._sequel.adopt(value, more)
                return value
        return call.made[0] if call.made else call.work()

    def close(self) -> None:
        with self._changed:
            self._is_closed = True
            self._changed.notify_all()
        for process in self._processes:
            process.kill()
        for thread in self._threads:
            thread.join()

    def _take(self, call: Call) -> bool:
        with self._changed:
            was_free, call.is_taken = not call.is_taken, True
            while self._waiting and self._waiting[0].is_taken:
                self._waiting.popleft()
        return was_free

    def _next(self, waits: bool) -> Call | None:
        with self._changed:
            while waits and not self._waiting and not self._is_closed:
                self._changed.wait()
            if not self._waiting or self._is_closed:
                return None
            self._take(call := self._waiting[0])
            return call

    def _timed(self, call: Call) -> Any:
        start = time.thread_time()
        value = call.work()
        self._seconds.append(time.thread_time() - start)
        # The median, since the first of each kind of member also compiles its formulas.
        usual = sorted(self._seconds)[len(self._seconds) // 2] if len(self._seconds) > 4 else 0
        self._at_once = min(int(_SECONDS_A_TRIP / max(usual, 1e-3)) + 1, _MOST_AT_ONCE)
        # A sequel's sheets go to an engine, which needs a core to keep up with quick checks.
        spare = self._most - bool(self._sequel and usual < _SECONDS_A_SHEET)
        self._hire(min(int(usual * len(self._waiting) / _SECONDS_A_WORKER), spare))
        return value

    def _hire(self, count: int) -> None:
        while len(self._processes) < min(count, self._most):
            self._packed_sequel = self._packed_sequel or _packed_if_possible(lambda: self._sequel)
            try:
                process = subprocess.Popen(
                    [sys.executable, "-c", _START, *self._path],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL,
                )
            except OSError:
                self._most = 0
                return
            self._processes.append(process)
            self._threads.append(threading.Thread(target=self._feed, args=[process], daemon=True))
            self._threads[-1].start()

    def _feed(self, process: "subprocess.Popen[bytes]") -> None:
        assert process.stdin and process.stdout
        with suppress(OSError, EOFError, pickle.UnpicklingError), process:
            if process.stdout.read(len(_READY)) != _READY:
                process.kill()
                return
            pickle.dump(self._packed_sequel, process.stdin)
            while first := self._next(waits=True):
                more = (self._next(waits=False) for _ in range(self._at_once - 1))
                calls = [first, *filter(None, more)]
                try:
                    pickle.dump(
                        [_packed_if_possible(partial(getattr, c, "work")) for c in calls],
                        process.stdin,
                    )
                    process.stdin.flush()
                    for call, answer in zip(calls, pickle.load(process.stdout), strict=True):
                        call.answer = answer
                finally:
                    for call in calls:
                        call.finished.set()


def worker_limit() -> int:
    """One for each core but this process's own. A frozen program has no Python to start."""
    if getattr(sys, "frozen", False) or not sys.executable:
        return 0
    affinity = getattr(os, "sched_getaffinity", None)
    return (len(affinity(0)) if affinity else os.cpu_count() or 1) - 1


def serve() -> None:
    """A worker's life. It ends with its input, so it cannot outlive the process that began it."""
    calls, answers = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr
    gc.set_threshold(1_000_000)
    __import__("calcreport.project.work")
    answers.write(_READY)
    answers.flush()
    with suppress(EOFError):
        sequel = pickle.loads(pickle.load(calls) or packed(None))

        def answer(call: bytes) -> tuple[Any, Any]:
            value = pickle.loads(call)()
            return value, sequel and sequel.make(value)

        while True:
            pickle.dump(
                [_packed_if_possible(partial(answer, c)) for c in pickle.load(calls)], answers
            )
            answers.flush()


def _packed_if_possible(make: Callable[..., object]) -> bytes:
    try:
        return packed(make())
    except Exception:
        return b""

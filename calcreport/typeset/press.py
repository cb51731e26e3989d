"""Runs an engine in the background, and only once for the same source."""

import os
import sys
from collections.abc import Callable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from hashlib import sha256

from calcreport.typeset.source import EngineInput

Compiler = Callable[[EngineInput], bytes]
_NICENESS = 5


def engine_pool(engine: str, size: int) -> ThreadPoolExecutor:
    """Typst finishes before Python's one thread does, so it gives way. LaTeX finishes after."""
    return ThreadPoolExecutor(size, initializer=_give_way if engine == "typst" else None)


def _give_way() -> None:
    if sys.platform == "linux":  # elsewhere it would lower the whole process
        with suppress(OSError):
            os.nice(_NICENESS)


class Run:
    """Images are named by their content, so the text is all that an engine's output depends on."""

    def __init__(self, compile_pdf: Compiler, source: EngineInput, pool: Executor) -> None:
        memory, key = source.document.memory, (compile_pdf, sha256(source.text.encode()).digest())

        def start() -> Future[bytes]:
            return pool.submit(compile_pdf, source)

        self.key, is_recalled = key, key in memory
        self._future = memory.recall(key, start)
        # One that still waits in an earlier pool is moved to this one.
        if is_recalled and (
            self._future.cancel() or (self.is_done() and _has_failed(self._future))
        ):
            memory.forget(key)
            self._future, is_recalled = memory.recall(key, start), False
        self._first = self._future
        # A failure is explained from the whole document, which an early run did not have.
        self._again = start if is_recalled else None

    def is_done(self) -> bool:
        return self._future.done()

    def first_pdf(self) -> bytes:
        """For a thread of the pool, which must not wait for a second run that is behind it."""
        return self._first.result()

    def pdf(self) -> bytes:
        if self._again and _has_failed(self._future):
            self._future, self._again = self._again(), None
        return self._future.result()


def _has_failed(future: Future[bytes]) -> bool:
    return future.cancelled() or future.exception() is not None

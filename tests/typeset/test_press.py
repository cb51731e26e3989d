"""Runs of an engine that a head start began."""

from concurrent.futures import Future
from types import SimpleNamespace

import pytest

from calcreport.base.errors import TypesetError
from calcreport.base.memory import Memory
from calcreport.typeset.press import Run
from calcreport.typeset.source import EngineInput


def pool_giving(future):
    return SimpleNamespace(submit=lambda *_: future)


def test_a_thread_of_the_pool_is_never_given_the_second_run():
    """With one core that run is queued behind the thread, which would wait for ever."""
    source = EngineInput("text", SimpleNamespace(memory=Memory()))
    early, second = Future(), Future()
    early.set_running_or_notify_cancel()
    Run(bytes, source, pool_giving(early))
    run = Run(bytes, source, pool_giving(second))
    early.set_exception(TypesetError("early"))
    second.set_result(b"second")
    assert run.pdf() == b"second"
    with pytest.raises(TypesetError, match="early"):
        run.first_pdf()

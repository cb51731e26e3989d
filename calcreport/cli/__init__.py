"""The command line. Each command imports what it needs, so that `--help` is instant."""

import gc
import io
import os
import sys

from calcreport.cli import calculation, classroom, submittal  # noqa: F401 - they add the commands
from calcreport.cli.app import app


def main() -> None:
    # A Windows console or a pipe may lack a character of the user's text.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    # Nearly all that a command makes lives until it ends, so collecting often is wasted time.
    gc.set_threshold(1_000_000)
    # Or each of NumPy's threads spins for a tenth of a second as it starts, in every worker too.
    os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", "4")
    try:
        app(prog_name="calcreport")
    finally:
        gc.freeze()

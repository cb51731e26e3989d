"""Notebooks and handcalcs functions for tests, written in a few lines."""

import json
import textwrap

import calcreport
from tests.helpers import write_project

SETUP = (
    "import handcalcs.render\nfrom math import *\nfrom calcreport.units import ft, inch, kip, ksi"
)


def notebook(*cells):
    """A cell that starts with "md:" is Markdown; a dict is stored as it is."""

    def stored(cell):
        if isinstance(cell, dict):
            return cell
        kind = "markdown" if cell.startswith("md:") else "code"
        text = textwrap.dedent(cell.removeprefix("md:")).strip("\n")
        return {"cell_type": kind, "metadata": {}, "source": text.splitlines(keepends=True)}

    return json.dumps({"cells": list(map(stored, cells)), "metadata": {}, "nbformat": 4})


def project_with(folder, *cells, files=(), **keys):
    member = {"id": "N", "calc": "beam.ipynb", **keys}
    return write_project(folder, member, files={"beam.ipynb": notebook(*cells), **dict(files)})


def run(folder, *cells, **keys):
    return calcreport.check(project_with(folder, *cells, **keys))["N"]

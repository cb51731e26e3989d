"""Imports the Python files that lie beside a project file."""

import importlib
import os
import re
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from functools import cache
from importlib.machinery import FileFinder, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType
from typing import Any

import pint

from calcreport.base.errors import CalcError, KeyValueError
from calcreport.base.suggestions import did_you_mean
from calcreport.inputs.files import InputFiles
from calcreport.own.jupyter import without_jupyter
from calcreport.working.measures.quantities import is_number
from calcreport.working.running.decorator import Calc, as_calc
from calcreport.working.running.runs import PACKAGE, is_library
from calcreport.working.running.verdicts import ROOT_REMEDY
from calcreport.working.safeguards.mixing import how_to_write_text

# The usual libraries that are installed under another name than they are imported by.
_PACKAGES = {
    "PIL": "pillow", "cv2": "opencv-python", "docx": "python-docx", "skimage": "scikit-image",
    "sklearn": "scikit-learn", "yaml": "pyyaml", "Pynite": "PyniteFEA",
}  # fmt: skip


class _FreshLoader(SourceFileLoader):
    """Never uses cached bytecode, which misses an edit of equal length within one second."""

    def get_code(self, fullname: str) -> CodeType:
        return self.source_to_code(self.get_data(self.path), self.path)


# For each project that is running, the files that have been opened to read.
_OPENED: list[set[str]] = []


@cache
def start_listening() -> None:
    def listen(event: str, arguments: tuple[Any, ...]) -> None:
        is_wanted = _OPENED and event == "open" and isinstance(arguments[0], str | os.PathLike)
        if is_wanted and not arguments[2] & (os.O_WRONLY | os.O_RDWR):
            for opened in _OPENED:
                opened.add(os.path.abspath(arguments[0]))  # noqa: PTH100

    sys.addaudithook(listen)


@contextmanager
def project_modules(files: InputFiles) -> Iterator[None]:
    """Run the project's Python. Whatever it reads in the project's folder becomes an input."""
    root, opened = files.folder.resolve(), set[str]()
    _OPENED.append(opened)
    try:
        with importable(root), without_jupyter():
            yield
    finally:
        _OPENED.pop()
        for path in sorted(Path(name).parent.resolve() / Path(name).name for name in opened):
            if path.is_relative_to(root) and path.is_file() and not is_library(path):
                files.read(path.relative_to(root))


@contextmanager
def importable(folder: Path) -> Iterator[None]:
    """Make the folder importable, and forget its modules afterwards: two projects may each
    have a calcs.py. What they print goes to standard error, clear of `--json`."""
    root = str(folder)

    def finder(path: str) -> FileFinder:
        if not Path(path).is_relative_to(root) or is_library(Path(path)):
            raise ImportError(path)
        return FileFinder(path, (_FreshLoader, [".py"]))

    def forget_finders() -> None:
        for path in [path for path in sys.path_importer_cache if Path(path).is_relative_to(root)]:
            del sys.path_importer_cache[path]

    own_names = {file.stem for file in Path(root).glob("*.py")} - set(sys.stdlib_module_names)
    set_aside = {
        name: sys.modules.pop(name)
        for name in own_names & set(sys.modules) - {"__main__"}
        if not is_library(Path(getattr(sys.modules[name], "__file__", None) or PACKAGE))
    }
    before = set(sys.modules)
    forget_finders()
    sys.path_hooks.insert(0, finder)
    sys.path.insert(0, root)
    try:
        with redirect_stdout(sys.stderr):
            yield
    finally:
        sys.path.remove(root)
        sys.path_hooks.remove(finder)
        forget_finders()
        for name in set(sys.modules) - before:
            module = vars(sys.modules[name])
            file = module.get("__file__") or next(iter(module.get("__path__") or []), None)
            if file and Path(file).is_relative_to(root) and not is_library(Path(file)):
                del sys.modules[name]
        sys.modules.update(set_aside)


def load_calc(target: str, folder: Path) -> Calc:
    """The function that "module:function" names. Call it within `project_modules`."""
    start_listening()
    module_name, function_name = target.split(":")
    module_name = module_name.removesuffix(".py")
    top = module_name.split(".")[0]
    if not top or PathFinder.find_spec(top) is None:
        files = (file.stem for file in folder.glob("*.py"))
        remedy = did_you_mean(top, files, "Put it beside the project file.")
        raise KeyValueError("calc", f"there is no {top}.py in {folder}. {remedy}")
    try:
        module = importlib.import_module(module_name)
    except (Exception, SystemExit) as error:
        raise KeyValueError("calc", describe(error)) from error
    if (folder / f"{top}.py").is_file() and is_library(Path(module.__file__ or PACKAGE)):
        raise KeyValueError("calc", f"{top}.py has the name of a library. Rename the file.")
    function = getattr(module, function_name, None)
    if not callable(function):
        names = (name for name, value in vars(module).items() if callable(value))
        remedy = did_you_mean(function_name, names, "Check its name.")
        raise KeyValueError("calc", f"{module_name}.py has no function {function_name}. {remedy}")
    return as_calc(function)


def describe(error: BaseException) -> str:
    """An exception, with the last line of the user's own code that it passed through."""
    if isinstance(error, SyntaxError):
        return f"{Path(error.filename or '').name}, line {error.lineno}: SyntaxError: {error.msg}."
    frames = traceback.extract_tb(error.__traceback__)
    own = [f for f in frames if not f.filename.startswith("<") and not is_library(Path(f.filename))]
    kind = CalcError if isinstance(error, CalcError) else type(error)
    problem = f"{kind.__name__}: {error}".rstrip(": .")
    problem += ("" if problem.endswith("?") else ".") + _remedy(error)
    if not own:
        return problem
    place = f"{Path(own[-1].filename).name}, line {own[-1].lineno}"
    return (
        f"{problem}\n    {own[-1].line}"
        if place in problem
        else f"{place}: {problem}\n    {own[-1].line}"
    )


def _remedy(error: BaseException) -> str:
    if isinstance(error, ModuleNotFoundError) and error.name and "." not in error.name:
        package = _PACKAGES.get(error.name, error.name)
        return (
            f" If it is a library, install it with `python -m pip install {package}`. "
            f"If it is your own, put {error.name}.py beside the project file or the notebook."
        )
    if isinstance(error, pint.OffsetUnitCalculusError):
        return ' Write a difference as "40 delta_degC", and a temperature as Quantity(40, "degC").'
    if str(error).startswith("Cannot compare") and "Quantity" in str(error):
        return " Give the plain number its unit."
    if isinstance(error, KeyError) and any(map(is_number, error.args)):
        return f" Is it meant as text? {how_to_write_text('...')}"
    if isinstance(error, pint.DimensionalityError) and str(error).endswith("to 'dimensionless'"):
        return " A plain number is needed here: divide by a unit, or by a like quantity."
    is_root = isinstance(error, pint.DimensionalityError) and re.search(
        r"\*\* -?\d\.\d", str(error)
    )
    return f" {ROOT_REMEDY}" if is_root else ""

"""Stands in for what code that was written in Jupyter expects to find."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from copy import deepcopy
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any, Self

import handcalcs
from handcalcs import global_config

_IPYTHON = ("", ".display", ".core", ".core.display", ".core.interactiveshell", ".core.magic")


class Inert:
    """Anything that only shows something on a screen."""

    def __init__(self, *_: Any, **__: Any) -> None:
        pass

    def __call__(self, *_: Any, **__: Any) -> Self:
        return self

    def __getattr__(self, name: str) -> Self:
        if name.startswith("_"):
            raise AttributeError(name)
        return self


class _Absent(ModuleType):
    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.__path__, self.__spec__ = [], ModuleSpec(name, None)
        self.__all__ = ["display", "Markdown", "Latex", "Math", "HTML", "Image", "SVG"]
        # From these, Matplotlib and others learn that there is no shell.
        self.get_ipython, self.version_info, self.__version__ = lambda: None, (9, 0, 0), "9.0.0"

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return sys.modules.get(f"{self.__name__}.{name}", Inert)


@contextmanager
def without_jupyter() -> Iterator[None]:
    """Lets `import handcalcs.render` and IPython's display succeed, and do nothing."""
    names = ["handcalcs.render"]
    if "IPython" not in sys.modules and PathFinder.find_spec("IPython") is None:
        names += ["IPython" + part for part in _IPYTHON]
    absent = {name: _Absent(name) for name in names if name not in sys.modules}
    sys.modules.update(absent)
    if "handcalcs.render" in absent:
        vars(handcalcs)["render"] = absent["handcalcs.render"]
    try:
        yield
    finally:
        for name in absent:
            sys.modules.pop(name, None)
        if "handcalcs.render" in absent:
            del vars(handcalcs)["render"]


@contextmanager
def own_options() -> Iterator[None]:
    """handcalcs' options are put back afterwards, so that no notebook depends on another."""
    options = deepcopy(global_config._config)
    try:
        yield
    finally:
        global_config._config.update(options)


def _ask_no_one(*_: object) -> str:
    raise RuntimeError("no one is there to answer input(). Set the value in a params cell")


def new_namespace() -> dict[str, Any]:
    return {"__name__": "__main__", "display": Inert, "get_ipython": Inert, "input": _ask_no_one}

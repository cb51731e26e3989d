"""Structural calculation packages that read like a careful handwritten solution.

The public interface is what this module exports, with `calcreport.sheet` and `calcreport.units`.
"""

from functools import partial as _partial
from importlib import import_module
from typing import TYPE_CHECKING, Any

from calcreport.base.display import RENDERERS as _RENDERERS
from calcreport.base.errors import CalcError, CalcreportError, InputError, TypesetError
from calcreport.base.version import __version__

if TYPE_CHECKING:
    from calcreport.commands.archive import archive, issue
    from calcreport.commands.build import build
    from calcreport.commands.check import check
    from calcreport.commands.diff import diff
    from calcreport.commands.init import init
    from calcreport.commands.member import member
    from calcreport.commands.schema import schema
    from calcreport.commands.shapes import shapes
    from calcreport.commands.sign import keygen, sign
    from calcreport.commands.teach import grade, homework, steps
    from calcreport.commands.verify import verify
    from calcreport.commands.watch import watch
    from calcreport.working.running.decorator import calc

__all__ = [
    "CalcError",
    "CalcreportError",
    "InputError",
    "TypesetError",
    "__version__",
    "archive",
    "build",
    "calc",
    "check",
    "diff",
    "grade",
    "homework",
    "init",
    "issue",
    "keygen",
    "member",
    "schema",
    "shapes",
    "sign",
    "steps",
    "verify",
    "watch",
]

# Imported on first use, so that `calcreport --help` does not wait for Pint.
_HOMES = {
    **{
        name: f"commands.{name}"
        for name in (
            "build",
            "check",
            "diff",
            "init",
            "member",
            "schema",
            "shapes",
            "verify",
            "watch",
        )
    },
    **dict.fromkeys(("archive", "issue"), "commands.archive"),
    **dict.fromkeys(("keygen", "sign"), "commands.sign"),
    **dict.fromkeys(("grade", "homework", "steps"), "commands.teach"),
    "calc": "working.running.decorator",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'calcreport' has no attribute {name!r}")
    return getattr(import_module(f"calcreport.{_HOMES[name]}"), name)


def _for_jupyter(name: str, *arguments: Any) -> str:
    return str(getattr(import_module("calcreport.typeset.html_page"), f"{name}_html")(*arguments))


_RENDERERS.update({name: _partial(_for_jupyter, name) for name in ("working", "member")})

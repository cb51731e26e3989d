"""Names as handcalcs prints them, for functions that were written for it."""

import ast
import re
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import Any

from calcreport.working.notation.symbols import symbol_latex
from calcreport.working.notation.typed_maths import typed_rows

_NAMING: dict[str, Any] = {
    "underscore_subscripts": True,
    "greek_exclusions": [],
    "custom_symbols": {},
    "custom_brackets": {},
}
# handcalcs writes commands for these, which LaTeX lacks: they look like Latin letters.
_LATIN = {"omicron": "o", "Eta": r"\mathrm{H}", "Rho": r"\mathrm{P}", "Chi": r"\mathrm{X}"} | {
    name: rf"\mathrm{{{name[0]}}}"
    for name in ("Alpha", "Beta", "Epsilon", "Zeta", "Iota", "Kappa", "Omicron", "Tau")
}
# To an engineer these are M_u and N_u, which must not pass for M and N.
_LATIN |= {name: rf"\mathrm{{{name}}}" for name in ("Mu", "Nu")}
_NEEDLESS_SPACE = re.compile(r"(\\text\{[^{}]*\}|\\[A-Za-z]+ (?=[A-Za-z])|\\ )| ")


def handcalcs_options() -> dict[str, Any]:
    """A user's saved handcalcs options must not change a sheet."""
    from handcalcs import global_config  # slow to import, and our own calcs seldom need it

    return {**global_config._config, **_NAMING, "decimal_separator": ".", "line_break": r"\\"}


@lru_cache(maxsize=64)
def handcalcs_naming(file_text: str = "") -> Callable[[str], str]:
    """From a name to its symbol, under the options that this file sets."""
    from handcalcs.handcalcs import swap_symbolic_calcs

    options = handcalcs_options() | dict(_options_set_in(file_text))

    @cache
    def symbol(name: str) -> str:
        # handcalcs fails in many ways, and passes on letters that no maths font has.
        with suppress(Exception):
            if not name.startswith("_"):
                written = " ".join(swap_symbolic_calcs(deque([name]), {}, **options))
                written = re.sub(r"\\([A-Za-z]+)", lambda m: _LATIN.get(m[1], m[0]), written)
                (row,) = typed_rows(written.removesuffix("_{}"))
                return _NEEDLESS_SPACE.sub(lambda found: found[1] or "", row)
        return symbol_latex(name)

    return symbol


def _options_set_in(file_text: str) -> Iterator[tuple[str, Any]]:
    """Read from the source, since handcalcs' own hold whatever any other file set last."""
    with suppress(SyntaxError):
        for node in ast.walk(ast.parse(file_text)) if "set_option" in file_text else ():
            match node:
                case ast.Call(
                    ast.Name("set_option") | ast.Attribute(_, "set_option"),
                    [ast.Constant(str(option)), value],
                ) if option in _NAMING:
                    with suppress(ValueError):
                        yield option, ast.literal_eval(value)

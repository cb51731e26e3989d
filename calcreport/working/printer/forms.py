r"""The printed form of each operation, as handcalcs renders it.

handcalcs is given one operation at a time, such as `y = a/b`, and its LaTeX is cached as a
template, `\frac{<0>}{<1>}`. Given whole statements it misprints some (`a**-b` as `a`), and it
cannot know which values will need brackets.
"""

import re
from functools import cache

from handcalcs.handcalcs import LatexRenderer

from calcreport.working.notation.handcalcs_names import OPTIONS
from calcreport.working.notation.maths import text_latex

_PLACEHOLDER = re.compile(r"\s*(?:\\mathrm\{)SLOT(\d+)\}\s*")
_REPAIRS = (
    (r"\lt", "<"),  # unknown to pdflatex
    (r"\gt", ">"),
    ("&=", "="),
    (r"\mathrm{floor}", r"\operatorname{floor}"),  # or they would read as units
    (r"\mathrm{ceil}", r"\operatorname{ceil}"),
    (r"\operatorname{min}", r"\min"),
    (r"\operatorname{max}", r"\max"),
    (r"\sqrt {", r"\sqrt{"),
    (r" \left(", r"\left("),
    (r" ,\ ", r",\ "),
)


def infix(operator: str, left: str, right: str) -> str:
    return _filled(f"SLOT0 {operator} SLOT1", left, right)


def relation(sign: str, left: str, right: str) -> str:
    return (
        rf"{left}\ {text_latex(sign)}\ {right}" if sign[0].isalpha() else infix(sign, left, right)
    )


def power(base: str, exponent: str) -> str:
    # handcalcs brackets every base; the caller has done so where it is needed.
    template = _template("SLOT0 ** SLOT1").replace(r"\left(<0>\right) ", "<0>")
    return _fill(template, (base, exponent))


def function(name: str, *arguments: str) -> str:
    if name == "abs":
        return rf"\left|{arguments[0]}\right|"
    if name in ("round", "trunc"):
        return rf"\operatorname{{{name}}}" + bracketed(r",\ ".join(arguments))
    slots = ", ".join(f"SLOT{index}" for index in range(len(arguments)))
    return _filled(f"{name}({slots})", *arguments)


def bracketed(latex: str) -> str:
    return rf"\left({latex}\right)"


def _filled(code: str, *operands: str) -> str:
    return _fill(_template(code), operands)


def _fill(template: str, operands: tuple[str, ...]) -> str:
    return _as_format(template).format(*operands)


@cache
def _as_format(template: str) -> str:
    return re.sub(r"<(\d+)>", r"{\1}", template.replace("{", "{{").replace("}", "}}"))


@cache
def _template(code: str) -> str:
    arguments = {"override": "symbolic", "precision": 3, "sci_not": False}
    rendered: str = LatexRenderer(f"y = {code}", {}, arguments).render(OPTIONS)
    latex = rendered[rendered.index("&=") + 2 : rendered.rindex(r"\;")].strip()
    for written, wanted in _REPAIRS:
        latex = latex.replace(written, wanted)
    latex = _PLACEHOLDER.sub(r"<\1>", latex)
    latex = re.sub(r"(?<=\d>)([-+<>=]|\\[a-z]+)(?=<\d)", r" \1 ", latex)
    return latex.replace(r",\<", r",\ <")

r"""The printed form of each operation, as handcalcs renders it.

handcalcs is given one operation at a time, such as `y = a/b`, and its LaTeX is cached as a
template, `\frac{<0>}{<1>}`. Given whole statements it misprints some (`a**-b` as `a`), and it
cannot know which values will need brackets. It is slow to import and to ask, so its commonest
templates are kept here, and a test holds them to what it gives.
"""

import re
import sys
from functools import cache

from calcreport.working.notation.handcalcs_names import handcalcs_options
from calcreport.working.notation.maths import text_latex

COMMON_TEMPLATES = {
    **{f"SLOT0 {sign} SLOT1": f"<0> {sign} <1>" for sign in "+-<>"},
    "SLOT0 * SLOT1": r"<0> \cdot <1>",
    "SLOT0 / SLOT1": r"\frac{<0>}{<1>}",
    "SLOT0 ** SLOT1": r"\left(<0>\right) ^{<1>}",
    "SLOT0 <= SLOT1": r"<0> \leq <1>",
    "SLOT0 >= SLOT1": r"<0> \geq <1>",
    "SLOT0 == SLOT1": "<0> = <1>",
    "sqrt(SLOT0)": r"\sqrt{<0>}",
    "log(SLOT0)": r"\ln\left(<0>\right)",
    **{
        f"{name}(SLOT0)": rf"\{name}\left(<0>\right)"
        for name in ("min", "max", "sin", "cos", "tan")
    },
}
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

# A long sum is a deep tree. handcalcs sets this limit when it first renders; here it is set at
# once, so that whether a calc can be read does not depend on what was printed before it.
sys.setrecursionlimit(max(sys.getrecursionlimit(), 3000))


def infix(operator: str, left: str, right: str) -> str:
    return _form(f"SLOT0 {operator} SLOT1").format(left, right)


def relation(sign: str, left: str, right: str) -> str:
    return (
        rf"{left}\ {text_latex(sign)}\ {right}" if sign[0].isalpha() else infix(sign, left, right)
    )


def power(base: str, exponent: str) -> str:
    return _form("SLOT0 ** SLOT1").format(base, exponent)


def function(name: str, *arguments: str) -> str:
    if name == "abs":
        return rf"\left|{arguments[0]}\right|"
    if name in ("round", "trunc"):
        return rf"\operatorname{{{name}}}" + bracketed(r",\ ".join(arguments))
    if name in ("min", "max"):  # of any number of values
        arguments = (r",\ ".join(arguments),)
    slots = ", ".join(f"SLOT{index}" for index in range(len(arguments)))
    return _form(f"{name}({slots})").format(*arguments)


def bracketed(latex: str) -> str:
    return rf"\left({latex}\right)"


@cache
def _form(code: str) -> str:
    """The template as `str.format` takes it."""
    template = COMMON_TEMPLATES.get(code) or template_by_handcalcs(code)
    # handcalcs brackets the base of every power; our caller has done so where it is needed.
    template = template.replace(r"\left(<0>\right) ^", "<0>^")
    return re.sub(r"<(\d+)>", r"{\1}", template.replace("{", "{{").replace("}", "}}"))


def template_by_handcalcs(code: str) -> str:
    from handcalcs.handcalcs import LatexRenderer

    arguments = {"override": "symbolic", "precision": 3, "sci_not": False}
    rendered: str = LatexRenderer(f"y = {code}", {}, arguments).render(handcalcs_options())
    latex = rendered[rendered.index("&=") + 2 : rendered.rindex(r"\;")].strip()
    for written, wanted in _REPAIRS:
        latex = latex.replace(written, wanted)
    latex = _PLACEHOLDER.sub(r"<\1>", latex)
    latex = re.sub(r"(?<=\d>)([-+<>=]|\\[a-z]+)(?=<\d)", r" \1 ", latex)
    return latex.replace(r",\<", r",\ <")

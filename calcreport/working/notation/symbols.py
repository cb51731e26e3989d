"""Python names as mathematical symbols: `phi_c_P_n`, `f_prime_c`, `λ_r`, `M_n_x`."""

import re
import unicodedata
from functools import cache

from calcreport.working.notation.maths import text_latex

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
# Unicode spells lambda without its b.
GREEK = {
    name: unicodedata.lookup(
        f"GREEK {'SMALL' if name.islower() else 'CAPITAL'} LETTER {name.replace('ambda', 'amda')}"
    )
    for name in _GREEK_NAMES.split(" ")
}
_FUNCTION_NAMES = (
    "min max sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh exp ln log lim det"
)
FUNCTIONS = _FUNCTION_NAMES.split(" ")
# By their names in LaTeX.
SIGNS = {
    **{"varphi": "φ", "varepsilon": "ε", "vartheta": "ϑ", "ell": "ℓ", "infty": "∞"},
    **{"varpi": "ϖ", "varrho": "ϱ", "varsigma": "ς"},
    **{"cdot": "⋅", "times": "×", "div": "÷", "pm": "±", "mp": "∓", "circ": "∘"},
    **{"leq": "≤", "geq": "≥", "neq": "≠", "approx": "≈", "equiv": "≡", "sim": "∼"},
    **{"simeq": "≃", "cong": "≅", "propto": "∝", "ll": "≪", "gg": "≫", "in": "∈"},
    **{"Rightarrow": "⇒", "Leftrightarrow": "⇔", "rightarrow": "→", "leftarrow": "←"},
    **{"uparrow": "↑", "downarrow": "↓", "therefore": "∴", "checkmark": "✓", "angle": "∠"},
    **{"perp": "⊥", "parallel": "∥", "ldots": "…", "cdots": "⋯", "partial": "∂", "nabla": "∇"},
    **{"sum": "∑", "prod": "∏", "int": "∫", "varnothing": "∅"},
    **{"lceil": "⌈", "rceil": "⌉", "lfloor": "⌊", "rfloor": "⌋"},
}
_COMMANDS = (
    {name: "\\" + name for name in GREEK}
    | {letter: "\\" + name for name, letter in GREEK.items()}
    # handcalcs' spellings; lambda is a Python keyword.
    | {"lamb": r"\lambda", "Lamb": r"\Lambda"}
    | {name: "\\" + name for name in SIGNS if name.startswith("var") and name[3:] in GREEK}
)
_ACCENTS = {"bar": r"\bar", "hat": r"\hat"}
_COMBINING = {"\u0304": "_bar", "\u0305": "_bar", "\u0302": "_hat", "\u02b9": "_prime"}
_NAME = r"[^\W\d][\w\u0300-\u036f]*"
_NOTATION = re.compile(rf"(?:{_NAME}+|[\d./()+ -])+")


@cache
def symbol_latex(name: str) -> str:
    """The symbol for one Python name."""
    for mark, word in _COMBINING.items():
        name = name.replace(mark, word + "_")
    head, *rest = [part for part in name.split("_") if part] or [name]
    if _COMMANDS.get(head) == r"\phi":
        # A resistance factor and the strength that it multiplies: phi_c_P_n, phi_Mn.
        for index, part in enumerate(rest):
            if part[0].isupper():
                strength = "_".join([part[0], part[1:], *rest[index + 1 :]])
                return _subscripted(head, rest[:index]) + " " + symbol_latex(strength)
    return _subscripted(head, rest)


@cache
def notation_latex(notation: str) -> str:
    """A symbol made of several names, such as `L_c/r` or `(L_c/r)_m`."""
    if not is_notation(notation):
        raise ValueError(f"{notation!r} is not a symbol: use names, numbers, brackets, +, - and /")

    def convert(found: re.Match[str]) -> str:
        name = found[0]
        if name.startswith("_") and notation[: found.start()].endswith(")"):
            return f"_{{{_part(name[1:])}}}"
        return symbol_latex(name) + " "

    return re.sub(_NAME, convert, notation).strip()


def is_wordy(name: str) -> bool:
    """Whether it reads as words, as `wall_thickness` does and `F_y` and `lamb_max` do not."""
    words = (word for word in name.split("_") if word not in (*_COMMANDS, "prime"))
    return any(len(word) > 3 and word[1:].islower() for word in words)


def label_latex(label: str) -> str:
    """For a field of a record, or a column of a table."""
    if not label.isidentifier() or "_" not in label.strip("_"):
        return text_latex(label)
    return text_latex(label.replace("_", " ")) if is_wordy(label) else symbol_latex(label)


def is_notation(text: str) -> bool:
    return _NOTATION.fullmatch(text) is not None


def _subscripted(head: str, rest: list[str]) -> str:
    numbered = re.fullmatch(r"(\D+)(\d+)", head)
    if numbered and (len(numbered[1]) == 1 or numbered[1] in _COMMANDS):
        head, rest = numbered[1], [numbered[2], *rest]
    base = _part(head)
    for word in rest:
        if word in _ACCENTS:
            base = f"{_ACCENTS[word]}{{{base}}}"
    below = [_part(word, short=3) for word in rest if word not in (*_ACCENTS, "prime")]
    primes = r"\prime" * rest.count("prime")
    return (
        base + (f"_{{{','.join(below)}}}" if below else "") + (f"^{{{primes}}}" if primes else "")
    )


def _part(word: str, short: int = 1) -> str:
    """Single letters and short subscripts are italic; words are upright."""
    if word in _COMMANDS:
        return _COMMANDS[word]
    if not (word.isascii() and word.isalnum()):
        if len(word) > 1 and word[0] in _COMMANDS:
            return f"{_COMMANDS[word[0]]} {_part(word[1:], short)}"
        return text_latex(word)
    is_short = len(word) <= short and word not in ("max", "min", "lim", "req", "eff", "tot")
    return word if is_short or word.isdigit() else rf"\mathrm{{{word}}}"

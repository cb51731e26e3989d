"""Sets two short lines of working on one row."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from calcreport.document.blocks import Block, Columns, Equation
from calcreport.typeset.line_breaking import single_row
from calcreport.typeset.widths import string_width

GAP = 14.0


class Pair(NamedTuple):
    first: Equation
    second: Equation
    tab: float  # where the second starts


def paired(content: Sequence[Block], width: float, margin: float) -> list[Block | Pair]:
    """`margin` is the most that a clause can take of the `width`."""

    def pair(first: object, second: object) -> Pair | None:
        if not (isinstance(first, Equation) and isinstance(second, Equation)) or first.before:
            return None
        left, right = _needed(first, margin) + GAP, _needed(second, margin)
        # The second starts at the middle where it can, so that the pairs line up.
        tab = min(max(left, width / 2), width - right)
        return Pair(first, second, tab) if left + right <= width else None

    found: list[Block | Pair] = []
    for block in content:
        match block:
            case Equation() if found and (joined := pair(found[-1], block)):
                found[-1] = joined
            case Columns((("", (first,)), ("", (second,)))):
                found.append(pair(first, second) or block)
            case _:
                found.append(block)
    return found


def clause_width(reference: str, margin: float) -> float:
    return min(margin, 0.8 * string_width(reference) + 8) if reference else 0.0


@lru_cache(maxsize=4096)
def _needed(equation: Equation, margin: float) -> float:
    clause = clause_width(equation.reference, margin)
    return (
        single_row(equation).width + clause
        if equation.may_share_row and clause < margin
        else math.inf
    )

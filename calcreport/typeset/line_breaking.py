"""Fits an equation to a width: on one row, else at its equals signs, else within its formula."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from calcreport.base.classes import cached_property, dataclass
from calcreport.document import blocks
from calcreport.typeset.widths import node_width, row_width, text_width
from calcreport.working.notation.maths import (
    Fenced,
    Fraction,
    Node,
    Number,
    Row,
    Scripts,
    Styled,
    Text,
    Token,
    parse,
)

EQUALS = Token("=")
OPEN, CLOSE = Token(r"\Bigl["), Token(r"\Bigr]")
OPEN_BAR, CLOSE_BAR = Token(r"\Bigl|"), Token(r"\Bigr|")
CONTINUED = (Token(r"\quad"), Token(r"\quad"))
_THIN, _TIMES = Token(r"\,"), Token(r"\times")
_SIGNS = tuple(map(Token, ("+", "-", "<", ">", "=", r"\leq", r"\geq", r"\neq", r"\quad", "\\ ")))
_FACTORS = tuple(map(Token, (r"\,", r"\cdot", r"\times", r"\div")))
_WIDEST_HANG, _BOX = 70, 8


@dataclass(frozen=True)
class MathsRow:
    """One printed row. `hang` is left blank, so that equals signs line up."""

    maths: Row = ()
    hang: Row = ()
    before: blocks.Text = ()
    boxed: Row = ()
    after: blocks.Text = ()

    @cached_property
    def width(self) -> float:
        words = text_width(self.before) + text_width(self.after) + 5 * bool(self.before)
        return row_width(self.hang + self.maths + self.boxed) + words + _BOX * bool(self.boxed)


@lru_cache(maxsize=4096)  # it is measured for pairing, then for each engine
def single_row(equation: blocks.Equation) -> MathsRow:
    parts = [parse(part) for part in equation.parts]
    maths: Row = sum(((EQUALS, *part) for part in parts), ())[1:]
    boxed = parts[-1] if equation.boxed else ()
    return MathsRow(maths[: len(maths) - len(boxed)], (), equation.before, boxed, equation.after)


def break_equation(equation: blocks.Equation, width: float) -> list[MathsRow | blocks.Text]:
    """Rows of maths, with the words as paragraphs of their own where they do not fit."""
    if (whole := single_row(equation)).width <= width:
        return [whole]
    lead: list[MathsRow | blocks.Text] = [equation.before] if equation.before else []
    if not equation.parts:
        return [(*equation.before, " ", *equation.after)]
    rows = _rows([parse(part) for part in equation.parts], width - _BOX * equation.boxed)
    if equation.boxed and rows[-1].maths[-len(result := parse(equation.parts[-1])) :] == result:
        rows[-1] = replace(rows[-1], maths=rows[-1].maths[: -len(result)], boxed=result)
    ended = replace(rows[-1], after=equation.after)
    if ended.width <= width:
        return [*lead, *rows[:-1], ended]
    return [*lead, *rows, *([equation.after] if equation.after else [])]


def _rows(parts: list[Row], width: float) -> list[MathsRow]:
    hang = parts[0] if len(parts) > 1 and row_width(parts[0]) < _WIDEST_HANG else CONTINUED
    room = width - row_width(hang) - node_width(EQUALS)
    rows: list[MathsRow] = []
    was_split = False
    for index, part in enumerate(parts):
        first, *rest = split_row(part, room)
        if not rows:
            rows.append(MathsRow(first))
        else:
            joined = replace(rows[-1], maths=(*rows[-1].maths, EQUALS, *first))
            follows_symbol = index == 1 and hang is parts[0]
            if follows_symbol or (joined.width <= width and not rest and not was_split):
                rows[-1] = joined
            else:
                rows.append(MathsRow((EQUALS, *first), hang))
        rows += [MathsRow(piece, hang + CONTINUED) for piece in rest]
        was_split = bool(rest)
    return rows


def split_row(row: Row, width: float) -> list[Row]:
    """Pieces no wider than `width` that, read in turn, mean what the row means."""
    if row_width(row) <= width:
        return [row]
    room = width - row_width(CONTINUED) - node_width(_TIMES)
    pieces: list[Row] = [()]
    for chunk in _chunks(row, room):
        if pieces[-1] and row_width(pieces[-1] + chunk) > room:
            # Factors side by side need a sign once they are on different rows.
            is_product = chunk[0] in (_THIN, Token(r"\cdot"))
            pieces.append((_TIMES, *chunk[1:]) if is_product else chunk)
        else:
            pieces[-1] += chunk
    return pieces


def break_at_signs(row: Row, width: float) -> list[MathsRow]:
    """For maths that must stay as it was typed."""
    rows = [MathsRow()]
    for term in _cut_before(row, _SIGNS):
        joined = replace(rows[-1], maths=rows[-1].maths + term)
        if joined.width <= width or not rows[-1].maths:
            rows[-1] = joined
        else:
            rows.append(MathsRow(term, CONTINUED))
    return rows


def _chunks(row: Row, room: float) -> Iterator[Row]:
    """Whole terms where they fit, then whole factors, then factors opened up."""
    for term in _cut_before(row, _SIGNS):
        if row_width(term) <= room:
            yield term
            continue
        for factor in _cut_before(term, _FACTORS):
            if row_width(factor) <= room:
                yield factor
                continue
            widest = max(range(len(factor)), key=lambda index: node_width(factor[index]))
            opened = _opened(factor[widest], room)
            if opened is None:
                yield factor
            else:
                chunks = list(opened)
                chunks[0] = factor[:widest] + chunks[0]
                chunks[-1] += factor[widest + 1 :]
                yield from chunks


def _opened(node: Node, room: float) -> list[Row] | None:
    """A fraction, root or bracket written on the line, between brackets that can be apart."""

    def between(row: Row, left: Node = OPEN, right: Node = CLOSE) -> list[Row]:
        chunks = list(_chunks(row, room - node_width(left) - node_width(right)))
        chunks[0] = (left, *chunks[0])
        chunks[-1] += (right,)
        return chunks

    match node:
        case Fenced("|", body, _):
            return between(body, OPEN_BAR, CLOSE_BAR)
        case Fenced(_, body, _):
            return between(body)
        case Styled(r"\sqrt", body):
            return between(body, right=Scripts(CLOSE, (), (Number("1"), Token("/"), Number("2"))))
        case Scripts(Fenced("(", body, _), (), above):
            return between(body, right=Scripts(CLOSE, (), above))
        case Fraction(numerator, denominator):
            first, *rest = between(denominator)
            return [*between(numerator), (Token(r"\div"), *first), *rest]
        case Text(text) if " " in text.strip():
            return [(Text(word + " "),) for word in text.split()]
    return None


def _cut_before(row: Row, marks: tuple[Token, ...]) -> list[Row]:
    pieces: list[Row] = [()]
    for index, node in enumerate(row):
        following = row[index + 1 : index + 2]
        # A number keeps its unit and its power of ten, and a sign its number.
        is_unit = node == _THIN and any(getattr(n, "command", "") == r"\mathrm" for n in following)
        is_bound = is_unit or node == _TIMES or (index and row[index - 1] in _SIGNS + _FACTORS)
        if node in marks and pieces[-1] and not is_bound:
            pieces.append(())
        pieces[-1] += (node,)
    return pieces

"""Where a line of text may end."""

import datetime

import pytest

from calcreport.document.blocks import Document, TitleBlock
from calcreport.typeset import latex_text
from calcreport.typeset.latex import LatexTypesetter
from calcreport.typeset.word.markup import run


@pytest.mark.parametrize("space", [" ", "\u2002", "\u2003"])
def test_only_a_word_that_is_too_long_is_broken(space):
    document = Document(TitleBlock("", datetime.date(2030, 1, 31), ((), ())), "letter", ())
    setter = LatexTypesetter(document, {})
    givens = space.join(["A36\xa0steel;"] * 20)
    assert setter.text((givens,), 100) == latex_text.escaped(givens)
    assert setter.call("gap") in setter.text(("steel" * 20,), 100)


@pytest.mark.parametrize(
    ("text", "signs"),
    [("w = -0.6 kip/ft", 1), ("-2 or (-.5)", 2), ("1-1/2 in, E3-2, 12'-6\", 3 - 2, --5", 0)],
)
def test_a_typed_minus_stays_with_its_number(text, signs):
    assert run(text).count("<w:noBreakHyphen/>") == signs
    assert latex_text.escaped(text).count(r"\mbox{-}") == signs

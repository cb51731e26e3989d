"""What a screen reader says of a figure."""

from calcreport.document.blocks import Figure, Marked, Sketch, Text
from calcreport.working.record.prose import Maths, Strong, plain_words


def alternative(figure: Figure) -> str:
    """A sketch says what it shows. Of a user's picture we know only its caption or its title."""
    if isinstance(figure.content, Sketch) and figure.content.about:
        return figure.content.about
    caption = figure.caption if isinstance(figure.caption, str) else _plain(figure.caption)
    return figure.about or caption or "A figure with no caption"


def _plain(text: Text) -> str:
    words = []
    for span in text:
        if isinstance(span, Maths):
            words.append(plain_words(f"${span.latex}$"))
        elif isinstance(span, Strong | Marked):
            words.append(span.text)
        elif isinstance(span, str):
            words.append(span)
    return "".join(words)

"""What several formats ask of running text."""

from calcreport.document.blocks import Paragraph, Text


def as_text(words: str | Text) -> Text:
    return (words,) if isinstance(words, str) else words


def leads_on(paragraph: Paragraph) -> bool:
    """One that ends in a colon stays on the page of what follows it."""
    last = paragraph.text[-1] if paragraph.text else ""
    return isinstance(last, str) and last.endswith(":")

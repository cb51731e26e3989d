"""Word's own bullets and numbers, for the lists in a section's text."""

from calcreport.document.blocks import Item
from calcreport.typeset.word.markup import escaped, setting


class Lists:
    def __init__(self) -> None:
        self._levels: list[str] = []
        self._next: dict[tuple[int, str], int] = {}  # the list that a depth and marker continue

    def numbering(self, item: Item) -> str:
        """For the properties of the item's paragraph."""
        number = item.marker.removesuffix(".")
        is_counted = number.isdecimal()
        found = self._next.pop((item.depth, item.marker), 0)
        if not found:
            self._levels.append(
                setting("start", number if is_counted else 1)
                + setting("numFmt", "decimal" if is_counted else "bullet")
                + setting("lvlText", "%1." if is_counted else escaped(item.marker))
            )
            found = len(self._levels)
        self._next[item.depth, f"{int(number) + 1}." if is_counted else item.marker] = found
        return f"<w:numPr>{setting('ilvl', 0)}{setting('numId', found)}</w:numPr>"

    def definitions(self) -> str:
        forms = (
            f'<w:abstractNum w:abstractNumId="{n}"><w:lvl w:ilvl="0">{level}</w:lvl>'
            "</w:abstractNum>"
            for n, level in enumerate(self._levels, start=1)
        )
        lists = (
            f'<w:num w:numId="{n}">{setting("abstractNumId", n)}</w:num>'
            for n in range(1, len(self._levels) + 1)
        )
        return "".join((*forms, *lists))

"""The geometry of a page and its title block, in points, for both engines."""

from calcreport.base.classes import dataclass
from calcreport.document.blocks import TitleBlock
from calcreport.inputs.images import Picture
from calcreport.typeset.widths import string_width

PAPERS = {"letter": (612.0, 792.0), "A4": (595.28, 841.89)}
_ROW, _LOGO, _PADDING = 24.0, 84.0, 4.0
_PICTURE_HEIGHT, _POINTS_PER_PIXEL = 260.0, 0.75


@dataclass(frozen=True)
class Cell:
    """A box of the title block, measured from the block's top left corner."""

    x: float
    y: float
    width: float
    label: str
    text: str
    role: str

    @property
    def size(self) -> float:
        """The type size. At less than 7, the text takes two lines."""
        fitting = 10 * (self.width - 2 * _PADDING) / (1.15 * string_width(self.text) + 1)
        return (
            9.5
            if fitting >= 9.5
            else round(fitting if fitting >= 7 else min(6.2, 1.7 * fitting), 1)
        )


@dataclass(frozen=True)
class Page:
    width: float
    height: float
    left: float = 58.0
    right: float = 46.0
    top: float = 40.0
    bottom: float = 36.0
    row: float = _ROW
    logo: float = _LOGO
    gap: float = 12.0  # under the title block
    reference: float = 66.0  # the margin for clauses
    indent: float = 10.0

    @property
    def text_width(self) -> float:
        return self.width - self.left - self.right

    @property
    def text_top(self) -> float:
        return self.top + 2 * self.row + self.gap

    @property
    def text_height(self) -> float:
        return self.height - self.text_top - self.bottom

    def cells(self, block: TitleBlock) -> list[Cell]:
        start = self.logo if block.logo else 0.0
        cells = []
        for number, row in enumerate(block.rows):
            x = start
            for field in row:
                width = field.share * (self.text_width - start)
                cells.append(Cell(x, number * self.row, width, field.label, field.text, field.role))
                x += width
        return cells


def fitted(width: float, height: float, most_wide: float, most_high: float) -> tuple[float, float]:
    scale = min(most_wide / width, most_high / height)
    return width * scale, height * scale


def picture_room(
    picture: Picture, is_large: bool, width: float, height: float
) -> tuple[float, float]:
    """How much of that width and height it may take. It is never enlarged."""
    return min(width, picture.width * _POINTS_PER_PIXEL), height if is_large else _PICTURE_HEIGHT

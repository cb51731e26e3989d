"""What a document is made of. Maths is LaTeX; every str is plain text."""

import datetime
from dataclasses import field
from typing import TYPE_CHECKING, TypeAlias

from calcreport.base.classes import dataclass
from calcreport.base.memory import Memory
from calcreport.inputs.images import Picture
from calcreport.working.record.drawing import Stroke
from calcreport.working.record.prose import Cited, Maths, Strong

if TYPE_CHECKING:
    from calcreport.inputs.outside_pdf import OutsidePdf


@dataclass(frozen=True)
class Link:
    """Text that leads to the sheet with this key."""

    text: str
    key: str


@dataclass(frozen=True)
class SheetNumber:
    key: str


@dataclass(frozen=True)
class Marked:
    """Text in any of the styles "strong", "emphasis" and "code"."""

    text: str
    styles: tuple[str, ...]


Inline: TypeAlias = str | Maths | Strong | Marked | Link | SheetNumber | Cited
Text: TypeAlias = tuple[Inline, ...]


@dataclass(frozen=True)
class Title:
    text: str


@dataclass(frozen=True)
class Heading:
    text: str
    reference: str = ""
    lead: Text = ()


@dataclass(frozen=True)
class Paragraph:
    text: Text
    reference: str = ""
    small: bool = False


@dataclass(frozen=True)
class Equation:
    """Parts joined by equals signs."""

    parts: tuple[str, ...]
    before: Text = ()
    after: Text = ()
    reference: str = ""
    boxed: bool = False
    may_share_row: bool = False


@dataclass(frozen=True)
class Data:
    """Given values between tall brackets."""

    caption: str
    values: tuple[str, ...]


@dataclass(frozen=True)
class Table:
    """A cell is text or an equation. `align` has an l, c or r for each column."""

    header: tuple[Text, ...]
    rows: tuple[tuple[Text | Equation, ...], ...]
    align: str = ""
    caption: str = ""
    fills_width: bool = False
    bands: tuple[tuple[int, str], ...] = ()  # titles across the table, each above that row


@dataclass(frozen=True)
class Sketch:
    """Labels are (x, y, alignment, text)."""

    width: float
    height: float
    strokes: tuple[Stroke, ...]
    labels: tuple[tuple[float, float, str, Text], ...]
    about: str = ""  # what it shows, in words


@dataclass(frozen=True)
class Figure:
    content: Sketch | Picture
    caption: str | Text = ""
    is_large: bool = False  # a picture that may fill the sheet
    about: str = ""  # of a picture with no caption, for a screen reader


@dataclass(frozen=True)
class Beside:
    """Short blocks with a sketch to their right."""

    blocks: tuple["Block", ...]
    sketch: Sketch
    is_indented: bool = False


@dataclass(frozen=True)
class Columns:
    """Short runs of blocks of equal width, each with a title."""

    columns: tuple[tuple[str, tuple["Block", ...]], ...]


@dataclass(frozen=True)
class Indented:
    blocks: tuple["Block", ...]


@dataclass(frozen=True)
class Space:
    points: float


@dataclass(frozen=True)
class Verdict:
    text: Text


@dataclass(frozen=True)
class Signer:
    role: str
    title: str
    name: str


@dataclass(frozen=True)
class SignOff:
    """A line for each signer, under a space of `height` points for ink or a digital signature."""

    signers: tuple[Signer, ...]
    height: float


@dataclass(frozen=True)
class Cover:
    title: str
    subtitle: str
    description: str
    facts: tuple[tuple[str, str], ...]
    statement: Text
    revisions: Table
    seal: Picture | None
    seal_wording: str
    sign_off: SignOff


@dataclass(frozen=True)
class Subheading:
    """A heading in a section's text. The highest level is 1."""

    text: Text
    level: int


@dataclass(frozen=True)
class Item:
    """A paragraph of a section's text, `depth` lists deep, with any bullet or number."""

    text: Text
    depth: int = 0
    marker: str = ""


@dataclass(frozen=True)
class Display:
    """Maths that a user typed, on a row of its own. It may be broken, but is never rearranged."""

    latex: str
    depth: int = 0
    reference: str = ""


@dataclass(frozen=True)
class Rule:
    pass


@dataclass(frozen=True)
class NewPage:
    pass


@dataclass(frozen=True)
class OutsidePage:
    """A page by others: fitted into the rest of the sheet, or else at its own size."""

    pdf: "OutsidePdf"
    index: int
    is_fitted: bool


Block: TypeAlias = (
    Title | Heading | Paragraph | Equation | Data | Table | Figure | Beside | Columns | Indented
    | Space | Verdict | SignOff | Cover
    | Subheading | Item | Display | Rule | NewPage | OutsidePage
)  # fmt: skip


@dataclass(frozen=True)
class MemberLayout:
    """What the template of a member's sheet is given."""

    parts: tuple[tuple[str, int], ...]  # each part's name, and how many of the blocks it has
    facts: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Sheet:
    """Blocks that have a bookmark, and start on a new page unless they run on."""

    key: str  # letters, digits and hyphens
    title: str
    blocks: tuple[Block, ...]
    member: str = ""
    division: str = ""
    runs_on: bool = False  # it shares a page with the sheet before, if there is room
    place: str = ""  # how an error names it, if not by its member or title
    layout: MemberLayout | None = None


@dataclass(frozen=True)
class Field:
    """A box of the title block, with its share of the row."""

    share: float
    label: str = ""
    text: str = ""
    role: str = "text"  # or "member" or "sheet", which change from page to page


@dataclass(frozen=True)
class TitleBlock:
    """`purpose` and `status` stand above the two rows."""

    title: str
    date: datetime.date
    rows: tuple[tuple[Field, ...], tuple[Field, ...]]
    purpose: str = ""
    status: str = ""
    logo: Picture | None = None


@dataclass(frozen=True)
class Document:
    title_block: TitleBlock
    paper: str
    sheets: tuple[Sheet, ...]
    has_whole: bool = True
    has_excerpts: bool = False  # a PDF of its own for each sheet that has a member
    # The sheet's key, by the `member` of a `Cited`. Any other is words only, as in an excerpt.
    cited: tuple[tuple[str, str], ...] = ()
    # What has been written and typeset for it, or for an earlier draft of it.
    memory: Memory = field(default_factory=Memory, compare=False, repr=False)

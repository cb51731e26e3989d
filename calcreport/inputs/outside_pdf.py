"""Pages of another PDF, reduced to what a reader sees of them."""

import io
import re
from dataclasses import field
from hashlib import sha256
from pathlib import Path
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name

from calcreport.base.classes import dataclass
from calcreport.base.errors import InputError
from calcreport.inputs.files import InputFiles

LARGEST_PDF, MOST_PAGES = 100_000_000, 500
_LONGEST_SIDE = 14_000.0  # points: with our title block, within PDF's limit of 200 in
# What qpdf says of slips that common programs make, and that lose nothing.
_HARMLESS = re.compile("offset 0|number of objects|duplicated key|appears more than once")
_HIDDEN = 0b100011  # an annotation's flags: invisible, hidden, not on screen
_DRAWS_NOTHING = ("/Link", "/Popup", "/Widget", "/Text", "/FileAttachment")
# What an image or a drawing can carry besides its looks.
_BAGGAGE = {"/AF", "/Metadata", "/OPI", "/PieceInfo", "/Ref", "/StructParent", "/StructParents"}


@dataclass(frozen=True)
class OutsidePdf:
    """`data` is a PDF of the chosen pages alone, upright, with nothing in it that acts."""

    data: bytes = field(repr=False)
    numbers: tuple[int, ...]  # of those pages in the original
    sizes: tuple[tuple[float, float], ...]
    page_count: int
    was_signed: bool

    @property
    def file_name(self) -> str:
        return f"images/{sha256(self.data).hexdigest()[:16]}.pdf"


def read_outside_pdf(files: InputFiles, typed: str, pages: str) -> OutsidePdf:
    data, path = files.read(typed, LARGEST_PDF), files.path(typed)
    encrypted = InputError(f"{path} is encrypted. Ask its author for a copy that is not.")
    try:
        with pikepdf.open(io.BytesIO(data), attempt_recovery=False) as pdf:
            if pdf.is_encrypted:
                raise encrypted
            return _cleaned(pdf, _chosen(pages, len(pdf.pages), path), path)
    except pikepdf.PasswordError:
        raise encrypted from None
    except InputError:
        raise
    # pikepdf raises the built-in errors for an object of the wrong kind.
    except (
        *(pikepdf.PdfError, pikepdf.DataDecodingError),
        *(ArithmeticError, AttributeError, LookupError, RuntimeError, TypeError, ValueError),
    ) as error:
        raise InputError(
            f"{path} is damaged, or is not a PDF. Get a new copy, or print it to a new PDF."
        ) from error


def _chosen(typed: str, count: int, path: Path) -> list[int]:
    numbers: list[int] = []
    if not count:
        raise InputError(f"{path} has no pages.")
    for part in (typed or "1-").split(","):
        found = re.fullmatch(r"\s*([0-9]{1,9})\s*(?:([-–])\s*([0-9]{1,9})?\s*)?", part)
        if not found:
            raise InputError(f'pages = "{typed}" cannot be read. Write it as "2-5" or "1, 4, 7-".')
        first, last = int(found[1]), int(found[3] or (count if found[2] else found[1]))
        if not (1 <= first <= count and 1 <= last <= count):
            raise InputError(f'pages = "{typed}": the pages of {path} are 1 to {count}.')
        if last < first:
            raise InputError(f'pages = "{typed}": write {last}-{first}, the lower number first.')
        numbers += range(first, last + 1)
    if len(numbers) > MOST_PAGES:
        raise InputError(f"{path}: a section holds at most {MOST_PAGES} pages. Choose with pages.")
    return numbers


def _cleaned(pdf: pikepdf.Pdf, numbers: list[int], path: Path) -> OutsidePdf:
    if pdf.Root.get("/NeedsRendering"):
        raise InputError(f"{path} is an XFA form, whose pages are not stored. Print it to a PDF.")
    was_signed = any(isinstance(o, Dictionary) and "/ByteRange" in o for o in _dictionaries(pdf))
    for number in numbers:
        pikepdf.parse_content_stream(pdf.pages[number - 1])
        _refuse_undrawn_markups(pdf.pages[number - 1], f"{path}, page {number}")
    _refuse_if_mended(pdf)
    _draw_fields(pdf)
    pdf.flatten_annotations("screen")
    pdf.get_warnings()  # those of a form's fields are not damage
    clean = pikepdf.new()
    sizes = tuple(_add_page(clean, pdf.pages[number - 1]) for number in numbers)
    copy_layers(pdf, clean)
    for item in clean.objects:
        if isinstance(item, pikepdf.Stream):
            for key in item.keys() & _BAGGAGE:
                del item[key]
        elif isinstance(item, Dictionary) and item.get("/Type") == Name.Filespec and "/EF" in item:
            del item["/EF"]
    saved = io.BytesIO()
    clean.save(saved, deterministic_id=True)
    _refuse_if_mended(pdf)
    with pikepdf.open(io.BytesIO(saved.getvalue())) as written:
        for item in written.objects:
            if isinstance(item, pikepdf.Stream) and item.get("/Filter") == Name.FlateDecode:
                item.read_bytes()
        _refuse_if_mended(written)
    return OutsidePdf(saved.getvalue(), tuple(numbers), sizes, len(pdf.pages), was_signed)


def _dictionaries(pdf: pikepdf.Pdf) -> list[Any]:
    """With their values, since a signature may be written inside its field."""
    found = [item for item in pdf.objects if isinstance(item, Dictionary)]
    return [*found, *(item.get("/V") for item in found)]


def _refuse_if_mended(pdf: pikepdf.Pdf) -> None:
    """qpdf reads on past damage, and what it skips would be missing from the page."""
    for warning in pdf.get_warnings():
        if not _HARMLESS.search(str(warning)):
            raise pikepdf.PdfError(warning)


def _annotations(page: pikepdf.Page) -> list[Any]:
    listed = page.obj.get("/Annots", Array()).as_list()
    return [mark for mark in listed if isinstance(mark, Dictionary)]


def _refuse_undrawn_markups(page: pikepdf.Page, place: str) -> None:
    """A viewer would draw them itself, but only a stored appearance can join the page."""
    for mark in _annotations(page):
        kind, is_hidden = str(mark.get("/Subtype")), int(mark.get("/F", 0)) & _HIDDEN
        if "/AP" not in mark and not is_hidden and kind not in _DRAWS_NOTHING:
            raise InputError(
                f"{place}: its {kind[1:]} markup has no stored appearance, and would be lost. "
                "Flatten the markups, or print it to a new PDF."
            )


def _draw_fields(pdf: pikepdf.Pdf) -> None:
    """A field keeps the appearance that it has, unless the form says that those are stale."""
    if "/AcroForm" not in pdf.Root:
        return
    marks = [mark for page in pdf.pages for mark in _annotations(page) if "/AP" in mark]
    stored = [] if pdf.Root.AcroForm.get("/NeedAppearances") else [(m, m.AP) for m in marks]
    for mark, _ in stored:
        del mark["/AP"]  # or qpdf would draw over it
    pdf.Root.AcroForm.NeedAppearances = True
    pdf.generate_appearance_streams()
    for mark, appearance in stored:
        mark.AP = appearance
    # qpdf 11 draws a field only as it is read, and not as it is copied.
    for mark in (mark for page in pdf.pages for mark in _annotations(page)):
        drawn = mark.get("/AP", {}).get("/N") if mark.get("/Subtype") == "/Widget" else None
        if isinstance(drawn, pikepdf.Stream):
            drawn.write(drawn.read_bytes())


def _add_page(clean: pikepdf.Pdf, page: pikepdf.Page) -> tuple[float, float]:
    paper, shown = (pikepdf.Rectangle(Array(box)) for box in (page.mediabox, page.cropbox))
    page.TrimBox = Array(  # which is what qpdf takes for the drawing's edge
        [
            *(max(paper.llx, shown.llx), max(paper.lly, shown.lly)),
            *(min(paper.urx, shown.urx), min(paper.ury, shown.ury)),
        ]
    )
    page.Rotate = int(page.obj.get("/Rotate", 0)) % 360
    drawing = clean.copy_foreign(page.as_form_xobject())
    turn = pikepdf.Matrix(*map(float, drawing.get("/Matrix", Array([1, 0, 0, 1, 0, 0])).as_list()))
    box = turn.transform(pikepdf.Rectangle(Array(drawing.BBox)))
    scale = min(1.0, _LONGEST_SIDE / box.width, _LONGEST_SIDE / box.height)
    size = (box.width * scale, box.height * scale)
    added = clean.add_blank_page(page_size=size)
    added.Resources = Dictionary(XObject=Dictionary(Page=drawing))
    placing = f"{scale:.6f} 0 0 {scale:.6f} {-box.llx * scale:.3f} {-box.lly * scale:.3f}"
    added.Contents = clean.make_stream(f"q {placing} cm /Page Do Q".encode())
    return size


def copy_layers(source: pikepdf.Pdf, target: pikepdf.Pdf) -> None:
    """Without their settings, layers that were turned off would show."""
    layers: Any = source.Root.get("/OCProperties", {})
    settings = layers.get("/D", {})
    on, off = ({each.objgen for each in settings.get(key, ()) if each} for key in ("/ON", "/OFF"))
    for layer in filter(None, layers.get("/OCGs", ())):
        if "/OCProperties" not in target.Root:
            target.Root.OCProperties = Dictionary(OCGs=Array(), D=Dictionary(OFF=Array()))
        target.Root.OCProperties.OCGs.append(copied := target.copy_foreign(layer))
        if layer.objgen in off or (settings.get("/BaseState") == "/OFF" and layer.objgen not in on):
            target.Root.OCProperties.D.OFF.append(copied)

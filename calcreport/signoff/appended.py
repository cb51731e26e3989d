"""What has been appended to a signed PDF, and whether a reader could be misled by it.

pyHanko's policy finds changes to the pages and the attachments. It lets pass a new field with any
appearance or action, new document properties, and bytes that belong to no update.
"""

import io
import re
from collections.abc import Collection, Iterable, Iterator
from typing import Any

import pikepdf
import pypdfium2
from pyhanko.pdf_utils.generic import IndirectObject
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import diff_analysis as diff
from pyhanko.sign.diff_analysis import constants

from calcreport.signoff.names import printable
from calcreport.signoff.preparation import ROLES, form_fields

# The properties that a program sets whenever it saves.
_OF_THE_PROGRAM = {"/ModDate", "/Producer", "/Creator", "/CreationDate", "/Trapped"}
_SHOWN_METADATA = {
    **{"dc:title": "/Title", "dc:creator": "/Author", "dc:description": "/Subject"},
    **{"dc:rights": "/Rights", "pdf:Keywords": "/Keywords"},
}
_ACTIONS_AND_FILES = {"/A", "/AA", "/AF", "/FS"}
_LARGEST_SHARE = 0.25  # of a sheet, for a new signature
_CAPTION_HEIGHT = 24  # points, of the title and name below a line to sign
_OBJECT = re.compile(rb"\s{0,4}\d{1,10}\s+\d{1,5}\s+obj")
_END_OF_UPDATE = re.compile(rb"startxref\s+\d+\s+%%EOF")


class _SigningRule(diff.SigFieldModificationRule):
    """A signer may also lock the form, which pyHanko allows only in a new field."""

    def check_form_field(self, fq_name: str, spec: Any, context: Any) -> Iterable[Any]:
        yield from super().check_form_field(fq_name, spec, context)
        if spec.field_type == "/Sig" and "/Lock" in (spec.new_field or {}):
            lock = spec.new_field.raw_get("/Lock")
            if isinstance(lock, IndirectObject) and context.old.is_ref_unassignable(lock.reference):
                update = diff.FormUpdate(updated_ref=lock.reference, field_name=fq_name)
                yield diff.ModificationLevel.FORM_FILLING, update


class _ValidationDataRule(diff.DSSCompareRule):
    """Renewing a time stamp rewrites an entry of the data's index, which pyHanko refuses."""

    def apply(self, old: Any, new: Any) -> Iterable[Any]:
        try:
            yield from super().apply(old, new)
        except diff.SuspiciousModification as error:
            if not re.fullmatch(r"VRI key \S+ was modified or deleted\.", str(error)):
                raise
            # That was its last check. The index may gain new objects, and overwrite none.
            index = new.root["/DSS"]["/VRI"]
            added = new.collect_dependencies(index, since_revision=old.revision + 1)
            yield from map(diff.ReferenceUpdate, added)


# pyHanko's default rules, but for those above, and that only a signature's field may be filled in.
POLICY = diff.StandardDiffPolicy(
    [
        diff.CatalogModificationRule(),
        *(
            rule.as_qualified(diff.ModificationLevel.LTA_UPDATES)
            for rule in (
                *(diff.DocInfoRule(), diff.XrefStreamRule(), diff.ObjectStreamRule()),
                *(_ValidationDataRule(), diff.MetadataUpdateRule()),
            )
        ),
    ],
    diff.FormUpdatingRule(
        [
            diff.SigFieldCreationRule(allow_new_visible_after_certify=True),
            _SigningRule(value_update_keys=constants.VALUE_UPDATE_KEYS | {"/Lock", "/MK"}),
        ],
        constants.ACROFORM_EXEMPT_STRICT_COMPARISON | {"/SigFlags"},
    ),
)


def is_validation_data(reader: PdfFileReader, data: bytes, end: int, revision: int) -> bool:
    """Whether the bytes after `end` are whole updates, of a file that has validation data."""
    tail, later = data[end:], range(revision + 1, reader.xrefs.total_revisions)
    *updates, rest = _END_OF_UPDATE.split(tail)
    return "/DSS" in reader.root and len(updates) == len(later) > 0 and not rest.strip()


def unlisted_objects(reader: PdfFileReader, data: bytes, end: int, revision: int) -> bool:
    """A viewer that repairs a file reads objects that its cross-reference table omits."""
    places: list[object] = []
    for later in range(revision + 1, reader.xrefs.total_revisions):
        places.append(reader.xrefs.get_xref_container_info(later).start_location)
        for reference in reader.xrefs.explicit_refs_in_revision(later):
            places.append(reader.xrefs.get_historical_ref(reference, later))
    heads = (_OBJECT.match(data, place) for place in places if isinstance(place, int))
    listed = {head.end() for head in heads if head}
    return any(found.end() not in listed for found in _OBJECT.finditer(data, end))


def misleading_additions(earlier: bytes, data: bytes, signed: Collection[str]) -> Iterator[str]:
    """`signed` names the fields that hold a signature, whose appearance its signer vouches for."""
    with _opened(earlier) as old, _opened(data) as new:
        if not _properties(new) <= _properties(old):
            yield "the document's properties have been changed"
        owners = _owners(new)
        for number, widget in _new_annotations(old, new):
            field = owners.get(widget.objgen, widget)
            where = f'the new field "{printable(field.get("/T", ""))}" on sheet {number + 1}'
            keys = {*widget.keys(), *field.keys()}
            if widget.get("/Subtype", "/Widget") != "/Widget" or keys & _ACTIONS_AND_FILES:
                yield f"{where} is more than a signature"
            elif not _is_visible(widget):
                continue
            elif str(field.get("/T")) not in signed:
                yield f"{where} holds no signature"
            elif _share(widget, new.pages[number]) > _LARGEST_SHARE:
                yield f"{where} covers over a quarter of it"
            elif not _is_cover(old, number) and (text := _text_under(widget, old, earlier, number)):
                yield f'{where} lies over "{text}"'


def new_places(earlier: bytes, data: bytes) -> Iterator[str]:
    """Where signatures show that the first signer did not provide for."""
    with _opened(earlier) as old, _opened(data) as new:
        owners = _owners(new)
        for number, widget in _new_annotations(old, new):
            if _is_visible(widget):
                name = printable(owners.get(widget.objgen, widget).get("/T", ""))
                text = _text_under(widget, old, earlier, number)
                over = f', over "{text}"' if text else ""
                yield f'The signature "{name}" is in a new field on sheet {number + 1}{over}.'


def visible_fields(data: bytes) -> set[str]:
    with _opened(data) as pdf:
        return {
            str(field.get("/T"))
            for field in form_fields(pdf)
            if any(map(_is_visible, (field, *field.get("/Kids", []))))
        }


def _is_visible(widget: Any) -> bool:
    left, bottom, right, top = _box(widget)
    return right > left and top > bottom


def _opened(data: bytes) -> pikepdf.Pdf:
    # Viewers repair a file each in their own way, so one that needs it is not one document.
    return pikepdf.open(io.BytesIO(data), attempt_recovery=False)


def _box(widget: Any, key: str = "/Rect") -> tuple[float, float, float, float]:
    x_1, y_1, x_2, y_2 = map(float, widget.get(key, (0, 0, 0, 0)))
    return min(x_1, x_2), min(y_1, y_2), max(x_1, x_2), max(y_1, y_2)


def _share(widget: Any, page: pikepdf.Page) -> float:
    part, whole = (
        (right - left) * (top - bottom)
        for left, bottom, right, top in (_box(widget), _box(page.obj, "/MediaBox"))
    )
    return part / whole


def _owners(pdf: pikepdf.Pdf) -> dict[tuple[int, int], Any]:
    """The field of each widget that is not itself one."""
    return {
        kid.objgen: field
        for field in form_fields(pdf)
        for kid in field.get("/Kids", [])
        if "/T" not in kid
    }


def _annotations(page: Any) -> list[Any]:
    return list(page.get("/Annots", []))


def _new_annotations(old: pikepdf.Pdf, new: pikepdf.Pdf) -> Iterator[tuple[int, Any]]:
    for number, (before, after) in enumerate(zip(old.pages, new.pages, strict=False)):
        known = {annotation.objgen for annotation in _annotations(before)}
        yield from ((number, each) for each in _annotations(after) if each.objgen not in known)


def _is_cover(pdf: pikepdf.Pdf, number: int) -> bool:
    return number == 0 and "inputs.json" in pdf.attachments


def _text_under(widget: Any, pdf: pikepdf.Pdf, data: bytes, number: int) -> str:
    """But for the captions of the lines to sign, which a signature may well run over."""
    left, bottom, right, top = _box(widget)
    bands = [(bottom, top)]
    if lines := [_box(each) for each in _annotations(pdf.pages[number]) if each.get("/T") in ROLES]:
        low, high = min(box[1] for box in lines) - _CAPTION_HEIGHT, max(box[3] for box in lines)
        bands = [(max(bottom, high), top), (bottom, min(top, low))]
    with pypdfium2.PdfDocument(data) as document:
        page = document[number].get_textpage()
        texts = [page.get_text_bounded(left, low, right, high) for low, high in bands if low < high]
    return printable(" ".join(texts))


def _properties(pdf: pikepdf.Pdf) -> set[tuple[str, str]]:
    """A program may copy a value between the two places that hold them."""
    info = dict(pdf.trailer.get("/Info", pikepdf.Dictionary()).items())
    found = {(key, str(value)) for key, value in info.items() if key not in _OF_THE_PROGRAM}
    metadata = pdf.open_metadata(strict=True)
    for name, key in _SHOWN_METADATA.items():
        value = metadata.get(name) or ""
        found |= {(key, text) for text in ([value] if isinstance(value, str) else value)}
    return {(key, text) for key, text in found if text}

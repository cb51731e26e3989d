"""Readies a typeset PDF for signing: its signature fields, its attachments, and their digest.

Every field is made now, since one that is added after a signature would break it.
"""

import datetime
import io
from collections.abc import Mapping
from pathlib import Path, PurePosixPath
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name

from calcreport.base.errors import InputError
from calcreport.signoff.archive import INPUTS
from calcreport.typeset.pages import link_of

ROLES = ("preparer", "checker", "approver")
_PLACEHOLDER = "calcreport:"  # the templates mark a field's place with a link to calcreport:ROLE
DIGEST, RECORD = "/CalcreportInputs", "/CalcreportRecord"
BLANK_DIGEST = "0" * 64  # as long as a real one, so that nothing moves when that is put in
_PRINTED = 4
_MEDIA_TYPES = {
    **{".json": "application/json", ".toml": "application/toml", ".csv": "text/csv"},
    **{".png": "image/png", ".jpg": "image/jpeg", ".py": "text/x-python"},
    **{".md": "text/markdown", ".pdf": "application/pdf"},
}


def prepare(
    pdf: pikepdf.Pdf,
    attachments: Mapping[str, bytes],
    digest: str,
    record: bytes,
    date: datetime.date,
) -> None:
    """The first place marked for each role gets its field."""
    fields: dict[str, pikepdf.Object] = {}
    # PDF/A asks for an appearance, even an empty one.
    blank = pdf.make_stream(b"", Type=Name.XObject, Subtype=Name.Form, BBox=[0, 0, 1, 1])
    for page in pdf.pages:
        if "/Annots" in page:
            kept = []
            for annotation in page.Annots.as_list():
                role = link_of(annotation).removeprefix(_PLACEHOLDER)
                if role not in ROLES:
                    kept.append(annotation)
                elif role not in fields:
                    field = _signature_field(page, role, annotation.Rect, blank)
                    fields[role] = pdf.make_indirect(field)
                    kept.append(fields[role])
            page.Annots = Array(kept)
    pdf.Root.AcroForm = pdf.make_indirect(
        Dictionary(Fields=Array(list(fields.values())), SigFlags=1)
    )
    pdf.Root.AF = Array(
        [_attach(pdf, name, data, date) for name, data in sorted(attachments.items())]
    )
    pdf.docinfo[DIGEST] = digest
    pdf.Root[RECORD] = pdf.make_stream(record)


def with_digest(data: bytes, digest: str) -> bytes:
    """For a saved PDF that was prepared with `BLANK_DIGEST`."""
    # No title can be taken for it, since a bracket within a PDF's string is escaped.
    blank, filled = (f"{DIGEST} ({each})".encode() for each in (BLANK_DIGEST, digest))
    before, after = data.split(blank)
    assert len(filled) == len(blank)
    return before + filled + after


def attached_to(pdf: pikepdf.Pdf) -> dict[str, bytes]:
    return {name: spec.get_file().read_bytes() for name, spec in pdf.attachments.items()}


def attachments_of(data: bytes, place: object) -> dict[str, bytes]:
    try:
        with pikepdf.open(io.BytesIO(data)) as pdf:
            return attached_to(pdf)
    except (pikepdf.PdfError, pikepdf.PasswordError) as error:
        raise InputError(f"{place}: this is not a PDF that can be read.") from error


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024]


def is_signed(path: Path) -> bool:
    """Whatever its name. A damaged PDF that has a signature's key is taken as signed."""
    data = path.read_bytes() if path.is_file() else b""
    if not is_pdf(data) and path.suffix.lower() != ".pdf":
        return False
    has_key = b"/ByteRange" in data
    if not (has_key or b"/ObjStm" in data):
        return False
    try:
        with pikepdf.open(io.BytesIO(data)) as pdf:
            return has_signature(pdf) or (
                has_key
                and (
                    bool(pdf.get_warnings())
                    or any(isinstance(o, Dictionary) and "/ByteRange" in o for o in pdf.objects)
                )
            )
    except (pikepdf.PdfError, pikepdf.PasswordError):
        return has_key


def has_signature(pdf: pikepdf.Pdf) -> bool:
    return any(isinstance(field.get("/V"), Dictionary) for field in form_fields(pdf))


def form_fields(pdf: Any) -> list[Any]:
    """With those that are nested in others."""
    fields, seen = list(pdf.Root.get("/AcroForm", {}).get("/Fields", [])), set()
    for field in fields:
        if isinstance(field, Dictionary) and field.objgen not in seen:
            seen.add(field.objgen)
            fields += field.get("/Kids", [])
    return [field for field in fields if isinstance(field, Dictionary) and "/T" in field]


def _signature_field(
    page: pikepdf.Page, role: str, area: pikepdf.Object, blank: pikepdf.Object
) -> pikepdf.Object:
    return Dictionary(
        Type=Name.Annot, Subtype=Name.Widget, FT=Name.Sig, T=role, F=_PRINTED, P=page.obj,
        Rect=Array(area), AP=Dictionary(N=blank),
    )  # fmt: skip


def _attach(pdf: pikepdf.Pdf, name: str, data: bytes, date: datetime.date) -> pikepdf.Object:
    path, stamp = PurePosixPath(name), f"D:{date:%Y%m%d}000000Z"
    spec = pikepdf.AttachedFileSpec(
        pdf,
        data,
        description=name,
        filename=path.name,
        mime_type=_MEDIA_TYPES.get(path.suffix.lower(), "application/octet-stream"),
        creation_date=stamp,
        mod_date=stamp,
    )
    spec.obj.AFRelationship = Name.Source if name.startswith(INPUTS) else Name.Data
    pdf.attachments[name] = spec
    return spec.obj

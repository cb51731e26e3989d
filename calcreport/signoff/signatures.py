"""Reads a PDF's signatures, and finds any change made after them."""

import datetime
import io
import logging
from collections.abc import Iterator, Sequence
from dataclasses import field
from typing import Any

from asn1crypto import crl, ocsp, x509
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.fields import enumerate_sig_fields
from pyhanko.sign.validation import (
    EmbeddedPdfSignature,
    validate_pdf_signature,
    validate_pdf_timestamp,
)
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko_certvalidator import ValidationContext

from calcreport.base.classes import dataclass
from calcreport.base.errors import InputError
from calcreport.signoff import appended
from calcreport.signoff.names import name_in, printable
from calcreport.signoff.origin import origin_of
from calcreport.signoff.preparation import ROLES, is_pdf

_ANY_AGE = datetime.timedelta(days=100 * 365)
# Their findings are reported as results, and not again as logged tracebacks.
for _library in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_library).addHandler(logging.NullHandler())


@dataclass(frozen=True)
class Signature:
    """`intact` means that only signatures, time stamps and validation data have been added."""

    role: str
    signer: str
    time: datetime.datetime | None
    is_timestamped: bool  # by a trusted server; otherwise `time` is the signer's own clock
    intact: bool
    trusted: bool
    public_key: bytes = field(default=b"", repr=False)


@dataclass
class Inspection:
    signatures: list[Signature] = field(default_factory=list)  # in the order made
    problems: list[str] = field(default_factory=list)  # apart from trust
    notes: list[str] = field(default_factory=list)  # what else the file holds

    def untrusted(self) -> list[str]:
        return [
            f"{_whose(each.role)}'s certificate is not trusted, has expired or was revoked. Name "
            "it, or its authority's, with --trust"
            for each in self.signatures
            if each.intact and not each.trusted
        ]


def read_signatures(
    data: bytes, place: object, trust: Sequence[x509.Certificate] = ()
) -> Inspection:
    if not is_pdf(data):
        raise InputError(f"{place}: this is not a PDF.")
    try:
        reading = _Examination(data, trust).reading()
    except MemoryError:
        raise InputError(f"{place}: there is not enough memory to examine it.") from None
    except Exception as error:  # a damaged PDF fails in many ways
        return Inspection([], [f"the PDF or a signature in it is damaged ({type(error).__name__})"])
    keys = [each.public_key for each in reading.signatures if each.role in ROLES[:2]]
    if len(set(keys)) < len(keys):
        reading.problems.append("the checker's key is the preparer's")
    return reading


def public_key_of(certificate: x509.Certificate) -> bytes:
    return bytes(certificate.public_key.sha256)


def _whose(role: str) -> str:
    return f"the {role}" if role in ROLES else f'the "{role}" signer'


def _end(embedded: EmbeddedPdfSignature) -> int:
    return int(embedded.byte_range[2] + embedded.byte_range[3])


def _own_name(embedded: EmbeddedPdfSignature) -> str:
    return str(embedded.sig_field["/T"])


class _Examination:
    def __init__(self, data: bytes, trust: Sequence[x509.Certificate]) -> None:
        self._data, self._trust = data, list(trust)
        self._reader = PdfFileReader(io.BytesIO(data), strict=False)
        self._embedded = self._reader.embedded_signatures
        self._signed = [each for each in self._embedded if each.sig_object_type == "/Sig"]
        self._certificates = self._stored("/Certs", "/Cert", x509.Certificate, "tbs_certificate")
        self._lists = self._stored("/CRLs", "/CRL", crl.CertificateList, "tbs_cert_list")
        self._responses = self._stored("/OCSPs", "/OCSP", ocsp.OCSPResponse, "response_status")
        self._stamped: list[tuple[int, datetime.datetime]] = []  # trusted: an end, and its time
        self._found = Inspection()

    def reading(self) -> Inspection:
        found = self._found
        for embedded in self._embedded:
            if embedded.sig_object_type != "/Sig":
                self._examine_stamp(embedded)
        for embedded in self._signed:
            self._examine_signature(embedded)
        found.problems += self._unexamined()
        if self._signed and not found.problems:
            found.notes += appended.new_places(self._data[: _end(self._signed[0])], self._data)
        if "/DSS" in self._reader.root:
            found.notes.append(
                f"It has validation data (DSS). Certificates: {len(self._certificates)}; "
                f"revocation lists: {len(self._lists)}; OCSP responses: {len(self._responses)}."
            )
        if self._signed and (origin := origin_of(self._data)):
            strangers = (origin.stranger(each.role, each.signer) for each in found.signatures)
            found.notes += [f"Warning: {text}" for text in strangers if text]
        found.problems = list(dict.fromkeys(found.problems))
        return found

    def _stored(self, key: str, key_by_signature: str, kind: Any, part: str) -> list[Any]:
        """Validation data of one kind. Anything else that passes for it raises an error."""
        if "/DSS" not in self._reader.root:
            return []
        store = self._reader.root["/DSS"]
        entries = store["/VRI"].values() if "/VRI" in store else ()
        places = [(store, key), *((entry.get_object(), key_by_signature) for entry in entries)]
        streams = (each for table, name in places if name in table for each in table[name])
        found = [kind.load(data) for data in dict.fromkeys(s.get_object().data for s in streams)]
        return [each for each in found if each[part].dump()]

    def _context(self, **options: Any) -> ValidationContext:
        # Only what the user trusts: the system's roots vouch for web servers, not engineers.
        return ValidationContext(
            trust_roots=self._trust, other_certs=self._certificates, allow_fetching=False, **options
        )

    def _status(self, embedded: EmbeddedPdfSignature, skip_diff: bool, **options: Any) -> Any:
        context = self._context(**options)
        return validate_pdf_signature(
            embedded,
            context,
            context,
            diff_policy=appended.POLICY,
            key_usage_settings=KeyUsageConstraints(key_usage=set()),
            skip_diff=skip_diff,
        )

    def _is_trusted(
        self, embedded: EmbeddedPdfSignature, status: Any, stamped: datetime.datetime | None
    ) -> bool:
        if stamped and not status.trusted:  # the certificate may have expired since
            status = self._status(embedded, True, moment=stamped)
        if not status.trusted or not (self._lists or self._responses):
            return bool(status.trusted)
        # Apart, and at any age: pyHanko distrusts a certificate whose revocation list is stale.
        revoked = self._status(
            embedded, True, crls=self._lists, ocsps=self._responses, time_tolerance=_ANY_AGE
        ).revocation_details
        return revoked is None or bool(stamped and stamped < revoked.revocation_date)

    def _is_intact(self, embedded: EmbeddedPdfSignature, status: Any) -> bool:
        start, before, after, _ = embedded.byte_range
        # pyHanko compares lengths only, which a copy of a signature can be padded to match.
        gap = self._data[before:after].lower()
        is_own_gap = start == 0 and gap == b"<%s>" % embedded.pkcs7_content.hex().encode()
        level = status.modification_level
        is_unchanged = level is not None and level <= ModificationLevel.FORM_FILLING
        return bool(is_own_gap and is_unchanged and status.intact and status.valid)

    def _examine_stamp(self, embedded: EmbeddedPdfSignature) -> None:
        """Anyone can get a time stamp, so it vouches for nothing that it shows."""
        name = printable(embedded.field_name)
        status = validate_pdf_timestamp(embedded, self._context(), appended.POLICY)
        if name in ROLES or _own_name(embedded) in appended.visible_fields(self._data):
            self._found.problems.append(f'the field "{name}" holds a time stamp, not a signature')
        elif not self._is_intact(embedded, status):
            self._found.problems.append(f'what the time stamp "{name}" covers has been changed')
        else:
            if status.trusted:
                self._stamped.append((_end(embedded), status.timestamp))
            self._found.notes.append(
                f"It has a document time stamp of {status.timestamp:%Y-%m-%d %H:%M %Z} from "
                f"{name_in(embedded.signer_cert)}, "
                + ("which is trusted." if status.trusted else "which is not trusted, so not used.")
            )

    def _examine_signature(self, embedded: EmbeddedPdfSignature) -> None:
        role, end = printable(embedded.field_name), _end(embedded)
        status = self._status(embedded, False)
        stamp = status.timestamp_validity
        times = [time for stamp_end, time in self._stamped if stamp_end > end]
        if stamp and stamp.intact and stamp.valid and stamp.trusted:
            times.append(stamp.timestamp)
        intact = self._is_intact(embedded, status) and status.docmdp_ok is not False
        causes = []
        if intact and end < len(self._data):
            names = set(map(_own_name, self._signed))
            causes = list(appended.misleading_additions(self._data[:end], self._data, names))
        if causes or not intact:
            self._found.problems += [f"what {_whose(role)} signed has been changed", *causes]
        self._found.signatures.append(
            Signature(
                role=role,
                signer=name_in(embedded.signer_cert),
                time=min(times) if times else status.signer_reported_dt,
                is_timestamped=bool(times),
                intact=intact and not causes,
                trusted=self._is_trusted(embedded, status, min(times, default=None)),
                public_key=public_key_of(embedded.signer_cert),
            )
        )

    def _unexamined(self) -> Iterator[str]:
        # pyHanko passes over a kind of signature that it does not know.
        known = [each.field_name for each in self._embedded]
        for name, _, _ in enumerate_sig_fields(self._reader, filled_status=True):
            if name not in known:
                yield f'the field "{printable(name)}" holds a signature that cannot be checked'
        if not self._signed:
            return
        reader, data = self._reader, self._data
        last, signed = self._embedded[-1], self._signed[-1]
        is_whole = _end(last) == len(data) or appended.is_validation_data(
            reader, data, _end(last), last.signed_revision
        )
        if not is_whole or appended.unlisted_objects(
            reader, data, _end(signed), signed.signed_revision
        ):
            yield "the file has been changed since its last signature"

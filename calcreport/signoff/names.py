"""People's names, as a certificate and a project each spell them."""

import re
import unicodedata
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # a build reads no certificate
    from asn1crypto import x509

_LONGEST = 120
_TITLES = {"pe", "se", "eit", "ei", "peng", "eng", "phd", "dr", "mr", "ms", "mrs", "jr", "sr"}


def printable(text: object) -> str:
    """Text from a file that anyone may have made, fit for one line of a report."""
    shown = "".join(c if c.isprintable() else " " for c in str(text))
    line = " ".join(shown.split())
    return line if len(line) <= _LONGEST else f"{line[: _LONGEST - 3]}..."


def name_in(certificate: "x509.Certificate") -> str:
    """Every common name, of which a company's directory may give several."""
    parts = [
        (each["type"].native, str(each["value"].native))
        for group in certificate.subject.chosen
        for each in group
    ]
    names = dict.fromkeys(value for kind, value in parts if kind == "common_name")
    return printable(", ".join(names or (value for _, value in parts)))


def is_same_person(named: str, certified: str) -> bool:
    """Order, accents, initials, middle names and titles make no difference."""
    ours, theirs = _words(named), _words(certified)
    if ours == ["".join(word[0] for word in theirs)]:
        return True
    shorter, longer = sorted((ours, theirs), key=len)
    whole = [word for word in shorter if word in longer]
    others = [word for word in longer if word not in whole]
    return bool(whole) and all(
        word in whole or any(word[0] == other or word == other[0] for other in others)
        for word in shorter
    )


def _words(name: str) -> list[str]:
    plain = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    plain = re.sub(r",\s*(?:[ps]\.\s?e|p\.\s?eng|ph\.\s?d|e\.i\.t)\b", " ", plain.casefold())
    return [word for word in re.findall(r"[^\W_]+", plain) if word not in _TITLES]

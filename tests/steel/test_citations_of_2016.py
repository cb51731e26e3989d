"""Under AISC 360-16, a sheet cites only what is confirmed for that edition."""

import ast
import re
from pathlib import Path

import pytest

import calcreport
from calcreport import InputError
from calcreport.steel.citations import cited
from calcreport.steel.editions import EDITION_2016
from calcreport.working.record.entries import Step, walk
from tests.connections.stated import ANGLES, COPE, PLATE, TYPED
from tests.helpers import ROOT, checked, write_project
from tests.steel.random_members import random_member
from tests.validation.published import DATA

IN_2016 = {"specification": "AISC 360-16", "method": "both"}
_LISTED = Path(__file__).with_name("clauses_of_2016.txt").read_text(encoding="utf-8")
CONFIRMED = set(re.sub("#.*", "", _LISTED).split())
# A number with no point or dash is a section only after a word that says so: B2 is a factor too.
_CLAUSE = re.compile(
    r"(?:Table )?\b(?:C-)?(?:A-\d-\d+|[B-K]\d{1,2}[.-]\d+)[a-z]?\b|App\. \d(?:\.\d)*"
    r"|(?:(?<=Sec\. )|(?<=Section ))[A-N]\d+\b(?![.-]\d)|(?<=\()[C-K]\d+(?=[,)])"
)
STIFFENERS = {"width": "5 in", "thickness": "0.5 in", "pair": True}
GIRDER = {"plates": {"bf": "16 in", "tf": "1 in", "h": "60 in", "tw": "0.3125 in"}}
GIRDER |= {"length": "40 ft", "stiffener_spacing": "90 in", "tension_field": True}
GIRDER |= {"loads": {"D": {"w": "3 kip/ft"}}, "Lb": "10 ft"}
HOLED = {"shape": "W18x50", "Lb": "0 ft", "flange_holes": {"count": 2, "diameter": "1 in"}}
OTHERS = [
    GIRDER,
    GIRDER | {"stiffeners": STIFFENERS, "end_panel": "40 in"},
    HOLED | {"Pu": "-50 kip", "Mux": "100 kip-ft"},
    {"select": "W12", "length": "12 ft", "Pu": "200 kip", "Mux": "40 kip-ft"},
]
JOINTS = [
    PLATE | {"into": {"shape": "HSS8x8x1/2"}},
    PLATE | {"cope": COPE, "hole_type": "short slots", "slip_class": "A"},
    ANGLES
    | {"cope": COPE | {"bottom_depth": "1.5 in"}, "into": {"shape": "W21x62", "face": "web"}},
]


def clauses_in(text):
    return {found.replace(" ", "") for found in _CLAUSE.findall(text.replace("Appendix", "App."))}


def printed(member):
    entries = [repr(entry) for entry in walk(member.entries) if not isinstance(entry, Step)]
    steps = [f"{step.reference}; {step.note}; {step.symbol}" for step in member.steps]
    around = (member.givens, member.scope, member.warnings, member.references, member.sketch)
    return "\n".join((*entries, *steps, *map(repr, around)))


def assert_confirmed(members):
    text = "\n".join(map(printed, members))
    assert clauses_in(text) - CONFIRMED == set()
    assert not re.findall(r".{0,40}(?:360-22|Group 1\d0|1[25]0-[NX]|k_\{?ds)", text)
    return clauses_in(text)


def covered(stated):
    for keys in stated:
        try:
            yield checked(IN_2016, **keys)
        except InputError:
            with pytest.raises(InputError):  # so it is not the edition that refuses it
                checked(**keys)


def test_members():
    published = [case["member"] for case in DATA["case"] if "type" not in case["member"]]
    stated = [*published, *OTHERS, *map(random_member, range(20))]
    assert {"F7-12", "G2-15", "H3-6", "F10-4", "F11-1", "H4-1"} <= assert_confirmed(covered(stated))


def test_plates_and_connections(tmp_path):
    plates = [case["member"] for case in DATA["case"] if "type" in case["member"]]
    stated = [*plates, *(TYPED | {"Ra": "20 kip"} | joint for joint in JOINTS)]
    members = (keys | {"id": f"P{n}"} for n, keys in enumerate(stated))
    result = calcreport.check(write_project(tmp_path, *members, **IN_2016))
    assert {"J2-5", "J3.8", "J3.10", "J8"} <= assert_confirmed(result.members)


def test_every_clause_in_the_source_is_accounted_for():
    """Whichever branch prints it. The rest are refused, or printed only by a user's own calc."""
    never_printed = {"E4-10", "E4-11", "E4-12", "F7.3", "J1.3", "B3.4b"}
    never_printed |= {"J2-1", "J2.2b", "J3-5a", "J3-5b", "J3-6b", "J3-6d", "J3-6e", "J3-6f"}
    found = set()
    for package in ("steel", "plates", "connections"):
        for path in (ROOT / "calcreport" / package).rglob("*.py"):
            if path.stem not in ("editions", "edition_2016"):
                found |= clauses_in(cited(EDITION_2016, "\n".join(_words_of(path))))
    assert found - CONFIRMED - never_printed == set()


def _words_of(path):
    """Its strings but for docstrings, and the comments that a calc prints."""
    source = path.read_text(encoding="utf-8")
    nodes = list(ast.walk(ast.parse(source)))
    docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
    constants = (n.value for n in nodes if isinstance(n, ast.Constant) and n not in docstrings)
    yield from (value for value in constants if isinstance(value, str))
    if "@calc" in source:
        yield from re.findall(r"\S  # (.*)", source)

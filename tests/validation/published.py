"""The published cases, and docs/validation.md.

To write that page again: python -m tests.validation.published
"""

import tomllib
from pathlib import Path

import calcreport
from calcreport.working.measures.numbers import format_number
from tests.helpers import ROOT, checked, value_of
from tests.validation import connections

_MAIN = Path(__file__).with_suffix(".toml")
DATA = tomllib.loads(_MAIN.read_text(encoding="utf-8"))
for _path in sorted(set(_MAIN.parent.glob("*.toml")) - {_MAIN}):
    for _key, _cases in tomllib.loads(_path.read_text(encoding="utf-8")).items():
        DATA.setdefault(_key, []).extend(_cases)
PAGE = ROOT / "docs" / "validation.md"
_INTRODUCTION = """# Validation

Each case is stated with ordinary project keys in `tests/validation/*.toml`, and is a
test. `python -m tests.validation.published` writes this page from those cases.

The source is AISC's *Design Examples* v16.0, read in an unofficial transcription, unless a note
names another. Published values have three figures and often come from rounded steps or
interpolated tables. A case passes within 1% unless its note gives a reason. Forces are in kips,
moments in kip-ft, lengths in feet, and deflections in inches. A plate's sizes are in inches, and
its `M_pl` in kip-in.

`tests/validation/test_classroom.py` checks the sixteen problems of `projects/steel-design` to
0.3%. The results have been compared with publications by software only: no engineer has
reviewed them.
"""


def comparisons(case):
    if "type" in case["member"]:
        member = calcreport.member(**{"method": "both"} | case["member"])
    else:
        member = checked({"method": "both"} | case.get("project", {}), **case["member"])
    return [(name, published, value_of(member, name)) for name, published in case["expect"].items()]


def _remark(case):
    source = f"{case['source']}. " if "source" in case else ""
    return (source + case.get("note", "")).strip()


def _section(member):
    if "bar" in member:
        return "bar"
    return member.get("shape") or member.get("column") or member.get("beam") or "welded I"


def page():
    rows = [
        f"| {case['id']} | {_section(case['member'])} | `{name}` | {published} "
        f"| {format_number(ours)} | {round(100 * (ours / published - 1), 1) + 0.0:+.1f}% |"
        for case in DATA["case"]
        for name, published, ours in comparisons(case)
    ]
    notes = [
        f"- {case['id']}: {_remark(case)}"
        for case in DATA["case"]
        if "note" in case or "source" in case
    ]
    lines = [
        _INTRODUCTION,
        "| Example | Section | Value | Published | Ours | Difference |",
        "|---|---|---|--:|--:|--:|",
        *rows,
        "\n## Notes\n",
        *notes,
        connections.section(),
        "\n## Out of scope\n",
        "| Example | Needs |",
        "|---|---|",
        *(f"| {case['id']} | {case['needs']} |" for case in DATA["out_of_scope"]),
        "\n" + Path(__file__).with_name("other_checks.md").read_text(encoding="utf-8").rstrip(),
    ]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")

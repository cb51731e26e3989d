"""The summary of all members, each linked to its sheets, and the weight of steel."""

from collections.abc import Mapping, Sequence

from calcreport.base.suggestions import listed
from calcreport.document.blocks import (
    Block,
    Heading,
    Link,
    Paragraph,
    Sheet,
    SheetNumber,
    Table,
    Text,
    Title,
)
from calcreport.document.order import bands_of
from calcreport.inputs.settings import Settings
from calcreport.results.changes import Changes
from calcreport.results.model import MemberResult, ProjectResult
from calcreport.results.take_off import take_off
from calcreport.working.measures.numbers import format_ratio
from calcreport.working.record.prose import Strong

_WHY = {False: "Not checked, and undecided:", True: "Not checked, by choice:"}
_DETAIL = {
    "full": "",
    "groups": " {} is checked; working is printed for the worst of each group.",
    "summary": " {} is checked; its working is not printed in this package.",
}


def summary_sheet(
    result: ProjectResult,
    settings: Settings,
    keys: Mapping[str, str],
    changes: Changes | None,
    divisions: Mapping[str, str],
) -> Sheet:
    """`divisions` has each member's, in the order of the package."""
    by_id = {member.id: member for member in result.members}
    members = [by_id[name] for name in divisions if name in by_id]
    methods = tuple(
        dict.fromkeys((*settings.methods, *(name for m in members for name in m.ratio)))
    )
    groups = ("Group",) if any(member.group for member in members) else ()
    changed = {change.id for change in changes.members} if changes else set()
    titles = ("Member", *groups, "Section", "Controlling check", *(f"{m} ratio" for m in methods))
    header = tuple((title,) for title in (*titles, "Status", "Sheet"))
    rows = tuple(_row(m, methods, keys.get(m.id), bool(groups), m.id in changed) for m in members)
    whom = "Each member in the table" if result.not_checked else "Every member"
    lead = " A ratio is demand over capacity, and may not exceed 1.0."
    lead += _DETAIL[settings.detail].format(whom)
    if changes and changed:
        lead += f" Δ marks a change since revision {changes.since}."
    align = "l" * (3 + len(groups)) + "r" * len(methods) + "cr"
    bands = bands_of([divisions[member.id] for member in members])
    blocks = (
        Title("Summary of members"),
        Paragraph((tally(result), lead)),
        *(Paragraph((Strong(why), f" {names}")) for why, names in not_checked(result)),
        Table(header, rows, align, fills_width=True, bands=bands),
        *_under_heading("Conditions", all_conditions(result)),
        *_under_heading("Notes", all_warnings(result)),
        *_weights(result),
    )
    return Sheet("summary", "Summary of members", blocks)


def all_warnings(result: ProjectResult) -> list[str]:
    return [*result.warnings, *_by_text({m.id: m.warnings for m in result.members})]


def all_conditions(result: ProjectResult) -> list[str]:
    return _by_text({member.id: member.conditions for member in result.members})


def not_checked(result: ProjectResult) -> list[tuple[str, str]]:
    """Each reason, and the members that it keeps from being checked."""
    names: dict[bool, list[str]] = {}
    for member in result.not_checked:
        names.setdefault(member.is_chosen, []).append(str(member))
    return [(_WHY[key], f"{listed(names[key], 60)}.") for key in sorted(names)]


def tally(result: ProjectResult) -> str:
    statuses = [member.shown_status for member in result.members]
    words = {"OK": "OK", "NG": "NG (not adequate)", "unloaded": "with no demand to compare"}
    words["calculation"] = "calculations" if statuses.count("calculation") > 1 else "calculation"
    if conditional := sum(bool(member.conditions) for member in result.members):
        words["OK"] += f" ({conditional} with conditions)"
    counts = [f"{statuses.count(key)} {word}" for key, word in words.items() if key in statuses]
    if result.not_checked:
        counts.append(f"{len(result.not_checked)} not checked")
    number = len(statuses) + len(result.not_checked)
    total = f"{number} member{'' if number == 1 else 's'}"
    return f"{total}: {', '.join(counts)}." if counts else "The project has no members."


def _by_text(texts: Mapping[str, Sequence[str]]) -> list[str]:
    """Each text once, after the ids of the members that have it."""
    ids: dict[str, list[str]] = {}
    for name, own in texts.items():
        for text in own:
            ids.setdefault(text, []).append(name)
    return [f"{listed(names, 60)}: {text}" for text, names in ids.items()]


def _under_heading(title: str, texts: list[str]) -> list[Block]:
    return [Heading(title), *(Paragraph((text,)) for text in texts)] if texts else []


def _row(
    member: MemberResult,
    methods: tuple[str, ...],
    key: str | None,
    has_groups: bool,
    is_changed: bool,
) -> tuple[Text, ...]:
    ratios = member.ratio
    return (
        (Link(member.id, key) if key else member.id, *([" Δ"] if is_changed else [])),
        *([(member.group,)] if has_groups else []),
        (member.subject,),
        (member.controlling.label if member.controlling else "–",),
        *((format_ratio(ratios[name]) if name in ratios else "–",) for name in methods),
        (
            Strong(member.qualified_status)
            if member.status == "NG" or member.conditions
            else member.shown_status,
        ),
        (SheetNumber(key) if key else "–",),
    )


def _weights(result: ProjectResult) -> list[Block]:
    steel = take_off(result)
    if steel.rows[-1][2] < 2:
        return []
    rows = tuple(
        ((shape,), (grade,), (str(count),), (f"{length:,.1f}",), (f"{weight:,.0f}",))
        for shape, grade, count, length, weight in steel.rows
    )
    header = tuple((title.capitalize(),) for title in steel.header)
    omitted = f"With no length, and so not counted: {listed(steel.unmeasured)}."
    notes = [Paragraph((omitted,))] if steel.unmeasured else []
    return [Heading("Weight of the members checked"), Table(header, rows, "llrrr"), *notes]

"""One member's sheets: what is given, the working, the verdict, and the lines to sign."""

from calcreport.document.blocks import (
    Block,
    Figure,
    Inline,
    MemberLayout,
    Paragraph,
    Sheet,
    SignOff,
    Text,
    Title,
    Verdict,
)
from calcreport.document.working_blocks import blocks_of, sketch_of, working_blocks
from calcreport.results.model import MemberResult
from calcreport.working.measures.numbers import format_ratio
from calcreport.working.record.entries import Check
from calcreport.working.record.prose import Strong, resolved

_MOST_RATIOS = 24


def member_sheet(member: MemberResult, key: str, sign_off: SignOff, change: Text = ()) -> Sheet:
    """templates/*/member.*.j2 lays its parts out."""
    system, group = member.system, f" (group {member.group})" if member.group else ""
    parts: dict[str, tuple[Block, ...]] = {
        "heading": (Title(f"{member.id}\u2003{member.subject}"),),
        "description": (Paragraph((member.description,)),) if member.description else (),
        "ratios": (Paragraph(ratios),) if (ratios := _ratios(member)) else (),
        "givens": blocks_of(member.givens, system),
        "sketch": (Figure(sketch_of(member.sketch, system)),) if member.sketch else (),
        "change": (Paragraph(change),) if change else (),
        "working": working_blocks(member.entries, system, member.is_concise),
        "verdict": (Verdict(_verdict(member)),),
        "scope": tuple(Paragraph(resolved(text, system), small=True) for text in member.scope),
        "sign_off": (sign_off,),
    }
    facts = {"id": member.id, "subject": member.subject, "status": member.status}
    facts |= {"group": member.group, "description": member.description}
    blocks = tuple(block for part in parts.values() for block in part)
    layout = MemberLayout(
        tuple((name, len(part)) for name, part in parts.items()), tuple(facts.items())
    )
    return Sheet(key, f"{member.id}: {member.subject}{group}", blocks, member.id, layout=layout)


def _ratios(member: MemberResult) -> Text:
    """The answer first: the worst ratio of each check."""
    worst: dict[str, Check] = {}
    for check in sorted(member.checks, key=lambda each: (not each.passed, each.ratio or 0)):
        worst[check.label] = check
    words: list[Inline] = []
    for label in dict.fromkeys(check.label for check in member.checks):
        value = _ratio_text(worst[label])
        text = f"{label} {value}".replace(" ", "\u00a0") if len(label) < 40 else f"{label} {value}"
        controls = member.controlling and label == member.controlling.label and len(worst) > 1
        words += [Strong(f"{text}\u00a0←\u00a0controls") if controls else text, "\u2003 "]
    words = words[:-1] if len(worst) <= _MOST_RATIOS else []
    proviso = ", on a condition" if member.conditions else ""
    return (Strong(f"{member.status}{proviso}."), "\u2003 ", *words) if member.checks else ()


def _ratio_text(check: Check) -> str:
    if check.ratio is None:
        return "OK" if check.passed else "NG"
    return format_ratio(check.ratio) if check.passed else f"{format_ratio(check.ratio)} NG"


def _verdict(member: MemberResult) -> Text:
    warnings = "".join(f" {warning}" for warning in member.warnings)
    check = member.controlling
    if member.shown_status == "calculation":
        return (Strong("Calculation."), f" {member.id} derives values, and checks none.{warnings}")
    if check is None:
        return (Strong("No verdict."), f" {member.id} has no demand to compare with.{warnings}")
    ratios = ", ".join(
        f"{format_ratio(ratio)} ({method})" for method, ratio in member.ratio.items()
    )
    if member.status == "OK":
        proviso = ", on the conditions below" if member.conditions[1:] else ", on one condition"
        finding = f"{member.id} is adequate{proviso if member.conditions else ''}."
        finding += f" Controlling check: {check.label}."
    else:
        failed = dict.fromkeys(found.label for found in member.checks if not found.passed)
        finding = f"{member.id} is not adequate. It fails in: {'; '.join(failed)}."
    ratio = f" Largest ratio: {ratios}." if ratios else ""
    conditions = (span for text in member.conditions for span in (" ", Strong(text)))
    return (Strong(f"{member.status}."), f" {finding}{ratio}", *conditions, warnings)

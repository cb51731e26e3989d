"""What differs between two states of a project. It works on stored results, of any release."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any

from calcreport.base.classes import dataclass
from calcreport.results.load_path_changes import Data, causes_of, reaction_changes, reaction_values
from calcreport.working.measures.numbers import format_ratio
from calcreport.working.measures.quantities import Measure, dimension_of
from calcreport.working.measures.unit_labels import unit_of_text

_SAME = 1e-9  # relative: what the arithmetic of two machines can differ by
# These describe an issue, and change with every one.
_OF_THE_ISSUE = ("revision", "revision_note", "date", "status", "purpose")


@dataclass(frozen=True)
class Snapshot:
    """The contents of results.json and inputs.json."""

    results: Data
    inputs: Data

    @property
    def revision(self) -> str:
        return str(self.inputs["project"].get("revision", "0"))


@dataclass(frozen=True)
class MemberChange:
    id: str
    kind: str  # "added", "removed" or "changed"
    details: tuple[str, ...]
    now_fails: bool


@dataclass(frozen=True)
class Changes:
    """`since` is the earlier state's revision, and `project` what changed outside the members."""

    since: str
    project: tuple[str, ...]
    members: tuple[MemberChange, ...]

    def __bool__(self) -> bool:
        return bool(self.project or self.members)

    def lines(self) -> list[str]:
        members = (f"{m.id}: {m.kind}. {'; '.join(m.details)}".strip() for m in self.members)
        return [*(f"Project: {text}" for text in self.project), *members]


@dataclass(frozen=True)
class Revision:
    name: str
    date: str
    status: str
    note: str


@dataclass(frozen=True)
class History:
    """The revisions issued before this one, and the changes since the last of them."""

    earlier: tuple[Revision, ...] = ()
    changes: Changes | None = None


@dataclass(frozen=True)
class _Stored:
    """A step's value. Another release may print the same value in another unit."""

    value: Any
    unit: str

    def __str__(self) -> str:
        return f"{self.value} {self.unit}".strip()

    def is_same_as(self, other: "_Stored") -> bool:
        is_number = all(isinstance(side.value, int | float) for side in (self, other))
        if self.unit == other.unit or not is_number:
            return _is_same(self.value, other.value)
        own, others = unit_of_text(self.unit), unit_of_text(other.unit)
        if own is None or others is None or dimension_of(own) != dimension_of(others):
            return False
        converted = Measure(other.value, others).to(own).magnitude
        return math.isclose(self.value, converted, rel_tol=_SAME) or (
            _is_same(self.value, 0) and _is_same(other.value, 0)
        )


def compare(old: Snapshot, new: Snapshot) -> Changes:
    before, after = (_by_id(snapshot.results) for snapshot in (old, new))
    settings = [
        {k: v for k, v in s.inputs["project"].items() if k not in _OF_THE_ISSUE} for s in (old, new)
    ]
    is_metric = str(settings[1].get("units")).upper() == "SI"
    moved = {n: reaction_changes(before[n], after[n], is_metric) for n in after if n in before}
    keys = {
        key for key in settings[0] | settings[1] if settings[0].get(key) != settings[1].get(key)
    }
    members = []
    for name in after | before:
        was, now = before.get(name), after.get(name)
        now_fails = bool(now and now["status"] == "NG" and (not was or was["status"] != "NG"))
        if was and now:
            inputs = [snapshot.inputs["members"].get(name, {}) for snapshot in (old, new)]
            if details := _of_member(was, now, inputs[0], inputs[1], moved[name]):
                if causes := " and ".join(causes_of(inputs[1], moved, keys, before, after)):
                    lead = "because" if inputs[0] == inputs[1] else "also,"
                    details = (*details, f"{lead} {causes} changed")
                members.append(MemberChange(name, "changed", details, now_fails))
        else:
            only = after[name] if now else before[name]
            facts = filter(None, (only["shape"], only["status"]))
            members.append(
                MemberChange(name, "added" if now else "removed", tuple(facts), now_fails)
            )
    shared = (*_of_keys(*settings), *_of_sections(old.inputs, new.inputs))
    return Changes(old.revision, shared, tuple(members))


def differing_numbers(stored: Data, recomputed: Data, shared: bool = False) -> Iterator[str]:
    """Each stored value that a new run does not give again. A later release may add steps.

    With `shared`, a member that only one side has is no difference.
    """
    before = _by_id(stored)
    after = _by_id(recomputed)
    gone = before.keys() - after.keys()
    after = {_as_stored(name, before, gone): member for name, member in after.items()}
    for name in () if shared else sorted(before.keys() ^ after.keys()):
        yield f"{name}: is only in the {'stored' if name in before else 'recomputed'} results"
    for name in (name for name in before if name in after):
        for key, was, now in _moved(before[name], after[name]):
            yield f"{name}: {key} was {was}, and is now {now}"


def _as_stored(name: str, stored: Data, gone: set[str]) -> str:
    """The first release read `id = 1.10` as 1.1."""
    if name not in stored and re.fullmatch(r"\d+\.\d+", name) and str(float(name)) in gone:
        return str(float(name))
    return name


def _moved(earlier: Data, later: Data) -> Iterator[tuple[str, object, object]]:
    """Each value of the earlier member that the later lacks or has otherwise, with both."""
    now = _values(later)
    for key, was in _values(earlier).items():
        if not _is_same(was, now.get(key)):
            yield key, was, now.get(key, "absent")


def _by_id(results: Data) -> dict[str, Data]:
    return {member["id"]: member for member in results["members"]}


def _is_same(was: object, now: object) -> bool:
    if isinstance(was, _Stored) and isinstance(now, _Stored):
        return was.is_same_as(now)
    if isinstance(was, int | float) and isinstance(now, int | float):
        return math.isclose(was, now, rel_tol=_SAME, abs_tol=1e-12)
    return was == now


def _values(member: Data) -> dict[str, object]:
    values = {key: member[key] for key in ("shape", "status")}
    values |= {f"the {method} ratio": ratio for method, ratio in member["ratio"].items()}
    for check, strength in member["strengths"].items():
        values |= {f"{check} ({kind})": value for kind, value in strength.items()}
    counts: dict[str, int] = {}
    for step in member["steps"]:
        count = counts[step["name"]] = counts.get(step["name"], 0) + 1
        title = f"step {step['name']}" + (f" no. {count}" if count > 1 else "")
        values[title] = _Stored(step["value"], step.get("unit", ""))
    return values | reaction_values(member)


def _working(member: Data) -> list[str]:
    return [entry["latex"] for entry in (*member["steps"], *member["decisions"])]


def _of_member(
    was: Data, now: Data, keys_before: Data, keys_after: Data, reactions: Mapping[int, str]
) -> tuple[str, ...]:
    if "shape" in keys_before and "shape" in keys_after:  # the outcome tells of a new section
        keys_before = {**keys_before, "shape": keys_after["shape"]}
    details = (*_of_outcome(was, now), *_of_keys(keys_before, keys_after), *reactions.values())
    if details or _working(was) == _working(now):
        return details
    first = next((f", first at {key}" for key, _, _ in _moved(was, now)), "")
    is_first_release = "conditions" not in was  # which printed the same numbers otherwise
    if is_first_release and not first:
        return ()
    return (f"its working differs{first}",)


def _of_outcome(was: Data, now: Data) -> Iterator[str]:
    if was["status"] != now["status"]:
        yield f"{was['status']} turned {now['status']}"
    conditions = now.get("conditions", [])  # results of the first release have no such key
    if now["status"] == "OK" and was.get("conditions", conditions) != conditions:
        yield "its conditions changed" if conditions else "it no longer has a condition"
    if was["shape"] != now["shape"]:
        yield f"section from {was['shape']} to {now['shape']}"
    for method in was["ratio"] | now["ratio"]:
        ratios = [member["ratio"].get(method) for member in (was, now)]
        if not _is_same(*ratios):
            before, after = ("none" if ratio is None else format_ratio(ratio) for ratio in ratios)
            moved = (
                f"from {before} to {after}" if before != after else f"moved slightly, at {after}"
            )
            yield f"{method} ratio {moved}"


def _of_sections(old: Data, new: Data) -> Iterator[str]:
    before, after = old.get("sections", {}), new.get("sections", {})
    for name in after | before:
        was, now = before.get(name), after.get(name)
        if not (was and now):
            yield f"section {name} {'added' if now else 'removed'}: {(now or was)['keys']['title']}"
            continue
        files = [f for f, digest in now["files"].items() if was["files"].get(f, digest) != digest]
        if details := [*_of_keys(was["keys"], now["keys"]), *(f"{f} changed" for f in files)]:
            yield f"section {name}: {'; '.join(details)}"
    kept = before.keys() & after.keys()
    earlier, later = ([n for n in s.get("section_order", ()) if n in kept] for s in (old, new))
    if earlier != later:
        yield f"order of sections from {', '.join(earlier)} to {', '.join(later)}"


def _of_keys(was: Mapping[str, str], now: Mapping[str, str]) -> Iterator[str]:
    for key in {**was, **now}:
        if key not in was:
            yield f"{key} added: {now[key]}"
        elif key not in now:
            yield f"{key} removed: was {was[key]}"
        elif was[key] != now[key]:
            yield f"{key} from {was[key]} to {now[key]}"

"""Which stored reactions differ, and which changes above a member have reached it."""

import math
import re
from collections.abc import Collection, Mapping
from typing import Any

from calcreport.working.measures.quantities import Measure, unit_key
from calcreport.working.measures.systems import SI, US
from calcreport.working.measures.unit_labels import measure_text

Data = Mapping[str, Any]
_MOST_CAUSES = 4
_EFFECTS = {"R": "", "M": "moment under ", "R_y": "sideways ", "V": "shear under ", "P": "axial "}


def reaction_values(member: Data) -> dict[str, float]:
    return {
        f"{effect} ({case}) at support {number}": value
        for number, reaction in enumerate(member.get("reactions", ()), start=1)
        for (effect, case), value in _by_effect(reaction).items()
    }


def reaction_changes(was: Data, now: Data, is_metric: bool) -> dict[int, str]:
    """By support. Results with no reactions, as the first release's, have none to change."""
    pairs = zip(was.get("reactions", ()), now.get("reactions", ()), strict=False)
    found = {}
    for number, pair in enumerate(pairs, start=1):
        before, after = map(_by_effect, pair)
        values = {key: (before.get(key, 0.0), after.get(key, 0.0)) for key in before | after}
        moved = {key: ends for key, ends in values.items() if not math.isclose(*ends, abs_tol=1e-9)}
        said = [
            _in_words(*key, *ends, is_metric) for key, ends in moved.items() if key[0] in _EFFECTS
        ]
        if moved:
            where = f" {number}" if now["reactions"][1:] else ""
            found[number] = f"reaction{where}: {', '.join(said) or 'its patterned extremes moved'}"
    return found


def causes_of(
    inputs: Data,
    reactions: Mapping[str, Collection[int]],
    project_keys: Collection[str],
    before: Mapping[str, Data],
    after: Mapping[str, Data],
) -> list[str]:
    """`reactions` has the supports that changed, by member, and `project_keys` the changed keys."""
    causes = []
    for key, name in inputs.items():
        if found := re.fullmatch(r"(carries\.\d+)\.member", key):
            if int(inputs.get(f"{found[1]}.support", 1)) in reactions.get(name, ()):
                causes.append(f"{name}'s reaction")
        elif key == "under":
            moved = reactions.get(name, ())
            if moved and int(inputs.get("support", min(moved))) in moved:
                causes.append(f"{name}'s reaction")
        elif re.fullmatch(r"inputs\..+\.from", key):
            source, _, step = name.rpartition(".")
            was, now = (_values(results.get(source, {}), step) for results in (before, after))
            if was != now or (not now and step[:2] in ("R_", "M_") and reactions.get(source)):
                causes.append(f"{source}'s {step}")
        elif re.fullmatch(r"area\.\d+\.load", key):
            table = f"area_loads.{name}."
            if any(k.startswith(table) and k != f"{table}description" for k in project_keys):
                causes.append(f"area load {name}")
    causes = list(dict.fromkeys(causes))
    more = len(causes) - _MOST_CAUSES
    return [*causes[:_MOST_CAUSES], f"{more} more"] if more > 0 else causes


def _values(member: Data, name: str) -> list[object]:
    return [step["value"] for step in member.get("steps", ()) if step["name"] == name]


def _by_effect(reaction: Data) -> dict[tuple[str, str], float]:
    return {
        (effect, case): value
        for effect, values in reaction.items()
        if effect != "at"
        for case, value in values.items()
    }


def _in_words(effect: str, case: str, was: float, now: float, is_metric: bool) -> str:
    system, unit = SI if is_metric else US, unit_key("kip*ft" if effect == "M" else "kip")
    before, after = (measure_text(system.shown(Measure(value, unit))) for value in (was, now))
    moved = f"from {before} to {after}" if before != after else f"moved slightly, at {after}"
    return f"{_EFFECTS[effect]}{case} {moved}"

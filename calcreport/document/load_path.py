"""What bears on what: a line on each member's sheet, and the figures or table of the whole."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from calcreport.document.blocks import Block, Figure, Heading, Paragraph, Table, Text
from calcreport.document.load_path_figure import Bearing, Source, figure_of
from calcreport.inputs.project import Placed
from calcreport.working.record.prose import Cited, Strong

_MOST_NAMED, _MOST_FIGURES = 6, 6
_LEGEND = (
    "Each arrow leads to the member that takes the load, and a number is the support that it "
    "leaves by. Area loads are shaded. Loads that are given on a member are on its sheet only."
)


def bearings_of(members: Iterable[Placed[Any]]) -> list[Bearing]:
    found = []
    for member in (placed.member for placed in members):
        for use in getattr(member, "area", ()):
            found.append(Bearing(Source(use.load, is_area=True), 0, member.id))
        for carried in getattr(member, "carries", ()):
            found.append(Bearing(Source(carried.member), carried.support or 0, member.id))
        if under := getattr(member, "under", None):
            for name in [under] if isinstance(under, str) else under:
                found.append(Bearing(Source(name), getattr(member, "support", 0) or 0, member.id))
    return list(dict.fromkeys(found))


def carrier_notes(members: Iterable[Placed[Any]]) -> dict[str, Text]:
    """By the id of each member that is carried."""
    return {
        name: (Strong("Carried by"), " ", *text, ". ")
        for name, text in _carriers(bearings_of(members)).items()
    }


def load_path_blocks(members: Sequence[Placed[Any]], keys: Mapping[str, str]) -> list[Block]:
    """`keys` has the sheet of each member that has one."""
    bearings = bearings_of(members)
    if all(bearing.source.is_area for bearing in bearings):
        return []
    batches: list[list[Bearing]] = []
    undrawn: list[Bearing] = []
    for part in _joined_parts(bearings):
        if batches and figure_of(batches[-1] + part, keys):
            batches[-1] += part
        elif figure_of(part, keys):
            batches.append(part)
        else:
            undrawn += part
        if len(batches) > _MOST_FIGURES:
            batches, undrawn = [], bearings
            break
    blocks: list[Block] = [Heading("Load path")]
    blocks += [Paragraph((_LEGEND,))] if batches else []
    blocks += [Figure(sketch) for batch in batches if (sketch := figure_of(batch, keys))]
    if undrawn:
        lead = "The rest" if batches else "It"
        blocks += [Paragraph((f"{lead} is too large to draw.",)), _table(members, undrawn)]
    return blocks


def _joined_parts(bearings: Sequence[Bearing]) -> list[list[Bearing]]:
    """Members that only share an area load can be drawn apart."""
    parts: dict[str, set[str]] = {}
    for source, _, carrier in bearings:
        names = (carrier,) if source.is_area else (carrier, source.name)
        *others, whole = sorted((parts.setdefault(name, {name}) for name in names), key=len)
        for other in (other for other in others if other is not whole):
            whole |= other
            parts |= dict.fromkeys(other, whole)
    found: dict[int, list[Bearing]] = {}
    for bearing in bearings:
        found.setdefault(id(parts[bearing.carrier]), []).append(bearing)
    return list(found.values())


def _table(members: Sequence[Placed[Any]], bearings: Sequence[Bearing]) -> Table:
    carriers = _carriers(bearings)
    taken: dict[str, list[Text]] = {}
    for source, support, carrier in bearings:
        name = f"area load {source.name}" if source.is_area else source.name
        taken.setdefault(carrier, []).append((f"{name} (support {support})" if support else name,))
    rows = tuple(
        ((Cited(name, name),), _listed(taken.get(name, []), 40), carriers.get(name, ()))
        for name in (placed.member.id for placed in members)
        if name in taken or name in carriers
    )
    return Table((("Member",), ("Takes load from",), ("Carried by",)), rows, fills_width=True)


def _carriers(bearings: Iterable[Bearing]) -> dict[str, Text]:
    found: dict[str, list[Text]] = {}
    for source, support, carrier in sorted(bearings, key=lambda bearing: bearing.support):
        if not source.is_area:
            where = f" at support {support}" if support else ""
            found.setdefault(source.name, []).append((Cited(carrier, carrier), where))
    return {name: _listed(texts, _MOST_NAMED) for name, texts in found.items()}


def _listed(texts: Sequence[Text], most: int) -> Text:
    spans = [span for text in texts[:most] for span in (", ", *text) if span][1:]
    if len(texts) > most:
        spans.append(f" and {len(texts) - most} more")
    return tuple(spans)

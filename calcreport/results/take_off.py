"""The results as spreadsheet rows, with the weight of steel by section."""

from calcreport.base.classes import dataclass
from calcreport.files.spreadsheets import Rows, csv_bytes
from calcreport.files.xlsx import xlsx_bytes
from calcreport.results.model import ProjectResult


@dataclass(frozen=True)
class TakeOff:
    """Rows of section, steel, count, length and weight; the last is the total."""

    header: tuple[str, ...]
    rows: tuple[tuple[str, str, int, float, float], ...]
    unmeasured: tuple[str, ...]  # steel members with no length, which are left out


def take_off(result: ProjectResult) -> TakeOff:
    groups: dict[tuple[str, str], list[tuple[float, float]]] = {}
    unmeasured = []
    for member in result.members:
        if member.material and (size := result.size_of(member)):
            shape = member.printed_shape or member.shape or ""
            groups.setdefault((shape, member.material.name), []).append(size)
        elif member.material:
            unmeasured.append(member.id)
    groups = dict(sorted(groups.items()))
    groups["Total", ""] = [size for sizes in groups.values() for size in sizes]
    rows = tuple(
        (*key, len(sizes), sum(size[0] for size in sizes), sum(size[1] for size in sizes))
        for key, sizes in groups.items()
    )
    return TakeOff(("shape", "steel", "count", *result.size_titles), rows, tuple(unmeasured))


def result_files(result: ProjectResult) -> dict[str, bytes]:
    members, weights = result.table(), take_off(result)
    omitted = [("No length, so not counted", name, None, None, None) for name in weights.unmeasured]
    steel: Rows = [weights.header, *weights.rows, *omitted]
    return {
        "results.csv": csv_bytes(members),
        "takeoff.csv": csv_bytes(steel),
        "results.xlsx": xlsx_bytes({"Members": members, "Take-off": steel}),
    }

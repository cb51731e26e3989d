"""Required strengths that are typed for a member, or read from a force table."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from calcreport.base.classes import cached_property, dataclass
from calcreport.working.record.prose import Prose

if TYPE_CHECKING:
    from calcreport.inputs.tabular.force_rows import Station

# Shares of a member's strength, under which a table's force is a trace, and the ratio up to
# which a row is checked without its traces.
TRACE_SHARE, TORSION_SHARE, CLEAR_RATIO = 0.005, 0.02, 0.95
ENVELOPE_MARK = " (envelope)"  # ends the label of a row that bounds a Max and a Min


class Forces(NamedTuple):
    """Forces that act together, in kips and inches. P is positive in compression.

    V_x goes with M_x: it is the shear of bending about the major axis.

    M_x is positive when sagging, with the top flange in compression, whatever its source. That is
    M3 of ETABS and SAP2000 (the top is the +2 face), STAAD's Mz at the end node and its opposite
    at the start node (the top is the +y face), and Mx of the plain layout. An envelope gives a
    row for each sign that it reaches. The signs of M_y, V_x and V_y follow no one convention.
    """

    method: str
    label: str
    P: float
    M_x: float
    M_y: float
    V_x: float
    V_y: float
    location: str = ""
    is_typed: bool = False  # by the user, who knows which way up the section is
    is_first_order: bool = False
    distance: float | None = None  # along the member, unless the row is a bound
    C_b: float = 1.0  # for a member that gives none
    T: float = 0.0  # torsion


@dataclass(frozen=True)
class ImportedForces:
    """One member's share of a force table, and what its sheet must say about it."""

    rows: tuple[Forces, ...] = ()
    notes: tuple[Prose, ...] = ()
    warnings: tuple[str, ...] = ()
    is_half_envelope: bool = False  # somewhere a Max row has no Min row, or the reverse
    other_method_names: tuple[str, ...] = ()  # labels of rows named for ASD or service, under LRFD
    farthest_station: float | None = None  # in inches, where the table's stations are lengths
    # P to V_y as revisions record them: an envelope has one row for both signs of M_x.
    recorded: tuple[Sequence[float], ...] = ()
    stations: tuple["Station", ...] = ()  # as read, with the places and signs that a bound loses

    @cached_property
    def largest(self) -> dict[str, float]:
        """The magnitude of each force, over all the rows."""
        names = ("P", "M_x", "M_y", "V_x", "V_y", "T")
        return {n: max((abs(getattr(row, n)) for row in self.rows), default=0.0) for n in names}

    @cached_property
    def by_combination(self) -> dict[str, list[Forces]]:
        found: dict[str, list[Forces]] = {}
        for row in self.rows:
            found.setdefault(row.label, []).append(row)
        return found

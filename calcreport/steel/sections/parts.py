"""The parts of a built-up section: what they are, where they lie, and whether they mirror."""

from math import dist

from calcreport.base.classes import dataclass
from calcreport.inputs.members import SteelMember
from calcreport.inputs.sections import SectionPart
from calcreport.steel.sections.outlines import Outline, outlines_of, rectangle
from calcreport.steel.shapes import Shape, find_shape
from calcreport.working.pads.scratch import in_kip_inches

COINCIDENT = 0.03  # inches


@dataclass(frozen=True)
class PlacedPart:
    part: SectionPart
    name: str
    shape: Shape | None
    x: float
    y: float

    @property
    def outlines(self) -> list[Outline]:
        """None are known for a part with given properties."""
        part = self.part
        found = outlines_of(self.shape) if self.shape else []
        if part.width is not None:
            found = [rectangle(in_kip_inches(part.width), in_kip_inches(part.height))]
        return [outline.placed(self.x, self.y, part.turn) for outline in found]


def parts_of(member: SteelMember) -> list[PlacedPart]:
    placed = []
    for number, part in enumerate(member.parts or _welded_plates(member)):
        shape = find_shape(part.shape, f"parts.{number}.shape") if part.shape else None
        name = part.name or (shape.name if shape else "plate" if part.held else "given part")
        placed.append(PlacedPart(part, name, shape, in_kip_inches(part.x), in_kip_inches(part.y)))
    return placed


def is_doubly_symmetric(parts: list[PlacedPart], x_bar: float, y_bar: float) -> bool:
    def points(part: PlacedPart, flip_x: int, flip_y: int) -> list[tuple[float, float]]:
        found = [(part.x, part.y), *(p for outline in part.outlines for p in outline.points)]
        return [(flip_x * (x - x_bar), flip_y * (y - y_bar)) for x, y in found]

    def mirrors(one: PlacedPart, other: PlacedPart, flips: tuple[int, int]) -> bool:
        is_alike = all(getattr(one.part, k) == getattr(other.part, k) for k in ("A", "Ix", "Iy"))
        targets = points(other, 1, 1)
        return is_alike and all(
            any(dist(point, target) < COINCIDENT for target in targets)
            for point in points(one, *flips)
        )

    flips = ((-1, 1), (1, -1))
    return all(any(mirrors(one, other, f) for other in parts) for one in parts for f in flips)


def _welded_plates(member: SteelMember) -> list[SectionPart]:
    """Top flange, web and bottom flange, with y measured from the underside."""
    plates = member.plates
    assert plates is not None
    b_fb, t_fb = plates.bf_bottom or plates.bf, plates.tf_bottom or plates.tf
    sizes = (
        ("top flange", plates.bf, plates.tf, t_fb + plates.h + plates.tf / 2),
        ("web", plates.tw, plates.h, t_fb + plates.h / 2),
        ("bottom flange", b_fb, t_fb, t_fb / 2),
    )
    return [SectionPart.model_construct(name=n, width=b, height=h, y=y) for n, b, h, y in sizes]

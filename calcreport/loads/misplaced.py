"""Refuses loads that lie off their member, or that would act where they were not meant to."""

from calcreport.base.errors import KeyValueError
from calcreport.inputs.loads import Extent
from calcreport.inputs.members import SteelMember
from calcreport.loads.cases import AXES, LIST_KEYS, Cases, has_gravity_across, listed
from calcreport.loads.supports import supports_of
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.scratch import in_kip_inches

_NEEDS_LENGTH = 'a moment diagram needs it. Add length = "14 ft".'


def refuse_misplaced_sources(member: SteelMember) -> None:
    """Before a tributary area is found from them."""
    places = {
        "area": [at for use in member.area for at in (use.start, use.to, use.at)],
        "carries": [at for carried in member.carries for at in carried.at],
    }
    for key, found in places.items():
        _refuse_beyond(
            member,
            key,
            found,
            needs_length=key == "area" and any(u.width is not None for u in member.area),
        )
    for use in member.area:
        _refuse_backward(member, "area", use)


def refuse_misplaced_loads(member: SteelMember, *groups: Cases) -> None:
    for name, case in (pair for cases in groups for pair in cases.items()):
        for key, axis in ((key, axis) for key in LIST_KEYS for axis in AXES):
            for item in listed(case, key, axis):
                places = [item.start, item.to] if key == "lines" else [item.at]
                _refuse_beyond(member, f"loads.{name}", places, needs_length=True)
                if key == "lines":
                    _refuse_backward(member, f"loads.{name}", item)
        if member.length is None and any(value for key, value in case if key[0] in "Mw"):
            raise KeyValueError("length", _NEEDS_LENGTH)


def _refuse_beyond(member: SteelMember, key: str, places: list[Value], needs_length: bool) -> None:
    given = [in_kip_inches(at) for at in places if at is not None]
    if member.length is None and (given or needs_length):
        raise KeyValueError("length", _NEEDS_LENGTH)
    supports = supports_of(member, "x")
    if any(supports.place(at) > supports.length for at in given):
        raise KeyValueError(key, "a load lies beyond the end of the member. Check it, and length.")


def _refuse_backward(member: SteelMember, key: str, extent: Extent) -> None:
    supports = supports_of(member, "x")
    start, end = in_kip_inches(extent.start), in_kip_inches(extent.to) or supports.length
    is_partial = extent.start is not None or extent.to is not None
    if is_partial and supports.place(start) >= supports.place(end):
        raise KeyValueError(key, "from must be less than to, and than length.")


def refuse_axial_by_mistake(member: SteelMember, cases: Cases) -> None:
    """On a girder, a forgotten `at` would make a heavy load harmless; on a column, one too many."""
    supports = supports_of(member, "x")
    places = {"carries": [at for each in member.carries for at in each.at]}
    places["area"] = [use.at for use in member.area if use.at is not None]
    held = {support.at for support in supports.held}
    for key, found in places.items():
        if (
            found
            and not member.supports
            and {supports.place(in_kip_inches(at)) for at in found} <= held
        ):
            problem = (
                "at is at an end, where a load across the member goes straight into its support."
            )
            raise KeyValueError(
                key, f"{problem} On a column, leave out at. On a beam, give supports."
            )
    if not (has_gravity_across(cases) or member.supports[1:]):
        return
    remedy = "but this member is a beam. Give {}, or axial = true."
    if any(not (each.at or each.axial) for each in member.carries):
        raise KeyValueError("carries", "with no at, a load is axial, " + remedy.format("at"))
    if any(use.area is not None and use.at is None and not use.axial for use in member.area):
        raise KeyValueError("area", "with no at, an area is axial, " + remedy.format("width or at"))

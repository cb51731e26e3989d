"""A member that a calc checks brings its working, checks and warnings to that calc's sheet."""

import functools
from collections.abc import Callable
from typing import ParamSpec, TypeVar

from calcreport.results.model import MemberResult, ProjectResult
from calcreport.working.record.entries import Caution, Condition, Entry, MemberPart, Note, rewritten
from calcreport.working.running import runs

_Parameters = ParamSpec("_Parameters")
_Result = TypeVar("_Result", MemberResult, ProjectResult)


def counted_in_calc(command: Callable[_Parameters, _Result]) -> Callable[_Parameters, _Result]:
    @functools.wraps(command)
    def counted(*args: _Parameters.args, **kwargs: _Parameters.kwargs) -> _Result:
        run = runs.current()
        if run is None:
            return command(*args, **kwargs)
        try:
            with runs.apart(run.ledger.host):
                result = command(*args, **kwargs)
        except Exception as error:
            runs.remembered(error)  # it is a refused check
            raise
        if isinstance(result, ProjectResult):
            run.entries += [_part(m, f"{m.id}: {m.subject}") for m in result.members]
            run.entries += map(Caution, result.warnings)
        else:
            is_named = kwargs.get("id") is not None
            title = f"{result.id}: {result.subject}" if is_named else result.subject
            run.entries.append(_part(result, title))
        return result

    vars(counted)["makes_checks"] = True
    return counted


def _part(member: MemberResult, title: str) -> MemberPart:
    def attributed(entry: Entry) -> Entry:
        if isinstance(entry, Condition):
            return Condition(f"{entry.text} This is for {title}.")
        return entry

    own_keys = {key.text for key in member.unused}  # these are among its entries
    entries = (
        *([Note((member.description,))] if member.description else []),
        *member.givens,
        *rewritten(member.entries, attributed),
        *map(Note, member.scope),
        *(Caution(f"{title}: {text}") for text in member.warnings if text not in own_keys),
    )
    return MemberPart(title, "", entries, member.references)

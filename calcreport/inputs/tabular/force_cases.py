"""Which cases of a force table are combinations. Where there is no telling, the user is asked."""

import re
from collections.abc import Collection, Iterator
from enum import Enum, auto
from fnmatch import fnmatchcase

from calcreport.base.suggestions import did_you_mean, listed
from calcreport.inputs.loads import looks_allowable
from calcreport.inputs.quantities import normalised
from calcreport.inputs.settings import Settings

LIST_THEM = 'Under [project], list the combinations: forces_combinations = ["101", "LC*"].'


class CaseRole(Enum):
    COMBINATION = auto()
    LOAD_CASE = auto()
    LIKELY_LOAD_CASE = auto()  # left out only while the combinations have larger forces
    EITHER = auto()


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE)


_COMBINATION = _pattern(r"\d[.,]\d+ ?[*x]? ?\(?[DLSWER]|COMB|LRFD|\bASD|\bULS|ENV|DSTL|GENERATED")
_SERVICE = _pattern(
    r"ASD|SLS|SERVICE|ALLOWABLE|UNFACTORED|(?<![A-Z])(?:SERV(?!ER)|SVC|SRV|WSD|ALLOW|WORKING)"
)
_DESIGN_WORD = _pattern(
    r"COMB|LRFD|STRENGTH|ULTIMATE|(?<!UN)FACTORED|REPEAT|(?<![A-Z])(?:ASD|ULS|ULT)(?![A-Z])"
)
_STRENGTH = _pattern(r"LRFD|STRENGTH|ULTIMATE|(?<!UN)FACTORED|(?<![A-Z])UL[ST](?![A-Z])")
_TERM = _pattern(r"(?:(\d*[.,]\d+|\b\d+(?=[A-Z(]))[ *x×·(]*)?([A-Z]+)")
_SYMBOLS = {"dead": "D", "wind": "W", "seismic": "E"}
_NUMBERED = _pattern(r"\b(?:U|CO?|STR) ?\d+\b")
_FACTOR = _pattern(r"(?<![\d.])(?:1[.,](?:[2456]|[23]5)|0?[.,][679])0*(?!\d| ?(?:K[PNS]|PSF))")
_SUM = _pattern(r"[\w)] ?\+ ?(?!(?:[XYZ]|VE|ECC?)\b)[\w(.]")
_DIFFERENCE = _pattern(r"[\w)] ?- ?[\w(.]")
_LOAD_CASE = _pattern(
    r"DEAD|LIVE|WIND|SNOW|RAIN|SEISMIC|QUAKE|SELF|ROOF|MODAL|LOAD CASE|NOTIONAL|TEMP|"
    r"\b(?:[DLSWER]L?|S[DI]L|SW|LR|(?:EQ?|WL?|RS|SPEC)[XYZ]?)\b"
)
# Each matches a whole word. The long names count within a word too, as in DeadWind.
_LOADS = {
    "dead": _pattern(r".*(?:DEAD|SELF).*|DL?|S[DI]L?|SIDL|SW"),
    "live": _pattern(r".*LIVE.*|LL?R?|RLL?"),
    "snow": _pattern(r".*SNOW.*|SL?"),
    "rain": _pattern(r"RAIN.*"),
    "wind": _pattern(r".*WIND.*|WL?[XYZ]?[PN]?"),
    "seismic": _pattern(r".*(?:SEISMIC|QUAKE).*|(?:E[LQ]?|RS|SPEC)[XYZ]?[PN]?"),
    "temperature": _pattern(r"TEMP(?:ERATURE)?|THERMAL"),
    "gravity": _pattern(r"GRAV(?:ITY)?"),
}
_SEISMIC_EFFECT = _pattern(r"(?:E[HV]|EMH?|QE)[XYZ]?|SEIS.*")  # as ASCE 7 writes them
_LATERAL = _pattern(r"WIND|SEISMIC|QUAKE|\b(?:EQ|WL)")
_BEARING = _pattern(r"\b(?:N[-/]S|S[-/]N|E[-/]W|W[-/]E|L[-/]R|R[-/]L)\b|(?<=\w\w[ _-])[NSEW]$")
_SUPERIMPOSED = _pattern(r"\bS[-_. ](?=DEAD|DL)")
_DESCRIPTION = _pattern(
    r"[XYZ]|[PN]|VE|ECC?|POS|NEG|DIR(?:ECTION)?|IN|ON|OF|FROM|LOADS?|LOADING|CASE|PATTERN|MODAL|"
    r"WEIGHT|WT|SUPER(?:IMPOSED)?|ROOF|FLOOR|OFFICE|STORAGE|PARTITIONS?|CLADDING|DRIFT|EARTH|"
    r"(?:UN|NON)?(?:REDUCIBLE|BALANCED)|UPLIFT|LEFT|RIGHT|NORTH|SOUTH|EAST|WEST|STATIC"
)
_SETTING_UP = _pattern(r"~.*|P?[-_ ]?DELTA|PUSH.*")  # nonlinear cases that are no combination
_LINEAR_TYPE = _pattern(
    r"^LIN|STATIC|MODAL|SPEC|HIST|BUCKL|MOVING|STEADY|PSD|CASE|PATTERN|PRIMARY|DEAD|LIVE|WIND"
)
_NONLINEAR_TYPE = _pattern(r"^N[OL]|NON.?LIN|STAGED")


def named_for_service(names: Collection[str]) -> tuple[str, ...]:
    """Of one member's combinations: ASD1, and D+L unless there is a strength combination too."""
    spelled = {n: f for n in names if not _SERVICE.search(n) and (f := _factors_in(n))}
    if any(map(_STRENGTH.search, names)) or not looks_allowable(spelled.values()):
        spelled = {}
    return tuple(name for name in names if name in spelled or _SERVICE.search(name))


def _factors_in(name: str) -> tuple[tuple[str, float], ...]:
    """Empty unless the name spells them, as 0.6D+0.6W and DL+LL do."""
    terms = _TERM.findall(name)
    factors = [
        (_SYMBOLS.get(load, load), float(factor.replace(",", ".") or 1))
        for factor, word in terms
        for load in loads_in(word) or ({word} if re.search("[.,]", factor) else ())
    ]
    is_sum = "dead" in loads_in(name) and (len(terms) == 1 or re.search("[-+&]", name))
    return tuple(sorted(factors)) if is_sum or any(factor for factor, _ in terms) else ()


def is_named_as_combination(name: str) -> bool:
    signs = (_COMBINATION, _DESIGN_WORD, _NUMBERED, _FACTOR)
    loads = loads_in(name)
    return any(sign.search(name) for sign in signs) or loads > {"dead"}


def are_load_cases(names: Collection[str], method: str) -> bool:
    """Of one member's rows: none is a combination, and one is a load that needs its factor."""
    if any(map(is_named_as_combination, names)):
        return False
    is_dead_load_alone = method == "ASD" and list(map(loads_in, names)) == [{"dead"}]
    return not is_dead_load_alone and any(is_gravity_case(name, method) for name in names)


def is_gravity_case(name: str, method: str) -> bool:
    is_case = _by_name(name, method) not in (CaseRole.COMBINATION, CaseRole.EITHER)
    return is_case and not loads_in(name).isdisjoint(("dead", "live", "snow", "rain"))


def role_of(name: str, case_type: str, method: str) -> CaseRole:
    if "omb" in case_type.casefold():
        return CaseRole.COMBINATION
    by_name = _by_name(name, method)
    if not case_type:
        return by_name
    if _LINEAR_TYPE.search(case_type) and not _NONLINEAR_TYPE.search(case_type):
        # A case can hold several patterns, with their factors.
        loads = loads_in(name)
        is_combined = len(loads) > 1 or _FACTOR.search(name) or _DESIGN_WORD.search(name)
        is_in_doubt = is_combined if "dead" in loads else not loads and _DESIGN_WORD.search(name)
        return CaseRole.EITHER if is_in_doubt else CaseRole.LOAD_CASE
    # For a second-order analysis, each combination is run as a nonlinear case.
    if _SETTING_UP.fullmatch(name):
        return CaseRole.LIKELY_LOAD_CASE
    return CaseRole.EITHER if by_name is CaseRole.COMBINATION else by_name


def loads_in(name: str) -> set[str]:
    """The kinds of load that a name mentions. A notional load is one, whatever it is a share of."""
    if "notional" in name.casefold():
        return {"notional"}
    return {load for word in _words(name) for load, form in _LOADS.items() if form.fullmatch(word)}


def is_named_seismic(name: str) -> bool:
    return "seismic" in loads_in(name) or any(map(_SEISMIC_EFFECT.fullmatch, _words(name)))


def _words(name: str) -> list[str]:
    name = _BEARING.sub("", name) if _LATERAL.search(name) else name
    return re.findall(r"[^\W\d_]+", _SUPERIMPOSED.sub("", name))


def _by_name(name: str, method: str) -> CaseRole:
    if _COMBINATION.search(name):
        return CaseRole.COMBINATION
    is_several = len(loads_in(name)) > 1
    if _SUM.search(name) or (is_several and _DIFFERENCE.search(name)):
        # With no factors, it is an ASD combination or a group of loads.
        return CaseRole.COMBINATION if method == "ASD" else CaseRole.EITHER
    signs_of_combining = [
        _DESIGN_WORD,
        _NUMBERED,
        _FACTOR,
        *([_SERVICE] if method == "ASD" else []),
    ]
    if is_several or not _LOAD_CASE.search(name) or any(s.search(name) for s in signs_of_combining):
        return CaseRole.EITHER
    known = (_DESCRIPTION, _LOAD_CASE, *_LOADS.values())
    is_clear = all(any(form.fullmatch(word) for form in known) for word in _words(name))
    return CaseRole.LOAD_CASE if is_clear else CaseRole.LIKELY_LOAD_CASE


class CaseChooser:
    """Applies `forces_combinations`, and remembers what it matched."""

    def __init__(self, settings: Settings) -> None:
        self._method = settings.method
        self._listed = {
            entry: normalised(entry).casefold() for entry in settings.forces_combinations
        }
        self._matched: set[str] = set()
        self._cases: dict[str, None] = {}
        self.load_cases_taken: dict[str, None] = {}  # by a wildcard

    def reading(self, case: str, stem: str, case_type: str, is_plain: bool) -> CaseRole:
        """`stem` is the case's name without a Max or Min at its end."""
        self._cases[case] = None
        found = CaseRole.COMBINATION if is_plain else role_of(stem, case_type, self._method)
        if not self._listed:
            return found
        names = {name.casefold() for name in (case, stem, case.split(" ")[0], case.split(":")[0])}
        matches = {
            entry
            for entry, pattern in self._listed.items()
            if pattern in names
            or any(fnmatchcase(n, p) for n in names for p in (pattern, pattern.replace("[", "[[]")))
        }
        self._matched |= matches
        is_named = not names.isdisjoint(self._listed.values())
        if matches and not is_named and found is CaseRole.LOAD_CASE:
            self.load_cases_taken[case] = None
        return CaseRole.COMBINATION if matches else CaseRole.LOAD_CASE

    def unmatched(self) -> Iterator[str]:
        """A problem for each entry of the list that no case answers to."""
        for entry in self._listed:
            if entry not in self._matched:
                remedy = did_you_mean(entry, self._cases, f"It has {listed(list(self._cases))}.")
                yield f'"{entry}", in forces_combinations, matches none of its cases. {remedy}'

"""From a nominal strength to the available strength of each method."""

from collections.abc import Mapping, Sequence

from calcreport.base.classes import dataclass
from calcreport.steel.aisc360 import chapter_b
from calcreport.steel.design import Design
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name, Shown
from calcreport.working.pads.pad import Candidate, Pad
from calcreport.working.record.concise import untitled


@dataclass(frozen=True)
class Factors:
    phi: float
    Omega: float
    subscript: str
    reference: str

    @classmethod
    def of(cls, phi: str, Omega: str, subscript: str, reference: str) -> "Factors":
        return cls(Tabulated(phi), Tabulated(Omega), subscript and f"_{subscript}", reference)


COMPRESSION = Factors.of("0.90", "1.67", "c", "Sec. E1")
FLEXURE = Factors.of("0.90", "1.67", "b", "Sec. F1")
SHEAR = Factors.of("0.90", "1.67", "v", "Sec. G1")
STOCKY_WEB = Factors.of("1.00", "1.50", "v", "Sec. G2.1(a)")
YIELDING = Factors.of("0.90", "1.67", "t", "Sec. D2(a)")
RUPTURE = Factors.of("0.75", "2.00", "t", "Sec. D2(b)")


@dataclass(frozen=True)
class Capacity:
    """`symbols` says how the sheet writes each method's available strength."""

    nominal: Value
    available: Mapping[str, Value]
    symbols: Mapping[str, str]

    def side(self, method: str) -> tuple[str, Value]:
        """As `ratio_check` takes it."""
        return self.symbols[method], self.available[method]


def available_names(name: str, factors: Factors, symbol: str = "") -> dict[str, tuple[str, str]]:
    """Each method's step name and symbol."""
    return {
        "LRFD": (f"phi_{name}", f"phi{factors.subscript}_{symbol or name}"),
        "ASD": (f"{name}_over_Omega", f"{symbol or name}/Omega{factors.subscript}"),
    }


def available(
    design: Design, name: str, R_n: Value, factors: Factors, boxed: bool = True, symbol: str = ""
) -> Capacity:
    """Both methods are computed, and those of the member are printed."""
    pad, steps = design.pad, available_names(name, factors, symbol)
    strengths = {
        "LRFD": (chapter_b.design_strength, "phi_R_n", "phi", factors.phi),
        "ASD": (chapter_b.allowable_strength, "R_n_over_Omega", "Omega", factors.Omega),
    }
    printed = design.job.methods if pad.is_printed else ()
    reference, values = "" if printed[1:] else factors.reference, {}
    with pad.briefly(untitled), pad.columns():
        for method, (function, result, factor, value) in strengths.items():
            if method not in printed:
                values[method] = function.plain(R_n=R_n, **{factor: value})
                continue
            shown = Shown(*steps[method], reference, boxed=boxed)
            names: dict[str, Name] = {"R_n": symbol or name, factor: f"{factor}{factors.subscript}"}
            with pad.column(method):
                values[method] = pad.run(
                    function, names | {result: shown}, R_n=R_n, **{factor: value}
                )
    return Capacity(R_n, values, {method: pair[1] for method, pair in steps.items()})


def least_of(pad: Pad, name: Name, limit_states: Sequence[Candidate]) -> Value:
    pad.controlling("min", limit_states)
    return pad.extreme(name, "min", [(state.symbol, state.value) for state in limit_states])


def ratio_check(
    design: Design,
    label: str,
    method: str | None,
    demand: tuple[str, Value],
    capacity: tuple[str, Value],
    name: str = "ratio",
) -> float:
    """Each side is a symbol and its value."""
    names = {"R_r": demand[0], "R_c": capacity[0], "ratio": name}
    inputs = {"R_r": demand[1], "R_c": capacity[1]}
    return design.pad.check(label, method, chapter_b.strength_ratio, names, **inputs)

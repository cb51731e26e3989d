"""What both plates have: concrete under them, a thickness to check or to choose, and a result."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from calcreport.base.classes import cached_property
from calcreport.base.errors import KeyValueError
from calcreport.plates.elsewhere import SUBJECTS, places
from calcreport.plates.keys import PlateKeys
from calcreport.plates.stock import next_thickness, size_text
from calcreport.results.model import MemberResult, Strength
from calcreport.steel import criteria
from calcreport.steel.aisc360 import chapter_j_concrete, design_guide_1
from calcreport.steel.bar_sizes import POUNDS_PER_FOOT
from calcreport.steel.citations import cited_to
from calcreport.steel.grades import material_of
from calcreport.steel.phrases import force_text, grade_text
from calcreport.steel.strengths.capacity import FLEXURE, Capacity, Factors, available
from calcreport.steel.supported.held import Held, plate_steel
from calcreport.working.measures.numbers import format_ratio
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Shown
from calcreport.working.pads.pad import Pad
from calcreport.working.pads.printed import PrintedPad, as_input
from calcreport.working.pads.scratch import SCRATCH, in_kip_inches
from calcreport.working.record.drawing import Drawing
from calcreport.working.record.entries import Check, Condition, Data, walk
from calcreport.working.record.prose import Strong, prose

CRUSHING = Factors.of("0.65", "2.31", "c", "Sec. J8")
T_MIN = Shown("t_min", boxed=True)
ANCHORAGE = "anchorage in concrete (ACI 318 Chapter 17)"
MANUAL = "AISC Steel Construction Manual, 16th edition, Part 14"
_CONCRETE_KSI = (1, 20)  # outside this, f'c is a slip of the unit
_ROUNDING = 0.995  # of an A2 that was typed for the plate's own area
_SAME_PULL = 1.02  # under another reading, of the force that is stated for the anchorage
_TYPED = ("Pu", "Mux", "Muy", "Vu", "Ru", "Pa", "Max", "May", "Va", "Ra")


class Plate:
    """One plate on one pad. Each property prints its working when it is first read."""

    title = ""
    yield_symbol = "F_y"
    thinnest = 0.0  # that is chosen, in inches
    references: tuple[str, ...] = (MANUAL,)

    def __init__(self, keys: PlateKeys, held: Held, pad: Pad) -> None:
        self.keys, self.held, self.pad, self.design = keys, held, pad, held.design(pad)
        self.steel = plate_steel(held.job.edition, keys.steel, Fy=keys.Fy)
        self.N, self.B, self.f_c = map(pad.use, (keys.N, keys.B, keys.fc))
        self.is_metric = held.job.settings.units == "SI"
        self.t: Value = keys.t
        self.givens: dict[str, Value] = {}
        self.strengths: dict[str, Capacity] = {}
        self.omitted: list[str] = []
        _refuse_impossible_concrete(keys)

    def work(self, trial: Any, least: float = 0.0) -> dict[str, Value]:
        """Returns each method's t_min. `trial` is the same plate on plain numbers."""
        raise NotImplementedError

    @property
    def anchored_force(self) -> float:
        """The most that one rod, or a beam's hold-down, must take. For a pad of plain numbers."""
        raise NotImplementedError

    @cached_property
    def A_1(self) -> Value:
        return self.pad.run(chapter_j_concrete.bearing_area, N=self.N, B=self.B)

    @cached_property
    def concrete(self) -> Capacity:
        pad, keys = self.pad, self.keys
        pad.heading("Bearing on concrete", "Sec. J8", "Find what the concrete can take.")
        self.design.checked("bearing on concrete (J8)")
        A_2 = A_1 = self.A_1
        if keys.pier:
            pier = {"N_pier": pad.use(keys.pier.N), "B_pier": pad.use(keys.pier.B)}
            A_2 = pad.run(chapter_j_concrete.similar_area, A_1=A_1, N=self.N, B=self.B, **pier)
        elif keys.A2 is not None:
            A_2 = pad.use(keys.A2)
        else:
            pad.note("No larger support is given, so `A_2` = `A_1`.")
        P_p = pad.run(chapter_j_concrete.concrete_bearing, f_prime_c=self.f_c, A_1=A_1, A_2=A_2)
        self.strengths["bearing"] = available(self.design, "P_p", P_p, CRUSHING)
        return self.strengths["bearing"]

    @cached_property
    def yield_stress(self) -> Capacity:
        self.design.checked("yielding of the plate in bending")
        F_y = self.pad.use(self.steel.F_y)
        return available(self.design, self.yield_symbol, F_y, FLEXURE, boxed=False)

    def check_thickness(self, needed: Mapping[str, Value], least: float) -> None:
        """`needed` has each method's t_min. `least` is what its group needs, in inches."""
        pad = self.pad
        if not needed:
            return
        pad.heading("Thickness", lead="Its strength in bending goes as the square of `t`.")
        if self.t is None:
            own = max(map(pad.number, needed.values()))
            note = "the next stock thickness" if own >= least else "for the worst of its group"
            if max(own, least) < self.thinnest:
                note = "the least that is practical"
            t = next_thickness(max(own, least, self.thinnest), self.is_metric)
            self.t = pad.state(Shown("t", boxed=True), t, note)
        self.steel.refuse_thicker(in_kip_inches(self.t), is_plate=True)
        for method, t_min in needed.items():
            with pad.owned_by(method):
                inputs = {"t_min": t_min, "t": pad.use(self.t)}
                pad.check("Plate bending", method, design_guide_1.bending_ratio, **inputs)

    def doubts(self) -> Iterator[Condition]:
        """From checking it again under another reading of its forces, once it is worked."""
        assert isinstance(self.pad, PrintedPad)
        ratios = (
            entry.ratio or 0.0 for entry in walk(self.pad.entries) if isinstance(entry, Check)
        )
        yield from self.held.if_service_loads(max(ratios, default=0.0))
        for other in self.held.others:
            if outcome := self._shortfall(replace(self.held, forces=other.forces)):
                yield other.condition(outcome)

    def _shortfall(self, held: Held) -> str:
        """Under other forces, at its present thickness. It is empty if the plate takes them."""
        assert isinstance(self.pad, PrintedPad)
        keys, pad, kind = self.keys.model_copy(update={"t": self.t}), PrintedPad(), type(self)
        try:
            kind(keys, held, pad).work(trial := kind(keys, held, SCRATCH))
        except KeyValueError:
            return "the plate is not shown to pass"
        entries = list(walk(pad.entries))
        if failed := [e.ratio or 0.0 for e in entries if isinstance(e, Check) and not e.passed]:
            return f"the ratio is {format_ratio(max(failed))}" if max(failed) else "the plate fails"
        own = kind(keys, self.held, SCRATCH)
        if trial.anchored_force > _SAME_PULL * own.anchored_force:
            return f"the force to anchor is {force_text(self.design, trial.anchored_force)}"
        stated = [entry for entry in walk(self.pad.entries) if isinstance(entry, Condition)]
        allowed = sum(entry not in self.held.remarks for entry in stated)
        has_more = sum(isinstance(entry, Condition) for entry in entries) > allowed
        return "the plate is not shown to pass" if has_more else ""

    def result(self, sketch: Drawing) -> MemberResult:
        keys, held, pad, system = self.keys, self.held, self.pad, self.held.job.system
        assert isinstance(pad, PrintedPad)
        t, B, N = map(in_kip_inches, (self.t, keys.B, keys.N))
        sizes = [size_text(size, self.is_metric) for size in (t, B, N) if size]
        grade = grade_text(system, self.steel)
        scope = criteria.scope_paragraph(self.design.limit_states, self.omitted)
        stated = "; ".join(
            f"for {SUBJECTS[k]}, see {v.rstrip('.')}" for k, v in places(keys).items()
        )
        elsewhere = (Strong(" Checked elsewhere:"), f" {stated}.") if stated else ()
        result = MemberResult(
            id=keys.id,
            shape=f"PL{sizes[0]}X{sizes[1]}" if t else None,
            strengths={name: _strength(found) for name, found in self.strengths.items()},
            warnings=tuple(pad.warnings),
            subject=f"{self.title} {'PL' if t else ''}{'X'.join(sizes)}, {grade}",
            description=keys.description,
            methods=held.methods,
            system=system,
            givens=self._givens(),
            entries=tuple(pad.entries),
            scope=(prose(*scope, *elsewhere),),
            sketch=sketch,
            material=material_of(self.steel),
            references=criteria.references_for(held.standard, *self.references),
            group=keys.group,
            weight=t * B * POUNDS_PER_FOOT or None,
            length=N / 12,
        )
        return cited_to(held.job.edition, result)

    def _givens(self) -> tuple[Data, ...]:
        keys, pier = self.keys, self.keys.pier
        stated = {"N": keys.N, "B": keys.B, "t": keys.t, self.yield_symbol: self.steel.F_y}
        stated |= {"f_prime_c": keys.fc, "A_2": keys.A2}
        stated |= {"N_pier": pier.N, "B_pier": pier.B} if pier else {}
        stated |= self.givens | {f"{key[0]}_{key[1:]}": getattr(keys, key, None) for key in _TYPED}
        inputs = tuple(as_input(name, value) for name, value in stated.items() if value is not None)
        read = tuple(  # B is the plate's
            as_input("B_t", each.value) if each.name == "B" else each
            for each in self.design.properties_read()
        )
        section = [Data(f"Of the {self.held.shape_name}", read)] if read else []
        return Data("Given", inputs, repeats_keys=True), *section


def _strength(capacity: Capacity) -> Strength:
    values = (capacity.nominal, capacity.available["LRFD"], capacity.available["ASD"])
    nominal, LRFD, ASD = map(in_kip_inches, values)
    return Strength(nominal, LRFD, ASD, "kip")


def _refuse_impossible_concrete(keys: PlateKeys) -> None:
    N, B = in_kip_inches(keys.N), in_kip_inches(keys.B)
    if not _CONCRETE_KSI[0] <= in_kip_inches(keys.fc) <= _CONCRETE_KSI[1]:
        raise KeyValueError(
            "fc", "concrete has {} to {} ksi. Check the unit.".format(*_CONCRETE_KSI)
        )
    if keys.pier and keys.A2 is not None:
        raise KeyValueError("A2", "pier sets it already. Give one of the two.")
    if keys.A2 is not None and in_kip_inches(keys.A2) < _ROUNDING * N * B:
        raise KeyValueError("A2", "it is less than N times B, so the plate overhangs its support.")
    if (
        keys.pier
        and min(in_kip_inches(keys.pier.N) / N, in_kip_inches(keys.pier.B) / B) < _ROUNDING
    ):
        raise KeyValueError("pier", "the plate overhangs it. Check N and B of each.")

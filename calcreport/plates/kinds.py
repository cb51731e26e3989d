"""The base plate and the bearing plate, as kinds of calculation."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from calcreport.base.errors import CalcreportError, KeyValueError
from calcreport.kinds.member_kind import MemberKind, Task
from calcreport.plates.base_plate import ColumnBase
from calcreport.plates.bearing_plate import BeamBearing
from calcreport.plates.elsewhere import members_named
from calcreport.plates.keys import BasePlate, BearingPlate, PlateKeys
from calcreport.plates.sketches import base_sketch, bearing_sketch
from calcreport.results.model import MemberResult
from calcreport.steel.supported.beam_end import beam_end
from calcreport.steel.supported.column_base import column_base
from calcreport.steel.supported.held import Held
from calcreport.working.pads.printed import PrintedPad
from calcreport.working.pads.scratch import SCRATCH, in_kip_inches
from calcreport.working.record.drawing import Drawing
from calcreport.working.running.recorder import Carry


class _PlateKind(MemberKind[Any]):
    """A selection is the thickness that a group needs, in inches."""

    plate: type[BeamBearing | ColumnBase]
    held: Callable[[Task[Any]], Held]
    sketch: Callable[[Any, float], Drawing]

    def check(self, task: Task[Any], selection: float | None, carry: Carry | None) -> MemberResult:
        self.rests_on(task)  # refuses a name that is not a calc's
        held, pad = self.held(task), PrintedPad(carry)
        trial: Any = self.plate(task.placed.member, held, SCRATCH)
        plate = self.plate(task.placed.member, held, pad)
        held.print_loads(pad)
        plate.work(trial, selection or 0.0)
        pad.add(*plate.doubts())
        return plate.result(self.sketch(plate, in_kip_inches(plate.t)))

    def depends_on(self, member: PlateKeys) -> Mapping[str, str]:
        return {member.under: "under"} if member.under else {}

    def rests_on(self, task: Task[Any]) -> Sequence[tuple[str, str]]:
        return list(members_named(task.placed.member, task.project))

    def selects(self, member: PlateKeys) -> bool:
        return member.t is None and bool(member.group)

    def select(self, tasks: Sequence[Task[Any]]) -> float:
        return max(map(self._needed, tasks))

    def misfit(self, task: Task[Any], first: PlateKeys) -> Exception | None:
        if task.placed.member.t is not None:
            problem = f'group "{first.group}" has one thickness, which another leaves to be chosen.'
            return KeyValueError("t", f"{problem} Give it for all, or for none.")
        try:
            self._needed(task)
        except CalcreportError as error:
            return error
        return None

    def should_have_forces(self, task: Task[Any]) -> bool:
        return True

    def handout_sketch(self, task: Task[Any], result: MemberResult, selection: Any) -> Drawing:
        """A thickness that was chosen would show the answer."""
        keys = task.placed.member
        return self.sketch(self.plate(keys, self.held(task), SCRATCH), in_kip_inches(keys.t))

    def _needed(self, task: Task[Any]) -> float:
        trial: Any = self.plate(task.placed.member, self.held(task), SCRATCH)
        return float(max(trial.work(trial).values(), default=0.0))


class BasePlateKind(_PlateKind):
    model, type_name, plate = BasePlate, "base_plate", ColumnBase
    held, sketch = staticmethod(column_base), staticmethod(base_sketch)
    usual_steps = ("P_u", "P_a", "m", "n", "l", "e", "e_crit", "Y", "T_u", "T_a", "ratio")


class BearingPlateKind(_PlateKind):
    model, type_name, plate = BearingPlate, "bearing_plate", BeamBearing
    held, sketch = staticmethod(beam_end), staticmethod(bearing_sketch)
    usual_steps = ("R_u", "R_a", "n", "f_p", "ratio")

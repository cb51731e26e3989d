"""One connection with one number of bolts, on one pad: what each limit state is worked through."""

from collections.abc import Sequence
from typing import NamedTuple

from calcreport.connections.joint import Joint
from calcreport.connections.layout import top_of
from calcreport.steel.aisc360 import chapter_j_elements as elements
from calcreport.steel.aisc360 import manual_shear_connections as manual
from calcreport.steel.strengths.capacity import Factors
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name, Shown
from calcreport.working.pads.pad import Pad
from calcreport.working.running.decorator import Calc

DOWN, UP = "down", "up"
_MOST_INPUTS_BESIDE_A_NOTE = 3
_YIELDING = Factors.of("1.00", "1.50", "", "Sec. J4.2(a)")
_UNIFORM_TENSION = Tabulated("1.0")  # U_bs, for one line of bolts


def rupture(reference: str) -> Factors:
    return Factors.of("0.75", "2.00", "", reference)


class LimitState(NamedTuple):
    """The reaction that reaches it. With no `sense`, it is the same up and down."""

    key: str
    label: str
    R_n: Value
    factors: Factors
    sense: str = ""


class Ply(NamedTuple):
    """Steel that bolts pass through. `mark` is its subscript, and `t_symbol` its thickness's."""

    mark: str
    t_symbol: str
    t: Value
    F_y: Value
    F_u: Value

    @property
    def names(self) -> dict[str, Name]:
        stresses = {F: F if self.mark == "p" else f"{F}{self.mark}" for F in ("F_y", "F_u")}
        return {"t": self.t_symbol, **stresses}


class Trial:
    def __init__(self, joint: Joint, n: int, pad: Pad, senses: Sequence[str] = (DOWN,)) -> None:
        self.joint, self.n, self.pad, self.senses = joint, n, pad, senses
        self.beam = joint.held.design(pad)
        self.states: list[LimitState] = []
        use, bolt, steel = pad.use, joint.bolt, self.beam.steel
        self.top, self.s, self.l_ev = use(top_of(joint, n)), use(joint.s), use(joint.l_ev)
        self.web = Ply("b", "t_w", self.beam["t_w"], use(steel.F_y), use(steel.F_u))
        pad.heading("Dimensions")
        self.l = pad.run(manual.connection_length, n=n, s=self.s, l_ev=self.l_ev)
        allowance = {"allowance": use(bolt.allowance)}
        names: dict[str, Name] = {"allowance": "Delta_h"}
        self.d_n = self.d_nh = pad.run(elements.net_hole, names, d_h=use(bolt.d_h), **allowance)
        if joint.is_slotted:
            names |= {"d_n": "d_nh", "d_h": "l_slot"}
            self.d_nh = pad.run(elements.net_hole, names, d_h=use(bolt.slot_length), **allowance)
        t, symbol = use(joint.t), "t"
        if joint.angle:
            symbol = "t_2"
            t = pad.total(Shown(symbol, note="both angles"), [(2, "t", t)])
        self.part = Ply("p", symbol, t, use(joint.steel.F_y), use(joint.steel.F_u))
        self.to_cope = self._to_copes()

    def strength(
        self,
        key: str,
        label: str,
        factors: Factors,
        function: Calc,
        names: dict[str, Name] | None = None,
        sense: str = "",
        /,
        **inputs: Value,
    ) -> None:
        """Run the calc that gives a limit state's nominal strength."""
        if sense == UP:
            key, label = f"{key}_up", f"{label}, in uplift"
        is_long = len(inputs) > _MOST_INPUTS_BESIDE_A_NOTE
        shown = Shown(f"R_n_{key}", "R_n", note="" if is_long else label.lower())
        R_n = self.pad.run(function, {**(names or {}), "R_n": shown}, **inputs)
        self.states.append(LimitState(key, label, R_n, factors, sense))

    def shear(self, key: str, label: str, ply: Ply, depth: tuple[str, Value]) -> None:
        """Yielding and rupture on a section through the bolts."""
        pad, names, l = self.pad, ply.names | {"l": depth[0]}, depth[1]
        A_gv = pad.run(elements.gross_area, names | {"A_g": (f"A_gv_{key}", "A_gv")}, l=l, t=ply.t)
        self.strength(
            *(f"{key}_yielding", f"{label} shear yielding", _YIELDING),
            *(elements.shear_yielding, ply.names),
            F_y=ply.F_y,
            A_gv=A_gv,
        )
        names["A_n"] = (f"A_nv_{key}", "A_nv")
        A_nv = pad.run(elements.net_area, names, l=l, n=self.n, d_n=self.d_n, t=ply.t)
        self.strength(
            *(f"{key}_rupture", f"{label} shear rupture", rupture("Sec. J4.2(b)")),
            *(elements.shear_rupture, ply.names),
            F_u=ply.F_u,
            A_nv=A_nv,
        )

    def block_shear(
        self,
        key: str,
        label: str,
        ply: Ply,
        l_ev: tuple[str, Value],
        l_eh: tuple[str, Value],
        sense: str = "",
    ) -> None:
        """Along the bolts from an edge at `l_ev`, and across from the last to one at `l_eh`."""
        pad, step = self.pad, f"{key}_block{'_up' if sense == UP else ''}"
        pad.note(f"Block shear{' in uplift' if sense == UP else ''}, along the bolts and out:")
        names: dict[str, Name] = {"l_v": (f"l_v_{step}", "l_v"), "l_ev": l_ev[0]}
        l_v = pad.run(manual.shear_path, names, n=self.n, s=self.s, l_ev=l_ev[1])
        names = ply.names | {"l": "l_v", "A_g": (f"A_gv_{step}", "A_gv")}
        A_gv = pad.run(elements.gross_area, names, l=l_v, t=ply.t)
        names |= {"A_nv": (f"A_nv_{step}", "A_nv"), "A_nt": (f"A_nt_{step}", "A_nt")}
        A_nv = pad.run(manual.net_shear_area, names, l_v=l_v, n=self.n, d_n=self.d_n, t=ply.t)
        is_slotted = self.joint.is_slotted and ply is self.part
        names |= {"l_eh": l_eh[0], "d_n": "d_nh" if is_slotted else "d_n"}
        hole = self.d_nh if is_slotted else self.d_n
        A_nt = pad.run(manual.net_tension_area, names, l_eh=l_eh[1], d_n=hole, t=ply.t)
        self.strength(
            *(f"{key}_block", f"{label} block shear", rupture("Sec. J4.3")),
            *(elements.block_shear, ply.names, sense),
            **{"F_y": ply.F_y, "F_u": ply.F_u, "U_bs": _UNIFORM_TENSION},
            **{"A_gv": A_gv, "A_nv": A_nv, "A_nt": A_nt},
        )

    def _to_copes(self) -> dict[str, tuple[str, Value]]:
        """From an end bolt to the coped edge that a reaction in each sense pushes it toward."""
        pad, cope, found = self.pad, self.joint.keys.cope, {}
        if cope:
            terms = [(1.0, "y_1", self.top), (-1, "d_ct", pad.use(cope.depth))]
            found[DOWN] = "l_top", pad.total(Shown("l_top", note="top bolt to cope"), terms)
        if cope and cope.bottom_depth is not None:
            terms = [(1, "d", self.beam["d"]), (-1, "d_cb", pad.use(cope.bottom_depth))]
            terms += [(-1, "y_1", self.top), (1 - self.n, "s", self.s)]
            found[UP] = "l_bot", pad.total(Shown("l_bot", note="bottom bolt to cope"), terms)
        return found

"""A beam's reactions, and its moment, shear and deflection at a section, worked as by hand."""

import math
from contextlib import nullcontext

from calcreport.base.classes import cached_property
from calcreport.loads import free_body, handbook, statics
from calcreport.loads.beam import Beam
from calcreport.loads.span_loads import Load, before
from calcreport.loads.support_moments import End, Named, SupportMoments, add_up, far, negated
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Addend, Name
from calcreport.working.pads.pad import Pad
from calcreport.working.pads.scratch import SCRATCH


class BeamWorking:
    """Each line is printed once, when it is first needed. Places are in inches."""

    def __init__(self, pad: Pad, beam: Beam, axis: str) -> None:
        self.pad, self.beam, self.mark = pad, beam, axis.strip("x")
        self.stretches = beam.supports.stretches
        self.is_in_handbook = beam.supports.is_simple and handbook.covers(beam.loads[0])
        self._ends = dict(zip(("M_bottom", "M_top"), beam.ends, strict=True))
        self._forces: dict[End, Named] = {}
        self._reactions: dict[int, Named] = {}
        self.owner = ""  # tells its R_1 from that of another pattern

    @cached_property
    def solved(self) -> SupportMoments:
        beam = self.beam
        return SupportMoments(self.pad, beam.supports, beam.loads, beam.ends, self.mark)

    def solve(self) -> SupportMoments:
        return self.solved

    def reactions(self) -> None:
        """With a check that they balance the load, since each is found by itself."""
        pad, held = self.pad, [s for s in self.beam.supports.held if s.type != "guided"]
        self.solve()
        if not self.is_in_handbook:
            pad.note(
                "The reactions" + (", from moments about each span's far end:" if held[1:] else ":")
            )
        found = [self.reaction(support.number) for support in held]
        if self.is_in_handbook or not found[1:]:
            return
        R = add_up(pad, f"R_total{self.mark}", (each.addend() for each in found), "kip")
        forces = (load.force() for loads in self.beam.loads for load in loads)
        W = add_up(pad, f"W_total{self.mark}", forces, "kip")
        scale = max(abs(pad.number(each.value)) for each in found)
        balance = math.isclose(pad.number(R), pad.number(W), abs_tol=1e-9 * scale)
        pad.note(f"The reactions {'balance' if balance else 'do not balance'} the load.")

    def reaction(self, number: int) -> Named:
        if number not in self._reactions:
            ends = [
                (n, s)
                for n, each in enumerate(self.stretches)
                for s in (0, 1)
                if each.support(s).number == number
            ]
            found, *other = map(self._end_force, ends)
            if other:
                name = f"R_{number}{self.mark}"
                found = Named(name, self.pad.total(name, [(1, *found), (1, *other[0])]))
            self._reactions[number] = found
        return self._reactions[number]

    def moment(self, name: str, x: float) -> Value:
        pad, (n, along) = self.pad, self.beam.locate(x)
        L = self.stretches[n].length
        if self.is_in_handbook:
            if x in (0, L) or not self.beam:
                end = "bottom" if x == 0 else "top"
                return pad.state(name, self._ends[f"M_{end}"], f"at the {end}")
            shares = handbook.moments(self.beam.loads[0], self._ends, x, L)
            return handbook.worked(pad, name, "M", list(shares), {})
        for side, place in enumerate((0.0, L)):
            has_couple = any(
                not load.force() and load.start == place for load in self.beam.loads[n]
            )
            if abs(along - place) < 1e-6 and not has_couple:
                return add_up(pad, name, [self.solved.at[n, side].addend()], "kip*ft")
        return self._moment_within(name, n, along, along < L)

    def peak_near(self, x: float, plain: Beam) -> float:
        """Where `plain` has no shear at x, a student's own load or reaction moves that place."""
        n, along = self.beam.locate(x)
        stretch = self.stretches[n]
        if self.is_in_handbook or stretch.has_tip or not 0 < along < stretch.length:
            return x
        key, nothing = BeamWorking(SCRATCH, plain, "x"), 1e-6 * abs(plain.largest_shear)
        if abs(key._shear_in(n, along)) > nothing or abs(self._shear_in(n, along)) <= nothing:
            return x
        low, high = 0.0, stretch.length
        if (first := self._shear_in(n, low)) * self._shear_in(n, high) >= 0:
            return x
        while high - low > 1e-9 * stretch.length:
            middle = (low + high) / 2
            low, high = (middle, high) if self._shear_in(n, middle) * first > 0 else (low, middle)
        return stretch.first.at + high

    def _shear_in(self, n: int, along: float) -> float:
        """As a plain number, of which nothing is printed."""
        number, parts = self.pad.number, before(self.beam.loads[n], along, True)
        forces = filter(None, (part.force() for part in parts))
        plain = [f._replace(inputs={k: number(v) for k, v in f.inputs.items()}) for f in forces]
        return float(number(self._end_force((n, 0)).value) - SCRATCH.sum_of("", plain))

    def shear(self, name: Name, x: float, is_beyond: bool) -> Value:
        n, along = self.beam.locate(x, is_beyond)
        if self.is_in_handbook:
            shares = handbook.shears(self.beam.loads[0], self._ends, x, is_beyond, self.beam.length)
            return handbook.worked(self.pad, name, "V", list(shares), {})
        end, along, parts = self._cut(n, along, is_beyond)
        forces = [force if end[1] else negated(force) for p in parts if (force := p.force())]
        if not self.stretches[n].is_overhang:
            forces.insert(0, self._end_force(end).addend())
        self._say_where(end, along)
        return add_up(self.pad, name, forces, "kip", "x")

    def deflection(self, name: str, n: int, x: float, E: Value, I: Value) -> Value:
        """Of stretch n: at x, or at its tip if it has one."""
        pad, stretch, loads = self.pad, self.stretches[n], self.beam.loads[n]
        along, M_a, M_b = x - stretch.first.at, self.solved.at[n, 0], self.solved.at[n, 1]
        stiffness = {"E": Named("E", E), "I": Named("I", I)}
        if stretch.has_tip:
            return self._tip_deflection(name, n, stiffness)
        if not handbook.covers(loads):
            return self._deflection_by_parts(name, n, along, stiffness)
        start = "" if len(self.stretches) == 1 else f" from support {stretch.first.number}"
        if any(0 < load.start == load.end < stretch.length for load in loads):
            legend = ". `u` runs from one support to there, and `b` from the other to the load."
            pad.note("Largest at `x` = ", pad.make(along, "ft"), start + legend)
        elif start:
            pad.note("Largest at `x` = ", pad.make(along, "ft"), f"{start}.")
        ends = {"M_bottom": M_a, "M_top": M_b}
        symbols = {} if self.is_in_handbook else {key: M.symbol for key, M in ends.items()}
        values = {key: M.value for key, M in ends.items()}
        shares = list(handbook.deflections(loads, values, along, stretch.length))
        return handbook.worked(pad, name, "Delta", shares, symbols, E=E, I=I)

    def _end_force(self, end: End) -> Named:
        """Upward on the stretch. Where no other stretch shares the support, it is the reaction."""
        if end not in self._forces:
            solved, stretch = self.solved, self.stretches[end[0]]
            is_shared, loads = solved.across(end) is not None, solved.starting_at(end)
            name = solved.name("V" if is_shared else "R", end, is_shared)
            addends: list[Addend | None]
            if stretch.has_tip:
                addends = [load.force() for load in loads]
            else:
                addends = [load.reaction(stretch.length) for load in loads]
                addends += self._from_end_moments(end)
            with self.pad.owned_by(self.owner) if self.owner else nullcontext():
                self._forces[end] = Named(name, add_up(self.pad, name, addends, "kip"))
        return self._forces[end]

    def _from_end_moments(self, end: End) -> list[Addend]:
        near, other, L = (
            self.solved.at[end],
            self.solved.at[far(end)],
            self.stretches[end[0]].length,
        )
        if near.value and other.value:
            inputs = {"M_bottom": near.value, "M_top": other.value, "L": L}
            symbols = {"M_bottom": near.symbol, "M_top": other.symbol}
            return [Addend(statics.shear_from_ends, inputs, symbols)]
        signed = ((other, 1), (near, -1))
        return [M.addend(sign)._replace(over=("L", L)) for M, sign in signed if M.value]

    def _cut(self, n: int, along: float, is_beyond: bool) -> tuple[End, float, list[Load]]:
        """The end that a free body starts from, its length, and its loads."""
        stretch = self.stretches[n]
        end = (n, int(stretch.last.type == "free"))
        if end[1]:
            along, is_beyond = stretch.length - along, not is_beyond
        return end, along, before(self.solved.starting_at(end), along, is_beyond)

    def _say_where(self, end: End, along: float) -> None:
        support = self.stretches[end[0]].support(end[1])
        origin = f"support {support.number}" if support.number else "the tip"
        name = self.stretches[end[0]].name
        self.pad.note("At `x` = ", self.pad.make(along, "ft"), f" from {origin}, in {name}:")

    def _moment_within(self, name: str, n: int, along: float, is_beyond: bool) -> Value:
        end, along, parts = self._cut(n, along, is_beyond)
        start = self.solved.at[end]
        addends: list[Addend | None] = [start.addend()] if start.value else []
        if not self.stretches[n].is_overhang:
            symbol, V = self._end_force(end)
            addends.append(
                Addend(free_body.point_moment, {"Q": V, "b": along}, {"Q": symbol, "b": "x"})
            )
        self._say_where(end, along)
        addends += (negated(part.moment_about(along)) for part in parts)
        return add_up(self.pad, name, addends, "kip*ft", "x")

    def _deflection_by_parts(
        self, name: str, n: int, u: float, stiffness: dict[str, Named]
    ) -> Value:
        pad, solved, L = self.pad, self.solved, self.stretches[n].length
        named = {"M_x": Named("M_x", self._moment_within("M_x", n, u, True))}
        pad.note("The section cuts the span into `u` and `v`, each with its load term there:")
        for side, (mark, symbol, length) in enumerate((("a", "u", u), ("b", "v", L - u))):
            parts = before(solved.starting_at((n, side)), length, not side)
            found = filter(None, (part.mirrored(length).term(length) for part in parts))
            terms = [each._replace(symbols={**each.symbols, "L": symbol}) for each in found]
            named[f"m_{mark}"] = Named(f"m_{symbol}", add_up(pad, f"m_{symbol}", terms, "kip*ft"))
            named |= {
                f"M_{mark}": solved.at[n, side],
                symbol: Named(symbol, pad.make(length, "ft")),
            }
        named["L"] = Named("L", pad.make(L, "ft"))
        return solved.run(
            free_body.deflection_from_parts, "Delta", name, **named, **stiffness
        ).value

    def _tip_deflection(self, name: str, n: int, stiffness: dict[str, Named]) -> Value:
        """As a cantilever, and from the rotation of the span behind it."""
        pad, solved, stretch = self.pad, self.solved, self.stretches[n]
        L = Named("L", pad.make(stretch.length, "ft"))
        if not stretch.is_overhang:
            theta = self._rotation("theta", (n, 1), stiffness)
            return solved.run(free_body.swing, "Delta", name, theta=theta, L=L).value
        root = (n, int(stretch.first.type == "free"))
        behind = solved.across(root) if stretch.support(root[1]).type == "pinned" else None
        loads, own = solved.starting_at(root), "Delta_arm" if behind else name
        addends = []
        if loads and handbook.covers(loads) and not solved.at[far(root)].value:
            shares = list(handbook.tip_deflections(loads, stretch.length))
            common = {key: value for key, (_, value) in stiffness.items()}
            Delta = handbook.worked(pad, own, "Delta", shares, {}, **common)
            if not behind:
                return Delta
            addends.append(Named(own, Delta).addend())
        elif loads or solved.at[root].value:
            theta = self._rotation("theta_arm", root, stiffness)
            arm = solved.run(free_body.swing, "Delta", "Delta_arm", theta=theta, L=L)
            addends.append(arm.addend(-1))
        if behind:
            pad.note("The span behind it turns at the support, which lifts the tip if it sags:")
            theta = self._rotation("theta", behind, stiffness)
            addends.append(
                solved.run(free_body.swing, "Delta", "Delta_lift", theta=theta, L=L).addend(-1)
            )
        return add_up(pad, name, addends, "in")

    def _rotation(self, name: str, end: End, stiffness: dict[str, Named]) -> Named:
        solved, L = self.solved, self.pad.make(self.stretches[end[0]].length, "ft")
        moments = {"m": solved.term(end), "M_a": solved.at[end], "M_b": solved.at[far(end)]}
        return solved.run(
            free_body.end_rotation, "theta", name, L=Named("L", L), **moments, **stiffness
        )

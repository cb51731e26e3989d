"""The diagrams about one axis, side by side or stacked. Each is drawn on its own canvas."""

from collections.abc import Sequence

from calcreport.base.classes import dataclass
from calcreport.loads.beam import Beam
from calcreport.steel.figures.bending import applied_to, draw_loads, value_loads
from calcreport.steel.figures.canvas import TEXT_HEIGHT, Canvas
from calcreport.steel.figures.curves import MOMENT, SHEAR, Effect, draw_deflection, draw_effect
from calcreport.steel.figures.in_words import say_loads, say_reactions
from calcreport.steel.figures.member_line import RADIUS, MemberLine
from calcreport.working.measures.systems import System
from calcreport.working.record.drawing import Point

_UPRIGHT_HEIGHT = 90
_ROW_HEIGHT, _BASE, _TOP = 68, 21, 73
_GUTTER, _MARGIN = 40, 14  # for the titles of a stack, and beyond each end of a member
_UNDER, _OVER = 25, 40  # the room for reactions, and for loads
_LABELS = 2 * (TEXT_HEIGHT + 1.5)  # on both sides of a curve
_MOST_WITH_UNITS = 6  # stretches


@dataclass(frozen=True)
class Diagrams:
    beam: Beam
    system: System
    axis: str = ""  # where the figure must say which
    others: Sequence[Beam] = ()  # for the envelopes
    service: Beam | None = None
    EI: float = 1.0
    P: float = 0.0
    is_free_body: bool = False  # where the supports of its analysis are not the real ones

    def level(self, width: float) -> Canvas:
        return self._stack(width) if self.beam.spans[1:] else self._row(width)

    def upright(self, width: float, has_shear: bool) -> Canvas:
        is_sheared = abs(self.beam.largest_shear) > 1e-9
        canvas = Canvas(width, _UPRIGHT_HEIGHT)
        effects = self._effects[0 if has_shear and is_sheared else 1 :]
        each = min(88.0, width / (len(effects) + 1.7))
        first = min(150.0, width - each * len(effects))
        line = self._line((first, _UPRIGHT_HEIGHT), (0.58 * first, _BASE), _TOP - _BASE, True)
        if self.P:
            line.press(self.beam.length, 4, _UPRIGHT_HEIGHT - _TOP, self.P, width=0.9)
            size = line.canvas.value(abs(self.P), "kip")
            line.canvas.label((line.start[0] + 4, _UPRIGHT_HEIGHT - 4), size, side="left")
        if self.axis:
            line.canvas.label((line.start[0], 4), f"about `{self.axis}`")
        self._loads(line)
        if self.P:
            force = "compression" if self.P > 0 else "tension"
            line.canvas.say(f"Axial {force}: {line.canvas.words(abs(self.P), 'kip')}")
        canvas.paste(line.canvas, (0, 0))
        for n, effect in enumerate(effects):
            line = self._line((each - 2, _UPRIGHT_HEIGHT), (each / 2, _BASE), _TOP - _BASE, True)
            line.canvas.label((each / 2 - 1, 4), *self._title(line.canvas, effect))
            self._curve(line, max(14.0, each - 64), effect)
            canvas.paste(line.canvas, (first + n * each, 0))
        canvas.width = first + each * len(effects)
        return canvas

    @property
    def _effects(self) -> list[Effect | None]:
        """None is the deflection."""
        return [SHEAR, MOMENT, *([None] if self.service else [])]

    def _row(self, width: float) -> Canvas:
        canvas, each = Canvas(width, _ROW_HEIGHT), width / (len(self._effects) + 1.6)
        first = 1.6 * each
        line = self._line((first - 4, _ROW_HEIGHT), (_MARGIN, _UNDER), first - 4 - 2 * _MARGIN)
        self._loads(line)
        canvas.paste(line.canvas, (0, 0))
        for n, effect in enumerate(self._effects):
            line = self._line((each - 4, _ROW_HEIGHT), (6, _ROW_HEIGHT / 2 + 4), each - 16)
            line.canvas.label((each / 2 - 2, 4), *self._title(line.canvas, effect))
            self._curve(line, 36 if effect else 14, effect)
            canvas.paste(line.canvas, (first + n * each, 0))
        return canvas.trimmed()

    def _stack(self, width: float) -> Canvas:
        canvas, room = Canvas(width, 0, self.system), width - _GUTTER

        def add(line: MemberLine, *titles: object) -> None:
            canvas.paste(line.canvas, (_GUTTER, canvas.height), is_said_first=True)
            for title, above in zip(titles, (4.5, -4.5), strict=True):
                canvas.label((0, canvas.height + line.start[1] + above), title, side="left")
            canvas.height += line.canvas.height + 1.5

        for effect in reversed(self._effects):
            depth = 30 if effect else 12
            height = depth + _LABELS
            line = self._line((room, height), (_MARGIN, height / 2), room - 2 * _MARGIN)
            self._curve(line, depth, effect)
            add(line, *self._title(canvas, effect)[::2])
        line = self._line((room, _UNDER + _OVER), (_MARGIN, _UNDER), room - 2 * _MARGIN)
        self._loads(line)
        add(line, "Loads", f"({canvas.unit('kip')}, {canvas.unit('ft')})")
        return canvas.trimmed()

    def _line(self, size: Point, start: Point, length: float, upright: bool = False) -> MemberLine:
        return MemberLine(Canvas(*size, self.system), start, length, self.beam.supports, upright)

    def _title(self, canvas: Canvas, effect: Effect | None) -> tuple[str, str, str]:
        symbol, unit = effect[:2] if effect else ("Delta", "in")
        subscript = f"_{self.axis}" if self.axis else ""
        return f"`{symbol}{subscript}`", " ", f"({canvas.unit(unit)})"

    def _curve(self, line: MemberLine, depth: float, effect: Effect | None) -> None:
        if effect:
            draw_effect(line, depth, effect, self.beam, self.others)
        elif self.service:
            draw_deflection(line, depth, self.service, self.EI)

    def _loads(self, line: MemberLine) -> None:
        loads, held, value = applied_to(self.beam), self.beam.supports.held, line.canvas.value
        has_units = line.is_upright or len(self.beam.spans) <= _MOST_WITH_UNITS
        largest = max(abs(R) + abs(M) / self.beam.length for R, M in self.beam.reactions)
        reactions = list(zip((node.at for node in held), self.beam.reactions, strict=True))
        forces = {x: R for x, (R, _) in reactions if abs(R) > 1e-7 * largest}
        moments = {x: M for x, (_, M) in reactions if abs(M) > 1e-7 * largest * self.beam.length}
        line.draw_member()
        for node in () if self.is_free_body else held:
            line.draw_support(node)
        draw_loads(line, loads)
        for x, R in forces.items():
            line.push(x, -7, -16, R, width=0.9)
        for x, M in moments.items():
            line.turn(x, -M)
        for x, R in sorted(forces.items(), key=lambda pair: -abs(pair[1])):
            line.note(x, -16, value(abs(R), "kip", has_units))
        value_loads(line, loads, has_units)
        for x, M in moments.items():
            text = value(abs(M), "kip*ft", has_units)
            _ = line.note(x, -RADIUS + 1, text) or line.note(x, RADIUS, text, rows=4)
        line.draw_lengths(-2)
        about = f" about {self.axis}" if self.axis else ""
        line.canvas.say(f"Load diagram{about}, {line.canvas.words(self.beam.length, 'ft')} long")
        say_loads(line, loads, has_sizes=True)
        say_reactions(line, forces, moments)

"""Breaks rows of matrices that are too wide. The PDF shrinks them, which LibreOffice will not."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from calcreport.document import blocks
from calcreport.typeset.line_breaking import CONTINUED, MathsRow
from calcreport.typeset.widths import node_width, row_width
from calcreport.working.notation.maths import Matrix, Node, Row, Scripts, Text


def with_matrices_broken(
    rows: Iterable[MathsRow | blocks.Text], width: float
) -> Iterator[MathsRow | blocks.Text]:
    for row in rows:
        if not isinstance(row, MathsRow) or row.width <= width:
            yield row
            continue
        whole, lines = row.maths + row.boxed, [replace(row, maths=(), boxed=(), after=())]
        for node in whole:
            room = width - max(row_width(CONTINUED), min(lines[-1].width, width / 3))
            for piece in _by_columns(node, room) if isinstance(node, Matrix) else (node,):
                longer = replace(lines[-1], maths=(*lines[-1].maths, piece))
                if isinstance(node, Matrix) and lines[-1].maths and longer.width > width:
                    lines.append(MathsRow((piece,), CONTINUED))
                else:
                    lines[-1] = longer
        yield from [*lines[:-1], replace(lines[-1], after=row.after)] if lines[1:] else [row]


def _by_columns(matrix: Matrix, room: float) -> Row:
    """Runs of its columns, each marked with their numbers, unless it fits whole."""
    if node_width(matrix) <= room:
        return (matrix,)

    def part(start: int, end: int) -> Node:
        which = f"columns {start + 1} to {end}" if end - start > 1 else f"column {end}"
        return Scripts(Matrix(tuple(row[start:end] for row in matrix.rows)), (Text(which),), ())

    count, start = max(map(len, matrix.rows)), 0
    parts = []
    for end in range(1, count):
        if node_width(part(start, end + 1)) > room:
            parts.append(part(start, end))
            start = end
    return (*parts, part(start, count)) if parts else (matrix,)

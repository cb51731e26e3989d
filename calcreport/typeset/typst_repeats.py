"""Names the lines of Typst source that sheets have in common.

Typst then parses and evaluates each of them only once.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate

_LITERAL = re.compile(r'"(?:[^"\\]|\\.)*"|\\.')
_DEPTHS = {"[": 1, "]": -1}


def with_repeats_named(bodies: Sequence[str]) -> Iterator[tuple[str, str]]:
    """For each body, the definitions that must come before it, and what it becomes."""
    sheets = [body.split("\n") for body in bodies]
    counts = Counter(line for lines in sheets for line in lines)
    repeated = (line for line, count in counts.items() if count > 1 and _is_whole_call(line))
    names = {line: f"calc-line-{n}" for n, line in enumerate(repeated)}
    undefined = dict(names)
    for lines in sheets:
        yield (
            "".join(f"#let {undefined.pop(ln)} = [{ln}]\n" for ln in lines if ln in undefined),
            "\n".join(f"#{names[line]};" if line in names else line for line in lines),
        )


def _is_whole_call(line: str) -> bool:
    bare = _LITERAL.sub("", line)
    depths = [0, *accumulate(_DEPTHS[sign] for sign in re.findall(r"[][]", bare))]
    is_closed = min(depths) == depths[-1] == 0 and bare.count("(") == bare.count(")")
    return line.startswith("#calc-") and line.endswith(");") and is_closed

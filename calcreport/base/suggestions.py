"""Names in messages: the nearest to a mistyped one, and a list that is not too long."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches


def did_you_mean(typed: str, known: Iterable[str], otherwise: str = "") -> str:
    """A sentence that offers the nearest names, or `otherwise` if none is near."""
    spellings: dict[str, list[str]] = {}  # f_b and F_b are two names
    for name in dict.fromkeys(known):
        spellings.setdefault(name.casefold(), []).append(name)
    nearest = [typed.casefold()]
    if nearest[0] not in spellings:
        nearest = get_close_matches(nearest[0], spellings, n=3, cutoff=0.6)
    names = " or ".join(f'"{name}"' for folded in nearest for name in spellings[folded])
    return f"Did you mean {names}?" if nearest else otherwise


def listed(names: Sequence[str], most: int = 12) -> str:
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more

"""Where results find their HTML for Jupyter. The package's root fills it, from a later stage."""

from collections.abc import Callable

# "working" takes entries and a system of units, and "member" a member's result.
RENDERERS: dict[str, Callable[..., str]] = {}

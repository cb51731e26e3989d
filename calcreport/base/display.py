"""Where results find their HTML for Jupyter. The package's root fills it, from a later stage."""

from collections.abc import Callable

# From entries and a system of units.
RENDERERS: dict[str, Callable[..., str]] = {}

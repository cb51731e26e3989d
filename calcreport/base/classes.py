"""The standard `dataclass`, but quicker to define a frozen class with.

Before Python 3.13 it compiles each method of each class on its own, which takes a sixth of a small
build. Here `==`, `hash` and `repr` mean the same, and need no compiling.
"""

import dataclasses
from collections.abc import Callable
from operator import attrgetter
from reprlib import recursive_repr
from typing import TYPE_CHECKING, Any

__all__ = ["dataclass"]

if TYPE_CHECKING:
    from dataclasses import dataclass
else:

    def dataclass(cls=None, /, **options):
        is_usual = cls is None and options == {"frozen": True}
        return _frozen if is_usual else dataclasses.dataclass(cls, **options)


def _frozen(cls: Any) -> Any:
    if vars(cls).keys() & {"__eq__", "__hash__", "__repr__"}:
        return dataclasses.dataclass(frozen=True)(cls)
    cls.__doc__ = cls.__doc__ or cls.__name__  # or one is made from its signature
    dataclasses.dataclass(frozen=True, eq=False, repr=False)(cls)
    compared = _getter([field.name for field in dataclasses.fields(cls) if field.compare])
    shown = [field.name for field in dataclasses.fields(cls) if field.repr]

    def equals(self: Any, other: Any) -> Any:
        if other.__class__ is self.__class__:
            return compared(self) == compared(other)
        return NotImplemented

    def text(self: Any) -> str:
        values = ", ".join(f"{name}={getattr(self, name)!r}" for name in shown)
        return f"{self.__class__.__qualname__}({values})"

    cls.__eq__, cls.__repr__ = equals, recursive_repr()(text)
    cls.__hash__ = lambda self: hash(compared(self))
    return cls


def _getter(names: list[str]) -> Callable[[Any], tuple[Any, ...]]:
    """`attrgetter` gives a tuple only for two names or more."""
    if len(names) > 1:
        return attrgetter(*names)
    if names:
        value_of = attrgetter(*names)
        return lambda item: (value_of(item),)
    return lambda _: ()

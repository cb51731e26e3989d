"""The standard `dataclass` and `cached_property`, with the same meaning but quicker.

`dataclass` compiles each method of each class, which takes a sixth of a small build. Here a frozen
class has only its `__init__` compiled, and only if it is used.
"""

import dataclasses
import functools
from collections.abc import Callable
from operator import attrgetter
from reprlib import recursive_repr
from typing import TYPE_CHECKING, Any

__all__ = ["cached_property", "dataclass"]

if TYPE_CHECKING:
    from dataclasses import dataclass
    from functools import cached_property
else:

    def dataclass(cls=None, /, **options):
        is_usual = cls is None and options == {"frozen": True}
        return _frozen if is_usual else dataclasses.dataclass(cls, **options)

    class cached_property(functools.cached_property):
        """Without the lock of Python 3.11, which 3.12 dropped too."""

        def __get__(self, instance, owner=None):
            if instance is None:
                return self
            kept = instance.__dict__
            if self.attrname not in kept:  # it may be, when reached through super()
                kept[self.attrname] = self.func(instance)
            return kept[self.attrname]


def _frozen(cls: Any) -> Any:
    if vars(cls).keys() & {"__init__", "__eq__", "__hash__", "__repr__"}:
        return dataclasses.dataclass(frozen=True)(cls)
    cls.__doc__ = cls.__doc__ or cls.__name__  # or one is made from its signature
    is_derived = dataclasses.is_dataclass(cls)  # and so must be declared frozen, as its base is
    dataclasses.dataclass(frozen=is_derived, init=False, eq=False, repr=False)(cls)
    if not is_derived:
        cls.__dataclass_params__.frozen = True
        for method in ("__setattr__", "__delattr__"):
            setattr(cls, method, _refusing(cls, method))
    cls.__init__ = _UncompiledInit(cls)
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


def _refusing(cls: Any, method: str) -> Callable[..., None]:
    """A subclass that is no dataclass may change attributes of its own."""

    def change(self: Any, name: str, *value: Any) -> None:
        if type(self) is cls or name in cls.__dataclass_fields__:
            raise dataclasses.FrozenInstanceError(f"cannot change field {name!r}")
        getattr(super(cls, self), method)(name, *value)

    return change


class _UncompiledInit:
    def __init__(self, cls: Any) -> None:
        self._cls = cls

    def __get__(self, instance: Any, owner: Any = None) -> Any:
        init = self._cls.__init__ = _compiled_init(self._cls)
        return init.__get__(instance, owner)


def _compiled_init(cls: Any) -> Any:
    """It takes no `InitVar`."""
    fields = dataclasses.fields(cls)
    names: dict[str, Any] = {"_MISSING": dataclasses.MISSING, "_SET": object.__setattr__}
    positional, named, lines = ["self"], list[str](), ["pass"]
    for field in fields:
        parameter = value = name = field.name
        default = f"_default_{name}"
        if field.default_factory is not dataclasses.MISSING:
            names[default], parameter = field.default_factory, f"{name}=_MISSING"
            value = f"{default}()" + (f" if {name} is _MISSING else {name}" if field.init else "")
        elif field.default is not dataclasses.MISSING:
            names[default], parameter = field.default, f"{name}={default}"
        if field.init:
            (named if field.kw_only else positional).append(parameter)
        if field.init or value != name:
            lines.append(f"_SET(self, {name!r}, {value})")
    if hasattr(cls, "__post_init__"):
        lines.append("self.__post_init__()")
    parameters = ", ".join([*positional, "*", *named] if named else positional)
    exec(f"def __init__({parameters}): {'; '.join(lines)}", names)
    init = names["__init__"]
    init.__module__, init.__qualname__ = cls.__module__, f"{cls.__qualname__}.__init__"
    init.__annotations__ = {field.name: field.type for field in fields if field.init}
    return init

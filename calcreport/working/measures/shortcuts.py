"""Quick arithmetic for scalar quantities: Pint works out each result's unit once, not every time.

Arrays, scales with an offset, conversions and errors all go Pint's own way.
"""

import operator
from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any

from calcreport.working.measures.numbers import Computed, Tabulated

REALS = frozenset((float, int, Computed, Tabulated))
_PRODUCTS = {"__mul__": operator.mul, "__rmul__": operator.mul, "__truediv__": operator.truediv}
_SUMS = {"__add__": operator.add, "__sub__": operator.sub}
_Operation = Callable[[Any, Any], Any]


def add_shortcuts(registry: Any) -> None:
    """To this registry's own class of quantity, and no other."""
    kind, container = registry.Quantity, type(registry.UnitsContainer())
    pints_new, is_dimensionless = kind.__new__, kind.dimensionless.fget

    def new(cls: type, value: Any, units: Any = None) -> Any:
        powers = units._units if type(units) is registry.Unit else units
        if type(value) in REALS and type(powers) is container and _has_defaults(registry):
            return _made(cls, value, powers)
        return pints_new(cls, value, units)

    kind.__new__ = staticmethod(new)
    kind.dimensionless = property(lambda self: not self._units or is_dimensionless(self))
    for name, operation in (_PRODUCTS | _SUMS | {"__pow__": operator.pow}).items():
        setattr(kind, name, _shortened(kind, getattr(kind, name), operation))


def _shortened(kind: Any, pints: _Operation, operation: _Operation) -> _Operation:
    registry, is_product = kind._REGISTRY, operation in _PRODUCTS.values()

    @lru_cache(maxsize=1024, typed=True)
    def unit_of(left: Any, right: Any) -> Any:
        """None where Pint does more than `operation` to the two magnitudes."""
        first = kind(1.0, registry.UnitsContainer(dict(left)))
        if not isinstance(right, tuple):  # an exponent, or None for any plain number
            is_bare = is_product or (operation is operator.pow and right not in (0, 1))
            is_simple = is_bare and first._is_multiplicative
            return pints(first, right or 1.0)._units if is_simple else None
        second = kind(1.0, registry.UnitsContainer(dict(right)))
        is_alike = operation in _SUMS.values() and left == right
        is_simple = (is_product or is_alike) and first._is_multiplicative
        return pints(first, second)._units if is_simple and second._is_multiplicative else None

    @wraps(pints)
    def shortened(self: Any, other: Any) -> Any:
        right: object
        if type(other) is kind:
            number, right = other._magnitude, tuple(other._units.unit_items())
        else:
            number, right = other, other if operation is operator.pow else None
        own = self._magnitude
        # Pint divides whole numbers in a way of its own.
        is_real = (
            type(own) in REALS and type(number) in REALS and not type(own) is type(number) is int
        )
        if is_real and type(self) is kind and _has_defaults(registry):
            unit = unit_of(tuple(self._units.unit_items()), right)
            if unit is not None:
                return _made(kind, operation(own, number), unit)
        return pints(self, other)

    return shortened


def _has_defaults(registry: Any) -> bool:
    """A user may set these at any time."""
    return not (
        registry.force_ndarray
        or registry.force_ndarray_like
        or registry.auto_reduce_dimensions
        or registry.autoconvert_to_preferred
    )


def _made(kind: type, magnitude: Any, powers: Any) -> Any:
    quantity: Any = object.__new__(kind)
    quantity._magnitude, quantity._units = magnitude, powers
    return quantity

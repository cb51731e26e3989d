"""Inputs and results as bytes, for this program's own worker processes and for keys."""

import io
import pickle
from hashlib import sha256
from typing import Any

from calcreport.working.measures.quantities import registry
from calcreport.working.measures.systems import SYSTEMS, System


class _Packer(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        # Pint would rebuild them in another registry, and systems are compared by identity.
        if type(value) is registry.Quantity:
            return _quantity, (value.magnitude, tuple(value.unit_items()))
        if type(value) is registry.Unit:
            return _unit, (tuple((1 * value).unit_items()),)
        if type(value) is System and SYSTEMS.get(value.name) is value:
            return _system, (value.name,)
        return NotImplemented


def packed(value: object) -> bytes:
    _Packer(stream := io.BytesIO(), pickle.HIGHEST_PROTOCOL).dump(value)
    return stream.getvalue()


def fingerprint(value: object) -> bytes:
    """Of every field. Equality would not do: 12 in equals 1 ft, and they print differently."""
    packer = _Packer(stream := io.BytesIO(), pickle.HIGHEST_PROTOCOL)
    packer.fast = True  # so that it does not matter which equal parts are one object
    packer.dump(value)
    return sha256(stream.getvalue()).digest()


def _quantity(magnitude: Any, units: tuple[tuple[str, float], ...]) -> Any:
    return registry.Quantity(magnitude, registry.UnitsContainer(dict(units)))


def _unit(units: tuple[tuple[str, float], ...]) -> Any:
    return registry.Unit(registry.UnitsContainer(dict(units)))


def _system(name: str) -> System:
    return SYSTEMS[name]

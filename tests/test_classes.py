"""Our `dataclass` makes classes that behave as those of the standard one do."""

import dataclasses
from itertools import product

import pytest

from calcreport.base.classes import dataclass


def samples(decorator):
    @decorator(frozen=True)
    class Empty:
        pass

    @decorator(frozen=True)
    class One(Empty):
        a: float

    @decorator(frozen=True)
    class Three(One):
        b: str = dataclasses.field(default="b", repr=False)
        c: int = dataclasses.field(default=0, compare=False)

    @decorator(frozen=True)
    class Own(One):
        def __repr__(self):
            return "own"

    class Plain(One):
        pass

    ones = [kind(a) for kind in (One, Own, Plain) for a in (1, 1.0, 2)]
    return [Empty(), Empty(), *ones, Three(1), Three(1, "x"), Three(1, c=5), Three(2), (1,)]


def test_equality_hashes_and_text_are_the_standard_ones():
    def behaviour(items):
        pairs = [one == other for one, other in product(items, repeat=2)]
        return pairs, list(map(hash, items)), list(map(repr, items))

    assert behaviour(samples(dataclass)) == behaviour(samples(dataclasses.dataclass))


def test_a_frozen_class_cannot_be_changed():
    with pytest.raises(dataclasses.FrozenInstanceError):
        samples(dataclass)[2].a = 3

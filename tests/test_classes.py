"""Our `dataclass` makes classes that behave as those of the standard one do."""

import dataclasses
import inspect
from itertools import product

import pytest

from calcreport.base.classes import cached_property, dataclass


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


@pytest.mark.parametrize("decorator", [dataclass, dataclasses.dataclass])
class TestAsTheStandardOne:
    def test_no_field_can_be_changed(self, decorator):
        for item in (each for each in samples(decorator) if hasattr(each, "a")):
            with pytest.raises(dataclasses.FrozenInstanceError):
                item.a = 3
            with pytest.raises(dataclasses.FrozenInstanceError):
                del item.a

    def test_only_a_plain_subclass_takes_other_attributes(self, decorator):
        one, plain = (samples(decorator)[n] for n in (2, 8))
        plain.other = 5
        assert plain.other == 5
        with pytest.raises(dataclasses.FrozenInstanceError):
            one.other = 5

    def test_every_kind_of_field_is_filled(self, decorator):
        @decorator(frozen=True)
        class Each:
            named: int = dataclasses.field(kw_only=True)
            needed: int
            usual: int = 2
            made: list = dataclasses.field(default_factory=list)
            kept: list = dataclasses.field(default_factory=list, init=False)
            fixed: int = dataclasses.field(default=7, init=False)

            def __post_init__(self):
                self.kept.append(self.needed)

        assert list(inspect.signature(Each).parameters) == ["needed", "usual", "made", "named"]
        first, second = Each(1, named=9), Each(3, 4, [5], named=8)
        assert dataclasses.astuple(first) == (9, 1, 2, [], [1], 7)
        assert dataclasses.astuple(dataclasses.replace(second, needed=6)) == (8, 6, 4, [5], [6], 7)
        assert first.made is not Each(1, named=9).made
        with pytest.raises(TypeError, match="named"):
            Each(1)

    def test_a_users_frozen_class_may_be_based_on_it(self, decorator):
        @dataclasses.dataclass(frozen=True)
        class Own(type(samples(decorator)[2])):
            b: int = 2

        assert dataclasses.astuple(Own(1)) == (1, 2)


def test_a_cached_property_is_worked_out_once_for_each_instance():
    calls = []

    @dataclass(frozen=True)
    class Square:
        side: int

        @cached_property
        def area(self):
            calls.append(self.side)
            return self.side**2

    small, large = Square(2), Square(3)
    assert [small.area, large.area, small.area] == [4, 9, 4]
    assert Square.area.__get__(large) == 9  # as super() reaches it
    assert calls == [2, 3]

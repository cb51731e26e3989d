"""What a build has made, by all that it was made from, so that nothing is made twice."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

_Made = TypeVar("_Made")


class Memory:
    """It is never saved, so all that it holds was made by the code that is running."""

    def __init__(self) -> None:
        self._used: dict[Hashable, Any] = {}
        self._earlier: dict[Hashable, Any] = {}

    def __reduce__(self) -> tuple[type["Memory"], tuple[()]]:
        """Another process is sent an empty one."""
        return Memory, ()

    def __contains__(self, key: Hashable) -> bool:
        return key in self._used or key in self._earlier

    def recall(self, key: Hashable, make: Callable[[], _Made]) -> _Made:
        if key not in self._used:
            self._used[key] = self._earlier.pop(key) if key in self._earlier else make()
        return self._used[key]

    def forget(self, key: Hashable) -> None:
        self._used.pop(key, None)
        self._earlier.pop(key, None)

    def forget_unused(self) -> None:
        """Keep only what has been recalled since the last call."""
        self._used, self._earlier = {}, self._used


class Same:
    """A part of a key that stands for this very object. It keeps the object, and so its id."""

    def __init__(self, held: object) -> None:
        self._held = held

    def __hash__(self) -> int:
        return id(self._held)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Same) and other._held is self._held

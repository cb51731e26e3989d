"""How a calc function uses each of its inputs, as far as its source tells."""

import ast
from collections.abc import Iterator
from functools import lru_cache

from calcreport.working.compiler.truth_tests import Tree
from calcreport.working.running.decorator import Calc


class Uses:
    def __init__(self, definition: ast.FunctionDef) -> None:
        self._definition = definition
        self._nodes = [node for statement in definition.body for node in ast.walk(statement)]
        tree = Tree(definition)
        self._parents, self._is_tested = tree.parents, tree.is_tested
        # Through these, any variable may be read without being named.
        self._is_opaque = any(
            isinstance(node, ast.Call)
            and getattr(node.func, "id", "") in ("locals", "vars", "eval", "exec")
            and not isinstance(self._parents[node], ast.Return)
            for node in self._nodes
        )

    def why_unused(self, name: str) -> str:
        """Empty if the function may use it."""
        if self._is_opaque:
            return ""
        for statement in self._definition.body:
            if any(_reads(node, name) for node in ast.walk(statement)):
                return ""
            targets = getattr(statement, "targets", [])
            if isinstance(statement, ast.Assign) and name in map(ast.unparse, targets):
                return f"the function replaces it, in line {statement.lineno}, before using it."
        return "the function never uses it."

    def replaces(self, name: str) -> bool:
        return any(getattr(n, "id", "") == name and not _reads(n, name) for n in self._nodes)

    def keys_read(self, name: str) -> set[object] | None:
        """Of an input that is a table. None unless every key that is read is written out."""
        keys: set[object] = set()
        for node in self._reading(name):
            match parent := self._parents[node], self._parents.get(parent):
                case (ast.Subscript(_, ast.Constant(key)), _) | (
                    ast.Attribute(_, "get" | "pop"),
                    ast.Call(_, [ast.Constant(key), *_]),
                ):
                    keys.add(key)
                case _:
                    return None
        return None if self._is_opaque else keys

    def is_only_flag(self, name: str) -> bool:
        """Whether it is read, and only to be tested for truth."""
        reads = list(self._reading(name))
        return bool(reads) and all(map(self._is_tested, reads))

    def is_text(self, name: str) -> bool:
        """Whether it is compared with anything but a boolean, or has a method called."""
        for node in self._reading(name):
            parent = self._parents[node]
            if isinstance(parent, ast.Attribute | ast.Match) or (
                isinstance(parent, ast.Compare) and not self._is_tested(node)
            ):
                return True
        return False

    @property
    def has_search_loop(self) -> bool:
        loops = (node for node in self._nodes if isinstance(node, ast.For | ast.While))
        inner = (node for loop in loops for node in ast.walk(loop))
        return any(isinstance(node, ast.While | ast.Break | ast.Return) for node in inner)

    def _reading(self, name: str) -> Iterator[ast.AST]:
        return (node for node in self._nodes if isinstance(node, ast.Name) and _reads(node, name))


@lru_cache(maxsize=256)
def uses_of(function: Calc) -> Uses:
    return Uses(function.source().definition)


def _reads(node: ast.AST, name: str) -> bool:
    match node:
        case ast.Name(found, ast.Load()) | ast.AugAssign(ast.Name(found)):
            return found == name
    return False

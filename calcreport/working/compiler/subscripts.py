"""Finds the keys of a lookup, such as `AREAS[bar]` or `table.loc[name, "Ix"]`."""

import ast
from collections.abc import Iterator, Mapping

from calcreport.working.compiler.spelling import SAME_VALUES
from calcreport.working.compiler.syntax import is_literal


def is_lookup(node: ast.expr) -> bool:
    """Whether it only fetches a value, and works nothing out."""
    owner = _owner(node)
    return isinstance(node, ast.Name) or is_literal(node) if owner is None else is_lookup(owner)


def keys_of(node: ast.expr) -> Iterator[ast.expr]:
    """Those that are not written out."""
    if (owner := _owner(node)) is not None:
        yield from keys_of(owner)
        if isinstance(node, ast.Subscript):
            yield from _parts(node.slice)
        elif isinstance(node, ast.Call) and node.args:
            yield from _parts(node.args[0])


class Replacer(ast.NodeTransformer):
    def __init__(self, replacements: Mapping[ast.expr, ast.expr]) -> None:
        self.replacements = replacements

    def visit(self, node: ast.AST) -> ast.AST:
        found = self.replacements.get(node) if isinstance(node, ast.expr) else None
        return found or self.generic_visit(node)


def _owner(node: ast.expr) -> ast.expr | None:
    match node:
        case ast.Subscript(owner) | ast.Attribute(owner):
            return owner
        case ast.Call(ast.Attribute(owner, "get"), [_] | [_, _], []):
            return owner
        case ast.Call(ast.Attribute(owner, method), [], []) if method in SAME_VALUES:
            return owner
    return None


def _parts(key: ast.expr) -> Iterator[ast.expr]:
    match key:
        case ast.Tuple(items):
            for item in items:
                yield from _parts(item)
        case ast.BinOp(left, ast.BitAnd() | ast.BitOr(), right):
            yield from (*_parts(left), *_parts(right))
        case ast.Compare(left, _, [right]):  # rows that are chosen by a column
            yield from _parts(left if isinstance(left, ast.Name) else right)
        case _ if not (is_literal(key) or isinstance(key, ast.Slice | ast.Starred)):
            yield key

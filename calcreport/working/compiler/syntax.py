"""Small questions about a syntax tree, which need no knowledge of its names."""

import ast
from collections.abc import Iterable
from copy import deepcopy


def appended(call: ast.Call) -> ast.Name | None:
    """The list of `F.append(x)`."""
    match call:
        case ast.Call(ast.Attribute(ast.Name() as owner, "append"), [item], []):
            return None if isinstance(item, ast.Starred) else owner
    return None


def is_simple(target: ast.expr) -> bool:
    """Whether reading it again has no effect."""
    return not any(isinstance(node, ast.Call | ast.NamedExpr) for node in ast.walk(target))


def loaded(target: ast.expr) -> ast.expr:
    copy = deepcopy(target)
    copy.ctx = ast.Load()  # type: ignore[attr-defined]
    return copy


def has_star(items: Iterable[ast.expr]) -> bool:
    return any(isinstance(item, ast.Starred) for item in items)


def is_literal(node: ast.expr) -> bool:
    try:
        ast.literal_eval(node)
    except (ValueError, TypeError):
        return False
    return True

"""Tells a comment that is meant for the reader from code that has been switched off."""

import ast
import keyword
import re
from collections.abc import Container, Iterator

_CODE = (ast.Call, ast.Attribute, ast.Subscript, ast.Mult, ast.Pow, ast.List, ast.Dict, ast.IfExp)
_OPENS = re.compile(r"(?:if|elif|for|while|with|def|class|except)\b.*:(?:\s*#.*)?")
_MAGIC = re.compile(r"%%[a-z]+\b|%(?:matplotlib|load_ext|run|time|pip)\b|!pip\b")
_LONGEST_STATEMENT = 12  # lines


def code_among(lines: list[str], known: Container[str]) -> Iterator[int]:
    """Which lines of a comment are statements. `known` has the names that are in scope."""
    start = 0
    while start < len(lines):
        is_open = any(bracket in lines[start] for bracket in "([{")
        ends = range(start + 1, min(start + (_LONGEST_STATEMENT if is_open else 1), len(lines)) + 1)
        end = next((n for n in ends if _is_code(" ".join(lines[start:n]), known)), start)
        yield from range(start, end)
        start = max(end, start + 1)


def _is_code(comment: str, known: Container[str]) -> bool:
    """`M = 0.75 * M_n` is, and `L = span` is not."""
    if comment in ("else:", "try:", "except:", "finally:", "pass", "break", "continue"):
        return True
    if _MAGIC.match(comment):
        return True
    text = re.sub(r"^el(?:if|se:)", lambda m: "if" if m[0] == "elif" else "if 1:", comment)
    text = re.sub(r"\s*#.*", " pass", text) if _OPENS.fullmatch(text) and "#" in text else text
    try:
        statements = ast.parse(f"{text} pass" if text.endswith(":") else text).body
    except (SyntaxError, ValueError):
        return False
    return bool(statements) and all(_is_statement(node, text, known) for node in statements)


def _is_statement(node: ast.stmt, text: str, known: Container[str]) -> bool:
    parts = list(ast.walk(node))
    names = [part.id for part in parts if isinstance(part, ast.Name)]
    read = [p.id for p in parts if isinstance(p, ast.Name) and isinstance(p.ctx, ast.Load)]
    has_code = any(isinstance(part, _CODE) for part in parts)
    match node:
        case ast.Expr(ast.Call()):  # and not `Loads (kN)`, `Sec. E5(a)` or `Eq(4)`
            is_plain = isinstance(node.value, ast.Call) and isinstance(node.value.func, ast.Name)
            return not re.match(r"[\w.]+(?: +\(|\. )", text) and (not is_plain or names[0] in known)
        case ast.Expr(value):  # `0.75 * M_n`, and not `kN*m` or `L/360`
            is_product = isinstance(value, ast.BinOp) and "*" in text
            return (
                is_product
                and all(name in known for name in read)
                and bool(re.search(r"[\d_]", text))
            )
        case ast.AnnAssign(value=None):
            return False
        case ast.Assign() | ast.AugAssign() | ast.AnnAssign():
            return has_code or all(name in known for name in read)
        case ast.Import() | ast.ImportFrom():
            return isinstance(node, ast.ImportFrom) or bool(re.search(r"\.| as |math|numpy", text))
        case ast.For():
            read = [p.id for p in ast.walk(node.iter) if isinstance(p, ast.Name)]
    return keyword.iskeyword(text.split()[0]) and (has_code or all(name in known for name in read))

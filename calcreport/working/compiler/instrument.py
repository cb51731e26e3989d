"""Compiles a calc function into one that records its run, or one for floats that does not."""

import ast
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from types import CodeType, FunctionType
from typing import Any

from calcreport.base.classes import dataclass
from calcreport.working.compiler.analysis import Analyser
from calcreport.working.compiler.scope import Scope
from calcreport.working.compiler.sites import CheckCall, Site, StepSite
from calcreport.working.compiler.skipping import Watcher
from calcreport.working.compiler.source import Source
from calcreport.working.compiler.spelling import Speller
from calcreport.working.compiler.statements import StatementRewriter
from calcreport.working.notation.maths import text_latex
from calcreport.working.running.runs import RECORDER
from calcreport.working.safeguards.operators import Exact, ExactOnFloats


@dataclass(frozen=True)
class Program:
    """A calc function ready to run. `run` takes a recorder before the function's arguments."""

    run: Callable[..., Any]
    sites: tuple[Site, ...]
    title: str
    introduction: str
    descriptions: Mapping[str, str]
    symbol: Callable[[str], str]
    registry: Any
    check_calls: tuple[CheckCall, ...]
    uses_forallpeople: bool | None  # None where only its arguments can tell


def instrument(
    function: Callable[..., Any],
    source: Source,
    symbols: Mapping[str, str],
    names: Mapping[str, str],
    naming: Callable[[str], str],
    computed: Iterable[str] = (),
    shared: Sequence[str] = (),
) -> Program:
    """`computed` names the results of earlier working, which are rounded for print.

    `shared` are variables that it keeps among its globals.
    """
    docstring = source.take_docstring()
    scope = Scope(function, source.definition)
    source.drop_code(scope)
    speller = Speller(scope, {**_told_apart(source.definition, naming), **symbols}, naming)
    analyser = Analyser(source, speller)
    analyser.computed.update(computed)
    definition = source.definition
    watcher = Watcher(source, scope, analyser.sites)
    watcher.visit(definition)
    definition.body = StatementRewriter(analyser).block(definition.body)
    leave = ast.parse(f"{RECORDER}.leave(0, locals())").body
    definition.body = [ast.Try(definition.body, [], [], leave)]
    definition.body[:0] = [ast.Global(list(shared))] if shared else []
    watcher.watch_lambdas()
    definition.args.posonlyargs.insert(0, ast.arg(RECORDER))
    run = _compiled(function, Exact().visit(definition))
    sites = tuple(
        replace(site, name=names.get(site.name, site.name)) if isinstance(site, StepSite) else site
        for site in analyser.sites.found
    )
    return Program(
        run, sites, docstring.title, docstring.text, docstring.descriptions, speller.name,
        scope.own_registry(), watcher.calls, scope.uses_forallpeople(),
    )  # fmt: skip


def unrecorded(function: Any, source: Source, inner: Mapping[str, Any]) -> Callable[..., Any]:
    """For floats. It takes the branch that a recorded run would. `inner` has its calcs."""
    code = _compiled(function, ExactOnFloats().visit(source.definition)).__code__
    scope = function.__globals__ | inner if inner else function.__globals__
    plain = FunctionType(code, scope, None, function.__defaults__, function.__closure__)
    plain.__kwdefaults__ = function.__kwdefaults__
    return plain


def _told_apart(definition: ast.FunctionDef, naming: Callable[[str], str]) -> dict[str, str]:
    """Where two names would have one symbol, as A1 and A_1 do, the later is printed as typed."""
    names = (
        node.arg if isinstance(node, ast.arg) else getattr(node, "id", "")
        for node in ast.walk(definition)
    )
    owners: dict[str, str] = {}
    return {n: text_latex(n) for n in names if n and owners.setdefault(naming(n), n) != n}


def _compiled(function: Callable[..., Any], definition: ast.FunctionDef) -> Callable[..., Any]:
    """The rewritten function, with the original's globals, closure, file and line numbers."""
    code, arguments = function.__code__, definition.args
    # Defaults are applied by the caller, and annotations may name what is out of reach here.
    arguments.defaults, arguments.kw_defaults = [], [None] * len(arguments.kwonlyargs)
    for argument in ast.walk(arguments):
        if isinstance(argument, ast.arg):
            argument.annotation = None
    definition.name, definition.decorator_list, definition.returns = RECORDER + "_run", [], None
    module = ast.parse(f"def enclosing({', '.join(code.co_freevars)}): pass")
    module.body[0].body = [definition]  # type: ignore[attr-defined]
    compiled = compile(
        ast.fix_missing_locations(module), code.co_filename, "exec", dont_inherit=True
    )
    for _ in ("enclosing", "definition"):
        compiled = next(item for item in compiled.co_consts if isinstance(item, CodeType))
    cells = dict(zip(code.co_freevars, function.__closure__ or (), strict=True))
    closure = tuple(cells[name] for name in compiled.co_freevars)
    named = compiled.replace(co_name=code.co_name, co_qualname=code.co_qualname)
    return FunctionType(named, function.__globals__, closure=closure)

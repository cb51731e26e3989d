"""The Jinja templates: ours, and those of a project that override them."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache
from pathlib import Path
from types import CodeType
from typing import Any

import jinja2
from jinja2.sandbox import SandboxedEnvironment

from calcreport.base.errors import InputError, TemplateError
from calcreport.base.memory import Memory
from calcreport.inputs.files import InputFiles
from calcreport.inputs.text_files import decode_text

_PACKAGE = Path(__file__).parent.parent
# In a wheel the templates lie inside the package; in a checkout, beside it.
TEMPLATES = next(
    home / "templates" for home in (_PACKAGE, _PACKAGE.parent) if (home / "templates").is_dir()
)


class Templates:
    def __init__(
        self, overrides: Mapping[str, str], memory: Memory, text: Callable[..., str]
    ) -> None:
        """`text` is the filter of that name, which writes a user's words in the engine's source."""
        self._overrides, self._memory = overrides, memory
        self._jinja = SandboxedEnvironment(
            block_start_string="<%",
            block_end_string="%>",
            variable_start_string="<<",
            variable_end_string=">>",
            comment_start_string="<#",
            comment_end_string="#>",
            trim_blocks=True,
            lstrip_blocks=True,
            undefined=jinja2.StrictUndefined,
            finalize=lambda value: f"{value:.2f}" if isinstance(value, float) else value,
        )
        self._jinja.filters["text"] = text
        self._compiled = cache(self._compile)

    def render(self, path: str, values: Mapping[str, Any]) -> str:
        try:
            return self._compiled(path).render(values)
        except (jinja2.TemplateError, TypeError, ArithmeticError) as error:
            line = f", line {error.lineno}" if isinstance(error, jinja2.TemplateSyntaxError) else ""
            raise TemplateError(f"templates/{path}{line}: the template fails: {error}.") from error

    def _compile(self, path: str) -> jinja2.Template:
        text = self._overrides.get(path) or (TEMPLATES / path).read_text(encoding="utf-8")
        code: CodeType = self._memory.recall((path, text), lambda: self._jinja.compile(text))
        return jinja2.Template.from_code(self._jinja, code, self._jinja.make_globals(None))


def template_overrides(files: InputFiles) -> dict[str, str]:
    """The project's own templates, by their path under templates/."""
    known = [path.relative_to(TEMPLATES).as_posix() for path in TEMPLATES.glob("*/*.j2")]
    overrides = {}
    for path in sorted((files.folder / "templates").rglob("*.j2")):
        name = path.relative_to(files.folder / "templates").as_posix()
        if name not in known:
            raise InputError(
                f"{path} overrides nothing. The templates are {', '.join(sorted(known))}."
            )
        overrides[name] = decode_text(files.read(f"templates/{name}"), path)
    return overrides


def unused_templates(files: InputFiles, engine: str) -> Iterator[str]:
    """What was meant to override a template, and did not."""
    folder = files.folder / "templates"
    for known in sorted(TEMPLATES.glob(f"{engine}/*.j2")):
        own, part = folder / engine / known.name, known.name.partition(".")[0]
        meant = [*folder.glob(f"*/{part}.*.j2"), *folder.glob(f"{engine}/{known.stem}")]
        if meant and not own.exists():
            yield f"{meant[0]} is not used for the PDF. This engine would use {own}."

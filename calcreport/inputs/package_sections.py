"""[[section]]: pages of the package that are not calculations."""

from collections.abc import Mapping, Sequence
from hashlib import sha256
from typing import TYPE_CHECKING, Annotated, Any, Self, TypeAlias

from pydantic import model_validator

from calcreport.base.classes import dataclass
from calcreport.base.errors import KeyValueError
from calcreport.base.suggestions import did_you_mean
from calcreport.inputs.fields import FilePath, Id, Model, Name, text_of
from calcreport.inputs.files import InputFiles
from calcreport.inputs.images import Picture, read_picture
from calcreport.inputs.members import Member
from calcreport.inputs.text_files import with_line_ends
from calcreport.inputs.validation import Problems

if TYPE_CHECKING:
    from calcreport.inputs.markdown import Markdown
    from calcreport.inputs.outside_pdf import OutsidePdf

CONTENTS = "contents"  # what `after` can name, besides a member
_SOURCES = ("text", "image", "pdf")
Content: TypeAlias = "Markdown | Picture | OutsidePdf"


class SectionKeys(Model):
    id: Id
    title: Annotated[str, text_of(100, required=True)]
    text: FilePath = ""
    image: FilePath = ""
    pdf: FilePath = ""
    pages: Annotated[str, text_of(200, required=True)] = ""
    division: Name = ""
    after: Annotated[str, text_of(40)] = ""

    @property
    def source(self) -> str:
        """The key that names its file."""
        return next(key for key in _SOURCES if getattr(self, key))

    @property
    def file(self) -> str:
        return self.text or self.image or self.pdf

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if sum(bool(getattr(self, key)) for key in _SOURCES) != 1:
            raise ValueError('give one of text, image and pdf, as text = "narrative.md".')
        if self.pages and not self.pdf:
            raise ValueError('key "pages": it chooses pages of a pdf, and there is none.')
        return self


@dataclass(frozen=True)
class Section:
    keys: SectionKeys
    content: Content
    digests: Mapping[str, str]  # of each file that it is made of, by its path as typed

    @property
    def recorded(self) -> dict[str, Any]:
        """What two revisions are compared by."""
        keys = self.keys.model_dump(exclude_defaults=True, exclude={"id"})
        return {"keys": keys, "files": dict(self.digests)}


def read_sections(
    tables: Sequence[dict[str, Any]],
    members: Sequence[Member],
    files: InputFiles,
    file: str,
    problems: Problems,
) -> tuple[Section, ...]:
    sections = []
    taken = {member.id.casefold(): "a member" for member in members}
    has_every_member = not problems
    for number, table in enumerate(tables, start=1):
        name = " ".join(str(table.get("id", "")).split())[:60]
        place = f'{file}: section "{name}"' if name else f"{file}: section number {number}"
        if (keys := problems.validate(SectionKeys, table, place)) is None:
            continue
        if other := taken.get(keys.id.casefold()):
            problems.add(place, f'key "id": {other} has the same id. Give each its own.')
        taken[keys.id.casefold()] = f"section number {number}"
        if keys.after and has_every_member:
            with problems.gathering(place):
                _check_after(keys, members)
        with problems.gathering(f'{place}: key "{keys.source}"'):
            sections.append(_section(keys, files))
    return tuple(sections)


def _check_after(keys: SectionKeys, members: Sequence[Member]) -> None:
    divisions = {CONTENTS: ""} | {member.id: member.division for member in members}
    if keys.after not in divisions:
        advice = did_you_mean(keys.after, divisions, f'Give a member\'s id, or "{CONTENTS}".')
        raise KeyValueError("after", f'there is no member "{keys.after}". {advice}')
    if keys.division and keys.division.casefold() != divisions[keys.after].casefold():
        raise KeyValueError(
            "division", f'"{keys.after}", which it follows, is not in "{keys.division}". Drop one.'
        )


def _section(keys: SectionKeys, files: InputFiles) -> Section:
    content: Content
    names = [keys.file]
    if keys.text:
        from calcreport.inputs.markdown import read_markdown  # few projects need its imports

        content = read_markdown(files, keys.text)
        names += content.images
    elif keys.image:
        content = read_picture(files, keys.image)
    else:
        from calcreport.inputs.outside_pdf import read_outside_pdf  # pikepdf is slow to import

        content = read_outside_pdf(files, keys.pdf, keys.pages)
    digests = {name: sha256(with_line_ends(files.read(name))).hexdigest() for name in names}
    return Section(keys, content, digests)

"""`calcreport init`: a commented project that builds as it stands."""

from collections.abc import Sequence
from pathlib import Path

from calcreport.base.errors import InputError
from calcreport.commands.schema import schema
from calcreport.files.storage import json_bytes, write_together

_STARTER = Path(__file__).with_name("starter.toml")
_SCHEMA = "project.schema.json"  # which the starter names, for editors


def init(folder: str | Path = ".", *, exports: str | Path | Sequence[str | Path] = ()) -> Path:
    """Write project.toml in the folder, and return its path.

    `exports` is a model's workbook, or a schedule and a force table, for the project to check.
    """
    file = Path(folder) / "project.toml"
    if file.exists():
        raise InputError(f"{file} exists already, and is left as it is. Choose another folder.")
    paths = [Path(exports)] if isinstance(exports, str | Path) else list(map(Path, exports))
    files, unsolved = {file.name: _STARTER.read_bytes()}, ""
    if paths:
        from calcreport.commands.init_from import project_from  # it loads every check

        files, unsolved = project_from(paths, file)
    write_together(file.parent, files | {_SCHEMA: json_bytes(schema())})
    if unsolved:
        raise InputError(f"{file} is written, and needs more before it builds:\n{unsolved}")
    return file

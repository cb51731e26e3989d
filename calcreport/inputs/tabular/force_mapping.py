"""The keys of [project] that say how to read a force table: its columns and its signs."""

from dataclasses import replace

from calcreport.base.errors import InputError
from calcreport.base.suggestions import did_you_mean
from calcreport.inputs.settings import Settings
from calcreport.inputs.tabular import cells, force_layouts
from calcreport.inputs.tabular.force_layouts import (
    FORCES,
    PLAIN,
    PLAIN_COLUMNS,
    PLAIN_NAMES,
    Header,
)

_SIGNS = {"positive": 1, "negative": -1}
_WORDS = {sign: word for word, sign in _SIGNS.items()}
_MAPPED = replace(
    PLAIN, program="mapped by forces_columns", is_plain=False, blank_repeats=True, sagging=0
)


class ForceMapping:
    def __init__(self, settings: Settings) -> None:
        self._settings, self.columns = settings, settings.forces_columns
        known = [*PLAIN_NAMES, cells.IGNORE]
        for title, meaning in self.columns.items():
            name = cells.name_and_unit(meaning)[0]
            if cells.plain_name(name) not in known:
                remedy = did_you_mean(name, [*PLAIN_COLUMNS, cells.IGNORE])
                raise InputError(
                    f'forces_columns maps "{title}" to "{meaning}". The columns are '
                    f'{", ".join(PLAIN_COLUMNS)}, or "{cells.IGNORE}". {remedy}'
                )

    def recognise(self, row: list[str]) -> Header | None:
        if not self.columns:
            return force_layouts.recognise(row)
        meanings = [self.columns.get(cells.entry_for(title, self.columns) or "") for title in row]
        ignored = {n for n, each in enumerate(meanings) if str(each).casefold() == cells.IGNORE}
        kept = ["" if n in ignored else title for n, title in enumerate(row)]
        renamed = [title and (meanings[n] or title) for n, title in enumerate(kept)]
        header = force_layouts.recognise(renamed, [_MAPPED]) if renamed != kept else None
        if header is None or header.columns.keys().isdisjoint(FORCES):
            return force_layouts.recognise(kept)
        return header._replace(unused={n: row[n] for n in header.unused})

    def signed(self, header: Header) -> Header:
        """With the signs that the project states. Raises ValueError if one is lacking or wrong."""
        layout, settings = header.layout, self._settings
        stated = {"compression": settings.forces_compression, "sagging": settings.forces_sagging}
        signs = {name: _SIGNS[word] for name, word in stated.items() if word}
        if layout not in (PLAIN, _MAPPED):
            for name, sign in signs.items():
                if sign != getattr(layout, name):
                    raise ValueError(
                        f"it is a table of {layout.program}, where {name} is {_WORDS[-sign]}. "
                        f"Remove forces_{name}."
                    )
            return header
        if layout is _MAPPED and "P" in header.columns and "compression" not in signs:
            raise ValueError(
                "programs differ in the sign of compression. Under [project], add "
                'forces_compression = "positive" or "negative".'
            )
        if layout is PLAIN and not signs:
            return header
        compression, sagging = signs.get("compression", 1), signs.get("sagging", layout.sagging)
        columns = [f'"{title}" is {name}' for title, name in self.columns.items()]
        convention = (
            f"P is {_WORDS[compression]} in compression. Mx and V are the major axis, My and Vy "
            "the minor axis. "
            + (f"Mx is {_WORDS[sagging]} when sagging." if sagging else "Mx is taken both ways.")
            + (f" Of its columns, {', '.join(columns)}." if layout is _MAPPED else "")
        )
        layout = replace(layout, compression=compression, sagging=sagging, convention=convention)
        return header._replace(layout=layout)

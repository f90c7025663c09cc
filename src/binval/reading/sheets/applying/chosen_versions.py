"""The files and sheets as the mapping's `versions` know them, and what it says of each."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import PurePath

from binval.reading.sheets.applying.tables import LONGEST_NAME
from binval.reading.sheets.grids.grid import Grid, Place
from binval.reading.sheets.mapping import ByText, base_name
from binval.reading.sheets.notices import Notices
from binval.reading.values import text

IGNORE = "ignore"


class Sources:
    """A file goes by its name. Among several files, a sheet goes by `file/sheet`."""

    def __init__(self, grids: list[Grid]) -> None:
        self.grids = grids
        files = list(dict.fromkeys(grid.file for grid in grids))
        uses = Counter(text.likeness(base_name(file)) for file in files)
        self.files = _distinct(
            {
                file: "/".join(PurePath(file).parts[-2:])
                if uses[text.likeness(base_name(file))] > 1
                else base_name(file)
                for file in files
            }
        )
        prefixes = {file: f"{name}/" * (len(files) > 1) for file, name in self.files.items()}
        sheets = ((grid.file, grid.sheet) for grid in grids if grid.sheet is not None)
        self._sheets = _distinct({f"{f}/{sheet}": prefixes[f] + sheet for f, sheet in sheets})

    def sheet(self, grid: Grid) -> str:
        return self._sheets.get(f"{grid.file}/{grid.sheet}", "")

    def chosen(self, versions: ByText[str], notes: Notices) -> list[Grid]:
        """The grids that count, each under the name that the mapping gives it."""
        if not versions:
            return self.grids
        kept = []
        for grid in self.grids:
            file, sheet = versions.get(self.files[grid.file]), versions.get(self.sheet(grid))
            if is_ignored(file) or is_ignored(sheet):
                place = Place(Grid(file=grid.file) if is_ignored(file) else grid)
                notes.add("left_out", place, "other_version")
            else:
                kept.append(replace(grid, file_alias=file, sheet_alias=sheet))
        if not kept:
            notes.log.stop(None, "the mapping's 'versions' leave nothing to read; keep one")
        if not _alike(versions) <= _alike((*self.files.values(), *self._sheets.values())):
            # Without the name, which may be a laboratory's.
            notes.add("warnings", None, "no_such_version")
        return kept


def is_ignored(alias: str | None) -> bool:
    return (alias or "").lower() == IGNORE


def writable(name: str) -> str:
    """As a mapping can hold it."""
    return text.trim(" ".join(text.CONTROL.sub("?", name).split())[-LONGEST_NAME:]) or "?"


def _alike(names: Iterable[str]) -> set[str]:
    return set(map(text.likeness, names))


def _distinct(names: Mapping[str, str]) -> dict[str, str]:
    """Numbered, where a mapping could not tell them apart."""
    found, uses = {}, Counter[str]()
    for key, typed in names.items():
        name = writable(typed)
        uses[text.likeness(name)] += 1
        count = uses[text.likeness(name)]
        found[key] = f"{name} #{count}" if count > 1 else name
    return found

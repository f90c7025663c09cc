"""A mapping: where a sheet's results are, and what each label means. It is plain data."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, TypeVar

from binval.reading.sheets.grids.grid import Area, Grid
from binval.reading.values.text import likeness

# What tells result sets and laboratories apart.
PLACING_ROLES = ("laboratory", "matrix", "level", "concentration", "method", "expected")
LABEL_ROLES = (*PLACING_ROLES, "unit", "laboratory name", "replicate", "pool", "outcome", "ignore")
# A cell of these holds all that is known of some results, and its heading is a label too.
WHOLE_ROLES = ("result", "count", "ct")
PAIR_ROLES = (
    "positive agreement",
    "negative agreement",
    "positive deviation",
    "negative deviation",
)
# A tick in one of these is one result. Each goes with the role of what its ticks add up to.
TICK_ROLES = {
    "ticked positive": "positives",
    "ticked negative": "negatives",
    "ticked missing": "missing",
}
MORE_POSITIVES = "more positives"  # such as the weak ones
# Cells of these, side by side, make up one count.
MEASURE_ROLES = (
    *("positives", MORE_POSITIVES, "negatives", "missing", "replicates", "rate"),
    *PAIR_ROLES,
    *TICK_ROLES,
)
ROLES = (*LABEL_ROLES, *WHOLE_ROLES, *MEASURE_ROLES, "frequency", "total", "subtotal")
ROW_ROLES = ("results", "total", "ignore", "caption", "heading")

# The names of labels that have no heading.
HEADINGS, CAPTION, UPPER_CAPTION = "headings", "caption", "upper caption"
SHEET_NAME, FILE_NAME, ROW_NUMBER = "sheet name", "file name", "row number"
CELLS = "cells"  # among the marks: the text of the result cells themselves
NONE = "none"

T = TypeVar("T")


class ByText(Mapping[str, T]):
    """Looks up a sheet's text as it is, or else in any case and spacing."""

    def __init__(self, items: Mapping[str, T] | None = None) -> None:
        self._exact: dict[str, T] = {}
        self._alike: dict[str, T] = {}
        for key, value in (items or {}).items():
            self[key] = value

    def __setitem__(self, key: str, value: T) -> None:
        self._exact[" ".join(key.split())] = self._alike[likeness(key)] = value

    def __getitem__(self, key: str) -> T:
        return self._exact[key] if key in self._exact else self._alike[likeness(key)]

    def get(self, key: str, default: Any = None) -> Any:
        if not self._exact:
            return default
        return self._exact[key] if key in self._exact else self._alike.get(likeness(key), default)

    def __iter__(self) -> Iterator[str]:
        return iter(self._exact)

    def __len__(self) -> int:
        return len(self._exact)


@dataclass
class TableMapping:
    file: str | None = None
    sheet: str | None = None
    range: Area | None = None  # headings included
    heading_rows: int | None = None
    units: bool | None = None  # whether a row of units follows them
    turned: bool | None = None  # whether the headings run down the left
    cells: str | None = None  # the role of the columns that `roles` does not name
    labels: dict[str, str] = field(default_factory=dict)  # of the whole table, by name
    rows: ByText[str] = field(default_factory=ByText)
    key: dict[str, str] = field(default_factory=dict)  # of a key: its headings, to labels' names

    def is_on(self, grid: Grid) -> bool:
        return self.file in (None, base_name(grid.file)) and (
            self.sheet is None or likeness(self.sheet) == likeness(grid.sheet or "")
        )


@dataclass
class SheetMapping:
    """docs/mappings.md describes each key. None, or empty, leaves it to the proposal."""

    encoding: str | None = None
    separator: str | None = None
    sheets: list[str] | None = None
    versions: ByText[str] = field(default_factory=ByText)
    laboratory: str | None = None
    replicates: int | None = None
    unit: str | None = None
    reference: str | None = None
    paired: bool | None = None
    roles: ByText[str] = field(default_factory=ByText)
    rows: ByText[str] = field(default_factory=ByText)
    cells: str | None = None
    split: ByText[ByText[list[str]]] = field(default_factory=ByText)
    names: ByText[str] = field(default_factory=ByText)
    words: ByText[str] = field(default_factory=ByText)
    sample_ranges: list[str] | None = None
    sample_levels: ByText[ByText[list[str]]] = field(default_factory=ByText)
    ct_cutoff: float | str | None = None
    ct_doubtful: str | None = None
    without_ct: str | None = None
    counts: str | None = None
    rates: str | None = None
    missing_included: bool | None = None
    negative_levels: list[str] | None = None
    concentrations: ByText[str] = field(default_factory=ByText)
    empty_concentration: str | None = None
    logarithm: str | None = None
    marks: ByText[ByText[str]] = field(default_factory=ByText)
    marked: str | None = None
    tables: list[TableMapping] = field(default_factory=list)


def plain(value: Any, text: Callable[[str], str] = str) -> Any:
    """As dictionaries, lists and scalars, without what is not set. `text` changes every string."""
    if isinstance(value, SheetMapping | TableMapping):
        pairs = ((f.name, getattr(value, f.name)) for f in fields(value))
        is_set = (pair for pair in pairs if pair[1] or isinstance(pair[1], bool | int))
        return {name: plain(item, text) for name, item in is_set}
    if isinstance(value, Mapping):
        return {text(key): plain(item, text) for key, item in value.items()}
    if isinstance(value, list):
        return [plain(item, text) for item in value]
    return text(str(value)) if isinstance(value, Area | str) else value


def merged(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Plain mappings as one, in which `changes` override only what they name."""
    found = dict(base)
    for key, value in changes.items():
        both = isinstance(value, Mapping) and isinstance(found.get(key), Mapping)
        found[key] = merged(found[key], value) if both else value
    return found


def part_name(name: str, position: int) -> str:
    """The name of one part of a label that is split."""
    return f"{name}, part {position + 1}"


def base_name(file: str) -> str:
    return re.split(r"[/\\]", file)[-1]

"""Tables of records, cut into parts when too wide, with letters for their notes."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby, pairwise
from string import ascii_lowercase
from typing import Any

from binval.display.fields import Fields, Text, lookup


@dataclass(frozen=True)
class Cell:
    text: Text
    marks: tuple[str, ...]

    @property
    def aligned(self) -> bool:
        """Whether it is a number that fits the narrowest column when set on the decimal sign."""
        if not isinstance(self.text, str):
            return False
        return self.decimals <= 6 and len(re.split("[.,]", self.text)[0]) <= 5

    @property
    def decimals(self) -> int:
        """The width after the decimal sign, in digits, by which the style sheet aligns the cell."""
        text = self.text if isinstance(self.text, str) else ""
        found = re.search(r"[.,](\d+)", text)
        return (len(found[1]) if found else 0) + 2 * text.endswith("%")


class TablePart:
    """One part of a table. All the parts share each statistic's decimals."""

    def __init__(
        self, maker: "Tables", records: Sequence[Any], part: slice, texts: "_Texts"
    ) -> None:
        self._maker, self._records, self._part, self._texts = maker, records, part, texts
        self.columns = records[part]
        self.continued = bool(part.start)
        self.notes: dict[tuple[str, str], str] = {}  # (code, detail): letter

    def cells(
        self, paths: str | Sequence[str | None], kind: str | None = None
    ) -> list[Cell | None]:
        """A row: each path for each column. A path of None leaves its cell empty."""
        row = (paths,) if isinstance(paths, str) else tuple(paths)
        indices = range(self._part.start, self._part.stop)
        return [
            self._cell(index, row, place, kind) for index in indices for place in range(len(row))
        ]

    def cell(self, index: int, path: str, kind: str | None = None) -> Cell | None:
        return self._cell(index, (path,), 0, kind)

    def _cell(
        self, index: int, row: tuple[str | None, ...], place: int, kind: str | None
    ) -> Cell | None:
        if (path := row[place]) is None:
            return None
        if (row, kind) not in self._texts:
            values = [lookup(record, p) if p else None for record in self._records for p in row]
            self._texts[row, kind] = self._maker.fields.texts(values, path, kind)
        text = self._texts[row, kind][index * len(row) + place]
        return Cell(text, self.marks(self._records[index], path))

    def marks(self, record: Any, path: str) -> tuple[str, ...]:
        return tuple(
            self.mark(note.code) for note in getattr(record, "notes", ()) if note.qualifies(path)
        )

    def mark(self, code: str, detail: str = "") -> str:
        repeats, letter = divmod(len(self.notes), len(ascii_lowercase))
        return self.notes.setdefault((code, detail), ascii_lowercase[letter] * (repeats + 1))

    def header(self) -> list[tuple[str, list[tuple[str | None, int]]]]:
        """For each facet, its values over the columns, each with the columns that it spans."""
        facets = [facet for facet in self._maker.facets if hasattr(self.columns[0], facet)]
        return [
            (facet, [(values[-1], width) for values, width in _runs(self.columns, facets[:depth])])
            for depth, facet in enumerate(facets, 1)
        ]


_Texts = dict[tuple[tuple[str | None, ...], str | None], list[Text]]


@dataclass(frozen=True)
class Tables:
    fields: Fields
    facets: Sequence[str]

    def whole(self, records: Sequence[Any]) -> TablePart:
        return TablePart(self, records, slice(0, len(records)), {})

    def split(self, records: Sequence[Any], most: int) -> list[TablePart]:
        """Parts of even width, which keep a matrix, or else a level, together where it fits."""
        for together in (("matrix",), ("matrix", "level"), ("matrix", "level", "method")):
            widths = [width for _, width in _runs(records, together)]
            if max(widths) <= most:
                break
        texts: _Texts = {}
        return [TablePart(self, records, part, texts) for part in _packed(widths, most)]


def even_parts(count: int, most: int) -> list[slice]:
    """Cut `count` items into the fewest parts of at most `most`."""
    return _packed([1] * count, most)


def _packed(widths: Sequence[int], most: int) -> list[slice]:
    """The fewest parts of at most `most` that keep each run whole, as narrow as they can be."""

    def cuts(limit: int) -> list[int]:
        ends = [0]
        for start, end in pairwise(accumulate(widths, initial=0)):
            if end - ends[-1] > limit:
                ends.append(start)
        return [*ends, sum(widths)]

    fewest = min((cuts(limit) for limit in range(max(widths), most + 1)), key=len)
    return [slice(*ends) for ends in pairwise(fewest)]


def _runs(records: Sequence[Any], facets: Sequence[str]) -> list[tuple[list[Any], int]]:
    runs = groupby(records, lambda record: [getattr(record, facet, None) for facet in facets])
    return [(values, len(list(run))) for values, run in runs]

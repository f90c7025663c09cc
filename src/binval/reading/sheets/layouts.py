"""Telling a table's layout from its headings and its cells."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Literal

from binval.reading.problems import listed
from binval.reading.sheets import cells
from binval.reading.sheets.headings import COUNT_ROLES, words
from binval.reading.sheets.lookalikes import refuse_other_counts, refuse_tallies
from binval.reading.sheets.records import Records
from binval.reading.sheets.table import Column
from binval.reading.values import symbols

_NUMBERED = re.compile(r"(.*?) ?(\d+)|(|.* )([a-z])")
_REPLICATE = re.compile(r"(r|rep|repl|replicate|replication|repeat|result|(test )?portion)( no)?")
_NOT_A_REPLICATE = re.compile(r"l|lv|level|conc\w*|dose|material|matrix|method|lab\w*|.*\d.*")
_RATIO = re.compile(r"\d ?(/|of|out of) ?\d")


@dataclass(frozen=True)
class Layout:
    """`values` hold counts, one result a row, one result a column, or a whole entry a cell."""

    kind: Literal["counts", "results", "replicates", "entries"]
    values: list[Column]
    spread: Literal["level", "method"] | None = None  # what the headings of `values` name
    replicate: Column | None = None
    checks: list[Column] = field(default_factory=list)  # sums of each row


class LayoutChooser:
    def __init__(self, records: Records, columns: list[Column], planned: int | None) -> None:
        self.records = records
        self.planned = planned
        self.columns = self._without_levels_named_like_counts(columns)
        self.by_role = {column.role: column for column in self.columns}
        self.unknown = [column for column in self.columns if column.role is None]
        self.sums = [column for column in self.columns if column.role in COUNT_ROLES]
        self.rows_repeat = records.rows_repeat

    def choose(self) -> Layout:
        if series := self._replicate_columns():
            return Layout("replicates", series, checks=self.sums)
        if main := self.by_role.get("positives") or self.by_role.get("result"):
            layout = self._by_main_column(main)
            if layout.kind == "results":
                refuse_tallies(self.records, main)
            return layout
        return self._by_other_columns()

    def _cells(self, columns: Iterable[Column]) -> list[str]:
        return [cell for c in columns for r in self.records.data if (cell := r.row[c.index])]

    def _mostly(self, test: Callable[[str], object], *columns: Column) -> bool:
        filled = self._cells(columns)[:2000]
        return 2 * sum(bool(test(cell)) for cell in filled) > len(filled)

    def _without_levels_named_like_counts(self, columns: list[Column]) -> list[Column]:
        """In `Lab, Negative, Low, Positive`, with cells like 7/12, all three are levels."""
        named = [c for c in columns if c.role in ("positives", "negatives")]
        if not any(c.role == "negatives" and self._mostly(_RATIO.search, c) for c in named):
            others = [c for c in columns if c.role is None and self._mostly(_RATIO.search, c)]
            if not (others and all(self._mostly(_RATIO.search, c) for c in named)):
                return columns
        return [replace(c, role=None) if c in named else c for c in columns]

    def _replicate_columns(self) -> list[Column]:
        by_stem: dict[str, list[Column]] = {}
        for column in self.unknown:
            match = _NUMBERED.fullmatch(words(column.heading))
            if match and not _NOT_A_REPLICATE.fullmatch(
                stem := (match[1] or match[3] or "").strip()
            ):
                by_stem.setdefault("rep" if _REPLICATE.fullmatch(stem) else stem, []).append(column)
        series = {
            stem: columns
            for stem, columns in by_stem.items()
            if stem == "rep" or self._are_replicates(columns)
        }
        if len(series) > 1:
            self.records.log.stop(
                self.records.header.row.number,
                f"there are several series of replicates, from "
                f"{listed([columns[0].heading for columns in series.values()])}; name them alike "
                "if they are one, or give each its own rows, named in a column 'Level'",
            )
        return sorted(next(iter(series.values()), []), key=_number)

    def _are_replicates(self, columns: list[Column]) -> bool:
        """Headings such as 1, 2, 3 may number replicates or levels; the cells tell which."""
        if "result" in self.by_role and len(columns) == 1:
            return False
        filled = self._cells(columns)
        if self.planned and all(map(str.isdecimal, filled)):  # they may be counts
            in_turn = all(n <= len(columns) for n in map(_number, columns))
            if not in_turn or (self.planned != len(columns) and set(filled) - {"0", "1"}):
                return False
        # From 0 they are concentrations, and from a later letter they are names: I, V or L, M, H.
        if re.fullmatch("0|[b-z]", words(columns[0].heading)):
            return False
        return self._mostly(symbols.is_result, *columns)

    def _by_main_column(self, main: Column) -> Layout:
        replicate, size = self.by_role.get("replicate"), self.by_role.get("replicates")
        single = self._mostly(symbols.is_result, main) or not self._cells([main])
        sized = any(role in self.by_role for role in ("replicates", "total", "negatives"))
        if main.role == "result" and single and (self.rows_repeat or not (sized or self.planned)):
            return Layout("results", [main], replicate=replicate or self._numbering(size))
        if single and self.rows_repeat and not sized and (replicate or not self.planned):
            return Layout("results", [main], replicate=replicate)
        others = [column for column in self.sums if column is not main]
        if self._mostly(_RATIO.search, main) or (main.role == "result" and not sized):
            return Layout("entries", [main], checks=others)
        if replicate and not sized and not self.rows_repeat:
            others.append(replace(replicate, role="replicates"))
        counts = [column for column in others if column.role != "pod"]
        pods = [column for column in others if column.role == "pod"]
        return Layout("counts", [replace(main, role="positives"), *counts], checks=pods)

    def _numbering(self, column: Column | None) -> Column | None:
        """A column `Replicates` beside single results numbers them, unless it never changes."""
        return column if column and len(set(self._cells([column]))) > 1 else None

    def _by_other_columns(self) -> Layout:
        values = [c for c in self.unknown if self._mostly(cells.looks_like_entry, c)]
        filled = [c for c in self.unknown if any(map(_RATIO.search, self._cells([c])))]
        values = sorted({*values, *filled}, key=lambda column: column.index)
        labels = {role for record in self.records.data for role in record.labels}
        has_level = bool(labels & {"level", "concentration"})
        if not values or (has_level and len(values) > 1 and "method" in labels):
            self.records.log.stop(
                self.records.header.row.number,
                f"cannot tell which of {listed([c.heading for c in self.columns])} hold the "
                "results; use the headings 'Positives' and 'Replicates', or 'Result', or 'Rep 1', "
                "'Rep 2', ..., or a column a level with cells such as 7/12",
            )
        refuse_other_counts(self.records, values, self.sums)
        spread: Literal["level", "method"] | None = "level"
        if has_level:
            spread = "method" if len(values) > 1 else None
        if replicate := self.by_role.get("replicate"):
            values = [c for c in values if self._mostly(symbols.is_result, c)] or values
            return Layout("results", values, spread if len(values) > 1 else None, replicate)
        return Layout("entries", values, spread, checks=self.sums)


def _number(column: Column) -> int:
    digits = re.search(r"\d+$", words(column.heading))
    return int(digits[0]) if digits else 0

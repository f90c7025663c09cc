"""The account of a reading that the study keeps, and that its dossier prints."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import PurePath
from typing import Any

from binval.errors import Problem
from binval.reading.invented import EXPECTED
from binval.reading.note_values import in_english, note, note_from
from binval.reading.problems import shortened
from binval.reading.sheets.applying.labels import ONE_LABORATORY, Labels, names_with
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.applying.tables import Table
from binval.reading.sheets.grids.grid import Place
from binval.reading.sheets.mapping import (
    FILE_NAME,
    LABEL_ROLES,
    NONE,
    SHEET_NAME,
    base_name,
    plain,
)
from binval.reading.sheets.notices import Notices
from binval.reading.study_file import keys
from binval.reading.values import cells, text
from binval.study.model import Reading, ReadingNote, SourceFile, Study

_OF_A_ROW = ("above_header", "above_header_as_note")  # notes that do not name their row
_TOLD_SINGLY = 3
_MOST_NOTES = 50  # under one heading of the record


class Account:
    """Laboratories are often promised anonymity: a file or sheet of one is known by its code."""

    def __init__(self, observations: Observations, labels: Labels, notes: Notices) -> None:
        self.observations, self.mapping = observations, observations.mapping
        self.labels, self.notes = labels, notes
        self.file_codes, self.sheet_codes = self._codes("file"), self._codes("sheet")

    def _codes(self, kind: str) -> dict[str, str]:
        found = defaultdict(set)
        for position, table in enumerate(self.observations.tables):
            span = slice(*map(self.observations.start_of, (position, position + 1)))
            found[getattr(table.grid, kind)].update(self.labels.laboratories[span])
        if len(found) < 2 or len(set(self.labels.laboratories)) < 2:
            return {}
        return {name: codes.pop() for name, codes in found.items() if name and len(codes) == 1}

    def write_notes(self) -> None:
        for step in (*self._places(), *self._roles(), *self._rules(), *self._rules_of_levels()):
            self.notes.keep("steps", None, step)
        for name in names_with("pool", self.observations):
            if len(values := self.observations.texts(name)) > 1:
                label = self.observations.source_of(name)
                self.notes.add("pooled", None, "pooled", label=label, texts=values, most=6)
        if any(level.expected and not level.name for level in self.labels.distinct_levels):
            self.notes.add("pooled", None, "pooled_by_expected")
        if left := self.labels.levels.count(-1):
            self.notes.add("left_out", None, "no_concentration", count=left)
        for table in self.observations.tables:
            self._note_unused(table)

    def _places(self) -> Iterator[ReadingNote]:
        tables = self.observations.tables
        for code, found in ("results", tables), ("key", self.observations.keys):
            if found:
                places = [
                    self._where(t.grid.file, t.grid.sheet) | {"range": str(t.spec.range)}
                    for t in found
                ]
                yield note(code, tables=places, most=12)
        if any(table.grid.unformatted for table in tables):
            yield note("no_formatting")

    def _where(self, file: str, sheet: str | None) -> dict[str, str]:
        """Among laboratories' own files or sheets, one that was not used may be a laboratory's."""
        grids = [table.grid for table in (*self.observations.tables, *self.observations.keys)]
        where = {}
        if code := self.file_codes.get(file):
            where["file_of"] = code
        elif self.file_codes and all(grid.file != file for grid in grids):
            where["other"] = "file"
        elif any(grid.file != file for grid in grids):
            where["file"] = shortened(base_name(file))
        if sheet is not None and not self.file_codes:
            if code := self.sheet_codes.get(sheet):
                where["sheet_of"] = code
            elif self.sheet_codes and all(grid.sheet != sheet for grid in grids):
                where["other"] = "sheet"
            else:
                where["sheet"] = shortened(sheet)
        return where

    def _roles(self) -> Iterator[ReadingNote]:
        for role in (*(r for r in LABEL_ROLES if r not in ("pool", "ignore")), "frequency"):
            if names := names_with(role, self.observations):
                yield note("role", role=role, labels=list(map(self.observations.source_of, names)))
        if not names_with("laboratory", self.observations):
            yield note("one_laboratory", laboratory=self.mapping.laboratory or ONE_LABORATORY)
        headings: dict[str | None, dict[str, None]] = defaultdict(dict)  # None for totals
        for table in self.observations.tables:
            for series in (*table.series, *table.summaries):
                for role, column in series.places:
                    is_data = role == "replicates" or any(series is s for s in table.series)
                    heading = " ".join(filter(None, table.headings[column]))
                    headings[role if is_data else None][heading] = None
        for what, found in headings.items():
            if what:
                yield note("cells", role=what, texts=found, most=8)
            else:
                yield note("total_columns", texts=found, most=8)
        if count := sum(len(table.totals) for table in self.observations.tables):
            yield note("total_rows", count=count)

    def _rules(self) -> Iterator[ReadingNote]:
        mapping = self.mapping
        for meaning in ("positive", "negative", "missing"):
            own = EXPECTED.get(meaning)  # binval's part of a heading such as `Sensitivity`
            if words := [w for w, m in mapping.words.items() if m == meaning and w != own]:
                yield note(f"{meaning}_words", texts=words, most=10)
        if (cutoff := mapping.ct_cutoff) and any(
            "ct" in s.columns for t in self.observations.tables for s in t.series
        ):
            yield note("any_ct") if cutoff == "any" else note("ct_cutoff", cutoff=f"{cutoff:g}")
        if band := cells.ct_band(mapping.ct_doubtful or NONE):
            yield note("ct_band", band="{:g}-{:g}".format(*band).replace("inf", "any"))
        for name in (name for name in mapping.sample_ranges or () if name != NONE):
            yield note("sample_ranges", label=self.observations.source_of(name))
        for levels in mapping.sample_levels.values():
            yield from (
                note("sample_level", level=n, texts=own) for n, own in levels.items() if own
            )
        if mapping.counts not in (None, "positives"):
            yield note(f"counts_{mapping.counts}")
        if mapping.rates:
            yield note("rates", percent=1 if mapping.rates == "percent" else 100)
        if mapping.replicates:
            yield note("replicates", count=mapping.replicates)

    def _rules_of_levels(self) -> Iterator[ReadingNote]:
        mapping = self.mapping
        if mapping.logarithm not in (None, NONE):
            yield note("logarithms", base=mapping.logarithm)
        if blanks := {
            level.name: None
            for level in self.labels.distinct_levels
            if level.name and level.concentration == 0
        }:
            yield note("blanks", levels=blanks)
        if mapping.empty_concentration == "blank":
            yield note("empty_is_blank")
        if mapping.reference not in (None, NONE):
            yield note("reference", method=mapping.reference)

    def _note_unused(self, table: Table) -> None:
        grid, roles = table.grid, self.mapping.roles
        header = Place(grid, table.heading_rows[-1])
        for name, column in table.label_columns.items():
            is_keyed = any(name in key.spec.key.values() for key in self.observations.keys)
            is_read = is_keyed or self.mapping.marks.get(name) or self.mapping.split.get(name)
            is_read = is_read or name in (self.mapping.sample_ranges or ())
            is_used = is_read or roles.get(name) != "ignore"
            if not is_used and any(grid.column(column, table.rows)):
                code = "unheaded_unused" if name == grid.column_name(column) else "label_unused"
                self.notes.add("left_out", header, code, label=self.observations.source_of(name))
        if table.subtotals:
            headings = [" ".join(filter(None, table.headings[c])) for c in table.subtotals]
            self.notes.add("left_out", header, "sums_unused", texts=headings)
        told = self._note_marked_rows(table)
        for row in (row for row in table.ignored if row not in told):
            title = table.title_of(row)
            if title != table.title_of(table.heading_rows[-1]):
                numbers = (c for n, c in table.label_columns.items() if roles.get(n) == "replicate")
                title = ", ".join(
                    filter(None, dict.fromkeys((title, *(grid[row, c] for c in numbers))))
                )
                label = grid.row_place(row) | {"text": shortened(title)}
                self.notes.add("left_out", Place(grid, row), "row_unused", label=label)

    def _note_marked_rows(self, table: Table) -> set[int]:
        """Many rows that were left out for one text get one note. Gives those rows."""
        told: set[int] = set()
        for name, column in table.label_columns.items() if self.mapping.rows else ():
            by_text = defaultdict(list)
            for row in (row for row in table.ignored if row not in told):
                by_text[table.grid[row, column]].append(row)
            for cell, rows in by_text.items():
                if len(rows) > _TOLD_SINGLY and self.mapping.rows.get(cell) == "ignore":
                    label, place = self.observations.source_of(name), Place(table.grid, rows[0])
                    values = {"text": cell, "label": label, "count": len(rows)}
                    self.notes.add("left_out", place, "marked_rows_unused", **values)
                    told.update(rows)
        return told

    def warnings(self) -> list[Problem]:
        """For the terminal, which may name files."""
        notes = (n for n in self.notes.kept if n.heading in ("left_out", "warnings"))
        said = ((n.place, in_english(n.note)) for n in notes)
        file = self.notes.log.file
        return [place.problem(words) if place else Problem(words, file) for place, words in said]

    def reading(self, study: Study, files: Mapping[str, bytes]) -> Reading:
        told: dict[str, dict[ReadingNote | str, None]] = {name: {} for name in keys.READING_NOTES}
        for heading, place, said in self.notes.kept:
            told[heading][_at(self._place_of(said, place) if place else {}, said)] = None
        for problem, kept in self.notes.log.warnings.items():
            several = len(files) > 1 and problem.file in files
            where = self._where(problem.file or "", None) if several else {}
            told["warnings"][_at(where, kept) if kept else _safe(problem.message)] = None
        return Reading(
            files=tuple(self._source(name, data) for name, data in files.items()),
            mapping=json.dumps(_as_text(self._anonymous_mapping())),
            totals=study.totals,
            **{heading: _kept(list(notes)) for heading, notes in told.items()},
        )

    def _place_of(self, said: ReadingNote, place: Place) -> dict[str, str]:
        where = self._where(place.grid.file, place.grid.sheet)
        if said.stated["code"] in _OF_A_ROW:
            return where | place.grid.row_place(place.row or 0)
        cell = place.problem("").cell
        return where | {"cell": cell} if cell else where

    def _source(self, file: str, data: bytes) -> SourceFile:
        source = SourceFile(hashlib.sha256(data).hexdigest(), laboratory=self.file_codes.get(file))
        return source if self.file_codes else replace(source, name=_safe(base_name(file)))

    def _anonymous_mapping(self) -> dict[str, Any]:
        """Without the labels that were not used, such as a form's name and address."""
        roles = self.mapping.roles
        unused = [n for n in (FILE_NAME, SHEET_NAME) if roles.get(n) == "ignore"]
        tables = []
        for table in (*self.observations.tables, *self.observations.keys):
            spec, grid = table.spec, table.grid
            code = self.file_codes.get(grid.file)
            tables.append(
                replace(
                    spec,
                    file=spec.file and (code or spec.file),
                    sheet=None if code else self.sheet_codes.get(grid.sheet or "", spec.sheet),
                    labels={
                        n: label for n, label in spec.labels.items() if roles.get(n) != "ignore"
                    },
                )
            )
        sheets = [self.sheet_codes.get(name, name) for name in self.mapping.sheets or ()]
        mapping: dict[str, Any] = plain(replace(self.mapping, tables=tables, sheets=sheets), _safe)
        for name in unused:
            mapping["roles"].pop(name, None)
        if self.file_codes or self.sheet_codes:
            mapping.pop("versions", None)
            stems = {PurePath(base_name(file)).stem for file in self.file_codes} | set(
                self.sheet_codes
            )
            for key in ("names", "split"):
                mapping[key] = {
                    k: v
                    for k, v in mapping.get(key, {}).items()
                    if k not in (*stems, FILE_NAME, SHEET_NAME)
                }
        return {key: value for key, value in mapping.items() if value != {}}


def _at(where: dict[str, str], said: ReadingNote) -> ReadingNote:
    return note_from(said.stated | {"at": where}) if where else said


def _kept(notes: list[ReadingNote | str]) -> tuple[ReadingNote | str, ...]:
    more = [note("more_notes", count=len(notes) - _MOST_NOTES)] if len(notes) > _MOST_NOTES else []
    return (*notes[:_MOST_NOTES], *more)


def _safe(words: str) -> str:
    return text.on_one_line(words) or "?"


def _as_text(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _as_text(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_as_text, value))
    return value if isinstance(value, str) else str(value).lower().removesuffix(".0")

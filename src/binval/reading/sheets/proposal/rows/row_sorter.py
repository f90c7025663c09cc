"""Totals, statistics, captions and further headings among the rows of a table."""

import re
from collections.abc import Iterator

from binval.reading.problems import quoted
from binval.reading.sheets.applying.tables import DITTO, Table
from binval.reading.sheets.grids.grid import Place
from binval.reading.sheets.mapping import TableMapping
from binval.reading.sheets.proposal.clues.headings import CONDITION, OF_LABELS, is_total, meaning_of
from binval.reading.sheets.proposal.clues.lines import filled, indent
from binval.reading.sheets.proposal.clues.looks import RESULTS, WHOLE, Looks, sample_of
from binval.reading.sheets.proposal.clues.texts import (
    are_answers,
    is_code,
    names_a_blank,
    names_a_control,
    roles_in,
)
from binval.reading.sheets.proposal.columns.column import (
    LABEL,
    SINGLE_ROLES,
    Column,
    Columns,
    are_numbered,
)
from binval.reading.sheets.proposal.draft import Draft, Line
from binval.reading.sheets.proposal.rows.lone_rows import lone_rows
from binval.reading.sheets.proposal.rows.strangers import ask_about_strangers
from binval.reading.values import amounts
from binval.reading.values.vocabulary import mentioned_in, without, words

_MOST_TEXTS = 3_000  # a column with more holds codes of samples, or measurements
_BESIDE_STATISTIC = (
    *("other.statistic", "other.filler", "other.total"),
    *("headings.positives", "headings.ct", "headings.laboratory", "headings.agreement"),
)


class RowSorter:
    def __init__(self, table: Table, columns: Columns, draft: Draft) -> None:
        self.table, self.grid, self.draft = table, table.grid, draft
        labels = [c for c in columns.role(LABEL) if c.meaning in OF_LABELS or c is columns.all[0]]
        self.labels = [columns.place_in(table, column) for column in labels]
        self.codes = [columns.place_in(table, c) for c in labels if c.meaning == "laboratory"]
        self.values = [columns.place_in(table, column) for column in columns.results]
        self.is_single = bool(columns.role(*SINGLE_ROLES))
        self.has_cts = bool(columns.role("ct"))
        self.lacks_sizes = not self.is_single and not columns.role("replicates")
        self.has_labels_across = self.is_single or bool(columns.role("count"))
        self.samples = [
            columns.place_in(table, c) for c in labels if c.meaning in ("sample", "replicate")
        ]
        self.levels = [
            columns.place_in(table, c) for c in labels if c.meaning in ("level", "concentration")
        ]
        self.has_doses = any(map(_holds_doses, labels))
        self.has_replicates_across = are_numbered(columns.results)
        self._headings: dict[str, list[str]] = {}

    def sort(self, spec: TableMapping) -> None:
        roles = dict(self._by_labels()) | dict(lone_rows(self.table, self.labels, self.values))
        unused = (*self._controls(), *self._answers(), *self._descriptions(), *self._footers())
        roles = dict.fromkeys(unused, "ignore") | roles
        headers = [self.grid.rows[row] for row in self.table.heading_rows]
        roles |= {row: "ignore" for row in self.table.body if self.grid.rows[row] in headers}
        rows = [row for row in self.table.body if row not in roles]
        for codes in () if spec.rows else self.codes[:1]:
            ask_about_strangers(self.table, rows, codes, self.values, self.draft)
        for row, role in sorted(roles.items()):
            name = self.grid.row_name(row)
            spec.rows[name] = spec.rows.get(name) or role
            if role == "ignore":
                self.draft.lines.append(Line.of(Place(self.grid, row)))

    def _controls(self) -> list[int]:
        """Among numbered samples with one result each, unless they have a level of their own."""
        if not self.is_single or len(self.samples) != 1 or self.has_replicates_across:
            return []
        body = self.table.body
        cells = self.grid.column(self.samples[0], body)
        texts = set(cells) - {""}
        controls = set(filter(names_a_control, texts)) if len(texts) < _MOST_TEXTS else set()
        codes = texts - controls
        if self.has_doses:  # in a dilution series, `NTC` is the blank
            controls = {text for text in controls if not names_a_blank(text)}
        if not controls or len(codes) < 3 or not all(map(is_code, codes)):
            return []
        rows = {row for row, cell in zip(body, cells, strict=True) if cell in controls}
        others = [row for row in body if row not in rows]
        for column in self.levels:
            if set(self.grid.column(column, rows)) - {"", *self.grid.column(column, others)}:
                return []
        labels = [self._filled_down(column, others) for column in self.labels]
        return sorted(rows) if len(set(zip(*labels, strict=True))) == len(others) else []

    def _answers(self) -> Iterator[int]:
        """A row of yes and no among counts describes the laboratories across the columns."""
        if self.is_single or self.codes or len(self.values) < 2:
            return
        body = self.table.body
        for row, first in zip(body, self.grid.column(self.values[0], body), strict=True):
            is_answer = first.isalpha() and are_answers(self.grid[row, n] for n in self.values)
            if is_answer and "level" not in roles_in(self.table.title_of(row)):
                yield row

    def _descriptions(self) -> Iterator[int]:
        """A row below the headings that says in words what each sample is."""
        for row in self.table.body[:2]:
            is_said = "other.describing" in mentioned_in(self.table.title_of(row))
            if is_said and Looks.of(self.grid[row, n] for n in self.values[:99]).mostly("text"):
                yield row

    def _footers(self) -> Iterator[int]:
        """An empty Ct is negative, so a last line such as `End of run` must not be a well."""
        *body, last = self.table.body
        cells, text = self.grid.rows[last], self.table.title_of(last)
        if self.has_cts and len(filled(cells)) == 1 and indent(cells) not in self.codes:
            above = set(sample_of(self.grid.column(indent(cells), body)))
            is_label = (
                is_code(text.partition(" ")[0]) or roles_in(text) or indent(cells) in self.levels
            )
            if len(above) > 2 and all(map(is_code, above)) and not is_label:
                yield last

    def _filled_down(self, column: int, rows: list[int]) -> list[str]:
        last = ""
        return [(last := cell or last) for cell in self.grid.column(column, rows)]

    def _by_labels(self) -> Iterator[tuple[int, str]]:
        for column in reversed(self.labels):
            cells = self.grid.column(column, self.table.body)
            if len(texts := set(cells)) > _MOST_TEXTS:
                texts = {*cells[:9], *cells[-9:]}
            kinds = {text: kind for text in texts if text and (kind := _kind(text))}
            kinds |= dict.fromkeys(_subtotals(texts), "total")
            for row, cell in zip(self.table.body, cells, strict=True) if kinds else ():
                if cell in kinds and (role := self._role(row, column, kinds[cell])):
                    yield row, role

    def _role(self, row: int, column: int, kind: str) -> str | None:
        cell, is_code = self.grid[row, column], column in self.codes
        beside_code = any(self.grid[row, n] for n in self.codes if n != column)
        if kind == "total":  # beside a code only the bare word is one: `Total count` is a method
            is_bare = len(words(cell).split()) == 1 and row != self.table.body[0]
            return "total" if is_bare or not beside_code else None
        is_first = is_code or not any(self.grid[row, n] for n in self.labels if n < column)
        kind = "expected" if kind == "target" and is_code else kind
        if beside_code or not (is_first or kind == "statistic"):
            return None
        looks = Looks.of(self.grid[row, n] for n in self.values)
        if kind == "statistic":  # or the code of Sweden
            is_plain = looks.mostly(*RESULTS, *WHOLE) and not looks["decimal"] + looks["percent"]
            code = cell.rpartition(" ")[2] if "laboratory" in roles_in(cell) else cell
            is_label = (len(code) < 4 and code.isupper()) or (not is_code and roles_in(cell))
            return None if is_plain and is_label else "ignore"
        if kind in ("positives", "negatives"):  # or the name of a level
            is_sum = self.is_single and looks["whole"] and not looks["sign"]
            is_sum = is_sum or is_code or "other.counting" in mentioned_in(cell)
            return ("total" if kind == "positives" else "ignore") if is_sum else None
        if kind in ("agreement", "errors") and self.is_single and looks["whole"] > looks["sign"]:
            return "ignore"  # each laboratory's score
        if kind == "void":
            return "ignore" if is_code else None
        return self._heading(row, cell, kind, looks)

    def _heading(self, row: int, cell: str, meaning: str, looks: Looks) -> str | None:
        """A row that says what each column is, as `Expected` does."""
        has_results = looks.mostly(*RESULTS) or looks.mostly("binary")
        are_cts = self.has_cts and bool(looks) and (looks.is_empty or looks.mostly("decimal"))
        if meaning == "replicates":
            is_heading, otherwise = self.lacks_sizes and looks.mostly(*WHOLE), "ignore"
        elif meaning == "expected":
            if not self.codes and roles_in(cell):  # `Spiked`, as the name of a level
                return None
            is_heading, otherwise = looks.mostly("sign", "binary"), "ignore"
        elif meaning == "remark":
            is_code = has_results or (looks.mostly(*WHOLE) and len(cell) < 5)
            return None if is_code or "level" in roles_in(cell) else "ignore"
        else:
            is_top = row in self.table.body[: len(self._headings) + 2] and self.has_labels_across
            names_columns = meaning in OF_LABELS and meaning != "laboratory"
            is_heading = (
                is_top
                and names_columns
                and (meaning == "concentration" or not (has_results or are_cts))
            )
            otherwise = ""
        if not is_heading:
            return otherwise or None
        cells = [self.grid[row, column] for column in self.values]
        if self._headings.setdefault(cell, cells) != cells:
            message = f"this row {quoted(cell)} differs from the first; repeat the header above it"
            raise self.draft.notes.refusal(Place(self.grid, row), message)
        self.draft.meanings[self.table.title_of(row)] = meaning
        return "heading"


def _holds_doses(column: Column) -> bool:
    has_unit = column.meaning == "level" and amounts.unit_in(column.heading)
    return column.meaning == "concentration" or bool(has_unit)


def _subtotals(labels: set[str]) -> list[str]:
    """`A Total` or `Subtotal A`, beside `A`."""
    summing = [label for label in labels if " " in label and "other.total" in mentioned_in(label)]
    known = set(map(words, labels)) - {""} if summing else set()
    return [label for label in summing if without(label, "other.total") in known]


def _kind(label: str) -> str | None:
    if len(label) > 80 or label.isdecimal() or label.casefold() in DITTO:
        return None
    if not any(map(str.isalnum, label)) and label != "%":
        return "void"
    if is_total(label) or ("/" in label and meaning_of(label) == "positives"):
        return "total"
    if mentioned_in(label) >= {"other.total", "other.except"}:
        return "statistic"  # a sum of some rows
    is_statistic = "other.statistic" in mentioned_in(label) or "%" in label
    if is_statistic and not re.sub(r"%|\b95\b", "", without(label, *_BESIDE_STATISTIC)).strip():
        return "statistic"
    if CONDITION.search(label) and " " in label:
        return "remark"
    if re.match(r"(?i)(expected|consensus)\b|(spiked|inoculated)\??$", label):
        return "expected"
    meaning = meaning_of(label) if len(label) > 2 or not label.isascii() or label == "n" else None
    return "statistic" if meaning == "rate" else meaning

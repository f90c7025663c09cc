"""Finding the rows of headings in a grid."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, pairwise

from binval.reading.sheets.grids.grid import Grid
from binval.reading.sheets.proposal.clues.headings import (
    OF_DOSES,
    OF_LABELS,
    OF_RESULTS,
    likely_meaning,
    meaning_of,
)
from binval.reading.sheets.proposal.clues.legends import legend_tables
from binval.reading.sheets.proposal.clues.lines import (
    COLONS,
    MOST_CELLS,
    Row,
    filled,
    gives_units,
    has_results,
    has_values,
    indent,
    is_field,
)
from binval.reading.sheets.proposal.clues.looks import NUMBERS, RESULTS, look_of
from binval.reading.sheets.proposal.clues.texts import is_code, roles_in
from binval.reading.values.vocabulary import mentioned_in, words
from binval.study import limits

MOST_TITLE_ROWS = 200
_MOST_TIERS = 6


@dataclass
class _Header:
    tiers: range
    names: set[str]  # its headings of labels
    has_data: bool = False


class HeaderFinder:
    """Rows are known by their position among those that are not empty."""

    def __init__(self, grid: Grid) -> None:
        legends = {number for rows, _ in legend_tables(grid) for number in rows}
        self.numbers = [n for n, row in enumerate(grid.rows) if row and n not in legends]
        self.rows = [grid.rows[number] for number in self.numbers]
        self._floor = 0  # no header reaches above it, into the table before

    def find(self) -> list[range]:
        return list(islice(self._headers(), limits.ENTRIES + 1)) or self._words_over_numbers()

    def _headers(self) -> Iterator[range]:
        """A header counts once data follow it. Until then it may be a field, or an upper tier."""
        current, position = None, 0
        while position < len(self.rows) and (current or position <= MOST_TITLE_ROWS):
            if not self._starts_table(position, current):
                self._note_row(position, current)
                position += 1
                continue
            if current and (current.has_data or self._is_list(current.tiers, position)):
                yield current.tiers
            tiers = self._tiers(position)
            texts = (cell for tier in tiers for cell in filled(self.rows[tier]))
            current = _Header(tiers, {text for text in texts if meaning_of(text) in OF_LABELS})
            position = tiers.stop
        if current:
            yield current.tiers

    def _follows_gap(self, position: int) -> bool:
        """Or a caption."""
        if not position or self.numbers[position - 1] < self.numbers[position] - 1:
            return True
        above = self.rows[position - 1]
        return len(above) - above.count("") < 2

    def _starts_table(self, position: int, current: _Header | None) -> bool:
        row, follows_gap = self.rows[position], self._follows_gap(position)
        if current and not follows_gap and not self._may_interrupt(position, current):
            return False
        below = self.rows[position + 1 : position + 5]
        if len(cells := filled(row)) == 1:
            is_alone = bool(below) and len(filled(below[0])) == 1 and has_values(below[0])
            return is_alone and meaning_of(cells[0]) in ("result", "ct")
        following = next((other for other in below if len(filled(other)) > 1), [])
        names = current.names if current and current.has_data else None
        return _is_header(row, following, names, may_be_wordless=follows_gap or not current)

    def _may_interrupt(self, position: int, current: _Header) -> bool:
        """Straight below data, or below a whole header, a word such as `Kit` may be a label."""
        row = self.rows[position]
        if current.has_data and position > self._floor:
            return True
        if current.has_data:
            if current.names.isdisjoint(row) or row == self.rows[current.tiers[0]]:
                return False
            codes = {name for name in current.names if meaning_of(name) == "laboratory"}
            return (codes or current.names) <= set(row)
        header = self.rows[current.tiers[-1]]
        meanings = {meaning_of(cell) for cell in filled(header)}
        if is_field(header) or not current.names:
            return True
        cells = filled(row)
        if "laboratory" in set(map(meaning_of, cells)) - meanings:
            return True
        are_digits = set(cells) & {"0", "1"} and not any(
            look_of(c) in ("whole", "decimal") for c in cells
        )
        is_tier = meaning_of(cells[0]) in OF_LABELS and not are_digits
        is_form = "laboratory" in meanings and len(header) < len(cells)
        return meanings.isdisjoint(OF_RESULTS) and bool(is_tier or is_form or not has_values(row))

    def _note_row(self, position: int, current: _Header | None) -> None:
        if not current:
            return
        row = self.rows[position]
        if current.has_data:
            goes_on = position == self._floor and not self._follows_gap(position)
            if goes_on or (len(filled(row)) > 1 and _is_data(row)):
                self._floor = position + 1
        elif len(filled(row)) >= min(2, len(header := filled(self.rows[current.tiers[-1]]))):
            is_far = position > current.tiers.stop + MOST_TITLE_ROWS
            cells = ["label", *row] if meaning_of(header[0]) in OF_RESULTS else row
            current.has_data = is_far or (has_values(cells) and not is_field(row))
            self._floor = position + 1 if current.has_data else self._floor

    def _is_list(self, tiers: range, stop: int) -> bool:
        """A table of labels alone, such as a key."""
        labels = sum(meaning_of(cell) in OF_LABELS for cell in filled(self.rows[tiers[-1]]))
        body = self.rows[tiers.stop : stop]
        return labels > 1 and sum(len(filled(row)) > 1 and not is_field(row) for row in body) > 1

    def _tiers(self, position: int) -> range:
        header, top, bottom = self.rows[position], position, position
        while bottom + 2 < len(self.rows) and bottom - top < _MOST_TIERS:
            if not _continues(header, *self.rows[bottom : bottom + 3]):
                break
            bottom += 1
        while top > self._floor and bottom - top < _MOST_TIERS:
            is_adjacent = self.numbers[top - 1] == self.numbers[top] - 1
            if not is_adjacent or not _stands_over(self.rows[top - 1], header):
                break
            top -= 1
        return range(top, bottom + 1)

    def _words_over_numbers(self) -> list[range]:
        """The last resort, when few words in the sheet are known."""
        for position, (row, following) in enumerate(pairwise(self.rows[:MOST_TITLE_ROWS])):
            cells = filled(row)
            texts = {cell for cell in cells if look_of(cell) == "text"}.difference(following)
            known = [text for text in texts if likely_meaning(text, True) or _is_known(text)]
            if len(known) > 1 and has_values(following):
                return [self._tiers(position)]
            is_words = len(cells) > 1 and not has_results(row) and look_of(cells[0]) == "text"
            remarks = sum(meaning_of(cell) == "remark" for cell in cells)  # often left empty
            is_data = len(following) >= len(row) - remarks and has_values(following)
            if is_words and is_data and (not has_values(row) or meaning_of(cells[0])):
                return [range(position, position + 1)]
        return []


def _is_known(text: str) -> bool:
    return bool(meaning_of(text) or roles_in(text))


def _is_data(row: Row) -> bool:
    """After a gap, a row without a label may be the next table's upper tier."""
    return not is_field(row) and (has_results(row) or (bool(row[0]) and has_values(row)))


def _is_header(row: Row, following: Row, names: set[str] | None, may_be_wordless: bool) -> bool:
    """`names` are the headings of the table above, if there is one with data."""
    cells = filled(row)
    meanings = [meaning_of(cell) for cell in cells]
    if is_field(row) and not _heads_a_column(row, following):
        return False
    if "laboratory" in meanings and (names is None or not names.isdisjoint(cells)):
        return True
    if _reads_as_data(row, following):
        return False
    has_numbers = any(look_of(cell) in NUMBERS for cell in cells[1:])
    labels = [cell for cell, meaning in zip(cells, meanings, strict=True) if meaning in OF_LABELS]
    # A word that stands again below itself, such as `Serum`, is a label and no heading.
    recurs = any(a == b and a in labels for a, b in zip(row, following, strict=False))
    if labels and not recurs and (names is None or not has_numbers or cells[0] in labels):
        return True
    names_results = not set(meanings).isdisjoint(OF_RESULTS) and len(set(cells)) > 1
    if names_results and not has_numbers and has_values(following):
        return may_be_wordless or names is None
    return may_be_wordless and _heads_results(row, following, is_first=names is None)


def _heads_a_column(row: Row, following: Row) -> bool:
    """`Lab | Low` looks like a field, but for what stands below it."""
    cells = filled(row)
    if cells[0].endswith(COLONS) or is_field(following):
        return False
    is_spread = len(cells) == 2 < len(filled(following)) and indent(following) > indent(row)
    if not has_values(following):  # which may be a lower row of headings
        return is_spread and len(cells[1]) > 4 and not is_code(cells[1])
    if is_spread and mentioned_in(cells[1]).intersection(OF_DOSES):
        return True
    is_named = bool(roles_in(cells[1]) - {"laboratory"}) or not re.search(r"\d", cells[1])
    has_counts = any(look_of(cell) == "ratio" for cell in filled(following))
    return has_counts or (is_named and len(filled(following)) >= len(cells))


def _result_columns(row: Row) -> list[int]:
    columns = range(indent(row) + 1, min(len(row), MOST_CELLS))
    return [n for n in columns if row[n] and look_of(row[n]) in RESULTS]


def _reads_as_data(row: Row, following: Row) -> bool:
    """`Positive` and `+` may head numbers, `Negative` may name a level, and 1/10 a dilution."""
    if not has_results(row):
        return False
    columns = _result_columns(row)
    results = [row[n] for n in columns]
    has_corner = meaning_of(filled(row)[0]) in OF_LABELS
    if all(re.fullmatch(r"1/\d+", cell) for cell in results):
        return not (has_corner and len(set(results)) == len(results))
    are_dashes = len(results) > 1 and set(map(words, results)) == {"-"}
    if are_dashes or any(look_of(cell) != "sign" for cell in results):
        return True
    if meaning_of(filled(row)[0]) == "expected" and len(results) == len(filled(row)) - 1 > 2:
        return True
    under = [following[n] for n in columns if n < len(following) and following[n]]
    are_words = all(meaning_of(cell) or cell.replace(" ", "").isalpha() for cell in results)
    if are_words and under and all(look_of(cell) != "sign" for cell in under):
        return False
    asks = len(results) == 1 and len(results[0]) > 3 and meaning_of(results[0]) == "positives"
    if has_corner and asks and under and len(under[0]) < 4:
        return False  # `Sample | Detected`, over `+` or `yes`
    has_levels = any(roles_in(cell) for cell in filled(row)[1:] if look_of(cell) == "text")
    return not (has_corner and has_levels and all(len(cell) > 3 for cell in results))


def _heads_results(row: Row, following: Row, is_first: bool) -> bool:
    """With no known word, a header is the row of other things that stands over results."""
    if not has_results(following):
        return False
    columns = _result_columns(following)
    over = [row[n] for n in columns if n < len(row) and row[n]]
    looks = set(map(look_of, over))
    if 2 * len(over) <= len(columns) or looks <= {"binary", "void"}:
        return False
    return is_first or ("void" not in looks and len(set(over)) == len(over) > 1)


def _continues(header: Row, upper: Row, row: Row, following: Row) -> bool:
    """Whether `row` is a lower row of the header: `1, 2, 3` under `Replicate`, or units."""
    cells, first = filled(row), min(indent(header), indent(following))
    is_aside = not row[0] and all(cell[0] in "([" for cell in cells) and not has_values(row)
    if gives_units(row) or is_aside:
        return True
    beside = [*header[1:], "" if len(row) > len(header) else "end"]  # empty where a heading spans
    named = (n for n, cell in enumerate(header[:MOST_CELLS]) if meaning_of(cell) == "laboratory")
    labels = [first, *(n for n in named if beside[n])]
    has_label = any(n < len(row) and row[n] not in ("", *header[n : n + 1]) for n in labels)
    if len(cells) < 2 or has_label or _is_of_a_sample(header, row):
        return False
    if _reads_as_data(["label", *row[first + 1 :]], ["label", *following[first + 1 :]]):
        return False
    if len(cells) > 2 and set(cells) <= {"0", "1"}:
        return False
    above = [*upper, *[""] * len(row)]
    is_spanned = any(row[n] and above[n] in ("", above[n - 1]) for n in range(first + 1, len(row)))
    return is_spanned or all(look_of(cell) not in (*NUMBERS, "void") for cell in cells)


def _is_of_a_sample(header: Row, row: Row) -> bool:
    """Whether a row that lacks the first label is data all the same, as a blank's often is."""
    looks = []
    for n, cell in ((n, cell) for n, cell in enumerate(row[:MOST_CELLS]) if cell):
        left, above, right = (header[m] if 0 <= m < len(header) else "" for m in (n - 1, n, n + 1))
        is_own = bool(above and right) and above not in (left, right)
        if is_own and meaning_of(above) in OF_LABELS:
            if "level" in roles_in(cell) and not meaning_of(cell):
                return True
        elif not is_own or look_of(cell) != "text":
            looks.append(look_of(cell))
    return "void" in looks and set(looks) <= {"void", "decimal"}


def _stands_over(row: Row, header: Row) -> bool:
    """Whether `row` groups the columns of the header below it, and is no title or field."""
    columns, first = [n for n, cell in enumerate(row) if cell], indent(header)
    is_labelled = not first or meaning_of(header[first])
    over = [n for n in columns if n > first or not is_labelled]
    if not over or columns[-1] > len(header) or row[columns[0]].endswith(COLONS):
        return False
    if over == columns:
        return not is_field(row)
    if is_field(row) and len(columns) == 2:
        return False
    if meaning_of(row[columns[0]]) in (*OF_LABELS, "replicates"):
        is_spread = columns[1] > columns[0] + 1 or len(columns) >= len(filled(header))
        return is_spread or not is_field(row)
    are_captions = all(header[n : n + 1] == header[first : first + 1] for n in columns)
    return len(over) > 1 and not are_captions and not has_values(row)

"""Finding the rows of headings in a grid."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice, pairwise

from binval.reading.sheets.grids.grid import Grid
from binval.reading.sheets.proposal.clues.headings import (
    OF_LABELS,
    OF_RESULTS,
    likely_meaning,
    meaning_of,
)
from binval.reading.sheets.proposal.clues.legends import legend_tables
from binval.reading.sheets.proposal.clues.lines import (
    Row,
    filled,
    has_results,
    has_values,
    is_field,
)
from binval.reading.sheets.proposal.clues.looks import NUMBERS, look_of
from binval.reading.sheets.proposal.clues.texts import is_code, roles_in
from binval.reading.sheets.proposal.rows.header_rows import (
    continues,
    is_header,
    spans_amounts,
    stands_over,
)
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
        found = list(islice(self._headers(), limits.ENTRIES + 1))
        return found or [*chain.from_iterable(map(self._like, self._words_over_numbers()))]

    def _like(self, tiers: range) -> Iterator[range]:
        """These rows, and each place where they stand again below a gap or a caption."""
        yield tiers
        header = self.rows[tiers.start : tiers.stop]
        for start in range(tiers.stop + 1, len(self.rows)):
            if self.rows[start : start + len(tiers)] == header and self._follows_gap(start):
                yield range(start, start + len(tiers))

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
        return is_header(row, following, names, may_be_wordless=follows_gap or not current)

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
            below = self.rows[position + 1] if position + 1 < len(self.rows) else row
            is_tier = len(filled(below)) > len(filled(row)) and spans_amounts(row, below)
            current.has_data = is_far or (has_values(cells) and not is_field(row) and not is_tier)
            self._floor = position + 1 if current.has_data else self._floor

    def _is_list(self, tiers: range, stop: int) -> bool:
        """A table of labels alone, such as a key."""
        labels = sum(meaning_of(cell) in OF_LABELS for cell in filled(self.rows[tiers[-1]]))
        body = self.rows[tiers.stop : stop]
        return labels > 1 and sum(len(filled(row)) > 1 and not is_field(row) for row in body) > 1

    def _tiers(self, position: int) -> range:
        header, top, bottom = self.rows[position], position, position
        while bottom + 2 < len(self.rows) and bottom - top < _MOST_TIERS:
            if not continues(header, *self.rows[bottom : bottom + 3]):
                break
            bottom += 1
        while top > self._floor and bottom - top < _MOST_TIERS:
            is_adjacent = self.numbers[top - 1] == self.numbers[top] - 1
            if not is_adjacent or not stands_over(self.rows[top - 1], header):
                break
            top -= 1
        return range(top, bottom + 1)

    def _words_over_numbers(self) -> list[range]:
        """The last resort, when few words in the sheet are known."""
        for position, (row, following) in enumerate(pairwise(self.rows[:MOST_TITLE_ROWS])):
            cells = filled(row)
            is_form = is_field(row) and (is_field(following) or not has_values(following))
            if is_form or all(": " in cell for cell in cells):
                continue
            texts = {cell for cell in cells if look_of(cell) == "text"}.difference(following)
            known = [text for text in texts if likely_meaning(text, True) or _is_known(text)]
            if len(known) > 1 and has_values(following):
                return [self._tiers(position)]
            is_words = len(cells) > 1 and not has_results(row) and look_of(cells[0]) == "text"
            if _are_letters_over_numbers(cells, filled(following)):
                return [range(position, position + 1)]
            remarks = sum(meaning_of(cell) == "remark" for cell in cells)  # often left empty
            is_listed = has_values(following) or is_code(filled(following)[0])  # a key has none
            is_data = len(following) >= len(row) - remarks and is_listed
            if is_words and is_data and (not has_values(row) or meaning_of(cells[0])):
                return [self._tiers(position)]
        return []


def _are_letters_over_numbers(cells: list[str], below: list[str]) -> bool:
    """Some letters are results too."""
    are_letters = all(len(cell) == 1 and cell.isalpha() for cell in cells)
    are_numbers = all(look_of(cell) in NUMBERS for cell in below)
    return are_letters and are_numbers and len(set(cells)) == len(cells) == len(below) > 2


def _is_known(text: str) -> bool:
    return bool(meaning_of(text) or roles_in(text))


def _is_data(row: Row) -> bool:
    """After a gap, a row without a label may be the next table's upper tier."""
    return not is_field(row) and (has_results(row) or (bool(row[0]) and has_values(row)))

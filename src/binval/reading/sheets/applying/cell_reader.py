"""One cell's results, by the mapping's words and cut-off."""

import math
import re
from contextlib import suppress

from binval.reading.invented import EMPTY
from binval.reading.problems import BadValueError, quoted
from binval.reading.sheets.mapping import SheetMapping
from binval.reading.values import cells, entry_text, marks, symbols
from binval.study.model import Entry

SINGLE = {result: entry_text.from_results("", (result,)) for result in (True, False, None)}
_MEANINGS = {"positive": True, "negative": False, "missing": None}
_SIGNS = {"positive": "+", "negative": "-", "missing": "?"}
_DIGITS = str.maketrans("10", "+-")


class UnknownSizeError(BadValueError):
    """A count with nothing to say out of how many."""


class CellReader:
    def __init__(self, mapping: SheetMapping) -> None:
        self.mapping, self.band = mapping, cells.ct_band(mapping.ct_doubtful or "")

    def result(self, cell: str) -> Entry | None:
        """A dash that stands for no result is as good as an empty cell."""
        for text in (cell, marks.on_a_result(cell)[0]):
            if meaning := self.mapping.words.get(text or EMPTY):
                is_dash = meaning == "missing" and not text.strip("-–—−－./")
                return None if is_dash else SINGLE[_MEANINGS[meaning]]
            if symbols.is_result(text):
                return SINGLE[symbols.result(text)] if text else None
        return SINGLE[symbols.result(cells.refuse_date_result(cell))]

    def ct(self, cell: str) -> Entry | None:
        if self.mapping.words.get(cell or EMPTY) or not (value := cells.ct_value(cell)):
            return self.result(cell)
        (sign, cycles), cutoff = value, self.mapping.ct_cutoff
        if cycles <= 0:  # what some instruments write for no signal
            return SINGLE[False]
        if sign in (">", "≥") and (isinstance(cutoff, float) and cycles < cutoff):
            raise BadValueError(
                f"{quoted(cell)} may lie on either side of the cut-off; correct one"
            )
        if self.band and self.band[0] <= cycles <= self.band[1]:
            # `>40` says that nothing was seen, unless the band begins or goes on there.
            goes_on = cycles == self.band[0] or cycles < self.band[1] < math.inf
            if not sign or (sign in (">", "≥") and goes_on):
                return SINGLE[None]
        within = not isinstance(cutoff, float) or cycles <= cutoff
        return SINGLE[within and sign not in (">", "≥")]

    def says_nothing(self, cell: str) -> bool:
        """Whether a cell for a count is empty, or says that there is none."""
        meaning = self.mapping.words.get(cell)
        if meaning or not cell or cell[0].isdecimal():
            return not cell or meaning == "missing"
        return symbols.is_result(cell) and symbols.result(cell) is None

    def ratio(self, cell: str) -> tuple[int, int] | None:
        for text in (cell, marks.on_a_result(cell)[0]) if len(cell) > 2 else ():
            if plain := cells.ratio_in(text):
                return entry_text.ratio(plain)
        return None

    def number(self, cell: str) -> int:
        return 0 if self.mapping.words.get(cell) == "negative" else cells.count(cell)

    def count(self, cell: str, size: str, longest_run: int = 0) -> Entry | None:
        """A cell that holds all of a laboratory's results at one level."""
        if not cell or self.mapping.words.get(cell) == "missing":
            return None
        if ratio := self.ratio(cell):
            return Entry("", *ratio)
        if re.match(r"\d+ ?/ ?\d+ [(\[]?\d* ?[^\W\d]{4}", cell):
            raise BadValueError(f"{quoted(cell)} has a remark in it; write the count alone")
        planned = (cells.count(size) if size else None) or self.mapping.replicates
        if re.fullmatch(r"0[.,]\d*[1-9]\d*|[\d.,]+ ?%", cell) and cell != "0,1":
            raise BadValueError(
                f"{quoted(cell)} is a proportion, not a count; format the cell as text and write "
                "positives/replicates, as in 3/5",
                kind="proportion",
            )
        if self.mapping.words.get(cell) == "negative" or re.fullmatch(
            r"\d+ ?[^\d\s?]\D*|\d+ ?\(.*", cell
        ):
            with suppress(BadValueError):
                cell = str(self.number(cell))
        if not planned and cell.isdecimal():
            if not cell.strip("01") and len(cell) < longest_run > 2:
                raise BadValueError(
                    f"{quoted(cell)} is shorter than the other runs of results, and Excel drops "
                    "leading zeros; format the column as text and type the results again",
                    kind="zeros",
                )
            if not entry_text.digits_are_results(cell, None):
                raise UnknownSizeError(cell)
        elif not planned and symbols.is_result(cell) and symbols.result(cell) is not None:
            raise BadValueError(
                f"{quoted(cell)} is one result where a count such as 3/5 belongs; leave the cell "
                "empty if nothing was reported"
            )
        cell = self._in_symbols(cells.refuse_date_result(cell), planned)
        return entry_text.from_text("", cell, planned)

    def _in_symbols(self, cell: str, planned: int | None) -> str:
        if cells.SLASHED_SIGNS.fullmatch(cell):
            cell = cell.replace("/", " ")
        is_count = cell.isdecimal() and not entry_text.digits_are_results(cell, planned)
        if is_count or not self.mapping.words:
            return cell
        return re.sub(r"[^\s,;|]+", lambda word: self._symbol(word[0]), cell)

    def _symbol(self, word: str) -> str:
        """The signs of a run such as `00101` are each looked up."""
        if meaning := self.mapping.words.get(word):
            return _SIGNS[meaning]
        if re.fullmatch(r"[-+?]{3,}|[01?]{3,}", word) and any(map(self.mapping.words.get, word)):
            return "".join(map(self._symbol, word)).translate(_DIGITS)
        return word

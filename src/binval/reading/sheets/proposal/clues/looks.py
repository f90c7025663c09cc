"""What cells look like, before anything says what they mean."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Literal, TypeVar

from binval.reading.problems import BadValueError
from binval.reading.values import cells, marks, symbols, vocabulary
from binval.reading.values.text import narrow

# A sign is one result; a void says that there is none; a run is several results in one cell.
Look = Literal[
    "sign", "void", "binary", "whole", "decimal", "percent", "ratio", "run", "date", "text"
]
RESULTS: tuple[Look, ...] = ("sign", "ratio", "run")
WHOLE: tuple[Look, ...] = ("binary", "whole")
NUMBERS: tuple[Look, ...] = (*WHOLE, "decimal", "percent")

CIRCLES = frozenset("○◯〇●×")  # yes and no, in Japan

_SAMPLE = 300
_MEANINGS = {True: "positive", False: "negative", None: "missing"}
_PORTION = r"\d+(?:[.,]\d+)? ?(?:g|ml)"
_IN_A_PORTION = re.compile(
    rf"(?i)(\D{{3,}}?)(?: (?:in|per|dans|pour|en|pro) | ?/ ?){_PORTION}|{_PORTION} ?中 ?(\D+)"
)
T = TypeVar("T")


def word_meaning(cell: str) -> str | None:
    """`positive`, `negative` or `missing`, if the symbols or the vocabulary know the cell."""
    if symbols.is_result(cell):
        return _MEANINGS[symbols.result(cell)]
    if match := _IN_A_PORTION.fullmatch(narrow(cell[:60])):
        return word_meaning(match[1] or match[2])
    if re.search(r"[?\d]", cell):
        return None
    groups = vocabulary.groups_of(vocabulary.words(cell))
    return next((m for m in _MEANINGS.values() if f"results.{m}" in groups), None)


@lru_cache(maxsize=2**14)
def look_of(cell: str) -> Look:
    if cells.DATE.fullmatch(cell) and not cells.ratio_in(cell):
        return "date"
    if cell.startswith("#") and cell != "#N/A" and len(cell) > 3:
        return "void"  # a formula that failed
    if re.fullmatch(r"20\d\d/\d\d?", cell):
        return "text"  # a round of a scheme
    for text in (cell, marks.on_a_result(cell)[0]):
        if (look := _look(narrow(text[:200]))) != "text":
            return look
    return "text"


def _look(text: str) -> Look:
    if re.fullmatch(r"[01]([.,]0+)?", text):
        return "binary"
    if re.fullmatch(r"\d+([.,]0+)?", text) or cells.count_with_share(text):
        return "run" if re.fullmatch(r"0[01]{3,}|[01]{5,}", text) else "whole"
    if cells.ratio_in(text) or re.match(r"\d+/\d+ \(", text):
        return "ratio"
    if re.fullmatch(r"[\d.,]+ ?%", text):
        return "percent"
    if cells.ct_value(text) and not marks.on_a_result(text)[1]:  # `4*` is a whole number
        return "decimal"
    if cells.SLASHED_SIGNS.fullmatch(text):
        return "run"
    if meaning := word_meaning(text):
        return "void" if meaning == "missing" else "sign"
    groups = vocabulary.groups_of(vocabulary.words(text))
    if "results.no_ct" in groups:
        return "void"
    is_symbol = text in CIRCLES or re.fullmatch(r"[(\[]?[-+±/]+[)\]]?", text)
    if is_symbol or groups & {"results.agreement", "results.errors"}:
        return "sign" if not re.fullmatch(r"[-+]{3,}", text) else "run"
    return _run_or_text(text)


def _run_or_text(text: str) -> Look:
    if re.fullmatch(r"(?i)no?\.? ([a-z]{3,}\.?|[-+]ve)", text):
        return "text"  # `No. detected` and `N pos` are not two results
    with suppress(BadValueError):
        return "run" if len(symbols.results(text)) > 2 - (" " in text) else "text"
    return "text"


def sample_of(items: Sequence[T]) -> Sequence[T]:
    """The first, and others spread over the rest, so that a long column takes no longer."""
    return [*items[:_SAMPLE], *items[_SAMPLE :: max(len(items) // _SAMPLE, 1)]]


class Looks(Counter[Look]):
    """How many of some cells have each look."""

    @classmethod
    def of(cls, texts: Iterable[str]) -> "Looks":
        return cls(map(look_of, filter(None, texts)))

    def mostly(self, *looks: Look) -> bool:
        """Voids fit anything."""
        return 2 * sum(self[look] for look in looks) > self.total() - self["void"]

    @property
    def is_empty(self) -> bool:
        return self.total() == self["void"]

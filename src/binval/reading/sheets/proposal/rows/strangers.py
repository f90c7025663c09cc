"""A row among the laboratories that is unlike them, under a word that the vocabulary lacks."""

from collections import Counter
from collections.abc import Collection, Sequence

from binval.reading.problems import quoted
from binval.reading.sheets.applying.tables import Table, nameable
from binval.reading.sheets.grids.grid import Place
from binval.reading.sheets.proposal.clues.looks import Look, Looks, sample_of
from binval.reading.sheets.proposal.clues.texts import shape_of
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.values.vocabulary import mentioned_in, words

_MOST_STRANGERS = 4
_OF_NO_LABORATORY = {"other.total", "other.statistic", "headings.expected"}
_SUMS: dict[Look, tuple[Look, ...]] = {  # how sums and means look, beside results of each look
    "sign": ("whole", "decimal", "percent", "ratio"),
    "binary": ("whole", "decimal", "percent", "ratio"),
    "ratio": ("decimal", "percent"),
    "whole": ("decimal", "percent"),
}


def ask_about_strangers(
    table: Table, rows: Sequence[int], codes: int, values: Sequence[int], draft: Draft
) -> None:
    """Only at the top or bottom of `rows`. `codes` and `values` are columns of the table."""
    cells = table.grid.column(codes, rows)
    texts = list(filter(None, dict.fromkeys(cells)))
    shapes = Counter(map(shape_of, sample_of(texts)))
    usual, count = shapes.most_common(1)[0] if texts else ("", 0)
    is_coded = count > 2 and shapes.total() - count <= min(_MOST_STRANGERS, count - 1)
    for text in _at_the_ends(texts, usual) if is_coded else texts[2:][-1:]:
        if not nameable(text) or draft.given.rows.get(text) or not _is_worded(text):
            continue
        own = [row for row, cell in zip(rows, cells, strict=True) if cell == text]
        if draft.given.rows.get(table.grid.row_name(own[0])):
            continue
        looks, others = _looks(table, own, values), _looks(table, rows[: len(rows) // 2], values)
        is_short = len(own) == 1 and sum(size > 1 for size in Counter(cells).values()) >= count
        if looks and (
            _is_summary(looks, others) or (is_coded and _is_odd(text, own, looks, is_short))
        ):
            answers = {"no: leave it out": {"rows": {text: "ignore"}}}
            if len(own) == 1 and looks.mostly("sign", "binary") and len(values) > 1:
                key = {"rows": {text: "heading"}, "roles": {text: "expected"}}
                answers = {"no: it gives the expected results": key} | answers
            answers["yes"] = {"rows": {text: "results"}}
            draft.ask(Place(table.grid, own[0], codes), f"Is {quoted(text)} a laboratory?", answers)


def _at_the_ends(texts: list[str], usual: str) -> list[str]:
    coded = [n for n, text in enumerate(texts) if shape_of(text) == usual]
    return [*texts[: coded[0]], *texts[coded[-1] + 1 :]]


def _is_worded(text: str) -> bool:
    """Not a code such as `7b`, nor `Expert lab`."""
    groups = mentioned_in(text)
    if groups & _OF_NO_LABORATORY:
        return True
    return "headings.laboratory" not in groups and not any(map(str.isdecimal, words(text)))


def _looks(table: Table, rows: Sequence[int], values: Collection[int]) -> Looks:
    return Looks.of(table.grid[row, column] for row in rows[:20] for column in list(values)[:99])


def _is_summary(own: Looks, others: Looks) -> bool:
    for look, sums in _SUMS.items():
        if others.mostly(look) or (look == "whole" and others.mostly("whole", "binary")):
            return not any(others[s] for s in sums) and 3 * sum(own[s] for s in sums) >= own.total()
    return False


def _is_odd(text: str, rows: list[int], looks: Looks, is_short: bool) -> bool:
    """`NRL` is a laboratory. Whether counts are each level's sum shows once they are read."""
    is_acronym = text.isupper() and text.isascii() and len(text) < 6
    is_single = len(rows) == 1 and looks.mostly("sign", "binary")
    return not is_acronym and (is_single or is_short or "other.statistic" in mentioned_in(text))

"""Whether a row is a header, or an upper or lower row of one, by the rows around it."""

import re
from itertools import pairwise

from binval.reading.sheets.proposal.clues.headings import (
    OF_DOSES,
    OF_LABELS,
    OF_RESULTS,
    meaning_of,
)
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
from binval.reading.sheets.proposal.clues.looks import NUMBERS, RESULTS, Looks, look_of
from binval.reading.sheets.proposal.clues.texts import is_code, roles_in
from binval.reading.values import amounts
from binval.reading.values.vocabulary import is_in, mentioned_in, words


def is_header(row: Row, following: Row, names: set[str] | None, may_be_wordless: bool) -> bool:
    """`names` are the headings of the table above, if there is one with data."""
    cells = filled(row)
    meanings = [meaning_of(cell) for cell in cells]
    if is_field(row) and not _heads_a_column(row, following):
        return False
    if "laboratory" in meanings and (names is None or not names.isdisjoint(cells)):
        return True
    if _reads_as_data(row, following):
        return False
    if names is None and _names_laboratories(cells[1:], following):
        return True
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


def _names_laboratories(cells: list[str], following: Row) -> bool:
    """Over words or signs."""
    if not len(set(cells)) == len(cells) > 2 or any(roles_in(c) != {"laboratory"} for c in cells):
        return False
    return Looks.of(filled(following)[1:]).mostly("text", "sign")


def _heads_a_column(row: Row, following: Row) -> bool:
    """`Lab | Low` looks like a field, but for what stands below it."""
    cells = filled(row)
    if cells[0].endswith(COLONS) or is_field(following):
        return False
    is_spread = len(cells) == 2 < len(filled(following)) and indent(following) > indent(row)
    if not has_values(following):  # which may be a lower row of headings
        is_listed = len(cells) == len(filled(following)) == 2 and is_code(filled(following)[0])
        is_long = len(cells[1]) > (4 if cells[1].isascii() else 2)
        return (is_spread or is_listed) and is_long and not is_code(cells[1])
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
        beside = filled(row)[1:]
        if len(beside) > 2 and meaning_of(filled(row)[0]) == "expected":
            return Looks.of(beside).mostly("binary") and not has_results(following)
        return len(beside) > 1 and len(set(beside)) == 1 and is_in("results.no_ct", beside[0])
    columns = _result_columns(row)
    results = [row[n] for n in columns]
    if all(cell.endswith("?") and len(cell) > 4 for cell in results):
        return False  # `Correct?`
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
    recurs = len(set(over)) == 1 and over[0] in following  # a result in unknown words
    if 2 * len(over) <= len(columns) or looks <= {"binary", "void"} or recurs:
        return False
    return is_first or ("void" not in looks and len(set(over)) == len(over) > 1)


def continues(header: Row, upper: Row, row: Row, following: Row) -> bool:
    """Whether `row` is a lower row of the header: `1, 2, 3` under `Replicate`, or units."""
    cells, first = filled(row), min(indent(header), indent(following))
    is_aside = not row[0] and all(cell[0] in "([" for cell in cells) and not has_values(row)
    if gives_units(row) or is_aside:
        return True
    beside = [*header[1:], "" if len(row) > len(header) else "end"]  # empty where a heading spans
    named = (n for n, cell in enumerate(header[:MOST_CELLS]) if meaning_of(cell) == "laboratory")
    labels = [first, *(n for n in named if beside[n])]
    has_label = any(n < len(row) and row[n] not in ("", *header[n : n + 1]) for n in labels)
    if has_label and _is_under_spans(upper, row) and _names_its_columns(row, following):
        return True
    if len(cells) < 2 or has_label or _is_of_a_sample(header, row):
        return False
    if _reads_as_data(["label", *row[first + 1 :]], ["label", *following[first + 1 :]]):
        return False
    if len(cells) > 2 and set(cells) <= {"0", "1"}:
        return False
    above = [*upper, *[""] * len(row)]
    is_spanned = any(row[n] and above[n] in ("", above[n - 1]) for n in range(first + 1, len(row)))
    return is_spanned or all(look_of(cell) not in (*NUMBERS, "void") for cell in cells)


def _is_under_spans(upper: Row, row: Row) -> bool:
    return 2 * len(filled(upper)) <= len(filled(row)) + 1 and len(filled(row)) > 3


def _names_its_columns(row: Row, following: Row) -> bool:
    """Whatever its corner says: by numbering single results, or by words over results."""
    cells, below = filled(row)[1:], filled(following)[1:]
    if all(map(str.isdecimal, cells)):
        numbers = [int(cell[:9]) for cell in cells]
        is_numbering = numbers[:3] == [1, 2, 3] and all(
            b in (1, a + 1) for a, b in pairwise(numbers)
        )
        return is_numbering and Looks.of(below).mostly("sign", "binary")
    are_words = all(look_of(cell) == "text" for cell in cells) and len(set(cells)) == len(cells)
    return are_words and Looks.of(below).mostly(*RESULTS)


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


def spans_amounts(row: Row, header: Row) -> bool:
    """Numbers that each begin a group of columns, whatever the word before them."""
    over = [n for n, cell in enumerate(row) if cell and n > indent(header)]
    widths = {b - a for a, b in pairwise([*over, len(header)])}
    are_amounts = all(
        amounts.looks_like_amount(row[n]) or "level" in roles_in(row[n]) for n in over
    )
    return len(over) > 1 and min(widths) > 1 and over[0] <= indent(header) + 3 and are_amounts


def stands_over(row: Row, header: Row) -> bool:
    """Whether `row` groups the columns of the header below it, and is no title or field."""
    columns, first = [n for n, cell in enumerate(row) if cell], indent(header)
    is_labelled = not first or meaning_of(header[first])
    over = [n for n in columns if n > first or not is_labelled]
    if not over or columns[-1] > len(header) or row[columns[0]].endswith(COLONS):
        return False
    are_captions = all(header[n : n + 1] == header[first : first + 1] for n in columns)
    if over == columns:
        is_title = columns == [0] and len(row[0].split()) > 3
        are_fields = are_captions and all(": " in row[n] for n in columns)
        return not (is_field(row) or is_title or are_fields)
    if is_field(row) and len(columns) == 2:
        return False
    if meaning_of(row[columns[0]]) in (*OF_LABELS, "replicates"):
        is_spread = columns[1] > columns[0] + 1 or len(columns) >= len(filled(header))
        return is_spread or not is_field(row)
    fills_the_corner = first > 0 and all(row[: first + 1]) and not has_values(row) and len(over) > 0
    if fills_the_corner or spans_amounts(row, header):
        return True
    return len(over) > 1 and not are_captions and not has_values(row)

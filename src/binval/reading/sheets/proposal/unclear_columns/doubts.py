"""Columns whose role only the user can know."""

from collections import Counter

from binval.reading.problems import listed, quoted
from binval.reading.sheets.mapping import HEADINGS
from binval.reading.sheets.proposal.clues.headings import BRACKETS, meaning_of
from binval.reading.sheets.proposal.clues.looks import WHOLE
from binval.reading.sheets.proposal.clues.texts import (
    common_role,
    names_a_blank,
    names_a_control,
    roles_in,
    stem_of,
)
from binval.reading.sheets.proposal.columns.column import (
    LABEL,
    UNUSED,
    Column,
    Columns,
    are_numbered,
    bounds,
    give,
    siblings,
)
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.sheets.proposal.unclear_columns.grades import settle_grades
from binval.reading.sheets.proposal.unclear_columns.letters import settle_letters
from binval.reading.sheets.proposal.unclear_columns.missing_parts import settle_missing_parts
from binval.reading.sheets.proposal.unclear_columns.odd_ones import settle_odd_columns
from binval.reading.sheets.proposal.unclear_columns.unreadable import refuse_unreadable
from binval.reading.values.vocabulary import is_in, mentioned_in

_Roles = dict[str, dict[str, str]]  # for each answer
_NO_SAMPLES = {"labels.control", "other.control", "other.statistic", "headings.agreement"}


def settle_doubts(columns: Columns, draft: Draft) -> None:
    refuse_unreadable(columns, draft)
    settle_grades(columns, draft)
    settle_letters(columns, draft)
    settle_missing_parts(columns, draft)
    if not draft.given.replicates and not columns.role("replicates"):
        _unknown_size(columns, draft)
    _two_sizes(columns, draft)
    _odd_numbers(columns, draft)
    _spiking(columns)
    _beside_a_series(columns, draft)
    _beside_a_final_result(columns, draft)
    _two_final_results(columns, draft)
    settle_odd_columns(columns, draft)


def _unknown_size(columns: Columns, draft: Draft) -> None:
    """The replicates may stand under a word that the vocabulary lacks."""
    if columns.role("positives") and columns.role("negatives"):
        return
    counts = [c for c in columns.role("positives", "negatives", "count") if c.looks.mostly(*WHOLE)]
    for size in columns.unknown_numbers(LABEL, "count")[:9]:
        others = [column for column in counts if column.lowest != size.lowest]
        others = [column for column in others if column.group == size.group] or others
        if roles_in(size.lowest) or stem_of(size.lowest) is not None or not others:
            continue
        if all(bounds(size, count) for count in others):
            heading, is_pair = size.own[0], len(others) == 1 and not roles_in(others[0].lowest)
            is_pair &= others[0].role != "negatives"
            yes = {heading: "replicates"} | ({others[0].lowest: "positives"} if is_pair else {})
            no = {heading: "count" if size.role == "count" else "ignore"}
            text = f"Does {quoted(heading)} give the number of replicates?"
            unused = {"no, nor positives": {heading: "ignore"}} if size.role == "count" else {}
            answers = {"yes": yes, "no": no} | unused | _as_levels(heading)
            draft.ask_roles(columns.heading_place(size), text, answers)


def _two_sizes(columns: Columns, draft: Draft) -> None:
    """`Tested` may exceed `Valid` by a few. A multiple, as of `Samples`, counts something else."""
    sizes = [c for c in columns.role("replicates") if c.own and not c.is_given]
    if len(sizes) != 2 or sizes[0].group != sizes[1].group or columns.role("negatives", "missing"):
        return
    rows = zip(*(column.cells for column in sizes), strict=True)
    pairs = [sorted(int(cell[:9]) for cell in row) for row in rows if all(map(str.isdecimal, row))]
    if len(pairs) > 1 and all(0 < 2 * less <= more for less, more in pairs):
        one, other = (column.own[0] for column in sizes)
        text = (
            f"Are the counts out of {quoted(one)} or of {quoted(other)}? If out of their product, "
            "write that in their place."
        )
        answers = {quoted(one): {other: "ignore"}, quoted(other): {one: "ignore"}}
        draft.ask_roles(columns.heading_place(sizes[0]), text, answers)


def _odd_numbers(columns: Columns, draft: Draft) -> None:
    """Beside bare counts under `L1` and `L2`, numbers under an unknown word may be anything."""
    counts = [column for column in columns.role("count") if column.looks.mostly(*WHOLE)]
    groups = siblings(counts)
    odd = [column for column in counts if len(groups[column]) == 1 and not column.is_labelled]
    levels = [column for column in counts if "level" in roles_in(column.lowest)]
    odd += levels if len(levels) == 1 < len(counts) and levels[0].asks_for_level else []
    if len(counts) - len(odd) >= min(len(odd), 2):
        for column in (c for c in odd if not c.is_given and c.own):
            heading = column.own[0]
            text = f"Do the numbers under {quoted(heading)} count positive results?"
            answers = {"no": {heading: "ignore"}, "yes": {heading: "count"}}
            answers = _or_levels(answers, heading, columns)
            draft.ask_roles(columns.heading_place(column), text, answers)


def _as_levels(heading: str) -> _Roles:
    return {
        "they are concentrations": {heading: "concentration"},
        "they number the levels": {heading: "level"},
    }


def _or_levels(answers: _Roles, heading: str, columns: Columns) -> _Roles:
    """Numbers may be the levels, and likely are where rows stand twice without them."""
    levels = _as_levels(heading)
    return levels | answers if columns.rows_repeat() else answers | levels


def _spiking(columns: Columns) -> None:
    """Signs under `Spiked` are the truth beside `Result` or `PCR`, and a level beside `Blank`."""
    results = [column for column in columns.role("result") if len(column.headings) == 1]
    named = [c for c in results if is_in("other.spiking", c.lowest) and not c.is_given]
    others = [column for column in results if column not in named]
    are_told = (c.meaning or roles_in(c.lowest) & {"method", "replicate"} for c in others)
    if len(named) == 1 and others and all(are_told):
        named[0].role, named[0].meaning = LABEL, "expected"


def _beside_a_series(columns: Columns, draft: Draft) -> None:
    """Among `Rep 1, Rep 2` or `Lab A, Lab B`, another heading may be a control or a verdict."""
    results = [c for c in columns.role("result", "count", "ct") if not c.total]
    controls = [c for c in results if names_a_control(c.lowest) and not c.is_given]
    others = [column for column in results if column not in controls]
    if len(others) > 1 and others[0].role != "count" and are_numbered(others):
        give(UNUSED, controls)
        results = others
    stems = Counter(stem_of(column.lowest) for column in results)
    stem = max((stem for stem in stems if stem is not None), key=stems.__getitem__, default=None)
    series = [column for column in results if stem is not None and stem_of(column.lowest) == stem]
    are_codes = common_role([column.lowest for column in series]) == "laboratory"
    if len(series) < 2 or not (are_codes or (series[0].role != "count" and are_numbered(series))):
        return
    apart = [c for c in results if stem_of(c.lowest) is None and not c.is_given]
    apart = [c for c in apart if c.headings[:-1] == series[0].headings[:-1]]
    apart = [column for column in apart if "laboratory" not in roles_in(column.lowest)]
    give(UNUSED, filter(_is_no_sample, apart))
    if strangers := [column for column in apart if column.role != UNUSED]:
        _ask_about_stranger(strangers, series, are_codes, columns, draft)


def _is_no_sample(column: Column) -> bool:
    heading = column.lowest
    return bool(column.meaning or mentioned_in(heading) & _NO_SAMPLES or names_a_blank(heading))


def _ask_about_stranger(
    strangers: list[Column], series: list[Column], are_codes: bool, columns: Columns, draft: Draft
) -> None:
    column, heading = strangers[0], strangers[0].lowest
    answers = {"nothing to count": {heading: "ignore"}}
    if are_codes and column.role == "result":
        answers = {"the expected result": {heading: "expected"}} | answers
    answers["one more of them"] = {heading: column.role or ""}
    if others := [other.lowest for other in strangers[1:]]:
        alike = {other.lowest: other.role or "" for other in strangers}
        answers[f"one more of them, and so is {listed(others, 3)}"] = alike
    if column.looks["whole"]:
        answers = _or_levels(answers, heading, columns)
    text = f"Beside {listed([c.lowest for c in series], 3)}, what is {quoted(heading)}?"
    draft.ask_roles(columns.heading_place(column), text, answers)


def _beside_a_final_result(columns: Columns, draft: Draft) -> None:
    """`Reader 1, Reader 2, Final` and `Result, Retest` are all of one test portion."""
    results = [column for column in columns.role("result") if not column.total]
    finals = [c for c in results if meaning_of(c.lowest) == "result"]
    others = [column for column in results if column not in finals]
    if len(finals) != 1 or not others or any(column.is_given for column in results):
        return
    final, headings = finals[0].lowest, [column.lowest for column in others]
    only = {f"only {quoted(final)}": dict.fromkeys(headings, "ignore")}
    if all("other.retest" in mentioned_in(h) and stem_of(h) is None for h in headings):
        text = (
            f"What counts, beside {listed(headings, 3)}? If a retest takes the place of the first "
            f"result, copy it into {quoted(final)}."
        )
        answers = only | {"both, each on its own": {headings[0]: "result"}}
        draft.ask_roles(columns.heading_place(others[0]), text, answers)
    if len(others) > 1 and common_role(headings) == "pool":
        text = f"What counts: {quoted(final)}, or {listed(headings, 3)}?"
        answers = only | {"the others, each as a result": {final: "ignore"}}
        draft.ask_roles(columns.heading_place(finals[0]), text, answers)
    is_plain = not BRACKETS.search(final) and not draft.given.roles.get(HEADINGS)
    if is_plain and all(len(column.headings) == 1 for column in results):
        _beside_the_result(finals[0], others, columns, draft)


def _two_final_results(columns: Columns, draft: Draft) -> None:
    """`Result` and `Interpretation` name no two methods."""
    results = columns.role("result")
    headings = list(dict.fromkeys(column.lowest for column in results))
    if not len(results) == len(headings) == 2 or draft.given.roles.get(HEADINGS):
        return
    are_plain = all(meaning_of(h) == "result" and not BRACKETS.search(h) for h in headings)
    if are_plain and results[0].group == results[1].group and not any(c.is_given for c in results):
        one, other = headings
        answers = {
            f"only {quoted(one)}": {other: "ignore"},
            f"only {quoted(other)}": {one: "ignore"},
            "both, as two methods": {HEADINGS: "method"},
        }
        text = f"What counts: {quoted(one)}, or {quoted(other)}?"
        draft.ask_roles(columns.heading_place(results[1]), text, answers)


def _beside_the_result(final: Column, others: list[Column], columns: Columns, draft: Draft) -> None:
    """Signs beside a plain `Result` may be the truth, a check, or a step on the way to it."""
    give(UNUSED, (column for column in others if names_a_control(column.lowest)))
    headings = [column.lowest for column in others if column.role == "result"]
    if not headings or any(roles_in(heading) - {"level"} for heading in headings):
        return
    answers = {"nothing to count": dict.fromkeys(headings, "ignore")}
    if len(headings) == 1:
        answers = {"the expected result": {headings[0]: "expected"}} | answers
    answers["results of another method"] = {HEADINGS: "method"}
    text = f"Beside {quoted(final.lowest)}, what is under {listed(headings, 3)}?"
    draft.ask_roles(columns.heading_place(others[0]), text, answers)

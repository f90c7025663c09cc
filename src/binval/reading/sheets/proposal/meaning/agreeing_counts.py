"""Whether the counts are of positives, or of agreement with the expected result."""

import re
from typing import Any, NoReturn

from binval.reading.problems import listed, quoted
from binval.reading.sheets.applying.assembly import is_negative, name_of
from binval.reading.sheets.applying.labels import Level, names_with
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.grids.grid import Place
from binval.reading.sheets.mapping import PAIR_ROLES
from binval.reading.sheets.proposal.clues.headings import BRACKETS, meaning_of
from binval.reading.sheets.proposal.clues.legends import statements
from binval.reading.sheets.proposal.clues.texts import may_name_a_blank, names_a_blank
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.values.vocabulary import mentioned_in, without, words
from binval.study.model import Entry

_MOST_CHOICES = 4
_COUNTED = {
    *("headings.replicates", "headings.result", "other.counting", "other.of_positive_samples"),
}
_SIGNS = ("+", "-", "n", "nd", "a")
_MOSTLY = 0.6  # nearer a half, agreement is no likelier a reading than positives


def settle_agreement(
    totals: dict[Level, Entry], places: dict[Level, Place], is_hinted: bool, draft: Draft
) -> None:
    """`is_hinted` says that a title or a heading speaks of agreement."""
    mapping, first = draft.mapping, next(iter(places.values()))
    negative = [level for level in totals if is_negative(level, mapping)]
    is_told = is_hinted or mapping.counts in ("agreement", "errors")
    named = [level for level in totals if _sounds_negative(level.name, is_told)]
    likely = list(dict.fromkeys((*negative, *named)))
    is_stated = any(level.expected for level in totals)
    if mapping.counts in ("agreement", "errors"):
        if mapping.negative_levels is None and likely != negative:
            mapping.negative_levels = list(map(name_of, likely))
        if not likely and not is_stated and not draft.given.counts:
            _ask_which_are_negative(list(totals), first, draft)
    elif not mapping.counts:
        high = [
            level
            for level in likely
            if totals[level].positives > _MOSTLY * totals[level].replicates
        ]
        if high and (is_hinted or high == likely or high[0] in negative):
            _ask_what_is_counted(high[0], totals[high[0]], likely, places[high[0]], draft)
        if is_hinted and not likely:
            _ask_which_are_negative(list(totals), first, draft)


def _sounds_negative(name: str, counts_agreement: bool) -> bool:
    return "labels.negative" in mentioned_in(name) or (counts_agreement and may_name_a_blank(name))


def ask_about_negatives(observations: Observations, draft: Draft) -> None:
    """Where a title, a note or a heading says so, and no column is headed as the positives."""
    series = [series for table in observations.tables for series in table.series]
    if draft.mapping.counts or any({"positives", "negatives"} & s.columns.keys() for s in series):
        return
    if names_with("outcome", observations):
        return
    table = observations.tables[0]
    headings = [text for own in table.series for text in table.headings[own.first]]
    texts = [
        text
        for text in (*headings, *(line.text for line in draft.lines))
        if _counts_negatives(text)
        if not (len(table.series) > 2 and (may_name_a_blank(text) or names_a_blank(text)))
    ]
    is_single = series[0].form in ("result", "ct")
    shared = [text for text in table.headings[series[0].first] if headings.count(text) > 1]
    if (len(table.series) == 1 or (is_single and shared)) and series[0].form != "count":
        headings = headings if len(table.series) == 1 else list(filter(_names_no_level, shared))
        has_answers = {"yes", "no", "y", "1", "0", "true", "false"} & set(
            map(words, observations.cells_of("result"))
        )
        alone = [text for text in headings if _is_negative(text) and (has_answers or not is_single)]
        texts = alone + texts * (not is_single)
    elif is_single:
        texts = []
    for text in texts:
        draft.ask(
            observations.place(0),
            f"The sheet says {quoted(text)}. What do the results count?",
            {"negatives": {"counts": "negatives"}, "positives": {"counts": "positives"}},
        )


def _is_negative(text: str) -> bool:
    groups = mentioned_in(re.sub(r"(?i)st[eé]rilit\w+", "", text))  # the name of a test
    rest = mentioned_in(without(text, "headings.negatives"))
    is_said = groups & {"headings.negatives", "other.failure", "other.absence"}
    return bool(is_said) and "headings.positives" not in rest and not statements(text, _SIGNS)


def _names_no_level(text: str) -> bool:
    """`Missed`, `not detected` and `false negatives` are never the name of a level."""
    groups = mentioned_in(text)
    if groups & {"labels.blank", "labels.control", "other.control"} or re.search(r"\w ?[=:]", text):
        return False
    rest = mentioned_in(without(text, "labels.negative"))
    return bool(rest & {"headings.negatives", "other.absence"}) or (
        "other.of_positive_samples" in groups and "other.of_negative_samples" not in groups
    )


def _counts_negatives(text: str) -> bool:
    """`Number of negative results` or `neg/total`, but not the level `Negative`."""
    if not _is_negative(text) or _counts_agreement(text):
        return False
    groups, tokens = mentioned_in(text), words(text).split()
    is_of_results = len(tokens) < 4 or groups & _COUNTED
    is_denied = len(tokens) > 3 and re.match(r"(?i)(no|aucun|keine?|ning[uú]n) (?!of)", text)
    if _names_no_level(text) and is_of_results and not is_denied:
        return True
    rest = without(BRACKETS.sub(" ", text), "headings.negatives", "other.filler")
    if meaning_of(rest) == "rate":  # `% negative`
        return True
    first = re.search(r"([^\W\d]+) ?/", text)
    is_ratio = bool(first) and meaning_of(first[1] if first else "") == "negatives"
    is_counted = mentioned_in(text) & {"other.counting", "other.of_positive_samples"}
    return is_ratio or (bool(is_counted) and meaning_of(text) == "negatives" and "=" not in text)


def speaks_of_agreement(observations: Observations, draft: Draft) -> bool:
    table = observations.tables[0]
    if any(series.columns.keys() & PAIR_ROLES for series in table.series):
        return False  # that is between two methods
    headings = (text for series in table.series for text in table.headings[series.first])
    titles = (line.text for line in draft.lines if (line.place.row or 0) < table.area.top)
    is_said = any("headings.agreement" in mentioned_in(text) for text in (*titles, *headings))
    return is_said or any(_counts_agreement(line.text) for line in draft.lines)


def _counts_agreement(note: str) -> bool:
    """`Number of correct results`, but not `Total agreement: 95 %`."""
    groups = mentioned_in(note)
    return groups >= {"headings.agreement", "other.counting"} and not re.search(r"\d ?%", note)


def _ask_what_is_counted(
    level: Level, total: Entry, negative: list[Level], place: Place, draft: Draft
) -> NoReturn:
    names = list(dict.fromkeys(map(name_of, negative)))
    agreement = f"agreement with the expected result, which is negative for {listed(names, 4)}"
    draft.ask(
        place,
        f"{quoted(name_of(level))} should be negative, but has {total.positives} of "
        f"{total.replicates}. What do the results count?",
        {
            agreement: {"counts": "agreement", "negative_levels": names},
            "positives": {"counts": "positives"},
            "negatives": {"counts": "negatives"},
        },
    )


def _ask_which_are_negative(levels: list[Level], place: Place, draft: Draft) -> NoReturn:
    counted = draft.mapping.counts or "agreement"
    if_none, if_all = ("positives", "negatives")[:: -1 if counted == "errors" else 1]
    answers: dict[str, dict[str, Any]] = {"none of them": {"counts": if_none}}
    for name in filter(None, map(name_of, levels[:_MOST_CHOICES])):
        answers[quoted(name)] = {"counts": counted, "negative_levels": [name]}
    answers["all of them"] = {"counts": if_all}
    text = f"The results seem to count {counted}. Which samples should be negative?"
    draft.ask(place, text, answers)

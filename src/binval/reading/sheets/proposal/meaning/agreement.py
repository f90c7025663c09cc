"""Whether the counts are of positives, or of agreement with the expected result."""

from typing import Any, NoReturn

from binval.reading.problems import listed, quoted
from binval.reading.sheets.applying.assembly import is_negative, name_of
from binval.reading.sheets.applying.labels import Level
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.grids.grid import Place
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.values.vocabulary import mentioned_in
from binval.study.model import Entry

_MOST_CHOICES = 4
_MOSTLY = 0.6  # nearer a half, agreement is no likelier a reading than positives


def settle_agreement(
    totals: dict[Level, Entry], places: dict[Level, Place], is_hinted: bool, draft: Draft
) -> None:
    """`is_hinted` says that a title or a heading speaks of agreement."""
    mapping, first = draft.mapping, next(iter(places.values()))
    negative = [level for level in totals if is_negative(level, mapping)]
    named = [level for level in totals if "labels.negative" in mentioned_in(level.name)]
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


def speaks_of_agreement(observations: Observations, draft: Draft) -> bool:
    table = observations.tables[0]
    headings = (text for series in table.series for text in table.headings[series.first])
    titles = (line.text for line in draft.lines if (line.place.row or 0) < table.area.top)
    return any("headings.agreement" in mentioned_in(text) for text in (*titles, *headings))


def _ask_what_is_counted(
    level: Level, total: Entry, negative: list[Level], place: Place, draft: Draft
) -> NoReturn:
    names = list(map(name_of, negative))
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

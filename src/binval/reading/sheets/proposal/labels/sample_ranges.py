"""One result for several samples, as in `1-4 | positive`, unless `1-4` is the code of one."""

from collections import defaultdict
from itertools import pairwise
from typing import Any

from binval.reading.problems import BadValueError, quoted
from binval.reading.sheets.applying.labels import names_with
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.mapping import NONE, PLACING_ROLES
from binval.reading.sheets.proposal.clues.headings import meaning_of
from binval.reading.sheets.proposal.clues.looks import sample_of
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.values import cells
from binval.reading.values.ranges import Listing, listing, samples_in
from binval.reading.values.vocabulary import is_in, mentioned_in

_OF_SAMPLES = ("sample", "replicate", "replicates")
_MOST_DATES = 12
_MOST_TEXTS = 2_000
_ONE_EACH = {"sample_ranges": [NONE]}


def settle_ranges(observations: Observations, draft: Draft) -> None:
    tables, roles = observations.tables, draft.mapping.roles
    is_single = any(series.form in ("result", "ct") for t in tables for series in t.series)
    if not is_single or draft.given.sample_ranges or "frequency" in roles.values():
        return
    found = []
    for name in observations.names():
        if not any(name in table.label_columns or name in table.tiers for table in tables):
            continue
        texts, meaning = observations.texts(name), draft.meanings.get(name) or meaning_of(name)
        if len(texts) > _MOST_TEXTS:
            continue
        if meaning in _OF_SAMPLES and not is_in("other.tested", name):  # `Analysed` on that day
            _ask_about_dates(name, observations, draft)
        if not (several := [text for text in texts if samples_in(text) > 1]):
            continue
        prefix = (listing(several[0]) or Listing("", (), False)).prefix
        is_named = meaning in _OF_SAMPLES or meaning_of(prefix) in _OF_SAMPLES
        is_named |= roles.get(name) == "replicate"
        is_unknown = meaning in (None, "frequency") and roles.get(name) in ("ignore", "pool")
        if (is_named or is_unknown) and _are_ranges(name, several, is_named, observations, draft):
            found.append(name)
    draft.mapping.sample_ranges = found or None


def _ask_about_dates(name: str, observations: Observations, draft: Draft) -> None:
    texts, dates = observations.texts(name), []
    for text in sample_of(texts):
        try:
            cells.refuse_date_label(text)
        except BadValueError:
            dates += [text] * (not text.startswith("#"))
    if 0 < len(dates) <= _MOST_DATES:
        draft.ask(
            observations.place(observations.values(name).index(dates[0]), name),
            f"{quoted(dates[0])} is a date, which is what Excel makes of a range such as 1-4. If "
            "it was one, format the column as text and type it again. Or is it one sample?",
            {"one sample": _ONE_EACH},
        )


def _are_ranges(
    name: str, several: list[str], is_named: bool, observations: Observations, draft: Draft
) -> bool:
    lists = {text: found for text in observations.texts(name) if (found := listing(text))}
    falling = sum(not found.numbers for found in lists.values())
    groups = _by_group(name, lists, observations, *PLACING_ROLES, "pool", "replicate")
    starts = ([own.numbers[0] for own in set(g) if len(own.numbers) > 1] for g in groups)
    if falling >= len(several) or any(len(set(own)) < len(own) for own in starts):
        return False  # codes, such as 1-2 and 1-3
    numbers = ([(own.prefix, n) for own in group for n in own.numbers] for group in groups)
    overlap = any(len(set(own)) < len(own) for own in numbers)
    in_turn = any(map(_follow_on, (*groups, *_by_group(name, lists, observations, "laboratory"))))
    is_plain = in_turn or any(lists[text].is_worded for text in several)
    if not is_named and (overlap or not is_plain):
        return False
    about = (name, *several[:1], *(line.text for line in draft.lines))
    may_be_mixed = any("other.composite" in mentioned_in(text) for text in about)
    is_plain |= meaning_of(name) == "replicates"
    if is_named and is_plain and not (overlap or falling or may_be_mixed):
        return True
    size = samples_in(several[0])
    text = f"Does the result for {quoted(several[0])} stand for {size} tests, or for one?"
    answers: dict[str, dict[str, Any]] = {"one for each sample": {"sample_ranges": [name]}}
    if overlap or falling:
        text += " If these are ranges, correct them: some overlap or run backwards."
        answers = {}
    place = observations.place(observations.values(name).index(several[0]), name)
    return draft.ask(place, text, answers | {"one test": _ONE_EACH})


def _by_group(
    name: str, lists: dict[str, Listing], observations: Observations, *roles: str
) -> list[list[Listing]]:
    others = (n for role in roles for n in names_with(role, observations) if n != name)
    groups = defaultdict(list)
    for text, *key in zip(*map(observations.values, (name, *others)), strict=True):
        if text in lists and lists[text].numbers:
            groups[tuple(key)].append(lists[text])
    return list(groups.values())


def _follow_on(group: list[Listing]) -> bool:
    """Whether they number the samples through, as 1-4, 5 and 6-8 do."""
    lists = {own.numbers for own in group}
    numbers = sorted(n for own in lists for n in own)
    has_several = len(numbers) > len(lists) > 1
    return has_several and all(b == a + 1 for a, b in pairwise(numbers))

"""A column or row that sums some of the others, as `All spiked` does, and so is no level."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from typing import Any

from binval.reading.problems import listed, quoted
from binval.reading.sheets.applying.labels import names_with
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.applying.results import read_results
from binval.reading.sheets.applying.tables import nameable
from binval.reading.sheets.mapping import PLACING_ROLES
from binval.reading.sheets.proposal.clues.texts import is_code, names_a_blank, stem_of
from binval.reading.sheets.proposal.clues.typed_counts import TypedCount, typed_counts
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.values import amounts
from binval.reading.values.vocabulary import mentioned_in, without, words

Counts = dict[tuple[str, ...], TypedCount]  # by the other labels

_MOST_TEXTS = 40
_MOST_COMBINED = 8  # among more, only neighbours are tried
_MOST_CELLS = 20_000
_OF_SAMPLES = (
    *("other.spiking", "other.spiked_samples"),
    *("labels.level", "labels.blank", "labels.negative", "labels.control"),
)
_OF_A_PART = (
    *_OF_SAMPLES,
    *("other.total", "other.filler", "other.counting", "headings.level"),
    *("headings.positives", "headings.negatives", "headings.replicates", "headings.sample"),
)


def drop_partial_sums(observations: Observations, draft: Draft) -> bool:
    """Whether the mapping has changed, so that the tables must be cut up anew."""
    forms = {series.form for table in observations.tables for series in table.series}
    if forms <= {"result", "ct"} or len(observations) > _MOST_CELLS:
        return False
    roles = (*PLACING_ROLES, "pool", "outcome")
    parting = [name for role in roles for name in names_with(role, observations)]
    suspects = {name: _suspects(observations.texts(name), draft) for name in parting}
    counts = _counts(observations) if any(suspects.values()) else []
    has_changed = False
    for name in filter(suspects.__getitem__, parting):
        others = [observations.values(other) for other in parting if other != name]
        by_text: dict[str, Counts] = defaultdict(dict)
        for text, count, *key in zip(observations.values(name), counts, *others, strict=True):
            if count:
                by_text[text][tuple(key)] = _sum([count, by_text[text].get(tuple(key))])
        for text in filter(by_text.__contains__, suspects[name]):
            if _settle(name, text, by_text, observations, draft):
                has_changed = True
                del by_text[text]
    return has_changed


def _suspects(texts: list[str], draft: Draft) -> list[str]:
    stems = list(map(stem_of, texts)) if 2 < len(texts) <= _MOST_TEXTS else []
    return [
        text
        for text, stem in zip(texts, stems, strict=False)
        if nameable(text)
        and not (is_code(text) or amounts.looks_like_amount(text))
        and (stem is None or stems.count(stem) == 1)
        and not (draft.given.rows.get(text) or draft.given.roles.get(text))
    ]


def _counts(observations: Observations) -> list[TypedCount | None]:
    """A bare sum cannot be read as a count: it is not out of the planned replicates."""
    found, entries = typed_counts(observations), read_results(observations).entries
    for index, (typed, entry) in enumerate(zip(found, entries, strict=True)):
        is_bare = observations.locate(index)[2].columns.keys() in ({"count"}, {"positives"})
        if entry and not (is_bare and typed and not typed.size):
            found[index] = TypedCount(entry.positives, entry.replicates)
    return found


def _sum(counts: list[TypedCount | None]) -> TypedCount:
    known = list(filter(None, counts))
    sizes = [count.size for count in known]
    size = None if None in sizes else sum(filter(None, sizes))
    return TypedCount(sum(count.number for count in known), size)


def _settle(
    name: str, text: str, by_text: dict[str, Counts], observations: Observations, draft: Draft
) -> bool:
    others = [other for other in by_text if other != text]
    is_worded = _says_sum(text)
    if is_worded and not names_a_blank(text) and sum(not names_a_blank(o) for o in others) < 2:
        return False  # `Blank, All spiked` are two levels
    parts = next(_summed(text, by_text, is_worded), None)
    is_whole = parts is not None and len(parts) == len(others)
    is_total = is_whole and text == observations.texts(name)[-1]  # which has its own question
    if not is_worded and (not parts or is_total):
        return False
    indices = [index for index, own in enumerate(observations.values(name)) if own == text]
    table, whole = observations.locate(indices[0])[0], name.partition(", part ")[0]
    if is_worded and parts and whole in table.tiers:
        draft.mapping.roles[text] = "subtotal"
        return True
    places = [observations.locate(index)[:2] for index in indices]
    is_part_of_table = all(len(set(t.by_row(whole, True) or ())) > 1 for t in dict(places))
    if is_worded and parts and is_part_of_table:
        for own, row in places:
            own.spec.rows[own.grid.row_name(row)] = "ignore"
        return True
    left_out: dict[str, Any] = (
        {"roles": {text: "subtotal"}} if whole in table.tiers else {"rows": {text: "ignore"}}
    )
    found = f"are the sum of {listed(parts, 4)}" if parts else "are no sum of others"
    return draft.ask(
        observations.place(indices[0], name),
        f"The counts of {quoted(text)} {found}. What is it?",
        {"a sum, to leave out": left_out, "results of its own": {"rows": {text: "results"}}},
    )


def _says_sum(text: str) -> bool:
    """`All spiked`, but not `Total coliforms`."""
    groups = mentioned_in(text)
    if not words(text).isascii():  # Japanese has no spaces to part its words
        says_all = groups & {"other.total", "other.all"} and "other.healthy" not in groups  # 健全
        return bool(says_all and groups & set(_OF_SAMPLES))
    return "other.total" in groups and not without(text, *_OF_A_PART)


def _summed(text: str, by_text: dict[str, Counts], is_worded: bool) -> Iterator[list[str]]:
    own = by_text[text]
    others = [o for o, counts in by_text.items() if o != text and not own.keys().isdisjoint(counts)]
    others = [other for other in others if any(c.size != 0 for c in by_text[other].values())]
    is_bare = not all(count.size for count in own.values())
    if is_bare and not is_worded:
        # Without sizes, chance makes such sums in a few rows, or with what is always 0.
        others = [other for other in others if any(c.number for c in by_text[other].values())]
        is_named = mentioned_in(text) & {"other.spiking", "other.spiked_samples", "other.total"}
        if len(set(own.values())) < (1 if is_named else 4):
            return
    for parts in _choices(others):
        sums = ((count, _sum([by_text[p].get(key) for p in parts])) for key, count in own.items())
        if all(a.number == b.number and (is_bare or b.size in (a.size, None)) for a, b in sums):
            yield parts


def _choices(texts: list[str]) -> Iterator[list[str]]:
    for size in range(2, len(texts) + 1):
        if len(texts) <= _MOST_COMBINED:
            yield from map(list, combinations(texts, size))
        else:
            yield from (texts[start : start + size] for start in range(len(texts) - size + 1))

"""What only the counts can show: sums, panels, controls that are blanks, and agreement."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import compress
from typing import TypeVar

from binval.reading.problems import quoted
from binval.reading.sheets.applying.labels import Labels, Level, names_with, ranged_labels
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.applying.results import Results, total_of
from binval.reading.sheets.mapping import PLACING_ROLES, plain
from binval.reading.sheets.proposal.clues.texts import may_name_a_blank, stem_of
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.sheets.proposal.layout.internal_controls import are_cts, leaving_out
from binval.reading.sheets.proposal.meaning.agreeing_counts import (
    ask_about_negatives,
    settle_agreement,
    speaks_of_agreement,
)
from binval.reading.values.ranges import listing
from binval.reading.values.vocabulary import is_in, mentioned_in, without, words
from binval.study.model import Entry

K = TypeVar("K", bound=Hashable)
_BESIDE_CONTROL = ("headings.level", "headings.sample", "headings.replicates", "other.filler")


def review(observations: Observations, labels: Labels, results: Results, draft: Draft) -> bool:
    """Whether the mapping has changed so that the labels must be read again."""
    are_counts = not all(results.single)
    parting = [n for role in (*PLACING_ROLES, "pool") for n in names_with(role, observations)]
    for name in parting if are_counts else ():
        _sum_among(
            name, [other for other in parting if other != name], observations, results, draft
        )
    for name in draft.panels:
        _panel(name, observations, results, draft)
    by_position = {n: total for n, total in _totals(labels.levels, results).items() if n >= 0}
    totals = {labels.distinct_levels[n]: total for n, total in by_position.items()}
    firsts = dict(zip(reversed(labels.levels), reversed(range(len(observations))), strict=True))
    places = {labels.distinct_levels[n]: observations.place(firsts[n]) for n in by_position}
    ask_about_negatives(observations, draft)
    if are_cts(observations) and not draft.mapping.counts:  # which never count agreement
        _control_among_targets(observations, labels, results, draft)
    elif totals:
        settle_agreement(
            totals, places, are_counts and speaks_of_agreement(observations, draft), draft
        )
    blanks = [level.name for level, total in totals.items() if _is_blank(level, total, draft)]
    for name in blanks:
        draft.mapping.concentrations[name] = "0"
    if not results.references:
        draft.mapping.reference = draft.mapping.reference or _reference(set(labels.methods))
    return bool(blanks)


def _totals(keys: Iterable[K], results: Results) -> dict[K, Entry]:
    found = defaultdict(list)
    for key, entry in zip(keys, results.entries, strict=True):
        found[key].append(entry)
    return {key: total_of(entries) for key, entries in found.items()}


def _control_among_targets(
    observations: Observations, labels: Labels, results: Results, draft: Draft
) -> None:
    """An internal control amplifies in the blanks, where the true targets do not."""
    blanks = {n for n, level in enumerate(labels.distinct_levels) if level.concentration == 0}
    for name in (n for role in ("matrix", "method") for n in names_with(role, observations)):
        values = observations.values(name)
        keys = [own if n in blanks else "" for own, n in zip(values, labels.levels, strict=True)]
        totals = {t: n for t, n in _totals(keys, results).items() if t and n.replicates}
        high = [text for text, n in totals.items() if 4 * n.positives > 3 * n.replicates]
        for text in high if len(high) < len(totals) else ():
            if lines := leaving_out(name, text, observations, draft):
                draft.ask(
                    observations.place(keys.index(text), name),
                    f"{quoted(text)} is positive in {totals[text].positives} of "
                    f"{totals[text].replicates} blanks. Is it an internal control?",
                    {"yes: leave it out": lines, "no: count it": {"rows": {text: "results"}}},
                )


def _is_blank(level: Level, total: Entry, draft: Draft) -> bool:
    """`Control` or `Matrix only` is one where it is nearly always negative."""
    if level.concentration is not None or draft.mapping.concentrations.get(level.name):
        return False
    if is_in("labels.control", without(level.name, *_BESIDE_CONTROL)):
        return 4 * total.positives <= total.replicates
    is_negative = level.name in (draft.mapping.negative_levels or ())
    is_negative |= 10 * total.positives <= total.replicates > 0 and not draft.mapping.counts
    return is_negative and may_name_a_blank(level.name)


def _reference(methods: set[str]) -> str | None:
    found = [method for method in methods if re.match(r"(?i)ref(erence)?\b", method)]
    found = found or [method for method in methods if "labels.reference" in mentioned_in(method)]
    if not found and not {"c", "cp", "cc"}.isdisjoint(map(words, methods)):  # as AOAC names them
        found = [method for method in methods if words(method) == "r"]
    return found[0] if len(found) == 1 < len(methods) else None


def _sum_among(
    name: str, others: list[str], observations: Observations, results: Results, draft: Draft
) -> None:
    """A total under a word that the vocabulary lacks. It is the last of its kind."""
    if len(texts := observations.texts(name)) < 3:
        return
    last, values = texts[-1], observations.values(name)
    is_numbered = stem_of(last) is not None and stem_of(last) in map(stem_of, texts[-99:-1])
    is_code = draft.mapping.roles[name] != "pool" and (len(last) < 2 or is_numbered)
    if is_code or last.isdecimal() or draft.given.rows.get(last) or draft.given.roles.get(last):
        return
    is_last = [value == last for value in values]
    # A total has no text in the rows of headings that it spans.
    others = [other for other in others if any(compress(observations.values(other), is_last))]
    totals = _totals(zip(is_last, *map(observations.values, others), strict=True), results)
    if all(total == totals.get((not key[0], *key[1:])) for key, total in totals.items()):
        is_heading = name.partition(", part ")[0] in observations.tables[0].tiers
        draft.ask(
            observations.place(values.index(last), name),
            f"The counts of {quoted(last)} are the sum of all others. What is it?",
            {
                "a total": {"roles" if is_heading else "rows": {last: "total"}},
                "one more of them": {"rows": {last: "results"}},
            },
        )


def _panel(name: str, observations: Observations, results: Results, draft: Draft) -> None:
    """Replicates are alike. A sample that all call positive and one that none does are not."""
    totals = {s: t for s, t in _totals(observations.values(name), results).items() if t.replicates}
    for samples in draft.mapping.sample_levels.get(name, {}).values():
        totals = {sample: total for sample, total in totals.items() if sample not in samples}
    totals = _by_sample(totals) if name in ranged_labels(observations) else totals
    shares = {sample: total.positives / total.replicates for sample, total in totals.items()}
    if not shares or min(shares.values()) > 0.25 or max(shares.values()) < 0.75:
        return
    if _differ(list(totals.values())):
        high, low = max(shares, key=shares.__getitem__), min(shares, key=shares.__getitem__)
        # Samples that are levels would not be searched for these again.
        kept = {k: v for k, v in plain(draft.mapping).items() if k.startswith("sample_")}
        draft.ask(
            observations.heading_place(name),
            f"{quoted(high)} has {totals[high].positives} positives of {totals[high].replicates}, "
            f"and {quoted(low)} has {totals[low].positives}. Are the samples different materials? "
            "If so, it is best to give them a row or column 'Expected'.",
            {
                "yes: keep each apart": {"roles": {name: "level"}} | kept,
                "no: they are replicates": {"roles": {name: "replicate"}},
            },
        )


def _by_sample(totals: dict[str, Entry]) -> dict[str, Entry]:
    """A range has one result, so ranges differ even where their samples do not."""
    found = defaultdict(list)
    for text, total in totals.items():
        samples = list(map(str, own.numbers if (own := listing(text)) else ())) or [text]
        for sample in samples:
            n = len(samples)
            found[sample].append(Entry("", total.positives // n, total.replicates // n))
    return {sample: total_of(entries) for sample, entries in found.items()}


def _differ(totals: list[Entry]) -> bool:
    """Whether Pearson's statistic is four standard deviations above what chance gives."""
    whole, degrees = total_of(totals), len(totals) - 1
    share = whole.positives / whole.replicates
    squares = sum((t.positives - share * t.replicates) ** 2 / t.replicates for t in totals)
    return bool(squares / (share * (1 - share)) > degrees + 4 * (2 * degrees) ** 0.5)

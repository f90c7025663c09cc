"""Counts of two kinds of sample: true and false results, or sensitivity and specificity."""

from collections import defaultdict

from binval.reading.invented import EXPECTED
from binval.reading.sheets.proposal.clues import parts
from binval.reading.sheets.proposal.clues.headings import (
    BRACKETS,
    likely_meaning,
    meaning_of,
)
from binval.reading.sheets.proposal.clues.texts import roles_in
from binval.reading.sheets.proposal.columns.column import Column
from binval.reading.values.vocabulary import mentioned_in, without, without_parts, words

_STATUS_WORDS = {
    "positive": ("labels.level",),
    "negative": ("labels.negative", "labels.blank", "other.of_blanks"),
}
_BY_STATUS = (
    {"positive": "other.of_positive_samples", "negative": "other.of_negative_samples"},
    {"positive": "other.sensitivity", "negative": "other.specificity"},
)


def have_own_sizes(counts: list[Column], tier: int) -> bool:
    """Whether upper headings name the kinds of sample, each over `Tested` and its false results."""
    groups = defaultdict(list)
    for column in (c for c in counts if any(c.headings[:tier])):
        groups[tuple(column.headings[:tier])].append(meaning_of(column.headings[tier]))
    rates = {"sensitivity", "specificity"}
    sized = [set(group) - rates for group in groups.values() if len(group) < 4]
    return {"replicates", "negatives"} in sized and {"replicates", "positives"} in sized


def by_status(columns: dict[str, Column]) -> parts.Parts:
    """TP, FN, TN and FP, or else sensitivity and specificity, count two kinds of sample."""
    for groups in _BY_STATUS:
        split = {}
        for heading, column in columns.items():
            for status in (s for s, group in groups.items() if group in mentioned_in(heading)):
                is_rate = groups is _BY_STATUS[1] and column.looks.mostly("ratio")
                head = without(heading.partition("/")[0], "other.of_which")
                counted = f"{status}s" if is_rate else meaning_of(head) or meaning_of(heading)
                if counted in ("positives", "negatives") and (is_rate or "%" not in heading):
                    split[heading] = [EXPECTED[status], counted]
        if len({status for status, _ in split.values()}) == 2:
            split = _by_level(split) if groups is _BY_STATUS[1] else split
            return {text: size for text in columns if (size := _size_by_status(text))} | split
    return {}


def _by_level(split: parts.Parts) -> parts.Parts:
    """`Sensitivity (low)` and `Sensitivity (high)` are of two levels."""
    levels = {
        heading: next(iter(BRACKETS.findall(heading)), heading)
        for heading, (_, counted) in split.items()
        if counted == "positives"
    }
    if len({name for name in levels.values() if "level" in roles_in(name)}) < 2:
        return split
    return {heading: [levels.get(heading, "negative"), own[1]] for heading, own in split.items()}


def _size_by_status(heading: str) -> list[str] | None:
    """`Positive samples tested`, beside the false negatives."""
    for status, part in EXPECTED.items():
        rest = without_parts(heading, *_STATUS_WORDS[status], "headings.expected").strip()
        is_size = (meaning_of(rest) or likely_meaning(rest, True)) == "replicates"
        if rest != words(heading) and is_size:
            return [part, "replicates"]
    return None

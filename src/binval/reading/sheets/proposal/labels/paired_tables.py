"""Tables `Positives` and `Negatives`: two kinds of sample, or two outcomes of the same tests."""

from typing import Any

from binval.reading.problems import listed, quoted
from binval.reading.sheets.applying.outcome_joining import of_the_same_tests
from binval.reading.sheets.mapping import (
    CAPTION,
    FILE_NAME,
    SHEET_NAME,
    UPPER_CAPTION,
    ByText,
    part_name,
)
from binval.reading.sheets.proposal.clues import parts
from binval.reading.sheets.proposal.clues.headings import OF_REMARKS, meaning_of
from binval.reading.sheets.proposal.clues.texts import common_role, uncaptioned
from binval.reading.sheets.proposal.clues.typed_counts import TypedCount, typed_counts
from binval.reading.sheets.proposal.labels.factors import Factors
from binval.reading.values.vocabulary import mentioned_in, without

_ABOVE = (CAPTION, UPPER_CAPTION, SHEET_NAME, FILE_NAME)
_OUTCOMES = {"positives": "positive", "negatives": "negative", "missing": "missing"}
_BESIDE = ("other.filler", "other.counting", "headings.laboratory", "headings.level", "other.by")
_MOST_TABLES = 200


def settle_outcomes(factors: Factors) -> None:
    for name in () if factors.is_single else _ABOVE:
        if name not in factors.open or not 1 < len(labels := factors.texts(name)) < _MOST_TABLES:
            continue
        cuts = {label: cut for label in labels if (cut := _cut(label))}
        meanings = {word: _outcome(word) or "" for _, word in cuts.values()}
        if {"positive", "negative"} <= set(meanings.values()):
            _settle(name, cuts, meanings, factors)
            return


def _outcome(text: str) -> str | None:
    text = uncaptioned(text)
    return _OUTCOMES.get(meaning_of(text) or meaning_of(without(text, *_BESIDE)) or "")


def _cut(label: str) -> parts.Cut | None:
    """`Low: negatives` as what else it says, and its outcome."""
    if _outcome(label):
        return "", label
    both_ways = (cut for a, b in parts.cuts(label) for cut in ((a, b), (b, a)))
    possible = [(rest, word) for rest, word in both_ways if len(word) > 2 and _outcome(word)]
    return max(possible, key=lambda cut: len(cut[1]), default=None)


def _settle(
    name: str, cuts: dict[str, parts.Cut], meanings: dict[str, str], factors: Factors
) -> None:
    observations, draft = factors.observations, factors.draft
    own = [cuts.get(label, ("", "")) for label in factors.values(name)]
    outcomes = [meanings.get(word, "") for _, word in own]
    labels = [[rest for rest, _ in own], *map(factors.values, _shared(name, outcomes, factors))]
    counts = typed_counts(observations)
    groups = [
        {outcomes[index]: count for index in group if (count := counts[index])}
        for group in of_the_same_tests(outcomes, labels)
    ]
    if not (groups := [group for group in groups if group.keys() >= {"positive", "negative"}]):
        return
    first = outcomes.index("negative")
    mixed = [group for group in groups if group["positive"].number and group["negative"].number]
    size = draft.given.replicates or max(sum(c.number for c in g.values()) for g in groups)
    fit = all(_add_up(group, size) for group in groups)
    of_samples = observations.locate(first)[2].form == "positives" or any(
        mentioned_in(word) & {"headings.replicates", "headings.sample"} for word in meanings
    )
    is_bare = not any(count.size for group in groups for count in group.values())
    has_levels = any(common_role(set(label)) == "level" for label in labels)
    may_fit = 2 * sum(_add_up(group, size) for group in mixed) > len(mixed)
    if not (may_fit or has_levels or (not of_samples and (fit or is_bare))):
        return
    is_split = any(rest for rest, _ in cuts.values())
    split = {label: list(cut) for label, cut in cuts.items()}
    outcome = part_name(name, 1) if is_split else name
    others = [label for label in factors.texts(name) if label not in cuts]
    if others or not fit or len(mixed) < 2 or (of_samples and not has_levels):
        joined: dict[str, Any] = {"roles": {outcome: "outcome"}, "words": meanings}
        joined |= {"split": {name: split}} if is_split else {}
        joined |= {"rows": dict.fromkeys(others, "ignore")} if others else {}
        aside = f"; leave out {listed(others, 3)}" if others else ""
        draft.ask(
            observations.place(first),
            f"What is counted under {quoted(factors.values(name)[first])}?",
            {
                f"the negative results of the same tests{aside}": joined,
                "the results of other samples": {"roles": {name: "level"}},
            },
        )
    if is_split:
        draft.mapping.split[name] = ByText(split)
        del factors.open[name]
        factors.open |= {part_name(name, 0): None, outcome: None}
    factors.give(outcome, "outcome")
    for word, meaning in meanings.items():
        draft.mapping.words[word] = draft.given.words.get(word) or meaning


def _shared(name: str, outcomes: list[str], factors: Factors) -> list[str]:
    """The labels by which the tables' cells are matched."""
    found = []
    for other in factors.observations.names():
        if other == name or factors.open.get(other) in OF_REMARKS:
            continue
        pairs = set(zip(factors.values(other), outcomes, strict=True))
        is_in_both = len(pairs) > len({label for label, _ in pairs})
        is_in_table = other in factors.columns or factors.is_heading(other)
        if is_in_both or (is_in_table and not all(map(_outcome, factors.texts(other)))):
            found.append(other)
    return found


def _add_up(group: dict[str, TypedCount], size: int) -> bool:
    sums = {
        sum(count.number for count in group.values()),
        group["positive"].number + group["negative"].number,
    }
    return all((count.size or size) in sums for count in group.values())

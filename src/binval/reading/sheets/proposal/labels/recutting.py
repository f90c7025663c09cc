"""Labels that are not what they seem: a corner's word for the other direction, or two in one."""

import re
from collections import defaultdict
from itertools import pairwise
from typing import NoReturn

from binval.reading.problems import listed
from binval.reading.sheets.applying.observations import code_of
from binval.reading.sheets.mapping import CAPTION, HEADINGS, UPPER_CAPTION, ByText, part_name
from binval.reading.sheets.proposal.clues import parts
from binval.reading.sheets.proposal.clues.headings import OF_LABELS, meaning_of
from binval.reading.sheets.proposal.clues.sample_notes import plain_levels
from binval.reading.sheets.proposal.clues.texts import (
    common_role,
    is_code,
    names_a_blank,
    roles_in,
    stem_of,
    uncaptioned,
)
from binval.reading.sheets.proposal.labels.factors import Factors
from binval.reading.values.amounts import looks_like_amount
from binval.reading.values.text import likeness
from binval.reading.values.vocabulary import groups_of, is_in


def swap_corner(factors: Factors) -> None:
    """The word in a table's corner may name the headings beside it, and not the column below."""
    table = factors.observations.tables[0]
    tier = table.tiers[-1]
    if table.grid.is_turned:
        _own_headings(factors)
    else:
        _upper_corner(factors)
    if tier not in factors.meaning(None) or len(factors.texts(tier)) < 2:
        return
    for name in (name for name in factors.meaning(*OF_LABELS) if name in table.label_columns):
        meaning = factors.open[name]
        if meaning == "laboratory" and _heads_samples(name, tier, factors):
            factors.open |= {tier: meaning, name: "sample"}
            return
        if _names_headings(meaning, factors.texts(name), factors.texts(tier), factors):
            factors.open[tier] = meaning
            factors.open[name] = "laboratory" if meaning == "concentration" else None
            return
        if meaning == "laboratory" and len(table.label_columns) == 1:
            _ask_which_way(name, tier, factors)


def _heads_samples(name: str, tier: str, factors: Factors) -> bool:
    """Whether a key lists the codes below `Lab`, or each has an expected result of its own."""
    headings = factors.texts(tier)
    if not factors.is_single or common_role(headings) not in (None, "laboratory"):
        return False
    if {name} == factors.draft.keyed:
        return True
    has_truths = factors.has_one_truth_each(name)
    if has_truths and headings[0] == "1":
        _ask_for_the_laboratories(name, tier, factors)
    return has_truths


def _own_headings(factors: Factors) -> None:
    """In a table on its side, `Lab` still heads the column below it."""
    table = factors.observations.tables[0]
    for name in factors.meaning("laboratory"):
        if name in table.label_columns:
            corners = (table.grid[row, table.label_columns[name]] for row in table.heading_rows)
            for tier, corner in list(zip(table.tiers, corners, strict=False))[:-1]:
                if corner == name and tier in factors.open:
                    factors.open[tier], factors.open[name] = "laboratory", None


def _upper_corner(factors: Factors) -> None:
    """`Level` heads `Low` and `High`, though a row `Kit` comes between."""
    table = factors.observations.tables[0]
    name, upper, lowest = next(iter(table.label_columns), ""), table.tiers[0], table.tiers[-1]
    if upper == lowest or not factors.open.keys() >= {name, upper}:
        return
    meaning, own = factors.open[upper], factors.open[name]
    is_below = meaning and meaning != own and common_role(factors.texts(name)) == meaning
    if is_below and common_role(factors.texts(upper)) not in (meaning, None):
        factors.open |= {name: meaning, upper: None}
        if lowest in factors.meaning(None):
            factors.open[lowest] = own


def _names_headings(
    meaning: str | None, labels: list[str], headings: list[str], factors: Factors
) -> bool:
    stems = [stem_of(label) or label for label in labels[:99]]
    is_terse = all(len(stem) < 3 and stem.isascii() for stem in stems)  # `L1`, `S1`
    down, across = None if is_terse else common_role(labels), common_role(headings)
    if down == meaning:
        return False
    if meaning == "laboratory":
        are_others = down in ("sample", "replicate", "level") and all(map(roles_in, labels[:99]))
        is_series = factors.is_single and len(set(stems)) == 1 and not is_terse
        are_others |= is_series and _names_a_portion(stems[0])
        return across == meaning or (are_others and not across)
    if meaning == "concentration" and all(map(looks_like_amount, headings)):
        return not any(map(looks_like_amount, labels))
    fits = (
        across == meaning and meaning in ("level", "method") and not factors.meaning("laboratory")
    )
    return down == "laboratory" or fits


def _names_a_portion(stem: str) -> bool:
    """`Bottle`, or what `1st portion` has without its number."""
    noun = re.sub(r"^(st|nd|rd|th|re|e|a) ", "", stem)
    ends = [noun, *(noun[cut:] for cut in range(3, min(len(noun), 30) - 5) if " " not in noun)]
    return any(is_in("other.portion", e) or meaning_of(e) in ("replicate", "sample") for e in ends)


def _ask_which_way(name: str, tier: str, factors: Factors) -> None:
    """`Unit 1, Unit 2` below the corner, and numbers or codes beside it."""
    labels, headings = factors.texts(name), factors.texts(tier)
    stems = {stem_of(label) for label in labels[:99]}
    stem = (stems.pop() or "") if len(stems) == 1 and len(labels) > 2 else ""
    are_counted_off = code_of(headings[0]) in ("0", "1")
    may_be_works = are_counted_off and groups_of(stem) & {"other.works", "other.body"}
    is_series = (len(stem) > 3 or not stem.isascii()) and not may_be_works
    are_codes = all(map(is_code, headings)) and not common_role(headings)
    if factors.is_single and is_series and are_codes and not common_role(labels):
        _ask_for_the_laboratories(name, tier, factors)


def _ask_for_the_laboratories(name: str, tier: str, factors: Factors) -> NoReturn:
    answers = {
        listed(factors.texts(name), 3): {name: "laboratory", tier: "replicate"},
        listed(factors.texts(tier), 3): {name: "replicate", tier: "laboratory"},
    }
    place = factors.observations.heading_place(name)
    factors.draft.ask_roles(place, "Which are the laboratories?", answers)


def doses_beside_a_blank(factors: Factors) -> None:
    """`Concentration` stands over the numbers, and `Negative control` beside it over none."""
    for upper, lower in pairwise(factors.observations.tables[0].tiers):
        if not {upper, lower}.issubset(factors.meaning(None, "concentration")):
            continue
        pairs = set(zip(factors.values(upper), factors.values(lower), strict=True))
        over, alone = {text for text, own in pairs if own}, {text for text, own in pairs if not own}
        is_blank = len(alone) == 1 and names_a_blank(min(alone))
        if is_blank and len(over) == 1 and meaning_of(min(over)) == "concentration":
            factors.give(upper, "ignore")
            factors.open[lower] = "concentration"


def split_labels(factors: Factors) -> None:
    for name in factors.meaning(None, *["sample"] * factors.is_single):
        if ", part " in name or name in factors.draft.keyed:
            continue
        is_in_table = name in factors.columns or name in factors.tiers
        if is_in_table and factors.is_single and plain_levels(factors.texts(name)):
            factors.open[name] = factors.draft.meanings[name] = "sample"
            continue
        is_numbered = factors.is_single and is_in_table and not factors.meaning("replicate")
        split = parts.by_role(factors.texts(name), is_numbered)
        if split and (name not in factors.columns or _starts_with_a_role(split, factors)):
            _split(name, split, factors)


def split_by_table(factors: Factors) -> None:
    """One laboratory has its replicates across the columns, and another its levels."""
    by_role: dict[str | None, list[str]] = defaultdict(list)
    named = set(factors.meaning("level", "concentration"))
    for table in factors.observations.tables if named and HEADINGS in factors.meaning(None) else ():
        texts = [series.labels.get(HEADINGS, "") for series in table.series]
        are_numbered = all(map(is_code, texts)) and table.series[0].form != "count"
        if not named.isdisjoint(table.label_columns) and (are_numbered or len(texts) == 1):
            by_role["replicate"] += texts
        else:
            by_role[common_role(texts)] += texts
    if len(by_role) > 1 and by_role.keys() - {"replicate", "pool", "sample"} == {"level"}:
        is_dosed = not factors.meaning("level")
        _split(HEADINGS, {text: [text, text] for text in by_role["level"]}, factors)
        for position, role in enumerate(("pool", "concentration" if is_dosed else "level")):
            if (name := part_name(HEADINGS, position)) in factors.open:
                factors.give(name, role)


def _starts_with_a_role(split: parts.Parts, factors: Factors) -> bool:
    role = common_role({found[0] for found in split.values()})
    has_level = factors.has_level or factors.meaning("level", "concentration", "expected")
    return role in ("laboratory", "method", "matrix") or (role == "level" and not has_level)


def _split(name: str, split: parts.Parts, factors: Factors) -> None:
    factors.draft.mapping.split[name] = ByText(split)
    del factors.open[name]
    names = [part_name(name, n) for n in range(max(map(len, split.values())))]
    factors.open |= dict.fromkeys(name for name in names if not factors.roles.get(name))
    last = factors.texts(names[-1])
    is_number = all(map(is_code, last)) and not common_role(last)
    if factors.is_single and is_number and names[-1] in factors.open:
        factors.open[names[-1]] = "replicate"


def drop_table_numbers(factors: Factors) -> None:
    """`Table 1.` is no part of a name, unless it takes that to tell the captions apart."""
    names = factors.draft.mapping.names
    for name in {CAPTION, UPPER_CAPTION}.intersection(factors.having("level", "method", "matrix")):
        bare = {text: uncaptioned(text) for text in factors.texts(name)}
        if all(bare.values()) and len(set(map(likeness, bare.values()))) == len(bare):
            for text in (t for t in bare if bare[t] != t and not names.get(t)):
                names[text] = bare[text]

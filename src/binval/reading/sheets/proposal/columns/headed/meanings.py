"""What each column's own headings say that it holds."""

import re
from string import ascii_uppercase

from binval.reading.sheets.mapping import LABEL_ROLES, PAIR_ROLES, SheetMapping
from binval.reading.sheets.proposal.clues import parts
from binval.reading.sheets.proposal.clues.headings import (
    BRACKETS,
    OF_LABELS,
    OF_REMARKS,
    OF_RESULTS,
    is_total,
    likely_meaning,
    meaning_of,
    speaks_of_ct,
)
from binval.reading.sheets.proposal.clues.legends import statements
from binval.reading.sheets.proposal.clues.looks import NUMBERS, WHOLE
from binval.reading.sheets.proposal.clues.texts import (
    are_answers,
    common_role,
    roles_in,
    stem_of,
)
from binval.reading.sheets.proposal.columns.column import CROSSED, LABEL, Column, Columns
from binval.reading.sheets.proposal.columns.headed.statuses import by_status, have_own_sizes
from binval.reading.values import amounts
from binval.reading.values.text import narrow
from binval.reading.values.vocabulary import is_in, mentioned_in, without, without_parts, words

_TWO_SIGNS = re.compile(r"([^-+\d]*?)\(?([-+])\)?([^-+\d]*?)\(?([-+])\)?")
_ABBREVIATION = re.compile(r" ?[(\[=:] ?[A-Za-z]{1,2}[)\]]?$")  # `Ref+ / Alt+ (PA)`
_OF_POSITIVES = {"headings.positives", "headings.result", "headings.rate"}


def read_headings(columns: Columns, given: SheetMapping) -> None:
    _split_counts(columns, given)
    letters = _lettering(columns)
    for column in columns.all:
        if not _is_given(column, given):
            _read(
                column, [text for text in reversed(column.headings) if text and text not in letters]
            )
            if _holds_a_legend(column):
                column.meaning = "remark"
            elif column.looks.mostly("sign") and is_in("other.validity", column.heading):
                column.meaning = "included"
            elif column.looks.mostly("binary") and _explains_digits(column):
                column.meaning = "result"
    _read_pairs(columns)
    _read_abbreviations(columns)


def _holds_a_legend(column: Column) -> bool:
    texts = set(column.cells) - {""}
    return 0 < len(texts) < 9 and all("=" in text and statements(text, "+-") for text in texts)


def _explains_digits(column: Column) -> bool:
    """`Result 0=pos, 1=neg`, but not `Spiked (1 = yes)`."""
    groups = mentioned_in(column.heading)
    is_result = "headings.result" in groups and "headings.expected" not in groups
    return is_result and "=" in column.heading and bool(statements(column.heading, ()))


def _split_counts(columns: Columns, given: SheetMapping) -> None:
    """From the lowest tier up, so that the places of the upper ones stay as they are."""
    counts = [c for c in columns.all if c.looks.is_empty or c.looks.mostly(*NUMBERS, "ratio")]
    for tier, name in reversed(list(enumerate(columns.tables[0].tiers))):
        typed = {c.headings[tier]: c for c in counts if not _signs_in(c.headings[tier])}
        split = dict(given.split.get(name, {}))
        split = split or ({} if have_own_sizes(counts, tier) else by_status(typed))
        if not split and not all(column.looks.mostly("ratio") for column in typed.values()):
            split = parts.by_count([text for text in typed if text])
            split = {} if all(typed[text].looks.mostly("ratio") for text in split) else split
        if split:
            columns.split[name] = split
            for column in columns.all:
                heading = column.headings[tier]
                column.headings[tier : tier + 1] = split.get(heading, [heading])


def _is_given(column: Column, given: SheetMapping) -> bool:
    for name in (*column.names, *column.own, *reversed(column.headings)):
        role = given.roles.get(name)
        is_label = role in (*LABEL_ROLES, "frequency")
        if role and (not is_label or name in (*column.names, *column.own)):
            column.heading, column.meaning, column.is_given = name, role, True
            column.role = LABEL if is_label else role
            return True
    return False


def _lettering(columns: Columns) -> set[str]:
    """After L and M, N is one more letter, and not the number of replicates."""
    texts = {text for column in columns.all for text in column.headings}
    runs = (ascii_uppercase[n : n + 3] for n in range(24))
    return {run[-1] for run in runs if texts.issuperset(run)}


def _read(column: Column, headings: list[str]) -> None:
    summing = [text for text in headings if is_total(text)]
    exact = [(text, meaning) for text in headings if (meaning := _exact(column, text))]
    codes = [pair for pair in exact if pair[1] == "laboratory" and exact[0][1] in OF_LABELS]
    totals = [(text, "total") for text in summing]
    likely = ((text, meaning) for text in headings if (meaning := _likely(column, text)))
    found = next(iter(codes or exact or totals or likely), (column.lowest, None))
    column.heading, column.meaning = found
    column.total = next((text for text in summing if text != column.heading), None)


def _exact(column: Column, text: str) -> str | None:
    """A heading of labels counts only where it is the column's own."""
    meaning = meaning_of(text)
    if (
        not meaning
        and column.counts_up
        and is_in("other.portion", without(text.strip("#"), "other.counting"))
    ):
        meaning = "replicate"  # `Bottle no.`
    if meaning in OF_LABELS and is_total(text) and column.looks.mostly("ratio", *WHOLE):
        return None  # `Site total`
    is_own = meaning in (*OF_LABELS, *OF_REMARKS) and text in column.own
    return meaning if is_own or meaning in OF_RESULTS else None


def _likely(column: Column, text: str) -> str | None:
    looks, groups = column.looks, mentioned_in(text)
    are_amounts = all(map(amounts.looks_like_amount, filter(None, column.cells[:9])))
    of_numbers = looks.is_empty or looks.mostly(*NUMBERS, "ratio") or are_amounts
    meaning = likely_meaning(text, of_numbers)
    if meaning == "negatives" and looks.mostly("binary") and "headings.negatives" not in groups:
        return None  # a 1 under `No growth` is asked about
    of_cts = of_numbers or looks["decimal"] or meaning_of(stem_of(text) or "") == "ct"
    if speaks_of_ct(text) and of_cts and not looks.mostly("ratio") and meaning != "remark":
        return "ct"
    is_sum = groups & {"other.total", "other.tested", "other.counting"} or "/" in text
    is_named = "other.spiked_samples" in groups or not is_sum  # `Control samples`
    if meaning == "replicates" and is_named and looks.mostly("ratio"):
        return None
    if "headings.expected" in groups and meaning in OF_RESULTS:
        return "remark"
    if meaning in OF_LABELS and "headings.agreement" in groups and column.looks.mostly("sign"):
        return "remark" if meaning != "expected" or are_answers(column.cells) else meaning
    if meaning in (*OF_REMARKS, "laboratory") and not of_numbers:  # `Method used by the lab`
        role = common_role(set(column.cells[:99]))
        meaning = role if role and f"headings.{role}" in groups else meaning
    if meaning not in (*OF_LABELS, *OF_REMARKS):
        return meaning
    rest = _beside_unit(text) if meaning == "concentration" and of_numbers else text
    is_labelled = roles_in(rest) - {"matrix"} or "headings.result" in groups
    has_results = looks.mostly("ratio", "run") or (is_labelled and looks.mostly("sign", *WHOLE))
    if meaning == "remark" and "(%)" in text and not groups & _OF_POSITIVES:
        has_results = False  # `PCR efficiency (%)`
    is_status = meaning in ("expected", "excluded", "included")
    return meaning if text in column.own and (is_status or not has_results) else None


def _beside_unit(heading: str) -> str:
    """`Copies per PCR` names no method, and `Conc. copies/rxn` no level."""
    unit = amounts.unit_in(heading)
    rest = heading.replace(unit, "") if unit else heading
    is_amount = not unit or re.search(r"\d", rest)
    return heading if is_amount else without_parts(rest, "headings.concentration")


def _signs_in(heading: str) -> re.Match[str] | None:
    return _TWO_SIGNS.fullmatch(_ABBREVIATION.sub("", narrow(heading[:100])))


def _read_pairs(columns: Columns) -> None:
    """Four headings such as `Ref+ / Alt-` make a table of agreements and deviations."""
    found = {c: _signs_in(c.lowest) or _signs_in(" ".join(c.headings[-2:])) for c in columns.all}
    named = {column: match for column, match in found.items() if match}
    if len({(match[2], match[4]) for match in named.values()}) < 4:
        return
    if {column.meaning for column in named} == set(PAIR_ROLES):
        return  # `PA (R+/A+)`
    for column, match in ((c, match) for c, match in named.items() if not c.is_given):
        first, second = (
            "labels.reference" in mentioned_in(t) or words(t) == "r" for t in match.group(1, 3)
        )
        if first == second or not _signs_in(column.lowest):
            column.role = CROSSED
            continue
        reference, method = match.group(2, 4) if first else match.group(4, 2)
        status = "positive" if method == "+" else "negative"
        column.heading = column.lowest
        column.meaning = f"{status} {'agreement' if method == reference else 'deviation'}"


def _read_abbreviations(columns: Columns) -> None:
    """`(PA)`, `(NA)`, `(PD)` and `(ND)`, after words of any language."""
    asides = {column: BRACKETS.findall(column.lowest) for column in columns.all}
    found = {c: meaning_of(own[-1]) for c, own in asides.items() if own and len(own[-1]) == 2}
    if set(found.values()) >= set(PAIR_ROLES):
        for column in (c for c in found if found[c] in PAIR_ROLES and not c.is_given):
            column.heading, column.meaning, column.role = column.lowest, found[column], None

"""Labels that no word explains. Their form may; otherwise the user is asked."""

import re
from collections import Counter
from typing import Any

from binval.reading.problems import listed, quoted
from binval.reading.sheets.applying.labels import is_void
from binval.reading.sheets.mapping import FILE_NAME, SHEET_NAME
from binval.reading.sheets.proposal.clues.looks import Looks, sample_of
from binval.reading.sheets.proposal.clues.texts import (
    are_ranks,
    common_role,
    is_code,
    is_number,
    names_a_blank,
    roles_in,
    stem_of,
)
from binval.reading.sheets.proposal.labels.attributes import describes_a_panel
from binval.reading.sheets.proposal.labels.factors import Factors
from binval.reading.sheets.proposal.layout.internal_controls import are_cts, control_answers
from binval.reading.values import amounts
from binval.reading.values.vocabulary import is_in, mentioned_in, without, words

_OF_VALIDITY = {"other.validity", "other.failed_test"}
_ANSWERS = {
    "level": "levels, or samples",
    "matrix": "matrices, or targets to report apart",
    "method": "methods",
    "laboratory": "laboratories",
    "concentration": "concentrations",
    "pool": "nothing to keep apart: count them together",
}


def settle_unknown(name: str, factors: Factors) -> None:
    samples = factors.meaning("material", *["sample"] * (not factors.is_single))
    if factors.is_single:  # whose materials may be coded, and this their level
        samples = [n for n in samples if not all(map(is_code, sample_of(factors.texts(n))))]
    divides = factors.divides(name, *factors.columns.intersection(samples))
    if (not divides and not _has_own_series(name, factors)) or _is_of_the_spike(name, factors):
        role: str | None = "ignore"
    elif name in factors.draft.keyed:
        role = "replicate" if factors.is_single and not factors.having("replicate") else "pool"
    elif name in (FILE_NAME, SHEET_NAME) and (codes := factors.having("laboratory")):
        _refuse_second_return(name, codes[0], factors)
        role = None
    elif factors.is_heading(name):
        role = _of_headings(name, factors)
    elif _numbers_replicates(name, factors):
        role = "replicate"
    elif describes_a_panel(name, factors) or _are_days(name, factors):
        role = "pool"
    else:
        role = "ignore" if name in factors.columns and _is_incidental(name, factors) else None
    factors.give(name, role or _beyond_doubt(name, factors) or _ask(name, factors))


def _is_of_the_spike(name: str, factors: Factors) -> bool:
    """A key's one `Strain`, which the blanks lack."""
    is_in_a_key = any(name in key.label_columns for key in factors.observations.keys)
    others = [
        text for text in factors.texts(name)[:9] if not (names_a_blank(text) or is_void(text))
    ]
    has_levels = factors.has_level and factors.open[name] == "target"
    return is_in_a_key and has_levels and len(others) == 1


def _are_days(name: str, factors: Factors) -> bool:
    """With a year. Without one, Excel may have made them of levels such as 1-10."""
    return all(re.fullmatch(r"\d\d?[./]\d\d?[./]20\d\d", text) for text in factors.texts(name))


def _has_own_series(name: str, factors: Factors) -> bool:
    """Targets are not one series of dilutions, though each has concentrations of its own."""
    sets = factors.having("laboratory", "matrix", "method")
    is_target = factors.open[name] == "target" and factors.has_several_doses(name)
    return is_target and factors.groups(*sets, name) > factors.groups(*sets)


def _beyond_doubt(name: str, factors: Factors) -> str | None:
    """A target organism is never a method, and a bare `Code` that all share is the sample's."""
    if is_in("other.organism", name):
        return "matrix"
    codes = factors.having("laboratory")
    if not codes or factors.has_level or factors.meaning("sample", "material"):
        return None
    is_bare = name in factors.columns and words(name) and not without(name, "other.filler")
    is_shared = factors.groups(name, *codes) > factors.groups(name)
    are_codes = all(is_code(text) and not is_number(text) for text in factors.texts(name)[:99])
    return "level" if is_bare and is_shared and are_codes else None


def _numbers_replicates(name: str, factors: Factors) -> bool:
    """A bare `No.` that runs 1, 2, 3 within each laboratory's level or sample."""
    if not factors.is_single or not factors.has_laboratory or factors.is_taken("replicate", name):
        return False
    is_bare = name == "#" or (words(name) and not without(name, "other.counting"))
    samples = factors.meaning("sample", "material")
    is_within = (factors.has_level or samples) and factors.identifies(
        name, *samples, *factors.having("replicate")
    )
    return bool(is_bare and is_within) and are_ranks(factors.texts(name))


def _refuse_second_return(name: str, codes: str, factors: Factors) -> None:
    """Where files or sheets are one to a laboratory, a second one is a copy or a correction."""
    if any(t.grid.file_alias or t.grid.sheet_alias for t in factors.observations.tables):
        return  # the user has said which count
    pairs = list(dict.fromkeys(zip(factors.values(codes), factors.values(name), strict=True)))
    if len(pairs) == len(factors.texts(name)) and 1 < factors.groups(codes) > len(pairs) / 2:
        code = Counter(code for code, _ in pairs).most_common(1)[0][0]
        names = [text for other, text in pairs if other == code]
        place = factors.observations.place(factors.values(name).index(names[1]))
        message = f"laboratory {code} has results in each of {listed(names)}; keep only one"
        raise factors.draft.notes.refusal(place._replace(row=None, column=None), message)


def _of_headings(name: str, factors: Factors) -> str | None:
    labels = factors.texts(name)
    are_numbers = all(map(is_number, labels))
    if are_numbers and not are_ranks(labels) and not factors.has_level and _has_unit(factors):
        return "level" if factors.has_laboratory else "concentration"
    if not all(stem_of(text) is not None or is_code(text) for text in labels):
        return None
    if factors.is_single and _are_replicates(name, factors):
        is_told = factors.has_level or factors.having("expected") or factors.meaning("sample")
        factors.draft.panels += [] if is_told or are_numbers else [name]
        return "replicate"
    is_level = factors.has_laboratory and not factors.has_level
    return "level" if is_level and (are_numbers or not factors.is_single) else None


def _are_replicates(name: str, factors: Factors) -> bool:
    """Of numbered headings over single results. `stx1, stx2` may be targets."""
    labels, has_samples = factors.texts(name), factors.meaning("sample")
    are_doses = all(map(is_number, labels)) and (
        labels[0] == "0" or not all(map(str.isdecimal, labels))
    )
    below = (n for n in factors.meaning(None) if factors.is_heading(n) and n > name)
    if are_doses or factors.having("replicate") or any(len(factors.texts(n)) > 1 for n in below):
        return False
    is_plain = all(
        not stem_of(text) or (text[-1].isdecimal() and is_in("other.filler", stem_of(text) or ""))
        for text in labels
    )
    if has_samples or (len(labels) == 2 and not is_plain):
        return factors.has_laboratory and is_plain
    return factors.has_laboratory or factors.has_level or not factors.columns


def _has_unit(factors: Factors) -> bool:
    above = (text for tier in factors.tiers for text in factors.texts(tier)[:1])
    texts = (*above, *(line.text for line in factors.draft.lines))
    return any(amounts.unit_in(text) and not amounts.amount_in(text) for text in texts)


def _is_incidental(name: str, factors: Factors) -> bool:
    """Whether a column beside single results holds their own codes, remarks or measurements."""
    if not factors.is_single:
        return False
    if len(factors.texts(name)) == len(factors.observations) > 20:
        return True
    has_few_texts = 4 * factors.groups(name) < len(factors.observations)
    if factors.is_first(name) and has_few_texts and not factors.has_laboratory:
        return False  # it may name the laboratories
    numbers = [*factors.having("replicate"), *factors.meaning("sample")]
    if numbers and factors.divides(name, *numbers, *factors.pools):
        return False  # without it, one replicate would have two results
    labels, typed = sample_of(factors.texts(name)), factors.values(name, False)
    if all(mentioned_in(text) & _OF_VALIDITY or words(text) == "ok" for text in labels):
        return True
    is_target = factors.open[name] == "target" and len(labels) < 6 and not factors.identifies(name)
    if is_target or _are_doses(name, factors) or _are_dilutions(name, factors):
        return False
    across = (other for other in factors.open if other not in factors.columns)
    are_codes = len(labels) > 20 or all(stem_of(t) is not None or is_code(t) for t in labels)
    if are_codes and factors.identifies(name, *across, *factors.pools, *factors.meaning("target")):
        return True
    sizes = Counter(factors.values(name))
    is_sparse = not typed[0] or (not all(typed) and len(set(sizes.values())) > 2)
    is_measured = len(sizes) > 12 and Looks.of(labels).mostly("decimal")
    return is_sparse or is_measured or len(sizes) > max(len(typed) / 3, 4)


def _are_doses(name: str, factors: Factors) -> bool:
    """A few numbers that count nothing off, each for several results of every laboratory."""
    labels, codes = factors.texts(name), factors.having("laboratory")
    if not 1 < len(labels) < 13 or not all(map(is_number, labels)) or are_ranks(labels):
        return False
    typed = factors.values(name, False)
    sizes = Counter(zip(typed, *map(factors.values, codes), strict=True))
    counts = [size for (text, *_), size in sizes.items() if text]
    return len(counts) == len(labels) * factors.groups(*codes) and min(counts) > 1


def _are_dilutions(name: str, factors: Factors) -> bool:
    """The same in every laboratory, as titres are not."""
    codes, labels = factors.having("laboratory"), factors.texts(name)
    is_crossed = factors.groups(name, *codes) == len(labels) * factors.groups(*codes)
    are_ratios = all(re.fullmatch(r"1[/:]\d+", text) for text in labels[:99])
    return are_ratios and not factors.has_level and is_crossed


def settle_condition(name: str, factors: Factors) -> None:
    """A temperature or a dye is a remark, unless every laboratory tested under each of a few."""
    labels, typed = factors.texts(name), factors.values(name, False)
    if not (factors.is_single and 1 < len(labels) < 5 and name in factors.columns and all(typed)):
        return
    are_numbers = all(text[0].isdecimal() and ":" not in text for text in labels)
    is_named = are_numbers or all(text.isupper() and len(text) > 1 for text in labels)
    is_named |= all(map(roles_in, labels)) and common_role(labels) in ("level", "method", "matrix")
    known = factors.placing
    is_even = len(set(Counter(typed).values())) == 1 and len(typed) > 2 * len(labels)
    is_crossed = factors.groups(*known, name) == factors.groups(*known) * len(labels)
    is_named &= not Looks.of(labels).mostly("date", "sign") and common_role(labels) != "pool"
    if is_named and is_even and is_crossed and not factors.identifies(name):
        factors.give(name, _ask(name, factors))


def ask_about_the_unused(factors: Factors) -> None:
    """A column was taken for a remark, but without it most results would stand twice."""
    numbers = factors.having("replicate", "pool", "outcome")
    if factors.is_single and not factors.having("replicate"):
        return
    without_it = factors.groups(*factors.placing, *numbers)
    for name in factors.having("ignore") if 1.5 * without_it < len(factors.observations) else ():
        is_own = name in factors.columns and name in factors.proposed
        is_filled = is_own and all(factors.values(name))
        if is_filled and factors.identifies(name, *numbers):
            factors.open[name] = None
            _ask(name, factors)


def ask_about_lost_levels(factors: Factors) -> None:
    """A column that is not used names levels, which every laboratory has and nothing else gives."""
    codes = factors.having("laboratory")
    for name in () if factors.has_level or factors.having("expected") else factors.having("ignore"):
        labels = factors.texts(name)
        if name not in factors.columns or factors.draft.given.roles.get(name) or len(labels) < 2:
            continue
        is_crossed = factors.groups(name, *codes) == len(labels) * factors.groups(*codes)
        if is_crossed and all(roles_in(text) == {"level"} for text in labels[:99]):
            factors.open[name] = None
            _ask(name, factors)


def _ask(name: str, factors: Factors) -> str:
    labels, is_target = factors.texts(name), factors.open[name] == "target"
    roles = ["level", "method", "matrix"]
    if is_target or factors.has_level:
        is_across = factors.is_heading(name) and not is_target
        roles = ["method", "matrix", "level"] if is_across else ["matrix", "method", "level"]
    if not factors.has_laboratory and not is_target:
        roles.insert(0, "laboratory")
    if all(map(amounts.looks_like_amount, labels)) and not factors.having("concentration"):
        roles.insert(are_ranks(labels), "concentration")
    answers: dict[str, dict[str, Any]] = {
        _ANSWERS[r]: {"roles": {name: r}} for r in (*roles, "pool")
    }
    if is_target or are_cts(factors.observations):
        answers = control_answers(name, factors.observations, factors.draft) | answers
    if not factors.has_laboratory and name in factors.columns and are_ranks(labels):
        for tier in filter(factors.is_heading, factors.having("replicate")):
            turned = {"roles": {name: "replicate", tier: "laboratory"}}
            answers["replicates; the headings beside them are the laboratories"] = turned
    if name == SHEET_NAME:
        answers |= {f"read only {quoted(sheet)}": {"sheets": [sheet]} for sheet in labels[:3]}
    text = f"What are {listed(labels, 4)}, in {factors.described(name)}?"
    factors.draft.ask(factors.observations.heading_place(name), text, answers)

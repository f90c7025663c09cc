"""Labels whose role shows in their heading, in their texts, or in a field of a form."""

import re

from binval.reading.problems import listed
from binval.reading.sheets.mapping import CAPTION, FILE_NAME, HEADINGS, UPPER_CAPTION
from binval.reading.sheets.proposal.clues.headings import BRACKETS, meaning_of
from binval.reading.sheets.proposal.clues.looks import NUMBERS, Looks, sample_of, word_meaning
from binval.reading.sheets.proposal.clues.texts import (
    are_ranks,
    common_role,
    is_code,
    names_a_blank,
    roles_in,
    says_only_blank,
    stem_of,
)
from binval.reading.sheets.proposal.labels.doses import (
    is_beside_doses,
    is_dose,
    is_dose_of_a_level,
    meaning_of_amounts,
)
from binval.reading.sheets.proposal.labels.factors import Factors
from binval.reading.values import amounts
from binval.reading.values.vocabulary import is_in, mentioned_in, without, words

_ABOVE = (CAPTION, UPPER_CAPTION, FILE_NAME)
_DIRECT = ("laboratory", "level", "concentration", "unit", "matrix", "method", "expected")


def by_heading(name: str, factors: Factors) -> None:
    is_constant = name not in factors.columns and len(factors.texts(name)) < 2
    if name in factors.fields or (is_constant and factors.open[name] != "expected"):
        return
    meaning = "level" if _has_levels_for_matrices(name, factors) else _corrected(name, factors)
    if meaning == "level" and is_beside_doses(name, factors):
        meaning = "unit" if amounts.is_unit(factors.texts(name)[0]) else "remark"
    if meaning in ("level", "matrix", "method") and _are_the_only_codes(name, factors):
        meaning = "laboratory"
    if meaning == "method" and _may_be_laboratories(name, factors):
        meaning = None
    factors.open[name] = meaning
    if meaning == "laboratory name":
        factors.give(name, meaning if _has_codes(factors) else "laboratory")
    elif meaning in _DIRECT and factors.is_taken(meaning, name):
        may_join = meaning in ("level", "matrix", "method") and factors.divides(name)
        factors.give(name, meaning if may_join else "ignore")
    elif meaning in (*_DIRECT, "replicate", "replicates") and meaning:
        factors.give(name, meaning)


def _has_codes(factors: Factors) -> bool:
    return bool(factors.having("laboratory") or factors.meaning("laboratory"))


def _may_be_laboratories(name: str, factors: Factors) -> bool:
    """A first column whose longer heading only mentions a method, and whose texts name none."""
    is_vague = not meaning_of(name) and not any(map(roles_in, factors.texts(name)[:99]))
    return factors.is_first(name) and is_vague and not _has_codes(factors)


def _are_the_only_codes(name: str, factors: Factors) -> bool:
    """`Lab A, Lab B, Lab C` are laboratories, whatever the corner of the table says."""
    labels = sample_of(factors.texts(name))
    are_codes = len(labels) > 2 and all(roles_in(text) == {"laboratory"} for text in labels)
    return are_codes and not _has_codes(factors)


def _corrected(name: str, factors: Factors) -> str | None:
    """The meaning of the heading, as far as the texts under it bear it out."""
    meaning, labels = factors.open[name], sample_of(factors.texts(name))
    if meaning == "expected":
        return _of_expected(name, factors)
    if meaning == "concentration" or (meaning == "target" and is_dose(name, labels)):
        return meaning_of_amounts(name, factors)
    if meaning == "unit" and len(labels) > 2 and all(map(is_code, labels)):
        return "sample" if words(name) != without(name, "other.filler") else None  # `Unit ID`
    if meaning == "unit" and _is_of_the_result(name, factors):
        return "remark"
    if meaning == "level":
        return _of_levels(name, factors)
    if meaning in ("pool", "replicate") and len(labels) > 1:
        role = None if any(map(_is_numbered, labels)) else common_role(labels)
        are_sizes = all(re.fullmatch(r"(?i)\d+ ?(g|ml)", text) for text in labels)
        if role in ("level", "method", "matrix") or are_sizes:  # `Series: Low, High`
            return None if role == "level" else "target"
    if meaning in ("laboratory", "replicate") and factors.is_taken(meaning, name):
        return "pool"
    return _of_laboratories(name, factors) if meaning == "laboratory" else meaning


def _of_laboratories(name: str, factors: Factors) -> str:
    """Of two in one table, `Site` yields to `Lab`, unless that numbers the samples."""
    others = factors.columns.intersection(factors.meaning("laboratory")) - {name}
    others = {other for other in others if factors.overlap(name, other)}
    if others and factors.is_single and _numbers_samples(name, factors):
        return "sample"
    labs = [n for n in others if words(n).startswith("lab") and not _numbers_samples(n, factors)]
    return "pool" if labs and not words(name).startswith("lab") else "laboratory"


def _numbers_samples(name: str, factors: Factors) -> bool:
    """A long number, of its own in every row."""
    texts, rows = factors.texts(name), sum(len(t.rows) for t in factors.observations.tables)
    return len(texts) == rows > 12 and all(re.search(r"\d{4}", text) for text in texts[:99])


def _of_expected(name: str, factors: Factors) -> str | None:
    """An `Assigned value` may be an amount."""
    labels = sample_of(factors.texts(name))
    looks = Looks.of(label.removeprefix("expected ") for label in labels)
    are_results = len(labels) > 1 and set(labels) <= set(factors.observations.cells_of("result"))
    if looks.mostly("sign", "binary") or are_results:
        return "expected"
    has_level = factors.has_level or factors.meaning("level", "concentration")
    if is_dose(name, labels) and not has_level:
        return "concentration"
    return "remark" if looks.mostly(*NUMBERS, "ratio") else None


def _has_levels_for_matrices(name: str, factors: Factors) -> bool:
    """`Probenart: gesund, schwach infiziert`."""
    if factors.open[name] != "matrix" or words(name) == "matrix":
        return False
    labels = factors.texts(name)[:99]
    spiked = [text for text in labels if not names_a_blank(text)]
    is_free = not (factors.has_level or factors.meaning("level", "concentration"))
    are_levels = all(roles_in(text) == {"level"} for text in spiked)
    return is_free and are_levels and 0 < len(spiked) < len(labels)


def _of_levels(name: str, factors: Factors) -> str:
    """`Charge` is a level in French, and a batch in German."""
    labels = sample_of(factors.texts(name))
    if is_dose_of_a_level(name, factors):
        return "concentration"
    is_beside = len([*factors.having("level"), *factors.meaning("level")]) > 1
    are_amounts = all(map(amounts.looks_like_amount, labels)) and not is_beside
    are_levels = common_role(labels) == "level" or are_amounts
    return "pool" if is_in("headings.pool", name) and not are_levels else "level"


def _is_numbered(text: str) -> bool:
    return is_code(text) or stem_of(text) is not None


def _is_of_the_result(name: str, factors: Factors) -> bool:
    """Whether a column of units, such as `/25 g`, is not that of the concentrations."""
    table, labels = factors.observations.tables[0], factors.texts(name)[:99]
    if name not in table.label_columns or any(map(amounts.is_unit, labels)):
        return False
    is_next = any(series.first + 1 == table.label_columns[name] for series in table.series)
    has_doses = factors.having("concentration") or factors.meaning("concentration")
    return is_next or (not has_doses and all(text.startswith("/") for text in labels))


def by_texts(name: str, factors: Factors) -> None:
    if factors.open[name] or name in factors.fields:
        return
    if len(factors.texts(name)) < 2:
        _constant(name, factors)
        return
    if _are_wordings(name, factors):
        factors.give(name, "ignore")
        return
    role = "remark" if _are_kinds_of_well(name, factors) else _role_of_texts(name, factors)
    if (
        role == "laboratory"
        and factors.fields.intersection(factors.meaning(role))
        and name in _ABOVE
    ):
        role = None  # a form's own code stands before its title, and before its file's name
    if role == "replicate" and (not factors.is_single or factors.having(role)):
        role = "pool"
    if role in ("sample", "pool", "remark"):
        factors.open[name] = role
    elif (
        role == "matrix"
        and not factors.is_single
        and factors.tiers == {name}
        and not _names_levels(factors)
    ):
        factors.give(name, "level")
    elif role and not (
        factors.is_taken(role, name) and (role == "laboratory" or not factors.divides(name))
    ):
        is_in_table = name in factors.columns or factors.is_heading(name)
        if role == "laboratory" or is_in_table or all(factors.values(name)):
            factors.give(name, role)


def _are_kinds_of_well(name: str, factors: Factors) -> bool:
    """`Unkn` and `NTC`, beside the samples' own names."""
    labels, samples = factors.texts(name)[:99], factors.meaning("sample")
    if not samples or not any(is_in("other.unknown_well", stem_of(t) or t) for t in labels):
        return False
    others = [text for text in labels if not says_only_blank(text)]
    return len(others) == 1 or not factors.divides(name, *samples)


def _may_be_repeats(name: str, factors: Factors) -> bool:
    """`PCR 1, PCR 2, PCR 3` are as often one test done three times as three tests."""
    labels = factors.texts(name)
    stems = set(map(stem_of, labels))
    numbers = [match[0] for text in labels if (match := re.search(r"\d{1,9}", text))]
    if not factors.is_single or len(stems) > 1 or not (stem := stems.pop()):
        return False
    if len(numbers) < len(labels) or not are_ranks(numbers) or min(map(int, numbers)) > 1:
        return False
    return meaning_of(stem) != "method" or (len(labels) > 2 and factors.identifies(name))


def _ask_of_repeats(name: str, factors: Factors) -> None:
    has_replicates = factors.having("replicate")
    roles = {
        "repeats of one test": "pool" if has_replicates else "replicate",
        "different methods": "method",
    }
    order = reversed(roles) if has_replicates else roles
    factors.draft.ask(
        factors.observations.heading_place(name),
        f"What are {listed(factors.texts(name), 4)}?",
        {label: {"roles": {name: roles[label]}} for label in order},
    )


def _are_wordings(name: str, factors: Factors) -> bool:
    """One laboratory's form says `Result`, and another's `Résultat` or `Detected`."""
    if not factors.is_heading(name) or any(len(t.series) > 1 for t in factors.observations.tables):
        return False
    labels = factors.texts(name)
    return not any(map(BRACKETS.search, labels)) and all(
        meaning_of(label) in ("result", "ct", "positives") for label in labels
    )


def _names_levels(factors: Factors) -> bool:
    above = (factors.texts(name) for name in factors.meaning(None) if name not in factors.columns)
    is_above = any(len(texts) > 1 and common_role(texts) == "level" for texts in above)
    return factors.has_level or is_above or bool(factors.meaning("sample", "material"))


def _constant(name: str, factors: Factors) -> None:
    """The only heading over counts names their level, and a caption may name the laboratory."""
    [text] = factors.texts(name)
    role = common_role([text])
    is_level = name == HEADINGS and not meaning_of(text) and role in (None, "level")
    if is_level and not factors.is_single and not _names_levels(factors):
        factors.give(name, "level")
    elif role == "laboratory" and factors.is_heading(name) and not _has_a_code(text):
        _above_codes(name, factors)
    elif role == "laboratory" and len(text) < 20 and name != FILE_NAME:
        factors.open[name] = role
        factors.fields.add(name)


def _has_a_code(text: str) -> bool:
    return any(map(is_code, text.split())) or stem_of(text) is not None


def _above_codes(name: str, factors: Factors) -> None:
    """`Results by laboratory` names none, and says what the headings below it are."""
    below = [n for n in factors.meaning(None) if factors.is_heading(n) and n > name][:1]
    for tier in below if not _has_codes(factors) else ():
        if len(labels := factors.texts(tier)) > 1 and common_role(labels) in (None, "laboratory"):
            factors.give(tier, "laboratory")


def _numbers_portions(name: str, factors: Factors) -> bool:
    """`Swab 1, Swab 2` or `Egg 1, Egg 2`, where nothing else numbers the single results."""
    is_numbered = factors.having("replicate") or factors.meaning("sample", "replicate")
    is_lowest = name in factors.columns or name == factors.observations.tables[0].tiers[-1]
    stems = {stem_of(text) or "" for text in factors.texts(name)[:99]}
    is_lettered = len(stems) == 1 and is_in("other.portion", stems.pop()) and factors.is_single
    is_lettered &= len(factors.texts(name)) > 2
    return is_lowest and not is_numbered and (is_lettered or _may_be_repeats(name, factors))


def _role_of_texts(name: str, factors: Factors) -> str | None:
    labels = factors.texts(name)[:99]
    role = common_role(labels)
    if role in ("replicate", "pool") and _may_be_targets(name, factors):
        return None
    bodies = (is_in("other.body", stem_of(text) or "") for text in labels)
    if role == "matrix" and all(bodies) and not _has_codes(factors):
        return None  # `Dairy 1` may be a food or a laboratory
    if role == "level" and _numbers_a_panel(labels, factors):
        return "sample"
    return _role_in_the_table(role, name, factors)


def _may_be_targets(name: str, factors: Factors) -> bool:
    """Of `Ct M gene` and `Ct H5`, only one reads like the number of a replicate."""
    labels = factors.texts(name)
    if len(labels) != 2 or not factors.is_heading(name):
        return False
    is_mixed = bool(roles_in(labels[0])) != bool(roles_in(labels[1]))
    is_plain = any(meaning_of(text) or "other.retest" in mentioned_in(text) for text in labels)
    return is_mixed and not is_plain


def _numbers_a_panel(labels: list[str], factors: Factors) -> bool:
    """`Compound 1, Compound 2`, each with its expected result."""
    are_materials = all(meaning_of(stem_of(text) or "") == "material" for text in labels)
    return factors.is_single and are_materials and bool(factors.having("expected"))


def _role_in_the_table(role: str | None, name: str, factors: Factors) -> str | None:
    """The role of the texts, as far as the other labels leave room for it."""
    labels = factors.texts(name)[:99]
    if not role and factors.is_heading(name):
        found = set[str]().union(*map(roles_in, labels))
        has_result = any(meaning_of(t) == "result" and not BRACKETS.search(t) for t in labels)
        has_result &= any(len(table.series) > 1 for table in factors.observations.tables)
        has_method = "method" in found and "level" not in found
        has_method &= factors.has_laboratory or len(labels) < 3  # `In-house` may be one of them
        role = "method" if has_result or has_method else None
    if all(len(text) > 1 and word_meaning(text) in ("positive", "negative") for text in labels):
        are_answers = not any(map(roles_in, labels)) and "other.spiking" not in mentioned_in(name)
        return None if factors.has_level or are_answers else "level"
    if role == "method" and _may_be_repeats(name, factors):
        _ask_of_repeats(name, factors)
    if role == "matrix" and _numbers_portions(name, factors):
        return "sample"
    if role != "level":
        return role
    if all(re.fullmatch(r"[Ll]\W?\d+", text) for text in labels) and not factors.has_laboratory:
        is_padded = any(re.match(r"[Ll]\W?0\d", text) for text in labels)
        return "laboratory" if factors.has_level or is_padded or len(labels) > 5 else role
    if factors.having("level") and all(map(amounts.has_unit, labels)):
        return "concentration"
    return None if name in factors.columns and factors.has_several_doses(name) else role


def by_field(name: str, factors: Factors) -> None:
    """What a form states may differ in wording from one laboratory to the next."""
    meaning, labels = factors.open[name], factors.texts(name)
    if name not in factors.fields or meaning not in (*_DIRECT, "laboratory name"):
        return
    if meaning == "laboratory name" and not (
        factors.meaning("laboratory") or factors.has_laboratory
    ):
        meaning = "laboratory"
    if meaning == "laboratory":
        is_used = not (factors.is_taken(meaning, name) or factors.draft.given.laboratory)
    elif meaning == "unit":
        is_used = not factors.having("unit")
    else:
        is_used = meaning != "laboratory name" and _varies_in_a_laboratory(name, factors)
    if meaning == "concentration" and not all(map(amounts.looks_like_amount, labels)):
        meaning = "level"
    elif meaning == "level" and is_dose_of_a_level(name, factors):
        meaning = "concentration"
    factors.give(name, meaning if meaning and is_used else "ignore")


def _varies_in_a_laboratory(name: str, factors: Factors) -> bool:
    codes = factors.having("laboratory") or factors.fields.intersection(
        factors.meaning("laboratory")
    )
    return factors.groups(*(codes or [FILE_NAME]), name) > factors.groups(*(codes or [FILE_NAME]))

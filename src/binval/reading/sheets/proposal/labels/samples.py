"""`Sample` numbers the replicates in one sheet, and names the level or the matrix in another."""

import re
from collections import Counter
from itertools import compress

from binval.reading.sheets.proposal.clues.headings import meaning_of
from binval.reading.sheets.proposal.clues.looks import sample_of
from binval.reading.sheets.proposal.clues.sample_notes import plain_levels
from binval.reading.sheets.proposal.clues.texts import (
    common_role,
    is_code,
    mentions,
    names_a_blank,
    says_only_blank,
    stem_of,
)
from binval.reading.sheets.proposal.labels.attributes import describes_a_panel
from binval.reading.sheets.proposal.labels.factors import Factors


def role_of_samples(name: str, factors: Factors) -> str:
    is_keyed = name in factors.draft.keyed
    if factors.is_single and _occur_once(name, factors):
        are_codes = _are_codes(factors.texts(name))
        is_told = (
            is_keyed
            or factors.having("expected")
            or (factors.has_level and are_codes and factors.divides(name))
            or _number_a_level(name, factors)
        )
        if is_told or (are_codes and factors.open[name] == "sample"):
            factors.draft.panels += [name] * (not is_told and not factors.has_level)
            return "pool" if factors.having("replicate") else "replicate"
    if is_keyed and factors.has_level:
        return "pool" if factors.divides(name) else "ignore"
    if name not in factors.columns and len(factors.texts(name)) < 2:
        return "ignore"
    return _level_or_matrix(name, factors)


def pool_panel(factors: Factors) -> None:
    """A `Host` that differs from sample to sample of a panel would leave no replicates."""
    if not factors.is_single or not factors.having("expected"):
        return
    for name in factors.proposed.intersection(factors.having("level")):
        are_codes = mentions("other.panel_member", name) and _are_codes(factors.texts(name))
        if are_codes and factors.identifies() and not factors.having("replicate"):
            factors.roles[name] = "replicate"
    if factors.has_level:
        return
    is_scattered = 2 * factors.groups(*factors.placing) > len(factors.observations)
    for name in factors.proposed.intersection(factors.having("matrix")):
        is_in_table = name in factors.columns or factors.is_heading(name)
        is_many = is_scattered and is_in_table and len(factors.texts(name)) > 2
        if is_many or describes_a_panel(name, factors):
            factors.roles[name] = "pool"


def pool_unnumbered_blanks(factors: Factors) -> None:
    """Among tubes `T1, T2`, every blank may be just `NTC`."""
    for name in factors.proposed.intersection(factors.having("replicate")):
        blanks = set(filter(says_only_blank, factors.texts(name)[:999]))
        parting = [*factors.placing, *factors.having("pool"), name]
        rows = zip(*map(factors.values, parting), strict=True) if blanks else ()
        twice = {row[-1] for row, count in Counter(rows).items() if count > 1}
        if twice and twice <= blanks:
            factors.roles[name] = "pool"


def _occur_once(name: str, factors: Factors) -> bool:
    """In each laboratory. A few samples that stand twice are slips, to be pointed out."""
    rows = factors.columns.intersection(
        factors.meaning("material", *["sample"] * factors.is_heading(name))
    )
    known = [*factors.placing, *factors.pools, *rows, name]
    blanks = set(filter(says_only_blank, factors.texts(name)[:999]))  # which may lack numbers
    present = [bool(text) and text not in blanks for text in factors.values(name)]

    def groups(*names: str) -> int:
        if all(present):
            return factors.groups(*names)
        return len(set(compress(zip(*map(factors.values, names), strict=True), present)))

    has_replicates = groups(*known, *factors.having("replicate")) > groups(*known)
    return not has_replicates and groups(*known) > 0.9 * sum(present)


def _are_codes(labels: list[str]) -> bool:
    are_short = all(
        len(label) < 3 or re.search(r"\d| [a-z]$", label) for label in sample_of(labels)
    )
    return are_short and (common_role(labels) != "level" or bool(plain_levels(labels)))


def _number_a_level(name: str, factors: Factors) -> bool:
    """`Low 1` and `Low 2`, at one concentration or level that another label gives."""
    stems = {text: text if says_only_blank(text) else stem_of(text) for text in factors.texts(name)}
    if not factors.has_level or not factors.divides(name) or None in stems.values():
        return False
    columns = (*map(factors.values, factors.placing), map(stems.get, factors.values(name)))
    return len(set(zip(*columns, strict=True))) == factors.groups(*factors.placing)


def _level_or_matrix(name: str, factors: Factors) -> str:
    labels, codes = sample_of(factors.texts(name)), factors.having("laboratory")
    is_one_level = not factors.has_several_doses(name)
    are_own = factors.groups(name, *codes) == factors.groups(name) > factors.groups(*codes) > 1
    statuses = factors.having("expected")
    if statuses and factors.groups(name, *statuses) == 2 * len(labels) > 2:
        return "level" if factors.having("matrix") else "matrix"  # each has a panel of its own
    if not factors.having("level") and is_one_level and not (are_own and factors.has_level):
        return "level"
    others = [label for label in labels if not says_only_blank(label)]
    if len(others) == 1 < len(labels):  # one material and its blank
        return "ignore"
    if factors.divides(name):
        return "pool" if are_own else "level" if factors.having("matrix") else "matrix"
    are_levels = common_role(labels) == "level" or any(map(names_a_blank, labels))
    is_idle = len(labels) > 1 and (are_levels or all(map(is_code, labels)))
    return "ignore" if is_idle or are_own or factors.having("matrix") else "matrix"


def name_levels_by_matrix(factors: Factors) -> None:
    """In place of levels 1, 2, 3. A column `Matrix` stays one, as archived studies have it."""
    for name in factors.proposed.intersection(factors.having("matrix")):
        is_headed = meaning_of(name) in ("matrix", "material", "sample")
        if not is_headed and len(factors.texts(name)) > 1 and factors.is_all_that_parts(name):
            factors.roles[name] = "level"

"""Finding the laboratories, where no heading names them."""

import re

from binval.reading.sheets.mapping import CAPTION, FILE_NAME, SHEET_NAME
from binval.reading.sheets.proposal.clues.looks import sample_of
from binval.reading.sheets.proposal.clues.texts import (
    are_ranks,
    is_code,
    is_number,
    stem_of,
)
from binval.reading.sheets.proposal.labels.factors import Factors
from binval.reading.values.vocabulary import is_in


def find_laboratories(factors: Factors) -> None:
    """Where nothing names them, files do, or a label whose texts are codes."""
    if factors.has_laboratory:
        return
    unknown = [n for n in factors.meaning(None) if len(factors.texts(n)) > 1]
    for name in sorted(unknown, key=lambda name: (name != FILE_NAME, name != SHEET_NAME)):
        if name == FILE_NAME or (
            name not in factors.draft.keyed and _are_laboratories(name, factors)
        ):
            factors.give(name, "laboratory")
            return


def _are_laboratories(name: str, factors: Factors) -> bool:
    codes = factors.texts(name)
    if 2 * sum(is_in("other.works", stem_of(code) or "") for code in codes[:99]) > len(codes[:99]):
        return True  # `Brewery A`
    if not all(map(is_code, sample_of(codes))) or factors.has_one_truth_each(name):
        return False
    is_marked = not any(is_number(code) and code[0] != "0" for code in codes[:9])  # `K1`, `01`
    if name in (SHEET_NAME, CAPTION):
        return len(codes) > 2 and (is_marked or factors.has_level)
    if factors.is_heading(name):
        has_samples = factors.meaning("sample", "material")
        if not factors.is_single:
            return is_marked and bool(factors.has_level or has_samples)
        is_above = any(factors.is_heading(n) and n > name for n in factors.meaning(None))
        are_not_levels = len(codes) > 5 or factors.having("expected")
        is_prefixed = stem_of(codes[0]) or (are_not_levels and re.fullmatch(r"L\W?0\d+", codes[0]))
        return bool(
            factors.having("replicate") or (is_above and is_marked) or (has_samples and is_prefixed)
        )
    if not factors.is_first(name):
        return False
    if factors.is_single and (
        len(codes) > len(factors.observations) / 1.5 or (factors.has_level and not is_marked)
    ):
        return False  # they number the results
    if not is_marked and not factors.has_level and _may_be_doses(name, codes):
        return False
    return is_marked or are_ranks(codes) or len(set(map(len, codes))) == 1


def _may_be_doses(heading: str, codes: list[str]) -> bool:
    """Laboratories are not numbered from 0, nor downwards, nor in a unit."""
    numbers = [int(code[:9]) for code in codes if code.isdecimal()]
    is_falling = len(numbers) > 2 and numbers == sorted(numbers, reverse=True)
    return 0 in numbers or is_falling or bool(re.search(r"[(\[（].*[/%]", heading))

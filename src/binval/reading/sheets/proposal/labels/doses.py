"""Whether a label of amounts gives the concentration, or a limit or a measurement beside it."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import islice

from binval.reading.problems import BadValueError
from binval.reading.sheets.applying.labels import is_void
from binval.reading.sheets.proposal.clues.headings import meaning_of
from binval.reading.sheets.proposal.clues.looks import sample_of
from binval.reading.sheets.proposal.clues.texts import (
    names_a_blank,
    roles_in,
)
from binval.reading.sheets.proposal.labels.factors import Factors
from binval.reading.values import amounts
from binval.reading.values.vocabulary import is_in, words

_TELLING = ("concentration", "expected")  # what a sample holds


def is_beside_doses(name: str, factors: Factors) -> bool:
    """One text for several concentrations names no level."""
    text, *others = factors.texts(name)
    if others or not all(factors.values(name, False)) or words(name) == "level":
        return False
    if "level" in roles_in(text) and not amounts.is_unit(text):
        return False
    doses = [*factors.having("concentration"), *factors.meaning("concentration")]
    codes = [*factors.having("laboratory"), *factors.meaning("laboratory")]
    return any(factors.groups(dose, *codes) > factors.groups(*codes) for dose in doses)


def meaning_of_amounts(name: str, factors: Factors) -> str | None:
    labels = sample_of(factors.texts(name))
    if not any(amounts.looks_like_amount(t) or amounts.is_vague(t) for t in labels):
        return "level"
    if _is_a_limit(name) and (factors.having("expected") or len(factors.meaning(*_TELLING)) > 1):
        return "remark"
    if not meaning_of(name) and (_is_a_limit(name) or _belies_the_blank(name, factors)):
        return None
    if _yields_to_absolute(name, factors):
        return "level" if all(map(amounts.has_unit, labels)) else "remark"
    return "remark" if _is_measured(name, factors) else "concentration"


def _is_a_limit(name: str) -> bool:
    """`Highest dose tested` or `MRL (µg/kg)`, but not `Concentration (x MRL)`."""
    return is_in("other.extreme", words(name).partition(" ")[0])


def _belies_the_blank(name: str, factors: Factors) -> bool:
    """A blank has less of the target than any other level, but may have as much DNA."""
    for level in (*factors.having("level"), *factors.meaning("level", "sample", "material")):
        found: dict[bool, list[float]] = {True: [], False: []}
        pairs = dict.fromkeys(zip(factors.values(level), factors.values(name, False), strict=True))
        for text, cell in islice(pairs, 999):
            with suppress(BadValueError):
                found[names_a_blank(text)].append(amounts.amount(cell).value)
        if all(found.values()) and min(found[True]) >= min(found[False]) > 0:
            return True
    return False


def _is_measured(name: str, factors: Factors) -> bool:
    """Whether it varies more than the level or the nominal concentration beside it does."""
    levels = [*factors.having("level"), *factors.meaning("level")] * (not meaning_of(name))
    rivals = (n for n in (*levels, *factors.meaning("concentration")) if n != name)
    rivals = (n for n in rivals if not _is_a_limit(n) and (meaning_of(n) or not meaning_of(name)))
    sets = [*factors.having("matrix"), *factors.meaning("matrix", "target")]
    sets *= any(_is_relative(other, factors) for other in factors.meaning("concentration"))
    return any(
        factors.groups(name, other, *sets) > 1.5 * factors.groups(other, *sets) > 1.5
        for other in rivals
    )


def _is_relative(name: str, factors: Factors) -> bool:
    return any(map(amounts.is_relative, (name, *factors.texts(name)[:9])))


def _yields_to_absolute(name: str, factors: Factors) -> bool:
    """`x LoD` beside `IU/mL`."""
    return _is_relative(name, factors) and any(
        not _is_relative(other, factors)
        and any(map(amounts.looks_like_amount, factors.texts(other)[:9]))
        and not _is_measured(other, factors)
        for other in factors.meaning("concentration")
    )


def is_dose_of_a_level(name: str, factors: Factors) -> bool:
    """`Contamination (cfu/g)` beside `Level`."""
    is_beside = factors.having("level") or len(factors.meaning("level")) > 1
    if not is_beside or factors.having("concentration") or factors.meaning("concentration"):
        return False
    return is_dose(name, sample_of(factors.texts(name)))


def is_dose(name: str, texts: Sequence[str]) -> bool:
    labels = [text for text in texts if not is_void(text)]
    has_unit = amounts.unit_in(name) or any(map(amounts.has_unit, labels))
    return bool(has_unit) and all(map(amounts.looks_like_amount, labels))

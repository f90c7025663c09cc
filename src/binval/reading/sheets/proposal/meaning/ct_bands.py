"""A band of doubtful Ct values that a note states: `Ct 35-40: doubtful`."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from binval.reading.problems import quoted
from binval.reading.sheets.mapping import NONE
from binval.reading.sheets.proposal.draft import Draft, Line
from binval.reading.values import cells
from binval.reading.values.text import narrow
from binval.reading.values.vocabulary import mentioned_in, without

_NUMBER = r"(?<![\d.])(?<!\d,)([1-5]\d(?:[.,]\d\d?(?!\d))?)(?![.,]?\d| ?(?:%|°|g\b|[mµu]?[lL]\b))"
_PIECES = re.compile(r"[;|。、]|[,./] |\((?=[^()]*[^\W\d]{5})")
_OF_DOUBT = {"other.doubtful", "other.retest", "other.weak"}
_OF_CALLS = {"results.positive", "results.negative", "labels.negative", "headings.positives"}
_OF_CONTROLS = {"labels.control", "other.control"}
_OF_LABELS = {"headings.laboratory", "headings.sample", "headings.replicates", "headings.pool"}
_OF_LIMITS = {"other.negation", "headings.laboratory", "labels.method", "headings.method"}
_LOWEST_CT = 20


class CtBand(NamedTuple):
    low: float | None  # None: from the cut-off
    high: float | None
    is_plain: bool
    clause: str
    line: Line


def clauses_of(text: str) -> list[str]:
    """A piece without a Ct goes with its neighbour: `35-40 doubtful, so negative`."""
    found: list[str] = []
    for piece in _PIECES.split(narrow(text).replace("<=", "≤").replace(">=", "≥")):
        if found and not (_numbers(piece) and _numbers(found[-1])):
            found[-1] += f", {piece}"
        else:
            found.append(piece)
    return found


def _numbers(clause: str) -> list[float]:
    found = (float(number.replace(",", ".")) for number in re.findall(_NUMBER, clause))
    return [number for number in found if number >= _LOWEST_CT]


def bands_in(lines: list[Line]) -> list[CtBand]:
    """`In between: doubtful` leaves its ends to the rules for positive and negative."""
    bands = list(_stated_bands(lines))
    doubts = [line for line in lines if "other.doubtful" in mentioned_in(line.text)]
    if not doubts or any(band.is_plain or (band.low and band.high) for band in bands):
        return bands
    rules = (c for line in lines for c in clauses_of(line.text) if re.search("[<>≤≥]|以[上下]", c))
    own = (rule for rule in rules if mentioned_in(rule).isdisjoint(_OF_CONTROLS))
    ends = sorted({number for rule in own for number in _numbers(rule)})
    return [CtBand(ends[0], ends[1], False, "", doubts[0])] if len(ends) == 2 else bands


def _stated_bands(lines: list[Line]) -> Iterator[CtBand]:
    for line in (line for line in lines if mentioned_in(line.text) & _OF_DOUBT):
        is_of_cts = "headings.ct" in mentioned_in(line.text)
        for clause in clauses_of(line.text):
            groups = mentioned_in(re.sub(r"\bbis(?= \d)", "", clause))  # not the French retest
            numbers = sorted(set(_numbers(clause)))
            is_compared = len(numbers) > 1 or re.search("[<>≤≥]", clause)
            if not numbers or not groups & _OF_DOUBT or groups & _OF_CONTROLS:
                continue
            if not is_of_cts and (groups & _OF_LABELS or not is_compared):
                continue
            yield _band(numbers, "other.doubtful" in groups and _says_no_more(clause), clause, line)


def _says_no_more(clause: str) -> bool:
    """Such as how a doubtful Ct is counted, or for which method. A lone `y` means no yes."""
    rest = without(clause.replace("疑陽性", ""), "other.doubtful")
    return mentioned_in(re.sub(r"\b[a-z]\b", "", rest)).isdisjoint({*_OF_CALLS, *_OF_LIMITS})


def _band(numbers: list[float], is_plain: bool, clause: str, line: Line) -> CtBand:
    if len(numbers) > 1:
        return CtBand(numbers[0], numbers[-1], is_plain and len(numbers) == 2, clause, line)
    groups = mentioned_in(clause)
    if re.search(r"[<≤] ?\d", clause) or "other.up_to" in groups:
        return CtBand(None, numbers[0], is_plain, clause, line)
    is_above = re.search(r"[>≥] ?\d|\d ?[<≤]", clause) or groups & {"other.above", "other.from"}
    return CtBand(numbers[0], None, is_plain and bool(is_above), clause, line)


def settle_band(bands: list[CtBand], lines: list[Line], found: Counter[str], draft: Draft) -> None:
    """After the cut-off, which a band may leave one end to."""
    mapping, band = draft.mapping, bands[0]
    others = [c for line in lines for c in clauses_of(line.text) if _is_a_call(c)]
    low, high = _ends(band, others, draft)
    values = {c: ct[1] for c in found if (ct := cells.ct_value(c)) and not ct[0]}
    edges = {
        cell: "positive" if value == low else "negative"
        for cell, value in values.items()
        if value in (low, high) and _is_outside(value, value == low, band, others)
    }
    inside = [cell for cell, value in values.items() if low <= value <= high and cell not in edges]
    stated = f"{low:g}-{high:g}".replace("inf", "any")
    cutoff = draft.given.ct_cutoff
    is_overruled = cutoff == "any" or (isinstance(cutoff, float) and cutoff > low)
    differ = len({own[:2] for own in bands}) > 1
    if not band.is_plain or differ or is_overruled:
        lowest = min(own.low or low for own in bands)
        if not inside and not (differ and any(value >= lowest for value in values.values())):
            return
        shown = stated.replace("-any", " or more")
        lines_of: dict[str, Any] = {"ct_doubtful": stated} | ({"words": edges} if edges else {})
        draft.ask(
            band.line.place,
            f"The sheet says {quoted(band.line.text)}. What is a Ct of {shown}?",
            {"doubtful: no result": lines_of, "as the cut-off says": {"ct_doubtful": NONE}},
        )
    mapping.ct_doubtful = stated
    for cell, meaning in edges.items():
        mapping.words[cell] = mapping.words.get(cell) or meaning
    draft.notes.used_for(band.line.place, "note_for_band")
    if count := sum(found[cell] for cell in inside):
        draft.notes.add("warnings", band.line.place, "doubtful_ct", band=stated, count=count)


def _is_a_call(clause: str) -> bool:
    groups = mentioned_in(clause)
    is_other = groups & (_OF_DOUBT | _OF_CONTROLS)
    return bool(groups & _OF_CALLS and not is_other and len(_numbers(clause)) == 1)


def _ends(band: CtBand, others: list[str], draft: Draft) -> tuple[float, float]:
    """It leaves no gap to the sheet's own rules: `≤ 35 positive, 36-40 doubtful` covers 35.5."""
    cutoff = draft.mapping.ct_cutoff if isinstance(draft.mapping.ct_cutoff, float) else None
    low = band.low or min(cutoff or math.inf, band.high or math.inf)
    if cutoff and cutoff < low and not draft.given.ct_cutoff:
        low = cutoff
    limits = [n for clause in others for n in _numbers(clause)]
    limits += [cutoff] if cutoff and not draft.given.ct_cutoff else []
    return low, band.high or min((n for n in limits if n > low), default=math.inf)


def _is_outside(value: float, is_low: bool, band: CtBand, others: list[str]) -> bool:
    """An end belongs to the band, unless the note gives it to the other side."""
    number = re.escape(f"{value:g}").replace(r"\.", "[.,]") + r"(?:[.,]0+)?(?![.,]?\d)"
    if re.search(rf"[<>] ?{number}|{number} ?<", band.clause):
        return True
    if is_low and band.high is None and "other.above" in mentioned_in(band.clause):
        return True
    claim = rf"≤ ?{number}|{number} ?以下" if is_low else rf"≥ ?{number}|{number} ?以上"
    return any(re.search(claim, clause) for clause in others)

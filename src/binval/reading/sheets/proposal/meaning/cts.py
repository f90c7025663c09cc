"""Up to which Ct a result is positive, and what stands for no Ct."""

import re
from collections.abc import Collection, Iterator

from binval.reading.invented import EMPTY
from binval.reading.sheets.applying.labels import by_role
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.proposal.draft import Draft, Line
from binval.reading.sheets.proposal.meaning.ct_bands import (
    CtBand,
    bands_in,
    clauses_of,
    settle_band,
)
from binval.reading.values import cells, symbols
from binval.reading.values.vocabulary import is_in, mentioned_in

_SILENT = ("", "na", "n/a", "#n/a", "—")  # could also be no result, so they get a warning
_RULE = re.compile(r"(?i)\bc[tqp]\b\D{0,20}?(<=|≤|<)\s*(\d\d(?:[.,]\d+)?)\b")
_ONE_NUMBER = re.compile(r"\D*()(\d\d(?:[.,]\d+)?)\D*")


def settle_cts(notes: list[Line], observations: Observations, draft: Draft) -> None:
    if not (found := observations.cells_of("ct")):
        return
    mapping, typed = draft.mapping, observations.cells()
    bands = bands_in(notes)
    mapping.ct_cutoff = mapping.ct_cutoff or _stated_cutoff(found, bands, observations, draft)
    if not mapping.ct_cutoff:
        text = "Up to which Ct is a result positive? Give a number of cycles, or 'any'."
        draft.ask_for(observations.place(0), text, "ct_cutoff", "40")
    if bands and not mapping.ct_doubtful:
        settle_band(bands, notes, found, draft)
    unreported = _unreported(typed, observations, draft) if found[""] else 0
    for cell in (c for c in found if not c[:1].isdecimal() and not mapping.words.get(c or EMPTY)):
        is_silent = symbols.fold(cell).replace(".", "") in _SILENT
        if is_silent or is_in("results.no_ct", cell):
            mapping.words[cell or EMPTY] = "negative"
        if is_silent and (count := found[cell] - (0 if cell else unreported)):
            place = observations.place(typed.index(cell))
            if cell:
                draft.notes.add("warnings", place, "no_ct", text=cell, count=count)
            else:
                draft.notes.add("warnings", place, "empty_ct", count=count)


def _unreported(typed: list[str], observations: Observations, draft: Draft) -> int:
    """How many cells belong to laboratories that reported nothing."""
    codes = by_role("laboratory", observations)
    reported = {code for code, cell in zip(codes, typed, strict=True) if cell}
    empty = [index for index, code in enumerate(codes) if code not in reported]
    if empty and not draft.mapping.without_ct:
        draft.ask(
            observations.place(empty[0]),
            f"Every Ct of laboratory {codes[empty[0]]} is empty. What does that mean?",
            {
                "it reported nothing": {"without_ct": "not reported"},
                "all its results are negative": {"without_ct": "negative"},
            },
        )
    return len(empty) if draft.mapping.without_ct == "not reported" else 0


def _stated_cutoff(
    found: Collection[str], bands: list[CtBand], observations: Observations, draft: Draft
) -> float | None:
    """The one that the sheet gives, unless a Ct lies on it and might fall on either side."""
    texts = {*(line.text for line in draft.lines), *observations.headings()}
    for band in bands:  # whose numbers are no cut-off
        texts.discard(band.line.text)
        texts |= {c for c in clauses_of(band.line.text) if all(c != own.clause for own in bands)}
    lows = {band.low if band.is_plain else None for band in bands}
    if draft.given.ct_doubtful:
        lows = set()
    if len(stated := set(_rules(texts))) != 1:
        return lows.pop() if len(lows) == 1 and not stated else None
    sign, cutoff = stated.pop()
    is_on_it = sign in ("<", "") and ("", cutoff) in map(cells.ct_value, found)
    is_on_it &= lows != {cutoff}
    for line in (line for line in draft.lines if any(_rules({line.text}))):
        draft.notes.used_for(line.place, "note_for_cutoff")
    return None if is_on_it else cutoff


def _rules(texts: set[str]) -> Iterator[tuple[str, float]]:
    """From `positive if Ct < 38`, or `Ct cut-off: 38`."""
    for text in texts:
        groups = mentioned_in(text)
        if groups & {"labels.control", "other.control"}:
            continue
        match = _RULE.search(text) if groups & {"headings.positives", "other.cutoff"} else None
        if not match and groups >= {"other.cutoff", "headings.ct"}:
            match = _ONE_NUMBER.fullmatch(text)
        if match:
            yield match[1], float(match[2].replace(",", "."))

"""The internal control of a PCR, which exports list like one more target."""

from collections.abc import Iterator
from itertools import accumulate, compress
from typing import Any

from binval.reading.problems import quoted
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.applying.tables import nameable
from binval.reading.sheets.mapping import HEADINGS
from binval.reading.sheets.proposal.clues.headings import BRACKETS, OF_LABELS
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.values.vocabulary import mentioned_in, without

_MOST_TARGETS = 60
_BESIDE = ("other.filler", "headings.ct", "headings.remark", "headings.target", "other.dye")


def drop_internal_controls(observations: Observations, draft: Draft) -> bool:
    """Whether the mapping has changed, so that the tables must be cut up anew."""
    has_changed, has_cts = False, are_cts(observations)
    for name in observations.names():
        meaning = draft.meanings.get(name)
        if not (meaning in ("target", "method") or (has_cts and not meaning)):
            continue
        texts = observations.texts(name)
        controls = [t for t in texts[:_MOST_TARGETS] if _says("other.internal_control", t)]
        for text in controls if len(controls) < len(texts) else ():
            for key, lines in leaving_out(name, text, observations, draft).items():
                getattr(draft.mapping, key)[text] = lines[text]
                has_changed = True
    return has_changed


def are_cts(observations: Observations) -> bool:
    return all(series.form == "ct" for table in observations.tables for series in table.series)


def control_answers(name: str, observations: Observations, draft: Draft) -> dict[str, Any]:
    """For a question on targets, of which `EC` may be a control, or may be E. coli."""
    texts = observations.texts(name)[:_MOST_TARGETS]
    return {
        f"{quoted(text)} is an internal control: leave it out": lines
        for text in texts
        if _says("other.control_target", text) or "labels.control" in mentioned_in(text)
        if (lines := leaving_out(name, text, observations, draft))
    }


def _says(group: str, text: str) -> bool:
    parts = (text, BRACKETS.sub(" ", text), *BRACKETS.findall(text))
    return any(group in mentioned_in(p) and not without(p, group, *_BESIDE) for p in parts)


def leaving_out(name: str, text: str, observations: Observations, draft: Draft) -> dict[str, Any]:
    """The lines of mapping that leave out one target and change nothing else, if there are any."""
    if not nameable(text) or draft.given.rows.get(text) or draft.given.roles.get(text):
        return {}
    if name == HEADINGS:
        return {"roles": {text: "ignore"}}
    typed = observations.values(name, False)
    if not all(name in table.label_columns for table in observations.tables) or not all(typed):
        return {}
    kept = [cell != text for cell in typed]
    for other in (n for n in observations.names() if n != name):
        if any(compress((c == text for c in observations.values(other, False)), kept)):
            return {}
        if draft.meanings.get(other) in OF_LABELS:  # whose empty cells repeat the row above
            own = compress(observations.values(other, False), kept)
            filled: Iterator[str] = accumulate(own, lambda last, cell: cell or last)
            before = compress(observations.values(other), kept)
            if any(old and new != old for new, old in zip(filled, before, strict=True)):
                return {}
    return {"rows": {text: "ignore"}}

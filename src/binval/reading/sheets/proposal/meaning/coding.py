"""Following the sheet's own legend, which may give a sign another meaning than its usual one."""

import re
from collections import defaultdict
from typing import Any, NamedTuple, NoReturn

from binval.reading.problems import quoted
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.applying.tables import Table, nameable
from binval.reading.sheets.grids.grid import Grid
from binval.reading.sheets.proposal.clues.legends import (
    BRACKETED,
    OPPOSITES,
    VERDICTS,
    Statement,
    folded,
    statements,
)
from binval.reading.sheets.proposal.clues.looks import look_of, word_meaning
from binval.reading.sheets.proposal.clues.side_texts import legend_texts
from binval.reading.sheets.proposal.draft import Draft, Line
from binval.reading.values import marks

_PAIRS = (("1", "0"), ("+", "-"), ("y", "n"), ("yes", "no"), ("p", "f"), ("p", "n"), ("p", "a"))
_MOST_SIGNS = 200
_LONGEST_SIGN = 6


class _Said(NamedTuple):
    statement: Statement
    line: Line


def follow_legends(grids: list[Grid], observations: Observations, draft: Draft) -> set[str]:
    """Gives the folded signs that a legend explains."""
    return _Coding(grids, observations, draft).settle()


class _Coding:
    def __init__(self, grids: list[Grid], observations: Observations, draft: Draft) -> None:
        self.grids, self.observations, self.draft = grids, observations, draft
        self.results, self.numbers = _signs(observations)
        self.signs = self.numbers | self.results

    def settle(self) -> set[str]:
        by_sign: dict[str, list[_Said]] = defaultdict(list)
        read: dict[str, list[Statement]] = {}
        for line in legend_texts(self.grids, self.observations, self.draft) if self.signs else ():
            if line.text not in read:
                read[line.text] = statements(line.text, self.signs)
            for statement in read[line.text]:
                by_sign[statement.sign].append(_Said(statement, line))
        self._ask_if_coded(by_sign)
        for sign, said in list(by_sign.items()):
            if (other := self._partner(sign)) and other not in by_sign:
                by_sign[other] = [
                    _Said(Statement(other, opposite, own.is_plain), line)
                    for own, line in said
                    if (opposite := (OPPOSITES | VERDICTS).get(own.meaning or ""))
                ]
        for sign, said in by_sign.items():
            if sign in self.signs and not any(map(self.draft.mapping.words.get, self.signs[sign])):
                for one in (one for one in said if self._is_news(one.statement)):
                    self._follow(one, said)
                    self.draft.notes.used_for(one.line.place, "note_for_legend")
        return {sign for sign, said in by_sign.items() if said}

    def _ask_if_coded(self, by_sign: dict[str, list[_Said]]) -> None:
        """Numbers that were taken for counts: `1 = negative, 2 = positive`."""
        meanings = {s: by_sign[s][0].statement.meaning for s in self.numbers if s in by_sign}
        is_whole = len(meanings) == len(self.numbers) and not self.draft.given.cells
        if is_whole and OPPOSITES.keys() <= set(meanings.values()) <= {*OPPOSITES, "missing"}:
            line = by_sign[min(meanings)][0].line
            words = {cell: meanings[sign] for sign in meanings for cell in self.numbers[sign]}
            answers: dict[str, dict[str, Any]] = {
                "single results": {"cells": "result", "words": words},
                "counts of positives": {"cells": "count", "counts": "positives"},
            }
            text = f"The sheet says {quoted(line.text)}. What are its numbers?"
            self.draft.ask(line.place, text, answers)

    def _partner(self, sign: str) -> str | None:
        pairs = (pair for pair in _PAIRS if sign in pair)
        return next((s for pair in pairs for s in pair if s != sign and s in self.results), None)

    def _is_news(self, statement: Statement) -> bool:
        sign, meaning, _ = statement
        if meaning in VERDICTS:
            return not self.draft.given.counts and (sign in self.results or sign in ("0", "1"))
        if sign in self.results:
            usual, is_a_word = word_meaning(sign) or BRACKETED.get(sign), sign in ("pos", "neg")
            return meaning != usual and bool(meaning or (usual and not is_a_word))
        if (sign, meaning) in (("0", "positive"), ("1", "negative")) or meaning == "missing":
            return not self.draft.given.counts or (meaning == "missing" and statement.is_plain)
        return meaning == "negative" and sign != "0" and sign in self.observations.cells_of("ct")

    def _follow(self, one: _Said, said: list[_Said]) -> None:
        (sign, meaning, _), mapping = one.statement, self.draft.mapping
        alike = [other for other in said if other.statement.meaning == meaning]
        beyond = self._beyond(sign, [other.line for other in alike])
        if beyond and beyond.source.file != one.line.place.grid.file:
            message = (
                f"it says {quoted(one.line.text)}, and {quoted(beyond.source.file)} does not; "
                f"write the results alike in both, or say under 'words' in a mapping what "
                f"{quoted(sign)} means in all files"
            )
            raise self.draft.notes.refusal(one.line.place, message)
        usual = word_meaning(sign)
        is_plain = any(other.statement.is_plain for other in alike)
        is_count = sign not in self.results and sign in ("0", "1") and meaning != "missing"
        if not meaning or beyond or is_count or len(alike) < len(said) or not is_plain:
            self._ask(one, beyond)
        if meaning not in VERDICTS:
            for cell in self.signs[sign]:
                mapping.words[cell] = meaning
            return
        if usual not in OPPOSITES:
            usual = "positive" if meaning == "agreement" else "negative"
            for cell in self.signs[sign]:
                mapping.words[cell] = usual
        counts = meaning if usual == "positive" else VERDICTS[meaning]
        if self._may_be_of_another_column(sign) or mapping.counts not in (None, counts):
            self._ask(one, None)
        mapping.counts = counts

    def _beyond(self, sign: str, lines: list[Line]) -> Table | None:
        """A table with the sign that none of these legends is for. One that stands apart is for
        its whole file, or else for all files."""
        tables, grids = self.observations.tables, {line.place.grid for line in lines}
        files = {grid.file for grid in grids - {table.source for table in tables}}
        if files - {table.source.file for table in tables}:
            return None
        others = (t for t in tables if t.source not in grids and t.source.file not in files)
        return next((table for table in others if _holds(table, self.signs[sign])), None)

    def _may_be_of_another_column(self, sign: str) -> bool:
        roles = self.draft.mapping.roles
        unused = (name for name in self.observations.names() if roles.get(name) == "ignore")
        return any(self.signs[sign].intersection(self.observations.texts(n)) for n in unused)

    def _ask(self, one: _Said, beyond: Table | None) -> NoReturn:
        (sign, meaning, _), line = one
        other, usual = self._partner(sign), word_meaning(sign)

        def words_for(own: str) -> dict[str, Any]:
            found = dict.fromkeys(sorted(self.signs[sign]), own)
            if other and own in OPPOSITES:
                found |= dict.fromkeys(sorted(self.signs[other]), OPPOSITES[own])
            return {"words": found}

        answers = {own: words_for(own) for own in (*OPPOSITES, "missing")}
        is_single = sign in self.results
        if not is_single and meaning == "missing":
            answers = {"missing": words_for("missing"), "a number": {"counts": "positives"}}
        elif usual in OPPOSITES:
            plain = words_for(usual) if is_single else {}
            if not is_single:  # they are read as counts
                answers[usual] = {"counts": "positives"}
                answers[OPPOSITES[usual]] = {"counts": "negatives"}
            for verdict, opposite in VERDICTS.items():
                answers[verdict] = plain | {"counts": verdict if usual == "positive" else opposite}
        labels = {"missing": "no result", "agreement": "as expected", "errors": "not as expected"}
        order = sorted(answers, key=lambda own: own != meaning)
        text = f"The sheet says {quoted(line.text)}. What does {quoted(min(self.signs[sign]))} mean"
        if beyond:
            text += f", also in {quoted(beyond.source.sheet or '')}? If they differ, rewrite one"
        text += "." if beyond else " among the results?"
        self.draft.ask(line.place, text, {labels.get(own, own): answers[own] for own in order})


def _signs(observations: Observations) -> tuple[dict[str, set[str]], dict[str, set[str]]]:
    """Of single results, and the numbers among counts and Ct values: as typed, by folded sign."""
    singles = {marks.on_a_result(cell)[0] for cell in observations.cells_of("result")}
    counts = observations.cells_of("count", "positives", "ct")
    runs = {cell for cell in counts if look_of(cell) == "run"}
    for run in runs:
        parts = re.split(r"[\s,;|]+", run)
        singles.update(*(part if re.fullmatch(r"[-+]+|[01]+", part) else [part] for part in parts))
    numbers = [cell for cell in counts if re.fullmatch(r"-?\d+", cell) and cell not in runs]
    found: tuple[dict[str, set[str]], dict[str, set[str]]] = ({}, {})
    for own, cells in zip(found, (sorted(singles), numbers), strict=True):
        for cell in [c for c in cells if nameable(c) and len(c) <= _LONGEST_SIGN][:_MOST_SIGNS]:
            if folded(cell):
                own.setdefault(folded(cell), set()).add(cell)
    return found


def _holds(table: Table, signs: set[str]) -> bool:
    cells = {cell for series in table.series for cell in table.cells(series.first, "")}
    return any(c in signs or (look_of(c) == "run" and any(s in c for s in signs)) for c in cells)

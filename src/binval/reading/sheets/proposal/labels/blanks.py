"""Blanks that only a note or their codes name, which must not be counted with the other samples."""

import re
from collections import defaultdict
from typing import Any, NoReturn

from binval.reading.invented import BLANK
from binval.reading.problems import listed, quoted
from binval.reading.sheets.applying.labels import by_role, is_void, names_with
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.applying.tables import nameable
from binval.reading.sheets.grids.grid import Place
from binval.reading.sheets.mapping import HEADINGS, ByText, SheetMapping
from binval.reading.sheets.proposal.clues import sample_notes
from binval.reading.sheets.proposal.clues.headings import meaning_of
from binval.reading.sheets.proposal.clues.sample_notes import NoteReader, SampleNote
from binval.reading.sheets.proposal.clues.texts import common_role, names_a_blank, says_only_blank
from binval.reading.sheets.proposal.draft import Draft, Line
from binval.reading.values.vocabulary import is_in, mentioned_in

Levels = dict[str, list[str]]  # the samples of each

_MOST_SAMPLES = 500
_MOST_MARKS = 99
_OF_BLANKS = {"labels.blank", "labels.blank_alone", "labels.negative"}
_ADVICE = "If so, say it in a column or row 'Level'."
_NO = "no: count them with the others"


def settle_blanks(notes: list[Line], observations: Observations, draft: Draft) -> None:
    if draft.given.sample_levels or names_with("expected", observations):
        return
    split = {text for parts in draft.mapping.split.values() for text in parts}
    notes = [line for line in notes if line.text not in split]  # `Blank [Sample 1]` is a label
    names = [name for role in ("replicate", "pool") for name in names_with(role, observations)]
    meanings = {name: draft.meanings.get(name) or meaning_of(name) for name in observations.names()}
    samples = [name for name in meanings if meanings[name] == "sample" and observations.texts(name)]
    for name in names:
        texts = observations.texts(name)
        is_of_samples = name in samples or common_role(texts) == "sample"
        is_numbering = not samples and draft.mapping.roles[name] == "replicate"
        if 1 < len(texts) <= _MOST_SAMPLES and all(map(nameable, texts)):
            is_sure = is_of_samples or "replicate" not in (meanings[name], common_role(texts))
            if is_of_samples or is_numbering:
                _Samples(name, is_sure, observations, draft).settle(notes)


def settle_marked_blanks(observations: Observations, draft: Draft) -> None:
    """`NTC` in a column that is not used otherwise. Call it once the levels are settled."""
    mapping, tables = draft.mapping, observations.tables
    names = (name for role in ("ignore", "pool") for name in names_with(role, observations))
    unused = (name for name in names if not draft.given.roles.get(name))
    for name in (n for n in unused if any(n in table.label_columns for table in tables)):
        marks = list(filter(says_only_blank, observations.texts(name)[:_MOST_MARKS]))
        if not marks or any(map(draft.given.rows.get, marks)) or name in mapping.sample_levels:
            continue
        typed = observations.values(name, False)
        levels = by_role("level", observations)
        doses = by_role("concentration", observations, False)
        rows = dict.fromkeys(zip(levels, doses, typed, strict=True))
        others = {level for level, _, cell in rows if cell not in marks}
        for level, dose, mark in (row for row in rows if row[2] in marks and others):
            if _is_settled(level, dose, mapping) or draft.given.concentrations.get(level):
                continue
            is_open = is_void(dose) and not mapping.concentrations.get(level)
            if nameable(level) and level not in others and is_open:
                mapping.concentrations[level] = "0"
                continue
            if not draft.given.sample_levels and not names_with("expected", observations):
                draft.ask(
                    observations.place(typed.index(mark), name),
                    f"Are the rows marked {listed(marks, 3)} blanks?",
                    _apart(name, marks, observations)
                    | {_NO: {"rows": dict.fromkeys(marks, "results")}},
                )


def _is_settled(level: str, dose: str, mapping: SheetMapping) -> bool:
    """Whether such results are a blank already, or are left out."""
    stated = mapping.concentrations.get(level) or mapping.concentrations.get(dose) or dose
    if is_void(stated):
        return mapping.empty_concentration in ("blank", "ignore")
    return bool(re.fullmatch(r"0([.,]0+)?( ?[^\d.,].*)?", stated))


def _apart(name: str, blanks: list[str], observations: Observations) -> dict[str, dict[str, Any]]:
    """The answers that take blanks out of the levels that they stand in."""
    answers: dict[str, dict[str, Any]] = {}
    values = observations.values(name)
    is_column = any(name in table.label_columns for table in observations.tables)
    is_typed = values == observations.values(name, False)
    if is_typed and not names_with("concentration", observations):
        pairs = zip(by_role("level", observations), values, strict=True)
        names = [f"{level}, {BLANK}" for level, own in pairs if level and own in blanks]
        lines: dict[str, Any] = {"sample_levels": {name: {BLANK: blanks}}}
        answers["yes"] = lines | ({"concentrations": dict.fromkeys(names, "0")} if names else {})
    if is_column:
        rows = blanks  # by their text, unless another label has it too, as numbers may
        others = (observations.texts(n) for n in observations.names() if n != name)
        if any(not set(blanks).isdisjoint(texts) for texts in others):
            marked = (n for n, own in enumerate(observations.values(name, False)) if own in blanks)
            rows = [table.grid.row_name(row) for table, row, _ in map(observations.locate, marked)]
        if rows is blanks or len(observations.tables) == 1:
            answers["yes: leave them out"] = {"rows": dict.fromkeys(rows, "ignore")}
    elif name == HEADINGS:
        answers["yes: leave them out"] = {"roles": dict.fromkeys(blanks, "ignore")}
    return answers


class _Samples:
    """`is_sure` is false for replicates, which a note on samples may not mean."""

    def __init__(self, name: str, is_sure: bool, observations: Observations, draft: Draft) -> None:
        self.name, self.is_sure, self.observations, self.draft = name, is_sure, observations, draft
        self.texts, self.values = observations.texts(name), observations.values(name)
        roles = ("level", "concentration")
        self.levels = list(zip(*(by_role(role, observations) for role in roles), strict=True))
        self.has_levels = any(map(any, self.levels))

    def settle(self, notes: list[Line]) -> None:
        reader, tables = NoteReader(self.texts), self.observations.tables
        has_blanks = any(mentioned_in(line.text) & _OF_BLANKS for line in notes)
        read = {text: list(reader.read(text)) for _, text in notes} if has_blanks else {}
        said = [(note, line) for line in notes for note in read.get(line.text, ())]
        said += self._remarks()
        blanks = [(n, line) for n, line in said if n.level == BLANK and self._are_pooled(n.samples)]
        if not blanks:
            self._by_codes()
            return
        levels: Levels = defaultdict(list)
        for note, _ in (one for one in said if one[0].is_plain or one in blanks):
            levels[note.level] += [s for s in note.samples if s not in levels[note.level]]
        line = blanks[0][1]
        text = f"The sheet says {quoted(line.text)}. Are these blanks: {listed(levels[BLANK], 8)}?"
        differ = len(tables) > 1 and len({tuple(note.samples) for note, _ in blanks}) > 1
        differ |= sum(map(len, levels.values())) > len(set().union(*levels.values()))
        if differ:
            self._ask(line.place, f"{text} {_ADVICE}", {})
        if self.has_levels:
            answers = _apart(self.name, levels[BLANK], self.observations)
            self.draft.ask(line.place, text, answers | {_NO: {"sample_levels": {self.name: {}}}})
        grids, noted = {table.source for table in tables}, {own.place.grid for _, own in blanks}
        is_for_all = grids <= noted or grids.isdisjoint(noted)
        is_sure = self.is_sure or "headings.sample" not in mentioned_in(line.text)
        if not (is_for_all and is_sure and all(note.is_plain for note, _ in blanks)):
            self._ask(line.place, text, {"yes, in every laboratory": dict(levels)})
        self.draft.mapping.sample_levels[self.name] = ByText(levels)
        for _, own in said:
            self.draft.notes.used_for(own.place, "note_for_levels")

    def _remarks(self) -> list[tuple[SampleNote, Line]]:
        """`blank` in a column of comments."""
        found = []
        for name in names_with("ignore", self.observations):
            if not any(is_in("labels.blank", t) for t in self.observations.texts(name)[:99]):
                continue
            remarks = self.observations.values(name, False)
            rows = [n for n, remark in enumerate(remarks) if is_in("labels.blank", remark)]
            samples = dict.fromkeys(self.values[n] for n in rows)
            is_plain = len(rows) == sum(value in samples for value in self.values)
            if rows and "" not in samples:
                line = Line(self.observations.place(rows[0], name), remarks[rows[0]])
                found.append((SampleNote(BLANK, list(samples), is_plain), line))
        return found

    def _are_pooled(self, blanks: list[str]) -> bool:
        """With other samples, in a level that is not itself the blank."""
        chosen = set(blanks)
        pairs = {(own, s in chosen) for own, s in zip(self.levels, self.values, strict=True)}
        return any(
            is_blank and (own, False) in pairs and not (names_a_blank(own[0]) or own[1] == "0")
            for own, is_blank in pairs
        )

    def _by_codes(self) -> None:
        found = sample_notes.by_prefix(self.texts)
        blanks = [prefix for prefix in found if sample_notes.may_be_blank(prefix)]
        if not any(self._are_pooled(found[prefix]) for prefix in blanks):
            return
        prefixes = {sample: prefix for prefix, own in found.items() for sample in own}
        codes = by_role("laboratory", self.observations)
        pairs = set(zip(codes, map(prefixes.get, self.values), strict=True))
        if len(pairs) == len(set(codes)):
            return  # the letters stand for the laboratories
        if (plain := sample_notes.plain_levels(self.texts)) and not self.has_levels:
            self.draft.mapping.sample_levels[self.name] = ByText(plain)
            return
        place, shown = (
            self.observations.heading_place(self.name),
            [own[0] for own in found.values()],
        )
        text = f"Do the letters of {listed(shown, 5)} stand for levels, such as a blank?"
        if self.has_levels:
            self._ask(place, f"{text} {_ADVICE}", {})
        answers = {
            f"yes, and {quoted(blank)} is the blank": {
                BLANK if prefix == blank else prefix: own for prefix, own in found.items() if prefix
            }
            for blank in blanks
        }
        answers["yes, and none is a blank"] = {p: own for p, own in found.items() if p}
        self._ask(place, text, answers)

    def _ask(self, place: Place, text: str, levels: dict[str, Levels]) -> NoReturn:
        answers: dict[str, dict[str, Any]] = {
            label: {"sample_levels": {self.name: own}} for label, own in levels.items()
        }
        answers[_NO] = {"sample_levels": {self.name: {}}}
        self.draft.ask(place, text, answers)

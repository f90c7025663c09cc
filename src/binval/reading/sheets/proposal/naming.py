"""Writing the roles of a table's columns into the mapping."""

from collections import defaultdict

from binval.reading.invented import EXPECTED
from binval.reading.sheets.applying.tables import nameable
from binval.reading.sheets.mapping import MEASURE_ROLES, WHOLE_ROLES, ByText, part_name
from binval.reading.sheets.proposal.clues.headings import (
    BRACKETS,
    OF_LABELS,
    meaning_of,
    of_a_corner,
)
from binval.reading.sheets.proposal.clues.texts import are_ranks, common_role, is_number
from binval.reading.sheets.proposal.columns.column import LABEL, UNUSED, Column, Columns
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.values import amounts
from binval.reading.values.text import likeness


def name_columns(columns: Columns, draft: Draft) -> None:
    for tier, split in columns.split.items():
        draft.mapping.split[tier] = ByText({**draft.mapping.split.get(tier, {}), **split})
        if any(parts[0] in EXPECTED.values() for parts in split.values()):
            draft.meanings[part_name(tier, 0)] = "expected"
    draft.mapping.counts = draft.mapping.counts or columns.counted
    namer = _Namer(columns, draft)
    for column in (column for column in columns.all if not column.is_given):
        (namer.name_label if column.role == LABEL else namer.name_values)(column)
    _note_corners(columns, draft)


class _Namer:
    """A column goes by its heading, or by its letter if the text means something else elsewhere."""

    def __init__(self, columns: Columns, draft: Draft) -> None:
        self.draft, self.roles, self.usual = draft, draft.mapping.roles, columns.usual_role
        self.columns = columns
        self.under: dict[str, list[Column]] = defaultdict(list)
        for column in columns.all:
            for text in {likeness(text) for text in column.headings}:
                self.under[text].append(column)
        self._roles_under: dict[tuple[str, bool], set[str | None]] = {}

    def name_label(self, column: Column) -> None:
        heading = column.heading if column.heading in column.own else next(iter(column.own), "")
        is_shared = len(self.under[likeness(heading)]) > 1 and not column.meaning
        is_hidden = column.own[:1] != [heading] and any(map(self.roles.get, column.own[:1]))
        is_free = self.roles.get(heading, UNUSED) == UNUSED and not is_shared and not is_hidden
        if nameable(heading) and (other := self._worded_otherwise(heading, column)):
            self.draft.mapping.names[heading] = other
            return
        for name in [heading] if nameable(heading) and is_free else column.names:
            self.draft.open_label(name, column.meaning)

    def _worded_otherwise(self, heading: str, column: Column) -> str | None:
        """One laboratory's form says `Sample`, and another's `Sample code`."""
        if not (kind := _kind_of(heading, column.meaning)) or self.roles.get(heading):
            return None
        if [c for c in self.columns.all if _kind_of(c.heading, c.meaning) == kind] != [column]:
            return None
        meanings = self.draft.meanings
        others = (n for n in self.roles if _kind_of(n, meanings.get(n) or meaning_of(n)) == kind)
        return next((name for name in others if not self.under[likeness(name)]), None)

    def name_values(self, column: Column) -> None:
        role = column.role or UNUSED
        if column.total and role != UNUSED:
            self._name(column, column.total, "total")
        if (column.total and role == "total") or self._is_usual(column):
            return
        needs_own = role in (UNUSED, "frequency") and column.heading not in column.own
        self._name(column, next(iter(column.own), "") if needs_own else column.heading, role)

    def _is_usual(self, column: Column) -> bool:
        """Whether the table's `cells` say all that there is to say of it."""
        is_whole = column.role in WHOLE_ROLES or (column.role == "rate" and not column.meaning)
        is_usual = column.role == self.usual or self.draft.given.cells
        clashes = any(self.roles.get(text) for text in column.headings if text != column.total)
        return bool(is_whole and is_usual and not clashes)

    def _name(self, column: Column, heading: str, role: str) -> None:
        key = (likeness(heading), role in (*MEASURE_ROLES, "total"))
        if key not in self._roles_under:
            # A lower heading with a role of its own stands before a measure's.
            rivals = (c for c in self.under[key[0]] if not key[1] or c.heading == heading)
            self._roles_under[key] = {rival.role for rival in rivals}
        is_free = self.roles.get(heading, role) == role and heading not in self.draft.open_labels
        is_clear = nameable(heading) and is_free and self._roles_under[key] <= {role}
        for name in [heading] if is_clear else column.names:
            self.draft.propose_role(name, role)


def _kind_of(heading: str, meaning: str | None) -> str | None:
    """What two headings must share to be one label. Doses must have the same unit."""
    if meaning in ("level", "concentration") and amounts.unit_in(heading):
        return likeness(" ".join(BRACKETS.findall(heading))) or _as_unit(heading)
    return meaning if meaning == "sample" else None


def _as_unit(heading: str) -> str | None:
    return likeness(heading) if amounts.is_unit(heading) else None


def _note_corners(columns: Columns, draft: Draft) -> None:
    """A word to the left of a row of headings, or one above all of it, says what they are."""
    table, results = columns.tables[0], columns.results
    labels = [column for column in columns.role(LABEL) if column.index < results[0].index]
    for tier, (name, row) in enumerate(zip(table.tiers, table.heading_rows, strict=False)):
        corners = [text for c in labels if (text := table.grid[row, c.index]) != c.heading]
        headed = (table.headings[column.index] for column in results if tier)
        above = {headings[tier - 1] for headings in headed if headings[tier]}
        lower = [table.headings[column.index][tier] for column in results]
        are_numbers = bool(tier) and all(map(is_number, lower)) and not are_ranks(lower)
        are_numbers &= len(set(lower)) == len(lower)
        for text in (*corners, *(above if len(above) == 1 else ())):
            is_dose = are_numbers and amounts.unit_in(text) and not amounts.amount_in(text)
            meaning = meaning_of(text) or ("concentration" if is_dose else None)
            if meaning and meaning in (*OF_LABELS, "replicates"):
                draft.meanings[name] = meaning
    for corner in (c.lowest for c in labels if of_a_corner(c.lowest)[1] == "laboratory"):
        are_across = common_role([column.lowest for column in results]) in (None, "laboratory")
        draft.meanings[table.tiers[-1] if are_across else corner] = "laboratory"

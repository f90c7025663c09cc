"""The columns of a table, each with its headings and a sample of its cells."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from binval.reading.sheets.applying.tables import Table
from binval.reading.sheets.grids.grid import Place
from binval.reading.sheets.mapping import MEASURE_ROLES, PAIR_ROLES, TICK_ROLES
from binval.reading.sheets.proposal.clues import texts
from binval.reading.sheets.proposal.clues.headings import BRACKETS, OF_LABELS
from binval.reading.sheets.proposal.clues.looks import WHOLE, Looks, look_of, sample_of
from binval.reading.sheets.proposal.clues.parts import Parts
from binval.reading.values import amounts
from binval.reading.values.vocabulary import groups_of, mentioned_in, without, words

LABEL, UNUSED = "label", "ignore"
STRAY = "stray"  # values without a heading, as a separator too many leaves them
CROSSED = "crossed"  # of a table of agreements that does not say which method is the reference
VERDICTS = {"results.agreement", "results.errors"}  # in the vocabulary
SINGLE_ROLES = ("result", "ct", *TICK_ROLES)
_RESULT_ROLES = (*SINGLE_ROLES, "count", "positives", "negatives", "rate", CROSSED, *PAIR_ROLES)


@dataclass(eq=False)
class Column:
    index: int  # in the first of the tables that share it
    names: list[str]  # such as `column B`, in each of them
    headings: list[str]  # from the top, in their parts
    own: list[str]  # those that a mapping may call it by, from the bottom
    is_headed: bool
    cells: list[str]  # a sample
    looks: Looks
    heading: str = ""  # the one that has the meaning
    meaning: str | None = None
    role: str | None = None  # of a mapping, or one of those above; None while it is open
    total: str | None = None  # a heading above that calls it a total
    is_given: bool = False

    @property
    def lowest(self) -> str:
        return next(filter(None, reversed(self.headings)), "")

    @property
    def group(self) -> tuple[str, ...]:
        """Its other headings, which the columns of one count share."""
        return tuple(text for text in self.headings if text and text != self.heading)

    @property
    def is_labelled(self) -> bool:
        """Whether some heading reads like a level, a method or the like."""
        return any(map(texts.roles_in, filter(None, self.headings)))

    @property
    def counts_up(self) -> bool:
        """Whether it starts 1, 2, 3, as the numbers of samples do."""
        return self.cells[:3] == ["1", "2", "3"]

    @property
    def is_constant(self) -> bool:
        return len(set(self.cells) - {""}) == 1

    @property
    def holds_verdicts(self) -> bool:
        """`Pass` or `fail`, which judges the results beside it if there are any."""
        typed = list(filter(None, self.cells))
        others = [cell for cell in typed if not groups_of(words(cell)) & VERDICTS]
        if len(set(others)) > 3 or 3 * len(others) > 2 * len(typed):
            return False
        # `Review` or `falsch` may be the other verdict, but a result or a number is not.
        are_words = (look_of(c) in ("text", "void") or texts.are_answers([c]) for c in set(others))
        return bool(typed) and all(are_words)

    @property
    def asks_for_level(self) -> bool:
        """Whether its heading speaks of a level and names none, as `Which spike level?` does."""
        heading = BRACKETS.sub(" ", self.lowest)
        groups = mentioned_in(heading)
        if "headings.level" not in groups or "headings.positives" in groups or not self.own:
            return False
        is_numbered = texts.stem_of(heading) is not None or any(map(str.isdecimal, heading))
        rest = without(self.lowest, "headings.level", "other.spiking")
        return not is_numbered and not texts.roles_in(rest) and not amounts.amount_in(self.lowest)


@dataclass(eq=False)
class Columns:
    """Of tables with the same headings, which are judged together."""

    tables: list[Table]
    all: list[Column]
    split: dict[str, Parts] = field(default_factory=dict)  # by tier
    counted: str | None = None  # what the counts are of, if a heading says it is not positives

    @classmethod
    def of(cls, tables: list[Table]) -> "Columns":
        found, first = cls(tables, []), tables[0]
        sampled = [(table, sample_of(table.body)) for table in sample_of(tables)]
        lefts = {(table.area.left, table.grid.is_turned): table for table in tables}.values()
        for offset, index in enumerate(first.area.columns):
            cells = [c for t, rows in sampled for c in t.grid.column(t.area.left + offset, rows)]
            is_headed = any(first.grid[row, index] for row in first.heading_rows)
            if is_headed or any(any(t.grid.column(t.area.left + offset, t.body)) for t in tables):
                names = [table.grid.column_name(table.area.left + offset) for table in lefts]
                headings, own = list(first.headings[index]), list(first.column_names(index))[1:]
                looks = Looks.of(cells)
                found.all.append(Column(index, names, headings, own, is_headed, cells, looks))
        return found

    def place_in(self, table: Table, column: Column) -> int:
        return column.index - self.tables[0].area.left + table.area.left

    def heading_place(self, column: Column) -> Place:
        table = self.tables[0]
        return Place(table.grid, table.heading_rows[-1], column.index)

    def meaning(self, *meanings: str | None) -> list[Column]:
        """The open columns whose headings mean one of these."""
        return [c for c in self.all if c.role is None and c.meaning in meanings]

    def role(self, *roles: str | None) -> list[Column]:
        return [column for column in self.all if column.role in roles]

    @property
    def unnamed(self) -> list[Column]:
        """The open columns whose headings have no meaning."""
        return [column for column in self.meaning(None) if not column.total]

    def unknown_numbers(self, *roles: str) -> list[Column]:
        """Whole numbers under a heading without a meaning, but for the first column."""
        unknown = (c for c in self.role(*roles) if not c.meaning and c is not self.all[0])
        return [column for column in unknown if column.own and column.looks.mostly(*WHOLE)]

    @property
    def results(self) -> list[Column]:
        return [column for column in self.role(*_RESULT_ROLES) if not column.total]

    @property
    def usual_role(self) -> str | None:
        """That of the columns whose headings are labels, and so do not say what they hold."""
        proposed = (column for column in self.results if not column.is_given)
        roles = Counter(c.role for c in proposed if c.role not in MEASURE_ROLES or not c.meaning)
        return roles.most_common(1)[0][0] if roles else None

    @property
    def is_sized(self) -> bool:
        return bool(self.meaning("replicates", "total", "negatives"))

    @property
    def is_numbered(self) -> bool:
        return any(column.meaning == "replicate" for column in self.all)

    @property
    def has_levels(self) -> bool:
        return any(column.meaning in ("level", "concentration") for column in self.all)

    def rows_repeat(self) -> bool:
        """Whether two rows have the same labels, but for their numbers, as single results do."""
        table, columns = max(self.tables, key=lambda table: len(table.body)), []
        for column in self.role(LABEL):
            is_coded = column.meaning == "sample" and all(
                map(texts.is_code, set(column.cells) - {""})
            )
            is_number = column.meaning in ("replicate", "pool") or (is_coded and not self.is_sized)
            if column.meaning in OF_LABELS and not is_number:
                last, cells = "", table.grid.column(self.place_in(table, column), table.body)
                columns.append([(last := cell or last) for cell in cells])
        return max(len(set(zip(*columns, strict=True))), 1) < len(table.body)


def give(role: str, columns: Iterable[Column]) -> None:
    for column in columns:
        column.role = role


def bounds(size: Column, count: Column) -> bool:
    """Whether one column could give the replicates for the other: never less, and mostly alike."""
    rows = zip(size.cells, count.cells, strict=True)
    pairs = [(int(n[:9]), int(x[:9])) for n, x in rows if n.isdecimal() and x.isdecimal()]
    is_steady = 0 < 2 * len({n for n, _ in pairs}) <= len(pairs) + 1
    return size is not count and is_steady and all(n >= max(x, 2) for n, x in pairs)


def siblings(columns: Sequence[Column]) -> dict[Column, tuple[Column, ...]]:
    """For each column, those that its heading is numbered with, or that share a heading above."""
    groups = defaultdict(list)
    for column in columns:
        stem = texts.stem_of(column.lowest)
        upper = tuple(filter(None, column.headings))[:-1]
        groups[(stem,) if stem is not None else upper or column.lowest or column].append(column)
    return {column: group for group in map(tuple, groups.values()) for column in group}


def pooled_looks(columns: Iterable[Column]) -> Looks:
    looks = Looks()
    for column in columns:
        looks.update(column.looks)
    return looks


def are_numbered(columns: Sequence[Column]) -> bool:
    """Whether the headings number replicates or samples: `1, 2, 3`, `R1, R2` or `A, B`."""
    headings = [column.lowest for column in columns]
    if not headings or any(texts.stem_of(heading) is None for heading in headings):
        return False
    return texts.common_role(headings) in (None, "replicate", "sample") and headings[0] != "0"

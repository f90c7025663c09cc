"""The labels that still need a role, and how they divide the results."""

from binval.reading.problems import quoted
from binval.reading.sheets.applying.labels import is_void
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.mapping import CAPTION, PLACING_ROLES, UPPER_CAPTION
from binval.reading.sheets.proposal.clues.headings import meaning_of_field
from binval.reading.sheets.proposal.clues.texts import names_a_blank
from binval.reading.sheets.proposal.draft import Draft


class Factors:
    def __init__(self, observations: Observations, draft: Draft) -> None:
        self.observations, self.draft, self.roles = observations, draft, draft.mapping.roles
        self.texts, self.values = observations.texts, observations.values
        tables = observations.tables
        forms = {series.form for table in tables for series in table.series}
        self.is_single = bool(forms & {"result", "ct"}) and "frequency" not in self.roles.values()
        self.columns = {name for t in (*tables, *observations.keys) for name in t.label_columns}
        self.tiers = {name for table in tables for name in table.tiers}
        above = {name for table in tables for name in table.spec.labels}
        self.fields = above - self.columns - {CAPTION, UPPER_CAPTION}
        names = [n for n in observations.names() if n in draft.open_labels or not self.roles.get(n)]
        names.sort(key=lambda name: (name not in self.columns, not self.is_heading(name)))
        self.open: dict[str, str | None] = {  # each with what its heading means
            name: meaning_of_field(name, self.texts(name)[0])
            if name in self.fields
            else draft.meanings.get(name)
            for name in names
            if self.texts(name)
        }
        self.proposed = set(self.open)  # the others have their role from the user
        self._groups: dict[frozenset[str], int] = {}

    def give(self, name: str, role: str) -> None:
        """A title or a file's name needs no line in the mapping to be ignored."""
        del self.open[name]
        if role != "ignore" or name in self.columns or len(self.texts(name)) > 1:
            self.roles[name] = role

    def is_heading(self, name: str) -> bool:
        return name.partition(", part ")[0] in self.tiers

    def is_first(self, name: str) -> bool:
        """Whether it is the first column of labels."""
        return name == next(iter(self.observations.tables[0].label_columns), None)

    def described(self, name: str) -> str:
        """For a question. A part of a label is best known by an example of the whole."""
        whole = name.partition(", part ")[0]
        example = f" (as in {quoted(self.texts(whole)[0])})" if self.texts(whole) else ""
        return self.observations.described(whole) + example * (whole != name)

    def meaning(self, *meanings: str | None) -> list[str]:
        """The open labels whose headings mean one of these."""
        return [name for name, meaning in self.open.items() if meaning in meanings]

    def having(self, *roles: str) -> list[str]:
        return [name for name in self.observations.names() if self.roles.get(name) in roles]

    @property
    def placing(self) -> list[str]:
        return self.having(*PLACING_ROLES)

    @property
    def pools(self) -> list[str]:
        """Days, runs and the like, by their role or by their heading."""
        return [*self.having("pool"), *self.meaning("pool")]

    @property
    def has_level(self) -> bool:
        return bool(self.having("level", "concentration"))

    @property
    def has_laboratory(self) -> bool:
        return bool(self.having("laboratory") or self.draft.given.laboratory)

    def groups(self, *names: str) -> int:
        """How many groups of results these labels tell apart."""
        key = frozenset(name for name in names if self.texts(name))
        if key not in self._groups:
            self._groups[key] = len(set(zip(*map(self.values, key), strict=True))) or 1
        return self._groups[key]

    def divides(self, name: str, *more: str) -> bool:
        """Whether it parts results that the labels with a role, and `more`, leave together."""
        known = [*self.placing, *self.having("outcome"), *more]
        return len(self.texts(name)) > 1 and self.groups(*known, name) > self.groups(*known)

    def identifies(self, *names: str) -> bool:
        """Whether, with the labels that have a role, these tell every result from every other."""
        return self.groups(*self.placing, *names) == len(self.observations)

    def is_all_that_parts(self, name: str) -> bool:
        """Whether result sets would have no name but this label's, which is then their level."""
        if self.having("level", "concentration", "expected") or set(self.having("matrix")) - {name}:
            return False
        others = (n for n in self.meaning(None, "sample", "material", "target") if n != name)
        has_blank = any(map(names_a_blank, self.texts(name)[:99]))  # `Water`, as a level
        return not has_blank and not any(self.divides(other, name) for other in others)

    def is_taken(self, role: str, name: str) -> bool:
        """Whether another label has that role for the same results."""
        return any(self.overlap(name, other) for other in self.having(role))

    def overlap(self, name: str, other: str) -> bool:
        """Whether some result has both labels."""
        return any(map(all, zip(self.values(name), self.values(other), strict=True)))

    def has_one_truth_each(self, name: str) -> bool:
        """Whether each of its texts has its own expected result, as samples do."""
        truths = [*self.having("expected"), *self.meaning("expected")]
        return self.groups(*truths) > 1 and self.groups(name, *truths) == self.groups(name)

    def has_several_doses(self, name: str) -> bool:
        """Whether one of its texts goes with several concentrations, and so names no level."""
        for dose in self.having("concentration"):
            pairs = set(zip(self.values(name), self.values(dose, False), strict=True))
            stated = [label for label, cell in pairs if not is_void(cell)]
            return len(stated) > len(set(stated))
        return False

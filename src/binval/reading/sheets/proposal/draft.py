"""A mapping while it is being proposed, and the questions that can end the proposal."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import replace
from typing import Any, NamedTuple, NoReturn

import yaml

from binval.errors import Choice, Problem, Question, StudyError
from binval.reading.sheets.grids.grid import Grid, Place
from binval.reading.sheets.mapping import ByText, SheetMapping, merged, plain
from binval.reading.sheets.notices import Notices

Answers = Mapping[str, dict[str, Any]]  # the lines of mapping for each, by its label
_GIVE_IT = "and give it to import or report with --mapping"


class Line(NamedTuple):
    """A row outside the tables, as one text: a title, a caption or a footnote."""

    place: Place
    text: str

    @classmethod
    def of(cls, place: Place) -> "Line":
        cells = place.grid.rows[place.row or 0][:200]
        return cls(place, " ".join(" ".join(cells)[:1000].split()))


class Draft:
    """What the user `given` always stands. The proposal fills in the rest of `mapping`."""

    def __init__(self, given: SheetMapping, notes: Notices) -> None:
        self.given, self.mapping, self.notes = given, deepcopy(given), notes
        self.lines: list[Line] = []
        self.spare: set[Grid] = set()  # with results that are not used
        self.open_labels: dict[str, None] = {}  # ignored until their role is settled
        self.meanings: ByText[str] = ByText()  # of labels, by what their headings say
        self.keyed: set[str] = set()  # the labels that a key describes
        self.stray_keys: list[Place] = []  # tables of levels whose codes the results do not have
        self.panels: list[str] = []  # labels of samples that are taken for replicates

    def propose_role(self, name: str, role: str) -> None:
        if not self.given.roles.get(name):
            self.mapping.roles[name] = role

    def open_label(self, name: str, meaning: str | None) -> None:
        if meaning:
            self.meanings[name] = meaning
        if not self.given.roles.get(name):
            self.mapping.roles[name] = "ignore"
            self.open_labels[name] = None

    def ask(self, place: Place | Problem, text: str, answers: Answers) -> NoReturn:
        """The likeliest answer comes first."""
        so_far = plain(self.given)
        choices = tuple(Choice(label, merged(so_far, lines)) for label, lines in answers.items())
        how = f"Put one answer's lines in a file, {_GIVE_IT}:"
        for choice, keys in zip(choices, answers.values(), strict=True):
            how += f"\n  {choice.label}:"
            how += "".join(f"\n    {_line(key, choice.mapping[key])}" for key in keys)
        raise StudyError(replace(self._question(place, text, how), choices=choices))

    def ask_roles(self, place: Place, text: str, roles: Mapping[str, dict[str, str]]) -> NoReturn:
        self.ask(place, text, {label: {"roles": answer} for label, answer in roles.items()})

    def ask_for(self, place: Place, text: str, key: str, example: str) -> NoReturn:
        how = f"Put a line such as '{key}: {example}' in a file, {_GIVE_IT}"
        how += "; or use --replicates" * (key == "replicates")
        raise StudyError(replace(self._question(place, text, how), key=key))

    def _question(self, place: Place | Problem, text: str, how: str) -> Question:
        if isinstance(place, Place) and place.row is not None and place.column is None:
            cells = enumerate(place.grid.rows[place.row])
            place = place._replace(column=next((n for n, cell in cells if cell), 0))
        at = replace(place, message=text) if isinstance(place, Problem) else place.problem(text)
        fields: dict[str, Any] = vars(at) | {"message": f"{at.message} {how}"}
        return Question(**fields, text=at.message, mapping=plain(self.given))


def _line(key: str, value: object) -> str:
    text = yaml.safe_dump(
        {key: value}, default_flow_style=True, allow_unicode=True, sort_keys=False, width=2**20
    )
    return text.strip()[1:-1]

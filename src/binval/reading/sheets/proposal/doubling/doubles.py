"""Results that would count twice, or as one laboratory too many."""

import re
from bisect import bisect
from collections import defaultdict

from binval.reading.problems import quoted
from binval.reading.sheets.applying.labels import by_role, names_with
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.applying.tables import Table, nameable
from binval.reading.sheets.grids.grid import Place
from binval.reading.sheets.mapping import FILE_NAME, HEADINGS, PLACING_ROLES, SHEET_NAME
from binval.reading.sheets.proposal.clues.file_names import names_a_laboratory
from binval.reading.sheets.proposal.clues.headings import is_total
from binval.reading.sheets.proposal.clues.texts import names_a_blank, names_a_control
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.values.vocabulary import mentioned_in, without, words

_MOST_TEXTS = 2_000
_OF_NO_LABORATORY = {"other.spare_sheet", "other.key_sheet", "headings.expected"}


def settle_doubles(observations: Observations, draft: Draft) -> None:
    for name in names_with("laboratory", observations):
        _strangers(name, observations, draft)
        if name not in (FILE_NAME, SHEET_NAME):
            _spellings(name, observations, draft)
    for role in ("laboratory", "replicate", "pool"):
        for name in names_with(role, observations):
            _retests(name, observations, draft)
    _refuse_pasted_twice(observations, draft)


def _strangers(name: str, observations: Observations, draft: Draft) -> None:
    """`Example.csv` or `Expected results.csv`, among the laboratories' files; a row `Blank`."""
    is_in_rows = name in observations.tables[0].label_columns
    for text in observations.texts(name)[:_MOST_TEXTS]:
        if re.search(r"\d", text) or names_a_laboratory(text):
            continue
        if name in (FILE_NAME, SHEET_NAME):
            is_odd = bool(mentioned_in(text) & _OF_NO_LABORATORY) or is_total(text)
        else:
            is_odd = is_in_rows and len(text) > 3 and _is_control(text)
        if is_odd and nameable(text) and not draft.given.rows.get(text):
            draft.ask(
                observations.place(observations.values(name).index(text)),
                f"Is {quoted(text)} a laboratory?",
                {
                    "no: leave it out": {"rows": {text: "ignore"}},
                    "yes": {"rows": {text: "results"}},
                },
            )


def _is_control(text: str) -> bool:
    """Not `Food Control Office`."""
    rest = without(text, "labels.control", "other.control", "labels.blank", "labels.level")
    return (names_a_blank(text) or names_a_control(text)) and not rest


def _spellings(name: str, observations: Observations, draft: Draft) -> None:
    """`Lab 1` and `lab1`, or `01` and `1`. One question is for all."""
    first: dict[str, str] = {}
    twins: dict[str, str] = {}
    for text in filter(nameable, observations.texts(name)[:_MOST_TEXTS]):
        plain = re.sub(r"(?<!\d)0+(?=\d)|(?<!\d)[\s_.-]+|[\s_.-]+(?!\d)", "", text.casefold())
        other = first.setdefault(plain, text)
        if other != text and re.search(r"\d", text) and not draft.given.names.get(text):
            twins |= {} if draft.given.names.get(other) else {text: other}
    for text, other in twins.items():
        more = f" The answer holds for {len(twins) - 1} more such." * (len(twins) > 1)
        draft.ask(
            observations.place(observations.values(name).index(text), name),
            f"Are {quoted(other)} and {quoted(text)} one laboratory?{more}",
            {"yes": {"names": twins}, "no": {"names": {twin: twin for twin in twins}}},
        )


def _retests(name: str, observations: Observations, draft: Draft) -> None:
    """`Lab 2 (repeat)` beside `Lab 2`, and likewise a sample."""
    texts = observations.texts(name)[:_MOST_TEXTS]
    marked = [text for text in texts if "other.retest" in mentioned_in(text) and nameable(text)]
    if not marked or name in (FILE_NAME, SHEET_NAME):
        return
    known = {words(text): text for text in texts if text not in marked}
    firsts = {t: known[bare] for t in marked if (bare := without(t, "other.retest")) in known}
    if not firsts or any(draft.given.rows.get(t) or draft.given.roles.get(t) for t in firsts):
        return
    is_in_rows = name in observations.tables[0].label_columns
    answers: dict[str, dict[str, dict[str, str]]] = {}
    if is_in_rows and len({(t.source, t.area.left) for t in observations.tables}) == 1:
        rows = dict.fromkeys(_repeated_rows(name, firsts, observations), "ignore")
        answers["the repeat"] = {"rows": dict.fromkeys(firsts, "results") | rows}
        if observations.mapping.roles[name] == "laboratory":
            answers["the repeat"]["names"] = firsts
    elif name == HEADINGS and len(observations.tables) == 1:
        answers["the repeat"] = {"roles": dict.fromkeys(firsts.values(), "ignore"), "names": firsts}
    hint = "" if answers else " For the repeat to count alone, delete the first."
    answers["the first"] = {"rows" if is_in_rows else "roles": dict.fromkeys(firsts, "ignore")}
    answers["both"] = {"rows": dict.fromkeys(firsts, "results")}
    again, first = next(iter(firsts.items()))
    draft.ask(
        observations.place(observations.values(name).index(again), name),
        f"{quoted(again)} seems to repeat {quoted(first)}. Which counts, here and elsewhere?{hint}",
        answers,
    )


def _repeated_rows(name: str, firsts: dict[str, str], observations: Observations) -> list[str]:
    """The rows for which there is a repeat in the same laboratory and result set."""
    others = [n for role in PLACING_ROLES for n in names_with(role, observations) if n != name]
    spots = list(zip(*map(observations.values, (name, *others)), strict=True))
    repeated = {(firsts[text], *rest) for text, *rest in spots if text in firsts}
    found = (observations.locate(n) for n, spot in enumerate(spots) if spot in repeated)
    return [table.grid.row_name(row) for table, row, _ in found]


def _refuse_pasted_twice(observations: Observations, draft: Draft) -> None:
    """The same rows under a second header. Unnumbered, nothing else would show it."""
    if len(set(by_role("laboratory", observations))) < 2 or names_with("replicate", observations):
        return
    seen = set()
    for table in observations.tables:
        for rows in _under_each_header(table):
            cells = tuple(
                tuple(table.grid.rows[row][table.area.left : table.area.right + 1]) for row in rows
            )
            key = (cells, *table.labels.values(), *map(tuple, table.headings.values()))
            if len(rows) > 3 and key in seen and table.series[0].form in ("result", "ct"):
                message = (
                    "the rows from here on repeat those above; delete the copy, or tell them "
                    "apart in a column such as 'Day'"
                )
                raise draft.notes.refusal(Place(table.grid, rows[0]), message)
            seen.add(key)


def _under_each_header(table: Table) -> list[list[int]]:
    found = defaultdict(list)
    for row in table.rows:
        found[bisect(table.ignored, row)].append(row)
    return list(found.values())

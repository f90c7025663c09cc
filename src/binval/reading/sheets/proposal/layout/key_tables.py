"""Tables that say what the codes of samples stand for."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from binval.reading.sheets.applying.observations import Observations, matching
from binval.reading.sheets.applying.tables import Table, nameable
from binval.reading.sheets.mapping import SheetMapping
from binval.reading.sheets.proposal.clues.headings import OF_LABELS, likely_meaning, meaning_of
from binval.reading.sheets.proposal.clues.looks import NUMBERS, Looks, sample_of, word_meaning
from binval.reading.sheets.proposal.clues.texts import (
    common_role,
    is_code,
    is_number,
    names_a_blank,
    stem_of,
)
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.sheets.proposal.layout.asides import is_preparation
from binval.reading.sheets.proposal.layout.candidates import Candidate
from binval.reading.values import amounts
from binval.reading.values.vocabulary import mentioned_in, without

_MOST_COLUMNS = 30
_DESCRIBING = set(OF_LABELS) - {"laboratory", "laboratory name", "sample", "replicate", "pool"}
_OF_DOSES = ("level", "concentration")
_NO_CODES = {"concentration", "expected", "remark"}


class _Match(NamedTuple):
    """A column of the key and a label of the results that share codes. The best sorts last."""

    means_the_same: bool
    is_exact: bool
    share: float
    is_sample: bool
    heading: str
    name: str
    is_laboratory: bool


def as_key(candidate: Candidate, observations: Observations, draft: Draft) -> Table | None:
    """The table as a key, if it lists the codes that some label of the results has."""
    if candidate.spec.key:
        return _opened(Table(candidate.grid, candidate.spec, draft.mapping), draft)
    headings = (text for texts in candidate.table.headings.values() for text in texts)
    if any(meaning_of(heading) in ("positives", "rate") for heading in headings):
        return None
    upright = replace(candidate.spec, turned=None, labels={}, cells=None)
    upright.heading_rows = 1 if candidate.spec.turned else upright.heading_rows
    for spec in upright, replace(upright, turned=True, heading_rows=1, units=None):
        table = Table(candidate.grid, replace(spec, key={"": ""}), SheetMapping())
        if len(table.label_columns) > _MOST_COLUMNS or not table.rows:
            continue
        spec.key = _key_of(table, list(_matches(table, observations, draft)))
        if spec.key and _describes(table, spec.key) and not _lists_kits(table, spec.key, draft):
            return _opened(Table(candidate.grid, spec, draft.mapping), draft)
    return None


def lists_levels(candidate: Candidate) -> bool:
    """Whether it gives each of some codes a level or an amount, and one of them is a blank."""
    table = candidate.table
    codes, *others = (table.grid.column(n, table.body[:999]) for n in table.area.columns)
    if len(set(codes)) < max(len(codes), 3) or not all(map(is_code, codes)):
        return False
    for cells, (heading, *_) in zip(others, list(table.headings.values())[1:], strict=True):
        are_doses = "0" in cells and (amounts.unit_in(heading) or meaning_of(heading) in _OF_DOSES)
        if len(set(cells)) > 1 and (are_doses or any(map(names_a_blank, cells))):
            return True
    return False


def _meaning(table: Table, heading: str) -> str | None:
    cells = sample_of(list(filter(None, table.by_row(heading, False) or ())))
    looks = Looks.of(cells)
    of_numbers = looks.mostly(*NUMBERS)
    meaning = meaning_of(heading) or likely_meaning(heading, of_numbers)
    if of_numbers and amounts.unit_in(heading) and meaning not in OF_LABELS:
        return "concentration"
    if meaning in ("result", None) and looks.mostly("sign"):
        return "expected" if all(word_meaning(cell) for cell in set(cells)) or meaning else "remark"
    role = None if of_numbers else common_role(set(cells))
    is_of_levels = role == "level" and meaning == "sample" and len(set(cells)) < len(cells)
    return role if is_of_levels else meaning or role


def _gives_levels(table: Table, headings: Iterable[str]) -> bool:
    return any(_meaning(table, heading) in (*_OF_DOSES, "expected") for heading in headings)


def _matches(table: Table, observations: Observations, draft: Draft) -> Iterator[_Match]:
    has_levels = _gives_levels(table, table.label_columns)
    for heading in filter(nameable, table.label_columns):
        listed, meaning = set(table.by_row(heading, True) or ()) - {""}, _meaning(table, heading)
        for name in observations.names():
            used = set(observations.texts(name))
            own = draft.given.roles.get(name) or draft.meanings.get(name) or common_role(used)
            if (
                own == "laboratory"
                and has_levels
                and _is_a_corner(name, heading, listed, observations)
            ):
                own = "sample"
            roles = {meaning, own and own.removesuffix(" name")}
            if roles & _NO_CODES or ("laboratory" in roles and len(roles) > 1):
                continue
            same = matching(listed, used)
            shared = len({same[label] for label in used} & {same[code] for code in listed})
            if shared >= max(2, 0.6 * min(len(used), len(listed))):
                is_exact = bool(listed & used)
                if not is_exact and _is_too_loose(table, heading, listed, used):
                    continue
                share = shared / len(used | listed if is_exact else used)
                marks = (own == meaning is not None, is_exact, share, own == "sample")
                yield _Match(*marks, heading, name, "laboratory" in roles)


def _is_too_loose(table: Table, heading: str, listed: set[str], used: set[str]) -> bool:
    """`A` is `Lot A` only under `Lot`. Laboratories have letters too, and vials numbers."""
    noun = without(heading, "other.filler", "other.counting")
    are_letters = all(len(code) == 1 and code.isalpha() for code in listed)
    may_be_others = are_letters or is_preparation(table.grid)
    return may_be_others and any(stem_of(label) != noun for label in used)


def _is_a_corner(name: str, heading: str, listed: set[str], observations: Observations) -> bool:
    """Whether the codes below `Lab` are the key's samples, so that `Lab` heads those beside it."""
    table = observations.tables[0]
    is_of_samples = "headings.laboratory" not in mentioned_in(heading)
    is_alone = list(table.label_columns) == [name] and len(table.series) > 2
    across = observations.texts(table.tiers[-1])
    is_alone &= table.series[0].form == "result" and common_role(across) in (None, "laboratory")
    are_the_same = listed == set(observations.texts(name)) and not any(map(is_number, listed))
    return is_of_samples and is_alone and are_the_same and listed.isdisjoint(across)


def _key_of(table: Table, matches: list[_Match]) -> dict[str, str]:
    """Where each laboratory has codes of its own, the key is matched by laboratory too."""
    samples = [match for match in matches if not match.is_laboratory]
    if not samples:
        return {}
    best = max(samples, key=lambda match: match[:4])
    codes = {match.heading: match.name for match in matches if match.is_laboratory}
    for key in {best.heading: best.name}, {**codes, best.heading: best.name}:
        rows = list(zip(*(table.by_row(heading, True) or () for heading in key), strict=True))
        if len(set(rows)) == len(rows):
            return key
    return {}


def _describes(table: Table, key: dict[str, str]) -> bool:
    others = [heading for heading in table.label_columns if heading not in key]
    has_results = any(meaning_of(heading) in ("positives", "rate") for heading in others)
    described = {name: m for name in others if (m := _meaning(table, name)) in _DESCRIBING}
    if has_results or _are_measurements(table, described):
        return False
    may_be_doses = (_may_be_doses(table, name) for name in others)
    return bool(described) or _sorts_the_codes(table, others) or any(may_be_doses)


def _may_be_doses(table: Table, heading: str) -> bool:
    """A few numbers under an unknown word, of which one is 0."""
    cells = table.by_row(heading, False) or []
    is_few = "0" in cells and 2 < 2 * len(set(cells)) <= len(cells)
    return is_few and all(map(is_number, set(cells))) and not _meaning(table, heading)


def _lists_kits(table: Table, key: dict[str, str], draft: Draft) -> bool:
    """Where the samples are named elsewhere, codes that only have a method are laboratories."""
    meanings = {_meaning(table, name) for name in table.label_columns if name not in key}
    samples = {name for name in draft.meanings if draft.meanings[name] == "sample"}
    is_of_others = bool(samples) and samples.isdisjoint(key.values()) and len(table.rows) > 4
    return meanings & _DESCRIBING == {"method"} and is_of_others


def _are_measurements(table: Table, meanings: Mapping[str, str | None]) -> bool:
    """`Plate 1 (cfu), Plate 2 (cfu)`, or counts that hardly repeat in a check of homogeneity."""
    stems, doses = set(map(stem_of, meanings)), list(meanings.values()).count("concentration")
    are_vials = all(map(is_code, table.grid.column(table.area.left, table.rows[:99])))
    if doses == len(meanings) == 1 and is_preparation(table.grid) and are_vials:
        cells = table.by_row(min(meanings), False) or []
        return "0" not in cells and 2 * len(set(cells)) > len(cells)
    return doses > 1 and len(stems) == 1 and None not in stems


def _sorts_the_codes(table: Table, others: list[str]) -> bool:
    """Whether its one other column, under an unknown word, puts them into a few groups."""
    others = [name for name in others if "headings.remark" not in mentioned_in(name)] or others
    if len(others) != 1 or _meaning(table, others[0]):
        return False
    cells = table.by_row(others[0], False) or []
    return all(cells) and 2 < 2 * len(set(cells)) <= len(cells) and not Looks.of(cells)["date"]


def _opened(table: Table, draft: Draft) -> Table:
    others = [heading for heading in table.label_columns if heading not in table.spec.key]
    sorts = _sorts_the_codes(table, others)
    has_levels = _gives_levels(table, others)
    for heading in (heading for heading in others if not draft.mapping.roles.get(heading)):
        meaning = _meaning(table, heading)
        is_open = meaning in _DESCRIBING or (sorts and not meaning)
        is_open |= not has_levels and _may_be_doses(table, heading)
        draft.open_label(heading, meaning if is_open else "remark")
    draft.keyed.update(table.spec.key.values())
    return table

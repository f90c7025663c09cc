"""Files and sheets that may be versions or copies of each other. Only the user knows."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import NamedTuple, NoReturn

from binval.reading.problems import listed
from binval.reading.sheets.applying.chosen_versions import IGNORE, Sources, writable
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.grids.grid import Grid, Place
from binval.reading.sheets.grids.workbook import is_workbook
from binval.reading.sheets.mapping import FILE_NAME, PLACING_ROLES, SHEET_NAME, base_name
from binval.reading.sheets.proposal.clues import file_names
from binval.reading.sheets.proposal.clues.headings import meaning_of
from binval.reading.sheets.proposal.clues.texts import common_role, roles_in
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.values.text import likeness, natural_order
from binval.reading.values.vocabulary import mentioned_in

_MOST_QUESTIONS = 3  # more are put as one
_MOST_CHOICES = 4
_TELLING = (*PLACING_ROLES, "laboratory name", "target")


@dataclass(eq=False)
class _Version:
    """A file or a sheet that is used."""

    key: str  # in the mapping
    name: str
    place: Place
    data: bytes | None = None  # of a file
    codes: dict[str, set[str]] = field(default_factory=dict)  # of laboratories, by label
    labels: dict[str, set[str]] = field(default_factory=dict)  # levels and the like, by label


class _Family(NamedTuple):
    versions: list[_Version]  # the latest first
    is_by_name: bool  # or else only by their bytes


def settle_versions(
    sources: Sources, files: Mapping[str, bytes], observations: Observations, draft: Draft
) -> None:
    grids = list(dict.fromkeys(t.source for t in (*observations.tables, *observations.keys)))
    for grid in (g for g in grids if g.file_alias or g.sheet_alias):
        draft.notes.add("steps", Place(grid), "version_chosen")
    if len(grids) < 2:
        return
    by_file: dict[str, _Version] = {}
    by_sheet: dict[str, dict[Grid, _Version]] = defaultdict(dict)
    for grid in grids:
        stem, whole = PurePath(base_name(grid.file)).stem, Place(Grid(file=grid.file))
        version = _Version(sources.files[grid.file], stem, whole, files.get(grid.file))
        by_file.setdefault(grid.file, version)
        by_sheet[grid.file][grid] = _Version(sources.sheet(grid), grid.sheet or "", Place(grid))
    for grid, name, role, texts in _labels(observations, draft):
        for version in by_file[grid.file], by_sheet[grid.file][grid]:
            found = version.codes if role.startswith("laboratory") else version.labels
            found.setdefault(name, set()).update(texts)
    families = [
        family
        for versions in (by_file.values(), *(sheets.values() for sheets in by_sheet.values()))
        for family in _families(list(versions))
        if not all(draft.given.versions.get(version.key) for version in family.versions)
    ]
    if named := [family for family in families if family.is_by_name]:
        _ask(named if len(named) > _MOST_QUESTIONS else named[:1], draft)
    if families:
        _ask(families, draft)


def _labels(observations: Observations, draft: Draft) -> Iterator[tuple[Grid, str, str, set[str]]]:
    """What each table says of its laboratory and levels, as far as is known before any question."""
    stated = {
        name: draft.given.roles.get(name) or draft.meanings.get(name) or meaning_of(name)
        for name in observations.names()
        if name not in (FILE_NAME, SHEET_NAME)
    }
    for name, role in stated.items():
        if not role and len(observations.texts(name)) > 1:
            role = common_role(observations.texts(name))
            # A form's own code stands before its title.
            role = None if role == "laboratory" and role in stated.values() else role
        if role and role in _TELLING:
            values = observations.values(name)
            for position, table in enumerate(observations.tables):
                span = slice(*map(observations.start_of, (position, position + 1)))
                if texts := set(values[span]) - {""}:
                    yield table.source, name, role, texts


def _families(versions: list[_Version]) -> list[_Family]:
    if len(versions) < 2:
        return []
    names = [version.name for version in versions]
    alike = file_names.marked_versions(names)
    for group in file_names.same_laboratories(names):
        alike += [group] * (not all(versions[n].codes for n in group))
    alike += _naming_one_laboratory(versions)
    by_name = [rivals for group in alike for rivals in _rivals([versions[n] for n in group])]
    same = file_names.groups_by(version.data or n for n, version in enumerate(versions))
    families = [_Family(sorted(group, key=_age, reverse=True), True) for group in _joined(by_name)]
    return families + [_Family([versions[n] for n in group], False) for group in same]


def _naming_one_laboratory(versions: list[_Version]) -> list[list[int]]:
    """Where most laboratories have one file or sheet, and no name tells why one has two."""
    codes = [frozenset(map(likeness, set[str]().union(*v.codes.values()))) for v in versions]
    if not len(set(codes)) > max(len(codes) / 2, 1):
        return []
    is_one = [all(len(own) == 1 for own in v.codes.values()) and v.codes for v in versions]
    return [
        group
        for group in file_names.groups_by(codes)
        if all(is_one[n] for n in group)
        and not all(roles_in(versions[n].name) - {"laboratory", "replicate"} for n in group)
    ]


def _age(version: _Version) -> tuple[object, ...]:
    return file_names.name_parts(version.name).age, len(version.name), natural_order(version.key)


def _rivals(group: list[_Version]) -> Iterator[list[_Version]]:
    """Downloads such as `form (1)` and `form (2)` may well hold different laboratories."""
    for position, version in enumerate(group):
        if other := next((o for o in group[:position] if not _are_apart(o, version)), None):
            yield [other, version]


def _are_apart(one: _Version, other: _Version) -> bool:
    if any("other.spare_sheet" in mentioned_in(v.name) for v in (one, other) if v.data is None):
        return False
    is_code = file_names.names_a_laboratory(one.name)
    marks = file_names.name_parts(one.name).marks | file_names.name_parts(other.name).marks
    # What differs inside a corrected version may be just what was corrected.
    if one.codes and one.codes.keys() == other.codes.keys() == _differing(one.codes, other.codes):
        return not (is_code and "word" in marks)
    is_idle = bool(one.codes and other.codes) or (one.data is None and not is_code)
    return is_idle and "word" not in marks and bool(_differing(one.labels, other.labels))


def _differing(one: Mapping[str, set[str]], other: Mapping[str, set[str]]) -> set[str]:
    """The labels under which they have no text in common."""
    shared = one.keys() & other.keys()
    return {n for n in shared if set(map(likeness, one[n])).isdisjoint(map(likeness, other[n]))}


def _joined(groups: list[list[_Version]]) -> list[list[_Version]]:
    family_of: dict[_Version, list[_Version]] = {}
    for group in groups:
        joined = list(dict.fromkeys(v for own in group for v in family_of.get(own, [own])))
        family_of |= dict.fromkeys(joined, joined)
    return list({id(family): family for family in family_of.values()}.values())


def _ask(families: list[_Family], draft: Draft) -> NoReturn:
    versions, is_by_name = families[0]
    size = min(max(len(family.versions) for family in families), _MOST_CHOICES)
    answers = {}
    for rank in range(size) if len(families) == 1 else (0, -1):
        kept = [family.versions[rank] for family in families]
        answers[f"use only {listed([version.key for version in kept], 12)}"] = _lines(
            families,
            lambda v, family, kept=kept: _plain_name(v, family) if v in kept else IGNORE,
        )
    is_coded = all(version.codes for family in families for version in family.versions)
    may_be_codes = not is_coded and roles_in(versions[-1].name) <= {"laboratory"}
    what = "they are different laboratories" if may_be_codes else "they hold different results"
    apart = {f"use each: {what}": _lines(families, _own_name)}
    # Laboratories that agree on every sample may send the same text, but not the same workbook.
    is_chance = not (is_by_name or is_coded or is_workbook(versions[0].data or b""))
    answers = apart | answers if is_chance else answers | apart
    if is_by_name and may_be_codes:
        together = _lines(families, _plain_name)
        answers["use each: they are parts of one laboratory's results"] = together
    draft.ask(versions[0].place, _text(families), {k: {"versions": v} for k, v in answers.items()})


def _text(families: list[_Family]) -> str:
    versions, is_by_name = families[0]
    names = listed([version.key for version in versions], 12)
    kind = "sheet" if versions[0].data is None else "file"
    how = f"look like versions of one {kind}" if is_by_name else "are the same, byte for byte"
    others = [version.key for family in families[1:] for version in family.versions]
    more = f" There are more such: {listed(others, 12)}." if others else ""
    codes = set.intersection(*(set[str]().union(*v.codes.values()) for v in versions))
    if len(codes) == 1:
        names = f"laboratory {codes.pop()} has results in each of {names}, which"
    return f"{names} {how}.{more} Which to use?"


def _lines(families: Sequence[_Family], alias: Callable[..., str]) -> dict[str, str]:
    return {v.key: alias(v, family) for family in families for v in family.versions}


def _plain_name(version: _Version, family: _Family) -> str:
    """`Lab 2 v2` takes the place of `Lab 2`, and so its code."""
    rivals = family.versions if family.is_by_name else [version]
    return writable(file_names.unmarked(min((rival.name for rival in rivals), key=len)))


def _own_name(version: _Version, family: _Family) -> str:
    is_shared = sum(likeness(v.name) == likeness(version.name) for v in family.versions) > 1
    return version.key if is_shared else writable(version.name)

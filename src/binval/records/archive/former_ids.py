"""Revisions that an archive keeps under the default id that release 1.0.0 gave their file.

Several names shared such an id. A record keeps no file name, but its title is the file's stem
unless one was stated, so the title tells whose revisions they are.
"""

import re
import unicodedata
from dataclasses import replace
from pathlib import Path

from binval.errors import BinvalError, Problem
from binval.reading.loading import YAML_SUFFIXES
from binval.reading.study_file.write import dump
from binval.reading.values.text import former_identifiers, identifier_from
from binval.records.archive import layout
from binval.records.archive.listing import require_whole, title_of
from binval.study.model import Study


def as_archived(study: Study, path: Path, archive: Path) -> tuple[Study, list[Problem]]:
    """The study under the id that the archive knows it by, and warnings where that is in doubt."""
    if not re.search(r"-[0-9a-f]{8}\Z", study.id) or layout.revisions_of(archive, study.id):
        return study, []
    ids = layout.ids_in(archive)
    if study.id_is_stated:
        # `import` states the default id, and a record's own id cannot differ from its folder's.
        for id in (id for id in ids if _is_named_alike(study, id, _titles(archive, id))):
            message = f"the archive has this study as '{id}'; write `id: {id}` to continue it"
            raise BinvalError(Problem(message, str(path)))
        return study, []
    stem, warnings = path.resolve().name if path.is_dir() else path.stem, []
    for id in (id for id in former_identifiers(stem) if id in ids):
        titles = _titles(archive, id)
        if None in titles:
            require_whole(layout.revisions_of(archive, id)[titles.index(None)])
        if _is_named_alike(study, id, titles) or any(
            same_title(study.title, t) for t in titles if t
        ):
            study = replace(study, id=id)
            is_sheet = path.suffix.lower() not in YAML_SUFFIXES
            return replace(study, record=dump(study)) if is_sheet else study, []
        if titles and not any(id in former_identifiers(title) for title in titles if title):
            message = (
                f"is taken for another study than '{id}', which has another title; "
                f"if it is that one, write `id: {id}` and add it again"
            )
            warnings.append(Problem(message, str(path)))
    return study, warnings


def same_title(one: str, other: str) -> bool:
    return unicodedata.normalize("NFC", one) == unicodedata.normalize("NFC", other)


def _titles(archive: Path, id: str) -> list[str | None]:
    return [title_of(revision) for revision in layout.revisions_of(archive, id)]


def _is_named_alike(study: Study, id: str, titles: list[str | None]) -> bool:
    """Whether a title is the stem that gave both `id` then and the study's id now."""
    return any(identifier_from(t) == study.id and id in former_identifiers(t) for t in titles if t)

"""Finding and reading the studies of a batch."""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from binval.errors import Problem
from binval.reading.loading import NOT_STUDIES, SUFFIXES, is_folder, is_mapping, parse, read_bytes
from binval.records.archive.layout import MARKER
from binval.records.batch.outcome import Failure, failure_of
from binval.records.batch.summary import is_summary

_SOUGHT = set(SUFFIXES) - {".txt"}  # in a folder, a .txt is far more often a note than a table


@dataclass(frozen=True, kw_only=True)
class Source:
    """A study that was read without a problem."""

    path: Path
    data: bytes = field(repr=False)
    id: str
    id_is_stated: bool
    title: str
    revision: int
    sha256: str
    warnings: tuple[Problem, ...]


def read_sources(paths: Iterable[Path]) -> tuple[list[Source], list[Failure]]:
    """Each study once, in the order of the paths' names."""
    found: dict[str, Path] = {}
    failures: list[Failure] = []
    for given in sorted(paths):
        files = _studies_in(given, failures) if is_folder(given) else [given]
        for path in files:
            found.setdefault(os.path.realpath(path), path)
    sources = []
    for path in sorted(found.values()):
        try:
            if not is_summary(data := read_bytes(path)) and not is_mapping(data, path.name):
                sources.append(_source(path, data))
        except Exception as error:
            failures.append(failure_of(path, error))
    twins = dict(_twins(sources))
    failures += [failure_of(path, message) for path, message in twins.items()]
    return [source for source in sources if source.path not in twins], failures


def _source(path: Path, data: bytes) -> Source:
    study = parse(data, str(path))
    return Source(
        path=path,
        data=data,
        id=study.id,
        id_is_stated=study.id_is_stated,
        title=study.title,
        revision=study.revision,
        sha256=study.sha256,
        warnings=study.warnings,
    )


def _studies_in(folder: Path, failures: list[Failure]) -> list[Path]:
    def unreadable(error: OSError) -> None:
        failures.append(failure_of(Path(error.filename), f"cannot be read ({error.strerror})"))

    studies, visited, failed_before = [], set(), len(failures)
    for parent, folders, names in os.walk(folder, onerror=unreadable, followlinks=True):
        if MARKER in names or os.path.realpath(parent) in visited:
            folders.clear()
            continue
        visited.add(os.path.realpath(parent))
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        studies += [
            Path(parent, name)
            for name in sorted(names)
            if Path(name).suffix.lower() in _SOUGHT and not name.startswith(NOT_STUDIES)
        ]
    if not studies and len(failures) == failed_before:
        message = (
            f"holds no study file or spreadsheet ({', '.join(sorted(_SOUGHT))})"
            if visited
            else "is an archive; take studies out of it with `binval archive get`"
        )
        failures.append(failure_of(folder, message))
    return studies


def _twins(sources: list[Source]) -> Iterator[tuple[Path, str]]:
    """Files that claim to be the same record. Nothing says which is right, so none is used."""
    claims = defaultdict(list)
    for source in sources:
        if source.id_is_stated:
            claims[source.id, source.revision].append(source.path)
    for (id, revision), paths in claims.items():
        for path in paths if len(paths) > 1 else ():
            other = paths[1] if path == paths[0] else paths[0]
            claim = f"states the id '{id}' and revision {revision}, and so does {other}"
            yield path, f"{claim}; change the id or revision of one, or leave one out"

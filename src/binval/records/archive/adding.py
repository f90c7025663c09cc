"""Adding a revision. It is built aside and enters by one rename, so it is there whole or not."""

import shutil
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import NoReturn

from binval.dossier.templating.templates import Templates
from binval.errors import BinvalError, Problem, StudyError
from binval.files import locked, sync_folder, write_new, writing
from binval.held import patiently
from binval.protected import enclosing_archive, refuse_within_archive
from binval.reading.loading import YAML_SUFFIXES, parse
from binval.records.archive import layout
from binval.records.archive.bags import bag_files
from binval.records.archive.former_ids import same_title
from binval.records.archive.layout import Revision
from binval.records.archive.listing import require_whole
from binval.study.model import ResultSet, Study

_WAIT_SECONDS = 60  # an addition holds the lock only while it writes seven files


def add(study: Study, name: str, archive: Path, templates: Templates) -> bool:
    """Whether it was added: False if the archive has it already. `name` is the study's file."""
    with writing(archive):
        require_room(archive)
        if _is_there(study, name, archive):
            return False
    payload = payload_of(study, templates)
    busy = Problem("another addition has held the archive for a minute; try again", str(archive))
    with locked(archive / layout.WORK / "lock", busy, _WAIT_SECONDS), writing(archive):
        if _is_there(study, name, archive):  # another may have added it meanwhile
            return False
        earlier = layout.revisions_of(archive, study.id)
        files = bag_files(study.id, study.revision, payload, earlier[-1] if earlier else None)
        if not (archive / layout.MARKER).exists():
            for file, data in layout.first_files(archive).items():
                _enter(archive, {file: data})
        bag = f"{layout.STUDIES}/{study.id}/{study.revision}"
        _enter(archive, {f"{bag}/{file}": data for file, data in files.items()})
    return True


def payload_of(study: Study, templates: Templates) -> dict[str, bytes]:
    from binval.analysis.analysis import analyze
    from binval.dossier.report import dossier_pdf

    analysis = analyze(study)
    return {
        layout.STUDY: study.record,
        layout.RESULTS: analysis.to_json().encode(),
        layout.DOSSIER: dossier_pdf(analysis, templates),
    }


def require_room(archive: Path) -> None:
    """An archive, or a place to start one."""
    # Listed first: an addition that starts the archive just now must not look like other files.
    occupied = layout.is_occupied(archive)
    if layout.is_archive(archive):
        layout.require_archive(archive)
    elif occupied:
        message = "is not an archive; give an archive, or a new or empty folder to start one"
        raise BinvalError(Problem(message, str(archive)))
    elif enclosing_archive(archive.resolve().parent):
        refuse_within_archive(archive)


def _is_there(study: Study, name: str, archive: Path) -> bool:
    """Raises if the study is not there and cannot be added either."""

    def refuse(message: str) -> NoReturn:
        raise BinvalError(Problem(message, name))

    for id in layout.ids_in(archive):
        if id != study.id and id.casefold() == study.id.casefold():
            refuse(
                f"the archive has the id '{id}', which many disks take for '{study.id}'; "
                f"write `id: {id}` if it is that study, or choose another id"
            )
    revisions = layout.revisions_of(archive, study.id)
    if not revisions:
        return False
    latest = revisions[-1]
    same = next((revision for revision in revisions if revision.number == study.revision), None)
    require_whole(same or latest)
    if same and _is_same(study, name, (same.bag / layout.STUDY).read_bytes()):
        return True
    if same:
        refuse(
            f"the archive has other content as revision {study.revision} of '{study.id}'; "
            + _remedy(latest, name)
        )
    if study.revision < latest.number:
        refuse(
            f"revision {study.revision} of '{study.id}' cannot follow revision {latest.number}, "
            f"which the archive has; {_remedy(latest, name)}"
        )
    return False


def _is_same(study: Study, name: str, record: bytes) -> bool:
    """A sheet is the same if its results are, whatever a release adds to them in reading it."""
    if record == study.record or not _is_sheet(name):
        return record == study.record
    try:
        stored = parse(record, layout.STUDY)
    except StudyError:
        return False
    if stored.reading is None and len(stored.result_sets) == len(study.result_sets):
        pairs = zip(study.result_sets, stored.result_sets, strict=True)
        sets = tuple(_without_inferences(new, old) for new, old in pairs)
        study = replace(study, result_sets=sets, reference=stored.reference and study.reference)
    if same_title(study.title, stored.title):
        study = replace(study, title=stored.title)
    return replace(study, reading=stored.reading, record=record) == stored


def _without_inferences(new: ResultSet, old: ResultSet) -> ResultSet:
    """1.0.0 knew no expected results, and took fewer names for blanks and concentrations."""
    if old.concentration is None:
        new = replace(new, concentration=None, unit=old.unit)
    return replace(new, expected=None, unit=old.unit and new.unit)


def _is_sheet(name: str) -> bool:
    return Path(name).suffix.lower() not in YAML_SUFFIXES


def _remedy(latest: Revision, name: str) -> str:
    return (
        ("make a study file with `binval import`, " if _is_sheet(name) else "")
        + f"write `revision: {latest.number + 1}` and say under `changes` what changed, "
        "or give another study its own `id`"
    )


def _enter(archive: Path, files: Mapping[str, bytes]) -> None:
    """Bring in files by renaming the outermost folder of theirs that the archive lacks."""
    stage = archive / layout.WORK / "adding"
    shutil.rmtree(stage, ignore_errors=True)  # what a killed addition left
    try:
        for name, data in files.items():
            (stage / name).parent.mkdir(parents=True, exist_ok=True)
            write_new(stage / name, data)
        for folder in stage.glob("**/"):
            sync_folder(folder)
        first = Path(next(iter(files)))
        new = next(p for p in (*reversed(first.parents), first) if not (archive / p).exists())
        patiently(lambda: (stage / new).rename(archive / new))
        sync_folder((archive / new).parent)
    finally:
        shutil.rmtree(stage, ignore_errors=True)

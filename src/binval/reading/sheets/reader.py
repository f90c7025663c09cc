"""From spreadsheets to a study: the way through this package."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from binval.reading.documents.nodes import Node, tree
from binval.reading.problems import ProblemLog
from binval.reading.sheets.account import Account
from binval.reading.sheets.applying.assembly import Assembly
from binval.reading.sheets.applying.gathering import grouped
from binval.reading.sheets.applying.labels import LabelReader
from binval.reading.sheets.applying.marked import marked, note_formatting
from binval.reading.sheets.applying.results import drop_unreported, report_faults
from binval.reading.sheets.applying.totals import check_totals
from binval.reading.sheets.grids.delimited import read_delimited
from binval.reading.sheets.grids.grid import TOO_MANY_CELLS, Grid
from binval.reading.sheets.grids.workbook import is_workbook, read_workbook
from binval.reading.sheets.mapping import SheetMapping, plain
from binval.reading.sheets.notices import Notices
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.sheets.proposal.encodings import decode_text
from binval.reading.sheets.proposal.meaning.plausibility import review
from binval.reading.sheets.proposal.steps import observe, results_of
from binval.reading.study_file.build import build, recorded
from binval.study import Study, limits


@dataclass(frozen=True)
class ReadSheets:
    study: Study
    mapping: dict[str, Any]  # as it was applied, with the real names of files and sheets
    given: dict[str, Any]  # the part of it that the user gave


def read_files(
    files: Mapping[str, bytes], given: SheetMapping, log: ProblemLog, **stated: str | None
) -> ReadSheets:
    """One study from the files, by name. `stated` are keys of the study, such as its title."""
    draft = Draft(given, Notices(log))
    return read_grids(grids_of(files, draft), files, draft, stated)


def grids_of(files: Mapping[str, bytes], draft: Draft) -> list[Grid]:
    grids: list[Grid] = []
    for name, data in files.items():
        grids += _grids(data, ProblemLog(name), draft)
        if sum(len(row) for grid in grids for row in grid.rows) > limits.VALUES:
            draft.notes.log.stop(None, TOO_MANY_CELLS)
    return grids


def _grids(data: bytes, log: ProblemLog, draft: Draft) -> list[Grid]:
    if len(data) > limits.FILE_BYTES:
        log.stop(None, limits.over_size(limits.FILE_BYTES, "a file"))
    if is_workbook(data):
        grids = read_workbook(data, log)
    else:
        source = decode_text(data, log, draft)
        grids = [read_delimited(source, draft.mapping.separator, log)]
    draft.notes.log.warnings |= log.warnings
    return grids


def read_grids(
    grids: list[Grid], files: Mapping[str, bytes], draft: Draft, stated: Mapping[str, str | None]
) -> ReadSheets:
    notes, log = draft.notes, draft.notes.log
    observations = observe(grids, files, draft)
    labels = LabelReader(observations, notes).read()
    has_bad_labels, groups = notes.has_faults, grouped(labels)
    if len(groups) > 10 * limits.ENTRIES:
        log.stop(None, limits.TOO_MANY_ENTRIES)
    results = results_of(observations, draft)
    if draft.mapping.without_ct == "not reported":
        drop_unreported(results, observations.cells(), labels.laboratories)
    report_faults(results, labels.laboratories, notes)
    if has_bad_labels:  # results that lack them would seem to stand twice
        notes.stop_on_faults()
    if not results.faults:
        if review(observations, labels, results, draft):
            labels = LabelReader(observations, notes).read()
        marks = marked(observations)
        lenient = bool(marks) or any(table.grid.hidden_rows for table in observations.tables)
        check_totals(observations, results, notes, lenient)
    document = Assembly(observations, labels, groups, results, notes).document(marked(observations))
    notes.stop_on_faults()
    study = build(Node({key: tree(value) for key, value in stated.items()} | document), log)

    for index, doubt in results.doubts:
        notes.keep("warnings", observations.place(index), doubt)
    note_formatting(observations, labels.laboratories, notes)
    account = Account(observations, labels, notes)
    account.write_notes()
    study = replace(study, reading=account.reading(study, files))
    log.warnings = dict.fromkeys(account.warnings()) | log.warnings
    return ReadSheets(recorded(study, log), plain(draft.mapping), plain(draft.given))

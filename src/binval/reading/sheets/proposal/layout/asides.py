"""Tables that look like results, and are something else: examples, logs, checks and summaries."""

from binval.reading.sheets.grids.grid import Grid
from binval.reading.sheets.proposal.clues.file_names import name_parts
from binval.reading.sheets.proposal.clues.headings import meaning_of
from binval.reading.sheets.proposal.clues.looks import WHOLE
from binval.reading.sheets.proposal.clues.texts import are_answers, common_role, roles_in
from binval.reading.sheets.proposal.columns.column import LABEL, SINGLE_ROLES, Columns
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.sheets.proposal.layout.candidates import Candidate
from binval.reading.values.vocabulary import mentioned_in, without, words

Judged = dict[Candidate, Columns]


def without_asides(chosen: Judged, draft: Draft) -> Judged:
    by_name = () if draft.given.sheets else (_examples, _preparations, _registers, _spare)
    for find in (*by_name, _bare, _registers, _summaries, _recounts):
        chosen = _without(chosen, find(chosen))
    return chosen


def _without(chosen: Judged, dropped: list[Candidate]) -> Judged:
    """What the user named stays, and so does everything if nothing else would."""
    gone = {candidate for candidate in dropped if not candidate.is_given}
    return {c: columns for c, columns in chosen.items() if c not in gone} or chosen


def is_preparation(grid: Grid) -> bool:
    """A sheet for the organizer's checks of the samples, or for their shipping."""
    name = grid.sheet or ""
    rest = without(name, "other.preparation", "other.filler", "other.and", "headings.replicates")
    return "other.preparation" in mentioned_in(name) and not rest


def _preparations(chosen: Judged) -> list[Candidate]:
    """In files that have other results, under other headings. A study may be of stability."""
    if not (found := {candidate for candidate in chosen if is_preparation(candidate.grid)}):
        return []
    others = [
        c
        for c, columns in chosen.items()
        if c not in found and not _is_register(c, columns)
        if _names_laboratories(columns) or _is_of_a_laboratory(c)
    ]
    files, alike = {c.grid.file for c in others}, {chosen[c] for c in others}
    return [c for c in found if c.grid.file in files and chosen[c] not in alike]


def _examples(chosen: Judged) -> list[Candidate]:
    """Even beside a summary, which is otherwise spare too."""
    names = {c: mentioned_in(c.grid.sheet or "") for c in chosen if not c.grid.sheet_alias}
    files = {c.grid.file for c in names if "other.summary" in names[c] and not c.grid.hidden}
    spare = (c for c in names if "other.spare_sheet" in names[c] and c.grid.file in files)
    return [c for c in spare if names[c].isdisjoint({"other.summary", "other.earlier"})]


def _spare(chosen: Judged) -> list[Candidate]:
    """Examples and hidden sheets, in files that have other results. A copy gets a question."""
    spare = {
        c
        for c in chosen
        if (c.grid.hidden or "other.spare_sheet" in mentioned_in(c.grid.sheet or ""))
        and not c.grid.sheet_alias
    }
    cores = {(c.grid.file, name_parts(c.grid.sheet or "").core) for c in chosen if c not in spare}
    spare = {
        c
        for c in spare
        if c.grid.hidden or (c.grid.file, name_parts(c.grid.sheet or "").core) not in cores
    }
    spare -= {c for c in spare if _is_the_only_source(c, chosen)}
    files = {candidate.grid.file for candidate in chosen if candidate not in spare}
    return [candidate for candidate in spare if candidate.grid.file in files]


def _is_the_only_source(summary: Candidate, chosen: Judged) -> bool:
    """A sheet `Summary` holds the results, beside bare numbers that are of no laboratory."""
    if summary.grid.hidden or "other.summary" not in mentioned_in(summary.grid.sheet or ""):
        return False
    codes = _codes(summary, chosen[summary])
    return _names_laboratories(chosen[summary]) and all(
        _is_bare(columns)
        and not (_names_laboratories(columns) or _is_of_a_laboratory(c) or c.grid.sheet in codes)
        for c, columns in chosen.items()
        if c.grid.file == summary.grid.file and c.grid is not summary.grid
    )


def _bare(chosen: Judged) -> list[Candidate]:
    """Tables in which only numbers suggest results, beside others that clearly have some."""
    is_bare = {columns: _is_bare(columns) for columns in set(chosen.values())}
    clear = {
        words(c.lowest) for columns, bare in is_bare.items() if not bare for c in columns.results
    }
    return [
        candidate
        for candidate, columns in chosen.items()
        if is_bare[columns] and clear.isdisjoint(words(c.lowest) for c in columns.results)
        if not (columns.role("replicates") and may_be_a_return(candidate, columns))
    ]


def may_be_a_return(candidate: Candidate, columns: Columns) -> bool:
    """One laboratory's table of samples or levels, whose results may be in unknown words."""
    codes = [c for c in columns.all if c.meaning == "laboratory"]
    has_a_field = any(meaning_of(name) == "laboratory" for name in candidate.spec.labels)
    is_of_one = codes[0].is_constant if codes else has_a_field
    return is_of_one and any(c.meaning in ("level", "concentration", "sample") for c in columns.all)


def _is_bare(columns: Columns) -> bool:
    return all(
        column.looks.is_empty
        or (column.role == "count" and column.looks.mostly(*WHOLE, "decimal", "date"))
        or (column.role == "rate" and not columns.role("replicates"))
        for column in columns.results
    )


def _registers(chosen: Judged) -> list[Candidate]:
    """Lists of the laboratories with a yes, no or date for each, beside their results."""
    lists = {c for c, columns in chosen.items() if _is_register(c, columns)}
    others = (c for c in chosen if lists and c not in lists)
    codes = {(c.grid.file, code) for c in others for code in _codes(c, chosen[c])}
    return [c for c in lists if any((c.grid.file, own) in codes for own in _codes(c, chosen[c]))]


def _is_register(candidate: Candidate, columns: Columns) -> bool:
    is_log = any(column.looks.mostly("date") for column in columns.all)
    for column in columns.results:
        is_entry = column.looks.mostly("date") or (is_log and column.holds_verdicts)
        if column.meaning or column.is_labelled or not (is_entry or are_answers(column.cells)):
            return False
    titles = (candidate.grid.sheet or "", *candidate.spec.labels.values())
    is_placed = any(roles_in(title) - {"laboratory"} for title in titles)
    return not is_placed and len(_codes(candidate, columns)) == len(candidate.table.body)


def _summaries(chosen: Judged) -> list[Candidate]:
    """Beside a table that names laboratories, another that names none sums them, or is a key."""
    naming = {columns for columns in set(chosen.values()) if _names_laboratories(columns)}
    files = {candidate.grid.file for candidate, columns in chosen.items() if columns in naming}
    return [
        c
        for c, columns in chosen.items()
        if columns not in naming and c.grid.file in files and not _is_of_a_laboratory(c)
    ]


def _recounts(chosen: Judged) -> list[Candidate]:
    """Counts for laboratories whose single results the file has, at no level of their own."""
    single = {c for c, columns in chosen.items() if columns.role(*SINGLE_ROLES)}
    if not single or len(single) == len(chosen):
        return []
    codes = {(c.grid.file, code) for c in single for code in _codes(c, chosen[c])}
    labels = {text for c in single for text in (c.grid.sheet or "", *c.spec.labels.values())}
    found = []
    for candidate in (c for c in chosen if c not in single):
        own = {candidate.grid.sheet or "", *candidate.spec.labels.values()} - labels
        theirs = {(candidate.grid.file, code) for code in _codes(candidate, chosen[candidate])}
        if 2 * len(theirs & codes) > len(theirs) and not any(map(roles_in, own)):
            found.append(candidate)
    return found


def _codes(candidate: Candidate, columns: Columns) -> set[str]:
    table, named = candidate.table, (c for c in columns.role(LABEL) if c.meaning == "laboratory")
    cells = (table.grid.column(columns.place_in(table, column), table.body) for column in named)
    return set(next(cells, ())) - {""}


def _names_laboratories(columns: Columns) -> bool:
    labels = columns.role(LABEL)
    across = zip(*(column.headings for column in columns.results), strict=False)
    texts = (*(column.cells for column in labels), *across)
    is_headed = any(column.meaning == "laboratory" for column in labels)
    return is_headed or any(common_role(set(found)) == "laboratory" for found in texts)


def _is_of_a_laboratory(candidate: Candidate) -> bool:
    labels = candidate.spec.labels
    texts = (candidate.grid.sheet or "", *labels.values(), *(f"{name} 1" for name in labels))
    return any(roles_in(text) == {"laboratory"} for text in texts)

"""The steps of a proposal, in their order."""

from collections.abc import Mapping
from itertools import chain, compress

from binval.reading.problems import choose_from, quoted
from binval.reading.sheets.applying.chosen_versions import Sources
from binval.reading.sheets.applying.labels import by_role
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.applying.results import Results, read_results
from binval.reading.sheets.grids.grid import Grid
from binval.reading.sheets.mapping import NONE
from binval.reading.sheets.proposal.clues.side_texts import all_notes
from binval.reading.sheets.proposal.doubling.doubles import settle_doubles
from binval.reading.sheets.proposal.doubling.partial_sums import drop_partial_sums
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.sheets.proposal.labels.blanks import settle_blanks, settle_marked_blanks
from binval.reading.sheets.proposal.labels.sample_ranges import settle_ranges
from binval.reading.sheets.proposal.labels.settling import settle_labels
from binval.reading.sheets.proposal.layout.internal_controls import drop_internal_controls
from binval.reading.sheets.proposal.layout.observing import ask_about_stray_keys, find_observations
from binval.reading.sheets.proposal.layout.versions import settle_versions
from binval.reading.sheets.proposal.meaning.coding import follow_legends
from binval.reading.sheets.proposal.meaning.concentrations import settle_levels
from binval.reading.sheets.proposal.meaning.cts import settle_cts
from binval.reading.sheets.proposal.meaning.exclusions import settle_exclusions
from binval.reading.sheets.proposal.meaning.false_counts import refuse_false_counts
from binval.reading.sheets.proposal.meaning.percentages import settle_rates
from binval.reading.sheets.proposal.meaning.sizes import settle_sizes, split_off_sizes
from binval.reading.sheets.proposal.meaning.words import Words
from binval.reading.values.text import likeness
from binval.study import limits


def observe(grids: list[Grid], files: Mapping[str, bytes], draft: Draft) -> Observations:
    """The observations by the proposed mapping, in which every label has its role."""
    sources = Sources(grids)
    grids = sources.chosen(draft.given.versions, draft.notes)
    observations = find_observations(grids, draft)
    settle_versions(sources, files, observations, draft)
    if drop_internal_controls(observations, draft):
        observations = observations.again()
    split_off_sizes(observations, draft)
    settle_labels(observations, draft)
    observations = observations.again()
    if not observations:
        draft.notes.log.stop(None, "the mapping leaves no column of results; give one that role")
    _refuse_too_large(observations, draft)
    if drop_partial_sums(observations, draft):
        observations = observations.again()
    settle_doubles(observations, draft)
    _refuse_unknown_samples(observations, draft)
    settle_ranges(observations, draft)
    notes = all_notes(grids, observations, draft)
    settle_blanks(notes, observations, draft)
    ask_about_stray_keys(observations, draft)
    settle_levels(observations, draft)
    settle_marked_blanks(observations, draft)
    settle_cts(notes, observations, draft)
    Words(observations, follow_legends(grids, observations, draft), draft).settle()
    settle_exclusions(observations, draft)
    _warn_of_idle_roles(observations, draft)
    has_units = any("unit" in table.spec.labels for table in observations.tables)
    return observations.again() if has_units else observations


def results_of(observations: Observations, draft: Draft) -> Results:
    results = read_results(observations)
    if settle_sizes(results, observations, draft):
        results = read_results(observations)
    refuse_false_counts(observations, results, draft)
    return settle_rates(results, observations, draft)


def _refuse_too_large(observations: Observations, draft: Draft) -> None:
    """Before any question is asked in vain."""
    if len(observations) <= limits.RESULT_SETS:
        return
    if len(set(codes := by_role("laboratory", observations))) > limits.LABORATORIES:
        draft.notes.log.stop(None, limits.TOO_MANY_LABORATORIES)
    sets = [by_role(role, observations) for role in ("matrix", "level", "method")]
    if (
        len({tuple(map(likeness, row)) for row in set(zip(*sets, strict=True))})
        > limits.RESULT_SETS
    ):
        draft.notes.log.stop(None, limits.TOO_MANY_SETS)
    if len(observations) > limits.ENTRIES:
        spots = zip(*sets, codes, strict=True)
        if len(set(compress(spots, observations.cells()))) > limits.ENTRIES:
            draft.notes.log.stop(None, limits.TOO_MANY_ENTRIES)


def _refuse_unknown_samples(observations: Observations, draft: Draft) -> None:
    """A slip in these keys would count the samples together in silence."""
    levels, names = draft.given.sample_levels, observations.names()
    ranged = (name for name in draft.given.sample_ranges or () if name != NONE)
    for name in (*ranged, *(name for name in levels if levels[name])):
        if name not in names:
            message = f"has no label {quoted(name)}, as the mapping says"
            draft.notes.log.stop(None, f"{message}; {choose_from(name, names)}")
        known = set(map(likeness, observations.texts(name)))
        for sample in chain.from_iterable(levels.get(name, {}).values()):
            if likeness(sample) not in known:
                draft.notes.add("warnings", None, "no_such_sample", text=sample)


def _warn_of_idle_roles(observations: Observations, draft: Draft) -> None:
    known = {*observations.names(), *observations.headings()} if draft.given.roles else set()
    for table in (*observations.tables, *observations.keys):
        known |= {*table.names, *map(table.grid.column_name, table.area.columns)}
        known |= {text for headings in table.headings.values() for text in headings}
    known |= {part for split in draft.mapping.split.values() for p in split.values() for part in p}
    for name in draft.given.roles:
        if likeness(name) not in set(map(likeness, known)):
            draft.notes.add("warnings", None, "no_such_label", text=name)

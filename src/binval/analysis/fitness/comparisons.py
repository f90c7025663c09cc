"""Each method against the reference, level by level, on the laboratories that have both."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from binval.analysis.kept import kept_entries
from binval.analysis.result import Note
from binval.stats.comparison.aoac import aoac_statistics
from binval.stats.comparison.differences import Agreement, difference_limits, paired_agreement
from binval.stats.counts import Interval
from binval.stats.precision.likelihood import likelihood_intervals
from binval.study.model import Entry, ResultSet, Study

ComparisonCaveat = Literal[
    "no_common_laboratory",  # no laboratory has results by both methods: every number is None
    "unmatched_laboratories",  # those in `left_out` have one method only; PODs are without them
    "single_laboratory",  # `interval` is None: it needs two laboratories
    "unequal_replicates",  # `aoac_interval` is None: it needs equal replicates within each method
    "no_replicates",  # `aoac_interval` is None: each laboratory has one result
    "no_complete_pair",  # `paired` is None in a paired study: no sample has both results
    "incomplete_pairs",  # `paired` leaves out samples with one result, which the PODs include
    "no_positive_pair",  # both sensitivities are None: every paired result is negative
]


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """A method against the reference at one level, on the laboratories that have both.

    Attributes
    ----------
    method, reference, matrix, level : str or None
        As the study names them.
    concentration : float or None
        The level's concentration, in `unit`.
    unit : str or None
        The unit of concentration.
    laboratories : int
        How many have results by both methods. Every figure is from these alone.
    left_out : tuple of str
        The codes of those that are kept for one of the two methods only.
    pod, reference_pod : float or None
        The pooled PODs; at a blank, the false-positive rates.
    pod_difference : float or None
        The method's POD minus the reference's: AOAC's dLPOD.
    interval : (float, float) or None
        Its limits, from the two likelihood intervals.
    aoac_interval : (float, float) or None
        Its limits from the two LPOD intervals, always 95 %.
    paired : Agreement or None
        The 2 × 2 table, in a paired study.
    notes : tuple of Note
        The caveats, and the reason for each None.
    """

    method: str | None
    reference: str | None
    matrix: str | None
    level: str | None
    concentration: float | None
    unit: str | None
    laboratories: int
    left_out: tuple[str, ...]
    pod: float | None
    reference_pod: float | None
    pod_difference: float | None
    interval: Interval | None
    aoac_interval: Interval | None
    paired: Agreement | None
    notes: tuple[Note, ...]


@dataclass(frozen=True)
class _Detection:
    """One method's POD in the laboratories that are compared."""

    pod: Fraction
    interval: Interval | None
    aoac_interval: Interval | None


def compare_methods(study: Study) -> tuple[Comparison, ...]:
    """One comparison for each result set that has the reference's at its level."""
    if study.reference is None:
        return ()
    references = {(s.matrix, s.level): s for s in study.result_sets if s.method == study.reference}
    return tuple(
        _compare(study, s, references[s.matrix, s.level])
        for s in study.result_sets
        if s.method != study.reference and (s.matrix, s.level) in references
    )


def _compare(study: Study, result_set: ResultSet, reference_set: ResultSet) -> Comparison:
    own, other = ({e.code: e for e in kept_entries(study, s)} for s in (result_set, reference_set))
    both = [code for code in own if code in other]
    left_out = tuple(code for code in own | other if (code in own) != (code in other))
    entries, references = [own[code] for code in both], [other[code] for code in both]
    method, reference = (_detection(e, study.settings.confidence) for e in (entries, references))
    difference = interval = aoac_interval = None
    if method and reference:
        difference = float(method.pod - reference.pod)  # exact, so that 0.95 − 0.9 is 0.05
        interval = _limits(method.pod, method.interval, reference.pod, reference.interval)
        aoac_interval = _limits(
            method.pod, method.aoac_interval, reference.pod, reference.aoac_interval
        )
    paired = _agreement(entries, references) if study.paired else None

    notes = [_note("unmatched_laboratories", "pod", "reference_pod")] if left_out else []
    if not both:
        notes = [_note("no_common_laboratory", "pod_difference")]
    else:
        notes += _interval_notes(entries, references, interval, aoac_interval)
        notes += _pairing_notes(entries + references, paired) if study.paired else []
    return Comparison(
        method=result_set.method,
        reference=reference_set.method,
        matrix=result_set.matrix,
        level=result_set.level,
        concentration=result_set.concentration,
        unit=result_set.unit,
        laboratories=len(both),
        left_out=left_out,
        pod=float(method.pod) if method else None,
        reference_pod=float(reference.pod) if reference else None,
        pod_difference=difference,
        interval=interval,
        aoac_interval=aoac_interval,
        paired=paired,
        notes=tuple(notes),
    )


def _detection(entries: list[Entry], confidence: float) -> _Detection | None:
    if not entries:
        return None
    x, n = [entry.positives for entry in entries], [entry.replicates for entry in entries]
    return _Detection(
        Fraction(sum(x), sum(n)),
        likelihood_intervals(x, n, confidence=confidence).pod,
        aoac_statistics(x, n).intervals.lpod,
    )


def _limits(
    pod: Fraction, interval: Interval | None, reference_pod: Fraction, other: Interval | None
) -> Interval | None:
    if interval is None or other is None:
        return None
    return difference_limits(float(pod), interval, float(reference_pod), other)


def _agreement(entries: list[Entry], references: list[Entry]) -> Agreement | None:
    """Reading a paired study has made sure that each laboratory's results line up."""
    return paired_agreement(
        pair
        for entry, reference in zip(entries, references, strict=True)
        for pair in zip(entry.results or (), reference.results or (), strict=True)
    )


def _interval_notes(
    entries: list[Entry],
    references: list[Entry],
    interval: Interval | None,
    aoac_interval: Interval | None,
) -> list[Note]:
    notes = [] if interval else [_note("single_laboratory", "interval")]
    if aoac_interval is None:
        unequal = any(len({e.replicates for e in side}) > 1 for side in (entries, references))
        notes.append(_note("unequal_replicates" if unequal else "no_replicates", "aoac_interval"))
    return notes


def _pairing_notes(entries: list[Entry], paired: Agreement | None) -> list[Note]:
    if paired is None:
        return [_note("no_complete_pair", "paired")]
    notes = []
    if 2 * paired.samples < sum(entry.replicates for entry in entries):
        notes.append(_note("incomplete_pairs", "paired"))
    if paired.sensitivity is None:
        notes.append(
            _note("no_positive_pair", "paired.sensitivity", "paired.reference_sensitivity")
        )
    return notes


def _note(code: ComparisonCaveat, *about: str) -> Note:
    return Note(code, about)

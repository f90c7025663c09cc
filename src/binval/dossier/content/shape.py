"""What kind of study it is, and so which result sets each clause has something to say about."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from binval.analysis import conclusions
from binval.analysis.analysis import Analysis
from binval.analysis.fitness.detection_limits import DetectionLimit
from binval.analysis.fitness.diagnostic import EXPECTED
from binval.analysis.result import Result
from binval.analysis.review import Review, review_of
from binval.dossier.content.restored import Restored
from binval.study.model import ResultSet


@dataclass(frozen=True)
class Shape:
    _analysis: Analysis

    def _those(self, test: Callable[[Result], object]) -> list[Result]:
        return [result for result in self._analysis.results if test(result)]

    @cached_property
    def review(self) -> Review:
        return review_of(self._analysis.results)

    @property
    def alone(self) -> bool:
        """Whether one laboratory's results are all that was analysed."""
        return self.review.laboratories_analysed == 1

    @cached_property
    def levels(self) -> list[ResultSet]:
        """One result set to stand for each level."""
        return list({(s.matrix, s.level): s for s in self._analysis.study.result_sets}.values())

    @cached_property
    def matrices(self) -> list[str]:
        return list(dict.fromkeys(level.matrix for level in self.levels if level.matrix))

    @property
    def levels_in_each_matrix(self) -> int | None:
        """Where there are several matrices, and all have as many."""
        counts = set(Counter(level.matrix for level in self.levels).values())
        is_even = len(self.matrices) > 1 and all(level.matrix for level in self.levels)
        return counts.pop() if is_even and len(counts) == 1 else None

    @cached_property
    def candidates(self) -> list[str | None]:
        """The methods under study: all that have results, but for those that are references."""
        study = self._analysis.study
        methods = list(dict.fromkeys(r.method for r in self._analysis.results if r.replicates))
        references = {study.reference or pair.reference for pair in study.method_pairs}
        return [method for method in methods if method not in references] or methods

    @cached_property
    def excluded(self) -> list[str]:
        """The laboratories that lose a valid result by an exclusion."""
        entries = (entry for result in self._analysis.results for entry in result.laboratories)
        return list(dict.fromkeys(e.code for e in entries if e.excluded and e.replicates))

    @cached_property
    def partly_excluded(self) -> list[Result]:
        """Those that lose results, where each excluded laboratory still counts in another."""
        counted = {entry.code for result in self._analysis.results for entry in result.analysed}
        if not counted.issuperset(self.excluded):
            return []
        return self._those(lambda r: any(e.excluded and e.replicates for e in r.laboratories))

    @cached_property
    def restored(self) -> Restored:
        return Restored(self._analysis)

    @cached_property
    def exclusions_matter(self) -> bool:
        """Whether any finding or criterion has another outcome with them restored."""
        analysis = self._analysis
        return bool(
            conclusions.changed_by_restoring(analysis)
            or any(case.has_note("changed_by_exclusions") for case in analysis.criteria)
            or self.restored.changed_comparisons
        )

    @property
    def all_paired(self) -> bool:
        return all(pair.paired for pair in self._analysis.study.method_pairs)

    @cached_property
    def has_panel(self) -> bool:
        """Blanks alone make no panel, unless a criterion asks for their specificity."""
        study = self._analysis.study
        stated = any(result_set.expected for result_set in study.result_sets)
        judged = any(criterion.measure in EXPECTED for criterion in study.criteria)
        rates = (panel.sensitivity or panel.specificity for panel in self._analysis.diagnostic)
        return (stated or judged) and any(rates)

    @cached_property
    def blanks(self) -> list[Result]:
        return self._those(lambda r: r.concentration == 0)

    @cached_property
    def not_blanks(self) -> list[Result]:
        return self._those(lambda r: r.concentration != 0)

    @cached_property
    def equal(self) -> list[Result]:
        """Those whose results are all positive, or all negative."""
        return self._those(lambda r: r.pod in (0, 1))

    @cached_property
    def varying(self) -> list[Result]:
        """Those with results of both kinds."""
        return self._those(lambda r: r.pod not in (None, 0, 1))

    @cached_property
    def compared(self) -> list[Result]:
        """Those with several laboratories to set side by side, and results of both kinds."""

        def differ(result: Result) -> bool:
            entries = [entry for entry in result.laboratories if entry.replicates]
            return len(entries) > 1 and {entry.pod for entry in entries} not in ({0}, {1})

        return self._those(differ)

    @cached_property
    def with_variances(self) -> list[Result]:
        """A known POD gives variances even to results that are all equal."""
        return self._those(lambda r: r.pod not in (None, 0, 1) or r.has_note("known_pod"))

    @cached_property
    def without_variances(self) -> list[Result]:
        return [result for result in self.equal if not result.has_note("known_pod")]

    @cached_property
    def spreading(self) -> list[DetectionLimit]:
        """The curves whose interval of σ excludes 0."""
        fits = ((limit, limit.chosen) for limit in self._analysis.detection_limits if limit.chosen)
        return [limit for limit, fit in fits if fit.intervals.sigma and fit.intervals.sigma[0]]

    @cached_property
    def fewest_laboratories(self) -> int | None:
        """Behind any result set or comparison that has several."""
        counts = [len(result.analysed) for result in self._analysis.results]
        counts += [comparison.laboratories for comparison in self._analysis.comparisons]
        return min((count for count in counts if count > 1), default=None)

    @property
    def uses_aoac(self) -> bool:
        study = self._analysis.study
        return study.settings.aoac or any(c.judge == "aoac_interval" for c in study.criteria)

    @cached_property
    def tested(self) -> list[Result]:
        return self._those(lambda r: r.testable)

    @cached_property
    def powered(self) -> list[Result]:
        return self._those(lambda r: r.testable and r.power)

    @cached_property
    def with_p_values(self) -> list[Result]:
        return self._those(conclusions.has_p_values)

    @cached_property
    def screened(self) -> list[Result]:
        """Those in which a laboratory could have stood out."""
        return self._those(lambda r: conclusions.could_stand_out(r, self._analysis.study.alpha))

    @cached_property
    def marked(self) -> list[str]:
        entries = (entry for result in self._analysis.results for entry in result.laboratories)
        codes = {entry.code for entry in entries if entry.marked}
        return [each.code for each in self._analysis.study.laboratories if each.code in codes]

    @property
    def results_vary(self) -> bool:
        return bool(self.varying) or len({result.pod for result in self.equal}) > 1

from dataclasses import astuple
from fractions import Fraction
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given
from scipy.stats import betabinom
from strategies import counts

from binval import StudyError, stats
from binval.stats.precision.variances import estimate_variances
from binval.stats.tally import Tally


@pytest.mark.parametrize("n", [(3, 3, 3), (5, 5), (2, 4, 3), (1, 2, 5, 2)])
@pytest.mark.parametrize(("a", "b"), [(6.3, 2.7), (0.9, 0.1), (2, 2)])
@pytest.mark.parametrize("known", [False, True])
def test_unbiased_over_every_possible_study(n, a, b, known):
    x = np.array(list(product(*(range(size + 1) for size in n))))
    chance = betabinom.pmf(x, n, a, b).prod(axis=1)
    pod, overdispersion = a / (a + b), 1 / (a + b + 1)
    known_pod = Fraction(pod).limit_denominator(10) if known else None
    estimates = estimate_variances(Tally.of_studies(x, np.array(n)), known_pod)
    expected = pod * (1 - pod) * np.array([1 - overdispersion, overdispersion, 1])
    assert np.array(estimates) @ chance == pytest.approx(expected, abs=1e-12)


def by_definition(x, n, known_pod=None):
    L, N = len(n), sum(n)
    centre = Fraction(sum(x), N) if known_pod is None else known_pod
    within = sum(Fraction(k * (m - k), m) for k, m in zip(x, n, strict=True)) / (N - L)
    squares = sum(m * (Fraction(k, m) - centre) ** 2 for k, m in zip(x, n, strict=True))
    if known_pod is None:
        B, size = squares / (L - 1), (N - Fraction(sum(m * m for m in n), N)) / (L - 1)
    else:
        B, size = squares / L, Fraction(N, L)
    between = (B - within) / size
    return float(within), float(between), float(within + between)


@given(counts(replicates=(2, 10_000), laboratories=(2, 30)) | counts(replicates=(2, 6)))
def test_every_estimate_is_the_correctly_rounded_fraction(study):
    assert astuple(stats.unbiased_variances(*study)) == by_definition(*study)
    known = stats.unbiased_variances(*study, known_pod=0.93)
    assert astuple(known) == by_definition(*study, Fraction(93, 100))


def test_zero_is_exactly_zero():
    assert stats.unbiased_variances([5, 5, 5, 5, 4], 5).between_laboratory == 0


def test_unrealistic_estimates_are_kept_and_iso5725_replaces_only_the_negative_one():
    assert astuple(stats.unbiased_variances([4] * 10, 8)) == (2 / 7, -1 / 28, 0.25)
    assert astuple(stats.iso5725_variances([4] * 10, 8)) == (2 / 7, 0, 2 / 7)
    assert astuple(stats.iso5725_variances([0] * 5 + [8] * 5, 8)) == (0, 5 / 18, 5 / 18)


def test_designs_that_give_one_variance():
    assert astuple(stats.unbiased_variances([3], 5)) == (0.3, None, None)
    assert astuple(stats.unbiased_variances([1, 0, 1, 1], 1)) == (None, None, 0.25)
    assert astuple(stats.unbiased_variances([1], 1)) == (None, None, None)


@given(counts(replicates=(1, 6)))
def test_langton_counts_pairs(study):
    results = [[1] * x + [0] * (n - x) for x, n in zip(*study, strict=True)]
    within = [np.mean([a == b for a, b in combinations(r, 2)]) for r in results if len(r) > 1]
    between = [a == b for r, s in combinations(results, 2) for a, b in product(r, s)]
    langton = stats.langton_measures(*study)
    assert langton.accordance == (pytest.approx(np.mean(within)) if within else None)
    assert langton.concordance == pytest.approx(np.mean(between))
    assert (langton.odds_ratio is None) == (not within or min(within) == 1)


@given(counts(equal=True, replicates=(2, 30)))
def test_conversions_both_ways(study):
    design = {"laboratories": len(study[0]), "replicates": study[1][0]}
    variances, langton, ordanova = (
        astuple(measure(*study))
        for measure in (stats.unbiased_variances, stats.langton_measures, stats.ordanova_variances)
    )

    def near(values):
        return pytest.approx(values, abs=1e-12)

    assert astuple(stats.variances_from_langton(*langton[:2])) == near(variances)
    assert astuple(stats.langton_from_variances(*variances[:2])) == pytest.approx(langton)
    assert astuple(stats.variances_from_ordanova(*ordanova[:2], **design)) == near(variances)
    assert astuple(stats.ordanova_from_variances(*variances[:2], **design)) == near(ordanova)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: stats.unbiased_variances([6, 1], 5), "between 0 and"),
        (lambda: stats.unbiased_variances([-1, 1], 5), "between 0 and"),
        (lambda: stats.unbiased_variances([2.5, 1], 5), "whole numbers"),
        (lambda: stats.unbiased_variances([float("nan")], 5), "whole numbers"),
        (lambda: stats.unbiased_variances([], 5), "one count for each"),
        (lambda: stats.unbiased_variances([1, 1], [5]), "one for each of 2"),
        (lambda: stats.unbiased_variances([0, 0], [5, 0]), "at least one replicate"),
        (lambda: stats.unbiased_variances([1, 1], 5, known_pod=90), "known_pod"),
        (lambda: stats.nass_test([1, 1], 5, alpha=5), "alpha"),
        (lambda: stats.variances_from_langton(88, 84.7), "write 88 % as 0.88"),
        (lambda: stats.langton_from_variances(6, 1), "within 0 to 0.5"),
        (lambda: stats.variances_from_ordanova(0.1, 0, laboratories=1, replicates=5), "two"),
    ],
)
def test_bad_arguments_name_their_cause(call, cause):
    with pytest.raises(StudyError, match=cause):
        call()

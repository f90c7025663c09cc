import math
from dataclasses import astuple, is_dataclass
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
import scipy.stats
from hypothesis import assume, given
from hypothesis import strategies as st
from strategies import counts

from binval import stats
from binval.stats.effect import exact
from binval.stats.effect.potthoff_whittinghill import potthoff_whittinghill
from binval.stats.tally import Tally

APPROXIMATE = (
    stats.chi_squared_test,
    stats.nass_test,
    stats.potthoff_whittinghill_test,
    stats.xu_test,
)
SMALL = counts(laboratories=(2, 4), replicates=(1, 6))


def allocations(x, n):
    """Every study with the same total, and its exact conditional probability."""
    for other in product(*(range(size + 1) for size in n)):
        if sum(other) == sum(x):
            yield other, Fraction(math.prod(map(math.comb, n, other)), math.comb(sum(n), sum(x)))


def squares(x, n):
    return sum(Fraction(k * k, m) for k, m in zip(x, n, strict=True))


@given(counts(replicates=(2, 20)))
def test_chi_squared_is_scipys(study):
    x, n = map(np.array, study)
    assume(0 < x.sum() < n.sum())
    expected = scipy.stats.chi2_contingency([x, n - x], correction=False)
    outcome = stats.chi_squared_test(*study)
    assert (outcome.statistic, outcome.p_value) == pytest.approx(expected[:2], abs=1e-10)


@given(SMALL)
def test_nass_matches_the_exact_moments(study):
    x, n = study
    X, N = sum(x), sum(n)
    assume(1 < X < N - 1 and max(n) > 1)

    def index(counts):
        return (squares(counts, n) - Fraction(X * X, N)) * N * N / (X * (N - X))

    mean = sum(chance * index(other) for other, chance in allocations(x, n))
    variance = sum(chance * (index(other) - mean) ** 2 for other, chance in allocations(x, n))
    outcome = stats.nass_test(x, n)
    if variance == 0:
        assert outcome.reason == "zero_variance"
    else:
        assert outcome.df == pytest.approx(2 * mean**2 / variance)
        assert outcome.statistic == pytest.approx(2 * mean / variance * index(x))


@pytest.mark.parametrize("n", [(5, 5, 5), (2, 6, 4)])
def test_potthoff_whittinghill_matches_three_moments_of_chi_squared(n):
    """The paper's printed constant fails this."""
    studies = list(product(*(range(size + 1) for size in n)))
    chance = scipy.stats.binom.pmf(studies, n, 0.7).prod(axis=1)
    tally = Tally.of_studies(np.array(studies), np.array(n))
    test = potthoff_whittinghill(tally, Fraction(7, 10))
    df = float(test.df)
    moments = [chance @ (test.statistic - df) ** power for power in (1, 2, 3)]
    assert moments == pytest.approx([0, 2 * df, 8 * df], abs=1e-9)


@given(counts(replicates=(2, 12)))
def test_xu_by_its_definition(study):
    x, n = map(np.array, study)
    assume(0 < x.sum() < n.sum())
    pod, own, w = x.sum() / n.sum(), x / n, n / n.sum()
    v = own * (1 - own) / (n - 1)
    U = (own - pod) ** 2 - (1 - 2 * w) * v - w**2 @ v
    Z = n * (n - 1) @ U / (pod * (1 - pod) * np.sqrt(2 * n @ (n - 1)))
    assert stats.xu_test(*study).statistic == pytest.approx(Z, abs=1e-9)


def test_a_statistic_of_zero_is_not_rounding_noise():
    assert stats.xu_test([8] * 9 + [7], 8).statistic == 0


@given(SMALL)
def test_exact_test_by_enumeration(study):
    x, n = study
    assume(max(n) > 1)
    expected = sum(c for other, c in allocations(x, n) if squares(other, n) >= squares(x, n))
    assert stats.exact_test(x, n).p_value == pytest.approx(expected, rel=1e-11)


def test_exact_p_of_one_twentieth_does_not_reject():
    outcome = stats.exact_test([1, 0], [1, 19])
    assert (outcome.p_value, outcome.rejected) == (0.05, False)


def test_exact_at_thirty_by_twenty_four_and_with_sixty_results():
    assert stats.exact_test([12] * 30, 24) == exact.ExactTest(True, None, 180, p_value=1)
    for n in ([3, 4, 5, 7, 11, 13, 17], [2, 3, 4, 5, 7, 8, 9, 11, 11], [1] * 29 + [31]):
        assert stats.exact_test([size // 2 for size in n], n).draws is None


def test_simulation_agrees_with_the_exact_law_and_says_so(monkeypatch):
    study = [9, 14, 12, 7, 16, 11, 13, 8, 15, 12], [24] * 5 + [20] * 5
    expected = stats.exact_test(*study)
    monkeypatch.setattr(exact, "_BUDGET", 0)
    simulated = stats.exact_test(*study)
    assert (expected.draws, simulated.draws) == (None, 100_000)
    assert simulated.p_value == pytest.approx(expected.p_value, abs=0.003)
    assert simulated == stats.exact_test(study[0][::-1], study[1][::-1])
    assert stats.exact_test([0, 24] * 5, 24).p_value == pytest.approx(1 / 100_001)


@given(counts(replicates=(1, 12)))
def test_laboratories_by_fisher_and_holm(study):
    x, n = study
    raw = [
        scipy.stats.fisher_exact([[k, m - k], [sum(x) - k, sum(n) - m - sum(x) + k]]).pvalue
        for k, m in zip(x, n, strict=True)
    ]
    ranked = sorted(raw)
    holm = [min(1, max((len(n) - i) * q for i, q in enumerate(ranked) if q <= p)) for p in raw]
    assert stats.laboratory_p_values(x, n) == pytest.approx(holm)


@given(st.integers(1, 200).flatmap(lambda n: st.tuples(st.integers(0, n), st.just(n))))
def test_wilson_is_scipys(count):
    expected = scipy.stats.binomtest(*count).proportion_ci(0.9, method="wilson")
    assert stats.wilson_interval(*count, confidence=0.9) == pytest.approx(tuple(expected))


@given(counts(), st.randoms())
def test_nothing_depends_on_the_order_or_on_which_result_is_called_positive(study, random):
    pairs = list(zip(*study, strict=True))
    random.shuffle(pairs)
    mirrored = [n - x for x, n in pairs], [n for _, n in pairs]
    measures = (stats.unbiased_variances, stats.langton_measures, stats.ordanova_variances)
    rule = (stats.recommended_test, stats.laboratory_effect)
    for function in (*APPROXIMATE, stats.exact_test, *measures, *rule):
        one, other = function(*study), function(*mirrored)
        if function is stats.exact_test:  # its statistic is not symmetric; its p-value is
            one, other = one.p_value, other.p_value
        elif is_dataclass(one):
            one, other = astuple(one), astuple(other)
        assert one == pytest.approx(other, abs=1e-9)


@pytest.mark.parametrize(
    ("x", "n", "known_pod", "expected"),
    [
        ([12, 12], 50, None, "nass"),
        ([12, 13], 50, None, "xu"),
        ([38, 37], 50, None, "xu"),
        ([12, 13, 1], [50, 50, 1], None, "nass"),
        ([24] * 10, 25, 0.9, "xu"),  # 250 × (1 − 0.9) is 25, though not in floating point
        ([15] * 10, 25, 0.901, "nass"),
    ],
)
def test_the_rule(x, n, known_pod, expected):
    assert stats.recommended_test(x, n, known_pod=known_pod) == expected


@pytest.mark.parametrize(
    ("x", "n", "reasons", "effect"),
    [
        ([8] * 10, 8, ["all_results_equal"] * 4, False),
        ([0] * 10, 8, ["all_results_equal"] * 4, False),
        ([8] * 9 + [7], 8, [None, "single_discordant_result", "no_agreeing_pairs", None], False),
        ([3, 0], [5, 1], [None, "zero_variance", None, "unreplicated_laboratory"], False),
        ([4], 4, ["single_laboratory"] * 4, None),
        ([1, 1, 0], 1, ["no_replicates"] * 4, None),
    ],
)
def test_special_cases(x, n, reasons, effect):
    outcomes = [test(x, n) for test in APPROXIMATE]
    assert [outcome.reason for outcome in outcomes] == reasons
    for outcome in outcomes:
        if outcome.reason:
            assert astuple(outcome) == (False, outcome.reason, None, None, None, None, False)
    assert stats.recommended_test(x, n) is None
    assert stats.laboratory_effect(x, n) is effect
    assert stats.exact_test(x, n).p_value == (None if effect is None else 1)


def test_duplicates_with_equal_pairs_leave_potthoff_whittinghill_undefined():
    assert stats.potthoff_whittinghill_test([2, 0, 1], 2).reason == "zero_variance"
    assert stats.potthoff_whittinghill_test([2, 2, 0], 2, known_pod=0.5).reason == "zero_variance"


def test_one_differing_result_is_no_effect_even_where_xu_would_decide():
    assert stats.recommended_test([0, 99], [2, 99], known_pod=0.5) == "xu"
    assert stats.laboratory_effect([1, 99], [2, 99], known_pod=0.5) is False
    assert stats.recommended_test([1, 99], [2, 99], known_pod=0.5) is None

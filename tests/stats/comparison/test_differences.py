import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, special, stats
from strategies import counts

from binval.errors import StudyError
from binval.stats import paired_difference, unpaired_difference
from binval.stats.comparison.differences import difference_limits

tables = st.lists(st.tuples(*[st.integers(0, 6)] * 3).filter(any), min_size=1, max_size=6)


def cutoff(design_effect, L, confidence=0.95):
    z, t = (family.isf((1 - confidence) / 2) for family in (stats.norm, stats.t(max(L - 1, 1))))
    return z**2 if L == 1 else max(z**2, t**2 * design_effect)


def score_statistic(B, C, N, delta):
    """With the chance q of a negative deviation found by a search, not by Tango's formula."""

    def loss(q):
        return -special.xlogy([B, C, N - B - C], [q + delta, q, 1 - 2 * q - delta]).sum()

    bounds = max(0, -delta), (1 - delta) / 2
    q = optimize.minimize_scalar(loss, bounds=bounds, options={"xatol": 1e-12}).x
    return (B - C - N * delta) ** 2 / (N * (2 * q + delta * (1 - delta)))


@settings(max_examples=40)
@given(tables, st.sampled_from([0.8, 0.95]))
def test_the_paired_limits_are_where_the_score_test_rejects(table, confidence):
    b, c, same = np.transpose(table)
    n = b + c + same
    found = paired_difference(b, c, n, confidence=confidence)
    low, high = found.interval
    assert -1 <= low <= found.estimate <= high <= 1
    k2 = pytest.approx(cutoff(found.design_effect, len(n), confidence), rel=1e-4)
    for limit in found.interval:
        assert abs(found.estimate) == 1 == abs(limit) or (
            score_statistic(b.sum(), c.sum(), n.sum(), limit) == k2
        )
    swapped = paired_difference(c[::-1], b[::-1], n[::-1], confidence=confidence)
    assert swapped.interval == pytest.approx((-high, -low), abs=1e-9)


def test_with_equal_replicates_the_design_effect_is_a_ratio_of_two_variances():
    b, c = np.array([[0, 2, 1, 0, 3], [4, 0, 1, 2, 0]])
    samples = np.repeat([1, -1, 0], [6, 7, 27])
    expected = stats.sem((b - c) / 8) ** 2 / stats.sem(samples, ddof=0) ** 2
    assert paired_difference(b, c, 8).design_effect == pytest.approx(expected)
    expected = stats.sem((b - c) / 8) ** 2 / (6 * 34 / 40**3 + 7 * 33 / 40**3)
    assert unpaired_difference(b, 8, c, 8).design_effect == pytest.approx(expected)


@settings(max_examples=40)
@given(counts(laboratories=(1, 6)), st.data())
def test_the_unpaired_limits_combine_wilsons(own, data):
    (x, n), (y, m) = own, data.draw(counts(laboratories=(len(own[0]),) * 2))
    found = unpaired_difference(x, n, y, m)
    k2, P1, P2 = cutoff(found.design_effect, len(x)), sum(x) / sum(n), sum(y) / sum(m)
    (a, b), (c, d) = (
        np.sort(np.roots([N + k2, -2 * N * P - k2, N * P**2]))
        for P, N in ((P1, sum(n)), (P2, sum(m)))
    )
    low, high = P1 - P2 - math.hypot(P1 - a, d - P2), P1 - P2 + math.hypot(b - P1, P2 - c)
    assert found.interval == pytest.approx((low, high), abs=1e-9)
    assert unpaired_difference(y, m, x, n).interval == pytest.approx((-high, -low), abs=1e-9)


def test_symmetric_limits_combine_as_standard_errors_do():
    assert difference_limits(0.6, (0.57, 0.63), 0.5, (0.46, 0.54)) == pytest.approx((0.05, 0.15))


def test_every_sample_deviating_one_way_reaches_the_end_of_the_range():
    for found in (paired_difference([0, 0], [4, 4], 4), unpaired_difference([0, 0], 4, [4, 4], 4)):
        assert (found.estimate, found.interval[0], found.design_effect) == (-1, -1, 1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: paired_difference([3], [3], 5), "no more than its pairs"),
        (lambda: paired_difference([1, 1], [1], 5), "both deviations"),
        (lambda: paired_difference([0], [0], 0), "at least one replicate"),
        (lambda: paired_difference([1], [1], 5, confidence=95), "between 0 and 1"),
        (lambda: unpaired_difference([1, 1], 5, [1], 5), "the same laboratories"),
    ],
)
def test_bad_arguments_are_refused(call, message):
    with pytest.raises(StudyError, match=message):
        call()

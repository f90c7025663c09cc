import csv
import math
from dataclasses import astuple
from pathlib import Path

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from scipy import optimize, special, stats

from binval.errors import StudyError
from binval.stats.cutoff import profile_cutoff
from binval.stats.precision.likelihood import Likelihood, likelihood_estimates, likelihood_intervals
from binval.stats.precision.likelihood_surface import Surface

LISTERIA = [5, 5, 5, 5, 3, 5, 3, 5, 5, 5]
VGAM = Path(__file__).parents[2] / "reference" / "vgam.csv"

laboratory = st.sampled_from([1, 2, 3, 5, 12, 70]).flatmap(
    lambda n: st.tuples(st.sampled_from([0, n]) | st.integers(0, n), st.just(n))
)
studies = st.lists(laboratory, min_size=2, max_size=12).map(lambda pairs: np.array(pairs).T)


def log_likelihood(x, n, p, lam):
    """The defining sum, term by term."""
    lam, total = np.minimum(lam, 1 - 1e-13), 0
    for k in range(n.max()):
        total += special.xlogy((x > k).sum(), p * (1 - lam) + k * lam)
        total += special.xlogy((n - x > k).sum(), (1 - p) * (1 - lam) + k * lam)
        total -= special.xlogy((n > k).sum(), 1 - lam + k * lam)
    return total


@pytest.mark.parametrize(
    "row", list(csv.DictReader(VGAM.read_text().splitlines())), ids=lambda row: row["study"]
)
def test_estimates_against_vgam(row):
    x, n = (list(map(int, row[key].split())) for key in ("positives", "replicates"))
    fit = likelihood_estimates(x, n)
    assert fit.pod == pytest.approx(float(row["pod"]), abs=1e-6)
    assert fit.overdispersion == pytest.approx(float(row["overdispersion"]), abs=1e-6)


def test_listeria_intervals():
    expected = [(0.715, 0.990), (0, 0.867), (0.0037, 0.1533), (0, 0.152), (0.010, 0.204)]
    limits = astuple(likelihood_intervals(LISTERIA, 5))
    assert np.array(limits) == pytest.approx(np.array(expected), abs=0.0005)
    assert {type(limit) for interval in limits for limit in interval} == {float}


@pytest.mark.parametrize(
    ("x", "n", "confidence"),
    [
        (LISTERIA, 5, 0.95),
        ([7, 8, 5, 3, 6, 2, 8], [8, 8, 7, 6, 8, 5, 8], 0.9),
        ([8, 4], 8, 0.95),
        ([4] * 10, 8, 0.95),
        ([0] * 5 + [8] * 5, 8, 0.99),
        ([8] * 9 + [7], 8, 0.95),
        ([0] * 6, 3, 0.95),
        ([3, 0], [5, 1], 0.95),
        ([20, 31, 12, 40], 40, 0.95),
        # Two maxima, and a region in two parts: large laboratories agree, and small ones do not.
        ([20, 20, 0, 0, 3, 3, 3], [40, 40, 3, 3, 3, 3, 3], 0.5),
        ([30, 30, 0, 0, 4, 4], [60, 60, 4, 4, 4, 4], 0.5),
    ],
)
def test_against_a_brute_force_grid(x, n, confidence):
    x, n = np.broadcast_arrays(x, n)
    axis = (1 - np.cos(np.linspace(0, np.pi, 501))) / 2
    p, lam = np.meshgrid(axis, axis)
    heights, fit = log_likelihood(x, n, p, lam), likelihood_estimates(x, n)
    top = log_likelihood(x, n, fit.pod, fit.overdispersion or 0)
    assert -1e-9 < top - heights.max() < 1e-3

    L, pq = len(x), p * (1 - p)
    mixed = min(L, max(3, ((x > 0) & (x < n)).sum()))
    quantities = ((p, L), (lam, L), (pq * (1 - lam), mixed), (pq * lam, L), (pq, L))
    intervals = astuple(likelihood_intervals(x, n, confidence=confidence))
    for (low, high), (values, laboratories) in zip(intervals, quantities, strict=True):
        region = 2 * (top - heights) <= profile_cutoff(laboratories, confidence)
        assert -1e-7 < values[region].min() - low < 0.004
        assert -1e-7 < high - values[region].max() < 0.004


def test_the_profile_falls_by_the_cutoff_at_the_limits_of_a_large_study():
    generator = np.random.default_rng(1)
    n = generator.integers(5000, 10_001, 1000)
    x = generator.binomial(n, generator.beta(6, 3, 1000))

    def profile(p):
        def loss(a_plus_b):
            return -stats.betabinom.logpmf(x, n, p * a_plus_b, (1 - p) * a_plus_b).sum()

        return -optimize.minimize_scalar(loss, bounds=(2, 50), method="bounded").fun

    top = profile(likelihood_estimates(x, n).pod)
    for limit in likelihood_intervals(x, n).pod:
        assert 2 * (top - profile(limit)) == pytest.approx(profile_cutoff(1000, 0.95), abs=1e-4)


@pytest.mark.parametrize("lam", [0, 1e-9, 1e-3, 0.4, 0.999])
def test_the_surface_is_the_log_likelihood_at_large_counts(lam):
    x, n = np.array([33, 64, 65, 700, 0]), np.array([33, 200, 1025, 1000, 130])
    height = Surface.of(x, n).height(np.array(0.3), np.array(lam, dtype=float))
    assert height == pytest.approx(log_likelihood(x, n, 0.3, lam), abs=1e-9)


def test_less_spread_than_binomial_gives_exactly_no_overdispersion():
    assert likelihood_estimates([4] * 10, 8) == Likelihood(0.5, 0.0, 0.25, 0.0, 0.25)
    assert likelihood_estimates([8] * 9 + [7], 8).pod == 79 / 80
    # Here the slope of the likelihood at λ = 0 is itself 0.
    assert likelihood_estimates([0, 1, 1, 2], 2).overdispersion == 0
    intervals = likelihood_intervals([4] * 10, 8)
    assert intervals.overdispersion[0] == intervals.between_laboratory[0] == 0
    assert intervals.repeatability[1] == intervals.reproducibility[1] == 0.25


def test_unanimous_laboratories_give_exactly_full_overdispersion():
    assert likelihood_estimates([0] * 5 + [8] * 5, 8) == Likelihood(0.5, 1.0, 0.0, 0.25, 0.25)
    assert likelihood_estimates([0, 0, 0, 90], [2, 2, 1, 90]).pod == 0.25
    intervals = likelihood_intervals([0] * 5 + [8] * 5, 8)
    assert (intervals.overdispersion[1], intervals.repeatability[0]) == (1, 0)


def test_all_results_equal():
    assert likelihood_estimates([8] * 10, 8) == Likelihood(1.0, None, 0.0, 0.0, 0.0)
    assert likelihood_estimates([0] * 10, 8) == Likelihood(0.0, None, 0.0, 0.0, 0.0)
    intervals = likelihood_intervals([8] * 10, 8)
    # At λ = 1 the likelihood is p to the power of L.
    assert intervals.pod == (pytest.approx(math.exp(-profile_cutoff(10, 0.95) / 20)), 1.0)
    assert intervals.overdispersion == (0.0, 1.0)


def test_one_laboratory():
    assert likelihood_estimates([3], 4) == Likelihood(0.75, None, 0.1875, None, None)
    assert likelihood_estimates([1], 1) == Likelihood(1.0, None, None, None, None)
    assert astuple(likelihood_intervals([3], 4)) == (None,) * 5


def test_no_replicates():
    assert likelihood_estimates([1, 1, 0, 1], 1) == Likelihood(0.75, None, None, None, 0.1875)
    intervals = likelihood_intervals([1, 1, 0, 1], 1)
    assert astuple(intervals)[1:4] == (None,) * 3
    drop = stats.binom.logpmf(3, 4, 0.75) - stats.binom.logpmf(3, 4, intervals.pod)
    assert 2 * drop == pytest.approx(profile_cutoff(4, 0.95))


@settings(max_examples=20)
@given(studies)
@example(np.array([[0, 9_999, 1], [10_000, 10_000, 2]]))
def test_estimates_lie_in_their_intervals_and_intervals_nest(study):
    estimates = astuple(likelihood_estimates(*study))
    narrow, wide = (astuple(likelihood_intervals(*study, confidence=c)) for c in (0.8, 0.999))
    for estimate, inner, outer, most in zip(
        estimates, narrow, wide, (1, 1, 0.25, 0.25, 0.25), strict=True
    ):
        if estimate is not None:
            assert 0 <= outer[0] <= inner[0] <= estimate <= inner[1] <= outer[1] <= most


@given(studies)
def test_swapping_and_reordering_mirror_the_pod_and_change_nothing_else(study):
    x, n = study
    fit, mirrored = likelihood_estimates(x, n), likelihood_estimates((n - x)[::-1], n[::-1])
    assert fit.pod == pytest.approx(1 - mirrored.pod, abs=1e-11)
    assert astuple(fit)[1:] == astuple(mirrored)[1:]
    limits, mirrored = likelihood_intervals(x, n), likelihood_intervals((n - x)[::-1], n[::-1])
    assert limits.pod == pytest.approx((1 - mirrored.pod[1], 1 - mirrored.pod[0]), abs=1e-9)
    assert astuple(limits)[1:] == astuple(mirrored)[1:]


def test_bad_arguments():
    with pytest.raises(StudyError, match="between 0 and the number"):
        likelihood_estimates([6, 1], 5)
    with pytest.raises(StudyError, match="confidence"):
        likelihood_intervals([3], 5, confidence=95)

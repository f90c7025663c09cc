from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from scipy import stats
from scipy.fft import next_fast_len

from binval.stats import laboratory_effect
from binval.stats.design.outcomes import _quick_length, exact_outcomes, sampled_outcomes
from binval.stats.design.power import design_power
from binval.stats.precision.variances import estimate_variances
from binval.stats.simulation import simulated_studies


def by_enumeration(sizes, pod, lam, **options):
    """Put every possible study through the analysis of one study."""
    a, b = pod * (1 / lam - 1), (1 - pod) * (1 / lam - 1)
    studies = np.array(list(product(*(range(n + 1) for n in sizes))))
    rejected = [laboratory_effect(x, sizes, **options) for x in studies]
    return stats.betabinom.pmf(studies, sizes, a, b).prod(axis=1) @ rejected


def test_listeria():
    result = design_power([5] * 10, 0.92, (0, 0.05, 0.1, 0.5))
    assert result.powers == pytest.approx((0.038, 0.101, 0.178, 0.576), abs=0.0005)
    assert result.draws is None


@pytest.mark.parametrize("options", [{}, {"alpha": 0.1, "known_pod": Fraction(9, 10)}])
def test_equal_replicates_against_enumeration(options):
    (power,) = design_power([28, 28], 0.6, [0.1], **options).powers
    assert power == pytest.approx(by_enumeration([28, 28], 0.6, 0.1, **options), abs=1e-11)


@pytest.mark.parametrize("sizes", [[30, 26], [3, 4, 4, 1], [1, 2, 55]])
def test_unequal_replicates_against_enumeration(sizes):
    result = design_power(sizes, 0.55, [0.2])
    assert result.draws == 100_000
    assert result.powers[0] == pytest.approx(by_enumeration(sizes, 0.55, 0.2), abs=0.005)


@pytest.mark.parametrize(("sizes", "error"), [([12] * 8, 1e-11), ([12] * 7 + [11], 0.005)])
def test_at_full_overdispersion_only_a_unanimous_study_hides_the_effect(sizes, error):
    (power,) = design_power(sizes, 0.9, [1]).powers
    assert power == pytest.approx(1 - 0.9**8 - 0.1**8, abs=error)


def test_exact_for_thirty_laboratories_of_twelve():
    assert design_power([12] * 30, 0.5, [0]).draws is None


@pytest.mark.parametrize("sizes", [[8] * 9, [8, 7, 8, 5, 8, 8, 12]])
def test_ignores_order_swapping_and_the_other_values(sizes):
    powers = design_power(sizes, 0.7, (0, 0.1, 0.5)).powers
    assert design_power(sizes[::-1], 0.3, (0.1,)).powers == powers[1:2]


@pytest.mark.parametrize(("sizes", "pod"), [([5], 0.5), ([1] * 6, 0.5), ([5] * 6, 1), ([4, 5], 0)])
def test_no_power_where_no_test_applies(sizes, pod):
    assert design_power(sizes, pod, (0, 0.5, 1)).powers == (0, 0, 0)


@pytest.mark.parametrize(("L", "n"), [(6, 9), (40, 3)], ids=["by laboratory", "by count"])
def test_the_simulation_follows_the_exact_law(L, n):
    exact, sample = exact_outcomes(L, n, 0.8, 0.2), sampled_outcomes(L, n, 0.8, 0.2)
    for name in ("X", "within", "between"):
        values = [getattr(outcomes.tally, name) for outcomes in (exact, sample)]
        for limit in np.quantile(values[1], [0.1, 0.3, 0.5, 0.7, 0.9]):
            expected = exact.chance(values[0] <= limit)
            assert sample.chance(values[1] <= limit) == pytest.approx(expected, abs=0.006)


def test_simulated_studies_of_many_sizes_give_unbiased_variances():
    batches = simulated_studies(range(2, 50), 0.8, 0.25)
    estimates = np.hstack([estimate_variances(tally) for tally in batches])
    assert estimates.shape == (3, 100_000)
    assert estimates.mean(axis=1) == pytest.approx([0.12, 0.04, 0.16], abs=0.0003)


def test_transforms_have_the_lengths_that_scipy_would_choose():
    sizes = [*range(1, 700), 16_385, 250_001]
    assert list(map(_quick_length, sizes)) == [next_fast_len(size, real=True) for size in sizes]

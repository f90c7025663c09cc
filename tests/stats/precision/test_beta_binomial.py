import numpy as np
import pytest
from scipy import stats

from binval.stats.binomial import beta_binomial_pmf


@pytest.mark.parametrize("n", [1, 5, 100, 10_000])
@pytest.mark.parametrize(("pod", "overdispersion"), [(0.9, 0.1), (0.02, 0.5), (0.5, 0.999)])
def test_against_scipy(n, pod, overdispersion):
    a_plus_b = 1 / overdispersion - 1
    expected = stats.betabinom.pmf(np.arange(n + 1), n, pod * a_plus_b, (1 - pod) * a_plus_b)
    assert beta_binomial_pmf(n, pod, overdispersion) == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("overdispersion", [0, 1e-15])
def test_without_overdispersion_it_is_binomial(overdispersion):
    expected = stats.binom.pmf(np.arange(13), 12, 0.3)
    assert beta_binomial_pmf(12, 0.3, overdispersion) == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize("overdispersion", [1, 1 - 1e-15])
def test_at_full_overdispersion_each_laboratory_is_unanimous(overdispersion):
    assert beta_binomial_pmf(3, 0.75, overdispersion) == pytest.approx([0.25, 0, 0, 0.75])


@pytest.mark.parametrize("overdispersion", [0, 0.3, 1])
def test_certain_results(overdispersion):
    assert beta_binomial_pmf(2, 0, overdispersion).tolist() == [1, 0, 0]
    assert beta_binomial_pmf(2, 1, overdispersion).tolist() == [0, 0, 1]

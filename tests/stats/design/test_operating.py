import csv
from collections import Counter
from dataclasses import astuple
from functools import cache
from itertools import combinations_with_replacement
from pathlib import Path

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from scipy import stats

import binval.stats as one_study
from binval.stats.design.operating import design_outcomes, operating_characteristics
from binval.stats.design.power import design_power
from binval.stats.precision.variances import estimate_variances

ESTIMATORS = ("pod", "repeatability", "between_laboratory", "reproducibility")


@cache
def design(L, n, pod, lam, alpha=0.05):
    return operating_characteristics(L, n, pod, lam, alpha)


def published(name):
    text = (Path(__file__).parents[2] / "data" / f"paper-{name}.csv").read_text()
    for row in csv.DictReader(text.splitlines()):
        row = {key: float(cell) for key, cell in row.items()}
        L, n, pod, lam = map(row.pop, ("laboratories", "replicates", "pod", "lambda"))
        yield pytest.param((int(L), int(n), pod, lam), row, id=f"{L:g}x{n:g}-{pod}-{lam}")


def one_laboratory(n, pod, lam):
    pmf = stats.betabinom(n, pod * (1 / lam - 1), (1 - pod) * (1 / lam - 1)).pmf(np.arange(n + 1))
    return pmf / pmf.sum()


@pytest.mark.parametrize(("key", "row"), list(published("power")))
def test_the_papers_power(key, row):
    assert {test: getattr(design(*key).power, test) for test in row} == pytest.approx(row, abs=0.02)


@pytest.mark.parametrize(("key", "row"), list(published("estimates")))
def test_the_papers_estimates(key, row):
    outcomes = design_outcomes(*key)
    estimates = (outcomes.tally.pod, *estimate_variances(outcomes.tally))
    for name, values in zip(ESTIMATORS, estimates, strict=True):
        spread = getattr(design(*key).estimators, name)
        assert spread.true == pytest.approx(row.get(f"{name}_true", key[2]), abs=0.00051)
        assert spread.mean == pytest.approx(row[f"{name}_mean"], abs=0.003)
        for end, level in (("low", 0.025), ("high", 0.975)):
            # 10 000 runs put a printed percentile within 0.6 percentage points of its level.
            levels = [level - 0.006, level + 0.006]
            low, high = np.quantile(values, levels, weights=outcomes.weights, method="inverted_cdf")
            assert low - 0.001 <= row[f"{name}_{end}"] <= high + 0.001
            assert low <= getattr(spread, end) <= high


@pytest.mark.parametrize(("key", "row"), list(published("unrealistic")))
def test_the_papers_unrealistic_estimates(key, row):
    negative, above = astuple(design(*key).unrealistic)
    assert [negative, *above] == pytest.approx([n / 10_000 for n in row.values()], abs=0.02)


def test_exact_values():
    result = design(10, 5, 0.9, 0.1)
    powers = (0.17101, 0.10394, 0.19247, 0.21633, 0.14995, 0.19247)
    assert result.draws is None
    assert astuple(result.power) == pytest.approx(powers, abs=5e-6)
    sds = [getattr(result.estimators, name).sd for name in ESTIMATORS]
    assert sds == pytest.approx([0.050200, 0.035808, 0.016431, 0.040335], abs=5e-7)
    assert result.unrealistic.negative_between_laboratory == pytest.approx(0.32598, abs=5e-6)
    assert design(5, 5, 0.9, 0.1).size.nass == pytest.approx(0.06463, abs=5e-6)
    unrealistic = design(10, 5, 0.7, 0.1).unrealistic
    assert unrealistic.negative_between_laboratory == pytest.approx(0.2487, abs=5e-5)
    assert unrealistic.above_quarter.reproducibility == pytest.approx(0.0731, abs=5e-5)


# In 2 × 3 the exact p-value of 3, 0 is 1/10 itself; in 2 × 26 the rule can pick either test.
@pytest.mark.parametrize(
    ("L", "n", "alpha"), [(4, 5, 0.05), (2, 3, 0.1), (6, 2, 0.2), (2, 26, 0.05)]
)
def test_against_the_analysis_of_every_possible_study(L, n, alpha):
    names = ("chi_squared", "potthoff_whittinghill", "nass", "xu", "exact")
    tests = [getattr(one_study, f"{name}_test") for name in names]
    pmf, weights, events, estimates = one_laboratory(n, 0.6, 0.3), [], [], []
    for x in combinations_with_replacement(range(n + 1), L):
        weights.append(stats.multinomial.pmf([Counter(x)[k] for k in range(n + 1)], L, pmf))
        variances = astuple(one_study.unbiased_variances(x, n))
        estimates.append((sum(x) / (L * n), *variances))
        events.append(
            [test(x, n, alpha=alpha).rejected for test in tests]
            + [one_study.laboratory_effect(x, n, alpha=alpha), variances[1] < 0]
            + [variance > 0.25 for variance in variances]
            + [sum(x) in (1, L * n - 1)]
        )
    result = design(L, n, 0.6, 0.3, alpha)
    negative, above = astuple(result.unrealistic)
    chances = (*astuple(result.power), negative, *above, result.single_discordant_result)
    assert chances == pytest.approx(np.array(weights) @ events, abs=1e-11)
    limits = np.quantile(estimates, [0.025, 0.975], axis=0, weights=weights, method="inverted_cdf")
    assert [list(spread[3:]) for spread in astuple(result.estimators)] == limits.T.tolist()


def closed_form_sds(L, n, pod, lam):
    """From the moments of one laboratory's count."""
    x, pmf = np.arange(n + 1), one_laboratory(n, pod, lam)
    d, v = (x / n - pod) ** 2, x * (n - x) / (n * (n - 1))

    def variance(values):
        return pmf @ (values - pmf @ values) ** 2

    pairs = 2 * (pmf @ d) ** 2 / (L * (L - 1))
    rest = [variance(d + g * v) / L + pairs for g in (-1 / n, (n - 1) / n)]
    return np.sqrt([pmf @ d / L, variance(v) / L, *rest])


@example(2, 2, 0.01, 0.5)  # rounding noise falls on an impossible study
@given(st.integers(2, 14), st.integers(2, 12), st.floats(0.01, 0.99), st.floats(0.001, 0.999))
def test_estimators_are_unbiased_and_have_their_closed_form_variances(L, n, pod, lam):
    true, mean, sd, _, _ = zip(*astuple(design(L, n, pod, lam).estimators), strict=True)
    assert mean == pytest.approx(true, abs=1e-11)
    assert sd == pytest.approx(closed_form_sds(L, n, pod, lam), rel=1e-7)


@pytest.mark.parametrize(("L", "n"), [(10, 100), (600, 2), (3, 10_000)])
def test_large_designs_are_simulated_repeatably(L, n):
    result = design(L, n, 0.7, 0.1)
    assert (result.draws, result.power.exact, result.size.exact) == (100_000, None, None)
    sds = [spread[2] for spread in astuple(result.estimators)]
    assert sds == pytest.approx(closed_form_sds(L, n, 0.7, 0.1), rel=0.02)
    assert operating_characteristics(L, n, 0.7, 0.1, 0.05) == result


@pytest.mark.parametrize(("L", "n"), [(20, 12), (20, 24), (500, 2)])
def test_the_largest_exact_designs(L, n):
    result = design(L, n, 0.9, 0.02)
    assert result.draws is None
    assert 0.02 < result.size.exact <= 0.05 < result.power.exact
    sds = [spread[2] for spread in astuple(result.estimators)]
    assert sds == pytest.approx(closed_form_sds(L, n, 0.9, 0.02), rel=1e-7)


def test_the_boundaries_of_overdispersion():
    none, full = design(8, 12, 0.9, 0.0), design(8, 12, 0.9, 1.0)
    assert none.power == none.size == full.size
    assert str(none.estimators.between_laboratory.mean) == "0.0"
    assert astuple(full.estimators.repeatability) == (0, 0, 0, 0, 0)
    assert full.unrealistic.negative_between_laboratory == 0


def test_agrees_with_the_power_that_an_analysis_reports():
    result = design(9, 8, 0.6, 0.1)
    expected = (result.size.recommended, result.power.recommended)
    assert design_power([8] * 9, 0.6, (0, 0.1)).powers == pytest.approx(expected, abs=1e-11)

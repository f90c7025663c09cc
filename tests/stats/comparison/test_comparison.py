import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from binval.stats.comparison.differences import difference_limits, paired_agreement
from binval.stats.wilson import wilson_interval


def pairs(pa=0, na=0, pd=0, nd=0):
    return [(True, True)] * pa + [(False, False)] * na + [(True, False)] * pd + [(False, True)] * nd


def from_wilson(x1, n1, x2, n2):
    return difference_limits(x1 / n1, wilson_interval(x1, n1), x2 / n2, wilson_interval(x2, n2))


@given(st.integers(0, 20), st.integers(0, 30))
def test_the_limits_hold_the_difference_and_swap_with_the_methods(x1, x2):
    low, high = from_wilson(x1, 20, x2, 30)
    assert -1 <= low <= x1 / 20 - x2 / 30 <= high <= 1
    assert from_wilson(x2, 30, x1, 20) == pytest.approx((-high, -low))


def test_symmetric_limits_combine_as_standard_errors_do():
    assert difference_limits(0.6, (0.57, 0.63), 0.5, (0.46, 0.54)) == pytest.approx((0.05, 0.15))


def test_the_agreement_table():
    table = paired_agreement([*pairs(pa=30, na=12, pd=2, nd=6), (None, True), (False, None)])
    assert (table.pa, table.na, table.pd, table.nd, table.samples) == (30, 12, 2, 6, 50)
    assert (table.deviation_difference, table.deviation_sum) == (4, 8)
    assert (table.sensitivity, table.reference_sensitivity) == (32 / 38, 36 / 38)
    assert table.relative_trueness == 0.84


@given(st.integers(0, 60), st.integers(1, 60))
def test_mcnemar_is_the_exact_binomial_test(pd, nd):
    expected = pytest.approx(stats.binomtest(pd, pd + nd).pvalue)
    assert paired_agreement(pairs(pa=3, pd=pd, nd=nd)).p_value == expected
    assert paired_agreement(pairs(na=3, pd=nd, nd=pd)).p_value == expected


def test_only_negatives_give_no_sensitivity():
    table = paired_agreement(pairs(na=8))
    assert (table.sensitivity, table.reference_sensitivity) == (None, None)
    assert (table.relative_trueness, table.p_value) == (1, 1)


def test_no_complete_pair_gives_no_table():
    assert paired_agreement([(None, True), (True, None)]) is None

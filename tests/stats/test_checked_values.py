"""Two worked studies, with values computed independently of binval.

Listeria is the paper's example: it prints 0.060, 0.016, 0.076, 26.2 and 17.4.
"""

from dataclasses import astuple

import pytest

from binval import stats

LISTERIA = ([5, 5, 5, 5, 3, 5, 3, 5, 5, 5], 5)
UNEQUAL = ([7, 8, 5, 3, 6, 2, 8], [8, 8, 7, 6, 8, 5, 8])


def printed(text):
    """Equal to the last digit given."""
    return pytest.approx(float(text), abs=0.51 * 10 ** -len(text.partition(".")[2]))


@pytest.mark.parametrize(
    ("function", "study", "expected"),
    [
        (stats.unbiased_variances, LISTERIA, "0.0600000 0.0164444 0.0764444"),
        (stats.wilrich_variances, LISTERIA, "0.0600000 0.0164444 0.0764444"),
        (stats.unbiased_variances, UNEQUAL, "0.1512458 0.0273888 0.1786346"),
        (stats.langton_measures, LISTERIA, "0.8800000 0.8471111 1.32354"),
        (stats.langton_measures, UNEQUAL, "0.6636054 0.6391753 1.1136"),
        (stats.ordanova_variances, LISTERIA, "0.1920000 0.1024000 0.2944000"),
        (stats.ordanova_variances, UNEQUAL, "0.5202857 0.1661143 0.6864000"),
    ],
)
def test_measures(function, study, expected):
    assert list(astuple(function(*study))) == [printed(value) for value in expected.split()]


def test_known_pod():
    assert astuple(stats.unbiased_variances(*LISTERIA, known_pod=0.9)) == (0.06, 0.014, 0.074)
    assert stats.unbiased_variances([5] * 10, 5, known_pod=0.9).between_laboratory == 0.01


@pytest.mark.parametrize(
    ("test", "study", "statistic", "df", "p_value"),
    [
        (stats.chi_squared_test, LISTERIA, "17.39130", "9.00000", "0.0429294"),
        (stats.chi_squared_test, UNEQUAL, "12.10040", "6.00000", "0.0597661"),
        (stats.nass_test, LISTERIA, "26.20302", "13.8368", "0.0228182"),
        (stats.nass_test, UNEQUAL, "14.05002", "7.108901", "0.0531270"),
        (stats.potthoff_whittinghill_test, LISTERIA, "12.28915", "6.974549", "0.0903919"),
        (stats.potthoff_whittinghill_test, UNEQUAL, "12.02751", "7.608125", "0.1288353"),
        (stats.xu_test, LISTERIA, "2.010870", None, "0.0221696"),
        (stats.xu_test, UNEQUAL, "1.317474", None, "0.0938398"),
        (stats.exact_test, LISTERIA, "43.60000", None, "0.0392966"),
        (stats.exact_test, UNEQUAL, "32.49643", None, "0.0537641"),
    ],
)
def test_tests(test, study, statistic, df, p_value):
    outcome = test(*study)
    assert outcome.statistic == printed(statistic)
    assert outcome.df == (df and printed(df))
    assert outcome.p_value == printed(p_value)
    assert outcome.rejected == (float(p_value) < 0.05)


def test_critical_values():
    assert stats.chi_squared_test(*LISTERIA).critical_value == printed("16.91898")
    assert stats.nass_test(*LISTERIA).critical_value == printed("23.46975")
    assert stats.xu_test(*LISTERIA).critical_value == printed("1.644854")


def test_exact_p_value_is_the_fraction():
    assert stats.exact_test(*LISTERIA).p_value == pytest.approx(9050 / 230300, rel=1e-11)


def test_findings():
    assert stats.recommended_test(*LISTERIA) == stats.recommended_test(*UNEQUAL) == "nass"
    assert stats.laboratory_effect(*LISTERIA) is True
    assert stats.laboratory_effect(*UNEQUAL) is False


def test_the_approximation_misleads_on_sparse_data():
    assert stats.nass_test([5, 5, 5, 5, 3], 5).p_value == printed("0.030")
    assert stats.exact_test([5, 5, 5, 5, 3], 5).p_value == printed("0.167")

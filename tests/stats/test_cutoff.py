import numpy as np
import pytest
from scipy import stats

from binval.errors import StudyError
from binval.stats.cutoff import profile_cutoff


@pytest.mark.parametrize("confidence", [0.5, 0.95, 0.999])
@pytest.mark.parametrize("L", [2, 5, 30])
def test_gives_students_interval_for_a_normal_mean(L, confidence):
    y = np.random.default_rng(L).normal(size=L)
    _, limit = stats.ttest_1samp(y, 0).confidence_interval(confidence)
    deviance = L * np.log(np.mean((y - limit) ** 2) / y.var())
    assert profile_cutoff(L, confidence) == pytest.approx(deviance)


def test_tends_to_the_chi_squared_quantile():
    assert profile_cutoff(10**7, 0.95) == pytest.approx(stats.chi2.ppf(0.95, 1))


@pytest.mark.parametrize(("L", "confidence"), [(1, 0.95), (5, 1), (5, 0)])
def test_refuses(L, confidence):
    with pytest.raises(StudyError):
        profile_cutoff(L, confidence)

"""What is too small is refused in words that say which way the limit lies."""

import pytest

import binval
from binval.stats.cutoff import profile_cutoff
from binval.stats.precision.conversions import ordanova_from_variances


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: profile_cutoff(1, 0.95), "at least two laboratories"),
        (
            lambda: ordanova_from_variances(0.1, 0, laboratories=5, replicates=1),
            "at least two laboratories and two replicates",
        ),
        (
            lambda: binval.plan(laboratories=[], replicates=5, pod=0.5, overdispersion=0),
            "at least one value",
        ),
    ],
)
def test_the_least_size_is_named(call, words):
    with pytest.raises(binval.BinvalError, match=words):
        call()

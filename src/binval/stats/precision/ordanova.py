"""ORDANOVA (Gadrich and Bashkansky, 2012) for two categories."""

from binval.stats.counts import Positives, Replicates
from binval.stats.precision.variances import Variances
from binval.stats.tally import Tally


def ordanova_variances(positives: Positives, replicates: Replicates) -> Variances:
    """Variation on a scale from 0 to 1; always in range, but biased. With w_i = n_i/N:

        σ̂r;O² = 4Σw_i p̂_i(1 − p̂_i),   σ̂L;O² = 4Σw_i(p̂_i − p̂)²,   σ̂R;O² = 4p̂(1 − p̂)

    >>> ordanova_variances([5, 5, 5, 5, 3, 5, 3, 5, 5, 5], 5).reproducibility
    0.2944
    """
    tally = Tally.of(positives, replicates)
    replicated, several = tally.N > tally.L, tally.L > 1
    return Variances(
        float(4 * tally.within / tally.N) if replicated else None,
        float(4 * tally.between / tally.N) if replicated and several else None,
        float(4 * tally.binomial_variance) if several else None,
    )

"""ORDANOVA (Gadrich and Bashkansky, 2012) for two categories."""

from binval.stats.counts import Positives, Replicates
from binval.stats.precision.variances import Variances
from binval.stats.tally import Tally


def ordanova_variances(positives: Positives, replicates: Replicates) -> Variances:
    """ORDANOVA's variation within and between laboratories, on a scale from 0 to 1.

    It is always in range, but biased. With w_i = n_i/N:

        σ̂r;O² = 4Σw_i p̂_i(1 − p̂_i),   σ̂L;O² = 4Σw_i(p̂_i − p̂)²,   σ̂R;O² = 4p̂(1 − p̂)

    Parameters
    ----------
    positives : sequence of int
        The number of positive results in each laboratory, x_i.
    replicates : int or sequence of int
        The number of valid results, n_i: one number for all laboratories, or one for each.

    Returns
    -------
    Variances
        σ̂r;O², σ̂L;O² and σ̂R;O², on ORDANOVA's scale.

    Raises
    ------
    StudyError
        If a count is impossible.

    References
    ----------
    .. [1] Gadrich T., Bashkansky E. ORDANOVA: Analysis of ordinal variation. J. Stat. Plan.
       Inference (2012).

    Examples
    --------
    In the Listeria study p̂ = 0.92, and two laboratories of ten have p̂_i = 0.6:

    >>> from binval import stats
    >>> variation = stats.ordanova_variances([5, 5, 5, 5, 3, 5, 3, 5, 5, 5], 5)
    >>> round(variation.repeatability, 4), round(variation.reproducibility, 4)
    (0.192, 0.2944)
    """
    tally = Tally.of(positives, replicates)
    replicated, several = tally.N > tally.L, tally.L > 1
    return Variances(
        float(4 * tally.within / tally.N) if replicated else None,
        float(4 * tally.between / tally.N) if replicated and several else None,
        float(4 * tally.binomial_variance) if several else None,
    )

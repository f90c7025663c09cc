"""Accordance and concordance (Langton et al., 2002)."""

from dataclasses import dataclass
from fractions import Fraction

from binval.stats.counts import Ints, Positives, Replicates, checked_counts


@dataclass(frozen=True)
class Langton:
    """The chance that two results agree, within a laboratory and between two.

    Attributes
    ----------
    accordance : float or None
        A, within a laboratory. It needs replicates.
    concordance : float or None
        C, between two laboratories. None with only one.
    odds_ratio : float or None
        A(1 − C)/(C(1 − A)). None when A is 1, C is 0, or either is None.
    """

    accordance: float | None
    concordance: float | None
    odds_ratio: float | None


def langton_measures(positives: Positives, replicates: Replicates) -> Langton:
    """Accordance A, concordance C and the odds ratio A(1 − C)/(C(1 − A)).

    A is the mean, over laboratories with two results or more, of the share of agreeing pairs
    A_i = [x_i(x_i − 1) + (n_i − x_i)(n_i − x_i − 1)]/(n_i(n_i − 1)). C is the share of agreeing
    pairs among pairs from different laboratories. The odds ratio is None when A = 1.

    Parameters
    ----------
    positives : sequence of int
        The number of positive results in each laboratory, x_i.
    replicates : int or sequence of int
        The number of valid results, n_i: one number for all laboratories, or one for each.

    Returns
    -------
    Langton
        A, C and the odds ratio.

    Raises
    ------
    StudyError
        If a count is impossible.

    References
    ----------
    .. [1] Langton S.D. et al. Analysing collaborative trials for qualitative microbiological
       methods: accordance and concordance. Int. J. Food Microbiol. (2002) 175–181.

    Examples
    --------
    In the Listeria study eight laboratories have A_i = 1 and two have 0.4. Of 2250 ordered pairs
    from different laboratories, 1906 agree:

    >>> from binval import stats
    >>> measures = stats.langton_measures([5, 5, 5, 5, 3, 5, 3, 5, 5, 5], 5)
    >>> measures.accordance, round(measures.concordance, 3), round(measures.odds_ratio, 2)
    (0.88, 0.847, 1.32)
    """
    x, n = checked_counts(positives, replicates)
    return langton_of(_accordance(x, n), _concordance(x, n))


def langton_of(
    accordance: Fraction | float | None, concordance: Fraction | float | None
) -> Langton:
    odds_ratio = None
    if accordance is not None and accordance < 1 and concordance:
        odds_ratio = accordance * (1 - concordance) / (concordance * (1 - accordance))
    return Langton(*(v if v is None else float(v) for v in (accordance, concordance, odds_ratio)))


def _accordance(x: Ints, n: Ints) -> Fraction | None:
    x, n = x[n > 1], n[n > 1]
    if len(n) == 0:
        return None
    disagreement = sum(map(Fraction, (2 * x * (n - x)).tolist(), (n * (n - 1)).tolist()))
    return 1 - Fraction(disagreement, len(n))


def _concordance(x: Ints, n: Ints) -> Fraction | None:
    if len(n) == 1:
        return None
    X, N = int(x.sum()), int(n.sum())
    discordant = X * (N - X) - int(x @ (n - x))
    return 1 - Fraction(2 * discordant, N * N - int(n @ n))

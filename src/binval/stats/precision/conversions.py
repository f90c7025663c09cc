"""Conversions between the measures, for those who hold only published values.

They are exact for equal replicates with the POD unknown (Takeshita and Suzuki).
"""

from binval.errors import StudyError
from binval.stats.precision.langton import Langton, langton_of
from binval.stats.precision.variances import Variances


def variances_from_langton(accordance: float, concordance: float) -> Variances:
    """Convert accordance and concordance to variances.

        σ̂r² = (1 − A)/2,   σ̂L² = (A − C)/2,   σ̂R² = (1 − C)/2

    The conversion is exact for equal replicates with the POD unknown.

    Parameters
    ----------
    accordance : float
        A, from 0 to 1.
    concordance : float
        C, from 0 to 1.

    Returns
    -------
    Variances
        The raw unbiased estimates.

    Raises
    ------
    StudyError
        If an argument is out of range.

    References
    ----------
    .. [1] Takeshita J., Suzuki T. A model and method for analyzing the precision of binary
       measurement methods based on beta-binomial distributions, and related statistical tests.
       arXiv:2008.13619.

    Examples
    --------
    >>> from binval import stats
    >>> stats.variances_from_langton(accordance=0.75, concordance=0.5)
    Variances(repeatability=0.125, between_laboratory=0.125, reproducibility=0.25)
    """
    _check_shares(accordance=accordance, concordance=concordance)
    return Variances((1 - accordance) / 2, (accordance - concordance) / 2, (1 - concordance) / 2)


def langton_from_variances(repeatability: float, between_laboratory: float) -> Langton:
    """Convert the raw unbiased variances to accordance and concordance.

        A = 1 − 2σ̂r²,   C = 1 − 2(σ̂r² + σ̂L²)

    The conversion is exact for equal replicates with the POD unknown.

    Parameters
    ----------
    repeatability : float
        The unbiased σ̂r², from 0 to 0.5.
    between_laboratory : float
        The raw unbiased σ̂L², which can be negative. Its sum with σ̂r² lies from 0 to 0.5.

    Returns
    -------
    Langton
        A, C and their odds ratio.

    Raises
    ------
    StudyError
        If an argument is out of range.

    References
    ----------
    .. [1] Takeshita J., Suzuki T. A model and method for analyzing the precision of binary
       measurement methods based on beta-binomial distributions, and related statistical tests.
       arXiv:2008.13619.

    Examples
    --------
    >>> from binval import stats
    >>> stats.langton_from_variances(repeatability=0.125, between_laboratory=0.125)
    Langton(accordance=0.75, concordance=0.5, odds_ratio=3.0)
    """
    _check_estimates(repeatability, between_laboratory)
    return langton_of(1 - 2 * repeatability, 1 - 2 * (repeatability + between_laboratory))


def variances_from_ordanova(
    repeatability: float, between_laboratory: float, *, laboratories: int, replicates: int
) -> Variances:
    """Convert ORDANOVA's variation to variances.

        σ̂r² = n/(4(n − 1))·σ̂r;O²,   σ̂L² = L/(4(L − 1))·σ̂L;O² − σ̂r;O²/(4(n − 1))

    The conversion is exact for equal replicates with the POD unknown.

    Parameters
    ----------
    repeatability : float
        σ̂r;O², from 0 to 1.
    between_laboratory : float
        σ̂L;O², from 0 to 1.
    laboratories : int
        The number of laboratories, L: at least 2.
    replicates : int
        The number of results in each laboratory, n: at least 2.

    Returns
    -------
    Variances
        The raw unbiased estimates.

    Raises
    ------
    StudyError
        If an argument is out of range.

    References
    ----------
    .. [1] Takeshita J., Suzuki T. A model and method for analyzing the precision of binary
       measurement methods based on beta-binomial distributions, and related statistical tests.
       arXiv:2008.13619.

    Examples
    --------
    >>> from binval import stats
    >>> stats.variances_from_ordanova(0.5, 0.25, laboratories=2, replicates=2)
    Variances(repeatability=0.25, between_laboratory=0.0, reproducibility=0.25)
    """
    _check_shares(repeatability=repeatability, between_laboratory=between_laboratory)
    L, n = _checked_design(laboratories, replicates)
    within = n / (4 * (n - 1)) * repeatability
    between = L / (4 * (L - 1)) * between_laboratory - within / n
    return Variances(within, between, within + between)


def ordanova_from_variances(
    repeatability: float, between_laboratory: float, *, laboratories: int, replicates: int
) -> Variances:
    """Convert the raw unbiased variances to ORDANOVA's: the inverse of `variances_from_ordanova`.

        σ̂r;O² = 4(n − 1)/n·σ̂r²,   σ̂L;O² = 4(L − 1)/L·(σ̂L² + σ̂r²/n)

    The conversion is exact for equal replicates with the POD unknown.

    Parameters
    ----------
    repeatability : float
        The unbiased σ̂r², from 0 to 0.5.
    between_laboratory : float
        The raw unbiased σ̂L², which can be negative. Its sum with σ̂r² lies from 0 to 0.5.
    laboratories : int
        The number of laboratories, L: at least 2.
    replicates : int
        The number of results in each laboratory, n: at least 2.

    Returns
    -------
    Variances
        σ̂r;O², σ̂L;O² and σ̂R;O², on ORDANOVA's scale.

    Raises
    ------
    StudyError
        If an argument is out of range.

    References
    ----------
    .. [1] Takeshita J., Suzuki T. A model and method for analyzing the precision of binary
       measurement methods based on beta-binomial distributions, and related statistical tests.
       arXiv:2008.13619.

    Examples
    --------
    >>> from binval import stats
    >>> stats.ordanova_from_variances(0.25, 0.0, laboratories=2, replicates=2)
    Variances(repeatability=0.5, between_laboratory=0.25, reproducibility=0.75)
    """
    _check_estimates(repeatability, between_laboratory)
    L, n = _checked_design(laboratories, replicates)
    within = 4 * (n - 1) / n * repeatability
    between = 4 * (L - 1) / L * (between_laboratory + repeatability / n)
    return Variances(within, between, within + between)


def _check_shares(**values: float) -> None:
    for name, value in values.items():
        if not 0 <= value <= 1:
            raise StudyError(f"{name} must lie between 0 and 1, not {value}; write 88 % as 0.88")


def _check_estimates(repeatability: float, between_laboratory: float) -> None:
    if not (0 <= repeatability <= 0.5 and 0 <= repeatability + between_laboratory <= 0.5):
        raise StudyError("repeatability, and its sum with between_laboratory, lie within 0 to 0.5")


def _checked_design(laboratories: int, replicates: int) -> tuple[int, int]:
    if min(laboratories, replicates) < 2:
        raise StudyError("the conversion needs at least two laboratories and two replicates")
    return laboratories, replicates

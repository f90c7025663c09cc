"""Conversions between the measures, for those who hold only published values.

They are exact for equal replicates with the POD unknown (Takeshita and Suzuki).
"""

from binval.errors import StudyError
from binval.stats.precision.langton import Langton, langton_of
from binval.stats.precision.variances import Variances


def variances_from_langton(accordance: float, concordance: float) -> Variances:
    """σ̂r² = (1 − A)/2, σ̂L² = (A − C)/2 and σ̂R² = (1 − C)/2.

    >>> variances_from_langton(0.75, 0.5)
    Variances(repeatability=0.125, between_laboratory=0.125, reproducibility=0.25)
    """
    _check_shares(accordance=accordance, concordance=concordance)
    return Variances((1 - accordance) / 2, (accordance - concordance) / 2, (1 - concordance) / 2)


def langton_from_variances(repeatability: float, between_laboratory: float) -> Langton:
    """A = 1 − 2σ̂r² and C = 1 − 2(σ̂r² + σ̂L²), from the raw unbiased estimates."""
    _check_estimates(repeatability, between_laboratory)
    return langton_of(1 - 2 * repeatability, 1 - 2 * (repeatability + between_laboratory))


def variances_from_ordanova(
    repeatability: float, between_laboratory: float, *, laboratories: int, replicates: int
) -> Variances:
    """σ̂r² = n/(4(n − 1))·σ̂r;O² and σ̂L² = L/(4(L − 1))·σ̂L;O² − σ̂r;O²/(4(n − 1))."""
    _check_shares(repeatability=repeatability, between_laboratory=between_laboratory)
    L, n = _checked_design(laboratories, replicates)
    within = n / (4 * (n - 1)) * repeatability
    between = L / (4 * (L - 1)) * between_laboratory - within / n
    return Variances(within, between, within + between)


def ordanova_from_variances(
    repeatability: float, between_laboratory: float, *, laboratories: int, replicates: int
) -> Variances:
    """The inverse of `variances_from_ordanova`, from the raw unbiased estimates."""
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

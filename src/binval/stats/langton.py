"""Accordance and concordance (Langton et al., 2002)."""

from dataclasses import dataclass
from fractions import Fraction

from binval.stats.counts import Positives, Replicates
from binval.stats.tally import Tally


@dataclass(frozen=True)
class Langton:
    """The chance that two results agree, within a laboratory and between two."""

    accordance: float | None
    concordance: float | None
    odds_ratio: float | None


def langton_measures(positives: Positives, replicates: Replicates) -> Langton:
    """Accordance A, concordance C and the odds ratio A(1 − C)/(C(1 − A)).

    A is the mean, over laboratories with two results or more, of the share of agreeing pairs
    A_i = [x_i(x_i − 1) + (n_i − x_i)(n_i − x_i − 1)]/(n_i(n_i − 1)). C is the share of agreeing
    pairs among pairs from different laboratories. The odds ratio is None when A = 1.

    >>> langton_measures([5, 5, 5, 5, 3, 5, 3, 5, 5, 5], 5).accordance
    0.88
    """
    tally = Tally.of(positives, replicates)
    return langton_of(_accordance(tally), _concordance(tally))


def langton_of(
    accordance: Fraction | float | None, concordance: Fraction | float | None
) -> Langton:
    odds_ratio = None
    if accordance is not None and accordance < 1 and concordance:
        odds_ratio = accordance * (1 - concordance) / (concordance * (1 - accordance))
    return Langton(*(v if v is None else float(v) for v in (accordance, concordance, odds_ratio)))


def _accordance(tally: Tally) -> Fraction | None:
    replicated = tally.n > 1
    if not replicated.any():
        return None
    groups = zip(tally.n[replicated], tally.discordant_pairs[replicated], strict=True)
    disagreement = sum(Fraction(int(2 * pairs), int(n * (n - 1))) for n, pairs in groups)
    return 1 - Fraction(disagreement, int(tally.laboratories[replicated].sum()))


def _concordance(tally: Tally) -> Fraction | None:
    if tally.L == 1:
        return None
    discordant = int(tally.X * (tally.N - tally.X) - tally.discordant_pairs.sum())
    return 1 - Fraction(2 * discordant, tally.N * (tally.N - 1) - tally.M)

"""The studies that a design can give: every one with its probability, or a seeded sample."""

import math
from dataclasses import dataclass
from itertools import count

import numpy as np

from binval.stats.binomial import beta_binomial_pmf
from binval.stats.counts import Bools, Floats, Ints
from binval.stats.simulation import DRAWS, simulated_studies
from binval.stats.tally import Tally


@dataclass(frozen=True, eq=False)
class Outcomes:
    tally: Tally
    weights: Floats  # the probability of each study in the tally
    draws: int | None = None  # a number when simulated

    def chance(self, event: Bools) -> float:
        """Without rounding noise, so that a certainty is 1 and an impossibility 0."""
        return round(float(self.weights[event].sum()), 12)


def law_size(laboratories: int, n: int) -> int:
    """The cells in the table of the exact distribution, which sets its cost."""
    return math.prod(_shape(laboratories, n))


def exact_outcomes(laboratories: int, n: int, pod: float, overdispersion: float) -> Outcomes:
    """Each value of X = Σx_i and W = Σx_i(n − x_i) with its probability, to about 1e-15.

    The transform of a sum over laboratories is a power of the transform for one. That is quicker
    than convolving them in turn.
    """
    x, unit = np.arange(n + 1), _unit(n)
    rows, columns = map(_quick_length, _shape(laboratories, n))
    one = np.zeros(_shape(1, n))
    one[x * (n - x) // unit, x] = beta_binomial_pmf(n, pod, overdispersion)
    joint = np.fft.irfft2(np.fft.rfft2(one, s=(rows, columns)) ** laboratories, s=(rows, columns))
    # Impossible cells hold rounding noise of either sign, so the negative ones show its size.
    possible = unit * np.arange(rows)[:, None] <= _largest_W(laboratories, n, np.arange(columns))
    W, X = np.nonzero(possible & (joint > max(-4 * joint.min(), 1e-18)))
    tally = Tally.of_equal(laboratories, n, X, unit * W)
    return Outcomes(tally, joint[W, X] / joint[W, X].sum())


def _quick_length(least: int) -> int:
    """The next length with no prime factor above 5. scipy.fft has it, but is slow to import."""
    return next(size for size in count(least) if pow(30, size.bit_length(), size) == 0)


def _largest_W(laboratories: int, n: int, X: Ints) -> Ints:
    """W when X is shared out as evenly as it can be; negative for X above N."""
    x, larger = np.divmod(X, laboratories)
    return np.asarray((laboratories - larger) * x * (n - x) + larger * (x + 1) * (n - x - 1))


def _unit(n: int) -> int:
    """For odd n, every x(n − x) is even."""
    return 1 + n % 2


def _shape(laboratories: int, n: int) -> tuple[int, int]:
    return laboratories * (n * n // 4) // _unit(n) + 1, laboratories * n + 1


def sampled_outcomes(laboratories: int, n: int, pod: float, overdispersion: float) -> Outcomes:
    """The distinct values of X and W in `DRAWS` studies, each with its share of them."""
    batches = simulated_studies([n] * laboratories, pod, overdispersion)
    span = laboratories * n + 1
    keys = np.concatenate([batch.discordant_pairs * span + batch.X for batch in batches])
    distinct, times = np.unique(keys, return_counts=True)
    W, X = np.divmod(distinct, span)
    return Outcomes(Tally.of_equal(laboratories, n, X, W), times / DRAWS, DRAWS)

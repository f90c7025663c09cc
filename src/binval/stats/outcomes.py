"""The studies that a design can give: every one with its probability, or a seeded sample."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from binval.stats.binomial import beta_binomial_pmf
from binval.stats.counts import Bools, Floats, Ints
from binval.stats.exact import DRAWS, SEED
from binval.stats.tally import Tally

_SUMS_AT_ONCE = 400_000
_STUDIES_AT_ONCE = 20_000  # few enough to stay in the processor's cache
_COUNTING_PAYS = 6  # laboratories for each possible count


@dataclass(frozen=True, eq=False)
class Outcomes:
    tally: Tally
    weights: Floats  # the probability of each study in the tally
    draws: int | None = None  # a number when simulated

    def chance(self, event: Bools) -> float:
        """Without rounding noise, so that a certainty is 1 and an impossibility 0."""
        return round(float(self.weights[event].sum()), 12)


def law_size(laboratories: int, n: int) -> int:
    """The cells in the table of the exact law, which sets its cost."""
    return math.prod(_shape(laboratories, n))


def exact_outcomes(laboratories: int, n: int, pod: float, overdispersion: float) -> Outcomes:
    """Each value of X = Σx_i and W = Σx_i(n − x_i) with its probability, to about 1e-15.

    The transform of a sum over laboratories is a power of the transform for one.
    """
    x, unit = np.arange(n + 1), _unit(n)
    rows, columns = map(_fast_length, _shape(laboratories, n))
    by_row = _waves(np.arange(rows), x * (n - x) // unit, rows)
    by_column = _waves(x, np.arange(columns // 2 + 1), columns)
    transform = (by_row * beta_binomial_pmf(n, pod, overdispersion)) @ by_column
    law = np.fft.irfft2(_power(transform, laboratories), s=(rows, columns))
    # Impossible cells hold rounding noise of either sign, so the negative ones show its size.
    possible = unit * np.arange(rows)[:, None] <= _largest_W(laboratories, n, np.arange(columns))
    W, X = np.nonzero(possible & (law > max(-4 * law.min(), 1e-18)))
    tally = Tally(np.array([n]), np.array([laboratories]), X[:, None], unit * W[:, None])
    return Outcomes(tally, law[W, X] / law[W, X].sum())


def _largest_W(laboratories: int, n: int, X: Ints) -> Ints:
    """W when X is shared out as evenly as it can be; negative for X above N."""
    x, larger = np.divmod(X, laboratories)
    return np.asarray((laboratories - larger) * x * (n - x) + larger * (x + 1) * (n - x - 1))


def _unit(n: int) -> int:
    """For odd n, every x(n − x) is even."""
    return 1 + n % 2


def _shape(laboratories: int, n: int) -> tuple[int, int]:
    return laboratories * (n * n // 4) // _unit(n) + 1, laboratories * n + 1


def _fast_length(least: int) -> int:
    return min(odd << ((least - 1) // odd).bit_length() for odd in (1, 3, 5, 9, 15, 25, 27, 45))


def _waves(first: Ints, second: Ints, period: int) -> NDArray[np.complex128]:
    return np.asarray(np.exp(-2j * np.pi / period * (np.outer(first, second) % period)))


def _power(base: NDArray[np.complex128], exponent: int) -> NDArray[np.complex128]:
    """By repeated squaring of whole arrays, which is several times quicker than `**`."""
    result = base.copy()
    for bit in bin(exponent)[3:]:
        result *= result
        if bit == "1":
            result *= base
    return result


def sampled_outcomes(laboratories: int, n: int, pod: float, overdispersion: float) -> Outcomes:
    """The distinct values of X and W in `DRAWS` studies, each with its share of them."""
    batches = list(simulated_studies([n] * laboratories, pod, overdispersion))
    span = laboratories * n + 1
    keys = np.concatenate([batch.discordant_pairs * span + batch.positives for batch in batches])
    distinct, times = np.unique(keys, return_counts=True)
    W, X = np.divmod(distinct[:, None], span)
    return Outcomes(replace(batches[0], positives=X, discordant_pairs=W), times / DRAWS, DRAWS)


def simulated_studies(
    replicates: Sequence[int], pod: float, overdispersion: float
) -> Iterator[Tally]:
    """`DRAWS` studies, in batches. Every call starts from the same seed."""
    sizes, laboratories = np.unique(replicates, return_counts=True)
    groups = [_Sampler(n, pod, overdispersion) for n in sizes.tolist()]
    generator = np.random.default_rng(SEED)
    at_once = min(_STUDIES_AT_ONCE, _SUMS_AT_ONCE // len(groups))
    kind = Tally if len(groups) == 1 else _RoundedTally
    for done in range(0, DRAWS, at_once):
        studies = min(at_once, DRAWS - done)
        sums = [g.sums(generator, studies, L) for g, L in zip(groups, laboratories, strict=True)]
        positives, discordant_pairs = np.stack(sums, axis=1)
        yield kind(sizes, laboratories, positives.T, discordant_pairs.T)


class _RoundedTally(Tally):
    """Sums of squares in floating point: many group sizes would need very long whole numbers."""

    @cached_property
    def scale(self) -> int:
        return 1

    @cached_property
    def scaled_within(self) -> NDArray[Any]:
        return np.asarray(self.discordant_pairs @ (1 / self.n))


class _Sampler:
    """Draws counts of n replicates by inverting their distribution function."""

    def __init__(self, n: int, pod: float, overdispersion: float) -> None:
        self.n = n
        self.cdf = beta_binomial_pmf(n, pod, overdispersion).cumsum()
        self.cdf /= self.cdf[-1]
        # Most of these equal slices of [0, 1) hold one count, which saves the search for it.
        self.slices = 2 ** max(12, n.bit_length() + 1)
        edges = np.searchsorted(self.cdf, np.arange(self.slices + 1) / self.slices, side="right")
        kind = np.min_scalar_type(-n - 1)
        self.guide = np.where(edges[:-1] == edges[1:], edges[:-1], -1).astype(kind)

    def sums(self, generator: np.random.Generator, studies: int, laboratories: int) -> Ints:
        """Σx and Σx(n − x) over the laboratories of each study."""
        if laboratories > _COUNTING_PAYS * (self.n + 1):
            x = np.arange(self.n + 1)
            having = generator.multinomial(laboratories, np.diff(self.cdf, prepend=0), studies)
            return np.array([having @ x, having @ (x * (self.n - x))])
        total, squares = np.zeros((2, studies), dtype=np.int64)
        for _ in range(laboratories):
            uniform = generator.random(studies)
            x = self.guide.take((uniform * self.slices).astype(np.intp)).astype(np.int64)
            unsure = np.flatnonzero(x < 0)
            x[unsure] = np.searchsorted(self.cdf, uniform[unsure], side="right")
            total += x
            squares += x * x
        return np.array([total, self.n * total - squares])

"""Seeded studies under the beta-binomial model, for designs too large to enumerate."""

from collections.abc import Iterator, Sequence

import numpy as np

from binval.stats.binomial import beta_binomial_pmf
from binval.stats.counts import Ints
from binval.stats.tally import Tally

DRAWS, SEED = 100_000, 5725  # of every simulation, the exact test's too
_STUDIES_AT_ONCE = DRAWS // 5  # few enough to stay in the processor's cache
# Laboratories for each possible count. It picks the random stream, which stored dossiers rely on.
_COUNTING_PAYS = 6


def simulated_studies(
    replicates: Sequence[int], pod: float, overdispersion: float
) -> Iterator[Tally]:
    """`DRAWS` studies, in batches. Every call starts from the same seed."""
    sizes, laboratories = np.unique(replicates, return_counts=True)
    groups = [_Sampler(n, pod, overdispersion) for n in sizes.tolist()]
    generator = np.random.default_rng(SEED)
    for _ in range(DRAWS // _STUDIES_AT_ONCE):
        sums = (group.sums(generator, L) for group, L in zip(groups, laboratories, strict=True))
        yield Tally.of_groups(sizes, laboratories, sums, exact=False)


class _Sampler:
    """Draws counts of n replicates by inverting their distribution function."""

    def __init__(self, n: int, pod: float, overdispersion: float) -> None:
        self.n = n
        self.cdf = beta_binomial_pmf(n, pod, overdispersion).cumsum()
        self.cdf /= self.cdf[-1]
        # Most of these equal slices of [0, 1) hold one count, which saves the search for it:
        # a quarter of a simulation's time or more.
        self.slices = 2 ** max(12, n.bit_length() + 1)
        edges = np.searchsorted(self.cdf, np.arange(self.slices + 1) / self.slices, side="right")
        kind = np.min_scalar_type(-n - 1)
        self.guide = np.where(edges[:-1] == edges[1:], edges[:-1], -1).astype(kind)

    def sums(self, generator: np.random.Generator, laboratories: int) -> tuple[Ints, Ints]:
        """Σx and Σx(n − x) over the laboratories of each study in a batch."""
        studies = _STUDIES_AT_ONCE
        if laboratories > _COUNTING_PAYS * (self.n + 1):
            x = np.arange(self.n + 1)
            having = generator.multinomial(laboratories, np.diff(self.cdf, prepend=0), studies)
            return having @ x, having @ (x * (self.n - x))
        total, squares = np.zeros((2, studies), dtype=np.int64)
        for _ in range(laboratories):
            uniform = generator.random(studies)
            x = self.guide.take((uniform * self.slices).astype(np.intp)).astype(np.int64)
            unsure = np.flatnonzero(x < 0)
            x[unsure] = np.searchsorted(self.cdf, uniform[unsure], side="right")
            total += x
            squares += x * x
        return total, self.n * total - squares

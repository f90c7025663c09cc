"""The few sums that every estimator and approximate test is made from.

Laboratories with the same number of replicates n form a group, and the formulae need only two sums
from each: X = Σx and W = Σx(n − x). Leading axes run over studies of one design, so one study, a
simulation and every outcome of an exact law all go through the same formulae.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from binval.stats.counts import Bools, Floats, Ints, Positives, Replicates, checked_counts


@dataclass(frozen=True, eq=False)
class Tally:
    n: Ints  # (groups,) replicates in each laboratory of a group
    laboratories: Ints  # (groups,)
    positives: Ints  # (..., groups) Σx
    discordant_pairs: Ints  # (..., groups) Σx(n − x)

    @classmethod
    def of(cls, positives: Positives, replicates: Replicates) -> Self:
        """One study, from unchecked counts."""
        return cls.of_studies(*checked_counts(positives, replicates))

    @classmethod
    def of_studies(cls, x: Ints, n: Ints) -> Self:
        """Studies of one design: `x` is (..., L) and `n` is (L,)."""
        sizes, laboratories = np.unique(n, return_counts=True)
        order, starts = np.argsort(n), np.cumsum(laboratories) - laboratories
        sums = (np.add.reduceat(v[..., order], starts, axis=-1) for v in (x, x * (n - x)))
        return cls(sizes, laboratories, *sums)

    @cached_property
    def L(self) -> int:
        return int(self.laboratories.sum())

    @cached_property
    def N(self) -> int:
        return int(self.laboratories @ self.n)

    @cached_property
    def M(self) -> int:
        """Σn(n − 1): the ordered pairs of results within laboratories."""
        return int(self.laboratories @ (self.n * (self.n - 1)))

    @cached_property
    def X(self) -> Ints:
        return np.asarray(self.positives.sum(axis=-1))

    @cached_property
    def pod(self) -> Floats:
        return self.X / self.N

    @cached_property
    def minority(self) -> Ints:
        """The number of results of the rarer kind."""
        return np.asarray(np.minimum(self.X, self.N - self.X))

    @cached_property
    def binomial_variance(self) -> Floats:
        """p̂q̂."""
        return self.X * (self.N - self.X) / self.N**2

    @cached_property
    def all_results_equal(self) -> Bools:
        return np.asarray(self.minority == 0)

    @cached_property
    def single_discordant_result(self) -> Bools:
        return np.asarray(self.minority == 1)

    @cached_property
    def scale(self) -> int:
        """The common denominator that makes the sums of squares whole numbers."""
        return math.lcm(*self.n.tolist())

    @cached_property
    def scaled_within(self) -> NDArray[Any]:
        """`scale` × Σx(n − x)/n, the sum of squares within laboratories, exactly."""
        kind = np.int64 if self.scale * self.N**3 < 2**53 else object
        weights = np.array([self.scale // n for n in self.n.tolist()], dtype=kind)
        return np.asarray(self.discordant_pairs.astype(kind) @ weights, dtype=kind)

    @cached_property
    def scaled_total(self) -> NDArray[Any]:
        """`scale` × X(N − X), which is N × `scale` × the total sum of squares, exactly."""
        kind = self.scaled_within.dtype
        return np.asarray(np.asarray(self.X * (self.N - self.X)).astype(kind) * self.scale, kind)

    @cached_property
    def within(self) -> Floats:
        """Σx(n − x)/n."""
        return ratio(self.scaled_within, self.scale)

    @cached_property
    def between(self) -> Floats:
        """Σn(p̂_i − p̂)²."""
        return ratio(self.scaled_total - self.N * self.scaled_within, self.N * self.scale)

    def undefined(self) -> Floats:
        return np.full(self.X.shape, np.nan)


def ratio(numerator: Any, denominator: int) -> Floats:
    """Divide whole numbers with one rounding, so that 0, 1/4 and the sign come out exactly."""
    return np.asarray(numerator / denominator, dtype=float)

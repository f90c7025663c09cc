"""The few sums that every estimator and approximate test is made from.

Each sum is an array over studies of one design, so one study, a simulation and every outcome of an
exact distribution all go through the same formulae.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from binval.stats.counts import Bools, Floats, Ints, Positives, Replicates, checked_counts

_SUMS = ("X", "positive_pairs", "discordant_pairs", "scaled_within", "weighted_variances")


@dataclass(frozen=True, eq=False)
class Tally:
    n: Ints  # each number of replicates that occurs
    laboratories: Ints  # how many have it
    scale: int  # the common denominator that makes the sums of squares whole numbers
    X: Ints  # Σx
    positive_pairs: Ints  # Σx(x − 1)
    discordant_pairs: Ints  # Σx(n − x)
    scaled_within: NDArray[Any]  # `scale` × Σx(n − x)/n
    weighted_variances: Floats  # Σx(n − x)/(n − 1)

    @classmethod
    def of(cls, positives: Positives, replicates: Replicates) -> Self:
        """One study, from unchecked counts."""
        return cls.of_studies(*checked_counts(positives, replicates))

    @classmethod
    def of_studies(cls, x: Ints, n: Ints) -> Self:
        """Studies of one design: `x` is (..., L) and `n` is (L,)."""
        sizes, laboratories = np.unique(n, return_counts=True)
        order, starts = np.argsort(n), np.cumsum(laboratories) - laboratories
        X, W = (np.add.reduceat(v[..., order], starts, axis=-1) for v in (x, x * (n - x)))
        sums = ((X[..., group], W[..., group]) for group in range(len(sizes)))
        return cls.of_groups(sizes, laboratories, sums)

    @classmethod
    def of_equal(cls, laboratories: int, n: int, X: Ints, W: Ints) -> Self:
        """Studies with equal replicates, from X = Σx and W = Σx(n − x)."""
        return cls.of_groups(np.array([n]), np.array([laboratories]), [(X, W)])

    @classmethod
    def of_groups(
        cls, n: Ints, laboratories: Ints, sums: Iterable[tuple[Ints, Ints]], *, exact: bool = True
    ) -> Self:
        """From Σx and Σx(n − x) over the laboratories that have each `n`, taken one at a time.

        Many different n make the exact sums of squares very long numbers, so a simulation rounds.
        """
        scale = math.lcm(*n.tolist()) if exact else 1
        whole = np.int64 if scale * int(laboratories @ n) ** 3 < 2**53 else object
        kind = whole if exact else float
        totals: list[Any] = [0] * len(_SUMS)
        for size, (X, W) in zip(n.tolist(), sums, strict=True):
            within = W.astype(kind) * (scale // size) if exact else W / size
            for index, term in enumerate((X, X * (size - 1) - W, W, within, W / max(size - 1, 1))):
                totals[index] += term
        kinds = (np.int64, np.int64, np.int64, kind, float)
        return cls(n, laboratories, scale, *map(np.asarray, totals, kinds))

    def among(self, chosen: Bools) -> Self:
        return replace(self, **{name: getattr(self, name)[chosen] for name in _SUMS})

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
    def negative_pairs(self) -> Ints:
        """Σ(n − x)(n − x − 1)."""
        return np.asarray(self.M - self.positive_pairs - 2 * self.discordant_pairs)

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


def ratio(numerator: Any, denominator: Any) -> Floats:
    """Divide whole numbers with one rounding, so that 0, 1/4 and the sign come out exactly."""
    return np.asarray(numerator / denominator, dtype=float)

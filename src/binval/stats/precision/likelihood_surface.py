"""The beta-binomial log-likelihood ℓ(p, λ), taken one λ at a time.

With θ = λ/(1 − λ), and A_k, B_k and C_k laboratories having more than k positives, negatives and
replicates,

    ℓ = Σ A_k ln(p + kθ) + Σ B_k ln(1 − p + kθ) − Σ C_k ln(1 + kθ).

At each λ this is concave in p, so it has one maximum and stays above any level on one interval.
"""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from scipy import special

from binval.stats.counts import Floats, Ints
from binval.stats.search import find_roots

_LARGEST_LOGIT = 200.0


class _Terms(NamedTuple):
    """Σ weight · f(k) is the sum of f(k) over laboratories and over 0 < k < count."""

    first: int  # the laboratories that have a term for k = 0
    k: Floats
    weights: Floats  # the laboratories whose count exceeds each k

    @classmethod
    def of(cls, counts: Ints) -> Self:
        exceeding = (len(counts) - np.bincount(counts).cumsum())[1:-1].astype(float)
        return cls(int(np.count_nonzero(counts)), np.arange(1.0, len(exceeding) + 1), exceeding)

    def factors(self, p: Floats, overdispersion: Floats) -> Floats:
        """(1 − λ)(p + kθ), which stays finite at λ = 1."""
        return (p * (1 - overdispersion))[..., None] + overdispersion[..., None] * self.k

    def logarithm(self, p: Floats, overdispersion: Floats) -> Floats:
        later = np.log(self.factors(p, overdispersion)) @ self.weights
        return np.asarray(special.xlogy(self.first, p) + later)

    def derivatives(self, p: Floats, overdispersion: Floats) -> tuple[Floats, Floats]:
        """The first derivative of `logarithm` in p, and the second with its sign changed."""
        inverse = (1 - overdispersion)[..., None] / self.factors(p, overdispersion)
        return (
            self.first / p + inverse @ self.weights,
            self.first / (p * p) + (inverse * inverse) @ self.weights,
        )


@dataclass(frozen=True, eq=False)
class Surface:
    """ℓ for a study with at least one negative result. Arguments are arrays of one shape."""

    positives: _Terms
    negatives: _Terms
    replicates: _Terms
    noise: float  # a bound on the rounding error of ℓ

    @classmethod
    def of(cls, x: Ints, n: Ints) -> Self:
        return cls(_Terms.of(x), _Terms.of(n - x), _Terms.of(n), 1e-14 * float(n.sum()))

    def height(self, pod: Floats, overdispersion: Floats) -> Floats:
        """ℓ. It is −∞ at λ = 1 if any laboratory has both kinds of result."""
        mixed = self.positives.first + self.negatives.first - self.replicates.first
        return np.asarray(
            self._varying(pod, 1 - pod, overdispersion)
            - self.replicates.logarithm(np.ones_like(pod), overdispersion)
            + special.xlog1py(mixed, -overdispersion)
        )

    def best_pod(self, overdispersion: Floats) -> Floats:
        """The p that maximizes ℓ at each λ."""
        if self.positives.first == 0:
            return np.zeros_like(overdispersion)

        def imbalance(logit: Floats) -> tuple[Floats, Floats]:
            # In logits, the logarithm of the ratio of the score's two parts is nearly straight.
            p, q = special.expit(logit), special.expit(-logit)
            up, up_bend = self.positives.derivatives(p, overdispersion)
            down, down_bend = self.negatives.derivatives(q, overdispersion)
            return np.log(down / up), (up_bend / up + down_bend / down) * p * q

        start = np.full_like(overdispersion, np.log(self.positives.first / self.negatives.first))
        return special.expit(find_roots(imbalance, start, -_LARGEST_LOGIT, _LARGEST_LOGIT, 1e-12))

    def pod_limit(self, overdispersion: Floats, best: Floats, drop: Floats, side: int) -> Floats:
        """The p below (`side` −1) or above (+1) the best one at which ℓ has fallen by `drop`."""
        if self.positives.first == 0 and side < 0:
            return best
        level = self._varying(best, 1 - best, overdispersion) - drop

        def excess(logit: Floats) -> tuple[Floats, Floats]:
            p, q = special.expit(logit), special.expit(-logit)
            up, _ = self.positives.derivatives(p, overdispersion)
            down, _ = self.negatives.derivatives(q, overdispersion)
            return self._varying(p, q, overdispersion) - level, (up - down) * p * q

        if self.positives.first == 0:
            centre = np.full_like(best, -_LARGEST_LOGIT)
            slope, _ = self.negatives.derivatives(1 - best, overdispersion)
            start = np.log(drop / slope)
        else:
            centre = special.logit(best)
            _, up_bend = self.positives.derivatives(best, overdispersion)
            _, down_bend = self.negatives.derivatives(1 - best, overdispersion)
            start = centre + side * np.sqrt(2 * drop / (up_bend + down_bend)) / (best * (1 - best))
        return special.expit(find_roots(excess, start, side * _LARGEST_LOGIT, centre, self.noise))

    def _varying(self, p: Floats, q: Floats, overdispersion: Floats) -> Floats:
        """The part of ℓ that depends on p."""
        positives = self.positives.logarithm(p, overdispersion)
        return positives + self.negatives.logarithm(q, overdispersion)

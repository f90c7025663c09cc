"""Nodes and weights that integrate out each laboratory's effect.

A laboratory's likelihood is ∫exp h(z) dz, where h(z) = ℓ(η + σz) − z²/2 is concave. As σ grows, a
laboratory whose results are all alike turns the integrand into a bell with one side cut off, on
which the usual adaptive Gauss–Hermite rule fails. Confidence limits reach such σ, so each side of
the mode gets a Gauss–Legendre rule.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from binval.stats.counts import Floats
from binval.stats.detection.series import DilutionSeries
from binval.stats.search import find_roots

_LEGENDRE: tuple[Floats, Floats] = legendre.leggauss(48)
_DEPTH = 22.0  # the rules end where h has fallen by this much


class Posterior(NamedTuple):
    """ℓ, and each laboratory's effect given its results. Derivatives of ℓ are moments over that."""

    height: float
    z: Floats
    weights: Floats  # each laboratory's sum to 1
    slopes: Floats  # for each cell and z, the first derivative of its log-likelihood in η
    bends: Floats  # and the second


@dataclass(frozen=True, eq=False)
class Integrand:
    """Arrays of z have a row for each laboratory."""

    series: DilutionSeries
    eta: Floats  # a column: each cell's η in the median laboratory
    sigma: float

    def cell_terms(self, z: Floats) -> tuple[Floats, Floats, Floats]:
        return self.series.terms(self.eta + self.sigma * z[self.series.laboratory])

    def posterior(self) -> Posterior:
        z, log_weights = self.rule()
        values, slopes, bends = self.cell_terms(z)
        logarithms = self.series.by_laboratory(values) + log_weights
        top = logarithms.max(axis=1, keepdims=True)
        weights = np.exp(logarithms - top)
        mass = weights.sum(axis=1, keepdims=True)
        return Posterior(float((top + np.log(mass)).sum()), z, weights / mass, slopes, bends)

    def rule(self) -> tuple[Floats, Floats]:
        """Nodes z and log weights, for the mean of exp ℓ over a standard normal z."""
        mode = self._mode()
        height, _, bend = self._h(mode)
        width = 1 / np.sqrt(-bend)
        nodes, weights = _LEGENDRE
        half = self._reach(mode, height, width)[..., None] / 2
        z = mode + (half * (nodes + 1)).reshape(len(mode), -1)
        weights = (np.abs(half) * weights).reshape(z.shape)
        return z, np.log(weights) - (z**2 + math.log(2 * math.pi)) / 2

    def _h(self, z: Floats) -> tuple[Floats, Floats, Floats]:
        """h and its two derivatives."""
        value, slope, bend = map(self.series.by_laboratory, self.cell_terms(z))
        return value - z**2 / 2, self.sigma * slope - z, self.sigma**2 * bend - 1

    def _mode(self) -> Floats:
        series, centre = self.series, np.zeros((self.series.L, 1))
        if self.sigma == 0:
            return centre
        # ℓ ≤ 0 bounds the mode on both sides. The negatives' term, −Σ(n − x)e^(η + σz), bounds it
        # from above, which keeps Newton's method off the exponential wall where it would crawl.
        far = np.sqrt(-2 * self._h(centre)[0]) + 1
        with np.errstate(divide="ignore"):
            wall = np.log(series.negatives[:, None]) + self.eta
        push = series.by_laboratory(series.positives[:, None]) + far / self.sigma
        top = np.minimum(
            (np.log(push) - np.logaddexp.reduceat(wall, series.starts)) / self.sigma, far
        )

        def standardized_slope(z: Floats) -> tuple[Floats, Floats]:
            _, slope, bend = self._h(z)
            return slope / np.sqrt(-bend), -np.sqrt(-bend)

        return find_roots(standardized_slope, np.minimum(top, 0), top, -far, 1e-3)

    def _reach(self, mode: Floats, height: Floats, width: Floats) -> Floats:
        """The two offsets from the mode at which h has fallen by `_DEPTH`."""

        def excess(offset: Floats) -> tuple[Floats, Floats]:
            value, slope, _ = self._h(mode + offset)
            fall = 1 + np.maximum(height - value, 0)
            return np.log(fall / (1 + _DEPTH)), -slope / fall

        farthest = np.array([-1, 1]) * math.sqrt(2 * _DEPTH)  # as h″ ≤ −1
        return find_roots(excess, width * farthest, 0.0, 1.01 * farthest, 0.02)

"""The log-likelihood ℓ of a detection curve, and its maximum over some of the parameters.

A laboratory with effect z has POD = 1 − exp(−e^η), where η = μ + b(ln c − pivot) + σz. The pivot is
redundant, but with μ held at ln(−ln(1 − P)) it is ln LOD_P. So each profile holds one coordinate.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from binval.stats.counts import Floats
from binval.stats.detection.quadrature import Integrand
from binval.stats.detection.series import DilutionSeries

MU, SLOPE, SIGMA, PIVOT = range(4)

_MOST_STEPS = 100
_MOST_HALVINGS = 12
_ESCAPE = 0.5  # the least step along a direction in which ℓ curves upwards


@dataclass(frozen=True, eq=False)
class Point:
    parameters: Floats  # μ, b, σ and the pivot
    height: float  # ℓ
    gradient: Floats
    hessian: Floats  # in μ, b and σ

    @property
    def noise(self) -> float:
        """A gain in ℓ that is too small to pursue."""
        return 1e-11 + 1e-14 * abs(self.height)

    def moved(self, index: int, value: float) -> Floats:
        parameters = self.parameters.copy()
        parameters[index] = value
        return parameters


def evaluate(series: DilutionSeries, parameters: Floats) -> Point:
    """ℓ and its derivatives, which are moments over each laboratory's z given its results."""
    mu, b, sigma, pivot = parameters
    sigma = abs(sigma)  # ℓ is even in σ, so a step may cross 0
    t = series.log_concentration[:, None] - pivot
    integrand = Integrand(series, mu + b * t, sigma)
    z, log_weights = integrand.rule()
    values, slopes, bends = integrand.cell_terms(z)
    total = series.by_laboratory

    logarithms = total(values) + log_weights
    top = logarithms.max(axis=1, keepdims=True)
    weights = np.exp(logarithms - top)
    mass = weights.sum(axis=1, keepdims=True)
    weights /= mass

    slope = total(slopes)
    scores = np.array([slope, total(slopes * t), slope * z])
    mean_scores = (scores * weights).sum(axis=2, keepdims=True)
    spread = ((scores - mean_scores) * np.sqrt(weights)).reshape(3, -1)
    bend, bend_t, bend_tt = total(bends), total(bends * t), total(bends * t**2)
    curvature = np.array(
        [
            [bend, bend_t, bend * z],
            [bend_t, bend_tt, bend_t * z],
            [bend * z, bend_t * z, bend * z**2],
        ]
    )
    gradient = mean_scores.sum(axis=(1, 2))
    return Point(
        np.array([mu, b, sigma, pivot]),
        float((top + np.log(mass)).sum()),
        np.append(gradient, -b * gradient[MU]),
        (curvature * weights).sum(axis=(2, 3)) + spread @ spread.T,
    )


def maximize(series: DilutionSeries, start: Floats, free: Sequence[int]) -> Point:
    """Climb to a maximum over the `free` parameters by Newton's method. ℓ rises at every step.

    The Hessian comes almost free with ℓ, so SciPy's L-BFGS-B takes over twice as long.
    """
    point = evaluate(series, start)
    for _ in range(_MOST_STEPS):
        step = _newton_step(point, list(free))
        if step is None or (higher := _climb(series, point, step)) is None:
            break
        point = higher
    return point


def _newton_step(point: Point, free: list[int]) -> Floats | None:
    """None at a maximum. ℓ is always level in σ at σ = 0, so curvature must tell a saddle."""
    bends, directions = np.linalg.eigh(point.hessian[np.ix_(free, free)])
    slopes = point.gradient[free] @ directions
    lengths = np.abs(slopes) / np.maximum(np.abs(bends), 1e-12)
    if (bends < 0).all() and lengths @ np.abs(slopes) < point.noise:
        return None
    lengths = np.where(bends < 0, lengths, np.maximum(lengths, _ESCAPE))
    step = np.zeros(4)
    step[free] = directions @ np.copysign(lengths, slopes)
    return step / max(1.0, float(np.max(np.abs(step) / (2 + np.abs(point.parameters)))))


def _climb(series: DilutionSeries, point: Point, step: Floats) -> Point | None:
    for _ in range(_MOST_HALVINGS):
        trial = evaluate(series, point.parameters + step)
        if trial.height > point.height:
            return trial
        step = step / 2
    return None

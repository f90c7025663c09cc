"""The best detection curve, and the limits of its parameters from the profile likelihood."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from binval.stats.cutoff import profile_cutoff
from binval.stats.detection_likelihood import MU, PIVOT, SIGMA, SLOPE, Point, evaluate, maximize
from binval.stats.detection_series import Series

_MOST_STEPS = 60
_FIRST_STEP = 0.25
_TOLERANCE = 1e-6  # of the root of the deviance
_TIE = 1e-9  # a maximum at σ = 0 must not lose to a neighbour by rounding


@dataclass(frozen=True, eq=False)
class Profile:
    series: Series
    best: Point
    free: tuple[int, ...]
    radius: float  # the largest √(2(ℓmax − ℓ)) within an interval

    @classmethod
    def of(cls, series: Series, free_slope: bool, confidence: float) -> Self:
        """Fit the series. ℓ can have a maximum at σ = 0 and another beyond, so both are sought."""
        curve = (MU, SLOPE) if free_slope else (MU,)
        free = (*curve, SIGMA)
        start = np.array([0.0, 0.0 if free_slope else 1.0, 0.0, series.fractional_levels.mean()])
        pooled = maximize(series, start, curve)
        peaks = (maximize(series, pooled.moved(SIGMA, sigma), free) for sigma in (0.0, 2.0))
        best = max(peaks, key=lambda peak: peak.height)
        if best.height <= pooled.height + _TIE:
            best = pooled
        return cls(series, best, free, math.sqrt(profile_cutoff(series.L, confidence)))

    def pivoted(self, pod: float) -> Self:
        """The same fit, written so that its pivot is ln LOD for this POD."""
        mu, b, sigma, pivot = self.best.parameters
        held = math.log(-math.log1p(-pod))
        best = evaluate(self.series, np.array([held, b, sigma, pivot + (held - mu) / b]))
        return type(self)(self.series, best, tuple(i for i in self.free if i != MU), self.radius)

    def limit(self, index: int, bound: float) -> float | None:
        """A parameter's limit between its estimate and `bound`; None if `bound` is not ruled out.

        The root of the deviance is nearly straight, so Newton's method needs few steps. Each
        starts from the last point inside the interval, and may go only so far beyond it.
        """
        estimate = float(self.best.parameters[index])
        side, farthest = math.copysign(1, bound - estimate), abs(bound - estimate)
        inside, below, above = self.best, 0.0, math.inf
        distance = _FIRST_STEP / (max(1, self.best.parameters[SLOPE]) if index == PIVOT else 1)
        for _ in range(_MOST_STEPS):
            distance = min(distance, farthest)
            point = self._held_at(inside, index, estimate + side * distance)
            root = math.sqrt(max(2 * (self.best.height - point.height), 0))
            if abs(root - self.radius) < _TOLERANCE:
                break
            if root > self.radius:
                above = distance
            elif distance == farthest:
                return None
            else:
                inside, below = point, distance
            fall = -side * float(point.gradient[index])
            distance += (self.radius - root) * root / fall if fall > 0 else math.inf
            if not below < distance < min(above, 4 * below or math.inf):
                distance = min((below + above) / 2, 4 * below or math.inf)
        return float(point.parameters[index])

    def _held_at(self, near: Point, index: int, value: float) -> Point:
        free = [i for i in self.free if i != index]
        point = maximize(self.series, near.moved(index, value), free)
        if index == PIVOT and point.parameters[SLOPE] < 0:  # a falling curve has no LOD
            return maximize(self.series, point.moved(SLOPE, 0), [SIGMA])
        return point

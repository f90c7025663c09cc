"""Release 1.0.0's likelihood intervals of the POD and of σr², both with the cut-off for L."""

import math

import numpy as np
from scipy import special

from binval.stats.counts import Floats
from binval.stats.precision.likelihood import fit
from binval.stats.search import find_peaks

_GRID = np.concatenate([[0], special.expit(np.linspace(-16, 10, 105)), [1]])


def pod_and_repeatability(
    counts: list[tuple[int, int]], confidence: float
) -> tuple[list[float], list[float]]:
    """Their ranges over 2(ℓmax − ℓ) ≤ L·ln(1 + t²/(L − 1)). Only ℓ itself is today's."""
    given, mirrored = sorted(counts), sorted((n - x, n) for x, n in counts)
    swapped = (sum(x for x, _ in mirrored), mirrored) < (sum(x for x, _ in given), given)
    best, laboratories = fit(tuple(mirrored if swapped else given)), len(counts)
    t = float(special.stdtrit(laboratories - 1, (1 - confidence) / 2))
    cutoff, surface = laboratories * math.log1p(t * t / (laboratories - 1)), best.surface
    floor = best.height - cutoff / 2 - 2 * surface.noise

    def extremes(overdispersion: Floats) -> Floats:
        pod = surface.best_pod(overdispersion)
        drop = surface.height(pod, overdispersion) - floor
        inside = drop > 0
        held = overdispersion[inside]
        low, high = (surface.pod_limit(held, pod[inside], drop[inside], side) for side in (-1, 1))
        ends = [p * (1 - p) * (1 - held) for p in (low, high, np.clip(0.5, low, high))]
        values = np.full((4, *overdispersion.shape), -np.inf)
        values[:, inside] = [-low, high, -np.minimum(ends[0], ends[1]), ends[2]]
        return values

    owner, _, heights = find_peaks(extremes, np.union1d(_GRID, best.peaks))
    low, high, *repeatability = (abs(float(heights[owner == i].max())) for i in range(4))
    return [1 - high, 1 - low] if swapped else [low, high], repeatability

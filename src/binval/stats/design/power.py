"""The real size and the power of the recommended test for a given design."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

import numpy as np

from binval.stats.counts import Bools, KnownPod, exact_pod
from binval.stats.design.outcomes import exact_outcomes, law_size
from binval.stats.effect.nass import nass
from binval.stats.effect.rule import picks_xu
from binval.stats.effect.xu import xu
from binval.stats.simulation import DRAWS, simulated_studies
from binval.stats.tally import Tally

_LARGEST_LAW = 400_000  # cells; 30 × 12 fits, and past this simulation is quicker


@dataclass(frozen=True)
class DesignPower:
    powers: tuple[float, ...]  # one for each overdispersion
    draws: int | None  # a number when the powers were simulated


def design_power(
    replicates: Sequence[int],
    pod: float,
    overdispersions: Sequence[float],
    *,
    alpha: float = 0.05,
    known_pod: KnownPod = None,
) -> DesignPower:
    """The chance that the recommended test, chosen anew for each study, finds a laboratory effect.

    `replicates` holds one number for each laboratory. At an overdispersion of 0 the chance is the
    test's real size. It is exact for equal replicates up to at least 30 × 12, and else simulated.

    >>> [round(power, 3) for power in design_power([5] * 10, 0.92, [0, 0.5]).powers]
    [0.038, 0.576]
    """
    sizes = tuple(sorted(replicates))
    exact = sizes[0] == sizes[-1] and law_size(len(sizes), sizes[0]) <= _LARGEST_LAW
    rarer, known = min(pod, 1 - pod), exact_pod(known_pod)
    powers = tuple(_power(sizes, rarer, value, alpha, known, exact) for value in overdispersions)
    return DesignPower(powers, None if exact else DRAWS)


@lru_cache(maxsize=4096)  # a dossier's power curve repeats the powers of its analysis
def _power(
    sizes: tuple[int, ...],
    pod: float,
    overdispersion: float,
    alpha: float,
    known_pod: Fraction | None,
    exact: bool,
) -> float:
    if exact:
        outcomes = exact_outcomes(len(sizes), sizes[0], pod, overdispersion)
        return outcomes.chance(_rejects(outcomes.tally, alpha, known_pod))
    batches = simulated_studies(sizes, pod, overdispersion)
    return sum(int(_rejects(tally, alpha, known_pod).sum()) for tally in batches) / DRAWS


def _rejects(tally: Tally, alpha: float, known_pod: Fraction | None) -> Bools:
    """Apply each test only to the studies that it decides, as p-values are the dearest step."""
    by_xu, rejects = picks_xu(tally, known_pod), np.zeros(tally.X.shape, dtype=bool)
    for test, picked in ((nass, ~by_xu), (xu, by_xu)):
        if (decides := picked & ~tally.single_discordant_result).any():
            rejects[decides] = test(tally.among(decides)).rejects(alpha)
    return rejects

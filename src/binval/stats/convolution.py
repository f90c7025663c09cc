"""The joint distribution of X = Σx_i and T = Σx_i(n_i − x_i)·scale/n_i over laboratories.

T is a whole number, so ties are exact. Only the values that it can take get a row, which keeps the
table small when unequal replicates make `scale` large. With equal replicates T is Σx_i(n − x_i).
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from binval.stats.counts import Floats, Ints

_MOST_CELLS = 20_000_000


@dataclass(frozen=True, eq=False)
class JointDistribution:
    keys: Ints  # the values of T, ascending
    weights: Floats  # [key, X]


@dataclass(frozen=True, eq=False)
class _Step:
    n: int
    increments: Ints  # of T, for x = 0, 1, ...
    keys: Ints
    totals: int


def convolve(
    replicates: Sequence[int],
    pmf: Callable[[Ints, int], Floats],
    *,
    scale: int,
    largest_total: int,
    largest_key: int,
    budget: float,
) -> JointDistribution | None:
    """The distribution up to the given X and T, or None if it takes over `budget` additions."""
    steps = _plan(replicates, scale, largest_total, largest_key, budget)
    if steps is None:
        return None
    joint = JointDistribution(np.zeros(1, dtype=np.int64), np.ones((1, 1)))
    for step in steps:
        joint = _add_laboratory(joint, step, pmf(np.arange(len(step.increments)), step.n))
    return joint


def _plan(
    replicates: Sequence[int], scale: int, largest_total: int, largest_key: int, budget: float
) -> list[_Step] | None:
    """Find each table's shape first: that is cheap, and settles whether the work is affordable."""
    if scale * sum(replicates) >= 2**62:
        return None
    steps, keys, totals = [], np.zeros(1, dtype=np.int64), 1
    for n in replicates:
        x = np.arange(min(n, largest_total) + 1)
        budget -= len(keys) * totals * len(x)
        if budget < 0 or len(keys) * len(x) > _MOST_CELLS:
            return None
        increments = x * (n - x) * (scale // n)
        sums = np.add.outer(np.unique(increments), keys)
        keys, totals = np.unique(sums[sums <= largest_key]), min(totals + n, largest_total + 1)
        if len(keys) * totals > _MOST_CELLS:
            return None
        steps.append(_Step(n, increments, keys, totals))
    return steps


def _add_laboratory(
    joint: JointDistribution, step: _Step, probabilities: Floats
) -> JointDistribution:
    weights = np.zeros((len(step.keys), step.totals))
    for x, (increment, probability) in enumerate(zip(step.increments, probabilities, strict=True)):
        reached = joint.keys + increment
        rows = np.searchsorted(step.keys, reached[reached <= step.keys[-1]])
        source = joint.weights[: len(rows), : step.totals - x]
        weights[rows, x : x + source.shape[1]] += probability * source
    return JointDistribution(step.keys, weights)

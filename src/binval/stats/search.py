"""Roots and maxima of many functions at once, by methods that cannot fail to converge.

SciPy's `find_root` takes no slopes and its `minimize_scalar` one function at a time, which slows a
usual dossier by about a tenth. benchmarks/solvers.py measures this and the other shortcuts.
"""

from collections.abc import Callable

import numpy as np

from binval.stats.counts import Floats, Ints

_MOST_STEPS = 100  # more than bisection alone would need
_ROUNDS = 8  # each narrows a bracket eightfold
_SIDE = np.linspace(0, 1, 9)[1:]
_MOST_PEAKS = 3


def find_roots(
    function: Callable[[Floats], tuple[Floats, Floats]],
    start: Floats,
    below: Floats | float,
    above: Floats | float,
    tolerance: float,
) -> Floats:
    """Newton's method, bisecting where it strays. `function` gives the values and the slopes.

    The function is negative at `below` and positive at `above`, which may come in either order.
    """
    x = start
    for _ in range(_MOST_STEPS):
        value, slope = function(x)
        unsettled = np.abs(value) > tolerance
        if not unsettled.any():
            break
        below, above = np.where(value < 0, x, below), np.where(value < 0, above, x)
        with np.errstate(all="ignore"):
            step = x - value / slope
            within = (step - below) * (step - above) < 0
        x = np.where(unsettled, np.where(within, step, (below + above) / 2), x)
    return x


def find_peaks(functions: Callable[[Floats], Floats], grid: Floats) -> tuple[Ints, Floats, Floats]:
    """Narrow down each function's highest local maxima on an ascending grid, ends included.

    `functions` adds a leading axis, with one entry for each function; −∞ marks a place that is
    ruled out. For each peak the result gives its function, its place and its height.
    """
    values = functions(grid)
    padded = np.pad(values, ((0, 0), (1, 1)), constant_values=-np.inf)
    heights = np.where((values > padded[:, :-2]) & (values >= padded[:, 2:]), values, -np.inf)
    highest = np.argsort(-heights, kind="stable")[:, :_MOST_PEAKS]
    owner, rank = np.nonzero(np.take_along_axis(heights, highest, axis=1) > -np.inf)
    peak, best = np.arange(len(owner)), highest[owner, rank]
    places = np.broadcast_to(grid, (len(peak), len(grid)))
    for _ in range(_ROUNDS):
        left, middle, right = (
            places[peak, np.clip(best + side, 0, places.shape[1] - 1), None] for side in (-1, 0, 1)
        )
        places = np.hstack(
            [middle + (left - middle) * _SIDE[::-1], middle, middle + (right - middle) * _SIDE]
        )
        values = functions(places)[owner, peak]
        # On a tie stay in the middle: at an end of the grid, one side repeats it.
        best = np.where(
            values.max(axis=1) > values[:, len(_SIDE)], values.argmax(axis=1), len(_SIDE)
        )
    return owner, places[peak, best], values[peak, best]

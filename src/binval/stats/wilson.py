"""Wilson's (1927) score interval for one proportion."""

import math

from scipy import special

from binval.stats.counts import Interval, check_probability, checked_counts


def wilson_interval(positives: int, replicates: int, *, confidence: float = 0.95) -> Interval:
    """The p for which |p̂ − p| ≤ z·√(p(1 − p)/n). It takes the results to be independent.

    >>> [round(limit, 3) for limit in wilson_interval(46, 50)]
    [0.812, 0.968]
    """
    checked_counts([positives], replicates)
    check_probability(confidence, "confidence")
    x, n, z = int(positives), int(replicates), -float(special.ndtri((1 - confidence) / 2))
    centre = (x + z * z / 2) / (n + z * z)
    half_width = z * math.sqrt(x * (n - x) / n + z * z / 4) / (n + z * z)
    return (centre - half_width if x > 0 else 0.0, centre + half_width if x < n else 1.0)

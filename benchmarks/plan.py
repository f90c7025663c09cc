"""`binval.plan` on the paper's 54 designs, against a loop over scipy's chi-squared test."""

import time
from itertools import product

import numpy as np
from scipy.stats import chi2_contingency

from binval.planning.plan import plan

GRID = {
    "laboratories": (5, 10),
    "replicates": (5, 10, 100),
    "pod": (0.7, 0.9, 0.95),
    "overdispersion": (0.05, 0.1, 0.5),
}
STUDIES, TIMED_STUDIES = 10_000, 200  # for each design


def loop_seconds():
    """One test on each of 10 000 studies a design, scaled up from the first few."""
    generator, seconds = np.random.default_rng(0), 0.0
    for laboratories, n, pod, overdispersion in product(*GRID.values()):
        a_plus_b = 1 / overdispersion - 1
        pods = generator.beta(pod * a_plus_b, (1 - pod) * a_plus_b, (TIMED_STUDIES, laboratories))
        studies = generator.binomial(n, pods)
        start = time.process_time()
        for x in studies:
            if 0 < x.sum() < laboratories * n:
                chi2_contingency([x, n - x], correction=False)
        seconds += time.process_time() - start
    return seconds * STUDIES / TIMED_STUDIES


def plan_seconds():
    """Every test's size and power, and every estimator's spread. Only a first call is cold."""
    start = time.process_time()
    plan(**GRID)
    return time.process_time() - start


def speed_up():
    """How many times faster the plan is than the loop, in CPU time."""
    return loop_seconds() / plan_seconds()

"""Measure how often the 95 % intervals hold the true value, in the paper's 54 designs.

Prints the table of docs/validation.md, in about ten minutes.
"""

import argparse
from dataclasses import astuple
from functools import cache
from itertools import product

import numpy as np

from binval.stats.cutoff import profile_cutoff
from binval.stats.precision.likelihood import fit, likelihood_intervals
from binval.stats.precision.variances import model_variances
from binval.stats.wilson import wilson_interval

DESIGNS = list(product((5, 10), (5, 10, 100), (0.7, 0.9, 0.95), (0.05, 0.1, 0.5)))
COLUMNS = ("POD", "λ", "σr²", "σL²", "σR²", "POD, Wilson")
SEED = 1

fitted, intervals = cache(fit), cache(likelihood_intervals)


def in_region(positives, n, pod, overdispersion):
    """Whether the true (p, λ) is in the region. All five intervals then cover, unseen."""
    if not any(positives):
        return False
    best = fitted(tuple((n - x, n) for x in positives))
    height = best.surface.height(np.array(1 - pod), np.array(overdispersion))
    return 2 * (best.height - height) <= profile_cutoff(len(positives), 0.95)


def covered(positives, n, pod, overdispersion):
    low, high = wilson_interval(sum(positives), n * len(positives))
    if in_region(positives, n, pod, overdispersion):
        return [True] * 5 + [low <= pod <= high]
    truth = (pod, overdispersion, *model_variances(pod, overdispersion), pod)
    limits = (*astuple(intervals(positives, n)), (low, high))
    return [low <= true <= high for true, (low, high) in zip(truth, limits, strict=True)]


def coverage(design, studies, generator):
    """The percentage of simulated studies in which each interval covers."""
    laboratories, n, pod, overdispersion = design
    a_plus_b = 1 / overdispersion - 1
    pods = generator.beta(pod * a_plus_b, (1 - pod) * a_plus_b, (studies, laboratories))
    distinct, times = np.unique(np.sort(generator.binomial(n, pods)), axis=0, return_counts=True)
    hits = [covered(tuple(x), n, pod, overdispersion) for x in distinct.tolist()]
    return 100 * times @ np.array(hits) / studies


def print_row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--studies", type=int, default=5000, help="for each design")
    studies, generator = parser.parse_args().studies, np.random.default_rng(SEED)
    print_row("L", "n", "p", "λ", *COLUMNS)
    print_row(*["--:"] * 10)
    table = []
    for design in DESIGNS:
        table.append(coverage(design, studies, generator))
        print_row(*design, *(f"{value:.1f}" for value in table[-1]))
    print()
    print_row("", *COLUMNS)
    print_row("---", *["--:"] * 6)
    print_row("Mean, %", *(f"{value:.1f}" for value in np.mean(table, axis=0)))
    print_row("Lowest, %", *(f"{value:.1f}" for value in np.min(table, axis=0)))
    for level in (95, 90):
        print_row(f"Designs below {level} %", *np.less(table, level).sum(axis=0))


if __name__ == "__main__":
    main()

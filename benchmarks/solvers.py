"""What the plain way would cost in place of each solver and shortcut in binval.stats.

    python benchmarks/solvers.py

Each line swaps one for its plain or library form, and gives the CPU time of the part that it
serves against the present time. The shares are the loss in a warm dossier and in a cold
`binval analyze`, which also pays for importing what the plain way needs. docs/method.md has the
figures. Needs SciPy 1.15 or later.
"""

import math
import os
import subprocess
import sys
import tempfile
import time
from contextlib import nullcontext
from functools import cache, partial
from pathlib import Path
from unittest.mock import patch

import numpy as np
from scipy import optimize
from scipy.optimize import elementwise

import binval
from binval import stats
from binval.analysis.fitness.detection_limits import estimate_detection_limits
from binval.analysis.power_curves import power_curve, power_of
from binval.stats import simulation
from binval.stats.binomial import beta_binomial_pmf, binomial_pmf
from binval.stats.convolution import convolve
from binval.stats.design import exact_region, operating, outcomes, power
from binval.stats.detection import curve_likelihood, profile, quadrature
from binval.stats.effect import exact
from binval.stats.effect.nass import nass
from binval.stats.effect.rule import rule_rejects
from binval.stats.effect.xu import xu
from binval.stats.precision import likelihood, likelihood_surface
from binval.stats.tally import Tally

ROUNDS = 5
CACHES = (power._power, operating._size, exact_region._critical_values)


def usual_study():
    """12 laboratories × 12 replicates at 4 levels. A missing result makes the power simulated."""
    generator, lines = np.random.default_rng(0), ["levels:"]
    effects, n = generator.lognormal(0, 0.5, 12), np.array([11] + [12] * 11)
    for concentration in (0.25, 0.5, 1, 2):
        x = generator.binomial(n, -np.expm1(-concentration * effects))
        results = ", ".join(map("{}/{}".format, x, n))
        lines.append(f"- {{concentration: {concentration}, results: [{results}]}}")
    return "\n".join(lines)


def library_roots(function, start, below, above, tolerance):
    x = np.array(start, dtype=float)

    def values(unsettled, places):
        x.flat[places] = unsettled
        return function(x)[0].flat[places]

    bracket = np.minimum(below, above), np.maximum(below, above)
    places = np.arange(x.size).reshape(x.shape)
    return elementwise.find_root(values, bracket, args=(places,), tolerances={"fatol": tolerance}).x


def library_peaks(functions, grid):
    """Only each function's highest peak, which favours the library."""

    def peak(owner, values):
        best = values.argmax()
        found = optimize.minimize_scalar(
            lambda x: -max(functions(np.array([x]))[owner, 0], -1e9),
            bounds=grid[np.clip([best - 1, best + 1], 0, len(grid) - 1)],
            options={"xatol": 1e-8},
        )
        return max((-found.fun, found.x, owner), (values[best], grid[best], owner))[::-1]

    return map(np.array, zip(*(peak(*row) for row in enumerate(functions(grid))), strict=True))


def library_maximum(series, start, free):
    parameters, free = start.copy(), list(free)

    def loss(values):
        parameters[free] = values
        point = curve_likelihood.evaluate(series, parameters)
        signs = [1, 1, np.sign(parameters[curve_likelihood.SIGMA]), 1]
        return -point.height, -(point.gradient * signs)[free]

    if free:
        found = optimize.minimize(loss, start[free], jac=True, method="L-BFGS-B", tol=1e-10)
        parameters[free] = found.x
    return curve_likelihood.evaluate(series, parameters)


def library_edge(self, inside, index, side, bound):
    origin = inside.parameters[index]
    if (farthest := side * (bound - origin)) <= 0:
        return None

    @cache
    def at(distance):
        return self._ridge(inside.moved(index, origin + side * distance), index)

    def excess(distance):
        return self._root(at(distance)) - self.radius

    below, above = 0.0, min(0.25, farthest)
    while excess(above) < 0:
        if above == farthest:
            return None
        inside, below, above = at(above), above, min(2 * above, farthest)
    return at(optimize.brentq(excess, below, above, xtol=1e-7))


def searched_sums(self, generator, laboratories):
    total, squares = np.zeros((2, simulation._STUDIES_AT_ONCE), dtype=np.int64)
    for _ in range(laboratories):
        x = np.searchsorted(self.cdf, generator.random(len(total)), side="right")
        total += x
        squares += x * x
    return total, self.n * total - squares


def both_tests(tally, alpha, known_pod):
    return rule_rejects(tally, nass(tally).rejects(alpha), xu(tally).rejects(alpha), known_pod)


def one_convolution(tally, sizes):
    total, observed = int(tally.minority), int(tally.scaled_within)
    pmf = partial(binomial_pmf, p=total / tally.N)
    limits = {"largest_total": total, "largest_key": observed, "budget": math.inf}
    joint = convolve(sizes.tolist(), pmf, scale=tally.scale, **limits)
    return joint.weights[:, total].sum() / pmf(total, tally.N)


def convolved_outcomes(laboratories, n, pod, overdispersion):
    pmf, total = beta_binomial_pmf(n, pod, overdispersion), laboratories * n
    limits = {"largest_total": total, "largest_key": total * n, "budget": math.inf}
    joint = convolve([n] * laboratories, lambda x, n: pmf, scale=n, **limits)
    rows, totals = np.nonzero(joint.weights > 1e-18)
    tally = Tally.of_equal(laboratories, n, totals, joint.keys[rows])
    return outcomes.Outcomes(tally, joint.weights[rows, totals])


def counts(analysis):
    for result in analysis.results:
        yield np.transpose([(entry.positives, entry.replicates) for entry in result.laboratories])


def intervals(analysis):
    for x, n in counts(analysis):
        stats.likelihood_estimates(x, n)
        stats.likelihood_intervals(x, n)


def exact_tests(analysis):
    for x, n in counts(analysis):
        stats.exact_test(x, n)


def curves(analysis):
    estimate_detection_limits(analysis.study)


def powers(analysis):
    for result in analysis.results:
        power_of(result, 0.05)
        power_curve(result, 0.05)


def plan(_):
    binval.plan(
        laboratories=range(10, 16), replicates=[8, 12], pod=[0.5, 0.9], overdispersion=[0.1, 0.2]
    )


def uncached(module, name):
    return module, name, getattr(module, name).__wrapped__


LIBRARY = {
    "find_root in the likelihood": (intervals, likelihood_surface, "find_roots", library_roots),
    "minimize_scalar for peaks": (intervals, likelihood, "find_peaks", library_peaks),
    "find_root in the quadrature": (curves, quadrature, "find_roots", library_roots),
    "minimize for a curve": (curves, profile, "maximize", library_maximum),
    "brentq for a curve's limits": (curves, profile.Profile, "_edge", library_edge),
}
PLAIN = {
    "No guide table": (powers, simulation._Sampler, "sums", searched_sums),
    "Both tests on every study": (powers, power, "_rejects", both_tests),
    "No cache of powers": (powers, *uncached(power, "_power")),
    "One convolution, not two halves": (exact_tests, exact, "_convolved", one_convolution),
    "Convolution, not the transform": (plan, operating, "exact_outcomes", convolved_outcomes),
    "No cache of sizes": (plan, *uncached(operating, "_size")),
    "No cache of critical values": (plan, *uncached(exact_region, "_critical_values")),
}


def seconds(task, swap=None):
    for cached in CACHES:
        cached.cache_clear()
    with patch.object(*swap) if swap else nullcontext(), np.errstate(all="ignore"):
        start = time.process_time()
        task()
        return time.process_time() - start


def cold_seconds(*arguments):
    def once():
        start = sum(os.times()[2:4])
        subprocess.run([sys.executable, *arguments], check=True, capture_output=True)
        return sum(os.times()[2:4]) - start

    return min(once() for _ in range(ROUNDS))


def main():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "usual.yaml")
        path.write_text(usual_study())
        study = binval.load(path)
        report = partial(binval.report, study, path.with_suffix(".pdf"))
        dossier = min(seconds(report) for _ in range(3))
        cold = cold_seconds("-m", "binval", "analyze", path)
    importing = cold_seconds("-c", "import scipy.special, scipy.optimize")
    importing -= cold_seconds("-c", "import scipy.special")
    print(f"Dossier {dossier:.2f} s, analyze {cold:.2f} s, scipy.optimize {importing:.2f} s")
    print(f"{'':<34}{'Part':<12}{'Ratio':>6}{'Dossier':>9}{'Analyze':>9}")
    analysis = binval.analyze(study)
    for name, (part, *swap) in (LIBRARY | PLAIN).items():
        task = partial(part, analysis)
        # Taking turns lets a busy spell hit both.
        now, plain = np.min([(seconds(task), seconds(task, swap)) for _ in range(ROUNDS)], axis=0)
        shares = "" if part is plan else f"{(plain - now) / dossier:>9.1%}"
        if part not in (plan, powers):  # `analyze` draws no power curve
            shares += f"{(plain - now + importing * (name in LIBRARY)) / cold:>9.0%}"
        print(f"{name:<34}{part.__name__:<12}{plain / now:>6.2f}{shares}", flush=True)


if __name__ == "__main__":
    main()

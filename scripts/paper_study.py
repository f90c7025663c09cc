"""Repeat Takeshita and Suzuki's simulation study, and set the results beside theirs.

Prints the tables of docs/paper-study.md, in about a minute.
"""

import argparse
import csv
from dataclasses import astuple
from itertools import product
from pathlib import Path

import numpy as np
from scipy import special

from binval.planning.plan import plan
from binval.stats.effect.nass import nass
from binval.stats.effect.xu import xu
from binval.stats.tally import Tally

DATA = Path(__file__).parent.parent / "tests" / "data"
DESIGN = ("L", "n", "p", "λ")
TESTS = {
    "chi_squared": "Chi-squared",
    "potthoff_whittinghill": "Potthoff–Whittinghill",
    "nass": "Nass",
    "xu": "Xu",
}
ESTIMATORS = {
    "pod": "p̂",
    "repeatability": "σ̂r²",
    "between_laboratory": "σ̂L²",
    "reproducibility": "σ̂R²",
}
UNREALISTIC = ("σ̂L² < 0", "σ̂r² > 1/4", "σ̂L² > 1/4", "σ̂R² > 1/4")
PAPERS_RUNS = 10_000

# The comparison of Nass's test with Xu's: 5 460 designs of 1 000 runs.
GRID = list(
    product(
        range(3, 16),
        (*range(3, 11), *range(15, 51, 5), *range(60, 101, 10)),
        (0.7, 0.8, 0.9, 0.95),
        (0.5, 0.1, 0.05, 0.01, 0.005),
    )
)
RUNS, CLEAR_LEAD = 1_000, 10
READINGS = ("Nass's test rejects", "No effect (the paper's rule)")


def published(name):
    """A table of the paper's, by design."""
    with (DATA / f"paper-{name}.csv").open(encoding="utf-8") as stream:
        rows = [{key: float(cell) for key, cell in row.items()} for row in csv.DictReader(stream)]
    return {
        tuple(row.pop(key) for key in ("laboratories", "replicates", "pod", "lambda")): row
        for row in rows
    }


def print_table(title, header, rows):
    print(f"## {title}\n")
    for cells in (header, ["--:"] * len(header), *rows):
        print("|", " | ".join(map(str, cells)), "|")
    print()


def beside(ours, theirs):
    return f"{ours:z.3f}" if theirs is None else f"{ours:z.3f} ({theirs:z.3f})"


def pairs_of_figures():
    """For each table, its columns and each design's pairs of our figure and the paper's."""
    power, estimates, counts = map(published, ("power", "estimates", "unrealistic"))
    tables = {
        "Power": (TESTS.values(), {}),
        "Mean estimates": (ESTIMATORS.values(), {}),
        "Ranges that hold 95 % of estimates": (ESTIMATORS.values(), {}),
        "Unrealistic estimates": (UNREALISTIC, {}),
    }
    powers, means, ranges, unrealistic = (rows for _, rows in tables.values())
    for design in plan(
        laboratories=(5, 10),
        replicates=(5, 10, 100),
        pod=(0.7, 0.9, 0.95),
        overdispersion=(0.05, 0.1, 0.5),
    ):
        key = astuple(design)[:4]
        row, spreads = estimates[key], vars(design.estimators).items()
        powers[key] = [(getattr(design.power, test), power[key][test]) for test in TESTS]
        means[key] = [(spread.mean, row[f"{name}_mean"]) for name, spread in spreads]
        ranges[key] = [
            (spread.high - spread.low, row[f"{name}_high"] - row[f"{name}_low"])
            for name, spread in spreads
        ]
        negative, above = astuple(design.unrealistic)
        theirs = [n / PAPERS_RUNS for n in counts[key].values()] if key in counts else [None] * 4
        unrealistic[key] = list(zip((negative, *above), theirs, strict=True))
    return tables


def agreement(rows):
    gaps = [abs(a - b) for pairs in rows.values() for a, b in pairs if b is not None]
    return len(gaps), f"{np.mean(gaps):.4f}", f"{max(gaps):.4f}"


def leads_of_nass(design, generator):
    """How many more of the runs Nass's test rejects than Xu's, under each reading."""
    laboratories, n, pod, overdispersion = design
    a_plus_b = 1 / overdispersion - 1
    pods = generator.beta(pod * a_plus_b, (1 - pod) * a_plus_b, (RUNS, laboratories))
    tally = Tally.of_studies(generator.binomial(n, pods), np.full(laboratories, n))
    lead = nass(tally).rejects(0.05).sum() - xu(tally).rejects(0.05).sum()
    return lead + tally.single_discordant_result.sum(), lead


def logistic_fit(leads):
    """Regress "Nass leads" on log10 Nq. A design with no clear lead enters as both answers."""
    log_nq = np.log10([labs * n * (1 - pod) for labs, n, pod, _ in GRID])
    terms = np.column_stack([np.ones(len(GRID)), log_nq])
    ones = (leads > -CLEAR_LEAD).astype(int)
    entries, coefficients = ones + (leads < CLEAR_LEAD), np.zeros(2)
    for _ in range(25):  # Newton's method
        fitted = special.expit(terms @ coefficients)
        information = terms.T * (entries * fitted * (1 - fitted)) @ terms
        coefficients += np.linalg.solve(information, terms.T @ (ones - entries * fitted))
    intercept, slope = coefficients
    wins = (leads >= CLEAR_LEAD).sum(), (leads <= -CLEAR_LEAD).sum()
    return *wins, intercept, slope, 10 ** (-intercept / slope)


def nass_against_xu(repeats):
    """For each reading, the mean and SD of the fit over repeats of the whole grid."""
    fits = []
    for generator in map(np.random.default_rng, range(repeats)):
        leads = np.array([leads_of_nass(design, generator) for design in GRID])
        fits.append([logistic_fit(column) for column in leads.T])
    yield "As published", "", "", "2.05", "-1.47", "24.5"
    summary = zip(READINGS, np.mean(fits, axis=0), np.std(fits, axis=0, ddof=1), strict=True)
    for reading, means, sds in summary:
        cells = zip(means, sds, (0, 0, 3, 3, 1), strict=True)
        yield reading, *(f"{mean:.{digits}f} ± {sd:.{digits}f}" for mean, sd, digits in cells)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--repeats", type=int, default=5, help="of the Nass-against-Xu grid, 2 or more"
    )
    repeats = max(parser.parse_args().repeats, 2)
    tables = pairs_of_figures()
    print_table(
        "Agreement",
        ("Table", "Figures compared", "Mean difference", "Largest difference"),
        [(title, *agreement(rows)) for title, (_, rows) in tables.items()],
    )
    print_table(
        "Nass against Xu",
        ("One differing result", "Nass leads", "Xu leads", "Intercept", "Slope", "Crossing, Nq"),
        nass_against_xu(repeats),
    )
    for title, (columns, rows) in tables.items():
        cells = [(*key, *(beside(*pair) for pair in pairs)) for key, pairs in rows.items()]
        print_table(title, (*DESIGN, *columns), cells)


if __name__ == "__main__":
    main()

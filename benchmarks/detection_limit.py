"""Both detection curves with all their intervals, against single fits by R's lme4."""

import csv
import shutil
import subprocess
import time
from pathlib import Path

import numpy as np

from binval.stats.detection.limit import fit_detection_curve

DATA = Path(__file__).parents[1] / "tests" / "reference" / "simulated_series.csv"
SERIES = "pcr"  # 16 laboratories, 6 concentrations, 6 replicates
ROUNDS = 10

GLMER = """
suppressMessages(library(lme4))
arguments <- commandArgs(trailingOnly = TRUE)
d <- subset(read.csv(arguments[1]), series == arguments[2])
d$y <- cbind(d$positives, d$replicates - d$positives)
fit <- function(formula) glmer(formula, d, binomial("cloglog"), nAGQ = 25)
both <- function() {
  fit(y ~ offset(log(concentration)) + (1 | laboratory))
  fit(y ~ log(concentration) + (1 | laboratory))
}
invisible(both())
rounds <- as.integer(arguments[3])
cat(sum(system.time(for (round in seq_len(rounds)) both())[1:2]) / (2 * rounds))
"""


def glmer_seconds():
    """The mean of a fixed-slope and a free-slope fit, warm and without intervals."""
    if shutil.which("Rscript") is None:
        return None
    command = ["Rscript", "-", str(DATA), SERIES, str(ROUNDS)]
    run = subprocess.run(command, input=GLMER, capture_output=True, text=True, check=False)
    if "no package called" in run.stderr:
        return None
    run.check_returncode()
    return float(run.stdout)


def binval_seconds():
    with DATA.open() as file:
        rows = [row for row in csv.DictReader(file) if row["series"] == SERIES]
    concentrations = sorted({float(row["concentration"]) for row in rows})
    positives, replicates = (
        np.reshape([int(row[column]) for row in rows], (-1, len(concentrations)))
        for column in ("positives", "replicates")
    )
    start = time.process_time()
    for slope in ("fixed", "free") * ROUNDS:
        fit_detection_curve(concentrations, positives, replicates, slope=slope)
    return (time.process_time() - start) / ROUNDS


def cost_in_glmer_fits():
    """How many `glmer` fits take as much CPU time; None without R and lme4."""
    glmer = glmer_seconds()
    return None if glmer is None else binval_seconds() / glmer

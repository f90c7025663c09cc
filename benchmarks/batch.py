"""`binval batch` on simulated studies: two jobs against one, an unchanged run, and memory."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np


def write_studies(folder, number):
    """Studies of one level, with 8 to 12 laboratories. They differ, so no cache flatters."""
    generator = np.random.default_rng(0)
    for index in range(number):
        n = generator.choice([6, 8, 12])
        counts = generator.binomial(n, generator.beta(6, 2, generator.integers(8, 13)))
        path = Path(folder, f"simulated-{index:03}.yaml")
        path.write_text(f"results: [{', '.join(f'{x}/{n}' for x in counts)}]\n")


def batch_seconds(folder, output, *options):
    """The whole command by the clock, start-up included."""
    command = [sys.executable, "-m", "binval", "batch", folder, "-o", Path(folder, output)]
    start = time.perf_counter()
    subprocess.run([*command, *options], check=True, capture_output=True)
    return time.perf_counter() - start


def speed_up(studies=40):
    """How many times as fast two jobs are as one. It needs two idle cores."""
    with tempfile.TemporaryDirectory() as folder:
        write_studies(folder, studies)
        one = batch_seconds(folder, "one", "--jobs", "1")
        return one / batch_seconds(folder, "two", "--jobs", "2")


def unchanged_share(studies=100):
    """The time of a second run, as a share of the first."""
    with tempfile.TemporaryDirectory() as folder:
        write_studies(folder, studies)
        first = batch_seconds(folder, "out")
        return batch_seconds(folder, "out") / first


def peak_memory(studies):
    """The highest resident memory of any worker in a batch of one job."""
    # A process of its own starts the workers, as a child's peak begins at its parent's.
    script = (
        "import resource, sys, binval\n"
        "result = binval.batch(sys.argv[1], sys.argv[1], jobs=1)\n"
        "assert not result.failures, result.failures[0]\n"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    with tempfile.TemporaryDirectory() as folder:
        write_studies(folder, studies)
        return int(subprocess.check_output([sys.executable, "-c", script, folder]))


def memory_growth(few=20, many=200):
    """A worker's peak memory over `many` studies, against that over `few`."""
    return peak_memory(many) / peak_memory(few)

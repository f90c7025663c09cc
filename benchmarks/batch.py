"""`binval batch` on simulated studies: two jobs against one, an unchanged run, and memory."""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import binval
from binval.records.batch.workers import Workers

SPEED_UP_TARGET, UNCHANGED_TARGET, MEMORY_TARGET = 1.7, 0.05, 1.2


def write_studies(folder, number):
    """Studies of one level, with 8 to 12 laboratories. No two are alike, so no cache flatters."""
    generator, paths = np.random.default_rng(0), []
    for index in range(number):
        n = generator.choice([6, 8, 12])
        counts = generator.binomial(n, generator.beta(6, 2, generator.integers(8, 13)))
        paths.append(Path(folder, f"simulated-{index:03}.yaml"))
        paths[-1].write_text(f"results: [{', '.join(f'{x}/{n}' for x in counts)}]\n")
    return paths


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


def memory_growth(few=20, many=200):
    """One worker's peak resident memory after `many` studies, against that after `few`."""
    with tempfile.TemporaryDirectory() as folder, Workers(1) as worker:
        paths, peaks = write_studies(folder, many), []
        for number in (few, many):
            if failures := binval.batch(paths[:number], folder, executor=worker).failures:
                raise RuntimeError(failures[0])
            peaks.append(worker.submit(resource.getrusage, resource.RUSAGE_SELF).result().ru_maxrss)
        return peaks[1] / peaks[0]


if __name__ == "__main__":
    print(f"Two jobs against one: {speed_up():.2f} (at least {SPEED_UP_TARGET})")
    print(f"Unchanged run against the first: {unchanged_share():.3f} (at most {UNCHANGED_TARGET})")
    print(f"Memory after 200 against 20: {memory_growth():.2f} (at most {MEMORY_TARGET})")

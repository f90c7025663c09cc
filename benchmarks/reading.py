"""How the time and memory to read a study grow with its size, and what a refusal costs."""

import io
import os
import random
import subprocess
import sys
import tarfile
import tempfile
import time
import timeit
import tracemalloc
import zipfile
from functools import partial
from pathlib import Path

import numpy as np
import openpyxl

from binval.reading.loading import parse

ROOT = Path(__file__).parents[1]
RELEASE_1_0_0 = "63220a8b5602387316546ec98b3324987306a095"
LEVELS, REPLICATES = 6, 8
LABORATORIES = (15, 150, 1000)  # the usual size, ten times that, and the limit


def csv(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows).encode()


def xlsx(rows, far_cell=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    if far_cell:
        book.active[far_cell] = 1
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def inputs(laboratories):
    """One simulated study in several forms."""
    draw = random.Random(1)
    wide = [
        [f"L{lab}", f"level {level}", *draw.choices((0, 1), k=REPLICATES)]
        for level in range(LEVELS)
        for lab in range(laboratories)
    ]
    long = [[*row[:2], n, result] for row in wide for n, result in enumerate(row[2:], 1)]
    counts = csv([["Lab", "Level", "x", "n"], *([*r[:2], sum(r[2:]), REPLICATES] for r in wide)])
    wide.insert(0, ["Lab", "Level", *range(1, REPLICATES + 1)])
    return {
        "study.yaml": parse(csv(wide), "s.csv").record,
        "counts.csv": counts,
        "row-per-result.csv": csv([["Lab", "Level", "Replicate", "Result"], *long]),
        "column-per-replicate.xlsx": xlsx(wide),
    }


def cost(data, name):
    """The least CPU time of three readings, a workbook's process included, and Python's peak."""
    times = []
    for _ in range(3):
        start = time.process_time() + sum(os.times()[2:4])
        parse(data, name)
        times.append(time.process_time() + sum(os.times()[2:4]) - start)
    tracemalloc.start()
    parse(data, name)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return min(times), peak


def growth():
    studies = [inputs(count) for count in LABORATORIES]
    print(f"Laboratories {LABORATORIES}, {LEVELS} levels, {REPLICATES} replicates")
    for name in studies[0]:
        (seconds, peak), *larger = (cost(study[name], name) for study in studies)
        ratios = "; ".join(f"time × {s / seconds:.1f}, memory × {p / peak:.1f}" for s, p in larger)
        print(f"{name:26} {1000 * seconds:4.0f} ms, {peak / 2**20:.2f} MB; {ratios}")


TIMER = """
import sys, timeit, binval
for path in sys.argv[1:]:
    print(min(timeit.repeat(lambda: binval.load(path), number=1, repeat=15)))
"""


def seconds_in(source, paths):
    """To read each file, by the release whose code is in `source`."""
    command, environment = [sys.executable, "-c", TIMER, *paths], {"PYTHONPATH": str(source)}
    done = subprocess.run(command, env=os.environ | environment, capture_output=True, check=True)
    return map(float, done.stdout.split())


def against_others(folder):
    """Text against release 1.0.0, and a workbook against openpyxl alone in a process of its own."""
    old = subprocess.run(
        ["git", "archive", RELEASE_1_0_0, "src"], cwd=ROOT, capture_output=True, check=True
    )
    with tarfile.open(fileobj=io.BytesIO(old.stdout)) as archive:
        archive.extractall(folder, filter="data")
    for count in LABORATORIES:
        files = inputs(count)
        files["study.yaml"] = files["study.yaml"].partition(b"reading:")[0]
        for name, data in files.items():
            (folder / name).write_bytes(data)
        *texts, book = (folder / name for name in files)
        [ours] = seconds_in(ROOT / "src", [book])
        # A small file takes milliseconds, so one busy spell can cover a whole process.
        turns = [
            [list(seconds_in(root / "src", texts)) for root in (ROOT, folder)]
            for _ in range(5 if count < 100 else 1)
        ]
        for path, new, old in zip(texts, *np.min(turns, axis=0), strict=True):
            print(
                f"{count:5} laboratories, {path.name:26} {new / old:.2f} times 1.0.0; at most 1.5"
            )
        bare = [
            sys.executable,
            "-c",
            "import sys, openpyxl; openpyxl.load_workbook(sys.argv[1])",
            book,
        ]
        apart = min(timeit.repeat(partial(subprocess.run, bare, check=True), number=1, repeat=5))
        warm = min(timeit.repeat(partial(openpyxl.load_workbook, book), number=1, repeat=5))
        print(
            f"{count:5} laboratories, {book.name:26} {ours / apart:.2f} times openpyxl; at most 2 "
            f"({ours / warm:.2f} without its start)"
        )


def past_the_limits():
    with zipfile.ZipFile(bomb := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", bytes(60 * 2**20))
    aliases = "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 10}]\n" for n in range(12))
    entries = ([lab, level, 1, 2] for level in range(200) for lab in range(1000))
    return {
        "aliases.yaml": f"a0: &a0 [1]\n{aliases}".encode(),
        "nesting.yaml": b"[" * 5_000_000,
        "values.yaml": b"results: [[" + b"1," * 2_000_000 + b"]]",
        "replicates.yaml": b"results: ['" + b"+ " * 2_500_000 + b"']",
        "cells.csv": b"Lab,Result\n" + b"A,1\n" * 1_200_000,
        "replicates.csv": b"Lab,Result\n" + b"A,1\n" * 499_000,
        "laboratories.csv": csv([["Lab", "x", "n"], *([n, 1, 2] for n in range(330_000))]),
        "entries.csv": csv([["Lab", "Level", "x", "n"], *entries]),
        "zip-bomb.xlsx": bomb.getvalue(),
        "far-cell.xlsx": xlsx([["Lab"]], "T1000000"),
    }


def refusals(folder):
    print("Refusing input past the limits (a child's peak memory is never below this process's)")
    for name, data in past_the_limits().items():
        (path := folder / name).write_bytes(data)
        code = "import sys, binval; binval.load(sys.argv[1])"
        child = subprocess.Popen([sys.executable, "-c", code, path], stderr=subprocess.PIPE)
        message = child.stderr.read().decode()
        usage = os.wait4(child.pid, 0)[2]
        limit = message.partition("over the limit of ")[2].partition(";")[0] or "NOT REFUSED"
        megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        print(f"{name:26} {usage.ru_utime + usage.ru_stime:4.1f} s, {megabytes:3.0f} MB: {limit}")


def main():
    growth()
    with tempfile.TemporaryDirectory() as folder:
        against_others(Path(folder))
        refusals(Path(folder))

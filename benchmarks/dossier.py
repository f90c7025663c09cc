"""The time and memory of a dossier, each against a yardstick measured in the same run."""

import compileall
import gc
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import binval
from binval import stats
from binval.analysis.power_curves import power_curve
from binval.display.fonts import FACES
from binval.dossier.templating.page import dossier_page
from binval.dossier.templating.templates import Templates
from binval.dossier.writers import engine
from binval.stats.design import power

LISTERIA = Path(__file__).parents[1] / "studies" / "listeria.yaml"
ROUNDS = 5
NOISY_ROUNDS = 20  # single dossiers differ by a third on a shared machine


def fastest(*tasks, collect, rounds=ROUNDS):
    """The least CPU time of each task, taking turns so that a busy spell hits them all."""
    times = [[] for _ in tasks]
    for _ in range(rounds + 1):  # the first round warms up
        for task, record in zip(tasks, times, strict=True):
            power._power.cache_clear()
            start = time.process_time()
            task()
            if collect:  # a layout leaves much garbage, and clearing it is part of its cost
                gc.collect()
            record.append(time.process_time() - start)
    return [min(record[1:]) for record in times]


def process(*arguments):
    """The seconds, the peak megabytes and the CPU seconds of a new Python process."""
    # A small go-between starts it, as a child's peak memory begins at its parent's.
    measure = (
        "import resource, subprocess, sys, time\n"
        "start = time.perf_counter()\n"
        "subprocess.run(sys.argv[1:], check=True, capture_output=True)\n"
        "used = resource.getrusage(resource.RUSAGE_CHILDREN)\n"
        "print(time.perf_counter() - start, used.ru_maxrss, used.ru_utime + used.ru_stime)"
    )
    command = [sys.executable, "-c", measure, sys.executable, *map(os.fspath, arguments)]
    seconds, peak, cpu = map(float, subprocess.check_output(command).split())
    return seconds, peak / (2**20 if sys.platform == "darwin" else 2**10), cpu


def fastest_processes(*commands, rounds=ROUNDS):
    return np.min([[process(*command) for command in commands] for _ in range(rounds)], axis=0)


def listeria_page():
    return dossier_page(binval.analyze(binval.load(LISTERIA)), Templates())


def warm():
    """A dossier against WeasyPrint alone; its seconds a page; the share of intervals and power."""
    page, weasyprint = listeria_page(), engine.load_weasyprint()
    fonts, pages = weasyprint.text.fonts.FontConfiguration(), []
    (result,) = binval.analyze(binval.load(LISTERIA)).results
    x = [laboratory.positives for laboratory in result.laboratories]

    def weasyprint_alone():
        # The yardstick gets binval's own advantages: fonts loaded once, and collection paused.
        gc.disable()
        html = weasyprint.HTML(string=page, url_fetcher=engine.asset_fetcher([]))
        document = html.render(font_config=fonts, **engine.PDF_OPTIONS)
        document.write_pdf(**engine.PDF_OPTIONS)
        gc.enable()
        pages[:] = [len(document.pages)]

    def uncertainty():
        stats.likelihood_intervals(x, 5)
        power_curve(result, 0.05)

    with tempfile.TemporaryDirectory() as folder:
        whole, alone = fastest(
            lambda: binval.report(binval.load(LISTERIA), Path(folder, "a.pdf")),
            weasyprint_alone,
            collect=True,
            rounds=NOISY_ROUNDS,
        )
    (added,) = fastest(uncertainty, collect=False)
    return whole / alone, alone / pages[0], added / (whole - added)


def cold_report():
    """`binval report` against a new process of WeasyPrint alone, in seconds and in CPU time; in CPU
    time again for a user's first report, whose cache is empty; and the peak megabytes."""
    page = listeria_page()
    for url, face in FACES.items():
        page = page.replace(url, face.path.as_uri() if face.path else url)
    # An installed package has its bytecode, as WeasyPrint has; a checkout may not.
    compileall.compile_dir(Path(binval.__file__).parent, quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "a.html").write_text(page, encoding="utf-8")
        report = ["report", LISTERIA, "-o", folder]
        alone = "import sys, weasyprint; weasyprint.HTML(sys.argv[1]).write_pdf"
        first = (
            "import os, tempfile, binval.cli.app\n"
            f"os.environ['BINVAL_CACHE'] = tempfile.mkdtemp(dir={folder!r})\n"
            "binval.cli.app.main()"
        )
        ours, theirs, unaided = fastest_processes(
            ["-m", "binval", *report],
            ["-c", f"{alone}(**{engine.PDF_OPTIONS})", Path(folder, "a.html")],
            ["-c", first, *report],
            rounds=NOISY_ROUNDS,
        )
    return ours[0] / theirs[0], ours[2] / theirs[2], unaided[2] / theirs[2], ours[1]


def cold_analyze():
    ours, imports = fastest_processes(
        ["-m", "binval", "analyze", LISTERIA], ["-c", "import scipy.special, pydantic, yaml, typer"]
    )
    return ours[0] / imports[0]


def simulated_study(laboratories, levels):
    generator = np.random.default_rng(0)
    counts = generator.binomial(8, generator.beta(6, 3, (levels, laboratories)))
    return "levels:\n" + "".join(
        f"- results: [{', '.join(f'{x}/8' for x in row)}]\n" for row in counts
    )


def growth():
    """Time and memory of `binval report` at ten times the laboratories or the levels."""
    with tempfile.TemporaryDirectory() as folder:
        commands = []
        for design in ((12, 3), (120, 3), (12, 30)):
            path = Path(folder, f"simulated-{len(commands)}.yaml")
            path.write_text(simulated_study(*design))
            commands.append(["-m", "binval", "report", path, "-o", folder])
        usual, *larger = fastest_processes(*commands, rounds=2)
    return [(costs / usual)[:2] for costs in larger]


def large_report_megabytes():
    """The peak memory of `binval report` for 60 result sets."""
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "simulated.yaml")).write_text(simulated_study(12, 60))
        return process("-m", "binval", "report", path, "-o", folder)[1]

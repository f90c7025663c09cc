import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from records.support import needs_fork, write_study, write_style

ARGUMENTS = ("batch", "in", "-o", "out", "--templates", "style", "--jobs", "1")
HEAVY = ("numpy", "scipy", "matplotlib", "weasyprint", "pandas", "jinja2", "distributed")


def test_failures_are_listed_and_an_unchanged_run_loads_nothing_heavy(cli):
    write_style()
    write_study("in/a.yaml")
    write_study("in/bad.yaml", [7])
    run = cli(*ARGUMENTS)
    assert (run.status, run.out) == (1, "")
    assert "1 of 1 done" in run.err
    assert "bad.yaml:2: laboratory 1" in run.err
    assert "1 made, 0 up to date, 1 failed" in run.err

    command = [sys.executable, "-X", "importtime", "-m", "binval", *ARGUMENTS]
    again = subprocess.run(command, capture_output=True, text=True)
    assert "0 made, 1 up to date, 1 failed" in again.stderr
    imported = {line.rpartition("|")[2].strip() for line in again.stderr.splitlines()}
    assert "yaml" in imported
    assert not imported.intersection(HEAVY)

    Path("in/bad.yaml").unlink()
    assert cli(*ARGUMENTS).status == 0


@needs_fork
def test_ctrl_c_stops_the_workers_and_keeps_what_is_finished(cli):
    slow = "{% for _ in range(10**5 if study.id == 'b' else 0) %}{% for _ in range(10**5) %}"
    write_style(text=slow + "{% endfor %}{% endfor %}<title>Dossier</title>")
    write_study("in/a.yaml")
    write_study("in/b.yaml")
    command = [sys.executable, "-m", "binval", *ARGUMENTS]
    with subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as run:
        while not Path("out/a.pdf").exists() and run.poll() is None:
            time.sleep(0.02)
        run.send_signal(signal.SIGINT)
        assert run.communicate(timeout=30)[1].endswith("run it again to carry on.\n")
    assert run.returncode == 130
    with pytest.raises(ProcessLookupError):
        os.killpg(run.pid, 0)
    Path("in/b.yaml").unlink()
    assert "0 made, 1 up to date, 0 failed" in cli(*ARGUMENTS).err


def test_a_scheduler_needs_the_extra(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    run = cli("batch", "in", "-o", "out", "--scheduler", "anywhere")
    assert run.status == 1
    assert "binval[dask]" in run.err


def test_warnings_are_told_apart_from_failures(cli):
    write_style()
    Path("in").mkdir()
    Path("in/a.csv").write_text("Lab,x,n,Colour\n1,1,2,red\n")
    assert "a.csv:1: warning: column 'Colour' was not used" in cli(*ARGUMENTS).err


def test_bad_usage(cli):
    assert cli("batch", "in").status == cli("batch", "in", "-o", "out", "--jobs", "0").status == 2

"""What the tests of batches, archives and verification share."""

import errno
import io
import os
import signal
import sys
from concurrent.futures import Executor, Future
from pathlib import Path

import pikepdf
import pytest

from binval.records.batch.running.jobs import make_dossier

ROOT = Path(__file__).parents[2]
LISTERIA = ROOT / "studies" / "listeria.yaml"
RELEASE_1_0 = ROOT / "tests/samples/format-1/release-1.0.0"
ONE_LINE = "<title>Dossier</title><p>{{ study.title }}: {{ results[0].positives }} positive</p>"

needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork and signals")


def write_study(path, counts=(5, 3, 4), **keys):
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    lines = [f"{key}: {value}" for key, value in keys.items()]
    lines += ["results:", *(f"  {code}: {x}/5" for code, x in enumerate(counts, start=1))]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


def write_style(folder="style", text=ONE_LINE):
    """A house style that makes a PDF quickly."""
    Path(folder).mkdir(exist_ok=True)
    Path(folder, "dossier.html").write_text(text)
    return Path(folder)


def contents(folder):
    """Every file that is not hidden."""
    files = (path.relative_to(folder) for path in Path(folder).rglob("*") if path.is_file())
    return {f.as_posix(): Path(folder, f).read_bytes() for f in files if f.parts[0][0] != "."}


class Inline(Executor):
    """Does the real work at once, but only once for each job in all of the tests."""

    done = {}  # noqa: RUF012

    def submit(self, work, job):
        key = (job.name, job.data, job.templates.digest, job.software)
        if key not in self.done:
            self.done[key] = work(job)
        future = Future()
        future.set_result(self.done[key])
        return future


def die_on_poison(job):
    if "poison" in job.name:
        os._exit(7)
    return make_dossier(job)


def interrupted(action, step, how):
    """Run `action` in a child process, and stop it at its `step`-th change to the disk.

    `how` is "kill", or "full" for a disk that is full from then on. False if there are fewer steps.
    """
    if pid := os.fork():
        status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
        assert status in (0, 1, -signal.SIGKILL), "an error other than BinvalError escaped"
        return status != 0
    steps, status = 0, 2

    def before(event, arguments):
        nonlocal steps
        takes_room = event in ("os.mkdir", "os.rename", "fsync") or (
            event == "open" and arguments[2] & os.O_CREAT
        )
        if takes_room or (how == "kill" and event in ("os.remove", "os.rmdir")):
            steps += 1
            if steps > step and how == "kill":
                os.kill(os.getpid(), signal.SIGKILL)
            if steps > step:
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    try:
        from binval import BinvalError

        sys.dont_write_bytecode = True
        os.fsync = lambda descriptor: before("fsync", ())
        sys.addaudithook(before)
        try:
            action()
        except BinvalError as error:
            assert os.strerror(errno.ENOSPC) in str(error)  # noqa: PT017
        status = int(steps > step)
    finally:
        os._exit(status)


def altered_pdf(data, change, **options):
    stream = io.BytesIO()
    with pikepdf.open(io.BytesIO(data)) as pdf:
        change(pdf)
        pdf.save(stream, **options)
    return stream.getvalue()


def draw_rectangle(pdf, page=0):
    pdf.pages[page].contents_add(b"1 g 50 600 400 200 re f")

"""Worker processes on this machine.

A ProcessPoolExecutor fails all of its work when one worker dies, runs the caller's script again in
each worker, and leaves its workers behind when it is killed. Here each worker is a fresh
interpreter on a pair of pipes: its death fails one call, and it ends when the pipes close.
"""

import os
import pickle
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from typing import IO, Any, cast

from binval.errors import BinvalError
from binval.temporary import TemporaryFolder, writing_temporary_files

# The matrices are small and every core has a worker, so threads would only get in each other's way.
_ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)


class WorkerDiedError(BinvalError):
    """A worker ended during this very call."""


def cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else os.cpu_count() or 1


class Workers(Executor):
    """Up to `jobs` processes, started as needed. Shutting down abandons what they are doing."""

    def __init__(self, jobs: int) -> None:
        self._threads = ThreadPoolExecutor(jobs)
        self._by_thread: dict[int, _Worker] = {}
        self._lock = threading.Lock()
        self._closed = False

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        return self._threads.submit(lambda: self._worker().call(partial(fn, *args, **kwargs)))

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        with self._lock:
            self._closed = True
        for worker in self._by_thread.values():
            worker.process.kill()
        self._threads.shutdown(cancel_futures=True)
        for worker in self._by_thread.values():
            worker.close()

    def _worker(self) -> "_Worker":
        thread = threading.get_ident()
        with self._lock:
            if self._closed:
                raise RuntimeError("the workers were shut down")
            if thread in self._by_thread and self._by_thread[thread].has_ended:
                self._by_thread.pop(thread).close()
            if thread not in self._by_thread:
                self._by_thread[thread] = _Worker()
            return self._by_thread[thread]


class _Worker:
    def __init__(self) -> None:
        # A killed worker cannot remove its temporary files, so it gets a folder that goes with it.
        with writing_temporary_files():
            self._folder = TemporaryFolder()
            self._log = tempfile.TemporaryFile()  # noqa: SIM115
        folder = str(self._folder.path)
        places = {"PYTHONPATH": os.pathsep.join(map(str, sys.path)), "TMPDIR": folder}
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, folder],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            env=os.environ | _ONE_THREAD | places,
        )
        self._calls = cast(IO[bytes], self.process.stdin)
        self._answers = cast(IO[bytes], self.process.stdout)

    @property
    def has_ended(self) -> bool:
        return self.process.poll() is not None

    def call(self, function: Callable[[], Any]) -> Any:
        logged = self._log.seek(0, os.SEEK_END)
        try:
            pickle.dump(function, self._calls)
            self._calls.flush()
            return pickle.load(self._answers)
        except (OSError, EOFError, pickle.UnpicklingError):
            raise WorkerDiedError(self._cause_of_death(logged)) from None

    def _cause_of_death(self, logged: int) -> str:
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(5)
        self.process.kill()
        status = self.process.wait()
        self._log.seek(logged)
        last_words = self._log.read().decode(errors="replace").strip().splitlines()[-1:]
        how = f"signal {-status}" if status < 0 else f"exit status {status}"
        return (
            f"the worker died on this study ({': '.join([how, *last_words])}); "
            "if memory ran out, try fewer jobs"
        )

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        for stream in (self._calls, self._answers, self._log):
            with suppress(OSError):
                stream.close()
        self._folder.remove()


def _serve(folder: str) -> None:
    """A killed batch cannot remove the worker's folder, so the worker does."""

    def end(number: int, frame: object) -> None:
        shutil.rmtree(folder, ignore_errors=True)
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    for number in (s for s in signal.Signals if s.name in ("SIGTERM", "SIGHUP")):
        if signal.getsignal(number) == signal.SIG_DFL:  # not under nohup
            signal.signal(number, end)
    tempfile.tempdir = folder  # else, if that is full, Python picks one that nobody clears
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not get among the answers
    try:
        while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
            pickle.dump(pickle.load(sys.stdin.buffer)(), answers)
            answers.flush()
    finally:
        shutil.rmtree(folder, ignore_errors=True)


if __name__ == "__main__":
    _serve(sys.argv[1])

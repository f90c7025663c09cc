"""Running jobs on any executor, so that a worker's death costs only the job that caused it."""

from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future
from pathlib import Path
from queue import SimpleQueue

from binval.records.batch.outcome import Failure, failure_of
from binval.records.batch.running.jobs import Job, Made, NoRoom
from binval.records.batch.running.workers import WorkerDiedError, Workers, cores
from binval.temporary import TemporaryFolderError

Work = Callable[[Job], Made | Failure]
Outcomes = Generator[tuple[Job, Made | Failure], None, None]

_IN_FLIGHT = 64  # an executor does not tell its size


def run_jobs(work: Work, jobs: Iterable[Job], executor: Executor | None, n: int | None) -> Outcomes:
    """Each job with its outcome, as they finish. At most `n` are worked on at once."""
    waiting = deque(jobs)
    if executor is not None:
        yield from _on_executor(work, waiting, executor, n or _IN_FLIGHT)
    # A broken pool cannot be used again, and does not tell which job broke it.
    if waiting:
        n = n or cores()
        with Workers(n) as workers:
            for job, outcome in _finishing(work, waiting, workers, 2 * n):
                # These workers share one temporary folder, so every other study would fail too.
                if isinstance(outcome, NoRoom | TemporaryFolderError):
                    raise TemporaryFolderError(*outcome.problems)
                yield job, _settled(job, outcome)


def _on_executor(work: Work, waiting: deque[Job], executor: Executor, n: int) -> Outcomes:
    """Leaves in `waiting` what the executor could not do because it broke."""
    suspects: deque[Job] = deque()
    left = []
    # A cluster blames all that a dead worker held, so each of those gets another try on its own.
    for queue, at_once in ((waiting, n), (suspects, 1)):
        for job, outcome in _finishing(work, queue, executor, at_once):
            if isinstance(outcome, BrokenExecutor):
                left.append(job)
            elif isinstance(outcome, BaseException) and queue is waiting:
                suspects.append(job)
            else:
                yield job, _settled(job, outcome)
    waiting.extend(left)


def _finishing(
    work: Work, waiting: deque[Job], executor: Executor, at_once: int
) -> Generator[tuple[Job, Made | Failure | BaseException], None, None]:
    in_flight: dict[Future[Made | Failure], Job] = {}
    finished: SimpleQueue[Future[Made | Failure]] = SimpleQueue()
    try:
        while waiting or in_flight:
            if waiting and len(in_flight) < at_once:
                job = waiting.popleft()
                in_flight[future := _submit(work, job, executor)] = job
                future.add_done_callback(finished.put)
            else:
                future = finished.get()
                error = CancelledError() if future.cancelled() else future.exception()
                yield in_flight.pop(future), future.result() if error is None else error
    finally:
        for future in in_flight:
            future.cancel()


def _submit(work: Work, job: Job, executor: Executor) -> Future[Made | Failure]:
    try:
        return executor.submit(work, job)
    except Exception as error:
        refused: Future[Made | Failure] = Future()
        refused.set_exception(error)
        return refused


def _settled(job: Job, outcome: Made | Failure | BaseException) -> Made | Failure:
    if isinstance(outcome, NoRoom):
        return failure_of(outcome.path, TemporaryFolderError(*outcome.problems))
    if isinstance(outcome, WorkerDiedError):
        return failure_of(Path(job.name), outcome)
    if isinstance(outcome, BaseException):
        cause = f"{type(outcome).__name__}: {outcome}".removesuffix(": ")
        return failure_of(Path(job.name), f"no worker finished this study ({cause})")
    return outcome

import multiprocessing
import os
import socket
import tempfile
import threading
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import pytest
from records.support import Inline, contents, die_on_poison, write_study

from binval.dossier.templating.templates import Templates
from binval.records.batch import making
from binval.records.batch.running.cluster import dask_executor
from binval.records.batch.running.jobs import Job, make_dossier
from binval.records.batch.running.scheduling import run_jobs
from binval.records.batch.running.workers import WorkerDiedError, Workers

BRIEF = {"distributed.comm.timeouts.connect": "1s"}


@pytest.fixture
def expected(batch):
    for name in "abc":
        write_study(f"in/{name}.yaml")
    batch(output="expected")
    return contents("expected")


def test_threads_give_the_same_bytes(batch, expected):
    with ThreadPoolExecutor(3) as pool:
        batch(executor=pool)
    assert contents("out") == expected


def test_processes_give_the_same_bytes_and_a_death_fails_only_its_study(
    batch, expected, monkeypatch
):
    monkeypatch.setattr(making, "make_dossier", die_on_poison)
    write_study("in/b-poison.yaml")
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        (failure,) = batch(executor=pool, jobs=1).failures
    assert failure.path == Path("in/b-poison.yaml")
    assert "the worker died on this study (exit status 7)" in str(failure.problems[0])
    assert contents("out") | {"index.html": b""} == expected | {"index.html": b""}


def local_cluster(workers):
    return pytest.importorskip("distributed").LocalCluster(
        n_workers=workers,
        threads_per_worker=2,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )


def test_a_dask_cluster_gives_the_same_bytes(cli, expected):
    Path("elsewhere").mkdir()
    with local_cluster(1) as cluster:
        with cluster.get_client() as client:
            client.run(os.chdir, Path("elsewhere").resolve())  # it sees no study and no style
        address = cluster.scheduler_address
        run = cli("batch", "in", "-o", "out", "--templates", "style", "--scheduler", address)
    assert run.status == 0
    assert contents("out") == expected


def test_a_lost_scheduler_fails_the_studies_that_wait(batch):
    write_study("in/a.yaml")
    with local_cluster(0) as cluster, pytest.importorskip("dask").config.set(BRIEF):
        with dask_executor(cluster.scheduler_address) as (executor, _):
            closing = threading.Timer(0.5, cluster.close)
            closing.start()
            (failure,) = batch(executor=executor).failures
            closing.join()
        assert "the connection to the scheduler was lost" in str(failure.problems[0])


def test_an_address_without_a_scheduler(cli):
    with socket.socket() as silent, pytest.importorskip("dask").config.set(BRIEF):
        silent.bind(("127.0.0.1", 0))
        port = silent.getsockname()[1]
        for address in (f"tcp://127.0.0.1:{port}", f"other://127.0.0.1:{port}", "127.0.0.1"):
            run = cli("batch", "in", "-o", "out", "--scheduler", address)
            assert run.status == 1
            assert f"no Dask scheduler answers at {address}" in run.err


def test_workers_have_one_thread_each_may_print_and_are_replaced(monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "8")
    with Workers(1) as workers:
        assert workers.submit(os.getenv, "OPENBLAS_NUM_THREADS").result() == "1"
        assert workers.submit(print, "noise", flush=True).result() is None
        first = workers.submit(os.getpid).result()
        with pytest.raises(WorkerDiedError, match="exit status 1: ZeroDivisionError"):
            workers.submit(divmod, 1, 0).result()
        assert workers.submit(os.getpid).result() not in (first, os.getpid())


def test_a_worker_leaves_no_temporary_files():
    with Workers(1) as workers:
        left = Path(workers.submit(tempfile.mkdtemp).result())
        assert left.is_dir()
    assert not left.parent.exists()


def numbered_jobs(number):
    return [Job(str(n), b"", Templates(), "") for n in range(number)]


def test_few_jobs_are_in_flight():
    class Counting(Inline):
        submitted = 0

        def submit(self, work, job):
            self.submitted += 1
            return super().submit(work, job)

    executor = Counting()
    outcomes = enumerate(run_jobs(lambda job: "made", numbered_jobs(50), executor, 4))
    assert max(executor.submitted - done for done, _ in outcomes) == 4
    assert executor.submitted == 50


def test_jobs_blamed_for_a_neighbour_get_another_try():
    class Blaming(Executor):
        """As Dask does, it fails all that a dead worker held."""

        submitted = 0

        def submit(self, work, job):
            self.submitted += 1
            future = Future()
            if self.submitted <= 3 or job.name == "1":
                future.set_exception(RuntimeError("killed worker"))
            else:
                threading.Timer(0, future.set_result, ["made"]).start()
            return future

    outcomes = {
        job.name: outcome for job, outcome in run_jobs(None, numbered_jobs(5), Blaming(), 3)
    }
    assert "RuntimeError: killed worker" in str(outcomes.pop("1").problems[0])
    assert outcomes == dict.fromkeys("0234", "made")


def test_a_worker_with_other_versions_refuses():
    failure = make_dossier(Job("a.yaml", b"results: [3/5]", Templates(), "binval 0.1"))
    assert "this machine has binval 0.1; install the same versions" in str(failure.problems[0])

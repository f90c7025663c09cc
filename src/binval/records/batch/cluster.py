"""A Dask cluster as an executor."""

from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager

from binval.errors import BinvalError


@contextmanager
def dask_executor(address: str) -> Iterator[tuple[Executor, int]]:
    """The executor, and the number of jobs that keeps the cluster's workers busy."""
    try:
        from distributed import Client
    except ImportError:
        raise BinvalError("--scheduler needs Dask; run `pip install 'binval[dask]'`") from None
    try:
        client = Client(address, set_as_default=False)
    except (OSError, ValueError) as error:
        raise BinvalError(
            f"no Dask scheduler answers at {address} ({error}); check that it runs, "
            "and give its address as tcp://HOST:PORT"
        ) from error
    with client:
        # A cluster that grows on demand may have no workers yet.
        yield client.get_executor(pure=False), max(16, 2 * sum(client.nthreads().values()))

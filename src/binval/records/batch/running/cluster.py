"""A Dask cluster as an executor."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, InvalidStateError
from contextlib import contextmanager, suppress
from typing import Any

from binval.errors import BinvalError

_LOST = "the connection to the scheduler was lost"


@contextmanager
def dask_executor(address: str) -> Iterator[tuple[Executor, int]]:
    """The executor, and the number of jobs that keeps the cluster's workers busy."""
    try:
        from distributed import Client
        from distributed.comm import get_address_host_port
    except ImportError:
        raise BinvalError(
            "--scheduler needs the extra binval[dask]; run `pip install distributed`"
        ) from None
    try:
        get_address_host_port(address)  # a client with a malformed address takes minutes to close
        client = Client(address, set_as_default=False)
    except (OSError, ValueError) as error:
        raise BinvalError(
            f"no Dask scheduler answers at {address} ({error}); check that it runs, "
            "and give its address as tcp://HOST:PORT"
        ) from error
    with client, _Watched(client) as executor:
        # A cluster that grows on demand may have no workers yet.
        yield executor, max(16, 2 * sum(client.nthreads().values()))


class _Watched(Executor):
    """Dask's own executor leaves its futures pending for ever when the scheduler is lost."""

    def __init__(self, client: Any) -> None:
        self._client, self._executor = client, client.get_executor(pure=False)
        self._pending: set[Future[Any]] = set()
        self._ended = threading.Event()
        threading.Thread(target=self._watch, daemon=True).start()

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        if self._client.status != "running":
            raise ConnectionError(_LOST)
        future: Future[Any] = self._executor.submit(fn, *args, **kwargs)
        self._pending.add(future)
        future.add_done_callback(self._pending.discard)
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._ended.set()

    def _watch(self) -> None:
        while not self._ended.wait(0.2):
            if self._client.status != "running":
                for future in self._pending.copy():
                    with suppress(InvalidStateError):
                        future.set_exception(ConnectionError(_LOST))

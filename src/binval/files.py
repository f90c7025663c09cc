"""Writing files whole or not at all, and one writer at a time."""

import os
import secrets
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from binval.errors import BinvalError, Problem

PARTIAL_SUFFIX = ".binval-partial"


def write_whole(path: Path, data: bytes, *, overwrite: bool = True) -> None:
    """Write beside `path` and rename, so that no reader or crash ever sees half a file."""
    if not overwrite:
        refuse_existing(path)
    partial = path.parent / f".{secrets.token_hex(8)}{PARTIAL_SUFFIX}"
    with writing(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            write_new(partial, data)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)


def write_new(path: Path, data: bytes) -> None:
    """Create a file, and wait until the disk has it."""
    with path.open("xb") as stream:
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())


def sync_folder(folder: Path) -> None:
    """Make the folder's list of names survive a power cut, where the system offers that."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn the system's refusal into an error that names `path`."""
    try:
        yield
    except OSError as error:
        message = f"cannot be written ({error.strerror}); free the place or choose another"
        raise BinvalError(Problem(message, str(path))) from error


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Turn the system's refusal into an error that names `path`, or the file within it."""
    try:
        yield
    except OSError as error:
        place = str(error.filename or path)
        raise BinvalError(Problem(f"cannot be read ({error.strerror})", place)) from error


@contextmanager
def locked(path: Path, busy: Problem, seconds: float = 0) -> Iterator[None]:
    """Hold the lock file at `path`. The system frees it when its holder dies, however it dies."""
    with writing(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        stream = path.open("ab")
    with stream:
        deadline = time.monotonic() + seconds
        with writing(path):
            while not _set_lock(stream.fileno(), held=True):
                if time.monotonic() >= deadline:
                    raise BinvalError(busy)
                time.sleep(0.05)
        try:
            yield
        finally:
            _set_lock(stream.fileno(), held=False)  # closing would leave it with forked children


def _set_lock(descriptor: int, *, held: bool) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK if held else msvcrt.LK_UNLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB if held else fcntl.LOCK_UN)
    except (BlockingIOError, PermissionError):
        return False
    return True


def refuse_existing(path: Path) -> None:
    if os.path.lexists(path):
        message = "exists already; choose another name, or add --force to replace it"
        raise BinvalError(Problem(message, str(path)))


def refuse_own_input(output: Path, source: Path) -> None:
    """Stop a command from writing over what it reads, also through a link."""
    try:
        same = output.samefile(source)
    except OSError:
        return
    if same:
        raise BinvalError(Problem("is the input file; choose another name", str(output)))

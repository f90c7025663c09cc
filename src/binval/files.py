"""Writing files whole or not at all, and one writer at a time."""

import errno
import hashlib
import os
import secrets
import sys
import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from binval.errors import BinvalError, BinvalWarning, Problem
from binval.held import HeldFileError, held_message, patiently
from binval.protected import may_be_edited, may_be_signed, refuse_within_archive

PARTIAL_SUFFIX = ".binval-partial"
STALE = "stale"
NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def write_whole(path: Path, data: bytes, *, overwrite: bool = True) -> None:
    """Write beside `path` and rename, so that no reader or crash ever sees half a file.

    All output but an archive's own passes here, so none enters an archive or costs a signed file.
    """
    check_output(path, overwrite=overwrite)
    partial = path.parent / f".{secrets.token_hex(8)}{PARTIAL_SUFFIX}"
    moved = None
    try:
        with writing(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            try:
                write_new(partial, data)
                moved = keep_if_signed(path, path.parent / STALE, data)
                patiently(lambda: partial.replace(path))
            finally:
                patiently(lambda: partial.unlink(missing_ok=True))
    finally:
        if moved:
            warnings.warn(BinvalWarning(moved), stacklevel=3)


def check_output(path: Path, *, overwrite: bool = True) -> None:
    """Raise what `write_whole` would, before long work or the first of several files."""
    refuse_within_archive(path)
    if not overwrite:
        refuse_existing(path)


def keep_if_signed(path: Path, folder: Path, successor: bytes) -> Problem | None:
    """Move to `folder` a file that may be signed or edited and is to be replaced; warn of it."""
    if path.is_symlink() or not path.is_file():  # replacing a link leaves its file as it is
        return None
    with reading(path):
        document = path.read_bytes()
    is_word = path.suffix.lower() == ".docx"
    if document == successor or not (may_be_edited if is_word else may_be_signed)(document):
        return None
    target = move_aside(path, folder)
    fear = "may have been edited" if is_word else "may be signed or annotated"
    message = f"is not as binval wrote it and {fear}, so it was moved to {target}"
    return Problem(message, str(path))


def move_aside(path: Path, folder: Path) -> Path:
    """Move a file to `folder` as NAME~DIGEST, and never over a file with other content."""
    with reading(path):
        content = path.read_bytes()
    stem = f"{path.stem}~{hashlib.sha256(content).hexdigest()[:12]}"
    refuse_within_archive(folder)
    with writing(folder):
        folder.mkdir(exist_ok=True)
        targets = (folder / f"{stem}{f'-{n}' * (n > 1)}{path.suffix}" for n in count(1))
        target = next(t for t in targets if not os.path.lexists(t) or _holds(t, content))
    with writing(path):
        patiently(lambda: path.replace(target))
    sync_folder(folder)
    return target


def _holds(path: Path, content: bytes) -> bool:
    return path.is_file() and not path.is_symlink() and path.read_bytes() == content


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
        if message := held_message(error):
            raise HeldFileError(Problem(message, str(path))) from error
        raise BinvalError(Problem(unwritable(error), str(path))) from error


def unwritable(error: OSError, remedy: str = "free the place or choose another") -> str:
    if error.errno == errno.EFBIG:  # then another place would not help
        remedy = "raise the limit on the size of files (ulimit -f)"
    return f"cannot be written ({error.strerror or error}); {remedy}"


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Turn the system's refusal into an error that names `path`, or the file within it."""
    try:
        yield
    except OSError as error:
        place = str(error.filename or path)
        if message := held_message(error):
            raise HeldFileError(Problem(message, place)) from error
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
            while not set_lock(stream.fileno(), held=True):
                if time.monotonic() >= deadline:
                    raise BinvalError(busy)
                time.sleep(0.05)
        try:
            yield
        finally:
            set_lock(stream.fileno(), held=False)  # closing would leave it with forked children


def set_lock(descriptor: int, *, held: bool) -> bool:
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

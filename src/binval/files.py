"""Writing files whole or not at all."""

import os
import secrets
from pathlib import Path

from binval.errors import BinvalError, Problem

PARTIAL_SUFFIX = ".binval-partial"


def write_whole(path: Path, data: bytes, *, overwrite: bool = True) -> None:
    """Write beside `path` and rename, so that no reader or crash ever sees half a file."""
    if not overwrite:
        refuse_existing(path)
    partial = path.parent / f".{secrets.token_hex(8)}{PARTIAL_SUFFIX}"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with partial.open("xb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        message = f"cannot be written ({error.strerror}); free the place or choose another"
        raise BinvalError(Problem(message, str(path))) from error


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

"""The folder stale/, for a batch's files that are no longer current."""

from contextlib import suppress
from pathlib import Path

from binval.errors import Problem
from binval.files import writing
from binval.records.digests import sha256_of_file

STALE = "stale"


class Stale:
    """`digest` is always that of the file as the batch wrote it."""

    def __init__(self, output: Path) -> None:
        self.folder = output / STALE
        self.warnings: list[Problem] = []

    def take(self, path: Path, digest: str | None) -> None:
        if (found := sha256_of_file(path)) is None:
            return
        target = self.folder / path.name
        if found != digest:
            # It may be damaged, but it may as well have been signed or edited: keep it for good.
            target = target.with_stem(f"{path.stem}~{found[:12]}")
            message = f"is not as the batch wrote it, and was moved to {target}"
            self.warnings.append(Problem(message, str(path)))
        with writing(target):
            self.folder.mkdir(exist_ok=True)
            path.replace(target)

    def discard(self, name: str, digest: str) -> None:
        with suppress(OSError):
            if sha256_of_file(self.folder / name) == digest:
                (self.folder / name).unlink()
            self.folder.rmdir()  # only if it is empty

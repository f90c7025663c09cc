"""`binval.batch`."""

import os
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from contextlib import closing
from pathlib import Path

from binval.dossier.templating.templates import Templates
from binval.errors import BinvalError, Problem
from binval.files import STALE, locked, refuse_own_input, writing
from binval.protected import refuse_within_archive
from binval.records.batch.making import make_all, settle
from binval.records.batch.names import name_sources
from binval.records.batch.outcome import Batch, Failure
from binval.records.batch.overview import Overview
from binval.records.batch.running.jobs import software
from binval.records.batch.shelf import LEDGER, SUFFIXES, Shelf
from binval.records.batch.sources import Source, read_sources
from binval.records.batch.stale import Stale
from binval.temporary import remove_abandoned

AnyPath = str | os.PathLike[str]


def batch(
    paths: AnyPath | Iterable[AnyPath],
    output: AnyPath,
    *,
    executor: Executor | None = None,
    jobs: int | None = None,
    templates: AnyPath | None = None,
    force: bool = False,
    progress: Callable[[int, int], None] | None = None,
) -> Batch:
    """Make a dossier for each study in the files and folders, with index.html and summary.csv.

    Dossiers that are up to date are kept, unless `force` is set. A study that fails is among the
    result's `failures`; only what stops the whole batch raises BinvalError.

    The work runs on `executor`, or else in processes of binval's own, one for each core. `jobs`
    limits how many studies are worked on at once. `progress` is called with the number of studies
    done and the number to do.
    """
    if jobs is not None and jobs < 1:
        raise ValueError("jobs must be 1 or more")
    given = [Path(paths)] if isinstance(paths, str | os.PathLike) else list(map(Path, paths))
    folder, style = Path(output), Templates.load(templates)
    stale = Stale(folder)
    overview = Overview(folder, stale)
    busy = Problem("another batch is writing here; wait for it to end", str(folder))
    with writing(folder):
        _check_folder(folder, templates)
        overview.refuse_foreign_files()
    remove_abandoned()
    with locked(folder / LEDGER / "lock", busy), writing(folder):
        shelf = Shelf(folder, stale)
        sources, failures = _inputs(given, shelf, overview)
        named = name_sources(sources, shelf)
        unchanged = settle(named, shelf, overview, style, force=force)
        to_make = {name: source for name, source in named.items() if name not in unchanged}
        made = set()
        report = progress or (lambda done, total: None)
        report(0, len(to_make))
        with closing(make_all(to_make, shelf, style, executor, jobs)) as outcomes:
            for done, (name, failure) in enumerate(outcomes, start=1):
                if failure:
                    failures.append(failure)
                else:
                    made.add(name)
                report(done, len(to_make))
        failures.sort(key=lambda failure: failure.path)
        current = {name: shelf.entries[name] for name in named if name in made or name in unchanged}
        overview.update(current, failures, style, software())
    return Batch(
        made=tuple(folder / f"{name}.pdf" for name in named if name in made),
        unchanged=tuple(folder / f"{name}.pdf" for name in named if name in unchanged),
        failures=tuple(failures),
        warnings=(*(w for source in sources for w in source.warnings), *stale.warnings),
        index=overview.index,
        summary=overview.summary,
    )


def _check_folder(folder: Path, templates: AnyPath | None) -> None:
    # A batch also locks, moves and removes files there, which `write_whole` does not see.
    for place in (folder, folder / LEDGER, folder / STALE):
        refuse_within_archive(place)
    if folder.is_file():
        raise BinvalError(Problem("is a file; name a folder for the dossiers", str(folder)))
    if templates is not None and folder.resolve().is_relative_to(Path(templates).resolve()):
        message = "is within the house style, of which index.html would become a part; "
        raise BinvalError(Problem(message + "choose a folder outside it", str(folder)))


def _inputs(
    given: list[Path], shelf: Shelf, overview: Overview
) -> tuple[list[Source], list[Failure]]:
    """The batch's own files are no failures, however they came among the paths."""
    sources, failures = read_sources(given)
    for source in sources:
        refuse_own_input(overview.summary, source.path)
    names = [name + suffix for name in shelf.entries for suffix in SUFFIXES]
    own = {shelf.place_of(p) for p in (*overview.files, *(shelf.folder / name for name in names))}
    if len(given) > 1:
        own.add(os.curdir)  # as in `binval batch * -o out`, when `out` is there
    places = ((failure, Path(shelf.place_of(failure.path))) for failure in failures)
    failures = [
        f for f, place in places if str(place) not in own and not place.is_relative_to(STALE)
    ]
    if not sources and not any(failure.path.is_file() for failure in failures):
        # Most likely a mistyped path, which should not cost the batch its dossiers.
        problems = [problem for failure in failures for problem in failure.problems]
        raise BinvalError(*problems or [Problem("no study was found; give files or folders")])
    return sources, failures

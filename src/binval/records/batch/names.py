"""Naming the dossiers: by id where that is free, and never differently from the run before."""

import os
from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import chain, count

from binval.records.batch.ledger import LedgerEntry
from binval.records.batch.shelf import Shelf
from binval.records.batch.sources import Source


def name_sources(sources: Sequence[Source], shelf: Shelf) -> dict[str, Source]:
    """Names without a suffix, in order. They differ in more than case."""
    names = _earlier_names(sources, shelf)
    in_use = shelf.names_in_use()
    revisions = defaultdict(set)
    for source in sources:
        revisions[source.id].add(source.revision)

    def wish(source: Source) -> str:
        several = len(revisions[source.id]) > 1
        return f"{source.id}-r{source.revision}" if several else source.id

    # First every wish that can be met, lest a second `milk` take the name of the study `milk-2`.
    for numbered in (False, True):
        for source in (source for source in sources if source not in names):
            others = (f"{wish(source)}-{number}" for number in count(2)) if numbered else ()
            free = (name for name in chain([wish(source)], others) if name.casefold() not in in_use)
            if name := next(free, None):
                names[source] = name
                in_use.add(name.casefold())
    return {names[source]: source for source in sorted(names, key=lambda s: names[s].casefold())}


def _earlier_names(sources: Sequence[Source], shelf: Shelf) -> dict[Source, str]:
    def same_file(source: Source, entry: LedgerEntry) -> bool:
        return entry.source == shelf.place_of(source.path)

    def moved(source: Source, entry: LedgerEntry) -> bool:
        return entry.study_sha256 == source.sha256

    def moved_and_edited(source: Source, entry: LedgerEntry) -> bool:
        return source.id_is_stated and not os.path.lexists(shelf.folder / entry.source)

    unclaimed: defaultdict[str, dict[str, LedgerEntry]] = defaultdict(dict)
    for name, entry in shelf.entries.items():
        if shelf.owns(name):
            unclaimed[entry.id][name] = entry
    names: dict[Source, str] = {}
    matches: Callable[[Source, LedgerEntry], bool]
    for matches in (same_file, moved, moved_and_edited):
        for source in (source for source in sources if source not in names):
            entries = unclaimed[source.id]
            if earlier := next((n for n, entry in entries.items() if matches(source, entry)), None):
                names[source] = earlier
                del entries[earlier]
    return names

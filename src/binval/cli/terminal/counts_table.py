"""The counts that were read from a sheet, for the user to compare with it."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from binval.cli.terminal.console import say, table_lines

if TYPE_CHECKING:
    from binval.study.model import Entry, ResultSet, Study

_MOST_COLUMNS, _MOST_TABLES, _MOST_ROWS = 6, 5, 30


def say_counts(study: "Study") -> None:
    from binval.reading.note_values import in_english

    say("Read these positives/results:")
    sets = study.result_sets
    for start in range(0, min(len(sets), _MOST_COLUMNS * _MOST_TABLES), _MOST_COLUMNS):
        say("\n".join(_table(study, sets[start : start + _MOST_COLUMNS])) + "\n")
    if (more := len(sets) - _MOST_COLUMNS * _MOST_TABLES) > 0:
        say(f"Result sets not shown: {more}.")
    for note in study.reading.pooled if study.reading else ():
        say(f"Pooled: {in_english(note)}.")


def _table(study: "Study", sets: Sequence["ResultSet"]) -> list[str]:
    entries = [{entry.code: entry for entry in result_set.entries} for result_set in sets]
    excluded = [{exclusion.laboratory for exclusion in study.exclusions_in(s)} for s in sets]
    rows = [
        [
            code,
            *(_cell(of.get(code), code in out) for of, out in zip(entries, excluded, strict=True)),
        ]
        for code in (laboratory.code for laboratory in study.laboratories[:_MOST_ROWS])
    ]
    if (more := len(study.laboratories) - _MOST_ROWS) > 0:
        rows.append([f"{more} more", *[""] * len(sets)])
    rows.append(["Total", *(_total(result_set.entries) for result_set in sets)])
    names = (" ".join(filter(None, (s.matrix, s.level, s.method))) or "Results" for s in sets)
    return table_lines(["Laboratory", *names], rows)


def _cell(entry: "Entry | None", is_excluded: bool) -> str:
    return "none" if entry is None else "excluded: " * is_excluded + _total([entry])


def _total(entries: Iterable["Entry"]) -> str:
    counts = [(entry.positives, entry.replicates, entry.missing) for entry in entries]
    positives, replicates, missing = map(sum, zip((0, 0, 0), *counts, strict=True))
    return f"{positives}/{replicates}" + f" ({missing} missing)" * bool(missing)

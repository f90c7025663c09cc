"""Tables that only show how to fill in a form, by what is written above them."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from binval.reading.problems import quoted
from binval.reading.sheets.grids.grid import Grid
from binval.reading.sheets.mapping import TableMapping, plain
from binval.reading.sheets.proposal.draft import Draft, Line
from binval.reading.sheets.proposal.layout.candidates import Candidate
from binval.reading.values.vocabulary import mentioned_in, without

_ONE_VALUE = re.compile(r"[:：] ?[\d+-]")  # `Example: 3/8` explains a cell, not a table


def ask_about_examples(
    results: Collection[Candidate],
    others: Collection[Candidate],
    lines: Mapping[Grid, list[Line]],
    draft: Draft,
) -> None:
    """Only in a file that has further results. `others` hold none, and may be keys."""
    titles = _titled_as_examples(results, lines)
    files = {c.grid.file for c in results if c not in titles}
    examples = {c: line for c, line in titles.items() if c.grid.file in files and not c.is_given}
    if not examples:
        return
    kept = [c for c in results if c not in examples]
    sheets = {c.grid.sheet for c in examples}
    are_whole_sheets = None not in sheets and sheets.isdisjoint(c.grid.sheet for c in kept)
    if are_whole_sheets and draft.given.sheets:
        return

    def only(tables: Collection[Candidate]) -> dict[str, Any]:
        if are_whole_sheets:
            return {"sheets": list(dict.fromkeys(c.grid.sheet for c in tables if c.grid.sheet))}
        specs = (c.spec for c in (*tables, *others))
        return {"tables": plain([TableMapping(s.file, s.sheet, s.range) for s in specs])}

    place, text = next(iter(examples.values()))
    draft.ask(
        place,
        f"The sheet says {quoted(text)}. Does the table below that hold real results?",
        {"no, leave it out": only(kept), "yes, count them": only(results)},
    )


def examples_among(
    tables: Collection[Candidate], lines: Mapping[Grid, list[Line]]
) -> set[Candidate]:
    """By a line above them, or by their sheet's name."""
    named = {c for c in tables if "other.example" in mentioned_in(c.grid.sheet or "")}
    return named.union(_titled_as_examples(tables, lines))


def _titled_as_examples(
    tables: Collection[Candidate], lines: Mapping[Grid, list[Line]]
) -> dict[Candidate, Line]:
    return {c: line for c, line in _lines_above(tables, lines) if _calls_it_an_example(line)}


def _lines_above(
    tables: Collection[Candidate], lines: Mapping[Grid, list[Line]]
) -> Iterator[tuple[Candidate, Line]]:
    """Each line, with the first table below it."""
    on_grid = defaultdict(list)
    for table in tables:
        on_grid[table.grid].append(table)
    for grid, own in on_grid.items():
        for line in lines[grid]:
            below = (c for c in own if c.spec.range and c.spec.range.top > (line.place.row or 0))
            if nearest := next(below, None):
                yield nearest, line


def _calls_it_an_example(line: Line) -> bool:
    rest = without(line.text, "other.for_instance")
    return "other.example" in mentioned_in(rest) and not _ONE_VALUE.search(line.text)

"""Tables that look like one of the layouts, but whose cells mean something else."""

import re
from collections import defaultdict

from binval.reading.problems import quoted
from binval.reading.sheets.headings import words
from binval.reading.sheets.records import Records
from binval.reading.sheets.table import Column

_TALLY = re.compile(r"counts?|freq(uency)?|size")
_NUMBERINGS = (["1"], ["1", "2"], ["1", "2", "3"])  # of rows whose results all differ
_NOT_POSITIVES = re.compile(r"\b((in)?correct|wrong|errors?|(true|false) neg\w*|tn|fn)\b")


def refuse_tallies(records: Records, result: Column) -> None:
    """In `Lab, Result, Count`, as a pivot table gives it, a row is not one result."""
    groups = defaultdict(list)
    for record in records.data:
        groups[frozenset(record.labels.items())].append(record.row)
    if any(len({row[result.index] for row in rows}) < len(rows) for rows in groups.values()):
        return
    for column in records.header.columns:
        if column.role in ("replicates", "total") or _TALLY.fullmatch(words(column.heading)):
            found = (sorted(row[column.index] for row in rows) for rows in groups.values())
            if any(any(numbers) and numbers not in _NUMBERINGS for numbers in found):
                records.log.stop(
                    records.header.row.number,
                    f"column {quoted(column.heading)} seems to say how often each result "
                    "occurred; give those counts in columns 'Positives' and 'Negatives', "
                    "or remove the column if each row is one result",
                )


def refuse_other_counts(records: Records, values: list[Column], sums: list[Column]) -> None:
    """Columns of unknown heading are taken for the positives at a level, which some are not."""
    line = records.header.row.number
    if {words(column.heading) for column in (*values, *sums)} in ({"p", "n"}, {"y", "n"}):
        records.log.stop(
            line,
            f"beside {quoted(values[0].heading)}, 'N' may count the negatives or all results; "
            "head the columns 'Positives', and 'Negatives' or 'Replicates'",
        )
    for column in values:
        if _NOT_POSITIVES.search(words(column.heading)):
            records.log.stop(
                line,
                f"column {quoted(column.heading)} does not seem to count positive results; "
                "give those, also for a blank, in a column 'Positives'",
            )

"""What a column `Sample` or `Material` means, which differs from one organizer to the next."""

import re
from collections import defaultdict
from dataclasses import replace

from binval.reading.problems import listed, quoted
from binval.reading.sheets.records import Records
from binval.reading.sheets.table import Column
from binval.reading.values import symbols

_LEVEL_IN_CODE = re.compile(r"(blank|control|low|medium|mid|high|neg|pos)[a-z]*", re.IGNORECASE)


def settle_samples(records: Records) -> list[Column]:
    """Give those columns a role, in the records' labels too, and return all the columns."""
    columns = list(records.header.columns)
    for loose in ("sample", "material"):
        column = records.columns.get(loose)
        if column is None:
            continue
        role = _role(loose, records, {c.role: c for c in columns})
        if role == "replicate" and not records.columns.keys() & {"level", "concentration"}:
            _refuse_levels_in_codes(records, column)
        if role in ("replicate", "matrix") and loose == "sample":
            message = f"column {quoted(column.heading)} was read as the {role}"
            mend = "if it is the level, head it 'Level'"
            records.log.warn(records.header.row.number, f"{message}; {mend}")
        columns[columns.index(column)] = replace(column, role=role)
        for labels in records.all_labels():
            label = labels.pop(loose, None)
            if label and role in ("level", "matrix"):
                labels[role] = label
    return columns


def _refuse_levels_in_codes(records: Records, column: Column) -> None:
    """As replicates, `Blank 1` and `Low 1` would be pooled."""
    found = (_LEVEL_IN_CODE.match(record.labels["sample"]) for record in records.data)
    if len(levels := dict.fromkeys(match[0].lower() for match in found if match)) > 1:
        records.log.stop(
            records.header.row.number,
            f"column {quoted(column.heading)} names both the level ({listed(levels)}) and the "
            "replicate; add a column 'Level'",
        )


def _role(loose: str, records: Records, by_role: dict[str | None, Column]) -> str:
    if loose == "sample" and _identifies_portions(records, by_role):
        return "remark" if "replicate" in by_role else "replicate"
    concentrations = defaultdict(set)
    for record in records.data:
        if "concentration" in record.labels:
            concentrations[record.labels[loose]].add(record.labels["concentration"])
    several = any(len(found) > 1 for found in concentrations.values())
    if "level" not in by_role and not (several and "matrix" not in by_role):
        return "remark" if several else "level"
    laboratories = {record.labels["laboratory"] for record in records.data}
    own_codes = len({record.labels[loose] for record in records.data}) == len(records.data)
    return "remark" if "matrix" in by_role or (own_codes and len(laboratories) > 1) else "matrix"


def _identifies_portions(records: Records, by_role: dict[str | None, Column]) -> bool:
    """Whether each row holds one result, and has a sample code that is its own."""
    result = by_role.get("result")
    if result is None:
        return False
    single = sum(symbols.is_result(record.row[result.index]) for record in records.data)
    samples = {record.labels["sample"] for record in records.data}
    coded = all(len(sample) < 3 or re.search(r"\d", sample) for sample in samples)
    return 2 * single > len(records.data) and coded and not records.rows_repeat

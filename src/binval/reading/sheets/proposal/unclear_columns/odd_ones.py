"""A column unlike the results beside it, such as yes and no, may describe the laboratory."""

from binval.reading.problems import quoted
from binval.reading.sheets.proposal.clues.looks import WHOLE
from binval.reading.sheets.proposal.clues.texts import are_answers, roles_in
from binval.reading.sheets.proposal.columns.column import (
    LABEL,
    UNUSED,
    Column,
    Columns,
    pooled_looks,
    siblings,
)
from binval.reading.sheets.proposal.draft import Draft


def settle_odd_columns(columns: Columns, draft: Draft) -> None:
    results = [column for column in columns.role("result", "count") if not column.total]
    groups = siblings(results)
    lone = [c for c in results if len(groups[c]) == 1 and c.own and not (c.meaning or c.is_given)]
    for column in (c for c in lone if c.looks.mostly("sign", "ratio", *WHOLE)):
        others = [c for c in results if c is not column and c.role != UNUSED]
        is_titre = column.looks.mostly("ratio") and all(c.meaning == "result" for c in others)
        if not others or ("level" in roles_in(column.lowest) and not is_titre):
            continue
        looks, heading = pooled_looks(others), column.own[0]
        if column.looks.mostly("ratio"):
            is_odd = is_titre and looks.mostly("sign")
        elif not are_answers(column.cells):
            is_odd = looks.mostly("ratio") and not column.looks["ratio"]
            is_odd |= "method" in roles_in(column.lowest) and _are_levels(others)
        elif looks.mostly("ratio") or looks["whole"] > looks["sign"]:
            column.role = UNUSED
            continue
        else:
            is_odd = _stands_out(column, others, columns)
        if is_odd:
            answers = {
                "something about the laboratory or sample: nothing to count": {heading: "ignore"},
                "results": {heading: column.role or ""},
            }
            if column.role == "result":
                answers["the expected result"] = {heading: "expected"}
            text = f"What is under {quoted(heading)}?"
            draft.ask_roles(columns.heading_place(column), text, answers)


def _are_levels(columns: list[Column]) -> bool:
    return len(columns) > 1 and all(roles_in(column.lowest) == {"level"} for column in columns)


def _stands_out(column: Column, others: list[Column], columns: Columns) -> bool:
    """By its notation, by its heading among levels, or by never changing within a laboratory."""
    if not any(are_answers(other.cells) for other in others):
        return True
    if _are_levels(others):
        return True
    for codes in (c.cells for c in columns.role(LABEL) if c.meaning == "laboratory"):
        pairs = set(zip(codes, column.cells, strict=True))
        return 2 * len(pairs) < len(codes) and len(pairs) == len(set(codes)) > 2
    return False

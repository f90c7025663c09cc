"""Concentrations, their unit, and the levels that are blanks."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise

from binval.reading.problems import BadValueError, listed, quoted
from binval.reading.sheets.applying.labels import by_role, is_void, names_with
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.applying.tables import nameable
from binval.reading.sheets.mapping import CAPTION, NONE
from binval.reading.sheets.proposal.clues import texts
from binval.reading.sheets.proposal.clues.headings import BRACKETS, OF_DOSES, meaning_of
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.values import amounts, marks
from binval.reading.values.vocabulary import mentioned_in, without, words
from binval.study import limits

_MOST_LEVELS = 5 * limits.RESULT_SETS
_MOST_SHARE = 10  # per cent; more may be the POD


def settle_levels(observations: Observations, draft: Draft) -> None:
    for name in names_with("level", observations):
        if not names_with("concentration", observations):
            _numbered_levels(name, observations, draft)
    if names_with("concentration", observations):
        _unit(observations, draft)
        _empty_concentrations(observations, draft)
    _logarithms(observations, draft)
    _amounts_in_names(observations, draft)
    if not names_with("concentration", observations):
        _amounts_in_captions(observations, draft)
        _doses_in_names(observations, draft)


def _distinct(labels: list[str]) -> list[str]:
    return list(filter(None, dict.fromkeys(labels)))[:_MOST_LEVELS]


def _numbered_levels(name: str, observations: Observations, draft: Draft) -> None:
    """Numbers with a unit are concentrations; without one they may be ranks."""
    labels = _distinct(observations.values(name))
    numbers = [label for label in labels if not texts.names_a_blank(label)]
    if not numbers or not all(map(texts.is_number, numbers)) or draft.given.roles.get(name):
        return
    if any(map(draft.given.concentrations.get, numbers)):
        return
    own = _unit_of(name, observations) or names_with("unit", observations)
    are_ranks = texts.are_ranks(numbers)
    is_factor = "other.dilution" in mentioned_in(name) and all(map(str.isdecimal, numbers))
    if is_factor and not draft.given.unit and (not own or re.fullmatch(r"\W?log\S*", str(own))):
        return  # the higher it is, the lower the concentration
    if (
        own
        and not amounts.logarithm_in(str(own))
        and not _has_gaps(name, observations)
        and _keep_names(numbers, name, observations, draft)
    ):
        return
    if own or draft.given.unit or (not are_ranks and _unit_in_lines(draft)):
        draft.mapping.roles[name] = "concentration"
    elif not are_ranks and (name in observations.tables[0].label_columns or len(numbers) > 2):
        draft.ask(
            observations.heading_place(name),
            f"Are the levels {listed(numbers, 5)} concentrations?",
            {
                "yes": {"roles": {name: "concentration"}},
                "no, only names": {"roles": {name: "level"}},
            },
        )


def _has_gaps(name: str, observations: Observations) -> bool:
    """Whether it is written on every row but some, which then do not mean `as above`."""
    cells = observations.tables[0].by_row(name, False) or []
    return "" in cells and any(cell and cell == following for cell, following in pairwise(cells))


def _keep_names(numbers: list[str], name: str, observations: Observations, draft: Draft) -> bool:
    """Under `Level (cfu/g)`, each number is the level's name as well as its concentration."""
    units = _distinct(by_role("unit", observations))
    if any(map(amounts.logarithm_in, units)) or name not in observations.tables[0].label_columns:
        return False
    sign, comma = amounts.decimal_sign(numbers), observations.tables[0].grid.decimal_comma
    with suppress(BadValueError):
        values = {number: amounts.amount(number, sign, comma).value for number in numbers}
        if min(values.values()) >= 0:
            for number, value in values.items():
                draft.mapping.concentrations[number] = repr(value).removesuffix(".0")
            draft.mapping.unit = draft.mapping.unit or (
                None if units else _unit_of(name, observations)
            )
            return True
    return False


def _headings_of(name: str, observations: Observations) -> Iterator[str]:
    whole = name.partition(", part ")[0]
    for table in (*observations.tables, *observations.keys):
        if whole in table.label_columns:
            column = table.label_columns[whole]
            if unit := table.units.get(column, "").strip("()[] "):
                yield f"({unit})" if amounts.is_unit(unit) or "/" in unit else ""
            yield from filter(None, table.headings[column])
        elif whole in table.tiers:
            tier = table.tiers.index(whole)
            first = table.series[0].first
            beside = (
                table.headings[column][tier] for column in table.area.columns if column < first
            )
            above = (text for n, text in enumerate(table.headings[first]) if n != tier)
            yield from (
                text
                for text in (*above, *beside, table.units.get(first, ""))
                if amounts.unit_in(text) or amounts.is_unit(text)
            )
    if name not in observations.tables[0].tiers:
        yield name


def _unit_of(name: str, observations: Observations) -> str | None:
    for heading in _headings_of(name, observations):
        aside = BRACKETS.search(heading)
        outside = BRACKETS.sub("", heading)
        unit = aside[1].strip() if aside and aside[1].strip() else None
        is_unit = unit and (amounts.unit_in(unit) or amounts.is_unit(unit))
        if unit and meaning_of(unit) == "concentration" and not is_unit:
            unit = None  # `Starting Quantity (SQ)`
        unit = unit or (
            heading
            if (amounts.is_unit(heading) and amounts.unit_in(heading) != heading.split("/")[0])
            or heading == "%"
            else None
        )
        if unit := unit or amounts.unit_in(
            re.sub(r"(?i)[ _]per[ _]|(?<=[a-z])_(?=[mµu]?[lg]$)", "/", heading).replace("_", " ")
            if "_" in heading
            else heading
        ):
            logarithm = amounts.logarithm_in(outside) and not amounts.logarithm_in(unit)
            return (
                f"log{amounts.logarithm_in(outside)} {unit}".replace("loge", "ln")
                if logarithm
                else unit
            )
        if amounts.logarithm_in(heading):
            return f"log{amounts.logarithm_in(heading)}".replace("loge", "ln")
    return None


def _unit_in_lines(draft: Draft) -> str | None:
    """Not that of a remark such as `Background flora: 1200 cfu/g`."""
    units = {
        unit
        for _, text in draft.lines
        if (unit := amounts.unit_in(text))
        and not ("headings.remark" in mentioned_in(text) and amounts.amount_in(text))
    }
    return units.pop() if len(units) == 1 else None


def _unit(observations: Observations, draft: Draft) -> None:
    if draft.mapping.unit or names_with("unit", observations):
        return
    names = names_with("concentration", observations)
    units = {name: _unit_of(name, observations) for name in names}
    if len(set(units.values()) - {None}) < 2:
        own = any(map(amounts.has_unit, _distinct(observations.values(names[0]))))
        unit = next(filter(None, units.values()), None) or (None if own else _unit_in_lines(draft))
        draft.mapping.unit = unit if unit and nameable(unit) else None
        return
    draft.mapping.roles["unit"] = "unit"
    for table in observations.tables:
        for unit in (unit for name, unit in units.items() if unit and name in table.names):
            table.spec.labels = table.spec.labels | {"unit": unit}


def _logarithms(observations: Observations, draft: Draft) -> None:
    own = [unit for table in observations.tables if (unit := table.spec.labels.get("unit"))]
    typed = _distinct(by_role("concentration", observations)) + _distinct(
        by_role("level", observations)
    )
    stated = [amount for text in typed if (amount := amounts.amount_in(text))]
    units = [draft.mapping.unit or "", *own, *_distinct(by_role("unit", observations)), *stated]
    bases = {base for unit in units if (base := amounts.logarithm_in(unit))}
    if draft.mapping.logarithm or not bases:
        return
    if bases == {"10"}:
        draft.mapping.logarithm = "10"
        return
    unit = next(unit for unit in units if amounts.logarithm_in(unit))
    likely = [base for base in ("2", "e", "10") if base in bases]
    answers = {f"logarithms to the base {b}": {"logarithm": b} for b in (*likely, "10")}
    draft.ask(
        observations.heading_place(
            (names_with("concentration", observations) or names_with("level", observations))[0]
        ),
        f"What are the concentrations in {quoted(unit)}?",
        answers | {"the concentrations themselves": {"logarithm": NONE}},
    )


def _empty_concentrations(observations: Observations, draft: Draft) -> None:
    """Merged cells leave gaps that mean `as above`; control wells leave gaps that do not."""
    typed = by_role("concentration", observations, filled=False)
    voids = {cell for cell in set(typed) if is_void(cell)}
    if draft.mapping.empty_concentration or not voids or names_with("level", observations):
        return
    empty = [index for index, cell in enumerate(typed) if cell in voids]
    if len(empty) == len(typed):
        return
    table = observations.tables[0]
    name = names_with("concentration", observations)[0]
    others = [observations.values(n, False) for n in observations.names() if n != name]
    if any(
        all(texts.names_a_blank(text) for text in {labels[n] for n in empty}) for labels in others
    ):
        draft.mapping.empty_concentration = "blank"
        return
    by_row = table.by_row(name, False) or []
    repeats = any(cell and cell == following for cell, following in pairwise(by_row))
    if voids == {""} and typed[0] and not repeats and not table.grid.is_frame:
        draft.mapping.empty_concentration = "above"
        return
    answers = {"blanks, such as control wells": "blank", "not to be used": "ignore"}
    answers |= {"at the concentration above them": "above"} if voids == {""} and typed[0] else {}
    draft.ask(
        observations.place(empty[0], name),
        "What are the results that have no concentration?",
        {label: {"empty_concentration": value} for label, value in answers.items()},
    )


def _amounts_in_names(observations: Observations, draft: Draft) -> None:
    names, typed = by_role("level", observations), by_role("concentration", observations, False)
    pairs = list(dict.fromkeys(zip(names, typed, strict=True)))[:_MOST_LEVELS]
    stated = {name for name, cell in pairs if not is_void(cell)}
    found = draft.mapping.concentrations
    for cell in filter(nameable, dict.fromkeys(cell for _, cell in pairs)):
        if (
            not found.get(cell)
            and not amounts.looks_like_amount(cell)
            and texts.names_a_blank(cell)
        ):
            found[cell] = "0"
    for name in filter(nameable, dict.fromkeys(name for name, _ in pairs if name not in stated)):
        if found.get(name):
            continue
        if texts.names_a_blank(name):
            found[name] = "0"
        elif amount := amounts.amount_in(marks.on_a_name(name)[0]):
            with suppress(BadValueError):
                if amounts.amount(amount).value >= 0 or amounts.logarithm_in(amount):
                    found[name] = amount


def _amounts_in_captions(observations: Observations, draft: Draft) -> None:
    """The sheet `L1` has the title `Level L1: 2 cfu/25 g`."""
    if CAPTION not in observations.names():
        return
    pairs = set(zip(by_role("level", observations), observations.values(CAPTION), strict=True))
    found, is_own = draft.mapping.concentrations, len(pairs) == len(dict(pairs))
    for name, caption in sorted(pairs) if is_own else ():
        if nameable(name) and not found.get(name) and (amount := amounts.amount_in(caption)):
            rest = without(caption, *OF_DOSES, "other.filler", "other.spiking").split()
            if set(rest) <= {*words(name).split(), *words(amount).split()}:
                found[name] = amount


def _doses_in_names(observations: Observations, draft: Draft) -> None:
    """`GMO 0.1 %` is a concentration. `Milk 3.5 %` may not be, and `Low (50 %)` may be a POD."""
    found = draft.mapping.concentrations
    names = [n for n in _distinct(by_role("level", observations)) if nameable(n)]
    names = [n for n in names if not found.get(n)]
    doses = {name: dose for name in names if (dose := texts.dose_in(name))}
    if not doses or len(doses) < len(names):
        return
    stated = {name: dose.amount for name, dose in doses.items()}
    if all(map(str.isdecimal, stated.values())):
        numbers = sorted(map(int, stated.values()))
        if numbers[-1] - numbers[0] < len(numbers):
            return  # `Dose 1, Dose 2`
    is_series = len({dose.stem for dose in doses.values()}) == 1
    are_small = all(amounts.amount(amount).value <= _MOST_SHARE for amount in stated.values())
    if is_series and all(dose.is_named for dose in doses.values()):
        for name, amount in stated.items():
            found[name] = amount
    elif (is_series and len(doses) > 1) or are_small:
        draft.ask(
            observations.heading_place(next(iter(names_with("level", observations)), "")),
            f"Are the numbers in {listed(list(stated), 4)} concentrations of the target?",
            {
                "yes": {"concentrations": stated},
                "no, only names": {"concentrations": dict.fromkeys(stated, NONE)},
            },
        )

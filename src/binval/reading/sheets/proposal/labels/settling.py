"""Giving every label its role, from the surest clue to the least sure."""

from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.proposal.clues.headings import OF_REMARKS
from binval.reading.sheets.proposal.clues.looks import Looks, sample_of
from binval.reading.sheets.proposal.clues.texts import common_role
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.sheets.proposal.labels import known, recutting, unknown
from binval.reading.sheets.proposal.labels.attributes import settle_attributes
from binval.reading.sheets.proposal.labels.factors import Factors
from binval.reading.sheets.proposal.labels.laboratories import find_laboratories
from binval.reading.sheets.proposal.labels.paired_tables import settle_outcomes
from binval.reading.sheets.proposal.labels.samples import (
    name_levels_by_matrix,
    pool_panel,
    pool_unnumbered_blanks,
    role_of_samples,
)

_LATER = ("sample", "material", "pool", *OF_REMARKS)


def settle_labels(observations: Observations, draft: Draft) -> None:
    factors = Factors(observations, draft)
    recutting.swap_corner(factors)
    recutting.doses_beside_a_blank(factors)
    settle_outcomes(factors)
    recutting.split_by_table(factors)
    recutting.split_labels(factors)
    for step in (known.by_heading, known.by_texts, known.by_field):
        for name in filter(factors.open.__contains__, list(factors.open)):  # one may settle two
            step(name, factors)
    find_laboratories(factors)
    settle_attributes(factors)
    for name in sorted(factors.open, key=lambda name: factors.open[name] != "target"):
        if factors.open[name] not in _LATER:
            unknown.settle_unknown(name, factors)
    for name in factors.meaning("remark"):
        unknown.settle_condition(name, factors)
    for name in sorted(
        factors.meaning("sample", "material"),
        key=lambda n: (n in factors.columns, factors.open[n] == "material"),
    ):
        factors.give(name, role_of_samples(name, factors))
    for name, meaning in list(factors.open.items()):
        labels = sample_of(factors.texts(name)) if meaning == "remark" else []
        is_dated = Looks.of(labels).mostly("date") or common_role(labels) == "pool"
        is_pooled = (meaning == "pool" or is_dated) and factors.divides(name)
        factors.give(name, "pool" if is_pooled else "ignore")
    pool_unnumbered_blanks(factors)
    unknown.ask_about_the_unused(factors)
    unknown.ask_about_lost_levels(factors)
    pool_panel(factors)
    name_levels_by_matrix(factors)
    recutting.drop_table_numbers(factors)

"""The same results, written in different ways, are read as the same counts."""

import math

import pytest
from reading.helpers import read

from binval.reading.values import amounts


def sheet(text, **mapping):
    return read(text.replace("|", "\n"), "s.csv", mapping=mapping)


# In each, laboratory A has 3 positive results, 1 negative and 2 missing.
@pytest.mark.parametrize(
    ("text", "mapping"),
    [
        ("Lab,1,2,3,4,5,6|A,+,?,+,-,,+", {}),
        ("Lab,1,2,3,4,5,6|A,-,?,-,+,,-", {"counts": "negatives"}),
        ("Lab,Results|A,+ ? + - ? +", {}),
        ("Lab,Results|A,- ? - + ? -", {"counts": "negatives"}),
        ("Lab,Result,Frequency|A,+,3|A,-,1|A,?,2", {"roles": {"Frequency": "frequency"}}),
        ("Lab,Positives,Negatives,Missing|A,3,1,2", {}),
        ("Lab,Positives,Missing|A,3,2", {"replicates": 6}),
        ("Lab,Negatives,Missing|A,1,2", {"replicates": 6}),
        ("Lab,Positives,Replicates,Missing|A,3,6,2", {"missing_included": True}),
        ("Lab,Positives,Replicates,Missing|A,3,4,2", {"missing_included": False}),
        ("Lab,Negatives,Replicates,Missing|A,1,6,2", {"missing_included": True}),
        ("Lab,Day,Positives,Negatives,Missing|A,1,2,0,1|A,2,1,1,1", {}),
    ],
)
def test_a_missing_result_is_neither_positive_nor_negative(text, mapping):
    [result_set] = sheet(text, **mapping).result_sets
    [entry] = result_set.entries
    assert (entry.positives, entry.replicates, entry.missing) == (3, 4, 2)


@pytest.mark.parametrize(
    "cell", ["3 of 8", "3 out of 8", "3 sur 8", "3 von 8", "3 de 8", "8中3", "37.5% (3/8)"]
)
def test_each_way_to_write_a_count(cell):
    [entry] = sheet(f"Lab,Result|A,{cell}").result_sets[0].entries
    assert (entry.positives, entry.replicates) == (3, 8)


@pytest.mark.parametrize(
    ("logarithm", "base"), [("log10", 10), ("log₁₀", 10), ("lg", 10), ("ln", math.e), ("log2", 2)]
)
def test_a_logarithm_has_its_own_base(logarithm, base):
    found = amounts.logarithm_in(f"{logarithm} cfu/g")
    assert amounts.power(found, 3) == pytest.approx(base**3)


def test_what_a_level_states_overrides_what_the_levels_share():
    shared, own = read("""
        matrix: milk
        unit: cfu/ml
        replicates: 8
        levels:
          - {concentration: 1, results: [3]}
          - {concentration: 2, results: [3], matrix: cheese, unit: cfu/g, replicates: 5}
    """).result_sets
    assert (shared.matrix, shared.unit, shared.entries[0].replicates) == ("milk", "cfu/ml", 8)
    assert (own.matrix, own.unit, own.entries[0].replicates) == ("cheese", "cfu/g", 5)

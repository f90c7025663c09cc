import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from binval.display.numbers import KINDS, NumberStyle, decimals_for


def row(kind, values, limits=()):
    decimals = decimals_for(kind, values, limits)
    return [NumberStyle().text(kind, value, decimals, limits) for value in values]


@pytest.mark.parametrize(
    ("kind", "values", "limits", "expected"),
    [
        ("share", [0.92], [], "0,920"),
        ("share", [0.9496, 0.5], [0.95], "0,9496|0,5000"),
        ("share", [0.9496], [], "0,950"),
        ("share", [0.95], [0.95], "0,950"),
        ("share", [0.9996], [], "0,9996"),
        ("share", [0.1235], [], "0,124"),
        ("difference", [-0.0004], [], "−0,0004"),
        ("difference", [-0.0], [], "0,000"),
        ("variance", [0.0164444, 0.25, 0], [], "0,0164|0,2500|0,0000"),
        ("variance", [-1 / 28], [], "−0,0357"),
        ("variance", [0.25004], [], "0,25004"),
        ("variance", [0.24999], [], "0,250"),
        ("statistic", [12345.678], [], "12\u202f345,68"),
        ("statistic", [2.84e-15, 1.5], [], "0,00|1,50"),
        ("statistic", [0.000284], [], "0,000284"),
        ("percent", [0.88], [], "88\u00a0%"),
        ("percent", [0.996], [], "99,6\u00a0%"),
        ("p_value", [0.0228, 1e-9, 0.0], [0.05], "0,023|<\u00a00,001|<\u00a00,001"),
        ("p_value", [0.04996], [0.05], "0,04996"),
        ("p_value", [0.0005, 0.00005], [0.0001], "0,001|<\u00a00,0001"),
    ],
)
def test_rows(kind, values, limits, expected):
    assert row(kind, values, limits) == expected.split("|")


def test_decimal_point_and_plain_numbers():
    style = NumberStyle(".")
    assert [style.plain(v) for v in (1200, 0.5, 1e-5)] == ["1\u202f200", "0.5", "0.00001"]
    assert style.plain_percent(0.975) == "97.5\u00a0%"


SHARES = st.integers(-(10**7), 10**7).map(lambda n: n / 10**7)


@given(st.sampled_from(["share", "difference", "variance", "amount"]), SHARES, SHARES)
def test_rounding_never_hides_the_side_of_a_limit(kind, value, other):
    for limit in (other, round(value, 2), round(value, 3)):
        shown = float(row(kind, [value], [limit])[0].replace(",", ".").replace("−", "-"))
        assert (shown < limit, shown > limit) == (value < limit, value > limit)


@given(st.sampled_from(sorted(KINDS)), st.floats(allow_nan=False, allow_infinity=False))
def test_any_number_follows_the_rules(kind, value):
    (text,) = row(kind, [value])
    assert re.fullmatch(r"([<>]\xa0)?−?\d{1,3}(\u202f\d{3})*(,\d+)?(\xa0%)?", text)
    assert not re.fullmatch(r"−[0,]+", text)

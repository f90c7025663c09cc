import io
import itertools
import json
import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from binval.errors import StudyError
from binval.planning.plan import plan

ONE = {"laboratories": 10, "replicates": 5, "pod": 0.9, "overdispersion": 0.1}
VARIANCES = {"repeatability", "between_laboratory", "reproducibility"}


def test_a_plan_of_one_design_has_its_attributes():
    result = plan(**ONE)
    assert result.power.xu == result[0].power.xu == pytest.approx(0.21633, abs=5e-6)
    assert pickle.loads(pickle.dumps(result)) == result
    assert not hasattr(result, "powers")


def test_lists_are_crossed_in_order_and_without_repeats():
    seen = []
    result = plan(
        laboratories=np.array([6, 4, 6]),
        replicates=5.0,
        pod=(p for p in (0.5, Fraction(9, 10))),
        overdispersion=np.float64(0),
        progress=lambda *step: seen.append(step),
    )
    assert [(d.laboratories, d.pod) for d in result] == [(6, 0.5), (6, 0.9), (4, 0.5), (4, 0.9)]
    assert seen == [(1, 4), (2, 4), (3, 4), (4, 4)]
    assert result[-1:].replicates == 5
    with pytest.raises(AttributeError, match=r"4 designs; choose one: plan\[0\].power"):
        _ = result.power


def test_json_keys():
    (design,) = json.loads(plan(**ONE).to_json())
    assert design.items() >= (ONE | {"alpha": 0.05, "draws": None}).items()
    tests = {"chi_squared", "potthoff_whittinghill", "nass", "xu", "exact", "recommended"}
    assert set(design["power"]) == set(design["size"]) == tests
    assert set(design["estimators"]) == {"pod", *VARIANCES}
    assert set(design["estimators"]["pod"]) == {"true", "mean", "sd", "low", "high"}
    assert set(design["unrealistic"]["above_quarter"]) == VARIANCES
    assert design["unrealistic"]["negative_between_laboratory"] == pytest.approx(0.32598, abs=5e-6)
    assert 0 < design["single_discordant_result"] < 1


def test_frame_and_csv_hold_what_the_json_holds():
    result = plan(**ONE | {"replicates": [5, 100]})
    expected = pd.json_normalize(json.loads(result.to_json()), sep="_")
    for frame in (result.to_frame(), pd.read_csv(io.StringIO(result.to_csv()))):
        pd.testing.assert_frame_equal(frame.astype(float), expected.astype(float), check_like=True)
    assert list(result[:0].to_frame()) == list(result.to_frame())


def test_smallest_has_the_fewest_results_then_the_fewest_laboratories():
    grid = plan(laboratories=[12, 8, 4], replicates=[4, 8, 12], pod=[0.5, 0.99], overdispersion=0.3)
    power = {(d.laboratories, d.replicates): d.power.recommended for d in grid if d.pod == 0.5}
    target = min(power[12, 4], power[4, 12])
    assert max(power[8, 4], power[4, 8]) < target
    assert [(d.laboratories, d.replicates, d.pod) for d in grid.smallest(target)] == [(4, 12, 0.5)]
    assert len(grid.smallest(0.9999)) == 0
    with pytest.raises(StudyError, match="power must be"):
        grid.smallest(80)


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("laboratories", [1, 2.5, 1001, 10**400, True, "5", None, [], [[5]], [5, -1]]),
        ("replicates", [1, 0, 10_001, float("inf")]),
        ("pod", [0, 1, 90, float("nan"), 0.5j]),
        ("overdispersion", [-0.1, 1.1, "0.1"]),
        ("alpha", [0, 1, [0.05], None]),
    ],
)
def test_bad_values_are_named(name, values):
    for value in values:
        with pytest.raises(StudyError, match=f"^{name} "):
            plan(**ONE | {name: value})


def test_every_faulty_argument_is_reported_at_once():
    with pytest.raises(StudyError) as error:
        plan(laboratories=1, replicates=5, pod=90, overdispersion=2)
    assert len(error.value.problems) == 3


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"laboratories": range(2, 202), "replicates": range(2, 102)}, "200 × 100 × 1 × 1 = 20000"),
        ({"laboratories": range(500, 1000), "replicates": 10_000}, "500 designs would take about"),
        ({"replicates": itertools.count(2)}, "replicates is over the limit"),
    ],
)
def test_a_grid_too_large_is_refused_with_the_reason(arguments, reason):
    with pytest.raises(StudyError, match=f"too large.*{reason}"):
        plan(**ONE | arguments)

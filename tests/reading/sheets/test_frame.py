import numpy as np
import pandas as pd
import pytest
from reading.helpers import counts

from binval.errors import StudyError
from binval.reading.loading import parse
from binval.study import Study

COUNTS = pd.DataFrame({"lab": ["1", "2"], "positives": [1, 2], "replicates": [2, 2]})


@pytest.mark.parametrize(
    "frame",
    [
        COUNTS,
        COUNTS.set_index("lab"),
        COUNTS.rename(columns={"lab": "who"}),
        pd.concat({"a": COUNTS}, axis=1),
        COUNTS.drop(columns="lab"),
        COUNTS.convert_dtypes().astype({"lab": "category"}),
        pd.DataFrame({"Lab": [1.0, 2.0], 1: [True, True], 2: [0, np.nan], 3: [None, "+"]}),
        pd.DataFrame([[1, 0], [1, 1]], index=["1", "2"]),
        pd.DataFrame({"lab": [1, 1, 2, 2, 2], "result": pd.array([1, 0, 1, 1, None], "Int64")}),
    ],
)
def test_frames(frame):
    before = frame.copy()
    study = Study.from_frame(frame, id="a", title="B")
    assert counts(study) == {"": {"1": (1, 2), "2": (2, 2)}}
    assert parse(study.record, "other.yaml") == study
    assert (study.id, study.title) == ("a", "B")
    assert frame.equals(before)


def test_bare_counts_by_level():
    frame = pd.DataFrame({"low": [1], "high": [10]}, index=pd.Index(["A"], name="Laboratory"))
    study = Study.from_frame(frame, replicates=12)
    assert counts(study) == {"low": {"A": (1, 12)}, "high": {"A": (10, 12)}}


@pytest.mark.parametrize(
    ("frame", "words"),
    [
        (COUNTS.assign(positives=[1, 3]), "data frame:2: column 'positives', laboratory 2"),
        (COUNTS.assign(lab=["1", None]), "data frame:2: "),
        (pd.DataFrame({"lab": ["A", None], "result": [1, 0]}), "the laboratory is empty"),
        (COUNTS.iloc[:0], "no rows"),
        (pd.DataFrame(), "no rows"),
        ([[1, 2]], "not list"),
    ],
)
def test_faulty_frames(frame, words):
    with pytest.raises(StudyError, match=words):
        Study.from_frame(frame)


LONG = pd.DataFrame({"lab": [1, 1, 2, 2], "rep": [0, 1, 0, 1], "result": [True, False, True, True]})


@pytest.mark.parametrize(
    "frame",
    [
        LONG.set_index(["lab", "rep"]),
        LONG.set_index("lab", drop=False),
        LONG.pivot(index="lab", columns="rep", values=["result"]),
        LONG.groupby("lab").result.agg(["sum", "count", "mean"]),
        LONG.groupby("lab").agg({"result": ["sum", "count"]}),
        LONG.groupby("lab").result.agg(list).to_frame(),
        pd.crosstab(LONG.lab, LONG.result),
        pd.crosstab(LONG.lab, LONG.result.astype(int), margins=True),
        pd.DataFrame({"labId": [1, 2], "nPositive": [1, 2], "n_total": [2, 2]}),
    ],
)
def test_frames_as_pandas_reshapes_them(frame):
    assert counts(Study.from_frame(frame)) == {"": {"1": (1, 2), "2": (2, 2)}}


def test_counts_of_false_and_true_are_not_two_replicates():
    frame = pd.crosstab(pd.Series(["A", "B"], name="lab"), pd.Series([0, 1], name="result"))
    assert counts(Study.from_frame(frame)) == {"": {"A": (0, 1), "B": (1, 1)}}


@pytest.mark.parametrize("dtype", ["float32", "Float32"])
def test_short_floats_keep_their_digits(dtype):
    frame = COUNTS.assign(concentration=pd.Series([0.1, 0.1], dtype=dtype))
    assert Study.from_frame(frame).result_sets[0].concentration == 0.1


def test_a_frame_takes_a_mapping():
    study = Study.from_frame(COUNTS, mapping={"counts": "negatives"})
    assert counts(study) == {"": {"1": (1, 2), "2": (0, 2)}}

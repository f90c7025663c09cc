"""Each kind of outcome has its own sentences, and none of another's."""

import re
from pathlib import Path
from typing import get_args

import pytest
from hypothesis import given, settings
from pages import prose
from strategies import counts

import binval
from binval.analysis import notes
from binval.analysis.fitness import comparisons, detection_limits, measured
from binval.dossier.templating.templates import built_in_files
from binval.reading.loading import parse
from binval.stats.detection import limit
from binval.stats.effect import significance

STUDIES = Path(__file__).parents[3] / "studies"
EFFECT, NO_EFFECT = "A laboratory effect was detected", "No laboratory effect was detected"
NOT_PROOF = "does not show that the laboratories are alike"


@pytest.mark.parametrize(
    ("name", "said", "unsaid"),
    [
        (
            "none-detected",
            [
                f"{NO_EFFECT} (Nass’s test, p = 0,053) at the 5 % level",
                NOT_PROOF,
                "would detect an effect in 27 % of studies",
            ],
            [EFFECT, "disagrees ("],
        ),
        (
            "all-positive",
            ["All 80 results were positive", NO_EFFECT, "0,798 to 1,000", NOT_PROOF],
            ["Figure"],
        ),
        ("all-negative", ["None of the 80 results was positive", "0,000 to 0,202"], ["Figure"]),
        (
            "one-differs",
            [NO_EFFECT, "Only one result differed", "too few for Nass’s test"],
            ["(decides)"],
        ),
        (
            "negative-estimate",
            ["−0,0357", "A variance cannot be negative", "exceeds 0,25"],
            [EFFECT],
        ),
        ("split", [f"{EFFECT} (Xu’s test, p < 0,001)", "0,278", "exceeds 0,25"], [NO_EFFECT]),
        ("two-laboratories", ["0,021"], ["cannot be assessed"]),
        (
            "tests-disagree",
            [f"{EFFECT} (Nass’s test, p = 0,030)", "The exact test disagrees (p = 0,167)"],
            [NO_EFFECT],
        ),
        ("zero-variance", [NO_EFFECT, "The recommended test does not apply"], [EFFECT]),
        (
            "one-laboratory",
            ["cannot be assessed, as only one laboratory", "Wilson interval 0,231 to 0,882"],
            [NO_EFFECT, "Precision statement"],
        ),
        (
            "no-replicates",
            ["cannot be assessed, as each laboratory has only one result"],
            [NO_EFFECT],
        ),
        (
            "wrong-known-pod",
            ["The known POD lies outside", "reacts if that value is wrong"],
            ["the estimates of the variances are 0"],
        ),
        (
            "blank",
            ["3 were falsely positive", "specificity is estimated at 91,7 %"],
            ["POD) is estimated"],
        ),
        (
            "eventful",
            [
                "Of the 35 results received, 6 were excluded and 29 were analysed",
                "8 results were missing",
                "reported by laboratory D",
                "planned from laboratory G",
                "Samples arrived thawed.",
                "With them restored, a laboratory effect is detected",
                "observed 0.93103; met",
                "1 met, 1 not met, 1 not assessable",
            ],
            ["DRAFT", "no verdict"],
        ),
        (
            "mixed",
            [
                f"{EFFECT} for “low”",
                f"{NO_EFFECT} for “blank”, “middle” and “high”",
                "marked for a closer look",
            ],
            [],
        ),
    ],
)
def test_outcomes(name, said, unsaid):
    text = prose(name)
    assert [words for words in said if words not in text] == []
    assert [words for words in unsaid if words in text] == []


def test_a_plain_study_has_no_empty_clause_and_nothing_invented(listeria):
    text = prose(listeria)
    assert "two results from one laboratory agreed 88 % of the time" in text
    assert "7 Conclusions and limitations" in text
    assert "Annex B — Formulae" in text
    assert "two methods with the same POD have the same reproducibility variance" in text
    for absent in (
        "Comparison with",
        "imit of detection",
        "Assessment against",
        "AOAC",
        "restored",
    ):
        assert absent not in text
    assert not re.search(r"Organizer|Committee|Date of issue|20\d\d-\d\d", text)


def test_a_full_study_has_every_clause():
    text = prose(binval.load(STUDIES / "simulated-paired.yaml"))
    for heading in ("6.5 Comparison", "6.6 Limit of detection", "7 Assessment", "Annex C — AOAC"):
        assert heading in text
    summary = text.partition("Contents")[0]
    assert "(Example protocol 6.3): observed −0,196 to 0,215; not met" in summary
    assert "does not show that the methods are equivalent" in summary


def test_a_value_near_a_criterion_shows_its_side_everywhere():
    record = b"results: [2374/2500]\ncriteria: [{measure: pod, at_least: 0.95}]"
    text = prose(parse(record, "near.yaml"))
    assert "observed 0,9496; not met" in text
    assert "0,950 " not in text


@settings(max_examples=12)
@given(counts(laboratories=(1, 4), replicates=(1, 4)))
def test_the_finding_in_words_is_the_finding(study):
    study = binval.Study.from_counts(*study)
    (result,), text = binval.analyze(study).results, prose(study)
    assert (EFFECT in text, NO_EFFECT in text) == (
        result.laboratory_effect is True,
        result.laboratory_effect is False,
    )
    assert ("The exact test disagrees" in text) == result.has_note("tests_disagree")
    assert (NOT_PROOF in text) == (result.laboratory_effect is False)


def test_every_note_code_has_a_sentence():
    kinds = (
        significance.Reason,
        comparisons.ComparisonCaveat,
        detection_limits.DetectionCaveat,
        limit.NotEstimable,
        measured.NotAssessable,
        measured.AssessmentCaveat,
    )
    codes = {code for kind in kinds for code in get_args(kind)}
    codes |= set(re.findall(r'Note\(\s*f?"(?:{prefix})?(\w+)"', Path(notes.__file__).read_text()))
    sentences = built_in_files()["macros/notes.html"].decode()
    assert len(codes) > 40
    assert [code for code in codes if f'"{code}"' not in sentences] == []

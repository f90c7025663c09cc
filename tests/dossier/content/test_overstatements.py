"""What the data would not bear out, on the examples that tempt a dossier to say it."""

from functools import cache
from pathlib import Path

from edge_studies import edge_study
from pages import full_text, prose

import binval

STUDIES = Path(__file__).parents[3] / "studies"


@cache
def example(name):
    return full_text(binval.analyze(binval.load(STUDIES / f"{name}.yaml")))


def salmonella():
    return example("salmonella-pcr")


def paired():
    return example("simulated-paired")


def part(text, start, end):
    return text[text.rindex(start) :].partition(end)[0]


def test_what_could_not_be_tested_is_not_called_undetected():
    assert "None of the 9 result sets could be tested." in salmonella()
    assert "not detected" not in salmonella()
    assert "effect was detected" not in salmonella()
    assert "Laboratory effect (5 % level) | not detected | not detected | not testable" in paired()


def test_no_p_value_and_no_screening_where_the_design_fixes_them():
    assert "stands out" not in salmonella()
    assert not any(p in salmonella() for p in ("0,349", "0,500", "p ="))


def test_power_is_given_at_a_pod_and_only_for_tested_sets():
    assert "chance of detecting" not in salmonella()
    assert "at a POD of 45 %, the chance of detecting" in paired()


def test_equal_results_lead_with_their_count_and_give_both_limits():
    assert "60 of 60 results were positive" in salmonella()
    assert "1 of 30 results was positive" in salmonella()
    assert (
        "All 80 results on blanks were negative. By approximate 95 % limits, the specificity is at "
        "least 95,4 % if laboratories are alike, which these data cannot check, and at least 79,8 %"
    ) in paired()


def test_pairs_that_all_agree_show_no_difference():
    assert (
        "high | 10 | 79/79^a | 79/79 | 0,000^a | −0,061 to 0,061 | 1,00 | no result differs"
        in paired()
    )


def test_an_effect_that_an_exclusion_hides_is_told_in_the_same_sentence_and_in_the_statement():
    assert (
        "no laboratory effect was detected in them; but with the excluded results of laboratory 07 "
        "restored, an effect is detected in 4 of the 6."
    ) in paired()
    statement = part(paired(), "Precision statement", "Approval")
    assert "If the excluded results are counted, a laboratory effect is detected" in statement


def test_the_statement_gives_likelihood_estimates_with_their_intervals():
    statement = part(paired(), "Reproducibility variance (ISO 5725) | 0,2528", "Laboratory effect")
    assert "maximum-likelihood estimate | 0,2486" in statement
    assert "95 % interval | 0,2200 to 0,2500" in statement


def test_a_spread_of_zero_gives_no_range_of_laboratories():
    assert "0,719 to 0,719" not in paired()
    assert "0,000 to 0,593" in paired()


def test_an_assumed_slope_and_exact_concentrations_are_named():
    assert "rests on the assumed slope" in paired()
    assert "concentrations are taken as exact" in paired()


def test_an_interval_that_straddles_its_limit_is_not_shown_to_fail():
    text = prose(edge_study("three-intervals"))
    assert "not met" not in text
    assert "1 of 3 acceptance criteria is not shown to be met." in text
    assert "A method with a few errors could have a narrower one" in text


def test_sensitivity_is_relative_and_accordance_has_its_chance_level():
    assert "Relative sensitivity" in paired()
    assert "agreed 52 % of the time within a laboratory" in paired()
    assert "chance alone makes identical laboratories agree about 50 %" in paired()


def test_one_laboratory_has_no_clause_on_what_only_several_could_show():
    text = example("simulated-one-laboratory").rpartition("Bibliography")[0].lower()
    assert not any(w in text for w in ("laboratory effect", "concordance", "between-laboratory"))

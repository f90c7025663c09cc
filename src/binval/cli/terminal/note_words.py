"""Short words for note codes in the terminal. The dossier's are in its templates."""

_WORDS = {
    "above_quarter": "a variance estimate exceeds 1/4, the largest possible value",
    "all_results_equal": "all results are equal, so there is no difference to test",
    "changed_by_exclusions": "the outcome changes with the excluded results restored",
    "complete_accordance": "accordance is 1, so the odds ratio cannot be estimated",
    "estimate_outside_interval": "an unbiased estimate lies outside the likelihood interval",
    "exact_test_simulated": "the exact test's p-value is simulated",
    "incomplete_pairs": "samples with only one result are left out of the paired counts",
    "interval_excludes_zero": "the overdispersion interval excludes 0, unlike the test",
    "interval_includes_zero": "the overdispersion interval is two-sided and includes 0",
    "known_pod": "the variances use the known POD, and react if it is wrong",
    "known_pod_outside_interval": "the known POD lies outside the estimated POD's interval",
    "level_has_no_lod": "an LOD belongs to a series of levels, not to one",
    "levels_without_concentration": "levels without a concentration are left out",
    "lod_outside_tested_range": "an LOD lies outside the tested concentrations",
    "mixed_units": "the levels are not all in the same unit",
    "negative_between_laboratory": "the between-laboratory estimate is negative; ISO 5725 takes 0",
    "no_agreeing_pairs": "Potthoff-Whittinghill needs pairs of positives and of negatives",
    "no_fractional_level": "no level has both kinds of result",
    "no_test": "the recommended test does not apply",
    "out_of_range": "the fit lies too far outside the tested concentrations",
    "pod_outside_interval": "the pooled POD lies outside the likelihood interval",
    "positive_blanks": "a blank was positive, which the detection curve does not allow for",
    "power_simulated": "the size and power are simulated",
    "separation": "positives and negatives do not overlap, so the slope has no finite estimate",
    "sigma_zero": "the fit finds no spread between laboratories",
    "single_discordant_result": "only one result differs, so by rule no effect is detected",
    "single_fractional_level": "a free slope needs two levels with both kinds of result",
    "slope_not_one": "the free slope's interval excludes 1",
    "slope_not_positive": "the fitted POD does not rise with the concentration",
    "tests_disagree": "the exact test disagrees with the finding; treat it with caution",
    "unbounded_limit": "the data do not bound an interval on both sides",
    "uniform_laboratories": "each laboratory's results are all alike, so no curve can be fitted",
    "unmatched_laboratories": "laboratories with only one of the methods are left out",
    "unreplicated_laboratory": "Xu's test needs two results from every laboratory",
    "wilrich_above_quarter": "one of Wilrich's estimates exceeds 1/4",
    "wilrich_negative_between_laboratory": "Wilrich's between-laboratory estimate is negative",
    "wilson_too_narrow": "with a laboratory effect the Wilson interval is likely too narrow",
    "zero_variance": "a test's approximation is undefined for these counts",
}


def explain(code: str) -> str:
    """Codes such as `unequal_replicates` speak for themselves."""
    return _WORDS.get(code, code.replace("_", " "))

"""The keys that release 1.0.0 read in a study file, and those that it wrote in the results."""

from collections.abc import Iterator
from typing import Any, TypeAlias

from binval.reading.documents.key_values import keyword
from binval.reading.values.text import prose

Json: TypeAlias = dict[str, Any]


def _keys(plain: str, **nested: Any) -> Json:
    return dict.fromkeys(plain.split()) | nested


_MEASURES = _keys(
    "laboratories replicates pod repeatability between_laboratory reproducibility accordance "
    "concordance laboratory_effect_p pod_difference deviation_difference deviation_sum lod50 lod95"
)
_LEVEL = "name matrix concentration unit replicates known_pod results"
_STUDY = _keys(
    "format id title revision changes date organizer committee analyte scope protocol source "
    f"remarks conclusion method reference paired methods laboratories {_LEVEL}",
    levels=_keys(_LEVEL),
    approvals=_keys("role name date"),
    exclusions=_keys("laboratory method matrix level reason"),
    criteria=_keys(
        "at_least at_most method matrix level source",
        measure=_MEASURES,
        judge=_keys("estimate interval"),
    ),
    settings=_keys(
        "alpha confidence aoac",
        decimal_sign=_keys("comma point"),
        paper=_keys("a4 letter"),
        slope=_keys("fixed free"),
    ),
)

VARIANCES = ("repeatability", "between_laboratory", "reproducibility")
_THREE = " ".join(VARIANCES)
_TEST = "applicable reason statistic df critical_value p_value rejected"
_RESULT = _keys(
    "method matrix level concentration unit known_pod not_reported positives replicates pod "
    "recommended_test laboratory_effect",
    laboratories=_keys("code positives replicates missing excluded pod pod_wilson p_value marked"),
    blank=_keys("false_positive_rate specificity specificity_interval specificity_wilson"),
    **dict.fromkeys(("variances", "iso5725", "wilrich", "ordanova"), _keys(_THREE)),
    langton=_keys("accordance concordance odds_ratio"),
    tests={
        **dict.fromkeys(("chi_squared", "potthoff_whittinghill", "nass", "xu"), _keys(_TEST)),
        "exact": _keys(f"{_TEST} draws"),
    },
    likelihood=_keys(f"pod overdispersion {_THREE}"),
    intervals=_keys(f"pod overdispersion {_THREE} pod_wilson"),
    power=_keys("size draws", at=_keys("overdispersion power")),
    aoac=_keys("lpod s_r s_L s_R p_value", intervals=_keys("lpod s_r s_L s_R")),
)
_FIT = _keys(
    "scale slope sigma lod50 lod95",
    intervals=_keys("lod50 lod95 sigma slope"),
    laboratory_range=_keys("lod50 lod95"),
)
# What is taken from today's results. Notes, comparisons and criteria are made by their old rules.
RESULTS = {
    "study": _keys("id title revision sha256 alpha confidence"),
    "results": _RESULT,
    "with_exclusions_restored": _RESULT,
    "detection_limits": _keys(
        "method matrix unit laboratories slope notes",
        levels=_keys("level concentration positives replicates pod pod_wilson"),
        fixed_slope=_FIT,
        free_slope=_FIT,
    ),
}


def with_keys(value: Any, keys: Json | None) -> Any:
    """A copy of the value without the keys that were added since."""
    if keys is None or value is None:
        return value
    if isinstance(value, list):
        return [with_keys(item, keys) for item in value]
    return {key: with_keys(value[key], inner) for key, inner in keys.items()}


def later_words(study_file: Any) -> list[str]:
    return list(dict.fromkeys(_unknown(study_file, _STUDY)))


def _unknown(value: Any, known: Json | None) -> Iterator[str]:
    if known is None or value is None:
        return
    if isinstance(value, list):
        for item in value:
            yield from _unknown(item, known)
        return
    for typed, inner in (value if isinstance(value, dict) else {prose(value): None}).items():
        word = keyword(typed)
        yield from _unknown(inner, known[word]) if word in known else [word]


def note(code: str, *about: str) -> Json:
    return {"code": code, "about": list(about)}

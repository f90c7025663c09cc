"""Each number in the PDF's tables stands under the right labels and equals the JSON's."""

import io
import json
import re

import pypdf
import pytest
from pages import page_texts, pdf_of, spaced, tables

from binval.reading.loading import parse

# Made up so that no two statistics coincide.
STUDY = b"""
methods: {pcr: , agar: }
reference: agar
paired: true
levels:
  - name: low
    concentration: 0.7
    results:
      pcr:  ["+--------", "++++-+---", "+-+------", "+++++++--", "-+-+-+---", "---------"]
      agar: ["---------", "+++------", "--+-----+", "++++++---", "-+-------", "+--------"]
  - name: high
    concentration: 2.9
    results:
      pcr:  ["++++++---", "+++++++++", "++++-+-+-", "+++++++++", "+++++++-+", "+++------"]
      agar: ["+++-+----", "++++++++-", "+++------", "+++++++++", "++++++--+", "++++++---"]
exclusions: [{laboratory: 6, reason: Late.}]
settings: {aoac: true}
"""

VARIANCES = {
    "Repeatability variance": "repeatability",
    "Between-laboratory variance": "between_laboratory",
    "Reproducibility variance": "reproducibility",
}
SHORT = dict(
    zip(
        ["repeatability", "between laboratories", "reproducibility"],
        VARIANCES.values(),
        strict=True,
    )
)
CI = "95 % interval"


def fit_rows(fit):
    rows = []
    for lod in ("lod50", "lod95"):
        rows += [(f"LOD {lod[3:]} of the median", f"{fit}.{lod}"), (CI, f"{fit}.intervals.{lod}")]
        rows += [("range of laboratories", f"{fit}.laboratory_range.{lod}")]
    rows += [("Spread of laboratories", f"{fit}.sigma"), (CI, f"{fit}.intervals.sigma")]
    return [*rows, ("Scale", f"{fit}.scale"), ("Slope, b", f"{fit}.slope")]


def rows_of_test(name, key, *more):
    details = {"statistic": "statistic", "df": "degrees of freedom"}
    return [(name, f"tests.{key}.p_value"), *((details[m], f"tests.{key}.{m}") for m in more)]


# Title: the JSON's list that gives the columns, and each row's label and key, in order.
TABLES = {
    "Probability of detection": ("results", [
        ("Results analysed", "replicates"), ("Positive results", "positives"),
        ("Probability of detection", "pod"), (CI, "intervals.pod"),
        ("95 % Wilson interval", "intervals.pod_wilson"),
    ]),
    "Precision": ("results", [
        *(row for label, key in VARIANCES.items() for row in (
            (label, None), ("unbiased estimate", f"variances.{key}"),
            ("ISO 5725 value", f"iso5725.{key}"), ("maximum likelihood", f"likelihood.{key}"),
            (CI, f"intervals.{key}"),
        )),
        ("Beta-binomial fit", None), ("mean POD", "likelihood.pod"),
        ("overdispersion", "likelihood.overdispersion"), (CI, "intervals.overdispersion"),
    ]),
    "Wilrich, Langton and ORDANOVA measures": ("results", [
        *((f"Wilrich, {label}", f"wilrich.{key}") for label, key in SHORT.items()),
        ("Langton, accordance", "langton.accordance"),
        ("Langton, concordance", "langton.concordance"),
        ("Langton, odds ratio", "langton.odds_ratio"),
        *((f"ORDANOVA, {label}", f"ordanova.{key}") for label, key in SHORT.items()),
    ]),
    "Tests for a laboratory effect": ("results", [
        ("Laboratory effect", "laboratory_effect"), ("Test that decides", "recommended_test"),
        *rows_of_test("Chi-squared", "chi_squared", "statistic", "df"),
        *rows_of_test("Potthoff", "potthoff_whittinghill", "statistic", "df"),
        *rows_of_test("Nass", "nass", "statistic", "df"), *rows_of_test("Xu", "xu", "statistic"),
        *rows_of_test("Exact", "exact"),
    ]),
    "Size and power of the recommended test": ("results", [
        ("Real size", "power.size"), ("Power at λ = 0,05", "power.at.0.power"),
        ("Power at λ = 0,1", "power.at.1.power"), ("Power at λ = 0,5", "power.at.2.power"),
    ]),
    "POD difference, method minus reference": ("comparisons", [
        ("Laboratories compared", "laboratories"), ("POD by the method", "pod"),
        ("POD by the reference", "reference_pod"), ("POD difference", "pod_difference"),
        (CI, "interval"),
    ]),
    "Agreement on paired samples": ("comparisons", [
        ("Samples", "paired.samples"), ("positive agreement", "paired.pa"),
        ("negative agreement", "paired.na"), ("positive deviation", "paired.pd"),
        ("negative deviation", "paired.nd"), ("Sensitivity of the method", "paired.sensitivity"),
        ("Sensitivity of the reference", "paired.reference_sensitivity"),
        ("Relative trueness", "paired.relative_trueness"), ("McNemar", "paired.p_value"),
    ]),
    "Limit of detection": ("detection_limits", [
        ("Laboratories", "laboratories"), ("Slope fixed", None), *fit_rows("fixed_slope"),
        ("Slope free", None), *fit_rows("free_slope"), (CI, "free_slope.intervals.slope"),
    ]),
    "Precision data": ("results", [
        ("Concentration", "concentration"), ("Laboratories", "count"), ("Results", "replicates"),
        ("POD", "pod"), (CI, "intervals.pod"),
        ("Accordance", "langton.accordance"), ("Concordance", "langton.concordance"),
        ("Repeatability", "iso5725.repeatability"), ("Reproducibility", "iso5725.reproducibility"),
        ("Laboratory effect", "laboratory_effect"),
    ]),
    "Results with exclusions restored": ("with_exclusions_restored", [
        ("Laboratories", "count"), ("Results", "replicates"), ("Positive", "positives"),
        ("POD", "pod"), (CI, "intervals.pod"), ("Repeatability", "variances.repeatability"),
        ("Between", "variances.between_laboratory"),
        ("Reproducibility", "variances.reproducibility"), ("Accordance", "langton.accordance"),
        ("Concordance", "langton.concordance"), ("Laboratory effect", "laboratory_effect"),
        ("recommended test", "recommended_p"), ("exact test", "tests.exact.p_value"),
    ]),
    "AOAC POD statistics": ("results", [
        *(row for label, key in {
            "LPOD": "lpod", "Repeatability": "s_r", "Between": "s_L", "Reproducibility": "s_R",
        }.items() for row in ((label, f"aoac.{key}"), ("95 % limits", f"aoac.intervals.{key}"))),
        ("Homogeneity", "aoac.p_value"),
    ]),
    "AOAC difference, method minus reference": ("comparisons", [
        ("dLPOD", "pod_difference"), ("95 % limits", "aoac_interval"),
    ]),
}  # fmt: skip


def at(record, path):
    if path == "count":
        return sum(not laboratory["excluded"] for laboratory in record["laboratories"])
    if path == "recommended_p":
        path = f"tests.{record['recommended_test']}.p_value"
    for key in path.split("."):
        record = record[int(key) if key.isdigit() else key]
    return record


def assert_shows(cell, value):
    if isinstance(value, list):
        for end, limit in zip(cell.split(" to "), value, strict=True):
            assert_shows(end, limit)
    elif isinstance(value, bool):
        assert cell == ("detected" if value else "not detected")
    elif isinstance(value, str):
        assert cell.lower() == value
    elif cell == "< 0,001":
        assert value < 0.001
    else:
        digits = cell.removesuffix(" %").replace(",", ".").replace("−", "-")
        half_unit = 0.5001 * 10 ** -len(digits.partition(".")[2])
        assert float(digits) == pytest.approx(value * (100 if "%" in cell else 1), abs=half_unit)


def test_every_table_against_the_attached_json():
    data = pdf_of(parse(STUDY, "made-up.yaml"))
    results = json.loads(pypdf.PdfReader(io.BytesIO(data)).attachments["results.json"][0])
    found = tables(data)
    for title, (key, labels) in TABLES.items():
        records = results[key]
        header = [row for row in found[title] if row[0] in ("Level", "Method")]
        for facet, *names in header:
            spans = [name for name in names for _ in range(len(records) // len(names))]
            assert spans == [record[facet.lower()] for record in records]
        for (label, *cells), (expected, path) in zip(
            found[title][len(header) :], labels, strict=True
        ):
            assert label.startswith(expected), title
            if path:
                for cell, record in zip(cells, records, strict=True):
                    assert_shows(cell, at(record, path))
                assert (
                    len({len(d) for cell in cells for d in re.findall(r"(?<!< 0),(\d+)", cell)})
                    <= 1
                )

    keys = [
        "pod",
        "intervals.pod",
        "langton.accordance",
        "langton.concordance",
        "laboratory_effect",
    ]
    for (label, *cells), result in zip(found["Main results"][1:], results["results"], strict=True):
        assert label == f"{result['level']}, {result['method']}"
        for cell, path in zip(cells, keys, strict=True):
            assert_shows(cell, at(result, path))
    for index, (label, *cells) in enumerate(found["Results by laboratory"][2:8]):
        entries = [result["laboratories"][index] for result in results["results"]]
        assert label == f"Laboratory {entries[0]['code']}"
        assert [cell.split()[0] for cell in cells] == [f"{e['positives']}/9" for e in entries]


def test_listeria_against_the_checked_values(listeria_pdf):
    found = tables(listeria_pdf)
    assert [row[1:] for row in found["Precision"]] == [
        ["Unbiased estimate", "ISO 5725 value", "Maximum likelihood", CI],
        ["0,0600", "0,0600", "0,0491", "0,0073 to 0,1316"],
        ["0,0164", "0,0164", "0,0201", "0,0000 to 0,1525"],
        ["0,0764", "0,0764", "0,0692", "0,0102 to 0,2038"],
        ["0,291", "0,000 to 0,867"],
        ["0,920", "0,925", "0,715 to 0,990"],
    ]
    assert [row[1:] for row in found["Tests for a laboratory effect"]] == [
        ["Chi-squared", "Potthoff– Whittinghill", "Nass", "Xu", "Exact"],
        ["17,39", "12,29", "26,20", "2,01", "43,60"],
        ["9,00", "6,97", "13,84"],
        ["16,92", "14,03", "23,47", "1,64"],
        ["0,043", "0,090", "0,023", "0,022", "0,039"],
        ["yes", "no", "yes (decides)", "yes", "yes"],
    ]
    measures = [row[1] for row in found["Wilrich, Langton and ORDANOVA measures"][1:]]
    assert " ".join(measures) == "0,0600 0,0164 0,0764 0,880 0,847 1,32 0,192 0,102 0,294"
    text = spaced(" ".join(page_texts(listeria_pdf)))
    assert "real size of 3,8 %" in text
    assert "10,1 % at λ = 0,05; 17,8 % at λ = 0,1; and 57,6 % at λ = 0,5" in text

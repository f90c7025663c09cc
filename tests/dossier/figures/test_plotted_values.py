"""What each figure of a dossier plots, series by series, under the words of its legend."""

import json
import math

import numpy as np
import pytest
from pages import spaced
from scipy import stats

import binval
from binval.dossier.templating import variables
from binval.dossier.templating.page import dossier_page
from binval.dossier.templating.templates import Templates
from binval.reading.loading import parse

N, CONCENTRATIONS = 6, (0.5, 2)
PCR, CULTURE = ([0, 4, 1, 5], [3, 6, 4, 6]), ([1, 2, 0, 2], [4, 5, 2, 6])
EXCLUDED = 3  # the positives of a fifth laboratory
STUDY = {
    "methods": ["PCR", "culture"],
    "reference": "culture",
    "replicates": N,
    "levels": [
        {
            "concentration": c,
            "expected": "positive",
            "results": {"PCR": [*pcr, EXCLUDED], "culture": culture},
        }
        for c, pcr, culture in zip(CONCENTRATIONS, PCR, CULTURE, strict=True)
    ],
    "exclusions": [{"laboratory": "5", "reason": "Wrong medium."}],
    "criteria": [{"measure": "pod_difference", "at_least": -0.2}],
    "settings": {"alpha": 0.1, "confidence": 0.9},
}
COUNTS = [PCR[0], CULTURE[0], PCR[1], CULTURE[1]]  # in the order of the result sets


@pytest.fixture(scope="module")
def analysis():
    return binval.analyze(parse(json.dumps(STUDY).encode(), "study.yaml"))


@pytest.fixture(scope="module")
def drawn(analysis):
    """The figures by kind, as the templates ask for them."""
    found = {}

    def keep(figure, name, alternative):
        found[name.removesuffix("-0")] = figure
        return ""

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(variables, "inline_svg", keep)
        dossier_page(analysis, Templates())
        # Without the summary's figure, the clauses draw their own.
        dossier_page(analysis, Templates({"summary.html": b""}))
    return found


def series(axes, words):
    """What the legend shows under these words. A series' label is its place in the legend."""
    [legend] = axes.figure.legends
    label = str(words_of(legend.get_texts()).index(words))
    return dict(zip(*axes.get_legend_handles_labels()[::-1], strict=True))[label]


def points(axes, words):
    """Across, up, and the limits of the bars, which are drawn just before their points."""
    line = series(axes, words)
    bars = axes.lines[list(axes.lines).index(line) - 1]
    assert list(bars.get_xdata()[::3]) == list(line.get_xdata())
    return *line.get_data(), np.reshape(bars.get_ydata(), (-1, 3))[:, :2]


def near(values):
    return pytest.approx(np.array(values, dtype=float), abs=1e-9)


def wilson(x, n):
    return stats.binomtest(x, n).proportion_ci(0.9, "wilson")


def pod(counts):
    return sum(counts) / (N * len(counts))


def words_of(texts):
    return [spaced(text.get_text()) for text in texts]


def test_pod_by_laboratory(drawn, analysis):
    panels = drawn["pod_by_laboratory"].axes
    assert [axes.get_title() for axes in panels] == [
        "0,5, PCR",
        "0,5, culture",
        "2, PCR",
        "2, culture",
    ]
    for axes, counts, result in zip(panels, COUNTS, analysis.results, strict=True):
        across, up, bars = points(axes, "Laboratory")
        assert [words_of(axes.get_xticklabels())[place] for place in across] == list("1234")
        assert up == near([x / N for x in counts])
        assert bars == near([wilson(x, N) for x in counts])
        assert series(axes, "Pooled POD").get_ydata() == near([pod(counts)] * 2)
        band = series(axes, "Its 90 % likelihood interval").get_bbox()
        assert band.intervaly == near(result.intervals.pod)
    across, up, _ = points(panels[0], "Excluded laboratory")
    assert (list(across), list(up)) == ([4], [EXCLUDED / N])


@pytest.mark.parametrize("kind", ["pod_by_level", "overview"])
def test_pod_by_level(drawn, analysis, kind):
    axes = drawn[kind].axes[0]
    assert words_of(axes.get_xticklabels()) == ["0,5", "2"]
    for method, levels in ("PCR", PCR), ("culture", CULTURE):
        across, up, bars = points(axes, method)
        assert list(np.round(across)) == list(axes.get_xticks())
        assert up == near([pod(counts) for counts in levels])
        assert bars == near([r.intervals.pod for r in analysis.results if r.method == method])


def test_variance_split(drawn):
    [axes] = drawn["variance_split"].axes
    pods = np.array(COUNTS) / N
    within = (pods * (1 - pods)).mean(axis=1) * N / (N - 1)
    between = np.maximum(pods.var(axis=1, ddof=1) - within / N, 0)
    assert between.min() == 0 < between.max()
    assert [bar.get_width() for bar in series(axes, "Repeatability")] == near(within)
    bars = series(axes, "Between laboratories")
    assert [bar.get_x() for bar in bars] == near(within)
    assert [bar.get_width() for bar in bars] == near(between)
    assert [bar.get_center()[1] for bar in bars] == near(axes.get_yticks())
    assert series(axes, "Largest possible variance").get_xdata() == near([0.25] * 2)


def test_fitted_counts(drawn, analysis):
    axes, counts, fit = drawn["fitted_counts"].axes[0], COUNTS[0], analysis.results[0].likelihood
    bars = {round(bar.get_center()[0]): bar.get_height() for bar in series(axes, "Observed")}
    assert bars == {x: counts.count(x) for x in counts}
    x, size = np.arange(N + 1), 1 / fit.overdispersion - 1
    for words, model in (
        ("Binomial fit", stats.binom(N, pod(counts))),
        ("Beta-binomial fit", stats.betabinom(N, size * fit.pod, size * (1 - fit.pod))),
    ):
        assert np.array(series(axes, words).get_data()) == near([x, len(counts) * model.pmf(x)])


def test_power_is_that_of_the_table(drawn, analysis):
    for axes, result in zip(drawn["power"].axes, analysis.results, strict=True):
        curve = dict(series(axes, "Chance of detecting the effect").get_xydata())
        tabled = {0: result.power.size} | {at.overdispersion: at.power for at in result.power.at}
        assert {x: curve[x] for x in tabled} == pytest.approx(tabled)
        assert series(axes, "Size: rate of false alarms").get_ydata() == near(
            [result.power.size] * 2
        )


@pytest.mark.parametrize("kind", ["pod_difference", "overview"])
def test_pod_difference(drawn, analysis, kind):
    axes = drawn[kind].axes[-1]
    zero, estimates, *limits = axes.lines
    assert [line.get_xdata()[0] for line in limits] == [-0.2, -0.2] * (kind == "overview")
    assert words_of(axes.get_yticklabels()) == ["0,5", "2"]
    assert list(zero.get_xdata()) == [0, 0]
    differences = [pod(a) - pod(b) for a, b in zip(PCR, CULTURE, strict=True)]
    assert np.array(estimates.get_data()) == near([differences, axes.get_yticks()])
    bars = np.array(axes.collections[0].get_segments())
    assert bars[:, :, 0] == near([comparison.interval for comparison in analysis.comparisons])


def test_detection_curve(drawn, analysis):
    axes, fit = drawn["detection_curve"].axes[0], analysis.detection_limits[0].fixed_slope
    assert axes.get_title() == "PCR"
    ticks = [float(words.replace(",", ".")) for words in words_of(axes.get_xticklabels())]
    assert 10 ** axes.get_xticks() == near(ticks)
    across, up, bars = points(axes, "Observed, with 90 % Wilson interval")
    assert 10 ** np.array(across) == near(CONCENTRATIONS)
    assert up == near([pod(counts) for counts in PCR])
    assert bars == near([wilson(sum(counts), N * len(counts)) for counts in PCR])

    across, median = series(axes, "Median laboratory").get_data()
    assert median == near(1 - 0.5 ** (10**across / fit.lod50))
    assert fit.sigma > 0
    outline = series(axes, "95 % of laboratories, by the model").get_paths()[0].vertices
    for edge, side in (np.min, -1), (np.max, 1):
        limits = [edge(outline[outline[:, 0] == x, 1]) for x in across]
        assert limits == near(1 - (1 - median) ** math.exp(side * 1.96 * fit.sigma))


def test_relative_limits_are_on_a_logarithmic_scale(drawn, analysis):
    [axes], [limit] = drawn["relative_limits"].axes, analysis.relative_detection_limits
    assert 10 ** np.array(axes.lines[-1].get_xdata()) == near([limit.rlod])
    assert 10 ** axes.collections[0].get_segments()[0][:, 0] == near(limit.interval)
    ticks = [float(words.replace(",", ".")) for words in words_of(axes.get_xticklabels())]
    assert 10 ** axes.get_xticks() == near(ticks)


def test_diagnostic_rates(drawn, analysis):
    [axes] = drawn["diagnostic_rates"].axes
    assert words_of(axes.get_yticklabels()) == ["Sensitivity, PCR", "Sensitivity, culture"]
    totals = [(sum(PCR[0] + PCR[1]), 8 * N), (sum(CULTURE[0] + CULTURE[1]), 8 * N)]
    assert axes.lines[-1].get_xdata() == near([x / n for x, n in totals])
    alike, differing = (
        series(axes, w) for w in ("If they are alike", "If laboratories may differ")
    )
    assert np.array(alike.get_segments())[:, :, 0] == near([wilson(*total) for total in totals])
    intervals = [panel.sensitivity.interval for panel in analysis.diagnostic]
    assert np.array(differing.get_segments())[:, :, 0] == near(intervals)

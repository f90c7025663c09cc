"""Figures of fitness for purpose: the comparison of methods, and the detection curve."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from binval.analysis.fitness.comparisons import Comparison
from binval.analysis.fitness.detection_limits import DetectionLimit
from binval.display.plotting import INK
from binval.dossier.figures.detection import points_with_intervals
from binval.dossier.figures.panels import Look, panel_figures, row_figures


def pod_difference(
    look: Look, comparisons: Sequence[Comparison], names: Sequence[str]
) -> list[Figure]:
    widest = 1.1 * max(abs(limit) for c in comparisons for limit in c.interval or ())

    def draw(axes: Axes, part: slice) -> None:
        colour, rows = look.palette.accent, range(part.stop - part.start)
        lows, highs = np.array([c.interval for c in comparisons[part]], dtype=float).T
        axes.axvline(0, color=INK, linewidth=0.7, linestyle="dashed")
        axes.hlines(rows, lows, highs, color=colour, linewidth=0.9)
        axes.plot([c.pod_difference or 0 for c in comparisons[part]], rows, "o", color=colour)
        axes.set_xlim(-widest, widest)
        look.round_ticks(axes.xaxis, -widest, widest)

    return row_figures(look, names, draw, [])


def detection_curve(
    look: Look, limits: Sequence[DetectionLimit], names: Sequence[str]
) -> list[Figure]:
    def draw(axes: Axes, index: int) -> None:
        levels, fit = limits[index].levels, limits[index].chosen
        if fit is None:
            return
        # Plain axes over log10 of the concentration: matplotlib's own draw ticks as mathematics.
        tested = [math.log10(level.concentration) for level in levels]
        across = np.linspace(min(tested) - 0.4, max(tested) + 0.4, 60)
        curve = fit.curve(10**across)
        axes.fill_between(across, curve.low, curve.high, color=look.palette.tint, lw=0, label="2")
        axes.plot(across, curve.median, color=look.palette.accent, label="1")
        points = [(x, level.pod, level.pod_wilson) for x, level in zip(tested, levels, strict=True)]
        points_with_intervals(axes, points, label="0", color=look.palette.contrast, marker="s")
        ticks = _logarithmic_ticks(across[0], across[-1], 10 if len(limits) == 1 else 5)
        axes.set_xticks(np.log10(ticks), [look.numbers.plain(tick) for tick in ticks])
        axes.set_xlim(across[0], across[-1])
        look.share_axis(axes)

    titles = [
        " ".join(filter(None, (name, limit.unit and f"({limit.unit})")))
        for name, limit in zip(names, limits, strict=True)
    ]
    if len(units := {limit.unit for limit in limits}) == 1:
        titles, unit = list(names), units.pop()
        look = replace(
            look, words={**look.words, "x": look.words["x"] + (f" ({unit})" if unit else "")}
        )
    legend = [look.words[key] for key in ("observed", "median", "range")]
    return panel_figures(look, titles, draw, legend=legend, columns=min(len(limits), 2), height=45)


def _logarithmic_ticks(low: float, high: float, most: int) -> list[float]:
    powers = range(math.floor(low), math.ceil(high) + 1)
    for steps in ((1, 2, 5), (1, 3), (1,)):
        ticks = [float(f"{step}e{power}") for power in powers for step in steps]
        ticks = [tick for tick in ticks if low <= math.log10(tick) <= high]
        if len(ticks) <= most:
            break
    return ticks[:: math.ceil(len(ticks) / most)]

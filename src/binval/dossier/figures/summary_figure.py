"""The summary's figure for several result sets. It has one size, however many there are."""

from collections.abc import Sequence
from itertools import groupby

from matplotlib.figure import Figure

from binval.analysis.analysis import Analysis
from binval.analysis.fitness.comparisons import Comparison
from binval.analysis.result import Result
from binval.display.plotting import INK, new_figure
from binval.dossier.content.record_names import Names
from binval.dossier.figures.detection import levels_side_by_side
from binval.dossier.figures.fitness import differences
from binval.dossier.figures.panels import (
    LINE,
    WIDTH,
    Look,
    add_legend,
    fitted,
    place_axes,
    text_width,
    write,
)

_HEIGHT, _LEFT, _BOTTOM, _PLOT = 42.0, 12.0, 10.5, 26.0
_NARROWEST_LABEL = 9
_MOST_NAMED_ROWS = 7


def overview(
    analysis: Analysis, look: Look, comparisons: Sequence[Comparison], names: Sequence[str]
) -> list[Figure]:
    """The POD by level and method, and beside it any differences, which `names` are for."""
    figure = new_figure(WIDTH, _HEIGHT)
    width = 76 if comparisons else WIDTH - _LEFT - 2
    _levels(analysis, look, figure, width)
    if comparisons:
        _differences(analysis, look, figure, comparisons, names, _LEFT + width + 5)
    methods = list(dict.fromkeys(result.method or "" for result in analysis.results))
    room = max((WIDTH - text_width(look.words["outright"]) - 13) / len(methods) - 13, 8)
    if len(methods) <= 6:
        add_legend(figure, [*(fitted(method, room) for method in methods), look.words["outright"]])
    return [figure]


def _levels(analysis: Analysis, look: Look, figure: Figure, width: float) -> None:
    names = Names(analysis.study, look.numbers)
    first = {(r.matrix, r.level): r for r in analysis.results}
    matrices = list(dict.fromkeys(matrix for matrix, _ in first))
    levels = sorted(first, key=lambda level: matrices.index(level[0]))
    room = width / len(levels)
    runs = [(matrix, len(list(run))) for matrix, run in groupby(levels, lambda level: level[0])]
    by_matrix = len(runs) > 1 and room * min(length for _, length in runs) >= _NARROWEST_LABEL
    height = _PLOT - LINE * by_matrix  # the matrices are named above
    axes = place_axes(figure, _LEFT, _BOTTOM, width, height)
    levels_side_by_side(look, axes, analysis.results, levels)
    write(figure, 2.5, _BOTTOM + height / 2, look.words["y"], rotation=90, va="center")
    labels = [names.facet(first[level], "level") for level in levels]
    if room >= _NARROWEST_LABEL or max(map(text_width, labels)) + 1 <= room:
        amounts = [_amount(look, first[level]) for level in levels]
        ticks = [_tick(*pair, room - 1) for pair in zip(labels, amounts, strict=True)]
        axes.set_xticks(range(len(levels)), ticks)
    else:
        axes.set_xticks([])
        write(figure, _LEFT + width / 2, _BOTTOM - LINE - 0.5, look.words["levels"])
    start = 0
    for matrix, length in runs if by_matrix else ():
        middle = _LEFT + (start + length / 2) * room
        write(figure, middle, _BOTTOM + height + 1.2, fitted(matrix or "", length * room - 1))
        if start:
            axes.axvline(start - 0.5, color=INK, linewidth=0.3)
        start += length


def _amount(look: Look, level: Result) -> str:
    known = level.concentration and level.unit
    return f"{look.numbers.plain(level.concentration or 0)} {level.unit}" if known else ""


def _tick(name: str, amount: str, room: float) -> str:
    """The level's name, and below it a concentration that fits and is not in the name."""
    if amount and amount not in name and max(text_width(name or " "), text_width(amount)) <= room:
        return f"{name}\n{amount}"
    return fitted(name, room, 2)


def _differences(
    analysis: Analysis,
    look: Look,
    figure: Figure,
    comparisons: Sequence[Comparison],
    names: Sequence[str],
    left: float,
) -> None:
    named = len(names) <= _MOST_NAMED_ROWS
    labels = [fitted(name, 28, 2 if len(names) <= 3 else 1) if named else "" for name in names]
    left += 2 + max(text_width(line) if line else 0 for text in labels for line in text.split("\n"))
    axes = place_axes(figure, left, _BOTTOM, WIDTH - left - 3, _PLOT)
    limits = [
        (row, limit)
        for row, c in enumerate(comparisons)
        for a in analysis.criteria
        if a.measure == "pod_difference"
        and (a.method, a.reference, a.matrix, a.level) == (c.method, c.reference, c.matrix, c.level)
        for limit in (a.at_least, a.at_most)
        if limit is not None
    ]
    ends = [end for comparison in comparisons for end in comparison.interval or ()]
    ends += [1.35 * limit for _, limit in limits]  # with room for the label
    differences(look, axes, comparisons, max(map(abs, ends)))
    for row, limit in limits:
        axes.plot([limit, limit], [row - 0.35, row + 0.35], color=INK, lw=1.4)
    for row, limit in limits[:1]:
        side, shift = ("right", -3) if limit < 0 else ("left", 3)
        axes.annotate(
            look.words["limit"],
            (limit, row),
            (shift, 0),
            textcoords="offset points",
            ha=side,
            va="center",
            bbox={"facecolor": "white", "edgecolor": "none", "pad": 0.5},
        )
    axes.set_ylim(len(labels) - 0.4, -0.6)
    axes.set_yticks(range(len(labels)) if named else [], labels if named else [])
    axes.tick_params(axis="y", length=0)
    write(figure, (left + WIDTH - 3) / 2, 2, fitted(look.words["x"], WIDTH - left))

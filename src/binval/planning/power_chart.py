"""The power chart that `binval plan` writes."""

import io
import math
from collections.abc import Mapping, Sequence
from dataclasses import astuple
from itertools import product
from operator import attrgetter
from typing import Any, NamedTuple

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from binval.display.plotting import (
    DASHES,
    GREY,
    INK,
    LIGHT_GREY,
    MARKERS,
    Palette,
    new_figure,
    style,
)
from binval.errors import BinvalError
from binval.planning.designs import AXES
from binval.planning.plan import TEST_NAMES, Plan
from binval.stats.design.operating import Design

MOST_LINES, MOST_PANELS = 16, 12
_LABELS = dict(zip(AXES, ("Laboratories", "Replicates", "POD", "Overdispersion"), strict=True))
_PHRASES = dict(
    zip(AXES, ("{} laboratories", "{} replicates", "POD {}", "overdispersion {}"), strict=True)
)
_UNDATED: dict[str, Any] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}


class Layout(NamedTuple):
    across: str
    lines: str
    panels: tuple[str, ...]


def chart_layout(values: Mapping[str, Sequence[float]]) -> Layout:
    """The quantity with the most values runs across, and the next gets a line for each value."""
    across, lines, *rest = sorted(AXES, key=lambda name: -len(values[name]))
    curves, panels = len(values[lines]), math.prod(len(values[name]) for name in rest)
    if curves > MOST_LINES or panels > MOST_PANELS:
        raise BinvalError(
            f"the chart is too crowded to read (lines: {curves}, at most {MOST_LINES}; panels: "
            f"{panels}, at most {MOST_PANELS}); give fewer values, or write a .csv file"
        )
    return Layout(across, lines, tuple(name for name in AXES if name in rest))


def power_chart(plan: Plan, file_format: str, target: float | None = None) -> bytes:
    """The chart as a PNG, SVG or PDF file. `target` is a power to aim at."""
    stream = io.BytesIO()
    # Unlike a dossier's figure, this file has no page to supply its fonts.
    with style(), mpl.rc_context({"svg.fonttype": "path", "pdf.fonttype": 42}):
        figure = power_figure(plan, target)
        figure.savefig(stream, format=file_format, dpi=200, metadata=_UNDATED.get(file_format))
    return stream.getvalue()


def power_figure(plan: Plan, target: float | None) -> Figure:
    """Every test's size and power for one design; the recommended test's power for several."""
    figure = _bars(plan[0], target) if len(plan) == 1 else _curves(plan, target)
    handles, labels = figure.axes[0].get_legend_handles_labels()
    if handles:
        figure.legend(handles, labels, loc="outside right center", handlelength=3)
    return figure


def _bars(design: Design, target: float | None) -> Figure:
    figure = new_figure(160, 80, layout="constrained")
    axes, palette = figure.add_subplot(), Palette()
    rows = zip(TEST_NAMES, astuple(design.power), astuple(design.size), strict=True)
    names, powers, sizes = zip(*(row for row in rows if row[1] is not None), strict=True)
    series = (("Power", powers, palette.accent, -0.2), ("Size", sizes, LIGHT_GREY, 0.2))
    for label, chances, colour, shift in series:
        places = [place + shift for place in range(len(names))]
        bars = axes.barh(places, chances, height=0.4, color=colour, label=label)
        axes.bar_label(bars, fmt="%.3f", padding=2)
    if target is not None:
        axes.axvline(target, color=GREY, linestyle="dotted", label=f"Power {target}")
    axes.set_yticks(range(len(names)), names)
    axes.set(xlim=(0, 1), xlabel="Chance of finding a laboratory effect")
    axes.invert_yaxis()
    figure.suptitle(_title("Size and power", Plan((design,)), AXES), fontsize="medium")
    return figure


def _curves(plan: Plan, target: float | None) -> Figure:
    values = {name: sorted({getattr(design, name) for design in plan}) for name in AXES}
    layout, fixed = chart_layout(values), [name for name in AXES if len(values[name]) == 1]
    panels = list(product(*(values[name] for name in layout.panels)))
    columns = 2 if len(panels) == 4 else min(len(panels), 3)
    rows = math.ceil(len(panels) / columns)
    figure = new_figure(90 + 55 * columns, 40 + 55 * rows, layout="constrained")
    smallest = plan.smallest(target) if target else ()
    for place, panel in enumerate(panels, start=1):
        axes = figure.add_subplot(rows, columns, place)
        designs = [design for design in plan if attrgetter(*layout.panels)(design) == panel]
        _draw_lines(axes, designs, layout, labelled=layout.lines not in fixed)
        if target:
            _draw_target(
                axes, target, [d for d in designs if d in smallest], layout, bool(smallest)
            )
        axes.set_title(_describe(designs[0], [n for n in layout.panels if n not in fixed]))
    figure.suptitle(_title("Power of the recommended test", plan, fixed), fontsize="medium")
    return figure


def _draw_lines(axes: Axes, designs: list[Design], layout: Layout, *, labelled: bool) -> None:
    for index, value in enumerate(sorted({getattr(design, layout.lines) for design in designs})):
        line = [design for design in designs if getattr(design, layout.lines) == value]
        axes.plot(
            *_points(line, layout),
            color=Palette().series(index),
            linestyle=DASHES[(index + index // len(DASHES)) % len(DASHES)],
            marker=MARKERS[index % len(MARKERS)],
            markevery=1 + len(line) // 25,
            clip_on=False,
            label=_describe(line[0], [layout.lines]) if labelled else None,
        )
    axes.set(xlabel=_LABELS[layout.across], ylabel="Power", ylim=(0, 1))
    axes.grid(axis="y", color=LIGHT_GREY, linewidth=0.5)
    if layout.across in ("laboratories", "replicates"):
        axes.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))


def _draw_target(
    axes: Axes, target: float, smallest: list[Design], layout: Layout, reached: bool
) -> None:
    axes.axhline(target, color=GREY, linewidth=0.8, label=f"Power {target}")
    if reached:
        ring: Any = {"markersize": 9, "markerfacecolor": "none", "color": INK}
        label = "Smallest design\nto reach it"
        axes.plot(*_points(smallest, layout), "o", label=label, clip_on=not smallest, **ring)


def _points(designs: list[Design], layout: Layout) -> tuple[list[float], list[float]]:
    across = attrgetter(layout.across)
    ordered = sorted(designs, key=across)
    return list(map(across, ordered)), [design.power.recommended for design in ordered]


def _describe(design: Design, names: Sequence[str]) -> str:
    return ", ".join(_PHRASES[name].format(getattr(design, name)) for name in names)


def _title(subject: str, plan: Plan, fixed: Sequence[str]) -> str:
    draws = [design.draws for design in plan if design.draws]
    basis = "computed exactly"
    if draws:
        which = "" if len(draws) == len(plan) else "the larger designs "
        basis = f"{which}simulated from {draws[0]} studies"
    return f"{subject} at α = {plan[0].alpha}, {basis}\n{_describe(plan[0], fixed)}".strip()

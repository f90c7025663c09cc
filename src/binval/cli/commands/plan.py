"""`binval plan`."""

import time
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from binval.cli.options import AsJson
from binval.cli.terminal.console import say, show, show_json
from binval.files import check_output, write_whole

if TYPE_CHECKING:
    from binval.planning.plan import Plan

_CHARTS = (".png", ".svg", ".pdf")
_QUIET_SECONDS = 2.0


def plan(
    laboratories: Annotated[str, typer.Option(metavar="L", help="Number of laboratories.")],
    replicates: Annotated[str, typer.Option(metavar="N", help="Replicates in each laboratory.")],
    pod: Annotated[str, typer.Option(metavar="P", help="Expected probability of detection.")],
    overdispersion: Annotated[
        str,
        typer.Option(
            metavar="LAMBDA",
            help="Share of the reproducibility variance that lies between laboratories, 0 to 1.",
        ),
    ],
    alpha: Annotated[float, typer.Option(metavar="A", help="Significance level.")] = 0.05,
    power: Annotated[
        float | None,
        typer.Option(metavar="W", help="Show only the smallest design that reaches this power."),
    ] = None,
    as_json: AsJson = False,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="PATH",
            help="Write a table (.csv) or a power chart (.png, .svg, .pdf).",
        ),
    ] = None,
) -> None:
    """Work out the power and precision of a planned study.

    The first four options each take a number, a list (5,8,12), a range (5-15) or a range with a
    step (0.1-0.5:0.2), and are crossed. Write decimals with a point.

    \b
    Example:
      binval plan --laboratories 5-15 --replicates 8,12 --pod 0.5 --overdispersion 0.2 --power 0.8
    """
    from binval.cli.commands.plan_values import read_values
    from binval.cli.terminal.plan_tables import show_plan, verdicts
    from binval.planning.designs import DesignGrid, checked
    from binval.planning.plan import plan_of

    suffix = _checked_suffix(output) if output else None
    grid = DesignGrid.of(
        read_values(laboratories, "--laboratories"),
        read_values(replicates, "--replicates"),
        read_values(pod, "--pod"),
        read_values(overdispersion, "--overdispersion"),
        alpha,
    )
    if power is not None:
        checked(power=[power])
    if overdispersion == "0,1":
        say("--overdispersion 0,1 is read as the two values 0 and 1; for one tenth write 0.1")
    if suffix in _CHARTS:
        from binval.planning.power_chart import chart_layout

        chart_layout(grid.axes)  # a crowded chart is refused before the work is done

    designs = plan_of(grid, _progress())
    if output:
        _write(designs, power, output)
    chosen = designs if power is None else designs.smallest(power)
    findings = [] if power is None else verdicts(designs, power)
    for finding in findings:
        (say if as_json else show)(finding)
    if as_json:
        show_json(chosen.to_json())
    elif chosen and not output:
        if findings:
            show()
        show_plan(chosen)


def _checked_suffix(output: Path) -> str:
    if (suffix := output.suffix.lower()) not in (".csv", *_CHARTS):
        raise typer.BadParameter("end the name in .csv, .png, .svg or .pdf", param_hint="'-o'")
    check_output(output)
    return suffix


def _write(designs: "Plan", power: float | None, output: Path) -> None:
    if (suffix := output.suffix.lower()) in _CHARTS:
        from binval.planning.power_chart import power_chart

        content = power_chart(designs, suffix[1:], power)
    else:
        content = (designs if power is None else designs.smallest(power)).to_csv().encode()
    write_whole(output, content)
    say(f"Wrote {output}")


def _progress() -> Callable[[int, int], None]:
    """Report each further 2 % of the designs, but not within seconds of the last report."""
    last_time, last_done = time.monotonic(), 0

    def report(done: int, total: int) -> None:
        nonlocal last_time, last_done
        if time.monotonic() - last_time >= _QUIET_SECONDS and done - last_done >= total / 50:
            last_time, last_done = time.monotonic(), done
            say(f"{done} of {total} designs done")

    return report

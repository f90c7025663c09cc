"""A plan as tables for the terminal."""

from collections.abc import Sequence
from dataclasses import astuple

from binval.cli.terminal.console import show, show_table
from binval.planning.plan import TEST_NAMES, Plan
from binval.stats.design.operating import Design

_ESTIMATORS = (
    "POD",
    "Repeatability variance",
    "Between-laboratory variance",
    "Reproducibility variance",
)
_DESIGN = ("Labs", "Replicates", "POD", "Overdispersion")
_SIZE = "Size is the chance of finding a laboratory effect where there is none."


def show_plan(plan: Plan) -> None:
    if len(plan) == 1:
        _show_design(plan[0])
    else:
        _show_grid(plan)


def verdicts(plan: Plan, power: float) -> list[str]:
    """For each POD and overdispersion, the smallest design that reaches the power, or the best."""
    cases: dict[tuple[float, float], list[Design]] = {}
    for design in plan:
        cases.setdefault((design.pod, design.overdispersion), []).append(design)
    lines = []
    for (pod, overdispersion), designs in sorted(cases.items()):
        if smallest := Plan(tuple(designs)).smallest(power):
            design, finding = smallest[0], f"the smallest given design to reach power {power} is"
        else:
            design = max(designs, key=lambda design: design.power.recommended)
            finding = f"none of the given designs reaches power {power}; the best is"
        reached = _beside(design.power.recommended, power)
        lines.append(
            f"POD {pod}, overdispersion {overdispersion}: {finding} {_layout(design)} "
            f"(power {reached}{', simulated' if design.draws else ''})."
        )
    return lines


def _show_design(design: Design) -> None:
    show(f"{_layout(design)}, POD {design.pod}, overdispersion {design.overdispersion}")
    show(f"Simulated from {design.draws} studies." if design.draws else "Computed exactly.")
    show()
    tests = zip(TEST_NAMES, astuple(design.size), astuple(design.power), strict=True)
    rows = [(name, _chance(size), _chance(power)) for name, size, power in tests]
    show_table((f"Test at alpha {design.alpha}", "Size", "Power"), rows)
    show(_SIZE)
    show()
    spreads = zip(_ESTIMATORS, astuple(design.estimators), strict=True)
    header = ("Estimator", "True", "Mean", "SD", "2.5 %", "97.5 %")
    show_table(header, [(name, *map(_estimate, values)) for name, values in spreads])
    show()
    negative, above = astuple(design.unrealistic)
    events = [
        ("Between-laboratory variance estimated below 0", negative),
        *((f"{v} estimated above 1/4", p) for v, p in zip(_ESTIMATORS[1:], above, strict=True)),
        ("One result differs from all others", design.single_discordant_result),
    ]
    show_table(("Event", "Chance"), [(event, _chance(chance)) for event, chance in events])


def _show_grid(plan: Plan) -> None:
    show(f"Size and power of the recommended test at alpha {plan[0].alpha}, and each test's power")
    show()
    _show_rows(
        plan,
        ("Size", "Power", "Chi-sq.", "P-W", "Nass", "Xu", "Exact"),
        [
            list(map(_chance, (d.size.recommended, d.power.recommended, *astuple(d.power)[:-1])))
            for d in plan
        ],
    )
    show(f"{_SIZE} P-W: Potthoff–Whittinghill.")
    show()
    show("SD of each estimator, and the chance of an unrealistic estimate")
    show()
    _show_rows(
        plan, ("SD POD", "SD r", "SD L", "SD R", "L < 0", "R > 1/4"), list(map(_precision, plan))
    )
    show("r, L, R: the repeatability, between-laboratory and reproducibility variances.")
    show()
    if draws := max(design.draws or 0 for design in plan):
        show(f"Simulated rows rest on {draws} studies each, and leave out the exact test.")
    show("For every figure give one design, or add --json or -o plan.csv.")


def _precision(design: Design) -> list[str]:
    unrealistic = design.unrealistic
    chances = unrealistic.negative_between_laboratory, unrealistic.above_quarter.reproducibility
    spreads = vars(design.estimators).values()
    return [*(_estimate(spread.sd) for spread in spreads), *map(_chance, chances)]


def _show_rows(plan: Plan, header: Sequence[str], cells: Sequence[Sequence[str]]) -> None:
    rows = [
        (
            *map(str, (d.laboratories, d.replicates, d.pod, d.overdispersion)),
            *row,
            "simulated" if d.draws else "exact",
        )
        for d, row in zip(plan, cells, strict=True)
    ]
    show_table((*_DESIGN, *header, "Basis"), rows, text=0)


def _layout(design: Design) -> str:
    return f"{design.laboratories} laboratories × {design.replicates} replicates"


def _chance(value: float | None) -> str:
    if value is None:
        return "-"
    return "<0.001" if 0 < value < 0.0005 else ">0.999" if 0.9995 <= value < 1 else f"{value:.3f}"


def _estimate(value: float) -> str:
    return f"{value:z.4f}"


def _beside(value: float, limit: float) -> str:
    """With as many decimals as it takes to show on which side of the limit the value lies."""
    texts = (f"{value:.{decimals}f}" for decimals in range(3, 13))
    return next((text for text in texts if (float(text) < limit) == (value < limit)), str(value))

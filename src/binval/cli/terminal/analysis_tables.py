"""An analysis as tables in the terminal, with the dossier's rounding and a decimal point."""

from collections.abc import Iterable, Sequence
from typing import Any

from binval.analysis.analysis import Analysis
from binval.analysis.result import Note, Result
from binval.cli.terminal.console import show, show_table
from binval.cli.terminal.note_words import explain
from binval.display.fields import Fields, lookup
from binval.display.numbers import NumberStyle

_VARIANCES = {
    "repeatability": "Repeatability",
    "between_laboratory": "Between laboratories",
    "reproducibility": "Reproducibility",
}
_TESTS = {
    "chi_squared": "Chi-squared",
    "potthoff_whittinghill": "Potthoff-Whittinghill",
    "nass": "Nass",
    "xu": "Xu",
    "exact": "Exact",
}
_FINDINGS = {True: "detected", False: "not detected", None: "cannot be assessed"}
_ASCII = str.maketrans({"\u202f": "", "\u00a0": " ", "\u2212": "-"})


class _Printer:
    def __init__(self, analysis: Analysis) -> None:
        self._fields = Fields(analysis.study, NumberStyle("."))
        self.alpha = analysis.study.settings.alpha
        self.interval = f"{analysis.study.settings.confidence * 100:g} % interval"

    def value(self, record: Any, path: str, field: str | None = None) -> str:
        text = self._fields.texts([lookup(record, path)], field or path)[0]
        if isinstance(text, tuple):
            text = " to ".join(end or "unbounded" for end in text) if any(text) else "unbounded"
        return (text or "-").translate(_ASCII)

    def values(self, record: Any, *paths: str) -> list[str]:
        return [self.value(record, path) for path in paths]


def show_analysis(analysis: Analysis) -> None:
    printer, study = _Printer(analysis), analysis.study
    show(f"{study.title} ({study.id}, revision {study.revision})")
    for result in analysis.results:
        _show_result(printer, result, "Results")
    for result in analysis.with_exclusions_restored:
        _show_result(printer, result, "With exclusions restored")
    if len(analysis.results) > 1:
        _show_overview(printer, analysis.results)
    _show_comparisons(printer, analysis)
    _show_detection_limits(printer, analysis)
    _show_criteria(printer, analysis)


def _show_result(printer: _Printer, result: Result, heading: str) -> None:
    _heading(": ".join(filter(None, (heading, _name(result)))))
    rows = [
        [
            entry.code,
            *printer.values(entry, "positives", "replicates", "missing", "pod", "p_value"),
            "excluded" if entry.excluded else "look closer" if entry.marked else "",
        ]
        for entry in result.laboratories
    ]
    rows += [[code, *[""] * 5, "not reported"] for code in result.not_reported]
    positives, replicates, pod = printer.values(result, "positives", "replicates", "pod")
    rows.append(["Analysed", positives, replicates, "", pod, "", ""])
    _table(["Laboratory", "Positives", "Results", "Missing", "POD", "p-value", ""], rows)
    show()
    interval, wilson = printer.values(result, "intervals.pod", "intervals.pod_wilson")
    show(
        f"POD, {printer.interval}: {interval} (Wilson, valid without a laboratory effect: {wilson})"
    )
    if result.blank:
        rate, specificity = printer.values(result, "blank.false_positive_rate", "blank.specificity")
        show(f"Blank: false positives {rate}, specificity {specificity}")

    groups = ("variances", "iso5725", "likelihood", "intervals", "wilrich")
    _table(
        ["Variance", "Unbiased", "ISO 5725", "Likelihood", printer.interval, "Wilrich", "ORDANOVA"],
        (
            [label, *printer.values(result, *(f"{g}.{key}" for g in (*groups, "ordanova")))]
            for key, label in _VARIANCES.items()
        ),
    )
    show()
    estimate, interval = printer.values(
        result, "likelihood.overdispersion", "intervals.overdispersion"
    )
    show(f"Overdispersion: {estimate} ({printer.interval} {interval})")
    langton = printer.values(result.langton, "accordance", "concordance", "odds_ratio")
    show("Accordance {}, concordance {}, odds ratio {}".format(*langton))
    _show_tests(printer, result)
    _show_notes(result.notes)


def _show_tests(printer: _Printer, result: Result) -> None:
    def row(key: str) -> list[str]:
        test = getattr(result.tests, key)
        outcome = "does not apply" if not test.applicable else "yes" if test.rejected else "no"
        label = _TESTS[key] + (" (decides)" if key == result.recommended_test else "")
        return [
            label,
            *printer.values(test, "statistic", "df", "critical_value", "p_value"),
            outcome,
        ]

    rejects = f"Rejects at {printer.alpha}"
    _table(["Test", "Statistic", "df", "Critical value", "p-value", rejects], map(row, _TESTS))
    show()
    show(f"Laboratory effect: {_FINDINGS[result.laboratory_effect]}")
    if result.power:
        powers = (f"{printer.value(at, 'power')} at {at.overdispersion}" for at in result.power.at)
        size = printer.value(result, "power.size")
        show(f"Real size {size}; power by overdispersion: {', '.join(powers)}")


def _show_overview(printer: _Printer, results: Sequence[Result]) -> None:
    def row(result: Result) -> list[str]:
        paths = ("pod", "intervals.pod", "langton.accordance", "langton.concordance")
        doubt = " (exact test disagrees)" if result.has_note("tests_disagree") else ""
        effect = _FINDINGS[result.laboratory_effect] + doubt
        return [_name(result), *printer.values(result, *paths), effect]

    _heading("Overview")
    header = [
        "Result set",
        "POD",
        printer.interval,
        "Accordance",
        "Concordance",
        "Laboratory effect",
    ]
    _table(header, map(row, results))


def _show_comparisons(printer: _Printer, analysis: Analysis) -> None:
    if not analysis.comparisons:
        return
    _heading(f"Comparison with {analysis.study.reference}")
    columns = {
        "POD": "pod",
        "Reference": "reference_pod",
        "Difference": "pod_difference",
        printer.interval: "interval",
    }
    if analysis.study.paired:
        columns |= {name.upper(): f"paired.{name}" for name in ("pa", "na", "pd", "nd")}
        columns["McNemar p"] = "paired.p_value"
    rows = ([_name(c), *printer.values(c, *columns.values())] for c in analysis.comparisons)
    _table(["Result set", *columns], rows)
    for comparison in analysis.comparisons:
        _show_notes(comparison.notes, _name(comparison))


def _show_detection_limits(printer: _Printer, analysis: Analysis) -> None:
    paths = [
        "slope",
        *(p for key in ("lod50", "lod95", "sigma") for p in (key, f"intervals.{key}")),
    ]
    header = [word for name in ("LOD50", "LOD95", "Sigma") for word in (name, printer.interval)]
    for limit in analysis.detection_limits:
        _heading(", ".join(filter(None, ("Limit of detection", _name(limit), limit.unit))))
        fits = {"fixed": limit.fixed_slope, "free": limit.free_slope}
        rows = (
            [name + (" (used)" if name == limit.slope else ""), *printer.values(fit, *paths)]
            for name, fit in fits.items()
        )
        _table(["Slope", "b", *header], rows)
        for note in limit.notes:  # each is about one fit, or none
            _show_notes([note], note.about[0].split(".")[0].replace("_", " ") if note.about else "")


def _show_criteria(printer: _Printer, analysis: Analysis) -> None:
    if not analysis.criteria:
        return
    _heading("Criteria")
    rows = []
    for a in analysis.criteria:
        limits = ((">=", a.at_least), ("<=", a.at_most))
        rule = " and ".join(f"{sign} {limit:.12g}" for sign, limit in limits if limit is not None)
        observed = printer.value(a, "interval" if a.interval else "observed", a.measure)
        outcome = a.outcome.replace("_", " ") + (f" ({explain(a.reason)})" if a.reason else "")
        rows.append(
            [
                a.measure,
                _name(a),
                f"interval {rule}" if a.judge == "interval" else rule,
                observed,
                outcome,
            ]
        )
    _table(["Measure", "Applies to", "Rule", "Observed", "Outcome"], rows, text=5)
    for a in analysis.criteria:
        _show_notes(a.notes, ", ".join(filter(None, (a.measure, _name(a)))))


def _show_notes(notes: Iterable[Note], subject: str = "") -> None:
    for note in notes:
        if not all(field.startswith("aoac") for field in note.about or ("",)):
            show(f"Note{subject and f' on {subject}'}: {explain(note.code)}.")


def _name(record: Any) -> str:
    return ", ".join(
        filter(None, (getattr(record, f, None) for f in ("matrix", "level", "method")))
    )


def _heading(text: str) -> None:
    show(f"\n== {text}")


def _table(header: Sequence[str], rows: Iterable[Sequence[str]], text: int = 1) -> None:
    show()
    show_table(header, rows, text=text)

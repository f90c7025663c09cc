"""Recomputing stored results from the stored study."""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from binval.analysis.analysis import FORMAT, Analysis, analyze
from binval.errors import StudyError
from binval.reading.loading import parse
from binval.records.digests import sha256
from binval.records.verdicts import Finding, FindingKind, Verdict
from binval.records.verify.matching import Matcher, Tolerance


@dataclass(frozen=True)
class Recomputed:
    analysis: Analysis
    stored_software: dict[str, str]


def recompute(record: bytes, results: bytes, place: Path, verdict: Verdict) -> Recomputed | None:
    """The analysis if it bears out the stored results. Else the verdict is told why not."""

    try:
        return _recompute(record, results, verdict.remarks)
    except _UnconfirmedError as error:
        kind, message, *details = error.args
        verdict.findings.append(Finding(kind, place, message, tuple(details)))
        return None


class _UnconfirmedError(Exception):
    def __init__(self, kind: FindingKind, message: str, *details: str) -> None:
        super().__init__(kind, message, *details)


def _recompute(record: bytes, results: bytes, remarks: list[str]) -> Recomputed:
    if (stored := _read(results)) is None:
        raise _UnconfirmedError("changed", "results.json does not hold binval's results")
    if stored["format"] > FORMAT:
        raise _UnconfirmedError(
            "not recomputed", f"the results are of format {stored['format']}; upgrade binval"
        )
    identity, software = stored["study"], stored.pop("software")
    if identity["sha256"] != sha256(record):
        raise _UnconfirmedError(
            "changed", "study.yaml is not the study whose SHA-256 results.json gives"
        )
    try:
        defaults = {"default_id": identity["id"], "default_title": identity["title"]}
        analysis = analyze(parse(record, "study.yaml", **defaults))
    except StudyError as error:
        message = f"this version cannot read the study, stored by binval {software['binval']}"
        raise _UnconfirmedError("not recomputed", message, *map(str, error.problems)) from error

    fresh = json.loads(analysis.to_json()) | {"format": stored["format"]}
    current = fresh.pop("software")
    then, now = _release(software["binval"]), _release(current["binval"])
    comparison = Matcher(
        age=(then > now) - (then < now),
        other_random_stream=software["numpy"] != current["numpy"],
        alpha=analysis.study.settings.alpha,
    )
    comparison.compare(stored, fresh, "", Tolerance())
    if comparison.differences:
        raise _UnconfirmedError(
            *_explained(comparison.age, software, current), *comparison.differences
        )
    if comparison.not_compared:
        keys = ", ".join(sorted(comparison.not_compared))
        remarks.append(
            f"Not compared, as only one of binval {software['binval']} and {current['binval']} "
            f"gives them: {keys}."
        )
    if comparison.simulated_again:
        remarks.append(
            "Values simulated under another NumPy were compared within their sampling error."
        )
    return Recomputed(analysis, software)


def _read(results: bytes) -> dict[str, Any] | None:
    try:
        stored: dict[str, Any] = json.loads(results)
        texts = [stored["study"][key] for key in ("id", "title", "sha256")]
        texts += [stored["software"][key] for key in ("binval", "numpy", "scipy")]
        well_formed = type(stored["format"]) is int and all(isinstance(t, str) for t in texts)
    except (ValueError, LookupError, TypeError, RecursionError):
        return None
    return stored if well_formed and _release(stored["software"]["binval"]) else None


def _release(version: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d{1,9}", version)[:3]))


def _explained(age: int, then: dict[str, str], now: dict[str, str]) -> tuple[FindingKind, str]:
    if age:
        cause = (
            "A correction since then would explain it, but so would a record that was altered "
            "along with its checksums"
            if age < 0
            else "That version is the later one"
        )
        return "other version", (
            f"the checksums hold, but binval {now['binval']} does not give the results stored "
            f"under binval {then['binval']}. {cause}; verify with {then['binval']} to be sure"
        )
    message = "the stored results do not follow from the stored study"
    if then != now:
        message += (
            f" (they were made with NumPy {then['numpy']} and SciPy {then['scipy']}; "
            f"this is {now['numpy']} and {now['scipy']})"
        )
    return "results differ", message

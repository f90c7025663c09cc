"""Recomputing stored results from the stored study, by the rules of the release that made them."""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from binval.analysis.analysis import FORMAT, Analysis, analyze
from binval.errors import StudyError
from binval.reading.decoding import decode
from binval.reading.documents.yaml_file import read_yaml
from binval.reading.loading import parse
from binval.reading.problems import ProblemLog
from binval.records.digests import sha256
from binval.records.verdicts import Correction, Finding, FindingKind, Verdict
from binval.records.verify.matching import Matcher, Tolerance
from binval.records.verify.superseded.releases import EARLIER, Release


@dataclass(frozen=True)
class Recomputed:
    analysis: Analysis  # by today's rules
    stored_software: dict[str, str]
    has_page_digests: bool  # whether that release stores them


def recompute(record: bytes, results: bytes, place: Path, verdict: Verdict) -> Recomputed | None:
    """The analysis if it bears out the stored results. Else the verdict is told why not."""
    try:
        return _recompute(record, results, place, verdict)
    except _UnconfirmedError as error:
        kind, message, *details = error.args
        verdict.findings.append(Finding(kind, place, message, tuple(details)))
        return None


class _UnconfirmedError(Exception):
    def __init__(self, kind: FindingKind, message: str, *details: str) -> None:
        super().__init__(kind, message, *details)


def _recompute(record: bytes, results: bytes, place: Path, verdict: Verdict) -> Recomputed:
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
    return _compare(stored, software, analysis, place, verdict)


def _compare(
    stored: dict[str, Any],
    software: dict[str, str],
    analysis: Analysis,
    place: Path,
    verdict: Verdict,
) -> Recomputed:
    study, today = analysis.study, json.loads(analysis.to_json())
    current = today.pop("software")
    then, now = _release(software["binval"]), _release(current["binval"])
    earlier = _earlier_release(software["binval"], study.record) if then < now else None

    def compared(fresh: dict[str, Any], age: int) -> Matcher:
        matcher = Matcher(age, software["numpy"] != current["numpy"], study.settings.alpha)
        matcher.compare(stored, fresh, "", Tolerance())
        return matcher

    check = compared(earlier.results(study, today) if earlier else today, int(then > now))
    if check.differences:
        raise _UnconfirmedError(*_explained(check.age, software, current), *check.differences)
    if check.simulated_again:
        verdict.remarks.append(
            "Values simulated under another NumPy were compared within their sampling error."
        )
    if earlier:
        check = compared(today, -1)
        # A criterion's outcome is what a reader acts on.
        if changed := sorted(check.differences, key=lambda line: ".outcome: " not in line):
            verdict.corrections.append(Correction(place, software["binval"], tuple(changed)))
    if check.not_compared:
        verdict.remarks.append(
            f"Not compared, as only one of binval {software['binval']} and {current['binval']} "
            f"gives them: {', '.join(sorted(check.not_compared))}."
        )
    return Recomputed(analysis, software, earlier is None or earlier.has_page_digests)


def _earlier_release(version: str, record: bytes) -> Release:
    release = EARLIER.get(_release(version))
    if release is None:
        raise _UnconfirmedError("changed", f"it names binval {version}, which was never released")
    log = ProblemLog("study.yaml")
    if words := release.later_words(read_yaml(decode(record, log), log).plain()):
        message = f"it names binval {version}, which could not read a study with {', '.join(words)}"
        raise _UnconfirmedError("inconsistent", message)
    return release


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
        return "other version", (
            f"the checksums hold, but binval {now['binval']} does not give the results stored "
            f"under binval {then['binval']}. That version is the later one; verify with it"
        )
    message = "the stored results do not follow from the stored study"
    if then["binval"] != now["binval"]:
        message += f" by the rules of binval {then['binval']}, which they name"
    if (then["numpy"], then["scipy"]) != (now["numpy"], now["scipy"]):
        message += (
            f" (they were made with NumPy {then['numpy']} and SciPy {then['scipy']}; "
            f"this is {now['numpy']} and {now['scipy']})"
        )
    return "results differ", message

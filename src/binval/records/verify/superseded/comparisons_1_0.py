"""Release 1.0.0's comparisons: from all results, with limits from those of the two PODs."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction

from scipy import special

from binval.analysis.kept import kept_entries
from binval.records.verify.superseded.intervals_1_0 import pod_and_repeatability
from binval.records.verify.superseded.keys_1_0 import Json, note
from binval.stats.comparison.aoac import aoac_statistics
from binval.study.model import Entry, ResultSet, Study


def comparisons(study: Study) -> list[Json]:
    if study.reference is None:
        return []
    references = {(s.matrix, s.level): s for s in study.result_sets if s.method == study.reference}
    return [
        _compare(study, s, references[s.matrix, s.level])
        for s in study.result_sets
        if s.method != study.reference and (s.matrix, s.level) in references
    ]


def _compare(study: Study, method: ResultSet, reference: ResultSet) -> Json:
    own, other = ({e.code: e for e in kept_entries(study, s)} for s in (method, reference))
    sides = [[side[code] for code in own if code in other] for side in (own, other)]
    comparison: Json = {
        **{key: getattr(method, key) for key in ("method", "matrix", "level")},
        "reference": reference.method,
        "concentration": method.concentration,
        "unit": method.unit,
        "laboratories": len(sides[0]),
        "left_out": [code for code in own | other if (code in own) != (code in other)],
        **dict.fromkeys(("pod", "reference_pod", "pod_difference", "interval", "aoac_interval")),
        "paired": _agreement(*sides) if study.paired else None,
    }
    if not sides[0]:
        return comparison | {"notes": [note("no_common_laboratory", "pod_difference")]}
    counts = [[(entry.positives, entry.replicates) for entry in side] for side in sides]
    pods = [Fraction(sum(x for x, _ in side), sum(n for _, n in side)) for side in counts]
    comparison |= {"pod": float(pods[0]), "reference_pod": float(pods[1])}
    comparison["pod_difference"] = float(pods[0] - pods[1])
    if len(sides[0]) > 1:
        limits = (pod_and_repeatability(side, study.settings.confidence)[0] for side in counts)
        comparison["interval"] = _limits(pods, *limits)
    equal = all(len({n for _, n in side}) == 1 for side in counts)
    if equal:
        lpods = (aoac_statistics([x for x, _ in s], s[0][1]).intervals.lpod for s in counts)
        comparison["aoac_interval"] = _limits(pods, *lpods)
    results = sum(n for side in counts for _, n in side)
    return comparison | {"notes": list(_notes(comparison, equal, study.paired, results))}


def _limits(pods: list[Fraction], *intervals: Sequence[float] | None) -> list[float] | None:
    (pod, reference_pod), (own, other) = map(float, pods), intervals
    if own is None or other is None:
        return None
    return [
        max(pod - reference_pod - math.hypot(pod - own[0], other[1] - reference_pod), -1.0),
        min(pod - reference_pod + math.hypot(own[1] - pod, reference_pod - other[0]), 1.0),
    ]


def _agreement(entries: list[Entry], references: list[Entry]) -> Json | None:
    table = Counter(
        pair
        for entry, reference in zip(entries, references, strict=True)
        for pair in zip(entry.results or (), reference.results or (), strict=True)
    )
    pa, na, pd, nd = table[True, True], table[False, False], table[True, False], table[False, True]
    detected = pa + pd + nd
    if detected + na == 0:
        return None
    return {
        **{"pa": pa, "na": na, "pd": pd, "nd": nd, "samples": detected + na},
        "deviation_difference": nd - pd,
        "deviation_sum": nd + pd,
        "sensitivity": (pa + pd) / detected if detected else None,
        "reference_sensitivity": (pa + nd) / detected if detected else None,
        "relative_trueness": (pa + na) / (detected + na),
        "p_value": min(2 * float(special.bdtr(min(pd, nd), pd + nd, 0.5)), 1.0),
    }


def _notes(comparison: Json, equal: bool, paired: bool, results: int) -> Iterator[Json]:
    if comparison["left_out"]:
        yield note("unmatched_laboratories", "pod", "reference_pod")
    if comparison["interval"] is None:
        yield note("single_laboratory", "interval")
    if comparison["aoac_interval"] is None:
        yield note("no_replicates" if equal else "unequal_replicates", "aoac_interval")
    if table := comparison["paired"]:
        if 2 * table["samples"] < results:
            yield note("incomplete_pairs", "paired")
        if table["sensitivity"] is None:
            yield note("no_positive_pair", "paired.sensitivity", "paired.reference_sensitivity")
    elif paired:
        yield note("no_complete_pair", "paired")

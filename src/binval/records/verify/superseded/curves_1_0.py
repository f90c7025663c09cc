"""Release 1.0.0's detection limits: two concentrations and two laboratories, or no fit."""

from collections import defaultdict
from collections.abc import Iterator

from binval.analysis.kept import kept_entries
from binval.records.verify.superseded.keys_1_0 import Json, note
from binval.study.model import ResultSet, Study

_FITS = ("fixed_slope", "free_slope")


def curves(study: Study, shared: list[Json]) -> list[Json]:
    """`shared` holds today's curves, whose fits over several laboratories are the same."""
    groups: dict[tuple[str | None, str | None], list[ResultSet]] = defaultdict(list)
    for result_set in study.result_sets:
        groups[result_set.method, result_set.matrix].append(result_set)
    today = {(curve["method"], curve["matrix"]): curve for curve in shared}
    return [
        _curve(study, group, today[place])
        for place, group in groups.items()
        if len({(s.concentration, s.unit) for s in group if s.concentration}) > 1
    ]


def _curve(study: Study, group: list[ResultSet], today: Json) -> Json:
    reason = None
    if len({s.unit for s in group if s.concentration}) > 1:
        reason = "mixed_units"
    elif len({level["concentration"] for level in today["levels"]}) < 2:
        reason = "single_concentration"
    elif today["laboratories"] < 2:
        reason = "single_laboratory"
    curve: Json = today | dict.fromkeys(_FITS if reason else ())
    notes: list[Json] = []
    for name in _FITS:
        if curve[name]:
            notes += _on_a_fit(name, curve[name], curve["levels"])
        else:
            reasons = (one["code"] for one in today["notes"] if one["about"] == [name])
            notes.append(note(reason or next(reasons), name))
    if curve["fixed_slope"] and curve["free_slope"]:
        low, high = curve["free_slope"]["intervals"]["slope"]
        if (low is not None and low > 1) or (high is not None and high < 1):
            notes.append(note("slope_not_one", "fixed_slope.slope"))
    if any(e.positives for s in group if s.concentration == 0 for e in kept_entries(study, s)):
        notes.append(note("positive_blanks"))
    if any(s.concentration is None and kept_entries(study, s) for s in group):
        notes.append(note("levels_without_concentration"))
    return curve | {"notes": notes}


def _on_a_fit(name: str, fit: Json, levels: list[Json]) -> Iterator[Json]:
    lowest, highest = levels[0]["concentration"] / 1.0001, levels[-1]["concentration"] * 1.0001
    if outside := [key for key in ("lod50", "lod95") if not lowest < fit[key] < highest]:
        yield note("lod_outside_tested_range", *(f"{name}.{key}" for key in outside))
    if unbounded := [key for key, limits in fit["intervals"].items() if limits and None in limits]:
        yield note("unbounded_limit", *(f"{name}.intervals.{key}" for key in unbounded))
    if fit["sigma"] == 0:
        yield note("sigma_zero", f"{name}.sigma")

"""The outcome for one laboratory in one result set. Field names are keys of the results JSON."""

from dataclasses import dataclass

from binval.stats.counts import Interval


@dataclass(frozen=True)
class LaboratoryResult:
    code: str
    positives: int
    replicates: int
    missing: int
    excluded: bool
    pod: float | None
    pod_wilson: Interval | None
    p_value: float | None  # against the other laboratories, Holm-adjusted
    marked: bool  # for a closer look: `p_value` is below alpha

    @property
    def analysed(self) -> bool:
        return self.replicates > 0 and not self.excluded

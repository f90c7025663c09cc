"""The outcome for one laboratory in one result set. Field names are keys of the results JSON."""

from dataclasses import dataclass

from binval.stats.counts import Interval


@dataclass(frozen=True)
class LaboratoryResult:
    """One laboratory in one result set.

    Attributes
    ----------
    code : str
        The laboratory's code.
    positives, replicates : int
        Its positive and its valid results.
    missing : int
        Results marked missing or inconclusive, or short of the planned number.
    excluded : bool
        Whether the study excludes it here.
    pod : float or None
        Its share of positives. None without a valid result.
    pod_wilson : (float, float) or None
        Wilson's interval of that share.
    p_value : float or None
        Of Fisher's test against the other laboratories, Holm-adjusted.
    marked : bool
        Whether `p_value` is below alpha, which calls for a closer look.
    """

    code: str
    positives: int
    replicates: int
    missing: int
    excluded: bool
    pod: float | None
    pod_wilson: Interval | None
    p_value: float | None
    marked: bool

    @property
    def analysed(self) -> bool:
        return self.replicates > 0 and not self.excluded

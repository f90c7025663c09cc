"""Which laboratories' results count."""

from binval.study.model import Entry, ResultSet, Study


def excluded_codes(study: Study, result_set: ResultSet) -> frozenset[str]:
    return frozenset(exclusion.laboratory for exclusion in study.exclusions_in(result_set))


def kept_entries(study: Study, result_set: ResultSet) -> tuple[Entry, ...]:
    """The entries that are analysed: not excluded, and with at least one valid result."""
    excluded = excluded_codes(study, result_set)
    return tuple(e for e in result_set.entries if e.replicates and e.code not in excluded)

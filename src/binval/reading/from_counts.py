"""A study from plain counts, for Python callers."""

from collections.abc import Iterable
from itertools import islice

from binval.reading.documents.nodes import tree
from binval.reading.problems import ProblemLog, quoted
from binval.reading.study_file.build import build, recorded
from binval.reading.values import text
from binval.study import limits
from binval.study.model import Study


def from_counts(positives: object, replicates: object, **stated: object) -> Study:
    log = ProblemLog()
    counts = _by_code(positives, log)
    if counts is None:
        log.stop(None, "'positives' must hold one count a laboratory, as in [5, 5, 3]")
    sizes = _by_code(replicates, log)
    if sizes is None:
        sizes = dict.fromkeys(counts, replicates)
        stated["replicates"] = replicates
    elif len(sizes) == len(counts) and not hasattr(replicates, "items"):
        sizes = dict(zip(counts, sizes.values(), strict=True))
    if sizes.keys() != counts.keys():
        log.stop(
            None,
            f"'positives' has {len(counts)} laboratories and 'replicates' {len(sizes)}, which must "
            "be the same ones; give one number of replicates, or one for each laboratory",
        )
    results = {
        code: {"positives": count, "replicates": sizes[code]} for code, count in counts.items()
    }
    root = tree(stated | {"results": results})
    return recorded(build(root, log), log)


def _by_code(values: object, log: ProblemLog) -> dict[str, object] | None:
    """Values by laboratory code, from a mapping, a pandas series or a sequence; else None."""
    if isinstance(values, str | bytes | set) or getattr(values, "ndim", 1) != 1:
        return None
    if not isinstance(values, Iterable):
        return None
    pairs = values.items() if hasattr(values, "items") else enumerate(values, 1)
    found: dict[str, object] = {}
    for code, value in islice(pairs, limits.LABORATORIES + 1):
        with log.at(None, f"laboratory {quoted(str(code))}"):
            if text.name(str(code)) in found:
                log.error(None, f"laboratory {quoted(str(code))} is given twice; remove one")
            found[text.name(str(code))] = value
    return found

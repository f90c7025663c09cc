"""Which attributes are data: all that a path or a template may read of binval's records."""

from dataclasses import fields, is_dataclass
from functools import cached_property, lru_cache

_HOMES = ("binval.study.", "binval.stats.", "binval.analysis.", "binval.dossier.content.")
_OTHERS = ("binval.errors.Problem", "binval.records.batch.outcome.Failure")


@lru_cache(maxsize=256)
def fields_of(kind: type) -> frozenset[str]:
    """A record's public fields and properties, never its methods. Other types have none."""
    names = (f"{base.__module__}.{base.__qualname__}" for base in kind.__mro__)
    if not any(name.startswith(_HOMES) or name in _OTHERS for name in names):
        return frozenset()
    stored = [f.name for f in fields(kind)] if is_dataclass(kind) else getattr(kind, "_fields", ())
    derived = [
        n for n in dir(kind) if isinstance(getattr(kind, n, None), property | cached_property)
    ]
    return frozenset(name for name in (*stored, *derived) if not name.startswith("_"))

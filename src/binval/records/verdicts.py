"""What a check of a record finds."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

FindingKind = Literal[
    "changed",
    "missing",
    "unexpected",
    "missing revision",
    "broken chain",
    "inconsistent",
    "results differ",
    "pages differ",
    "not recomputed",
    "other version",  # the record is whole, but this version of binval gives other results
]


@dataclass(frozen=True)
class Finding:
    kind: FindingKind
    path: Path
    message: str
    details: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.path}: {self.kind}: {self.message}"


@dataclass
class Verdict:
    findings: list[Finding] = field(default_factory=list)  # each one fails the check
    remarks: list[str] = field(default_factory=list)  # what was confirmed, and what was not checked

"""A revision as a BagIt bag (RFC 8493).

The bagit library builds a bag by moving files in place, and changes the working directory to do
so. The four tag files are simple enough to write here; the tests have the library validate them.
"""

import datetime
import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from binval._version import __version__
from binval.records.archive.layout import PAYLOAD, Revision, paths_in
from binval.records.archive.litter import is_litter
from binval.records.digests import sha256, sha256_of_file
from binval.records.verdicts import Finding

ID, REVISION, ADDED = "External-Identifier", "Binval-Revision", "Bagging-Date"
PREVIOUS, PREVIOUS_DIGEST = "Binval-Previous-Revision", "Binval-Previous-Digest"
AGENT = "Bag-Software-Agent"
CONVERTED = (
    "only its line endings were converted, as git or a transfer in text mode does; "
    "copy it again unconverted (for git, with `* -text` in .gitattributes)"
)

_DECLARATION, INFO, _MANIFEST = _TAGS = ("bagit.txt", "bag-info.txt", "manifest-sha256.txt")
_TAG_MANIFEST = "tagmanifest-sha256.txt"
_FILES = (*PAYLOAD, *_TAGS, _TAG_MANIFEST)
_MANIFEST_LINE = re.compile(r"^([0-9a-f]{64})  (\S+)$", re.MULTILINE)


def bag_files(
    id: str, number: int, payload: Mapping[str, bytes], previous: Revision | None
) -> dict[str, bytes]:
    """Every file of the bag, by its path within it."""
    info = {
        ID: id,
        REVISION: number,
        **({PREVIOUS: previous.number, PREVIOUS_DIGEST: digest_of(previous)} if previous else {}),
        ADDED: datetime.datetime.now(datetime.UTC).date(),
        AGENT: f"binval {__version__}",
        "Payload-Oxum": f"{sum(map(len, payload.values()))}.{len(payload)}",
    }
    tags = {
        _DECLARATION: b"BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n",
        INFO: "".join(f"{label}: {value}\n" for label, value in info.items()).encode(),
        _MANIFEST: _manifest({name: sha256(data) for name, data in payload.items()}).encode(),
    }
    tag_manifest = _manifest({name: sha256(data) for name, data in tags.items()})
    return {**payload, **tags, _TAG_MANIFEST: tag_manifest.encode()}


def digest_of(revision: Revision) -> str | None:
    """It covers every file of the bag, and through bag-info.txt every earlier revision."""
    return sha256_of_file(revision.bag / _TAG_MANIFEST)


def has_digest(revision: Revision, digest: str | None) -> bool:
    """Converted line endings are named as damage, and do not make it another revision."""
    return fits_but_for_line_endings(revision.bag / _TAG_MANIFEST, digest)


def fits_but_for_line_endings(path: Path, digest: str | None) -> bool:
    """Whether the file has this SHA-256 with all its lines ended in one way or the other."""
    unix = _bytes(path).replace(b"\r\n", b"\n")
    return digest in (sha256(unix), sha256(unix.replace(b"\n", b"\r\n")))


def info_of(revision: Revision) -> dict[str, str]:
    return dict(re.findall(r"^([\w-]+): (.*?)\r?$", _text(revision.bag / INFO), re.MULTILINE))


def damage_in(bag: Path) -> list[Finding]:
    """Every changed, missing and unexpected file. No path is ever taken from a manifest."""
    found = {bag / name: sha256_of_file(bag / name) for name in _FILES}
    damage = {path: _absent(path) for path, digest in found.items() if not digest}
    damage |= {p: Finding("changed", p, "it is now a link") for p in found if p.is_symlink()}
    for name, covered in ((_TAG_MANIFEST, _TAGS), (_MANIFEST, PAYLOAD)):
        manifest, stored = bag / name, _text(bag / name)
        text = stored.replace("\r\n", "\n")
        listed = {file: digest for digest, file in _MANIFEST_LINE.findall(text)}
        # With a damaged manifest, a mismatch does not show which of the two has changed.
        is_doubtful = manifest in damage and damage[manifest].message != CONVERTED
        doubt = ", which is itself damaged" if is_doubtful else ""
        if set(listed) != set(covered) or text != _manifest(listed):
            damage.setdefault(manifest, Finding("changed", manifest, "it is not as it was written"))
        elif text != stored:
            damage.setdefault(manifest, Finding("changed", manifest, CONVERTED))
        for path, digest in ((bag / file, listed[file]) for file in covered if file in listed):
            if path not in damage and found[path] != digest:
                other = f"its SHA-256 is not the one in {name}{doubt}"
                message = CONVERTED if fits_but_for_line_endings(path, digest) else other
                damage[path] = Finding("changed", path, message)
    strangers = [*unexpected_in(bag, {*found, bag / "data"})]
    if (bag / "data").is_symlink():
        strangers.append(Finding("changed", bag / "data", "it is now a link"))
    elif (bag / "data").is_dir():
        strangers += unexpected_in(bag / "data", set(found))
    return [*damage.values(), *strangers]


def unexpected_in(folder: Path, expected: set[Path]) -> Iterator[Finding]:
    """All else that the folder holds, down to each file, litter apart."""
    for path in (path for path in paths_in(folder) if path not in expected and not is_litter(path)):
        within = [] if path.is_symlink() else list(unexpected_in(path, set()))
        yield from within or [Finding("unexpected", path, "it is not part of any record")]


def _absent(path: Path) -> Finding:
    there = os.path.lexists(path)
    return Finding(
        "missing", path, "it cannot be read" if there else "every revision has this file"
    )


def _manifest(digests: Mapping[str, str]) -> str:
    return "".join(f"{digest}  {name}\n" for name, digest in sorted(digests.items()))


def _text(path: Path) -> str:
    return _bytes(path).decode(errors="replace")


def _bytes(path: Path) -> bytes:
    try:
        return path.read_bytes() if path.is_file() else b""
    except OSError:
        return b""

"""Check PDFs against veraPDF's PDF/A-3b and PDF/UA-1 profiles: make verapdf [PDFS="FILE ..."]

Without files it checks a dossier of each example, one in French, and one with a CMYK logo and
Japanese text. It needs the `verapdf` command.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from PIL import Image

import binval

STUDIES = Path(__file__).resolve().parents[1] / "studies"
PROFILES = ("PDF/A-3b", "PDF/UA-1")
JAPANESE = """\
title: 牛乳中のリステリア検出法の室間共同試験
organizer: 東京食品研究所
results: {東京: 5/5, 大阪: 3/5, 札幌: 4/5}
"""


def dossiers(folder: Path) -> Iterator[Path]:
    for path in sorted(STUDIES.iterdir()):
        yield binval.report(binval.load(path), folder / f"{path.stem}.pdf")
    paired = binval.load(STUDIES / "simulated-paired.yaml")
    yield binval.report(paired, folder / "simulated-paired-in-french.pdf", language="fr")
    (style := folder / "style").mkdir()
    Image.new("CMYK", (240, 80), (255, 128, 0, 40)).save(style / "logo.jpg")
    (study := folder / "japanese.yaml").write_text(JAPANESE, encoding="utf-8")
    yield binval.report(binval.load(study), folder / "japanese-with-cmyk-logo.pdf", templates=style)


def jobs(paths: list[Path]) -> dict[Path, dict[str, Any]]:
    """veraPDF's report on each file, against the profiles that the file claims to meet."""
    brief = {"JAVA_OPTS": "-XX:+UseSerialGC -XX:TieredStopAtLevel=1"}  # tuned for a short run
    command = ["verapdf", "--format", "json", "--loglevel", "0", *map(str, paths)]
    run = subprocess.run(command, stdout=subprocess.PIPE, env=brief | os.environ, check=False)
    found = json.loads(run.stdout)["report"]["jobs"]
    return {Path(job["itemDetails"]["name"]).resolve(): job for job in found}


def faults(job: dict[str, Any]) -> Iterator[str]:
    if "taskException" in job:
        yield f"cannot be checked: {job['taskException']['exception']}"
        return
    results = {result["profileName"].split()[0]: result for result in job["validationResult"]}
    for profile in PROFILES:
        if profile not in results:
            yield f"does not claim to be {profile}"
        elif not results[profile]["compliant"]:
            yield f"is not {profile}"
            for rule in results[profile]["details"]["ruleSummaries"]:
                yield f"  rule {rule['clause']}-{rule['testNumber']}: {rule['description']}"


def check(paths: list[Path]) -> bool:
    reports, passed = jobs(paths), True
    for path in paths:
        found = list(faults(reports[path.resolve()]))
        print(f"{path.name} {'FAILS' if found else 'passes'}", *found, sep="\n  ")
        passed &= not found
    return passed


if __name__ == "__main__":
    given = [Path(name) for name in sys.argv[1:]]
    if not shutil.which("verapdf"):
        sys.exit("There is no verapdf command. Run: make verapdf")
    if missing := [str(path) for path in given if not path.is_file() or path.suffix != ".pdf"]:
        sys.exit(f"Not a PDF file: {', '.join(missing)}")
    with tempfile.TemporaryDirectory() as temporary:
        sys.exit(not check(given or list(dossiers(Path(temporary)))))

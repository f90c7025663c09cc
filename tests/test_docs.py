"""The manual's examples run, and its links lead somewhere."""

import doctest
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import binval

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)


RUNNABLE = [p for p in PAGES if {kind for kind, _ in blocks(p)} & {"sh", "pycon", "python"}]


@pytest.mark.parametrize("page", RUNNABLE, ids=lambda page: page.name)
def test_examples_run(page, cli):
    shutil.copytree(ROOT / "docs" / "example-style", "docs/example-style")
    Path("studies").mkdir()
    for study in (ROOT / "studies").iterdir():
        if study.name == "listeria.yaml" or study.name in page.read_text("utf-8"):
            shutil.copy(study, "studies")
    for kind, code in blocks(page):
        if kind == "sh":
            for line in code.splitlines():
                program, *arguments = shlex.split(line, comments=True)
                run = cli(*arguments)
                assert (program, run.status) == ("binval", 0), run.err
        elif kind == "pycon":
            example = doctest.DocTestParser().get_doctest(code, {}, page.name, None, 0)
            assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(example).failed == 0
        elif kind == "python":
            Path("example.py").write_text(code, "utf-8")
            assert subprocess.run([sys.executable, "example.py"], check=False).returncode == 0
        elif kind == "yaml" and page.name == "walkthrough.md":
            Path("milk.yaml").write_text(Path("milk.yaml").read_text("utf-8") + code, "utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_whole_public_api_is_documented():
    page = (ROOT / "docs" / "commands.md").read_text("utf-8")
    names = [name for name in (*binval.__all__, *binval.stats.__all__) if name != "__version__"]
    assert [name for name in names if not re.search(rf"`(binval\.)?{name}\b", page)] == []

import pytest
from records.support import Inline, write_style

import binval


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def batch():
    """A quick batch of the folder `in`, or of the paths given."""
    style = write_style()

    def run(*paths, output="out", **options):
        options = {"executor": Inline(), "templates": style} | options
        return binval.batch(paths or "in", output, **options)

    return run

from collections import namedtuple

import pytest
from hypothesis import settings

from binval.cli.app import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")

Run = namedtuple("Run", "status out err")


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Run `binval ARGUMENTS` in an empty folder, as the shell would."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Run(stop.value.code, *capsys.readouterr())

    return run

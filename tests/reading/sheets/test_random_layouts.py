import random
from functools import partial

import pytest
from reading.sheets.random_layouts import Layout, random_trial
from reading.sheets.scoring import right_reading

from binval.reading.loading import given_mapping
from binval.reading.problems import ProblemLog
from binval.reading.sheets.grids.grid import Grid, tidy_rows
from binval.reading.sheets.notices import Notices
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.sheets.reader import read_grids


def read(files, mapping):
    grids = [
        Grid(list(tidy_rows(rows)), f"{file}.xlsx", sheet)
        for file, sheets in files.items()
        for sheet, rows in sheets.items()
    ]
    draft = Draft(given_mapping(mapping, None, None), Notices(ProblemLog("trial")))
    return read_grids(grids, {}, draft, {}).study


def laid_out(seed):
    draw = random.Random(seed)
    trial = random_trial(draw)
    layout = Layout(trial, draw)
    expected = trial.expected()
    if "level" in layout.places["file"] + layout.places["sheet"]:
        expected = [result | {"concentration": None} for result in expected]  # a name has no /
    return trial, layout.files(), expected


@pytest.mark.parametrize("seed", range(200))
def test_any_layout_gives_the_same_counts_or_a_question_that_leads_to_them(seed):
    trial, files, expected = laid_out(seed)
    if len(trial.labels["level"]) == 1:  # then no cell names it
        expected = [result | {"concentration": None} for result in expected]
    study, asked = right_reading(partial(read, files), expected)
    assert asked or len(study.methods or [None]) == len(trial.labels["method"])

"""A study from a pandas data frame."""

from binval.reading.loading import MappingSource, given_mapping
from binval.reading.problems import ProblemLog
from binval.reading.sheets.grids.frame import grid_of, require_frame
from binval.reading.sheets.notices import Notices
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.sheets.proposal.frames import as_table
from binval.reading.sheets.reader import read_grids
from binval.study import Study

_NAME = "data frame"


def from_frame(
    frame: object, mapping: MappingSource, replicates: int | None, **stated: str | None
) -> Study:
    log = ProblemLog(_NAME)
    grid = grid_of(as_table(require_frame(frame, log)), _NAME)
    draft = Draft(given_mapping(mapping, None, replicates), Notices(log))
    return read_grids([grid], {}, draft, stated).study

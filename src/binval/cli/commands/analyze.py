"""The command `analyze`."""

from binval.cli.options import AsJson, MappingFile, Replicates, Sheet, StudyPath, read_and_show
from binval.cli.terminal.console import show_json


def analyze(
    study: StudyPath,
    as_json: AsJson = False,
    sheet: Sheet = None,
    replicates: Replicates = None,
    mapping: MappingFile = None,
) -> None:
    """Print a study's results, as tables or as JSON."""
    loaded = read_and_show(study, sheet, replicates, mapping)
    from binval.analysis.analysis import analyze as analyze_study

    analysis = analyze_study(loaded)
    if as_json:
        show_json(analysis.to_json())
    else:
        from binval.cli.terminal.analysis_tables import show_analysis

        show_analysis(analysis)

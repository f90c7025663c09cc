"""The words that binval writes into a study where its source has none.

They are stored in English, as criteria and exclusions refer to them. A dossier shows them in
its own language, from report_templates/macros/invented.html.
"""

EMPTY = "(empty)"  # an empty cell, among the words of a mapping
DEFAULT_TITLE = "Collaborative study"
DEFAULT_REASON = "marked as excluded in the sheet"
EXPECTED = {"positive": "expected positive", "negative": "expected negative"}
BLANK = "blank"
SAMPLE_LEVELS = (BLANK, "low", "medium", "high")  # from a note on the samples, or their initials
OTHER_SAMPLES = "other samples"  # the level of those that `sample_levels` does not list
METHOD, REFERENCE = "alternative", "reference"  # of a table of agreements and deviations
REFERENCE_FOR = "reference for "  # and a method's name, where that table has several

"""The codes of the notes under `reading`, each with its sentence for the terminal and the page.

A sentence's placeholders are the values that its note must have. Study files hold both, so a code
that was released keeps its meaning and its values. These sentences tell a sheet's author what to
fix; those of the dossier, for whoever signs, are in report_templates/notes/reading-*.html.
"""

SENTENCES = {
    # How the sheet was read
    "results": "results: {tables}",
    "key": "key: {tables}",
    "version_chosen": "it counts, by the answer about versions",
    "no_formatting": (
        "this file type's formatting cannot be read, so hidden cells, results struck through, "
        "superscripts and percentages were not seen as such"
    ),
    "role": "{role}: {labels}",
    "one_laboratory": "all results are taken as one laboratory's, with the code {laboratory}",
    "cells": "{role}: under {texts}",
    "total_columns": "totals checked: under {texts}",
    "total_rows": "rows of totals, checked against the data: {count}",
    "positive_words": "read as positive: {texts}",
    "negative_words": "read as negative: {texts}",
    "missing_words": "read as missing: {texts}",
    "any_ct": "any Ct is positive",
    "ct_cutoff": "a Ct of at most {cutoff} is positive",
    "ct_band": "Ct values that are doubtful, and count as missing: {band}",
    "sample_ranges": "a result counts once for each sample that {label} lists",
    "sample_level": "level {level}: samples {texts}",
    "counts_negatives": "the sheet counts negatives, which were turned into positives",
    "counts_agreement": "the sheet counts agreements, which were turned into positives",
    "counts_errors": "the sheet counts errors, which were turned into positives",
    "rates": "a rate of 1 is {percent} %",
    "replicates": "replicates planned: {count}",
    "logarithms": "the sheet gives concentrations as logarithms to the base {base}",
    "blanks": "blank, with concentration 0: {levels}",
    "empty_is_blank": "rows without a concentration are blanks",
    "reference": "reference method: {method}",
    "agreement_table": "a table of agreements gives no order, so the pairs are listed kind by kind",
    # What was pooled
    "pooled": "results that differ only in {label} are counted together ({texts})",
    "pooled_by_expected": "samples with the same expected result are counted together",
    # What was left out
    "unused": "not used",
    "no_results": "not used, as no results were found in it",
    "too_large": (
        "not used, as it is over the limit of {count} cells; delete cells far from the table, "
        "or split the study"
    ),
    "other_version": "not used, as another version of it counts",
    "table_unused": "the table in {range} was not used",
    "label_unused": "{label} was not used",
    "unheaded_unused": "{label} has no heading, and was not used",
    "sums_unused": "the sums under {texts} were not used",
    "row_unused": "{label} was not used",
    "marked_rows_unused": "rows with {text} in {label} were not used: {count}",
    "rows_unused": "rows {first} to {last} hold no results, and were not used",
    "above_header": "this row is above the header, and was not used",
    "above_header_as_note": "this row is above the header, and was used only as a note",
    "note_unused": "the note {text} was not used",
    "note_for_legend": "the note {text} was used only for its legend",
    "note_for_cutoff": "the note {text} was used only for the cut-off",
    "note_for_band": "the note {text} was used only for the doubtful Ct values",
    "note_for_levels": "the note {text} was used only for the levels of the samples",
    "no_concentration": "results without a concentration were not used: {count}",
    "marked_missing": "the marked results in {places} are counted as missing",
    # Warnings about the file
    "encoding": "not UTF-8, so read as {encoding}; if {text} is wrong, save as UTF-8",
    "quoted_lines": (
        "quotes join lines {first} to {last} into one row; if they are separate rows, remove the "
        "quotes"
    ),
    "error_cell": (
        "cell {cell} of a sheet holds an error such as #REF!, which reads as empty; fix it if it "
        "is a result"
    ),
    "no_sheets": "is text, which has no sheets, so --sheet was not used",
    "hidden_sheet": "it is hidden, and its results were counted",
    "hidden": "{places} are hidden, and were counted",
    "xls_percentages": (
        "in xls, a cell that shows 1 % reads as 0.01; if the concentrations are formatted as "
        "percentages, save the workbook as xlsx"
    ),
    # Warnings about the mapping
    "no_such_version": "the mapping's 'versions' name a file or sheet that is not there",
    "no_such_sample": "the mapping gives sample {text} a level, but there is none",
    "no_such_label": "the mapping gives {text} a role, but no heading or label has that name",
    # Warnings about cells
    "comment": "its comment was not used",
    "partly_struck": "it is struck through in part, and was read as {text}",
    "merged": "it is merged with other cells for results, and counts once",
    "empty_laboratory": "no laboratory is given, so it was taken from the row above",
    "empty_matrix": "no matrix is given, so it was taken from the row above",
    "empty_level": "no level is given, so it was taken from the row above",
    "empty_method": "no method is given, so it was taken from the row above",
    "empty_positives": "no positives are given, so it is not reported; write 0 if there were none",
    "empty_replicates": (
        "no laboratory has a result after replicate {last} at this level, so those cells are not "
        "counted as missing; write ? if they are"
    ),
    "empty_ct": "Ct cells that are empty count as negative: {count}",
    "no_ct": "Ct cells that are {text} count as negative: {count}",
    "doubtful_ct": "doubtful Ct values ({band}) count as missing: {count}",
    "hundred_as_results": "100 was read as three results; write '1 0 0', or 100/n if it is a count",
    "digits_as_count": (
        "{text} was read as a count, since it does not have {count} digits; put spaces between "
        "the digits if they are results"
    ),
    "total_differs": (
        "the total {text} does not match the data, which have {positives} positives in {count} "
        "results"
    ),
    "rate_differs": (
        "the POD {text} does not match the data, which have {positives} positives in {count} "
        "results"
    ),
    "total_unreadable": "the total {text} cannot be read as a count, so it was not checked",
    # Warnings about the study
    "over_planned": "more results than the {count} planned from laboratory {texts}; all are used",
    "idle_methods": "method {methods} has no results",
    "idle_exclusion": "this excludes nothing, as the laboratory has no results there",
    "total_as_laboratory": (
        "{text} is counted as a laboratory, but its results are the sum of the others'; if it is "
        "a total, remove it"
    ),
    "twin_codes": (
        "{text} and {other_text} are counted as two laboratories; if they are one, write its code "
        "the same way throughout"
    ),
    "not_a_blank": (
        "level {level} is not analysed as a blank; if it is one, give it 'concentration: 0'"
    ),
    # The last under a heading that has too many
    "more_notes": "and {count} more",
}
# In place of the above, when `places` holds one.
OF_ONE_PLACE = {"hidden": "{places} is hidden, and was counted"}

ROLE_NAMES = {"result": "single results", "count": "counts", "ct": "Ct values", "rate": "rates"}

# The keys of a place, from the widest. Each holds one text.
PLACE_PHRASES = {
    "file": "{quoted}",
    "file_of": "the file of laboratory {}",
    "other": "another {}",  # file or sheet, whose name may be a laboratory's
    "sheet": "sheet {quoted}",
    "sheet_of": "the sheet of laboratory {}",
    "range": "{}",
    "cell": "cell {}",
    "row": "row {}",
    "column": "column {}",
    "row_headed": "row {quoted}",
    "column_headed": "column {quoted}",
    "heading_row": "row {} of the headings",
    "unheaded": "the {}",  # a label that a mapping names so, such as `sheet name`
    "label": "{quoted}",
}
# These say more of the place that the keys above give.
PLACE_DETAILS = {
    "part": "part {} of {place}",
    "laboratory": "{place} (laboratory {})",
    "text": "{place} ({quoted})",
}

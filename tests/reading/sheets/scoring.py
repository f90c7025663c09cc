"""Reading sheets as their user would, and comparing the study with the expected counts."""

import math

import binval
from binval.analysis.kept import kept_entries

ONE = "(one laboratory)"
MOST_QUESTIONS = 3


def readings(read, typed, mapping=None, asked=()):
    """Each study or error that some answers lead to, with the questions asked on the way."""
    try:
        yield read(mapping), asked
    except binval.StudyError as error:
        answers = []
        if error.questions and len(asked) < MOST_QUESTIONS:
            question = error.questions[0]
            answers = [choice.mapping for choice in question.choices]
            if question.key in typed:
                answers = [question.mapping | {question.key: typed[question.key]}]
        if not answers:
            yield error, asked
        for answer in answers:
            yield from readings(read, typed, answer, (*asked, question))


def right_reading(read, expected, typed=None):
    """The first study with the expected counts, and the questions that led to it."""
    wrong = []
    for study, asked in readings(read, typed or {}):
        faults = [str(study)] if isinstance(study, Exception) else differences(study, expected)
        if not faults:
            return study, asked
        wrong.append([*(question.text for question in asked), *faults])
    raise AssertionError("\n".join(wrong[0]))


def differences(study, expected):
    """Names of levels are free; counts, laboratories' codes and concentrations are not."""
    found = []
    for result_set in study.result_sets:
        if entries := kept_entries(study, result_set):
            counts = {entry.code: [entry.positives, entry.replicates] for entry in entries}
            found.append((result_set.concentration, counts))
    missing = []
    for wanted in sorted(expected, key=lambda result: result["concentration"] is None):
        if match := next((result for result in found if _agrees(*result, wanted)), None):
            found.remove(match)
        else:
            missing.append(wanted)
    return [f"missing: {result}" for result in missing] + [f"extra: {result}" for result in found]


def _agrees(concentration, counts, wanted):
    if wanted["concentration"] is not None and (
        concentration is None
        or not math.isclose(concentration, wanted["concentration"], rel_tol=1e-3)
    ):
        return False
    if ONE in wanted["laboratories"]:
        return list(counts.values()) == [wanted["laboratories"][ONE]]
    return counts == wanted["laboratories"]

"""Every key of the study file. The reader and the JSON Schema both follow these tables."""

import re
from typing import get_args

from binval.reading.documents.key_values import Key, ValueKind, one_of
from binval.reading.problems import BadValueError, quoted
from binval.reading.values import dates, quantities, text
from binval.study import limits
from binval.study.model import Judge, Measure

FORMAT = 1
_LAST_REVISION = 1_000_000_000
_LANGUAGE_CODE = "^[A-Za-z]{2,3}([_-][A-Za-z0-9]{2,8}){0,2}$"
_SWITCH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def _switch(typed: str) -> bool:
    if typed.lower() not in _SWITCH:
        raise BadValueError(f"{quoted(typed)} is neither true nor false; write one of them")
    return _SWITCH[typed.lower()]


def _language(typed: str) -> str:
    if not re.fullmatch(_LANGUAGE_CODE, typed):
        raise BadValueError(f"{quoted(typed)} is not the code of a language; write en or fr")
    return typed


def _whole(least: int, most: int, what: str, remedy: str) -> ValueKind:
    def read(typed: str) -> int:
        value = quantities.whole(typed, least)
        if value > most:
            raise BadValueError(limits.over(most, what, remedy))
        return value

    return ValueKind(read, {"type": "integer", "minimum": least, "maximum": most})


def _replicates(least: int) -> ValueKind:
    return _whole(least, limits.REPLICATES, "replicates in one laboratory", "check the number")


# An editor's YAML takes 01 for a number and 0,5 for text, so the schema allows both types.
PROSE = ValueKind(str, {"type": ["string", "number"]})
NAME = ValueKind(text.name, PROSE.schema)
PROBABILITY = ValueKind(
    lambda typed: float(quantities.probability(typed)),
    {"type": ["number", "string"], "exclusiveMinimum": 0, "exclusiveMaximum": 1},
)
_DATE = ValueKind(dates.date, {"type": "string", "examples": ["2026-03-14"]})
_BOOLEAN = ValueKind(_switch, {"type": "boolean"})
_LANGUAGE = ValueKind(_language, {"type": "string", "pattern": _LANGUAGE_CODE})
_ID = ValueKind(
    text.identifier,
    {
        **PROSE.schema,
        "pattern": "^[A-Za-z0-9_-][A-Za-z0-9._-]*$",
        "maxLength": limits.ID_CHARACTERS,
    },
)
_CONCENTRATION = ValueKind(quantities.concentration, {"type": ["number", "string"], "minimum": 0})
_FORMAT = ValueKind(lambda typed: quantities.whole(typed, 1), {"const": FORMAT})

COUNT = {
    "positives": Key("Positive results.", _replicates(0), required=True),
    "replicates": Key("Valid results, positive or negative.", _replicates(0)),
    "missing": Key("Missing or inconclusive results, besides the valid ones.", _replicates(0)),
}

LEVEL = {
    "name": Key("The level's name; by default its concentration, or its position.", NAME),
    "matrix": Key("The material tested.", NAME),
    "concentration": Key("A number; 0 marks a blank.", _CONCENTRATION),
    "unit": Key("The unit of the concentration.", NAME),
    "expected": Key("The result that the samples should give.", one_of(("positive", "negative"))),
    "replicates": Key("Replicates planned in each laboratory.", _replicates(1)),
    "known_pod": Key("The POD, where it is known beforehand; or a mapping by method."),
    "results": Key("By laboratory; by method and then laboratory when 'methods' is given."),
}
SHARED_BY_LEVELS = ("matrix", "unit", "replicates")

APPROVAL = {
    "role": Key("The capacity in which the person signs.", PROSE, required=True),
    "name": Key("Who signs.", PROSE, required=True),
    "date": Key("The date of approval.", _DATE),
}

SELECTION = {
    "method": Key("Only this method.", NAME),
    "matrix": Key("Only this matrix.", NAME),
    "level": Key("Only the level of this name.", NAME),
}

EXCLUSION = {
    "laboratory": Key("The laboratory's code.", NAME, required=True),
    **SELECTION,
    "reason": Key("Why its results are left out.", PROSE, required=True),
}

COMPARISON = {
    "method": Key("The key of the method that is compared.", NAME, required=True),
    "reference": Key("The key of the method that it is compared with.", NAME, required=True),
    "paired": Key("Whether they tested the same samples; by default as the study.", _BOOLEAN),
}

CRITERION = {
    "measure": Key("What is judged.", one_of(get_args(Measure)), required=True),
    "at_least": Key("The lowest value that meets the criterion.", PROSE),
    "at_most": Key("The highest value that meets the criterion.", PROSE),
    **SELECTION,
    "reference": Key("Only the comparison with this method.", NAME),
    "judge": Key("The estimate, or the whole of an interval.", one_of(get_args(Judge))),
    "source": Key("Where the criterion is laid down.", PROSE),
}

SETTINGS = {
    "alpha": Key("The significance level of the tests; 0.05 by default.", PROBABILITY),
    "confidence": Key("The confidence level of the intervals; 0.95 by default.", PROBABILITY),
    "decimal_sign": Key("The dossier's decimal sign.", one_of(("comma", "point"))),
    "paper": Key("The dossier's paper size.", one_of(("a4", "letter"))),
    "aoac": Key("Whether to add the annex of AOAC statistics.", _BOOLEAN),
    "slope": Key("The detection curve that conclusions use.", one_of(("fixed", "free", "probit"))),
    "language": Key("The dossier's language: en, fr, or one that a house style adds.", _LANGUAGE),
}

_TOTAL = _whole(0, limits.ENTRIES * limits.REPLICATES, "results", "check the number")
TOTALS = {
    kind: Key(f"The {kind} results that were read.", _TOTAL, required=True)
    for kind in ("positive", "negative", "missing")
}

SOURCE_FILE = {
    "name": Key("The file's name.", PROSE),
    "laboratory": Key("In place of the name of a file that is one laboratory's, its code.", NAME),
    "sha256": Key("The SHA-256 of the file.", PROSE, required=True),
}

READING = {
    "files": Key("The spreadsheets that were read."),
    "totals": Key("The results that were read, counted."),
    "steps": Key("How they were read."),
    "pooled": Key("What was counted together."),
    "left_out": Key("What was not used."),
    "warnings": Key("What else the reader noticed."),
    "mapping": Key("The mapping that was applied."),
}
READING_NOTES = ("steps", "pooled", "left_out", "warnings")

# These keys are the attributes of Study that hold one value.
DESCRIPTION = {
    "id": Key("Names the dossier and its records; by default the file's stem.", _ID),
    "title": Key("The dossier's title; by default the file's stem.", PROSE),
    "revision": Key("1 by default.", _whole(0, _LAST_REVISION, "revisions", "count from 1")),
    "changes": Key("What this revision changed.", PROSE),
    "date": Key("The date of issue.", _DATE),
    "organizer": Key("Who ran the study.", PROSE),
    "committee": Key("The committee that receives the dossier.", PROSE),
    "analyte": Key("What the method detects.", PROSE),
    "scope": Key("What the validation covers.", PROSE),
    "protocol": Key("How the study was run.", PROSE),
    "source": Key("The citation of the data.", PROSE),
    "remarks": Key("Anything else that the reader should know.", PROSE),
    "conclusion": Key("The organizer's own conclusion.", PROSE),
    "method": Key("Describes the method, in a study of one.", PROSE),
    "reference": Key("The key of the reference method.", NAME),
    "paired": Key("Whether the j-th result of each method is the same sample.", _BOOLEAN),
}

STUDY = {
    **DESCRIPTION,
    "format": Key("The version of this file format.", _FORMAT),
    "approvals": Key("Who approved the dossier; with none, every page says DRAFT."),
    "methods": Key("Each method's key and description, in a study of several."),
    "comparisons": Key("Further pairs of methods to compare, beside those of 'reference'."),
    "italics": Key("Names, such as those of species, to set in italics wherever they occur."),
    "laboratories": Key("Each laboratory's code and name. Once given, no other code is allowed."),
    "levels": Key("The levels; a study of one level may give its keys at the top instead."),
    **LEVEL,
    "exclusions": Key("Laboratories whose results are left out of the analysis."),
    "criteria": Key("Acceptance criteria."),
    "settings": Key("Choices for the analysis and the dossier."),
    "reading": Key("How the results were taken from spreadsheets. Written by binval."),
}

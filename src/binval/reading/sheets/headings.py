"""What the usual headings and labels of a spreadsheet mean."""

import re

from binval.reading.values.symbols import fold

LABEL_ROLES = ("matrix", "material", "sample", "level", "concentration", "unit", "method")
COUNT_ROLES = ("positives", "negatives", "missing", "replicates", "total", "pod")

_LABORATORY = r"(lab|laboratory|labor|laboratoire|laboratorio|collaborator|participant|site)"
_CODE = r"( ?(no|nr|n|num|number|code|id|identifier))?"
_NAMED = r"( ?(no|nr|number|code|id|name|type))?"
_HOW_MANY = r"((no|nr|n|num|number|total|sum|count)( of)? ?)?"
_OF_RESULTS = r"( (results?|replicates|samples|tests|portions|count|total|x))?"
_ROLES = {
    "laboratory": rf"{_LABORATORY}{_CODE}|labs|laboratories|collaborators|participants",
    "laboratory name": rf"{_LABORATORY} ?name",
    "level": rf"((contamination|inoculation|inoculum|spike|spiking|test) )?levels?{_NAMED}|niveau",
    "matrix": rf"(food )?matrix{_NAMED}|food( type| item)?|matrice",
    "material": rf"(test )?material{_NAMED}",
    "sample": rf"(test )?sample{_NAMED}",
    "method": rf"(test )?m[eé]thode?{_NAMED}|assay|kit",
    "concentration": r"conc|concentration|dose",
    "unit": r"(concentration )?units?",
    "replicate": rf"(rep|repl|replicate|replication|repeat|repetition|(test )?portion){_CODE}",
    "result": r"(test |final )?(results?|outcome|response)|detection|r[eé]sultat|ergebnis",
    "positives": rf"{_HOW_MANY}(pos|positi(ve?|vo|f)s?|detected|detections|present|\+( ?ve)?)"
    rf"{_OF_RESULTS}|x|x n|yes",
    "negatives": rf"{_HOW_MANY}(neg|n[eé]gati(ve?|vo|f)s?|not detected|absent|-){_OF_RESULTS}",
    "missing": rf"{_HOW_MANY}(missing|inconclusive|invalid|equivocal|indeterminate){_OF_RESULTS}",
    "replicates": rf"n( ?(rep|total))?|{_HOW_MANY}(reps|replicates|tests|trials|valid|tested"
    r"|(test )?(samples|portions)( tested| analy[sz]ed)?)",
    "total": r"(grand |row )?(totals?|sum|all|overall)( n| results| levels)?",
    "pod": r"(% )?l?pod( %)?|%( pos\w*| detected)?|pos\w* (%|rate)|(percent\w*|proportion|fraction)"
    r"( pos\w*| detected)?|(detection )?rate|mean|average",
    "remark": r"(comment|note|remark|observation)s?|.*\bdate\b.*|operator|analyst|country|c[tq]",
}
_ROLE = re.compile("|".join(f"(?P<_{n}>{pattern})" for n, pattern in enumerate(_ROLES.values())))
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_CAMEL_CASE = re.compile(r"(?<=[a-z])(?=[A-Z])")

TOTAL = re.compile(
    r"(grand |sub ?)?(totals?|tot|totale|totaal|totalt|sum|suma|somme|summe|all|overall|pooled"
    r"|combined|gesamt|insgesamt|σ|итого|всего|合計|合计)"
    r"( (of|for|all|lab\w*|sites|levels|pos\w*|collaborators|participants|results?|combined))*"
    r"|(no|number)( of)? pos\w*"
    r"|(sub ?)?total .+|.+ (sub ?)?total"
)
STATISTIC = re.compile(
    r"mean|average|median|l?pod( %)?|%( pos\w*)?|percent\w*( pos\w*)?|standard deviation|expected.*"
    r"|min(imum)?|max(imum)?|consensus.*|(assigned|true|target|intended) (value|result)s?"
)
# Met among the laboratories, these show that the table lies on its side.
NOT_A_CODE = re.compile(
    r"(rep|replicate|level|result) ?\d+|positives?|negatives?|replicates|results?|blank|low|high"
)


def words(text: str) -> str:
    """Text without case or punctuation, for matching."""
    folded = fold(text[:100])
    return folded if len(folded) == 1 else " ".join(re.findall(r"[^\W_]+|[%+]", folded))


def role_of(heading: str) -> str | None:
    outside = _CAMEL_CASE.sub(" ", _BRACKETS.sub(" ", heading[:100]))
    match = _ROLE.fullmatch(words(outside)) or _ROLE.fullmatch(words(heading))
    if not match or not match.lastgroup:
        return None
    role = list(_ROLES)[int(match.lastgroup[1:])]
    return "pod" if role == "positives" and "%" in heading else role


def in_brackets(heading: str) -> str | None:
    """The unit of a heading such as `Concentration (cfu/g)`."""
    match = _BRACKETS.search(heading)
    return match[1].strip() or None if match else None

"""What a heading says that its column holds, by the vocabulary."""

import re
from functools import lru_cache
from itertools import pairwise

from binval.reading.sheets.mapping import PAIR_ROLES
from binval.reading.values import amounts, marks
from binval.reading.values.text import narrow
from binval.reading.values.vocabulary import (
    groups_of,
    is_in,
    mentioned_in,
    without,
    without_parts,
    words,
)

# Where a word is in two groups, the earlier one counts.
OF_LABELS = (
    *("laboratory", "laboratory name", "expected", "level", "concentration", "unit", "matrix"),
    *("material", "sample", "method", "target", "replicate", "pool"),
)
OF_REMARKS = ("excluded", "included", "reason", "remark")
OF_COUNTS = ("positives", "negatives", "missing", "replicates", "rate", "agreement", "errors")
OF_RESULTS = ("result", "ct", *OF_COUNTS, *PAIR_ROLES, "sensitivity", "specificity", "frequency")
_ALL = (*OF_LABELS, *OF_RESULTS, "total", *OF_REMARKS)

BRACKETS = re.compile(r"[(\[（]([^()\[\]（）]*)[)\]）]")
# `Site D` and `D機関` have no filler word.
_CODE = re.compile(r"[^A-Za-z]([A-Z]|(?!ID|NO|NR)[A-Z]{2})$|^(?!N)[A-Z](?![A-Za-zÀ-ÿ'’./])")
_OF_MINUSES = re.compile(r"(.{1,7}?|(?=-v)) ?(?:\(?[-−](?:ve)?\)?| ND)")  # `Nb -` or `-ve`
CONDITION = re.compile(r"^\D*(?:(?:[°º] ?C|℃)\)?|\((?:h|min|days|jours|Tage|d[ií]as|日|時間)\))$")
_PER = re.compile(r"(.+) (?:per|par|pro|por|je) (.+)")
_SIGN = re.compile(r"\([-−－+＋]\)| [-−－+＋]$|^[-−－+＋](?=の)")
_OF_OUTCOMES = {"other.outcome", "headings.positives"}
_OF_NO_OUTCOME = {"headings.negatives", "other.no_outcome"}
_OF_NUMBERING = {"other.counting", "other.no_outcome", "other.portion"}
_OF_TESTING = {"other.counting", "other.tested"}
OF_DOSES = ("headings.level", "headings.concentration")
_BESIDE_TOTAL = (
    *("other.filler", "other.counting", "headings.laboratory", "headings.level"),
    *("headings.positives", "headings.negatives", "headings.result", "headings.agreement"),
    *("headings.replicates", "headings.sample", "headings.pool", "headings.method"),
    "other.pools",
)


@lru_cache(maxsize=2**12)
def meaning_of(heading: str) -> str | None:
    """Only of a heading that the vocabulary covers whole: `No. of positives`, but not `Lab 1`."""
    if len(heading) > 150:
        return None
    if groups_of(words(heading)) - {"other.no_outcome"} == {"results.no_ct"}:
        return None  # `No Cq` is no number of Cq values
    if (match := _OF_MINUSES.fullmatch(heading)) and not without(match[1], "other.counting"):
        return "negatives"
    text = marks.on_a_name(heading)[0]
    text = amounts.without_logarithm(text) or text
    down, across = of_a_corner(text)
    meaning = down if across else _exact(BRACKETS.sub(" ", text)) or _exact(text) or down
    if meaning in OF_LABELS and _CODE.search(text):
        return None
    if meaning in ("rate", "frequency") and (amounts.unit_in(text) or "CP") != "CP":  # AOAC's CP
        return "concentration"  # `Taux (UFC/25 g)`, `Count (cfu/g)`
    if "%" in words(text).split() and _is_share_added(text):
        return "concentration"
    if "%" in words(text).split() and meaning not in (*OF_LABELS, *OF_REMARKS):
        rest = BRACKETS.sub(" ", text).replace("%", " ")
        meaning = meaning or (_exact(rest) if words(rest) else "rate")
        is_share = meaning in ("positives", "rate", "result")
        if meaning and not re.search(r"(?i)(?:\bn[obr]?\.?|[#/]) ?[/(,]", text):  # not `n (%)`
            return "rate" if is_share else meaning if meaning in _SHARES else "remark"
    return meaning


_SHARES = ("sensitivity", "specificity", "agreement")


def of_a_corner(heading: str) -> tuple[str | None, str | None]:
    """`Laboratory / Sample no.` names its column; `Sample \\ Lab` the headings beside it too."""
    down, *across = (
        _exact(part) or ("replicate" if is_in("other.portion", part) else None)
        for part in re.split(r"[/\\／＼]", heading)
    )
    if across == ["laboratory"] and not re.search("[/／]", heading):
        return down if down in OF_LABELS else "sample", "laboratory"
    is_labelled = down == "laboratory" and len(across) == 1 and across[0] in OF_LABELS
    return down if is_labelled else None, None


def _is_share_added(heading: str) -> bool:
    """`GMO content (%)`, but not `Fat content (%)`."""
    rest = without(heading, "other.share_added", "headings.rate", *OF_DOSES, "other.filler")
    return rest == "%" and "other.share_added" in mentioned_in(heading)


def _exact(text: str) -> str | None:
    plain = words(text).replace("#", "no")
    bare = without(plain, "other.filler") if plain != "-" else plain
    core = without(bare, "other.counting") if plain != "-" else plain
    meaning = _listed(plain) or _listed(bare) or _listed(core) or _listed(_uncounted(plain))
    if (match := _PER.fullmatch(plain)) and _listed(match[2]) in OF_LABELS:
        meaning = "replicates" if _exact(match[1]) == "replicates" else meaning  # `n per level`
    if meaning == "laboratory" and "other.name" in mentioned_in(text):
        return "laboratory name"
    if meaning == "replicates" and re.search(r"\w{4} (nr|nummer|id|code)$", plain):
        return "sample"  # German joins the plural to it
    if " " in bare and not without(bare, "headings.concentration", "other.measured"):
        return "concentration"  # `Nominal conc`
    if not meaning and "headings.level" in mentioned_in(bare) and not without(bare, *OF_DOSES):
        return "level"  # `Nivel de inóculo`
    if not meaning and " " in bare and "headings.result" in mentioned_in(bare):
        meaning = _of_a_result(without(bare, "headings.result"))
    if bare and not core and not meaning:
        return "replicates" if "n" in bare.split() else "total" if is_total(bare) else "frequency"
    return meaning or _compound(plain)


def _of_a_result(rest: str) -> str | None:
    """By what else the heading says: `Reported response`, or `True result`."""
    return "result" if not rest else "expected" if is_in("other.anticipated", rest) else None


def _uncounted(plain: str) -> str:
    return without(plain, "other.counting")


def _listed(phrase: str) -> str | None:
    groups = {group.partition(".")[2] for group in groups_of(phrase) if group[0] in "ho"}
    return next((meaning for meaning in _ALL if meaning in groups), None)


def _compound(plain: str) -> str | None:
    """A word that ends in filler, as in `試験所番号` or `Laborkennung`."""
    if " " in plain or len(plain) > 30:
        return None
    for cut in range(2 if not plain.isascii() else 5, len(plain)):
        is_filler = groups_of(plain[cut:]) & {"other.filler", "other.counting"}
        is_ending = len(plain) - cut > 2 or plain[cut:] in ("id", "nr") or not plain.isascii()
        if is_filler and is_ending and (meaning := _listed(plain[:cut])):
            return meaning
    return None


def meaning_of_field(name: str, value: str) -> str | None:
    """An amount bears out a longer name: `Inoculum per test portion: 5 cfu`."""
    if is_in("other.own_code", name):
        return "laboratory"
    groups = mentioned_in(name)
    is_coded = re.fullmatch(r"\w{0,4}[-_ ]?\d{1,4}", value) and not meaning_of(name)
    is_lettered = value[:1].isalpha() and "labels.reference" not in groups
    named = {group for group in groups if group.startswith("headings.")}
    says_code = groups & {"other.filler", "other.counting"}
    if is_coded and (says_code or is_lettered) and named == {"headings.laboratory"}:
        return "laboratory"  # `Anonymised lab code: 17`
    is_dose = groups & {*OF_DOSES, "other.spiking"} and "headings.remark" not in groups
    return meaning_of(name) or ("concentration" if is_dose and amounts.has_unit(value) else None)


def is_total(text: str) -> bool:
    """`Total`, `All sites (overall)` or `Sum of positives`."""
    if "other.total" not in mentioned_in(text):
        return False
    return not without(text, "other.total", *_BESIDE_TOTAL) or is_in("other.total", text)


def speaks_of_ct(heading: str) -> bool:
    """In `cp/rxn`, cp stands for copies."""
    return "headings.ct" in mentioned_in(re.sub(r"(?i)\bcp ?/(?! ?c[tq])", "/", heading))


def likely_meaning(heading: str, of_numbers: bool) -> str | None:
    """Of a longer heading, by the words that it mentions and by what stands under it."""
    groups = mentioned_in(BRACKETS.sub(" ", heading))
    if re.search(r"(?<![\w.°])([A-Z]|\d+)$", heading) and len(words(heading).split()) == 2:
        return None  # `Site A` is a label
    if "headings.remark" in groups or (of_numbers and CONDITION.search(heading)):
        return "remark"
    is_joined = "other.and" in groups or re.search("[/&,]", heading)
    if groups >= {"other.lot", "headings.method"} and not is_joined:
        return "pool"  # `Kit batch`
    if not of_numbers:
        return next((m for m in (*OF_REMARKS, *_OF_TEXTS) if f"headings.{m}" in groups), None)
    if speaks_of_ct(BRACKETS.sub(" ", heading)):
        return "ct"
    if amounts.unit_in(heading):
        return (
            None if amounts.amount_in(heading) or re.match(r"\W*\d", heading) else "concentration"
        )
    counted = (f"headings.{meaning}" for meaning in OF_COUNTS)
    if "labels.level" in mentioned_in(without_parts(heading, *counted)):
        return None  # `Low positive` is a level
    long_words = " ".join(w for w in words(heading).split() if len(w) > 1 or not w.isascii())
    found = next((m for m in _OF_NUMBERS if f"headings.{m}" in mentioned_in(long_words)), None)
    if found == "replicates" and not groups and not mentioned_in(heading) & _OF_TESTING:
        return None  # `Cycler (wells)`
    if found in ("positives", "replicates") or (not found and groups & _OF_NUMBERING):
        found = outcome_counted(BRACKETS.sub(" ", heading)) or found
    return "rate" if found == "positives" and re.search(r"%|率$", heading) else found


def outcome_counted(heading: str) -> str | None:
    """`positives` for `Tubes with growth`, and `negatives` for `Wells not amplified`."""
    tokens = words(heading).split()
    groups = mentioned_in(" ".join(t for t in tokens if len(t) > 1 or not t.isascii()))
    sign = _SIGN.search(heading) if "other.counting" in groups or "#" in tokens else None
    is_denied = groups & _OF_NO_OUTCOME or is_in("other.no_outcome", heading)
    if is_denied or _denies_outcome(heading) or (sign and "+" not in narrow(sign[0])):
        return None if re.search(r"\+|&| and ", heading) else "negatives"  # `Total (pos + neg)`
    if "headings.positives" in groups or sign:
        return "positives"
    return "positives" if "other.outcome" in groups and "other.negation" not in groups else None


def _denies_outcome(heading: str) -> bool:
    """Not `Non-O157 positive`, nor `No. detected`."""
    if re.search(r"[非未不](検出|発育|増幅)|(検出|発育|増幅)(なし|せず|されな)", heading):
        return True
    if match := re.search(r"\w with no \w+ (\w+)$", heading):  # `with no Salmonella detected`
        return bool(groups_of(words(match[1])) & _OF_OUTCOMES)
    tokens = words(re.sub(r"^\W*[Nn][Oo]\b|\bN[Oo]\b|\bno\.", " ", heading)).split()
    return any(
        is_in("other.negation", first) and groups_of(second) & _OF_OUTCOMES
        for first, second in pairwise(tokens)
    )


_OF_TEXTS = ("expected", "laboratory", "level", "concentration", "matrix", "method", "sample")
_OF_NUMBERS = (
    *("rate", "agreement", "errors", "negatives", "positives", "missing", "replicates"),
    *("concentration", "laboratory", "sample"),
)

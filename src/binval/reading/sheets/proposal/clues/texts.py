"""What the texts of a label say about its role: `Site 2`, `Low`, `Reference method`."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from binval.reading.sheets.proposal.clues.headings import BRACKETS, meaning_of
from binval.reading.sheets.proposal.clues.looks import CIRCLES, look_of
from binval.reading.values import amounts, marks
from binval.reading.values.text import narrow
from binval.reading.values.vocabulary import (
    groups_of,
    is_in,
    mentioned_in,
    unjoined,
    without,
    without_parts,
    words,
)

_CODE = r"(?:\d+|[a-z]|[ivx]{1,4})"
_NUMBERED = re.compile(rf"(.*?) ?(?<![^ ])({_CODE}(?: \d+)?)|(\d+) (\D+)")
_OF_STEMS = {"r": "replicate", "s": "sample", "l": "level", "lv": "level", "lvl": "level"}
_OF_MEANINGS = {
    **dict.fromkeys(("result", "ct", "replicates"), "replicate"),
    **dict.fromkeys(("concentration", "material"), "level"),
}
_NUMBERED_ROLES = ("laboratory", "sample", "replicate", "pool", "level", "method", "matrix")
_AOAC_METHODS = ("cp", "cc", "c", "r")
_OF_PORTIONS = (
    *("labels.control", "headings.sample", "headings.replicates", "headings.material"),
    "other.composite",
)
_OF_DOSES = ("headings.concentration", "headings.level", "other.spiking", "other.share_added")
_OF_ANALYTES = {"headings.target", "other.analyte", "other.spiking", "other.adding"}
_OF_SPECIMENS = {"labels.matrix", "headings.sample", "headings.replicates"}
_OF_BLANKS = ("labels.matrix", "headings.matrix", "other.filler", "other.portion", *_OF_PORTIONS)
_DOSE = re.compile(r"([^\W\d][^\d<>≤≥]*?)[ (\[:=]*(0[.,]\d+|\d+(?:[.,]\d\d?)?) ?(%)?[)\]]?")
_NUMBER_OF_TABLE = re.compile(r"(?i)^(tab\w*|annex\w*|anexo|cuadro|表)\.? ?[A-Z]?[\d.]+[a-z]?\W+")
_MOST_TEXTS = 60
_SIZE = re.compile(r"[(\[,]? ?\bn ?= ?\d+ ?[)\]]?", re.IGNORECASE)


def stem_of(text: str) -> str | None:
    """What is left of a numbered label without its number: `rep` of `Rep 2`, nothing of `B`."""
    return _stem(_without_result(text))


def _stem(text: str) -> str | None:
    text = re.sub(r"^第(?=\d)|(?<=[^\W\d]) ?\((?=\d{1,3}\)$)", " ", text)  # 第1回, `Replicate (1)`
    match = _NUMBERED.fullmatch(words(BRACKETS.sub(" ", text)) or words(text))
    return match and (match[1] or match[4] or "")


@lru_cache(maxsize=2**12)
def _without_result(text: str) -> str:
    """`Rep 2` of `Result (Rep 2)` or `Rep 2 result`, which says what the column is of."""
    meaning = meaning_of(BRACKETS.sub(" ", text)) if BRACKETS.search(text) else None
    if meaning in ("result", "ct", "positives"):
        rest = " ".join(BRACKETS.findall(text))
    elif mentioned_in(text) & {"headings.result", "headings.ct"} and "(" not in text:
        rest = without(text, "headings.result", "headings.ct")
    else:
        return text
    stem = _stem(rest)
    is_number = stem == "" and meaning in ("result", "ct") and rest.isdecimal()
    return rest if is_number or (stem and _role_of_stem(stem)) else text


def _role_of_stem(stem: str) -> str | None:
    if is_in("other.numbered_level", stem):
        return "level"
    if stem.endswith((" lab", " centre", " center")):
        return "laboratory"  # `Blood centre 1`
    meaning = _OF_STEMS.get(stem) or (meaning_of(stem) if len(stem) > 1 else None)
    role = _OF_MEANINGS.get(meaning or "", meaning)
    return role if role in _NUMBERED_ROLES else None


def is_code(text: str) -> bool:
    return bool(re.fullmatch(r"[^\W\d]{0,4}[-_ .]?\d+[a-zA-Z]?|[A-Z]{1,2}|[IVX]+|[a-z]", text))


def uncaptioned(text: str) -> str:
    """Without `Table 2.`"""
    return _NUMBER_OF_TABLE.sub("", text)


def shape_of(code: str) -> str:
    """What `Lab 1` shares with `Lab 12`, and `Site A` with `Site B`."""
    return re.sub(r"\d+", "0", re.sub(r"\b[^\W\d]\b|(?<![A-Za-z])[A-Z]$", "A", code))


def is_number(text: str) -> bool:
    return amounts.looks_like_amount(text) and not amounts.has_unit(text)


@lru_cache(maxsize=2**12)
def names_a_blank(text: str) -> bool:
    name = marks.on_a_name(text)[0]
    if re.search(r"\b0[.,]\d*[1-9]", name) or re.match(r"0*[1-9]", amounts.amount_in(name) or ""):
        return False
    if re.search(r"\(C(5|20|50)\)", name):  # the concentration at which 5 % are positive, and so on
        return False
    outside = BRACKETS.sub(" ", _SIZE.sub("", name))
    if _is_spiked_blank(outside) or re.search(r"\w \+ \w", outside):
        return False
    generic = ("headings.level", "headings.sample", "headings.replicates", "other.filler")
    for part in filter(words, (outside, *BRACKETS.findall(name))):
        rest = without(part, "labels.blank", *generic)
        if "labels.blank" in mentioned_in(part) and "labels.level" not in mentioned_in(rest):
            return "labels.level" not in mentioned_in(
                without(outside, "labels.blank", "labels.blank_alone", *generic)
            )
    if _says_it_is_free(name):
        return True
    rest = without(_unjoined(outside), *generic, *_OF_PORTIONS, "headings.agreement")
    return is_in("labels.blank_alone", outside) or is_in("labels.blank_alone", rest)


def may_name_a_blank(text: str) -> bool:
    """`Matrix only`, `Salmonella-free` or `No spike`. The results must bear it out."""
    groups, tokens = mentioned_in(text), words(text).split()
    if re.search(r"[1-9]", text) or not tokens:
        return False
    if re.fullmatch(r"[CTK] ?[-−]|-ve control|\w{4,}frei", text):
        return True
    first = without(text, "other.known").partition(" ")[0]
    is_first = is_in("labels.negative", first) and is_in("labels.blank_alone", first)
    second = groups_of(tokens[1]) if len(tokens) == 2 else set()
    is_second = second & {"labels.negative", "other.of_blanks"}
    if is_first or (is_second and groups_of(first) & _OF_SPECIMENS):
        return "labels.level" not in groups  # `Negative fillet`, `Suero negativo`
    if "+" in text and names_a_blank(text.partition("+")[0]) and not _is_spiked_blank(text):
        return True  # `Blank + IAC`
    if len(tokens) == 2 and is_in("labels.blank_alone", tokens[0]) and "other.absence" in groups:
        return True  # `Sterile coupon`
    if "other.lacking" in groups:  # but not `Fat-free milk`
        return len(tokens) < 4 and "other.ingredient" not in groups and tokens[0] != "free"
    denials = ("other.negation", "labels.negative")
    is_denied = groups.intersection(denials) and groups & _OF_ANALYTES
    rest = without_parts(text, *denials, "other.bare", *_OF_ANALYTES, *_OF_BLANKS)
    is_bare = "other.bare" in groups and not groups & _OF_ANALYTES
    return bool(is_denied or is_bare) and not rest.strip(" をの")


def _is_spiked_blank(name: str) -> bool:
    """`Fortified blank` or `Blank + spike`."""
    groups = mentioned_in(without_parts(name, "labels.blank"))
    is_added = groups & {"other.spiking", "other.spiked_samples"}
    has_more = re.search(r"[+＋]| (with|mit|avec|con) ", name) and groups & _OF_ANALYTES
    return bool(is_added or has_more) and "other.negation" not in groups


def _says_it_is_free(name: str) -> bool:
    """`Healthy seed lot`, `Negative plasma`, `Gluten-free (negative)` or `No virus`."""
    rest = without(name, "other.healthy", "labels.negative", "headings.level")
    is_spiked = len(rest.split()) > 2 or re.search(r"\+|\d\W+\d", name)  # `1:10 in healthy sap`
    if is_spiked or mentioned_in(rest) & {"labels.level", "other.carrier"}:
        return False
    is_joined = not words(name).isascii() and "other.healthy" in mentioned_in(name)
    is_healthy = is_joined or without(name, "other.healthy") != words(name)
    parts = (*BRACKETS.findall(name), without(name, "labels.matrix"))
    is_negative = any(is_in("labels.negative", p) and is_in("labels.blank_alone", p) for p in parts)
    denial, _, target = words(name).partition(" ")
    is_denied = is_in("other.negation", denial) and bool(groups_of(target) & _OF_ANALYTES)
    return is_healthy or is_negative or is_denied


def _unjoined(text: str) -> str:
    return unjoined(text, "labels.blank_alone", *_OF_PORTIONS)


def says_only_blank(text: str) -> bool:
    """`NTC` or `Water control`, which mean a blank in any column. `Water` and `None` do not."""
    plain = _unjoined(text)
    if not mentioned_in(plain) & {"labels.blank", "labels.control"} or not names_a_blank(text):
        return False
    return not without(plain, "labels.blank", "labels.blank_alone", "other.filler", *_OF_PORTIONS)


class Dose(NamedTuple):
    stem: str
    amount: str
    is_named: bool  # by a word for a concentration


def dose_in(text: str) -> Dose | None:
    """The last number of a name such as `GMO 0.1 %` or `Dose 5`, which may be a concentration."""
    if not (match := _DOSE.fullmatch(narrow(text[:200]))):
        return None
    groups, number = mentioned_in(match[1]), match[2].replace(",", ".")
    if groups & {"headings.rate", "headings.positives", "headings.agreement"}:
        return None
    if not match[3]:
        is_named = meaning_of(match[1]) == "concentration"
        return Dose(words(match[1]), number, True) if is_named else None
    return Dose(words(match[1]), f"{number} %", not groups.isdisjoint(_OF_DOSES))


def names_a_control(text: str) -> bool:
    """`Positive control`, `NTC` or `C+`."""
    is_signed = re.fullmatch(r"[CTK] ?\(?[-+−]\)?", text)
    return bool(is_signed or mentioned_in(text) & {"labels.control", "other.control"})


@lru_cache(maxsize=2**12)
def roles_in(text: str) -> frozenset[str]:
    """The roles of which the text could be a label."""
    text = _SIZE.sub("", marks.on_a_name(uncaptioned(text) or text)[0]).strip()
    if amounts.has_unit(text) or (amounts.is_vague(text) and amounts.unit_in(text)):
        return frozenset({"level"})
    if (stem := stem_of(text)) and (role := _role_of_stem(stem)):
        return frozenset({role})
    if stem and groups_of(stem) == {"other.portion"} and re.search(r"\d", text):
        return frozenset({"sample"})  # `Bottle 2`; `Strip A` may be a method
    groups = mentioned_in(text)
    if groups >= {"labels.method", "headings.remark"}:  # `ISO 17025` is no method
        groups = mentioned_in(without(text, "headings.remark"))
    found = {role for role in ("level", "method", "matrix") if f"labels.{role}" in groups}
    if names_a_blank(text) or amounts.amount_in(text) or re.search(r"(?i)(?<![a-z])L\d\b", text):
        found.add("level")
    if "%" in narrow(text) and (dose := dose_in(text)) and dose.is_named:
        found.add("level")
    if groups & {"labels.negative", "labels.control"}:
        found.add("level")
    if "headings.laboratory" in groups and not meaning_of(text):
        found.add("laboratory")
    return frozenset(found)


def common_role(texts: Collection[str]) -> str | None:
    """The role that most of the texts point to. What they all share counts only after the rest."""
    texts = [text for text, _ in zip(filter(None, texts), range(_MOST_TEXTS), strict=False)]
    if len(texts) > 1 and all(words(text) in _AOAC_METHODS for text in texts):
        return "method"
    if len(texts) > 1 and all(is_in("other.time_of_day", text) for text in texts):
        return "pool"
    shared = set.intersection(*(set(words(text).split()) for text in texts)) if texts else set()
    rests = [" ".join(w for w in words(text).split() if w not in shared) for text in texts]
    for view in (texts, rests) if all(len(roles_in(text)) < 2 for text in texts) else (rests,):
        votes = Counter(role for text in view for role in roles_in(text))
        likely = [role for role, count in votes.items() if 2 * count >= len(texts)]
        if len(likely) == 1:
            return likely[0]
    others = [text for text in texts if not names_a_blank(text)]  # than `Blank honey`
    are_levels = all(roles_in(text) == {"level"} for text in others)
    return "level" if are_levels and 0 < len(others) == len(texts) - 1 else None


def are_ranks(numbers: Sequence[str]) -> bool:
    """Whether bare numbers only count the levels off: whole, consecutive, and without 0."""
    if not all(number.isdecimal() for number in numbers):
        return False
    ranks = sorted(map(int, numbers))
    return ranks[0] > 0 and ranks == list(range(ranks[0], ranks[0] + len(ranks)))


def mentions(group: str, text: str) -> bool:
    return group in mentioned_in(text) or group in groups_of(words(text))


def are_answers(cells: Iterable[str]) -> bool:
    """Whether they are all yes or no."""
    typed = {cell for cell in cells if cell and look_of(cell) != "void"}
    return bool(typed) and all(cell in CIRCLES or is_in("other.answer", cell) for cell in typed)

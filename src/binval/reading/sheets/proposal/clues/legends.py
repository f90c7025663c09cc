"""What notes say of signs: `0 = positive`, `detected (1)`, `1 for a correct result`."""

import re
from collections.abc import Collection, Iterator
from itertools import groupby
from typing import NamedTuple

from binval.reading.sheets.grids.grid import Grid
from binval.reading.sheets.proposal.clues.headings import OF_LABELS, meaning_of
from binval.reading.sheets.proposal.clues.looks import word_meaning
from binval.reading.values import symbols
from binval.reading.values.text import narrow
from binval.reading.values.vocabulary import groups_of, is_in, mentioned_in, without, words

OTHER = "other"  # the meaning of a sign that stands for a level, a laboratory or the like
OPPOSITES = {"positive": "negative", "negative": "positive"}
BRACKETED = {"(+)": "positive", "(-)": "negative"}
VERDICTS = {"agreement": "errors", "errors": "agreement"}

_EQUALS = r"(?:=>?|-?->|[→⇒≙])"
_STOP = r"[;,/|()\[\]、。]|(?<!\bsp)(?<!\bspp)\.(?!\S)"
_QUOTES = re.compile(r"""(?<!\w)['"“„«「]|['"”»」](?!\w)|(?<=\b[A-Za-z])\.(?=\w\b| ?[=:])""")
_BOTH = re.compile(r"([^\s(/]{1,12}) ?/ ?([^\s/=:]{1,12}) ?[=:] ?([^/;=]{1,20})/ ?([^/;=)]{1,20})")
_MOST_ROWS = 8
_MOST_WORDS = 8
_LABELS = {f"headings.{meaning}" for meaning in OF_LABELS} - {"headings.expected"}
_OF_LABELS = ("labels.level", "labels.matrix", "labels.method")
_OF_OTHERS = {"labels.control", "other.control", "labels.blank"}


class Statement(NamedTuple):
    sign: str  # folded
    meaning: str | None  # of a result, a verdict, `OTHER`, or None if its words are unknown
    is_plain: bool  # so that no one could take it otherwise


def folded(sign: str) -> str:
    return re.sub(r"(?<=^[01])[.,]0+$|(?<=[a-z])\.", "", symbols.fold(sign))


def statements(text: str, signs: Collection[str]) -> list[Statement]:
    """Of the folded signs. The text is read forwards or backwards, as makes more sense."""
    text = _BOTH.sub(_one_by_one, _QUOTES.sub("", _without_taxa(narrow(text))))
    names = "|".join(map(re.escape, sorted({*signs, "0", "1"}, key=len, reverse=True)))
    start = r"(?<![A-Za-zÀ-ÿ\d+.])(?<!\w-)(?<!\d,)(?<![-+]/)(?<!\b[A-Za-z]/)"
    sign = rf"{start}({names})(?![A-Za-zÀ-ÿ\d+]|[.,]\d| ?%)"
    parts = re.split(rf"(?i)(?<!\w )(?=[-+]){sign}|(?![-+]){sign}|{sign}(?= ?[=:])", text)
    around = [
        (parts[n - 1], folded("".join(filter(None, parts[n : n + 3]))), parts[n + 3])
        for n in range(1, len(parts), 4)
    ]
    readings = (_believed(list(read(around))) for read in (_forwards, _backwards))
    best = max(readings, key=lambda found: (sum(bool(s.meaning) for s in found), len(found)))
    return [statement for statement in best if statement.meaning != OTHER]


def _without_taxa(text: str) -> str:
    """The point of `E. coli` and the colon of `O157:H7` end no clause."""
    text = re.sub(r"\bO\d+ ?: ?(?:H\d+|H-|NM)", "serotype", text)
    return re.sub(r"\b[A-Z]\. ?([a-z]{4,})", lambda m: m[0] if groups_of(m[1]) else m[1], text)


def _one_by_one(both: re.Match[str]) -> str:
    """`1/0 = yes/no`, but not `N/A = lost/broken`."""
    sides = [{_meaning(text)[0] for text in both.group(*side)} for side in ((1, 2), (3, 4))]
    is_pair = any(side in (OPPOSITES.keys(), VERDICTS.keys()) for side in sides)
    is_pair |= set(both.group(1, 2)) == {"0", "1"} or sides == [{None}, {None}]
    return both.expand(r"\1 = \3; \2 = \4") if is_pair else both[0]


class _Clause(NamedTuple):
    sign: str
    phrase: str
    link: str  # `=`; `:` for what also follows a footnote's number; or nothing to speak of


def _forwards(around: list[tuple[str, str, str]]) -> Iterator[_Clause]:
    for before, sign, after in around:
        match = re.match(rf" ?(?:({_EQUALS})|(:|[-—] ))? ?(.*?)(?:{_STOP}|[=:]|$)", after)
        last = words(re.split(r"[^\w ]", before)[-1]).split()[-1:]
        is_numbering = any(groups_of(word) & _LABELS for word in last) or (last and not match)
        if not match or (is_numbering and (not match[1] or sign.isdecimal())):
            continue
        first, _, rest = match[3].partition(" ")
        is_worded = is_in("other.means", first)
        has_colon = match[2] and (not last or (match[2] == ":" and not sign.isalnum()))
        link = "=" if match[1] else ":" if is_worded or has_colon else ""
        yield _Clause(sign, rest if is_worded else match[3], link)


def _backwards(around: list[tuple[str, str, str]]) -> Iterator[_Clause]:
    for before, sign, after in around:
        match = re.search(rf"([^;,/|()=:、。]+?) ?(?:({_EQUALS})|[:(をは]) ?$", before[-99:])
        if match and not re.match(rf" ?{_EQUALS}", after):
            is_known = _meaning(match[1])[0] is not None  # not `n = 1`
            yield _Clause(sign, match[1], "=" if match[2] and is_known else "")


def _believed(clauses: list[_Clause]) -> list[Statement]:
    """Without `=`, it takes a known word or a second sign to tell a legend from other text."""
    found = [(c, *_meaning(c.phrase)) for c in clauses if words(c.phrase) not in ("", "-")]
    meanings = {meaning for _, meaning, _ in found}
    is_pair = meanings >= OPPOSITES.keys() or meanings >= VERDICTS.keys()
    is_list = {"0", "1"} <= {clause.sign for clause, _, _ in found if clause.link}
    return [
        Statement(clause.sign, meaning, is_exact and bool(clause.link))
        for clause, meaning, is_exact in found
        if clause.link == "=" or (clause.link and (meaning or is_list)) or (meaning and is_pair)
    ]


def _meaning(phrase: str) -> tuple[str | None, bool]:
    """And whether the vocabulary covers the whole phrase."""
    phrase = phrase.strip()
    if re.match(r"[<>≤≥]? ?\d", phrase):  # `P = 0.45`
        return OTHER, False
    if len(phrase) < 3 and phrase.isascii() and not is_in("other.negation", phrase):
        return ("agreement" if is_in("results.agreement", phrase) else None), False
    core = without(phrase, "headings.result")
    for verdict in VERDICTS:
        if is_in(f"results.{verdict}", core):
            return verdict, True
    if meaning := word_meaning(phrase) or (core and word_meaning(core)):
        return meaning, not is_in("headings.errors", core)
    groups = mentioned_in(phrase)
    if groups & _OF_OTHERS:
        return OTHER, False
    tokens = words(phrase).split()[:_MOST_WORDS]
    runs = (" ".join(tokens[n : n + size]) for n in range(len(tokens)) for size in (3, 2, 1))
    said = next((run for run in runs if _of_words(run)), "")
    if meaning := _of_words(said):
        before, _, after = " ".join(tokens).partition(said)
        is_denied = "other.negation" in mentioned_in(" ".join([before, *after.split()[:1]]))
        return (OPPOSITES | VERDICTS).get(meaning) if is_denied else meaning, False
    return OTHER if groups & {*_OF_LABELS, *_LABELS} else None, False


def _of_words(run: str) -> str | None:
    groups = groups_of(run)
    if (len(run) < 3 and run.isascii()) or "other.negation" in groups:
        return None
    named = {"other.absence": "negative", "other.presence": "positive"}
    named |= {f"results.{verdict}": verdict for verdict in VERDICTS}
    return next((named[group] for group in named if group in groups), word_meaning(run))


def legend_tables(grid: Grid) -> Iterator[tuple[list[int], str]]:
    """Small tables such as `0 | positive` above `1 | negative`: their rows, and what they say."""
    for is_filled, group in groupby(range(len(grid.rows)), lambda n: bool(grid.rows[n])):
        if not is_filled or len(numbers := list(group)) > _MOST_ROWS:
            continue
        rows = [[cell for cell in grid.rows[n] if cell not in ("", "=")] for n in numbers]
        pairs = [sorted(row, key=lambda cell: len(cell) + cell.isalpha()) for row in rows]
        known = {
            folded(pair[0]): pair[1]
            for pair in pairs
            if len(pair) == 2 and len(pair[0]) < 3 and _meaning(pair[1])[0] not in (None, OTHER)
        }
        is_labelled = any(meaning_of(cell) in OF_LABELS for cell in rows[0] if len(rows[0]) > 1)
        has_both = known.keys() >= {"0", "1"} or known.keys() >= {"+", "-"}
        is_whole = max(map(len, rows)) == 2 and len(known) >= len(rows) - 1
        if has_both and is_whole and not is_labelled:
            yield numbers, "; ".join(f"{sign} = {text}" for sign, text in known.items())

"""What notes and codes say of samples' levels: `Samples 2 and 4 are blanks`, or `B1, L1, H1`."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from binval.reading.invented import BLANK, SAMPLE_LEVELS
from binval.reading.sheets.proposal.clues.headings import BRACKETS
from binval.reading.values import marks
from binval.reading.values.ranges import listing, samples_in
from binval.reading.values.text import narrow
from binval.reading.values.vocabulary import groups_of, is_in, mentioned_in, without, words

_CLAUSES = re.compile(
    r"[;。]|\.\s+(?=[^\W\d]{3})|(?<=[^\W\d]{3})[,、]|[,、] ?(?=[^\W\d]{3,} ?[:=])"
)
_TOKEN = re.compile(
    r"[A-Za-z]{0,3}\d+(?:[.]\d+)?[A-Za-z]?(?![A-Za-z])|[A-Za-zÀ-ÿ]+|[^\W\dA-Za-z]+|\S"
)
_BARE = re.compile(r"(?<![A-Za-z\d])(\d+|[A-Z])(?![A-Za-zÀ-ÿ\d])")
_OF_SAMPLES = ("headings.sample", "headings.replicate", "headings.replicates")
_IDLE = (
    *_OF_SAMPLES,
    *("other.filler", "other.means", "other.and", "other.being", "other.after_numbers"),
)
_OF_OTHERS = {"headings.laboratory", "headings.level", "headings.pool", "other.table"}
_INITIALS = {level[0]: level for level in SAMPLE_LEVELS}
_MOST_PREFIXES = 5


class SampleNote(NamedTuple):
    level: str
    samples: list[str]
    is_plain: bool  # so that no one could take it otherwise


class NoteReader:
    def __init__(self, samples: Sequence[str]) -> None:
        self.samples = samples
        self.by_code, self.by_number = defaultdict(list), defaultdict(list)
        for sample in samples:
            code = BRACKETS.sub("", marks.on_a_name(sample)[0]).strip()
            for form in {code, *code.split()[-1:]}:
                self.by_code[form].append(sample)
            for number in found.numbers if (found := listing(code)) else ():
                self.by_number[number].append(sample)

    def read(self, text: str) -> Iterator[SampleNote]:
        for clause in _CLAUSES.split(narrow(text)):
            samples, rest, is_called = self._samples_in(clause)
            groups, said = mentioned_in(rest), _said(rest)
            is_bare = len(samples) == 1 and _BARE.search(clause) and not _is_introduced(clause)
            if not samples or not said or (is_bare and not re.search("[:=]", clause)):
                continue  # `2 blanks` says how many they were, and `Blanks: 2` may
            is_whole = all(samples.count(sample) >= samples_in(sample) for sample in samples)
            samples = list(dict.fromkeys(samples))
            if is_in("labels.blank", said) or not without(said, "labels.blank"):
                yield SampleNote(BLANK, samples, is_whole and not is_bare)
            elif is_in("labels.blank_alone", said) or is_in("labels.negative", said):
                if is_called or len(samples) > 1:  # `1 = negative` is a legend
                    yield SampleNote(BLANK, samples, False)
            elif is_in("labels.level", said) and (is_called or len(samples) > 1):
                yield SampleNote(said, samples, True)
            elif is_called and "labels.blank" in groups:
                yield SampleNote(BLANK, samples, False)

    def _samples_in(self, clause: str) -> tuple[list[str], str, bool]:
        """Each as often as it is listed, the other words, and whether samples are surely meant."""
        for sample in self.samples:
            mark = marks.on_a_name(sample)[1]
            if mark and re.match(
                rf"{re.escape(mark)}(?![*\w])|{re.escape(mark)}(?<=\W)\w", marks.lowered(clause)
            ):
                marked = [s for s in self.samples if marks.on_a_name(s)[1] == mark]
                return marked, clause[len(mark) :], True
        found: list[str] = []
        rest: list[str] = []
        last, is_range, is_called, is_other = None, False, False, False
        for token in _TOKEN.findall(clause):
            number = int(digits[0]) if (digits := re.search(r"\d{1,9}$", token)) else None
            own = self.by_code.get(token, [])
            if token.isdecimal():
                own = own or self.by_number.get(number or 0, [])
            if own and not is_other:
                between = range(last + 1, number) if is_range and last and number else range(0)
                found += [s for n in between[:999] for s in self.by_number.get(n, ())] + own
                last, is_range = number, False
                is_called |= len(token) > 1 and not token.isdecimal()
            elif last and (token in "-~〜" or is_in("other.through", token)):
                is_range = True
            else:
                rest.append(token)
                groups = mentioned_in(token)
                is_called |= not groups.isdisjoint(_OF_SAMPLES)
                if token[0].isalpha() and not is_in("other.and", token):
                    is_other, last = bool(groups & _OF_OTHERS), None
                is_other &= token not in ":="
        return found, " ".join(rest), is_called


def _is_introduced(clause: str) -> bool:
    """Whether a word such as `sample` stands before the first number or letter."""
    before = _BARE.split(clause)[0]
    return not mentioned_in(before).isdisjoint(_OF_SAMPLES) and not re.search(r"[:=] ?$", before)


def _said(rest: str) -> str:
    """The words that say what the samples are."""
    rest = re.sub(r"^\W*(?i:note|nb|remarque|hinweis|nota|注)\W+|(?:です|である)\W*$", "", rest)
    rest = re.sub(r"(?<![^\s])は", " ", rest)
    tokens = words(rest).split()
    while tokens and not groups_of(tokens[0]).isdisjoint(_IDLE):
        tokens.pop(0)
    while tokens and not groups_of(tokens[-1]).isdisjoint(_IDLE):
        tokens.pop()
    return " ".join(tokens)


def by_prefix(samples: Sequence[str]) -> dict[str, list[str]]:
    """Codes by their letters, if one of a few such may stand for blanks."""
    found = defaultdict(list)
    for sample in samples:
        match = re.fullmatch(r"([^\W\d]*)[-_ .]?\d*[a-z]?|\d+[-_ ]?([A-Z]{1,3})", narrow(sample))
        if not match:
            return {}
        found[match[2] or match[1]].append(sample)
    letters = sorted(ord(prefix.upper()[0]) for prefix in found if len(prefix) == 1)
    is_alphabet = len(letters) == len(found) and letters[-1] - letters[0] == len(letters) - 1
    is_few = 1 < len(found) <= _MOST_PREFIXES and not is_alphabet
    return dict(found) if is_few and any(map(may_be_blank, found)) else {}


def may_be_blank(prefix: str) -> bool:
    return bool(groups_of(words(prefix)) & {"other.blank_code", "labels.blank"})


def plain_levels(samples: Sequence[str]) -> dict[str, list[str]]:
    """Beside L and H, B is the blank. Elsewhere it may be `bas`, `bajo`, or only a letter."""
    found = {prefix.lower(): own for prefix, own in by_prefix(samples).items()}
    is_plain = {"b", "l", "h"} <= found.keys() <= _INITIALS.keys()
    is_plain &= sum(map(len, found.values())) == len(samples)
    return {_INITIALS[prefix]: own for prefix, own in found.items()} if is_plain else {}

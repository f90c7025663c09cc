"""Looking words up in vocabulary.yaml. A group is named like `headings.level`."""

import re
import unicodedata
from collections import defaultdict
from functools import cache, lru_cache
from importlib.resources import files

import yaml

_CAMEL_CASE = re.compile(r"(?<=[a-z]{2})(?=[A-Z])|(?<=\bn)(?=[A-Z][a-z])")
_TOKEN = re.compile(r"[a-zα-ωа-я]+|[^\W\d_a-z]+|\d+|[%+#]")
_LONGEST_PHRASE = 4
_SHORTEST_IN_COMPOUND = 5


@lru_cache(maxsize=2**14)
def words(text: str) -> str:
    """Text without case, accents or punctuation: `Rép.N°2` gives `rep n 2`."""
    if text[:3] in ("No.", "no.", "NO.") and text[3:].strip()[:1].isalpha():
        text = f"nr {text[3:]}"  # `No. detectados` is not `No detectados`
    plain = unicodedata.normalize("NFKD", _CAMEL_CASE.sub(" ", text[:300].replace("º", "°")))
    plain = "".join(c for c in plain if not unicodedata.combining(c)).casefold().replace("œ", "oe")
    return "-" if plain.strip() in ("-", "−", "–") else " ".join(_TOKEN.findall(plain))


@cache
def _phrases() -> tuple[dict[str, set[str]], list[str]]:
    """The groups of each phrase, and the phrases that may be part of a longer word."""
    source = files(__package__).joinpath("vocabulary.yaml").read_text("utf-8")
    groups, in_compounds = defaultdict(set), []
    for language in yaml.load(source, getattr(yaml, "CBaseLoader", yaml.BaseLoader)).values():
        compounds = language.pop("compounds", None)
        for part, lists in language.items():
            for name, listed in lists.items():
                for phrase in map(words, listed.split(",")):
                    groups[phrase].add(f"{part}.{name}")
                    if compounds and (len(phrase) >= _SHORTEST_IN_COMPOUND or not phrase.isascii()):
                        in_compounds.append(phrase)
    return dict(groups), in_compounds


def groups_of(phrase: str) -> set[str]:
    """The groups that list these very words."""
    return _phrases()[0].get(phrase, set())


def is_in(group: str, text: str) -> bool:
    return group in groups_of(words(text))


@lru_cache(maxsize=2**14)
def mentioned_in(text: str) -> frozenset[str]:
    """The groups of every phrase that occurs in the text."""
    tokens = words(text).split()
    found: set[str] = set()
    for start, token in enumerate(tokens):
        for stop in range(start + 1, min(start + _LONGEST_PHRASE, len(tokens)) + 1):
            found |= groups_of(" ".join(tokens[start:stop]))
        found = found.union(*map(groups_of, _phrases_within(token)))
    return frozenset(found)


@lru_cache(maxsize=2**12)
def _phrases_within(token: str) -> tuple[str, ...]:
    """The longest first."""
    if not token.isascii():
        inside = [p for p in _phrases()[1] if p in token]
    elif len(token) > _SHORTEST_IN_COMPOUND:
        inside = [p for p in _phrases()[1] if token.startswith(p) or token.endswith(p)]
    else:
        inside = []
    return tuple(sorted(inside, key=len, reverse=True))


def without(text: str, *groups: str) -> str:
    """The text's words, less the phrases of these groups."""
    tokens, kept = words(text).split(), []
    while tokens:
        sizes = range(min(_LONGEST_PHRASE, len(tokens)), 0, -1)
        listed = (n for n in sizes if not groups_of(" ".join(tokens[:n])).isdisjoint(groups))
        size = next(listed, 0)
        kept += [] if size else tokens[:1]
        tokens = tokens[size or 1 :]
    return " ".join(kept)


def without_parts(text: str, *groups: str) -> str:
    """The same, and also where a phrase is part of a longer word, as in `Positivbefunde`."""
    rest = without(text, *groups)
    for token in rest.split():
        for phrase in _phrases_within(token):
            rest = rest if groups_of(phrase).isdisjoint(groups) else rest.replace(phrase, " ")
    return rest


def unjoined(text: str, first: str, *seconds: str) -> str:
    """The text's words, with `Negativprobe` as two, if its parts are of these groups."""
    tokens = words(text).split()
    for n, token in enumerate(tokens):
        is_long = len(token) > _SHORTEST_IN_COMPOUND or not token.isascii()
        for cut in range(1, min(len(token), 20)) if is_long else ():
            if first in groups_of(token[:cut]) and not groups_of(token[cut:]).isdisjoint(seconds):
                tokens[n] = f"{token[:cut]} {token[cut:]}"
    return " ".join(tokens)

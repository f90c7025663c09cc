"""Labels that say two things at once: `Reference L1`, `Low 3`, `Positives (high)`."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from binval.reading.sheets.mapping import PAIR_ROLES
from binval.reading.sheets.proposal.clues.headings import OF_COUNTS, meaning_of
from binval.reading.sheets.proposal.clues.texts import common_role, roles_in, uncaptioned
from binval.reading.values import amounts
from binval.reading.values.vocabulary import without

Cut = tuple[str, str]
Parts = dict[str, list[str]]  # of each text

_SEAM = re.compile(r"(?<!\d)[ _,;:|/()\[\]–—.-]+|[ _;:|()\[\]–—-]+|[,/.] |(?<=[^\W\d])(?=\d)")
_EDGES = " _,;:|/–—.-"
_MOST_TEXTS = 2_000


def cuts(text: str) -> Iterator[Cut]:
    """Every way to cut the text in two, from the left."""
    text = uncaptioned(text)
    for seam in _SEAM.finditer(text[:200]):
        left, right = _whole(text[: seam.start()] + seam[0]), _whole(seam[0] + text[seam.end() :])
        if left and right:
            yield left, right


def _whole(part: str) -> str:
    """Without the halves of brackets and dashes that cutting leaves."""
    part = part.strip(_EDGES).rstrip("([ ").lstrip(")] ").strip(_EDGES)
    if re.fullmatch(r"[(\[][^()\[\]]*[)\]]?", part):
        return part.strip("()[] ")
    return part if part.count("(") == part.count(")") else ""


def by_count(headings: Sequence[str]) -> Parts:
    """`n1`, `y1`, `n2`, `y2`, each as its label and the word for what is counted."""
    found = {heading: cut for heading in headings if (cut := _cut_at_count(heading))}
    kinds: dict[str, set[str | None]] = {}
    for label, word in found.values():
        kinds.setdefault(label, set()).add(meaning_of(word))
    counted = [k for k in kinds.values() if k & {"positives", "agreement", "negatives"}]
    in_groups = sum(len(k) > 1 for k in counted) > 1
    word_first = all(h.startswith(word) and len(word) > 2 for h, (_, word) in found.items())
    if in_groups or (len(counted) > 1 and word_first):
        return {heading: list(cut) for heading, cut in found.items()}
    return {}


def _cut_at_count(heading: str) -> Cut | None:
    if meaning_of(heading) in (*PAIR_ROLES, "concentration"):
        return None
    signed = re.fullmatch(r"(.+?) ?\(?([-+%])\)?", heading)
    both_ways = [cut for left, right in cuts(heading) for cut in ((left, right), (right, left))]
    possible = [
        (label, word)
        for label, word in (*both_ways, *([(signed[1], signed[2])] if signed else []))
        if meaning_of(word) in (*OF_COUNTS, "total")
        and "(" not in word.replace("(%)", "")
        and (label.isdecimal() or not meaning_of(label))
        and without(label, "other.filler", "other.counting")
    ]
    return max(possible, key=lambda cut: len(cut[1]), default=None)


def by_role(texts: Sequence[str], numbered: bool) -> Parts:
    """Parts that differ in role. `numbered` lets a last number be one, as of a replicate."""
    if not 1 < len(texts) <= _MOST_TEXTS:
        return {}
    ways: list[Callable[[Sequence[str]], list[Cut]]] = [_at_roles, _crossed]
    for way in [*ways, _at_number] if numbered else ways:
        if pairs := way(texts):
            sides = [[pair[n] for pair in pairs] for n in (0, 1)]
            further = [by_role(list(dict.fromkeys(side)), numbered) for side in sides]
            return {
                text: [*further[0].get(left, [left]), *further[1].get(right, [right])]
                for text, (left, right) in zip(texts, pairs, strict=True)
            }
    return {}


def _at_roles(texts: Sequence[str]) -> list[Cut]:
    pairs = []
    for text in texts:
        clean = [(a, b) for a, b in cuts(text) if roles_in(a) and roles_in(b)]
        if not (clean := [(a, b) for a, b in clean if roles_in(a).isdisjoint(roles_in(b))]):
            return []
        punctuated = [(a, b) for a, b in clean if f"{a} {b}" not in text]
        pairs.append((punctuated or clean)[-1])
    sides = [{pair[n] for pair in pairs} for n in (0, 1)]
    roles = {common_role(side) for side in sides}
    return pairs if all(len(side) > 1 for side in sides) and len(roles - {None}) == 2 else []


def _crossed(texts: Sequence[str]) -> list[Cut]:
    """Each first part with each second one, of which one side has a role."""
    options = [list(cuts(text)) for text in texts]
    for position in (0, -1, 1, -2):
        if not all(len(found) >= abs(position) + (position >= 0) for found in options):
            continue
        pairs = [found[position] for found in options]
        left, right = ({pair[n] for pair in pairs} for n in (0, 1))
        if min(len(left), len(right)) > 1 and len(left) * len(right) == len(texts):
            roles = [common_role(left), common_role(right)]
            if roles[0] != roles[1] and not any(text.isdecimal() for text in (*left, *right)):
                return pairs
    return []


def _at_number(texts: Sequence[str]) -> list[Cut]:
    matches = [
        re.fullmatch(r"(.*?\S)(?:[ _#/.-]+|(?<=\D))(\d+|(?<=[\d _-])[A-Za-z])", t) for t in texts
    ]
    pairs = [(m[1].rstrip(" _#-"), m[2]) for m in matches if m]
    stems = Counter(stem for stem, _ in pairs)
    if len(pairs) < len(texts) or len(stems) < 2 or any(map(amounts.looks_like_amount, texts)):
        return []
    role, repeated = common_role(stems), sum(count > 1 for count in stems.values())
    is_usual = 2 * repeated >= len(stems) or role in ("method", "matrix")  # not in `NL1, NL2, FR1`
    return pairs if (repeated and is_usual) or role == "level" else []

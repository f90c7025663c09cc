"""Out of how many replicates a bare count is."""

import re

from binval.reading.problems import quoted
from binval.reading.sheets.applying.cell_reader import UnknownSizeError
from binval.reading.sheets.applying.measures import UnclearSizeError
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.applying.results import Results
from binval.reading.sheets.mapping import ByText, part_name
from binval.reading.sheets.proposal.clues.headings import meaning_of
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.values.vocabulary import groups_of, is_in, without, words

_STATED = re.compile(
    r"[(\[,;]? ?\b(?:[nN] ?= ?|out of |sur |von |/ ?)(\d{1,4})(?![\d.,]*\d) ?[)\]]?\s*$"
)


def split_off_sizes(observations: Observations, draft: Draft) -> None:
    """`Low (n = 8)` and `High (n = 4)` each give the size of their own counts."""
    roles = draft.mapping.roles
    for name in observations.names():
        labels = observations.texts(name)[:1000]
        found = {
            label: _STATED.search(label) for label in labels if not re.search(r"\d ?/ ?\d", label)
        }
        if ", part " in name or not labels or len(found) < len(labels) or not all(found.values()):
            continue
        split = {t: [_closed(t[: m.start()].strip()) or t, m[1]] for t, m in found.items() if m}
        if len(labels) > 1 and not draft.mapping.split.get(name) and name not in draft.open_labels:
            draft.mapping.split[name] = ByText(split)
            draft.propose_role(part_name(name, 1), "replicates")
            if role := roles.get(name):
                draft.propose_role(part_name(name, 0), role)


def _closed(name: str) -> str:
    """What is left of `Blank (positives out of 8)`, or of `Low (2 cfu, n = 8)`."""
    outside, bracket, inside = name.rpartition("(")
    if not bracket or ")" in inside:
        return name
    return outside.strip() if meaning_of(inside) == "positives" else f"{name})"


def settle_sizes(results: Results, observations: Observations, draft: Draft) -> bool:
    """Whether the mapping has changed, so that the results must be read again."""
    for _, place, error in results.faults:
        if isinstance(error, UnknownSizeError):
            if size := _size_in_text(observations, draft):
                draft.mapping.replicates = size
                return True
            text = f"Out of how many replicates is the count {quoted(str(error))}?"
            draft.ask_for(place, text, "replicates", "8")
        if isinstance(error, UnclearSizeError):
            draft.ask(
                place,
                "Does the number of replicates include the missing results?",
                {"yes": {"missing_included": True}, "no": {"missing_included": False}},
            )
    return False


def _size_in_text(observations: Observations, draft: Draft) -> int | None:
    """The one number that titles and headings give as `n = 8`, `out of 8` or `8 replicates`."""
    texts = {*observations.headings(), *(line.text for line in draft.lines)}
    found = set[int]().union(*map(sizes_in, texts))
    return found.pop() if len(found) == 1 and 0 not in found else None


def sizes_in(text: str) -> set[int]:
    tokens = words(re.sub(r"\d*[.,]\d+", "", text)).split()
    return {
        int(token)
        for n, token in enumerate(tokens)
        if token.isdecimal() and len(token) < 5 and _is_size(tokens[:n], tokens[n + 1 :])
    }


def _is_size(before: list[str], after: list[str]) -> bool:
    """By the words on either side of a number."""
    following = without(" ".join(after[:3]), "other.filler").split()[:1]
    groups = groups_of("".join(following))
    if groups & {"headings.laboratory", "headings.level"} or following in (["g"], ["ml"]):
        return False
    are_portions = is_in("other.portion", "".join(following)[:-1]) and "tested" in after[:3]
    if are_portions or ("headings.replicates" in groups and following != ["n"]):
        return True
    leading = without(
        " ".join(before[-4:]), "other.filler", "headings.laboratory", "headings.level"
    )
    is_counted = "headings.replicates" in groups_of(leading.rpartition(" ")[2])
    is_out_of = before[-2:] == ["out", "of"] or before[-1:] in (["sur"], ["von"], ["各"])
    return is_out_of or (is_counted and before[-1:] not in (["of"], ["de"]))

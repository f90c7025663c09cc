"""Labels that only describe a laboratory or a sample, and so part no results."""

from binval.reading.problems import listed, shortened
from binval.reading.sheets.mapping import CAPTION, UPPER_CAPTION
from binval.reading.sheets.proposal.clues.headings import meaning_of
from binval.reading.sheets.proposal.clues.texts import roles_in
from binval.reading.sheets.proposal.labels.factors import Factors
from binval.reading.values.vocabulary import mentioned_in, words

_ANSWERS = {
    "method": "methods, to report apart",
    "matrix": "matrices, to report apart",
    "level": "levels, to report apart",
    "concentration": "concentrations, to report apart",
}
_OF_CIRCUMSTANCES = {"headings.remark", "headings.pool"}


def settle_attributes(factors: Factors) -> None:
    """What never changes within a laboratory would split the laboratories into groups."""
    codes = factors.having("laboratory")
    for name in factors.having(*_ANSWERS) if codes else ():
        if name not in factors.proposed or len(factors.texts(name)) < 2:
            continue
        if _varies(name, codes, factors):
            continue
        if _is_one_title(name, codes, factors):
            factors.roles[name] = "ignore"
        else:
            _settle(name, codes, factors)


def _is_one_title(name: str, codes: list[str], factors: Factors) -> bool:
    """Typed with other punctuation on some sheets, or with one more line beside it."""
    if name not in (CAPTION, UPPER_CAPTION):
        return False
    titles = {words(text) for text in factors.texts(name) if roles_in(text)}
    titled = {line.place.grid for line in factors.draft.lines if words(line.text) in titles}
    have_all = all(table.source in titled for table in factors.observations.tables)
    return len(titles) == 1 and have_all and _has_a_table_each(codes, factors)


def _has_a_table_each(codes: list[str], factors: Factors) -> bool:
    return len(factors.observations.tables) == factors.groups(*codes) > 2


def _varies(name: str, codes: list[str], factors: Factors) -> bool:
    """Within some laboratory. It mostly does in the first, so that is quickly seen."""
    first: dict[tuple[str, ...], str] = {}
    pairs = zip(zip(*map(factors.values, codes), strict=True), factors.values(name), strict=True)
    return any(first.setdefault(code, text) != text for code, text in pairs)


def _settle(name: str, codes: list[str], factors: Factors) -> None:
    role, labels, draft = factors.roles[name], factors.texts(name), factors.draft
    is_column = name in factors.columns
    is_headed = role == (draft.meanings.get(name) if factors.is_heading(name) else meaning_of(name))
    has_reference = any("labels.reference" in mentioned_in(text) for text in labels[:99])
    if has_reference if role == "method" else is_headed:
        return
    about = [name] if is_column else labels[:99]
    is_circumstance = all(mentioned_in(text) & _OF_CIRCUMSTANCES for text in about)
    is_own = 2 * len(labels) > factors.groups(*codes) > 2
    is_title = name in (CAPTION, UPPER_CAPTION) and _has_a_table_each(codes, factors)
    rivals = [*factors.having("level", "concentration"), *factors.meaning("sample", "material")]
    is_above_levels = role in ("level", "concentration") and any(
        _varies(rival, codes, factors) for rival in rivals
    )
    if is_circumstance and (is_column or is_above_levels or is_own):
        factors.roles[name] = "ignore"
        _note(name, factors)
    elif role == "method" or is_column or is_own or is_above_levels or is_title:
        draft.ask_roles(
            factors.observations.heading_place(name),
            f"Each laboratory has only one of {listed(labels, 4)}, in {factors.described(name)}. "
            "What are they?",
            {
                "something about the laboratories: analyse all together": {name: "ignore"},
                _ANSWERS[role]: {name: role},
            },
        )


def _note(name: str, factors: Factors) -> None:
    """The account itself lists the columns that were not used."""
    if name not in factors.columns:
        label = factors.observations.source_of(name)
        if name in (CAPTION, UPPER_CAPTION):
            label["text"] = shortened(factors.texts(name)[0])
        factors.draft.notes.add("left_out", None, "label_unused", label=label)


def describes_a_panel(name: str, factors: Factors) -> bool:
    """Whether a column says what the samples of a panel are, as a strain's `Origin` does."""
    if not factors.is_single or factors.has_level or not factors.having("expected"):
        return False
    meanings, groups = factors.draft.meanings, factors.groups
    if name not in factors.columns or meanings.get(name):
        return False
    across = [other for other in factors.open if other not in factors.columns]
    known = [*factors.having("laboratory", "method"), *across]
    is_worded = "other.describing" in mentioned_in(name)
    for code in (n for n in factors.columns if meanings.get(n) in ("sample", "target")):
        is_once = groups(*known, code) > 0.9 * len(factors.observations)
        if not is_once or groups(code, name) > groups(code):
            continue
        is_of_strains = meanings[code] == "target" and factors.roles.get(name) == "matrix"
        is_own = factors.has_laboratory and 2 * groups(name) >= groups(code) and groups(name) > 2
        if is_worded or is_of_strains or is_own:
            return True
    return False

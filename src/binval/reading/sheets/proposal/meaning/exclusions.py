"""Results that the sheet marks as excluded, and footnote marks on names."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import islice, pairwise

from binval.reading.invented import DEFAULT_REASON
from binval.reading.problems import quoted
from binval.reading.sheets.applying.labels import by_role, names_with
from binval.reading.sheets.applying.marked import comments_on, marked, struck
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.applying.tables import nameable
from binval.reading.sheets.mapping import CELLS, ByText
from binval.reading.sheets.proposal.clues.headings import BRACKETS, meaning_of
from binval.reading.sheets.proposal.clues.looks import word_meaning
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.values import marks
from binval.reading.values.vocabulary import is_in, mentioned_in, without, words

_MOST_TEXTS = 2_000
_ANSWER = re.compile(r"^(\w{2,4})(?: [-–—(]|[,;:]) ?")  # `No - arrived warm`
_LIFTING = {"other.negation", "other.retest"}  # `no inhibition`, `invalid, so repeated`

Mark = tuple[str, str, str]  # the name of a label, one of its texts, and the reason


def settle_exclusions(observations: Observations, draft: Draft) -> None:
    footnotes = [line.text for line in draft.lines if _says_excluded(line.text)]
    for name, label, reason in (
        *_in_names(observations, draft, footnotes),
        *_in_columns(observations, draft),
        *_in_cells(observations, footnotes),
    ):
        if nameable(label) and not draft.given.marks.get(name):
            reasons = draft.mapping.marks.get(name) or ByText()
            reasons[label] = reason if nameable(reason) else DEFAULT_REASON
            draft.mapping.marks[name] = reasons
    if draft.given.marks:
        draft.mapping.marked = draft.mapping.marked or "exclude"
    if not draft.mapping.marked and (found := marked(observations)):
        _ask(sorted(found), observations, draft)
    _ask_about_the_unread(observations, draft)
    _ask_about_flags(observations, draft)


def _ask_about_flags(observations: Observations, draft: Draft) -> None:
    """A tick or a yes for a few laboratories, under a word that the vocabulary lacks."""
    table = observations.tables[0]
    if draft.given.marked or draft.given.marks:
        return
    for name in (n for n in names_with("ignore", observations) if n in table.label_columns):
        if mentioned_in(name) or draft.given.roles.get(name) or not nameable(name):
            continue
        cells = Counter(observations.values(name, False))
        flags = [c for c in islice(cells, 3) if c.casefold() == "x" or _says_yes(c)]
        is_rest_no = all(c in flags or not c or is_in("other.answer", c) for c in cells)
        is_rare = len(flags) == 1 and is_rest_no and 3 * cells[flags[0]] <= cells.total()
        if is_rare and _is_of_laboratories(name, observations):
            draft.ask(
                observations.place(observations.values(name, False).index(flags[0]), name),
                f"Does {quoted(flags[0])} under {quoted(name)} exclude those results?",
                {
                    "no": {"roles": {name: "ignore"}},
                    "yes": {"marks": {name: {flags[0]: DEFAULT_REASON}}},
                },
            )


def _is_of_laboratories(name: str, observations: Observations) -> bool:
    codes = by_role("laboratory", observations)
    return len(set(zip(codes, observations.values(name, False), strict=True))) == len(set(codes))


def _says_yes(cell: str) -> bool:
    return is_in("other.answer", cell) and word_meaning(cell) == "positive"


def _ask_about_the_unread(observations: Observations, draft: Draft) -> None:
    """Colours and comments may exclude results, and do not say exactly which."""
    if draft.given.marked or draft.given.marks:
        return
    notes = (line for line in draft.lines if "other.formatting" in mentioned_in(line.text))
    comments = (comment for table in observations.tables for comment in comments_on(table))
    for place, text in (*notes, *comments):
        if _says_excluded(text):
            draft.ask(
                place,
                f"The sheet says {quoted(text)}, but colours and comments exclude nothing. Strike "
                "those results through, or mark them in a column 'Excluded'. Or do all count?",
                {"all count": {"marked": "count"}},
            )


def _says_excluded(text: str) -> bool:
    if "other.exclusion" not in mentioned_in(text):
        return _denies_its_use(text)
    tokens = words(_ANSWER.sub("", text)).split()
    first = next(
        (n for n, token in enumerate(tokens) if "other.exclusion" in mentioned_in(token)), 0
    )
    return "other.negation" not in mentioned_in(" ".join(tokens[max(first - 3, 0) : first]))


def _denies_its_use(text: str) -> bool:
    """`Do not include`, or `not to be considered`."""
    plain = re.sub(r"(?i)\bdid ?n[o'’]t\b", "", text)  # what the laboratory did not use
    tokens = without(re.sub(r"n['’]t\b", " not", plain), "other.auxiliary").split()
    return any(is_in("other.not", a) and is_in("other.counted", b) for a, b in pairwise(tokens))


def _in_names(observations: Observations, draft: Draft, footnotes: list[str]) -> Iterator[Mark]:
    for role in ("laboratory", "level", "matrix", "method"):
        names, is_code = names_with(role, observations), role == "laboratory"
        for name, label in ((n, t) for n in names for t in observations.texts(n)[:_MOST_TEXTS]):
            bare, mark = _without_mark(label, observations.texts(name), draft)
            has_aside = any(map(_says_excluded, BRACKETS.findall(label)))
            bare = BRACKETS.sub("", bare).strip() if has_aside else bare
            if bare != label and (has_aside or is_code or _is_explained(mark, draft)):
                _rename(label, bare, draft)
            notes = (explains(n, mark) or (is_code and _names(n, bare)) for n in footnotes)
            if has_aside or any(notes):
                yield name, label, DEFAULT_REASON


def _without_mark(label: str, others: list[str], draft: Draft) -> tuple[str, str]:
    bare, mark = marks.maybe_on_a_name(label)
    is_explained = mark and any(explains(line.text, mark) for line in draft.lines)
    if is_explained and sum(marks.maybe_on_a_name(t)[0] == bare for t in others[:_MOST_TEXTS]) == 1:
        return bare, mark
    return marks.on_a_name(label)


def _rename(label: str, bare: str, draft: Draft) -> None:
    """Drops a mark, or an aside such as `(excluded)`, from a name."""
    if bare and nameable(label) and not draft.given.names.get(label):
        draft.mapping.names[label] = bare


def _is_explained(mark: str, draft: Draft) -> bool:
    return mark.lstrip("([")[:1] in marks.SIGNS or any(
        explains(line.text, mark) for line in draft.lines
    )


def explains(note: str, mark: str) -> bool:
    mark = mark.strip("()[]")
    raised = re.sub(f"^[{marks.SUPERSCRIPTS}]+", lambda m: marks.lowered(m[0]) + " ", note)
    after = r"\w" if mark.isalnum() else "*"
    return bool(
        mark and re.match(rf"(\w{{3,}} ?: )?[(\[（]?{re.escape(mark)}(?![{after}])", raised)
    )


def _names(note: str, code: str) -> bool:
    """Whether the note speaks of this laboratory: `Laboratory 14`, `Labs 3 and 7`, or `K4`."""
    if not code:
        return False
    if len(code) > 1 and not code.isdecimal():
        return bool(re.search(rf"(?<![A-Za-z\d]){re.escape(code)}(?![A-Za-z\d])", note))
    tokens = words(note).split()
    for position in (
        n for n, token in enumerate(tokens) if "headings.laboratory" in mentioned_in(token)
    ):
        for token in tokens[position + 1 : position + 8]:
            if token.lstrip("0") == words(code).lstrip("0"):
                return True
            if not (
                token.isdecimal() or len(token) == 1 or token in ("and", "et", "und", "no", "nr")
            ):
                break
    return False


def _in_columns(observations: Observations, draft: Draft) -> Iterator[Mark]:
    """Reasons come last, so that they take the place of a bare `yes`."""
    columns = {name for table in observations.tables for name in table.label_columns}
    unused = [
        n for n in observations.names() if observations.mapping.roles.get(n, "ignore") == "ignore"
    ]
    unused = [name for name in unused if name in columns or len(set(observations.values(name))) > 1]
    meanings = {name: draft.meanings.get(name) or meaning_of(name) for name in unused}
    flags = next((name for name in unused if meanings[name] == "excluded"), None)
    for name in sorted(unused, key=lambda name: meanings[name] == "reason"):
        typed = observations.values(name, False)
        for label in list(filter(None, dict.fromkeys(typed)))[:_MOST_TEXTS]:
            if meanings[name] == "reason" and flags:
                rows = zip(typed, observations.values(flags, False), strict=True)
                is_marked = all(flag and _is_yes(flag) for text, flag in rows if text == label)
            else:
                is_marked = _marks(label, name, meanings[name])
                is_marked = is_marked or _voids(label, typed, observations)
            if is_marked:
                yield name, label, label if " " in words(label) else DEFAULT_REASON


def _marks(label: str, heading: str, meaning: str | None) -> bool:
    if meaning == "excluded":
        return _is_yes(label)
    answer = match[1] if (match := _ANSWER.match(label)) else label
    is_validity = "other.validity" in mentioned_in(heading) and not label.isdecimal()
    if (meaning == "included" or is_validity) and word_meaning(answer) == "negative":
        return True
    is_reason = meaning == "reason" and "headings.excluded" in mentioned_in(heading)
    return is_reason or _says_excluded(label)


def _voids(remark: str, remarks: list[str], observations: Observations) -> bool:
    """`Not received`, beside results that are all there and all negative, or the only one."""
    rest = mentioned_in(without(remark, "other.failed_test"))
    if "other.failed_test" not in mentioned_in(remark) or rest & _LIFTING:
        return False
    rows = defaultdict(list)
    for index, (text, cell) in enumerate(zip(remarks, observations.cells(), strict=True)):
        if text == remark:
            table, row, series = observations.locate(index)
            is_silent = series.form == "ct" and not cell[:1].isdecimal()
            is_none = series.form not in ("result", "ct") and re.match(r"0\b(?![.,])", cell)
            rows[table, row].append("negative" if is_silent or is_none else word_meaning(cell))
    return any(set(said) == {"negative"} or said == ["positive"] for said in rows.values())


def _is_yes(label: str) -> bool:
    """Under `Excluded`, anything is that does not say no."""
    is_kept = "headings.included" in mentioned_in(label) or words(label) == "ok"
    return word_meaning(label) == "positive" or not (word_meaning(label) or is_kept)


def _in_cells(observations: Observations, footnotes: list[str]) -> Iterator[Mark]:
    """A note that a portion was left out explains a count, and does not exclude it."""
    for cell in set(observations.cells()) if footnotes else ():
        bare, mark = marks.on_a_result(cell)
        if BRACKETS.fullmatch(cell) and any("other.brackets" in mentioned_in(n) for n in footnotes):
            yield CELLS, cell, DEFAULT_REASON
        for note in (note for note in footnotes if explains(note, mark)):
            portions = mentioned_in(note) & {
                "headings.replicate",
                "headings.replicates",
                "headings.sample",
            }
            if word_meaning(bare) or not portions or "headings.laboratory" in mentioned_in(note):
                yield CELLS, cell, DEFAULT_REASON


def _ask(found: list[int], observations: Observations, draft: Draft) -> None:
    first, laboratories = found[0], by_role("laboratory", observations)
    table, row, _ = observations.locate(first)
    code, others = laboratories[first], len({laboratories[index] for index in found}) > 1
    how = "struck through" if first in struck(observations) else "marked as excluded"
    codes = {observations.mapping.roles.get(name) for name in table.label_columns}
    place = observations.place(first)
    where = (
        table.grid.row_name(row)
        if "laboratory" in codes
        else table.grid.column_name(place.column or 0)
    )
    where += f" (laboratory {code})" if code else f" ({quoted(table.title_of(row))})"
    draft.ask(
        place,
        f"{where} is {how}{', and so are other results' if others else ''}. Do such results count?",
        {"no: exclude them": {"marked": "exclude"}, "yes: count them": {"marked": "count"}},
    )

"""What the words and signs among the results mean."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from itertools import islice, permutations
from typing import NoReturn

from binval.reading.invented import EMPTY
from binval.reading.problems import quoted
from binval.reading.sheets.applying.labels import by_role
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.applying.tables import nameable
from binval.reading.sheets.proposal.clues.legends import BRACKETED, folded
from binval.reading.sheets.proposal.clues.looks import look_of, sample_of, word_meaning
from binval.reading.sheets.proposal.clues.texts import names_a_control
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.values import marks, symbols
from binval.reading.values.vocabulary import groups_of, is_in, mentioned_in, without, words

_MOST_QUESTIONS = 3
_MOST_METHODS = 4
_MOST_WORDS = 1_000  # a column with more is refused, cell by cell
_OF_NO_RESULTS = {"other.negation", "other.failed_test"}
_OF_AN_ANALYTE = re.compile(r"(?i)(.+?) ((?:not )?detected|present|absent)")
_ANSWERS = {
    "positive": "positive",
    "negative": "negative",
    "missing": "no result: doubtful, or not done",
}
# Each may mean "no result" where the sheet has another way to write its usual meaning.
# Beside their own opposites, the signs and digits are beyond doubt; D and ND never are.
_DOUBTFUL = {"d": (), "nd": (), "a": (), "-": ("+", "+ve"), "0": ("1",)}


class Words:
    def __init__(self, observations: Observations, explained: set[str], draft: Draft) -> None:
        self.observations, self.draft, self.words = observations, draft, draft.mapping.words
        self.singles = observations.cells_of("result")
        self.explained = explained  # by a legend

    def settle(self) -> None:
        open_cells = (cell for cell in self.singles if cell and not self.words.get(cell))
        found = list(dict.fromkeys(map(_without_mark, islice(open_cells, _MOST_WORDS))))
        unknown = [word for word in found if not self._look_up(word)]
        self._with_the_analyte(unknown)
        self._in_brackets(found)
        unknown = [word for word in unknown if _may_be_asked(word) and not self.words.get(word)]
        unknown = list({folded(word): word for word in unknown}.values())
        typed = [*found, *islice(self.singles, _MOST_WORDS)]
        for word in unknown if len(unknown) <= _MOST_QUESTIONS else ():
            is_tick = len(word) < 4 and word not in ("+/-", "±")
            order = list(_ANSWERS) if is_tick else ["missing", "positive", "negative"]
            known = {self.words.get(other) or word_meaning(other) for other in typed}
            if "positive" in known and "negative" not in known and word not in ("+/-", "±"):
                order.sort(key=lambda meaning: meaning != "negative")
            if likely := _beside_its_denial(word, typed):
                order.sort(key=lambda meaning: meaning != likely)
            self._ask(word, _answers(*order))
        self._doubtful(list(dict.fromkeys(map(_without_mark, filter(None, typed)))))
        self._ticks(found)
        self._unconfirmed()
        self._among_counts()
        self._among_cts()
        for label in set(by_role("expected", self.observations)) - {""}:
            meaning = self.words.get(label) or word_meaning(label.removeprefix("expected "))
            if meaning and not symbols.is_result(label):
                self.words[label] = meaning

    def _look_up(self, word: str) -> bool:
        """Whether its meaning is known."""
        if self.words.get(word) or symbols.is_result(word):
            return True
        meaning = word_meaning(word) or ("positive" if re.fullmatch(r"\+{2,4}", word) else None)
        if not meaning and (
            verdict := groups_of(words(word)) & {"results.agreement", "results.errors"}
        ):
            meaning = "positive" if "results.agreement" in verdict else "negative"
            self.draft.mapping.counts = self.draft.mapping.counts or "agreement"
        if meaning:
            self.words[word] = meaning
        return bool(meaning)

    def _with_the_analyte(self, unknown: list[str]) -> None:
        """`HCV RNA detected` beside `HCV RNA not detected`."""
        found: dict[str, dict[str, str]] = defaultdict(dict)
        for word in filter(nameable, unknown[:99]):
            if (match := _OF_AN_ANALYTE.fullmatch(word)) and not names_a_control(match[1]):
                found[words(match[1])][word] = word_meaning(match[2]) or ""
        for analyte, meanings in found.items():
            is_plain = not mentioned_in(analyte) & _OF_NO_RESULTS
            for word in meanings if is_plain and len(set(meanings.values())) == 2 else ():
                self.words[word] = meanings[word]

    def _in_brackets(self, found: list[str]) -> None:
        """Where all signs stand in brackets. Beside a bare +, (+) may be weak or doubtful."""
        signs = {word: folded(word) for word in found if word_meaning(word) != "missing"}
        if set(signs.values()) == BRACKETED.keys():
            for word, sign in signs.items():
                self.words[word] = BRACKETED[sign]

    def _doubtful(self, found: list[str]) -> None:
        typed = {folded(word): word for word in found}
        meanings = {
            sign: self.words.get(word) or word_meaning(word) for sign, word in typed.items()
        }
        for sign in (
            s for s, word in typed.items() if not self.words.get(word) and s not in self.explained
        ):
            if sign == "—" and "negative" not in meanings.values():
                self._ask(typed[sign], _answers("negative", "missing"))
            if sign not in _DOUBTFUL or not typed.keys().isdisjoint(_DOUBTFUL[sign]):
                continue
            for other in (o for o, meaning in meanings.items() if meaning == meanings[sign]):
                initials = "".join(part[:1] for part in other.split("_"))  # ND is `not detected`
                if sign not in (other, initials):
                    self._ask(typed[sign], _answers("missing", meanings[sign] or ""), typed[other])

    def _ticks(self, found: list[str]) -> None:
        """Some mark only the positives."""
        meanings = {
            self.words.get(word) or word_meaning(word) for word in islice(self.singles, 9) if word
        }
        are_ticks = meanings == {"positive"} and all(len(w) == 1 and w != "1" for w in found)
        has_gaps = self.singles[""] > max(self.singles.total() / 4, 3)
        if are_ticks and has_gaps and not self.words.get(EMPTY):
            self._ask("", _answers("negative", "missing"))

    def _unconfirmed(self) -> None:
        """Many confirm only what the screening found, and leave the other cells empty."""
        if self.singles[""] < 2 or self.words.get(EMPTY):
            return
        meanings = {cell: self.words.get(cell) or word_meaning(cell) for cell in self.singles}
        methods = by_role("method", self.observations)
        rows: dict[str, list[str]] = defaultdict(list)
        for method, cell in zip(methods, self.observations.cells(), strict=True):
            rows[method].append(cell)
        for first, second in permutations(list(rows.values())[:_MOST_METHODS], 2):
            negatives = [meanings.get(cell) == "negative" for cell in first]
            if any(second) and sum(negatives) > 1 and negatives == [not cell for cell in second]:
                self._ask("", _answers("negative", "missing"))

    def _among_cts(self) -> None:
        found = (c for c in self.observations.cells_of("ct") if not re.search(r"\d", c))
        unknown = [c for c in found if nameable(c) and not self._look_up(_without_mark(c))]
        unknown = [cell for cell in unknown if look_of(cell) == "text"]
        for word in unknown if len(unknown) <= _MOST_QUESTIONS else ():
            self._ask(word, _answers("negative", "missing", "positive"))

    def _among_counts(self) -> None:
        found: Counter[str] = self.observations.cells_of(
            "count", "positives", "negatives", "replicates", "rate"
        )
        has_ratios = "ratio" in map(look_of, sample_of(list(filter(None, found))))
        for cell in (
            c for c in found if nameable(c) and not c[0].isdecimal() and not self.words.get(c)
        ):
            sign = symbols.fold(cell)
            is_dash = sign in ("-", "/", ".") and not self.singles
            if is_dash and not has_ratios:
                self._ask(cell, _answers("missing") | {"negative": "a count of 0"})
            if has_ratios and sign.replace(".", "") == "nd":
                self._ask(
                    cell, {"missing": "not done; for not detected, write a count such as 0/8"}
                )
            if is_dash or (
                word_meaning(_without_mark(cell)) == "missing" and not symbols.is_result(cell)
            ):
                self.words[cell] = "missing"
            elif look_of(cell) == "text" and mentioned_in(cell) & _OF_NO_RESULTS:
                self._ask(cell, {"missing": "no results; otherwise write a count such as 0/8"})

    def _ask(self, word: str, answers: Mapping[str, str], beside: str = "") -> NoReturn:
        cells = self.observations.cells()
        first = next((n for n, cell in enumerate(cells) if word in (cell, _without_mark(cell))), 0)
        what, context = quoted(word) if word else "an empty cell", f", beside {quoted(beside)}"
        self.draft.ask(
            self.observations.place(first),
            f"What does {what} mean{context if beside else ''}?",
            {label: {"words": {word or EMPTY: meaning}} for meaning, label in answers.items()},
        )


def _beside_its_denial(word: str, typed: list[str]) -> str | None:
    """`Clot` is likely positive beside `No clot`, and that negative."""
    if word[:1] == "N" and word[1:].isupper() and word[1:] in typed:
        return "negative"  # `NS` beside `S`
    denied = {without(text, "other.negation") for text in typed if _is_denial(text)}
    if _is_denial(word):
        return "negative" if without(word, "other.negation") in map(words, typed) else None
    return "positive" if words(word) in denied else None


def _is_denial(word: str) -> bool:
    return without(word, "other.negation") not in ("", words(word))


def _may_be_asked(word: str) -> bool:
    """`Indéterminé` is negative as a Ct, and may be inconclusive as a result."""
    return nameable(word) and (look_of(word) in ("text", "sign") or is_in("results.no_ct", word))


def _answers(*meanings: str) -> dict[str, str]:
    return {meaning: _ANSWERS[meaning] for meaning in meanings}


def _without_mark(cell: str) -> str:
    bare = marks.on_a_result(cell)[0]
    return bare if bare != cell and not word_meaning(cell) and word_meaning(bare) else cell

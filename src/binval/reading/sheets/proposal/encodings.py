"""The encoding of a text file that is not Unicode, and does not say what it is."""

import re
from contextlib import suppress
from typing import NoReturn

from binval.errors import Problem
from binval.reading.decoding import as_unicode, with_line_feeds
from binval.reading.note_values import warn
from binval.reading.problems import ProblemLog, quoted
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.values import vocabulary

_NAMES = {
    "cp949": "Korean",
    "gbk": "Chinese",
    "cp932": "Shift JIS",
    "cp950": "traditional Chinese",
    "cp1251": "Windows-1251",
    "cp1252": "Windows-1252",
    "cp1253": "Greek",
}
_FOREIGN = re.compile(r"[^\x00-\x7f]+")
_SAMPLE = 20_000  # characters
_MOST_CHOICES = 4


def decode_text(data: bytes, log: ProblemLog, draft: Draft) -> str:
    text = as_unicode(data, log)
    if text is None and (codec := draft.given.encoding):
        try:
            text = data.decode(codec)
        except UnicodeError:
            log.stop(None, f"is not text in the encoding {codec}; correct the mapping")
    return with_line_feeds(_guessed(data, log, draft) if text is None else text)


def _guessed(data: bytes, log: ProblemLog, draft: Draft) -> str:
    texts = {}
    for codec in _NAMES:
        with suppress(UnicodeDecodeError):
            texts[codec] = data.decode(codec)
    if not texts or b"\x00" in data:
        log.stop(None, "is not text in an encoding that binval knows; save it as UTF-8")
    line = data.count(b"\n", 0, next(n for n, byte in enumerate(data) if byte > 127)) + 1
    for codec, fits in ("cp1251", _is_russian), ("cp932", _is_japanese), ("cp1252", _is_latin):
        if codec in texts and fits(_foreign_part(texts[codec])):
            warn(log, line, "encoding", encoding=_NAMES[codec], text=_sample(texts[codec]))
            return texts[codec]
    return _ask(texts, Problem("", log.file, line), draft)


def _ask(texts: dict[str, str], place: Problem, draft: Draft) -> NoReturn:
    likely = sorted(texts, key=lambda codec: not _is_ordinary(_sample(texts[codec]), codec))
    draft.ask(
        place,
        "The file does not say how its letters are encoded. Which of these reads rightly?",
        {
            f"{quoted(_sample(texts[codec]))} ({_NAMES[codec]})": {"encoding": codec}
            for codec in likely[:_MOST_CHOICES]
        },
    )


def _foreign_part(text: str) -> str:
    return "\n".join(line for line in text.splitlines() if not line.isascii())[:_SAMPLE]


def _sample(text: str) -> str:
    line = _foreign_part(text).partition("\n")[0]
    first = _FOREIGN.search(line)
    return line[max(first.start() - 12, 0) : first.start() + 13] if first else line[:25]


def _is_russian(text: str) -> bool:
    """Other scripts, read as Cyrillic, have capitals and signs in the middle of words."""
    words = re.findall(r"[А-яЁё]{3,}", text)
    well_formed = all(w.isupper() or w[1:].islower() or len(w) < 6 for w in words)
    stray = re.search(r"[А-яЁё][±µ¶·ЅѕЈјЂЃѓЉЊЌЋЏђљњќћџ©®¬¤¦§]|[A-Za-z][А-я]{3}", text)
    return any(
        w[1:].islower() or vocabulary.groups_of(w.lower()) or len(w) % 2 for w in words
    ) and (well_formed and not stray)


def _is_japanese(text: str) -> bool:
    if re.search(r"[\ue000-\uf8ff\uff61-\uff9f]", text):
        return False
    known = any(vocabulary.groups_of(word) for word in _FOREIGN.findall(text))
    return known or bool(re.search(r"[ぁ-ヿ]{2}|(?<![A-Za-z])[一-龥]{2}", text))


def _is_latin(text: str) -> bool:
    """Accents stand among plain letters, and signs such as µ or ° stand alone or before a unit."""
    return not re.search(
        r"[^\x00-\x7f\xa0–—“”]{4}|(?<![A-Za-z\d])[\xa1-\xff]{2}(?![\w\xa0/])", text
    )


def _is_ordinary(sample: str, codec: str) -> bool:
    """Whether it has only the commonest characters of its script."""
    foreign = "".join(_FOREIGN.findall(sample))
    if codec == "cp949":
        return all("가" <= c <= "힣" and len(c.encode("euc_kr")) == 2 for c in foreign)
    if codec == "gbk":
        return all(b"\xa1" <= c.encode("gb2312", "replace") < b"\xd8" for c in foreign)
    return foreign.isalpha() and not re.search(r"[\uff61-\uff9f]", foreign)

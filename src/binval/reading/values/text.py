"""Users' text: free prose, names, and the identifier that names files."""

import hashlib
import re
import unicodedata
from functools import lru_cache

from binval.reading.problems import BadValueError, quoted
from binval.reading.values.latin import transliterated
from binval.study import limits

# Controls other than tab and line feed, direction overrides, surrogates and non-characters.
CONTROL = re.compile(
    r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202d\u202e\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]"
)
_SPACES = " \t\n\xa0\u1680\u2028\u2029\u202f\u205f\u2060\u3000\ufeff" + "".join(
    map(chr, range(0x2000, 0x200C))
)
_NARROW = {code + 0xFEE0: code for code in range(0x21, 0x7F)} | {ord(c): ord("-") for c in "‐‑‒–−"}
_NOT_IN_ID = re.compile(r"[^A-Za-z0-9._-]|\A\.|\.\Z")
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
_BLANK = re.compile(
    r"(blanks?|uninoculated|unspiked|uncontaminated|negative[ _-]control) ?([(\[].*[)\]])?[:*]?"
)


def narrow(text: str) -> str:
    """Full-width forms as ASCII, and one kind of dash. NFKC would also make 53 of 5³."""
    return text if text.isascii() else text.translate(_NARROW)


@lru_cache(maxsize=2**12)
def likeness(name: str) -> str:
    """What is left of a name without the differences that people do not mean."""
    return " ".join(unicodedata.normalize("NFC", narrow(name)).casefold().split()).rstrip(".")


def natural_order(name: str) -> list[str]:
    """A key that sorts `lab 2` before `lab 10`."""
    return [part.zfill(20) if part.isdecimal() else part for part in re.split(r"(\d+)", name)]


def names_a_blank(level: str) -> bool:
    return bool(_BLANK.fullmatch(likeness(level)))


def trim(text: str) -> str:
    """Drop spaces at the ends, also the invisible ones that pasting brings."""
    return text.strip(_SPACES)


def on_one_line(text: str) -> str:
    """Any text, as a study file will read it back."""
    return trim(" ".join(CONTROL.sub("\ufffd", text).split()))


def control_message(character: str) -> str:
    return f"holds the control character U+{ord(character):04X}; remove it"


def prose(text: str) -> str:
    text = text.replace("\r\n", "\n")
    if control := CONTROL.search(text):
        raise BadValueError(control_message(control[0]))
    return trim(text)


def name(text: str) -> str:
    """A code or label: as typed, but on one line."""
    text = prose(text)
    if not text:
        raise BadValueError("is empty; give it a name")
    if len(text) > limits.NAME_CHARACTERS:
        raise BadValueError(limits.over(limits.NAME_CHARACTERS, "characters", "shorten it"))
    return re.sub(r"\s*[\t\n]\s*", " ", text)


def identifier(text: str) -> str:
    """An id that is safe as the name of a file or folder on every system."""
    if len(text) > limits.ID_CHARACTERS:
        raise BadValueError(limits.over(limits.ID_CHARACTERS, "characters", "shorten it"))
    if not text or _NOT_IN_ID.search(text):
        raise BadValueError(
            f"{quoted(text)} cannot name a file; use letters (A to Z), digits, '.', '_' and '-', "
            f"with no '.' at either end, as in {quoted(identifier_from(text))}"
        )
    if _WINDOWS_DEVICE.match(text):
        raise BadValueError(f"Windows keeps the name {quoted(text)} for a device; choose another")
    return text


def identifier_from(stem: str) -> str:
    """The default id. Beyond ASCII, a digest tells apart names that differ in what it drops."""
    stem = unicodedata.normalize("NFC", stem)  # macOS keeps names decomposed
    if stem.isascii():
        return _with_dashes(stem)
    digest = hashlib.sha256(stem.encode(errors="surrogatepass")).hexdigest()[:8]
    words = "-".join(re.findall("[A-Za-z0-9_]+", transliterated(stem)))
    return f"{words[: limits.ID_CHARACTERS - len(digest) - 1].rstrip('-') or 'study'}-{digest}"


def former_identifiers(stem: str) -> list[str]:
    """The default ids that 1.0.0 gave this name on any system, where they are not today's."""
    forms = (stem, *(unicodedata.normalize(form, stem) for form in ("NFC", "NFD")))
    return [id for id in dict.fromkeys(map(_with_dashes, forms)) if id != identifier_from(stem)]


def _with_dashes(stem: str) -> str:
    safe = _NOT_IN_ID.sub("-", stem[: limits.ID_CHARACTERS])
    if not re.search("[A-Za-z0-9]", safe):
        return "study-" + hashlib.sha256(stem.encode(errors="replace")).hexdigest()[:8]
    return _with_dashes(f"study-{safe}") if _WINDOWS_DEVICE.match(safe) else safe


def title_from(stem: str) -> str:
    return trim(CONTROL.sub("-", stem)) or "Study"

"""Formulae as Word's own equations: from MathML."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from xml.etree.ElementTree import Element, fromstring

from binval.dossier.figures.formulae import MATHML
from binval.dossier.writers.word.body.drawings import content_of
from binval.dossier.writers.word.ooxml import escaped, w

_OPENING, _CLOSING = tuple("([{⟨⌊⌈"), tuple(")]}⟩⌋⌉")
_BARS = ("|", "‖")
_SCRIPTS = {
    "msub": ("sSub", "sub"),
    "msup": ("sSup", "sup"),
    "msubsup": ("sSubSup", "sub", "sup"),
    "munderover": ("sSubSup", "sub", "sup"),
    "munder": ("limLow", "lim"),
    "mover": ("limUpp", "lim"),
}
_ACCENTS = {
    "^": "\u0302",
    "~": "\u0303",
    "¯": "\u0305",
    "―": "\u0305",
    "˙": "\u0307",
    "→": "\u20d7",
}
_FONT = w("rPr", w("rFonts", ascii="Cambria Math", hAnsi="Cambria Math"))
_TALL = re.compile("<m:(f|m|rad|limLow|limUpp)>")
_THIN = "\u2009"


@lru_cache(maxsize=256)
def equation(url: str) -> str:
    """The equation that an image's address holds; nothing if it holds a picture."""
    if not url.startswith(f"data:{MATHML}"):
        return ""
    return _m("oMath", _row(list(fromstring(content_of(url)))))


def _m(name: str, *content: str, **values: object) -> str:
    """An element, with `values` as its properties."""
    given = "".join(f'<m:{key} m:val="{escaped(value)}"/>' for key, value in values.items())
    properties = f"<m:{name}Pr>{given}</m:{name}Pr>" if given else ""
    return f"<m:{name}>{properties}{''.join(content)}</m:{name}>"


def _row(elements: Sequence[Element]) -> str:
    """Brackets are paired: they can then grow, and a power after them has the whole as its base."""
    levels: list[tuple[str, list[str]]] = [("", [])]
    for index, element in enumerate(elements):
        base = element[0] if element.tag in _SCRIPTS else element
        sign = base.text or ""
        is_bar, form = sign in _BARS, base.get("form")
        closes = sign == levels[-1][0] if is_bar else sign in _CLOSING or form == "postfix"
        if base.tag == "mo" and closes and len(levels) > 1:
            opening, inner = levels.pop()
            pair = _bracketed(opening, "".join(inner), sign)
            levels[-1][1].append(pair if base is element else _scripted(element, pair))
        elif element.tag == "mo" and (is_bar or sign in _OPENING or form == "prefix"):
            levels.append((sign, []))
        elif element.tag == "mi" and len(sign) > 1:
            levels[-1][1].append(_function(elements, index))
        else:
            levels[-1][1].append(_part(element))
    return "".join((_text(sign) if sign else "") + "".join(inner) for sign, inner in levels)


def _bracketed(opening: str, inner: str, closing: str) -> str:
    """LibreOffice draws a low parenthesis that can grow so thin that it looks like a bar."""
    if (opening, closing) == ("(", ")") and not _TALL.search(inner):
        return _symbol(opening) + inner + _symbol(closing)
    return _m("d", _m("e", inner), begChr=opening, endChr=closing)


def _function(elements: Sequence[Element], index: int) -> str:
    """A name such as ln, set off from the letters beside it."""

    def gap(beside: Sequence[Element]) -> str:
        return _THIN if beside and beside[0].tag != "mo" else ""

    before, after = gap(elements[:index][-1:]), gap(elements[index + 1 :])
    return _text(f"{before}{elements[index].text}{after}")


def _part(element: Element) -> str:
    tag, parts = element.tag, list(element)
    if tag in ("mi", "mn", "mo", "mtext", "mspace"):
        return _token(element)
    if tag == "mover" and (accent := _ACCENTS.get(parts[1].text or "")):
        return _m("acc", _m("e", _part(parts[0])), chr=accent)
    if tag in _SCRIPTS:
        return _scripted(element, _part(parts[0]))
    if tag == "mfrac":
        kind = "noBar" if element.get("linethickness") == "0" else "bar"
        return _m("f", _m("num", _part(parts[0])), _m("den", _part(parts[1])), type=kind)
    if tag == "msqrt":
        return _m("rad", _m("deg"), _m("e", _row(parts)), degHide=1)
    if tag == "mroot":
        return _m("rad", _m("deg", _part(parts[1])), _m("e", _part(parts[0])))
    if tag == "mtable":
        return _m("m", *(_m("mr", *(_m("e", _part(cell)) for cell in row)) for row in parts))
    return _row(parts)


def _scripted(element: Element, base: str) -> str:
    name, *places = _SCRIPTS[element.tag]
    scripts = (_m(place, _part(part)) for place, part in zip(places, element[1:], strict=False))
    return _m(name, _m("e", base), *scripts)


def _token(element: Element) -> str:
    text = element.text or ""
    if element.tag == "mspace":
        ems = re.match(r"[\d.]+(?=em)", element.get("width", ""))
        return _text("\u2003" * round(float(ems[0])) or _THIN) if ems else ""
    is_greek_capital = len(text) == 1 and unicodedata.name(text, "").startswith("GREEK CAPITAL")
    if element.tag == "mtext" or is_greek_capital or element.get("mathvariant") == "normal":
        return _text(text)
    return _symbol(text) if text else ""


def _symbol(text: str) -> str:
    return _m("r", _FONT, f"<m:t>{escaped(text)}</m:t>")


def _text(text: str) -> str:
    """Upright, as ordinary text. LibreOffice ignores the style that Word would use for this."""
    return _m("r", _FONT, f'<m:t xml:space="preserve">{escaped(text)}</m:t>', nor=1)

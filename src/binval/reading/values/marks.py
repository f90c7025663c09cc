"""Superscripts, and the marks that point from a cell to a footnote."""

import re

_LOW = "0123456789+-()abcdefghijklmnoprstuvwxyz"
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ"
_RAISE = str.maketrans(_LOW + "−", SUPERSCRIPTS + "⁻")
_LOWER = str.maketrans(SUPERSCRIPTS, _LOW)

SIGNS = "*†‡§※"
_ON_A_NAME = re.compile(
    rf"(.+?)(?<!\b10) ?([{SIGNS}{SUPERSCRIPTS}][{SIGNS}{SUPERSCRIPTS},]*"
    rf"|[(\[（][{SIGNS}]+\d?[)\]）]|(?<= )[{SIGNS}]+\))",
    re.S,
)
_MAY_BE_ON_A_NAME = re.compile(rf"(.+?) ?([(\[][a-z\d][)\]]|(?<= )[a-z\d]\)|#|[{SIGNS}]\d)")
# After a number or a sign, a small letter is a mark too: 6/7a, + (b), 5 [1], 2/5 a).
_ON_A_RESULT = re.compile(
    r"(.*?[-+\d%)]) ?([a-h]|[(\[][a-z\d*][)\]]|#)|(.+?) ?([(\[][a-z\d][)\]])"
    r"|([^(\[]+?)(?: |(?<=[-+\d])(?=[a-z]))([a-z\d]\))"
)
_WITH_ITS_CT = re.compile(r"(?i)([^\d(]+?) ?(\((?:c[tqp] ?[=:]? ?\d\d(?:[.,]\d+)?|\d\d[.,]\d+)\))")


def raised(text: str) -> str:
    return text.lower().translate(_RAISE)


def lowered(text: str) -> str:
    return text.translate(_LOWER)


def on_a_name(text: str) -> tuple[str, str]:
    """The name and its footnote mark, if any. 10² is a power."""
    match = _ON_A_NAME.fullmatch(text) if len(text) < 200 else None
    if not match or re.search(rf"\b10[{SUPERSCRIPTS}]*$|\b[cm]?m$", match[1]):
        return text, ""
    return match[1], lowered(match[2]).strip("（）")


def maybe_on_a_name(text: str) -> tuple[str, str]:
    """`Lab 3 (a)`, whose end is a mark only if there is such a footnote."""
    match = _MAY_BE_ON_A_NAME.fullmatch(text[:200])
    return (match[1], match[2]) if match else (text, "")


def on_a_result(text: str) -> tuple[str, str]:
    """The result and its footnote mark, if any."""
    if match := re.fullmatch(
        rf"(.+?) ?([{SIGNS}{SUPERSCRIPTS},]*[{SIGNS}{SUPERSCRIPTS}])", text[:99]
    ):
        return match[1], lowered(match[2])
    if match := re.fullmatch(rf"([^(]+?) ?([{SIGNS}]+[\d)])", text[:99]):
        return match[1], match[2]
    if match := _WITH_ITS_CT.fullmatch(text[:99]):
        return match[1], match[2]
    if match := _ON_A_RESULT.fullmatch(text[:99]):
        return match[1] or match[3] or match[5], match[2] or match[4] or match[6]
    return text, ""

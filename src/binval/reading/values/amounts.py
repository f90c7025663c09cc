"""Concentrations as spreadsheets give them: with a unit, as a power of ten, or as a logarithm."""

import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from binval.reading.problems import BadValueError, quoted
from binval.reading.values import marks, quantities
from binval.reading.values.text import narrow

_THOUSANDS = r"[1-9]\d{0,2}%s\d{3}"
_POWER_OF_TEN = r"(?:\d[\d.,]* ?[x×*·] ?)?10 ?\^ ?\(?[-+]?\d+\)?"
_NUMBER = _POWER_OF_TEN + r"|-?\d{1,3}(?: \d{3})+|-?\.?\d[\d.,]*(?:e[+-]?\d+)?"
_COUNTED = (
    r"(?:cfu|ufc|kbe|mpn|npp|nmp|pfu|ufp|tcid ?50|eid ?50|cop(?:y|ies|ias?)|(?:gen)?kopien?|cp"
    r"|g[ce]q?|m?iu|m?ui|cells?|cellules|zellen|c[eé]lulas|(?:asco|zoo)?spore[ns]|esporas"
    r"|(?:genome|dna|rna|gene) (?:copies|equivalents)"
    r"|(?:oo)?[ck]yste?s|(?:oo)?(?:zysten|quistes)|larv(?:ae?|e[sn]?|as)"
    r"|(?:[eg]u|parasite[ns]|eggs?|conidi(?:a|os|es)|particles|organisms|bacteria|virions)(?= ?/)"
    r"|pp[mbt]|[mµμunpf]g|[mµμun]m(?:ol)?)(?![^\W\d])|コピー|個"
)
_UNIT = rf"(?:(?:log ?\d*|l[gn])[ (]*)?(?:{_COUNTED}|g ?/|%)[^\n]*"
_UNIT += r"|[x×]? ?(?:lod|ldd|c95)[^\n]*"
_AMOUNT = re.compile(rf"({_NUMBER}) ?({_UNIT}|[x×])?", re.IGNORECASE)
_IN_TEXT = re.compile(
    rf"(?<![^\W\d])(?:(?:log ?\d*|l[gn])[ (]*)?(?:{_COUNTED})"
    r"(?: ?(?:/|per |par |pro |por |je )\s?(?:\d+ ?|test |prise d')?[^\W\d]+)?|[x×] ?lod\b",
    re.IGNORECASE,
)
_VAGUE = re.compile(
    rf"[<>≤≥] ?\d.*|(?:{_NUMBER}) ?(?:-|to|à|bis|a|~|〜) ?(?:{_NUMBER})[^\d].*|\d+-\d+"
)
_BEFORE = r"(?:[ (\[:=~]|(?<=[\u3040-\u9fff]))"  # an amount; Japanese needs no space
_LETTER = r"[^\W\d_]"
_LOGARITHM = re.compile(
    rf"(?<!{_LETTER})(?:log[ _]?(\d+|e(?!{_LETTER}))|(?:log|(ln)|lg)(?=(?!{_LETTER})|{_COUNTED}))",
    re.IGNORECASE,
)
_POWER = re.compile(f"(?<=10)[{marks.SUPERSCRIPTS}]+")


class Amount(NamedTuple):
    value: float
    unit: str | None = None


def looks_like_amount(text: str) -> bool:
    return bool(_AMOUNT.fullmatch(_plain(text)))


def has_unit(text: str) -> bool:
    match = _AMOUNT.fullmatch(_plain(text))
    return bool(match and match[2])


def is_vague(text: str) -> bool:
    """Whether it is a bound or a range, such as `<1` or `1-10`, and so no one concentration."""
    return bool(_VAGUE.fullmatch(f"{_plain(text)} ")) or bool(_VAGUE.fullmatch(_plain(text)))


def is_unit(text: str) -> bool:
    return bool(re.fullmatch(_UNIT, text.strip("()[] ")[:99], re.IGNORECASE))


def unit_in(text: str) -> str | None:
    """The unit that a title or a heading names: `Copies per reaction`, `Dose, log cfu/g`."""
    match = _IN_TEXT.search(re.sub("[₀-₉]", lambda m: str(ord(m[0]) - ord("₀")), text[:300]))
    return match[0].replace("(", " ") if match else None


def amount_in(name: str) -> str | None:
    """The one amount with a unit in a name such as `Low (1.2 cfu/g)`."""
    plain = _plain(name)
    if has_unit(plain):
        return None if re.match(_THOUSANDS % "[.,]", plain) else plain
    # In `Low (50 %)` it may be the POD.
    match = re.fullmatch(
        rf"(?:\D|(?<=[^\W\d])\d|\d(?= ?[(:,] ?\d))*?{_BEFORE}({_NUMBER}) ?({_UNIT})", plain, re.I
    )
    if not match or re.search(r"[<>≤≥%]", plain) or re.fullmatch(_THOUSANDS % "[.,]", match[1]):
        return None
    unit = re.split(r"[)\],;]", match[2])[0].strip()
    return f"{match[1]} {unit}"


def is_relative(text: str) -> bool:
    """Whether a heading or an amount is in multiples of the LoD."""
    return bool(re.search(r"(?i)(?<![a-wyz])(lod|ldd|c95)(?![a-z])", text[:300]))


def decimal_sign(cells: Iterable[str]) -> str | None:
    """The sign that some cell of a column uses for decimals beyond doubt."""
    numbers = [match[1] for cell in cells if (match := _AMOUNT.fullmatch(_plain(cell)))]
    found = [
        sign
        for sign in ".,"
        if any(
            re.fullmatch(rf"-?\d+[{sign}]\d+", n) and not re.fullmatch(_THOUSANDS % f"[{sign}]", n)
            for n in numbers
        )
    ]
    return found[0] if len(found) == 1 else None


def amount(cell: str, sign: str | None = None, decimal_comma: bool = False) -> Amount:
    """`sign` is the column's decimal sign, and `decimal_comma` the file's habit."""
    match = _AMOUNT.fullmatch(_plain(cell))
    number = match[1] if match else cell
    if sign == "," and re.fullmatch(_THOUSANDS % ",", number):
        number = number.replace(",", ".")
    elif re.fullmatch(_THOUSANDS % r"\.", number) and (sign == "," or (decimal_comma and not sign)):
        raise BadValueError(
            f"{quoted(cell)} is ambiguous in this file, as the point may mark thousands or "
            f"decimals; write {number.replace('.', '')} or {number}0"
        )
    number = re.sub(r" ?\^ ?\(?([-+]?\d+)\)?", r"^\1", number).replace("·", "x")
    value = quantities.number(f"1x{number}" if number.startswith("10^") else number)
    return Amount(float(value), match[2] if match else None)


def logarithm_in(text: str) -> str | None:
    """The base of the logarithm that a unit names: `10`, `2` or `e`."""
    match = _LOGARITHM.search(text.replace("₁₀", "10").replace("₂", "2"))
    return match and ("e" if match[2] else (match[1] or "10").lower())


def without_logarithm(unit: str) -> str | None:
    rest = _LOGARITHM.sub("", unit.replace("₁₀", "10").replace("₂", "2")).strip(" _")
    return (rest[1:-1] if re.fullmatch(r"\(.*\)", rest) else rest) or None


def power(base: str, exponent: float) -> float:
    if abs(exponent) > 90:
        raise BadValueError(f"{exponent:g} is too large for a logarithm; correct it or its unit")
    return float(f"{(math.e if base == 'e' else int(base)) ** exponent:.12g}")


def _plain(text: str) -> str:
    plain = " ".join(narrow(text[:200]).split()).lstrip("~≈ ")
    plain = plain[1:-1] if re.fullmatch(r"\([^()]*\)", plain) else plain
    return _POWER.sub(lambda match: f"^{marks.lowered(match[0])}", plain)

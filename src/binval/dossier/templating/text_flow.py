"""What the templates cannot see of the page: how tall their text is, and where its lines break."""

import math
import re

from markupsafe import Markup

_MARGINS = {"h3": 5.0, "p": 1.8, "li": 0.8}  # in millimetres, as in styles/text.css


def height_of(prose: str, dense: bool = False) -> float:
    """About how many millimetres these headings, paragraphs and items take, at 10 or 9 points."""
    characters, line = (126, 4.05) if dense else (112, 4.5)
    return sum(
        _MARGINS[tag] + line * math.ceil(len(Markup(text).striptags()) / characters)
        for tag, text in re.findall(r"<(h3|p|li)\b[^>]*>(.*?)</\1>", prose, flags=re.S)
    )


def without_trailing_spaces(page: str) -> str:
    """Drop each space before the end of a block, and move one before an inline element into it.

    When a run of text fits its line but for a final space, WeasyPrint strands its first word.
    """
    page = re.sub(r"(?<![ \n])[ \n]++(</(?:p|li|td|th)>)", r"\1", page)
    return re.sub(r"(?<![ \n])[ \n]++((?:<(?:a|b|i|span)\b[^>]*>)+)", r"\1 ", page)

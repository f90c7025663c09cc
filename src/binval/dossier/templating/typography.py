"""Typography that depends on the study's own words, applied to the finished page."""

import html
import re
from collections.abc import Callable, Collection
from itertools import accumulate

from binval.study.model import Study

# Text is escaped, so < and > occur only in tags.
_TEXT = re.compile(r"<(style|title|svg)\b.*?</\1>|<[^>]*>|([^<]+)", re.S)
_LABEL = re.compile(r"(?:<text\b[^>]*>[^<]*</text>\s*)+")  # the lines of one label in a figure
_LINE = re.compile(r"(<text\b[^>]*>)([^<]*)(</text>)")
_UNIT_LENGTHS = range(3, 31)  # a shorter one is too like a word, and a longer one needs to break
_TABLE = re.compile(r"<table\b.*?</table>", re.S)
_LONG_WORD = re.compile(r"(?<!\S)\S{22,}")  # it may break anywhere, or it would widen its table
_SPACES = r"[ \n](?<![ \n]{2})[ \n]*+"  # a whole run; starting with the look behind is slower

_Spans = list[tuple[int, int]]


def typeset_page(page: str, study: Study) -> str:
    units = {s.unit for s in study.result_sets if s.unit and len(s.unit) in _UNIT_LENGTHS}
    italic = italic_names(study)
    amount = _any_of(units, r"(?<![\w.,])\d[\d.,–\u202f]{{0,24}}\s(?:{})(?!\w)")
    head, body_tag, body = page.partition("<body")
    body = _TABLE.sub(
        lambda table: _in_text(table[0], _LONG_WORD, '<span class="long">', "</span>"),
        body_tag + body,
    )
    if amount:
        body = _in_text(body, amount, '<span class="whole">', "</span>")
    if italic:
        body = _in_text(body, italic, "<i>", "</i>")
        body = _LABEL.sub(lambda label: _in_label(label[0], italic), body)
    return head + _without_trailing_spaces(body)


def italic_names(study: Study) -> re.Pattern[str] | None:
    return _any_of(study.italics, r"(?<!\w)(?:{})(?!\w)")


def _any_of(names: Collection[str], pattern: str) -> re.Pattern[str] | None:
    longest_first = sorted(names, key=lambda name: (-len(name), name))
    choices = (r"\s+".join(map(re.escape, name.split())) for name in longest_first)
    return re.compile(pattern.format("|".join(choices))) if names else None


def _in_text(page: str, pattern: re.Pattern[str], start: str, end: str) -> str:
    def marked(match: re.Match[str]) -> str:
        if not match[2]:
            return match[0]
        text = html.unescape(match[2])
        spans = [found.span() for found in pattern.finditer(text)]
        return _wrapped(text, spans, lambda part: start + part + end) if spans else match[0]

    return _TEXT.sub(marked, page)


def _in_label(label: str, pattern: re.Pattern[str]) -> str:
    """A name may run over a label's lines, each of which is an element of its own."""
    lines = [(m[1], html.unescape(m[2]), m[3]) for m in _LINE.finditer(label)]
    spans = [found.span() for found in pattern.finditer(" ".join(text for _, text, _ in lines))]
    if not spans:
        return label
    starts = accumulate((len(text) + 1 for _, text, _ in lines), initial=0)
    marked = []
    for (opening, text, closing), start in zip(lines, starts, strict=False):
        within = [(max(a - start, 0), min(b - start, len(text))) for a, b in spans]
        # WeasyPrint drops an ordinary space beside a tspan.
        text = text.replace(" ", "\u00a0")
        italic = '<tspan font-style="italic">{}</tspan>'.format
        marked.append(
            opening + _wrapped(text, [(a, b) for a, b in within if a < b], italic) + closing
        )
    return "".join(marked)


def _wrapped(text: str, spans: _Spans, wrap: Callable[[str], str]) -> str:
    parts, done = [], 0
    for start, end in spans:
        parts += [html.escape(text[done:start]), wrap(html.escape(text[start:end]))]
        done = end
    return "".join(parts) + html.escape(text[done:])


def _without_trailing_spaces(page: str) -> str:
    """Drop each space before the end of a block, and move one before an inline element into it.

    When a run of text fits its line but for a final space, WeasyPrint strands its first word.
    """
    page = re.sub(_SPACES + r"(</(?:p|li|td|th)>)", r"\1", page)
    return re.sub(_SPACES + r"((?:<(?:a|b|i)\b[^>]*>)+)", r"\1 ", page)

"""A language in which each message is only its placeholders, so that other words stand out."""

import re
from dataclasses import replace
from functools import cache

from messages import messages
from pages import full_text

import binval
from binval.dossier.templating.catalogues import placeholders
from binval.dossier.templating.templates import Templates

HEADER = 'msgid ""\nmsgstr "Plural-Forms: nplurals=3; plural=(n==1 ? 0 : n<5 ? 1 : 2);\\n"\n\n'
_ONLY_THE_ACCOUNT = b"""<body>{% include "clauses/reading.html" %}
{% for name in study.result_sets | map(attribute="level") %}<p>{{ name }}</p>{% endfor %}
{% for method in study.methods %}<p>{{ method.key }}</p>{% endfor %}
{% for exclusion in study.exclusions %}<p>{{ exclusion.reason }}</p>{% endfor %}
"""


def forms(text):
    return list(text) if isinstance(text, tuple | list) else [text]


@cache
def bare_style():
    entries = []
    for context, english in {message for _, message in messages()}:
        lines = [f'msgctxt "{context}"'] if context else []
        for key, text in zip(("msgid", "msgid_plural"), forms(english), strict=False):
            lines.append(f'{key} "{text}"'.replace('="', '=\\"').replace('">', '\\">'))
        bare = " ".join(["§", *(f"%({p})s" for p in placeholders(" ".join(forms(english))))])
        # Names that become alike are not translated.
        bare += f" {len(entries)}" * (context in ("level", "method"))
        keys = ["msgstr"] if isinstance(english, str) else [f"msgstr[{n}]" for n in range(3)]
        entries.append("\n".join([*lines, *(f'{key} "{bare}"' for key in keys)]))
    return Templates({"locales/pl.po": (HEADER + "\n\n".join(entries)).encode()}, language="pl")


@cache
def _account_style(language):
    overrides = bare_style().overrides if language == "pl" else {}
    return Templates({**overrides, "dossier.html": _ONLY_THE_ACCOUNT}, language=language)


def account_text(study, language="pl"):
    """The account of the reading, and then the study's names. `pl` is the bare language."""
    # The account shows no estimate, and negative results alone are the quickest to analyse.
    negative = tuple(
        replace(s, entries=tuple(replace(e, positives=0) for e in s.entries))
        for s in study.result_sets
    )
    analysis = binval.analyze(replace(study, result_sets=negative))
    return full_text(replace(analysis, study=study), _account_style(language))


def words_in(text):
    return set(re.findall(r"[^\W\d_]{2,}", re.sub(r"\w{64}", "", text).casefold()))

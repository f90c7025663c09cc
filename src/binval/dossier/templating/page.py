"""The dossier as HTML."""

from typing import Any

from markupsafe import Markup

from binval.analysis.analysis import Analysis
from binval.display.fields import Fields
from binval.display.fonts import faces_for
from binval.dossier.content.invented_names import invented_in, with_translations
from binval.dossier.content.outline import Outline
from binval.dossier.templating import older_styles, sandbox
from binval.dossier.templating.assets import embed_assets
from binval.dossier.templating.languages import Language
from binval.dossier.templating.templates import BUILT_IN, Templates
from binval.dossier.templating.typography import typeset_page
from binval.dossier.templating.variables import variables_for
from binval.errors import BinvalError, Problem

# Every template has the macros of the first under their own names, and the others as modules.
_OPEN_MACROS = ("parts", "words", "notes")
_MACRO_MODULES = ("tables", "findings", "fitness", "criteria", "figures")


def dossier_page(analysis: Analysis, templates: Templates) -> str:
    """The page that becomes the PDF. It names binval's fonts, and holds everything else."""
    page, _ = rendered(analysis, templates)
    page = embed_assets(typeset_page(page, analysis.study), templates)
    # Without ligatures a search finds every word. Set on the text, that leaks memory in WeasyPrint.
    rules = (
        f'@font-face {{ font-family: "{face.family}"; font-weight: {face.weight}; '
        f'font-style: {face.style}; font-feature-settings: "liga" 0; src: url({face.url}) }}\n'
        for face in faces_for(page)
    )
    return page.replace("</head>", f"<style>\n{''.join(rules)}</style>\n</head>", 1)


def word_page(analysis: Analysis, templates: Templates) -> str:
    """The same page for Word: its figures are pixels, and its formulae MathML."""
    page, _ = rendered(analysis, templates, for_word=True)
    return embed_assets(typeset_page(page, analysis.study), templates)


def rendered(
    analysis: Analysis, templates: Templates, for_word: bool = False
) -> tuple[str, Outline]:
    language = Language(templates, analysis.study.settings.language)
    analysis = _in_language(analysis, templates, language)
    variables = variables_for(analysis, templates, language, for_word)
    _add_macros(variables, templates)
    left_out = older_styles.left_out_by(templates.source("dossier.html") or "")
    outline = None
    for _ in range(2):  # the first pass finds the numbers that the second refers to
        outline, owed = Outline(outline), dict(left_out)
        variables |= {"outline": outline, "owed": owed}
        page = sandbox.render(templates, "dossier.html", variables)
    assert outline is not None
    if style := owed.pop("style", None):
        sheet = sandbox.render(templates, style, variables)
        page = page.replace("</head>", f"<style>\n{sheet}</style>\n</head>", 1)
    last = owed.get(outline.open_clause)
    variables["outline"] = Outline()
    if last and sandbox.render(templates, last, variables).strip():
        message = f'leaves out a part of this study\'s results; add {{% include "{last}" %}}'
        raise BinvalError(Problem(message, templates.place("dossier.html")))
    language.warn_of_english()
    return page, outline


def _in_language(analysis: Analysis, templates: Templates, language: Language) -> Analysis:
    """With the names that binval made up translated, for the text, tables and figures alike."""
    if not (invented := invented_in(analysis.study)):
        return analysis
    variables = {**language.variables(Fields(analysis.study).style), "invented": invented}
    module = sandbox.macros_of(templates, "macros/invented.html", variables)
    words = {english: Markup(own).unescape() for english, own in module.translations.items()}
    return with_translations(analysis, words)


def _add_macros(variables: dict[str, Any], templates: Templates) -> None:
    for key in (*_OPEN_MACROS, *_MACRO_MODULES):
        name = f"macros/{key}.html"
        module = sandbox.macros_of(templates, name, variables)
        if name in templates.overrides:
            built_in = sandbox.macros_of(templates, BUILT_IN + name, variables)
            if lacking := sorted(_exported(built_in).keys() - _exported(module).keys()):
                message = (
                    f"lacks the macro {lacking[0]!r}, so it may be a copy from an earlier release; "
                    "delete it, or make your changes in a new copy from `binval templates DIR`"
                )
                raise BinvalError(Problem(message, templates.place(name)))
        variables |= _exported(module) if key in _OPEN_MACROS else {key: module}


def _exported(module: Any) -> dict[str, Any]:
    return {name: value for name, value in vars(module).items() if not name.startswith("_")}

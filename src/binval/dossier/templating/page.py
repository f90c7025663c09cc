"""The dossier as HTML: what the templates are given, and the page that they make."""

from functools import partial
from importlib.metadata import version
from typing import Any

from binval.analysis import conclusions
from binval.analysis.analysis import Analysis
from binval.analysis.review import review_of
from binval.display.fields import Fields, lookup
from binval.display.fonts import faces_for
from binval.dossier.content import findings, selections
from binval.dossier.content.outline import Outline
from binval.dossier.content.table_parts import Tables
from binval.dossier.figures import Figures
from binval.dossier.figures.formulae import typeset
from binval.dossier.templating import sandbox, text_flow
from binval.dossier.templating.assets import embed_assets, find_logo
from binval.dossier.templating.templates import Templates
from binval.stats.effect.rule import SPARSE_BELOW
from binval.stats.simulation import DRAWS, SEED


def dossier_page(analysis: Analysis, templates: Templates) -> str:
    """The page that becomes the PDF. It names binval's fonts, and holds everything else."""
    variables = _variables(analysis, templates)
    outline = None
    for _ in range(2):  # the first pass finds the numbers that the second refers to
        outline = Outline(outline)
        page = sandbox.render(templates, "dossier.html", {**variables, "outline": outline})
    page = embed_assets(text_flow.without_trailing_spaces(page), templates)
    # Without ligatures a search finds every word. Set on the text, that leaks memory in WeasyPrint.
    rules = (
        f'@font-face {{ font-family: "{face.family}"; font-weight: {face.weight}; '
        f'font-style: {face.style}; font-feature-settings: "liga" 0; src: url({face.url}) }}\n'
        for face in faces_for(page)
    )
    return page.replace("</head>", f"<style>\n{''.join(rules)}</style>\n</head>", 1)


def renderer_versions() -> dict[str, str]:
    return {name: version(name) for name in ("matplotlib", "weasyprint")}


def _variables(analysis: Analysis, templates: Templates) -> dict[str, Any]:
    study = analysis.study
    fields, labels = Fields(study), selections.SetNames(study)
    tables = Tables(fields, labels.facets)
    # docs/house-styles.md promises these to house styles.
    lasting = {
        "analysis": analysis,
        "study": study,
        "results": analysis.results,
        "single": len(analysis.results) == 1,
        "logo": find_logo(templates),
        "alpha": fields.style.plain_percent(study.settings.alpha),
        "confidence": fields.style.plain_percent(study.settings.confidence),
        "plain": fields.style.plain,
        "finding": conclusions.finding,
    }
    return lasting | {
        "templates_digest": templates.digest,
        "house_style": bool(templates.overrides),
        "versions": renderer_versions(),
        "constants": {"draws": DRAWS, "seed": SEED, "sparse_below": SPARSE_BELOW},
        "review": review_of(analysis.results),
        "review_of": review_of,
        "untested": selections.untested(study),
        "levels": selections.levels_of(study),
        "overfilled": selections.overfilled(study),
        "absences": selections.absences(analysis.results),
        "marked": selections.marked_laboratories(analysis.results),
        "laboratory_rows": partial(selections.laboratory_rows, study),
        "changed_by_restoring": conclusions.changed_by_restoring(analysis),
        "most_moved_by_restoring": conclusions.most_moved_by_restoring(analysis),
        "pod_varies_by_level": findings.pod_varies_by_level(analysis.results),
        "with_finding": findings.with_finding,
        "with_note": findings.with_note,
        "with_precision": conclusions.with_precision,
        "varying": findings.varying,
        "differing": conclusions.differing,
        "codes_about": findings.codes_about,
        "facets": list(labels.facets),  # a copy, as the helpers read any attribute that it names
        "label_of": labels.of,
        "labels_of": labels.of_each,
        "lines_for": labels.lines,
        "height_of": text_flow.height_of,
        "lookup": lookup,
        "field_text": fields.text,
        "field_texts": fields.texts,
        "plain_percent": fields.style.plain_percent,
        "split": tables.split,
        "whole": tables.whole,
        "draw": Figures(templates.source("theme.css") or "", fields.style, study.settings.alpha),
        "typeset": typeset,
    }

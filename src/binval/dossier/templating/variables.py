"""What the templates are given."""

from functools import partial
from importlib.metadata import version
from typing import Any

from binval.analysis import conclusions
from binval.analysis.analysis import Analysis
from binval.analysis.fitness.detection_limits import FIT_NAMES
from binval.display.fields import Fields, lookup
from binval.display.plotting import inline_svg
from binval.dossier.content import listings, raw_data, selections
from binval.dossier.content.criteria_rows import codes_of_case, is_estimate
from binval.dossier.content.record_names import Names, are_short, fits_the_cover
from binval.dossier.content.shape import Shape
from binval.dossier.content.summary.answers import doubts_about
from binval.dossier.content.summary.verdict import summarize
from binval.dossier.figures import Figures
from binval.dossier.figures.formulae import as_mathml, typeset
from binval.dossier.figures.raster import inline_png
from binval.dossier.templating.assets import find_logo
from binval.dossier.templating.languages import Language
from binval.dossier.templating.templates import Templates
from binval.dossier.templating.typography import italic_names
from binval.reading.note_values import as_stated, understood
from binval.stats.effect.rule import SPARSE_BELOW
from binval.stats.simulation import DRAWS, SEED


def renderer_versions() -> dict[str, str]:
    return {name: version(name) for name in ("matplotlib", "weasyprint")}


def variables_for(
    analysis: Analysis, templates: Templates, language: Language, for_word: bool = False
) -> dict[str, Any]:
    study, shape = analysis.study, Shape(analysis)
    fields = Fields(study)
    names = Names(study, fields.style)
    element = partial(inline_png, italic_names(study)) if for_word else inline_svg
    # docs/house-styles.md promises these to house styles.
    lasting = {
        "analysis": analysis,
        "study": study,
        "results": analysis.results,
        "single": len(analysis.results) == 1,
        "for_word": for_word,
        "logo": find_logo(templates),
        "alpha": fields.style.plain_percent(study.settings.alpha),
        "confidence": fields.style.plain_percent(study.settings.confidence),
        "plain": fields.style.plain,
        "finding": conclusions.finding,
        **language.variables(fields.style),
    }
    content = {
        "shape": shape,
        "summary": summarize(analysis, shape),
        "restored": shape.restored,
        "review": shape.review,
        "untested": selections.untested(study, shape.levels),
        "overfilled": selections.overfilled(study),
        "absences": selections.absences(analysis.results),
        "marked": selections.marked_laboratories(analysis.results),
        "raw_data": raw_data.data_parts(study, analysis.results, names),
        "shows_order": raw_data.shows_order(study),
        "chosen_fit": FIT_NAMES[study.settings.slope],
    }
    helpers = {
        "with_note": selections.with_note,
        "with_p_values": selections.with_p_values,
        "with_same_counts": selections.with_same_counts,
        "with_precision": conclusions.with_precision,
        "effect_outcome": conclusions.effect_outcome,
        "difference_outcome": conclusions.difference_outcome,
        "criterion_outcome": conclusions.criterion_outcome,
        "chance_agreement": conclusions.chance_agreement,
        "doubts_about": doubts_about,
        "naming": names,
        "are_short": are_short,
        "fits_the_cover": fits_the_cover,
        "codes_of_case": codes_of_case,
        "is_estimate": is_estimate,
        "note_values": understood,
        "note_as_stated": as_stated,
        "lookup": lookup,
        "field_text": fields.text,
        "field_texts": fields.texts,
        "plain_percent": fields.style.plain_percent,
        "column": listings.TableColumn,
        "make_table": listings.TableMaker(fields, names).make,
        "footnotes": listings.Footnotes,
        "draw": Figures(analysis, templates.source("theme.css") or "", fields.style, element),
        "typeset": as_mathml if for_word else typeset,
    }
    provenance = {
        "templates_digest": templates.digest,
        "house_style": bool(templates.overrides),
        "versions": renderer_versions(),
        "constants": {"draws": DRAWS, "seed": SEED, "sparse_below": SPARSE_BELOW},
    }
    return lasting | content | helpers | provenance

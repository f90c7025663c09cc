"""All that the page shows of the dropped files, before anything is typed."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

from babel import Locale

from binval.dossier.templating.catalogues import languages_of
from binval.dossier.templating.templates import Templates
from binval.errors import Problem, Question
from binval.reading.note_values import in_english
from binval.reading.sheets.grids.grid import Area, Grid
from binval.study import Study
from binval.web.work.form_values import values_of
from binval.web.work.grid_view import grid_view
from binval.web.work.opening import Dropped, opened
from binval.web.work.phrasing import problem_view
from binval.web.work.rewriting import top_nodes
from binval.web.work.role_view import RoleView
from binval.web.work.tally_view import tally_view

_MOST_PROBLEMS = 100
_LIKEWISE = re.compile(r"\(likewise ([^()]*)\)$")


def reading_view(dropped: Dropped, view: Mapping[str, Any]) -> dict[str, Any]:
    """`view` may name the `sheet` to show, by its position, and the number of `rows`."""
    found = opened(dropped)
    study, roles = found.study, RoleView(found)
    grids, used = found.grids, roles.used
    question = next((p for p in found.problems if isinstance(p, Question)), None)
    problems = [_placed(p, grids, used) for p in found.problems[:_MOST_PROBLEMS]]
    warnings = [_placed(w, grids, used) for w in (study.warnings if study else ())[:_MOST_PROBLEMS]]
    wanted = (view.get("sheet"), *(p["sheet"] for p in problems), *map(grids.index, used), 0)
    shown = next((n for n in wanted if isinstance(n, int) and 0 <= n < len(grids)), None)
    pointed = [p for p in (*problems, *warnings) if p["sheet"] == shown]
    return {
        "isStudyFile": dropped.is_study_file,
        "sheets": [
            {"file": g.file, "name": g.sheet, "isUsed": g in used, "isKey": roles.is_key(g)}
            for g in grids
        ],
        "shown": shown,
        "grid": None if shown is None else grid_view(grids[shown], roles, view, pointed),
        "labels": roles.labels(),
        "question": question and _placed(question, grids, used) | _answers(question),
        "problems": [] if question else problems,
        "moreProblems": max(len(found.problems) - _MOST_PROBLEMS, 0),
        "warnings": warnings,
        "pooled": list(map(in_english, study.reading.pooled)) if study and study.reading else [],
        "tally": study and tally_view(study),
        "form": study and _form(study, dropped),
    }


def _answers(question: Question) -> dict[str, Any]:
    choices = [asdict(choice) for choice in question.choices]
    return {"choices": choices, "key": question.key, "mapping": question.mapping}


def _placed(problem: Problem, grids: list[Grid], used: Sequence[Grid]) -> dict[str, Any]:
    """With the position of its sheet, and each cell that it names as a row and a column."""
    in_file = [grid for grid in grids if problem.file in (None, grid.file)]
    on = [g for g in in_file if g.sheet == problem.sheet] or [g for g in in_file if g in used]
    likewise = _LIKEWISE.search(problem.message)
    names = [problem.cell or "", *(re.findall(r"\b[A-Z]+\d+\b", likewise[1]) if likewise else ())]
    areas = filter(None, (Area.parse(f"{name}:{name}") for name in names))
    cells: list[tuple[int, int | None]] = [(area.top, area.left) for area in areas]
    if len(on) != 1:
        return problem_view(problem) | {"sheet": None, "cells": []}
    if problem.line and not problem.cell:
        cells.insert(0, (problem.line - on[0].first_line, None))
    return problem_view(problem) | {"sheet": grids.index(on[0]), "cells": cells}


def _form(study: Study, dropped: Dropped) -> dict[str, Any]:
    values, marked = values_of(study, top_nodes(study.record)), []
    if not dropped.is_study_file:
        marked = values["exclusions"]
        values |= {"id": "", "title": "", "exclusions": []}
    sets = study.result_sets
    return {
        "values": values,
        "defaults": dropped.defaults,
        "marked": marked,
        "laboratories": [laboratory.code for laboratory in study.laboratories],
        "methods": [method.key for method in study.methods],
        "matrices": list(dict.fromkeys(s.matrix for s in sets if s.matrix)),
        "levels": list(dict.fromkeys(s.level for s in sets if s.level)),
        "languages": [[code, _language_name(code)] for code in languages_of(Templates())],
    }


def _language_name(code: str) -> str:
    return (Locale.parse(code).display_name or code).capitalize()

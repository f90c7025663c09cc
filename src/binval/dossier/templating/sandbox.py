"""Rendering templates in Jinja's sandbox, with mistakes named by file and line."""

import traceback
from collections.abc import Mapping
from contextvars import ContextVar
from functools import lru_cache
from typing import Any

import jinja2
from jinja2.sandbox import SandboxedEnvironment

from binval.dossier.templating.allowed import may_call, may_read
from binval.dossier.templating.templates import Templates
from binval.errors import BinvalError, Problem

_FILE_MARK = "template:"  # tells the templates' frames from Python's in a traceback
_GIVEN: ContextVar[frozenset[int]] = ContextVar("given")  # an environment serves many dossiers


class _Sandbox(SandboxedEnvironment):
    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        kind: type = type(obj)
        return may_read(kind, attr)

    def is_safe_callable(self, obj: Any) -> bool:
        return may_call(obj, _GIVEN.get())


def render(templates: Templates, name: str, variables: Mapping[str, Any]) -> str:
    environment = _environment(templates)
    offered = (*environment.globals.values(), *variables.values())
    earlier = _GIVEN.set(frozenset(map(id, filter(callable, offered))))
    try:
        return environment.get_template(name).render(variables)
    except BinvalError:
        raise
    except Exception as error:
        if not templates.overrides:  # then the fault is binval's, and the traceback is wanted
            raise
        raise BinvalError(_problem(templates, error)) from error
    finally:
        _GIVEN.reset(earlier)


@lru_cache(maxsize=4)
def _environment(templates: Templates) -> SandboxedEnvironment:
    def load(name: str) -> tuple[str, str, None] | None:
        source = templates.source(name)
        return None if source is None else (source, _FILE_MARK + name, None)

    return _Sandbox(
        loader=jinja2.FunctionLoader(load),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=lambda value: "" if value is None else value,
        keep_trailing_newline=True,  # so that joined style sheets keep their own lines
        trim_blocks=True,
        lstrip_blocks=True,
    )


def _problem(templates: Templates, error: Exception) -> Problem:
    places = [
        (frame.filename.removeprefix(_FILE_MARK), frame.lineno)
        for frame in traceback.extract_tb(error.__traceback__)
        if frame.filename.startswith(_FILE_MARK)
    ]
    # The user can mend the innermost line of their own, even if a built-in macro tripped on it.
    places = [place for place in places if place[0] in templates.overrides] or places
    if isinstance(error, jinja2.TemplateNotFound):
        message = f"there is no template {error.name!r} in the house style or the built-in ones"
    else:
        message = str(error).rstrip(".") or type(error).__name__
    if not places:
        return Problem(message, templates.folder)
    name, line = places[-1]
    return Problem(f"{message}; mend the template", templates.place(name), line)

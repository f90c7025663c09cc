"""Rendering templates in Jinja's sandbox, with mistakes named by file and line."""

import re
import traceback
from collections.abc import Iterator, Mapping, MutableMapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache, partial
from types import CodeType
from typing import Any

import jinja2
from jinja2 import nodes
from jinja2.sandbox import SandboxedEnvironment

from binval.dossier.stored import stored
from binval.dossier.templating.allowed import may_call, may_read
from binval.dossier.templating.templates import BUILT_IN, Templates
from binval.errors import BinvalError, Problem

_FILE_MARK = "template:"  # tells the templates' frames from Python's in a traceback
_GIVEN: ContextVar[frozenset[int]] = ContextVar("given")  # an environment serves many dossiers


class _Sandbox(SandboxedEnvironment):
    newstyle_gettext = True

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        kind: type = type(obj)
        return may_read(kind, attr)

    def is_safe_callable(self, obj: Any) -> bool:
        return may_call(obj, _GIVEN.get())


class _Loader(jinja2.BaseLoader):
    def __init__(self, templates: Templates) -> None:
        self._templates = templates

    def load(
        self,
        environment: jinja2.Environment,
        name: str,
        globals: MutableMapping[str, Any] | None = None,
    ) -> jinja2.Template:
        if (source := self._templates.source(name)) is None:
            raise jinja2.TemplateNotFound(name)
        # Filters on constants are worked out as it compiles, so none may depend on the style.
        make = partial(_compiled, environment, name, source)
        code = stored(make, "template", name, source, libraries=("jinja2", "markupsafe"))
        return environment.template_class.from_code(environment, code, globals or {})


def _compiled(environment: jinja2.Environment, name: str, source: str) -> CodeType:
    # Jinja would trim the line's end after a sentence, and so join it to the next.
    source = re.sub(r"endtrans %}(?=\r?\n)", "endtrans +%}", source)
    tree = environment.parse(source, name, _FILE_MARK + name)
    for node in tree.find_all(nodes.Stmt):
        if isinstance(node, nodes.Import | nodes.FromImport | nodes.Include):
            node.with_context = True  # so that the same names work in every file
    if name.removeprefix(BUILT_IN).startswith(("macros/", "batch/words")):
        for macro in list(tree.find_all(nodes.Macro)):
            _trim(macro, environment)
    return environment.compile(tree, name, _FILE_MARK + name)


def _trim(macro: nodes.Macro, environment: jinja2.Environment) -> None:
    """A phrase can then be written on lines of its own, and still meet the stop that follows it."""
    trim = nodes.Filter(None, "trim", [nodes.Const(" \r\n")], [], None, None)
    block = nodes.FilterBlock(macro.body, trim).set_lineno(macro.lineno)
    macro.body = [block.set_environment(environment)]


def render(templates: Templates, name: str, variables: Mapping[str, Any]) -> str:
    with _running(templates, variables) as environment:
        return environment.get_template(name).render(variables)


def macros_of(templates: Templates, name: str, variables: dict[str, Any]) -> Any:
    """The file as a module. Its macros also see what is added to `variables` afterwards."""
    with _running(templates, variables) as environment:
        variables |= {**environment.globals, **variables}
        return environment.get_template(name).make_module(variables, shared=True)


@contextmanager
def _running(templates: Templates, variables: Mapping[str, Any]) -> Iterator[jinja2.Environment]:
    environment = environment_of(templates)
    offered = (*environment.globals.values(), *variables.values())
    earlier = _GIVEN.set(frozenset(map(id, filter(callable, offered))))
    try:
        yield environment
    except BinvalError:
        raise
    except Exception as error:
        if not templates.overrides:  # then the fault is binval's, and the traceback is wanted
            raise
        raise BinvalError(_problem(templates, error)) from error
    finally:
        _GIVEN.reset(earlier)


@lru_cache(maxsize=4)
def environment_of(templates: Templates) -> SandboxedEnvironment:
    environment = _Sandbox(
        loader=_Loader(templates),
        extensions=["jinja2.ext.i18n"],
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=lambda value: "" if value is None else value,
        keep_trailing_newline=True,  # so that joined style sheets keep their own lines
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["ext.i18n.trimmed"] = True
    return environment


def _problem(templates: Templates, error: Exception) -> Problem:
    places = [
        (frame.filename.removeprefix(_FILE_MARK), frame.lineno)
        for frame in traceback.extract_tb(error.__traceback__)
        if frame.filename.startswith(_FILE_MARK)
    ]
    # The user can correct the innermost line of their own, even if a built-in macro tripped on it.
    places = [place for place in places if place[0] in templates.overrides] or places
    if isinstance(error, jinja2.TemplateNotFound):
        message = f"there is no template {error.name!r} in the house style or the built-in ones"
    else:
        message = str(error).rstrip(".") or type(error).__name__
    if not places:
        return Problem(message, templates.folder)
    name, line = places[-1]
    return Problem(f"{message}; correct the template", templates.place(name), line)

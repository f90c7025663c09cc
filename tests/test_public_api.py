"""Every public name is documented in full, and every class that it hands out is public too."""

import ast
import dataclasses
import inspect
import re
import subprocess
import sys
import typing
from operator import attrgetter

import pandas as pd
import pytest

import binval

NAMES = [*binval.__all__, *(f"stats.{name}" for name in binval.stats.__all__)]
METHODS = [
    *("Study.from_counts", "Study.from_frame", "Analysis.to_json", "Analysis.to_frame"),
    *("Plan.smallest", "Plan.to_json", "Plan.to_csv", "Plan.to_frame"),
]
PUBLIC = {name: attrgetter(name)(binval) for name in NAMES + METHODS}
FUNCTIONS = [name for name, value in PUBLIC.items() if inspect.isfunction(value)]
CLASSES = [name for name, value in PUBLIC.items() if inspect.isclass(value)]


def sections(value):
    _, *parts = re.split(r"^(\w+)\n-{3,}\n", inspect.cleandoc(value.__doc__), flags=re.M)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def described(value, section):
    """The names in a section that have a type, and a description below it."""
    entries = re.findall(r"^(\w[\w, ]*) : .+\n {4}\S", sections(value).get(section, ""), re.M)
    return [name for entry in entries for name in entry.split(", ")]


def hints(value):
    return typing.get_type_hints(value, localns={"pd": pd, "pandas": pd})


def classes_in(hint):
    if inspect.isclass(hint) and hint.__module__.startswith("binval."):
        yield hint
    for argument in typing.get_args(hint):
        yield from classes_in(argument)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_documents_its_parameters_its_result_and_an_example(name):
    function = PUBLIC[name]
    parameters = [p for p in inspect.signature(function).parameters if p != "self"]
    assert described(function, "Parameters") == parameters
    assert sections(function).get("Returns")
    assert f"{function.__name__}(" in sections(function).get("Examples", "")


@pytest.mark.parametrize("name", CLASSES)
def test_a_class_documents_its_attributes(name):
    kind = PUBLIC[name]
    attributes = set(described(kind, "Attributes"))
    if not dataclasses.is_dataclass(kind):
        assert attributes == {a for a in dir(kind()) if not hasattr(Exception, a) and a[0] != "_"}
    elif kind is binval.Study:  # most of it is internal
        assert {"id", "sha256"} <= attributes <= {*hints(kind), *vars(kind)}
    else:
        assert attributes == set(inspect.get_annotations(kind))


def test_the_public_classes_are_those_that_can_be_reached():
    waiting = [binval.BinvalError, binval.StudyError, binval.Problem, binval.Question]
    waiting += [kind for name in FUNCTIONS for kind in classes_in(hints(PUBLIC[name])["return"])]
    reached = set()
    while waiting:
        reached.add(kind := waiting.pop())
        fields = hints(kind)
        for name in described(kind, "Attributes") if kind is binval.Study else fields:
            waiting += set(classes_in(fields.get(name))) - reached
    assert reached == {PUBLIC[name] for name in CLASSES}


def test_type_checkers_see_the_names_that_are_imported_at_first_use():
    nodes = ast.walk(ast.parse(inspect.getsource(binval)))
    imports = [n for n in nodes if isinstance(n, ast.ImportFrom) and n.module.startswith("binval")]
    assert {alias.name for node in imports for alias in node.names} == set(binval.__all__)


def test_importing_binval_loads_no_library():
    code = "import sys, binval; sys.exit(bool({'numpy', 'pydantic', 'yaml'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0

"""All that a template may reach.

Jinja's own sandbox bars only private names, and public ones lead to pandas and so to any file.
"""

import datetime
from collections.abc import Collection
from fractions import Fraction
from functools import lru_cache
from pathlib import PurePath
from types import BuiltinMethodType, FunctionType, MethodType

from jinja2.environment import TemplateModule
from jinja2.runtime import BlockReference, LoopContext, Macro, Undefined
from jinja2.utils import Cycler, Joiner, Namespace
from markupsafe import Markup

from binval.display.record_fields import fields_of

# A subclass gets only its base's names: NumPy's floats can write files.
_VALUES = (
    Markup,
    str,
    bytes,
    int,
    float,
    Fraction,
    datetime.date,
    tuple,
    list,
    dict,
    set,
    frozenset,
    range,
)
_OF_JINJA = (TemplateModule, Namespace, LoopContext, Macro, BlockReference, Cycler)
_OF_A_PATH = ("name", "stem", "suffix", "parent", "parts", "as_posix")
_OF_A_RECORD = ("covers", "exclusions_in", "has_note", "qualifies", "to_json")
_MADE_FOR_TEMPLATES = "binval.dossier.content."


@lru_cache(maxsize=2**12)
def may_read(kind: type, name: str) -> bool:
    if name.startswith("_"):
        return False
    if kind in _OF_JINJA or kind.__module__.startswith(_MADE_FOR_TEMPLATES):
        return True
    if fields := fields_of(kind):
        return name in fields or name in _OF_A_RECORD
    if issubclass(kind, PurePath):
        return name in _OF_A_PATH
    if issubclass(kind, tuple) and name in getattr(kind, "_fields", ()):  # as groupby gives
        return True
    return any(issubclass(kind, value) and hasattr(value, name) for value in _VALUES)


def may_call(function: object, given: Collection[int]) -> bool:
    """`given` holds the `id` of each function among the template's variables."""
    # Calling what is undefined raises the error that names it.
    if id(function) in given or isinstance(
        function, Macro | LoopContext | BlockReference | Joiner | Undefined
    ):
        return True
    if isinstance(function, FunctionType):  # Jinja wraps str.format, to check the fields in it
        function = getattr(function, "__wrapped__", None)
    if not isinstance(function, MethodType | BuiltinMethodType):
        return False
    owner: type = type(function.__self__)
    return may_read(owner, function.__name__)

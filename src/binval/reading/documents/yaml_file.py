"""Reading YAML text, and explaining its syntax errors to people who have never met YAML."""

import json
import re

import yaml

from binval.errors import StudyError
from binval.reading.documents.nodes import Node
from binval.reading.documents.yaml_nodes import TOO_DEEP, Composer
from binval.reading.problems import ProblemLog
from binval.reading.values import text
from binval.study import limits

_UNQUOTED = re.compile(r"""( *+(?:- ++)?+(?:"[^"]*"|'[^']*'|[^\s"'{\[][^:]*): ++)([^"'].*)""")
# A value that starts with one of YAML's signs, or holds a colon and is not in braces.
_NEEDS_QUOTES = re.compile(r"[-?:>|%@`,*&!]|\[[^\[\],]*\] *[^\s#]|[^{\[].*:( |$)")
_MOST_REPAIRS = 100
_BACKSLASH = "a backslash in double quotes starts an escape; use single quotes"


def read_yaml(source: str, log: ProblemLog) -> Node:
    """Parse, quoting any line that needs it, so that the problems below it are found too."""
    lines = _without_controls(source, log).split("\n")
    repairs = min(_MOST_REPAIRS, limits.VALUES // (len(source) + 1))
    while True:
        try:
            return Composer("\n".join(lines), log).document()
        except yaml.MarkedYAMLError as error:
            mark = error.problem_mark or error.context_mark
            index = min(mark.line if mark else 0, len(lines) - 1)
            match = _UNQUOTED.fullmatch(lines[index])
            if not (match and _NEEDS_QUOTES.match(match[2])):
                log.stop(*_explain(error, index, lines))
            value = json.dumps(match[2].partition(" #")[0].strip(), ensure_ascii=False)
            example = f", as in {match[1].strip()} {value}" if len(lines[index]) < 100 else ""
            message = f"YAML cannot read this value as it stands; put it in quotes{example}"
            if not repairs:
                log.stop(index + 1, message)
            log.error(index + 1, message)
            lines[index] = match[1] + value
            repairs -= 1
        except StudyError:
            raise
        except (OverflowError, ValueError):  # PyYAML without libyaml, on an escape past Unicode
            log.stop(None, _BACKSLASH)


def _without_controls(source: str, log: ProblemLog) -> str:
    # YAML ends a line at these two, where an editor does not.
    source = source.replace("\u2028", " ").replace("\u2029", " ")
    if "\x00" in source:
        log.stop(None, "is not a text file; give a study file in YAML, or a spreadsheet")
    if text.CONTROL.search(source):
        for number, line in enumerate(source.split("\n"), 1):
            if control := text.CONTROL.search(line):
                log.error(number, text.control_message(control[0]))
    return text.CONTROL.sub("", source)


def _explain(error: yaml.MarkedYAMLError, index: int, lines: list[str]) -> tuple[int, str]:
    context = error.context or ""
    began = min(error.context_mark.line, index) if error.context_mark else index
    if re.search("nest|depth", str(error.problem)):  # newer libyaml may notice it first
        return index + 1, TOO_DEEP
    if re.match(r" *[\t\xa0]", lines[index]):
        return index + 1, "a tab or no-break space indents this line; use ordinary spaces"
    for number in (began, index - 1, index):
        if number >= 0 and re.match(r"[^:]*(:\xa0|：)", lines[number]):
            return (
                number + 1,
                "the colon here, or the space after it, is not a plain one; retype it",
            )
    if "simple key" in context:
        return began + 1, "this line has no key; write 'key: value', with a space after the colon"
    if "escape" in f"{error.problem} {context}" or "hexdecimal" in str(error.problem):
        return index + 1, _BACKSLASH
    if "quoted scalar" in context:
        return began + 1, "a quote opens here and is never closed; close it"
    if "flow" in context:
        remedy = "close it, and put any text in it that holds YAML's signs in quotes"
        return began + 1, f"a bracket opens here and what follows cannot be read; {remedy}"
    remedy = "check the indentation, colons and quotes of this line and the one before"
    return index + 1, f"not valid YAML ({error.problem}); {remedy}"

"""Putting a sheet's questions to the person at the terminal."""

import sys
from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from binval.cli.terminal.console import printable, say
from binval.errors import Question, StudyError

T = TypeVar("T")


def can_ask() -> bool:
    return sys.stdin is not None and sys.stdin.isatty() and sys.stderr.isatty()


def answering(read: Callable[[Any], T], mapping: Any) -> T:
    """Read with the mapping, and again with each answer added, until no question is left."""
    asked = False
    while True:
        try:
            found = read(mapping)
        except StudyError as error:
            if not error.questions or not can_ask():
                raise
            if (mapping := _answer(error.questions[0])) is None:
                raise
            asked = True
        else:
            if asked:
                say("To keep such answers, use 'binval import' with --save-mapping.")
            return found


def _answer(question: Question) -> dict[str, Any] | None:
    """The mapping with the answer, or None if the user gives up."""
    say(replace(question, message=question.text))
    for number, choice in enumerate(question.choices, 1):
        say(f"  {number}  {choice.label}")
    numbers = [str(number) for number in range(1, len(question.choices) + 1)]
    while (
        typed := _typed(f"Answer (1 to {numbers[-1]}): " if numbers else "Answer: ")
    ) is not None:
        if typed in numbers:
            return question.choices[numbers.index(typed)].mapping
        if question.key and typed and _is_valid(question.key, typed):
            return question.mapping | {question.key: typed}
    return None


def _typed(prompt: str) -> str | None:
    sys.stderr.write(printable(prompt))
    sys.stderr.flush()
    if not (line := sys.stdin.readline()):
        say("")
    return line.strip() if line else None


def _is_valid(key: str, typed: str) -> bool:
    from binval.reading.loading import given_mapping

    try:
        given_mapping({key: typed}, None, None)
    except StudyError as error:
        say(error.problems[0].message)
        return False
    return True

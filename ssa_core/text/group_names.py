"""Group names and their evidence, which are stored in English, in the language being spoken.

They name columns and are part of a project, which is the same whatever language it was made in.
So those that the product made are recognised by their wording. Any other name is the user's own.
"""

import re
from dataclasses import dataclass
from functools import cache
from string import Formatter
from typing import cast, get_args

from .durations import Unit, counted
from .kinds import grouping
from .language import spoken
from .notices import Kind, Notice, worded
from .translation import in_english, tr, wording

_NUMBER = r"-?\d[\d,]*(?:\.\d+)?(?:e[+-]\d+)?%?"
_DURATION = re.compile(rf"({_NUMBER}) ({'|'.join(get_args(Unit))})s?")
_FIGURE = rf"{_NUMBER}(?: (?:{'|'.join(get_args(Unit))})s?)?"
_REPEAT = re.compile(r"(.*?)( \(\d+\))?", re.DOTALL)  # as in "Trend (2)"


def as_stored(words: Notice) -> str:
    """A name or evidence from `kinds.grouping`, in plain English whatever is being spoken."""
    return in_english(worded(words))


@wording
def shown_name(stored: str) -> str:
    """Such as "Tendência" for "Trend", or "12 meses + 6 meses"."""
    name, repeat = cast(re.Match[str], _REPEAT.fullmatch(stored)).groups("")
    parts = [_recognised(part) for part in name.split(" + ")]
    return " + ".join(parts) + repeat if all(parts) else str(stored)


def _recognised(part: str) -> str:
    """The part in the language being spoken, or "" if the product did not word it."""
    if _DURATION.fullmatch(part):
        return _figure(part)
    for pattern, sentence in _patterns():
        if found := pattern.fullmatch(part):
            figures = {name: _Written(_figure(text)) for name, text in found.groupdict().items()}
            return tr(sentence, **figures)
    return ""


def _figure(text: str) -> str:
    if found := _DURATION.fullmatch(text):
        return counted(found[1], cast(Unit, found[2]))
    return spoken().number(text)


@dataclass(frozen=True)
class _Written:
    """A figure that has been formatted already."""

    text: str

    def __format__(self, form: str) -> str:
        return self.text


@cache
def _patterns() -> list[tuple[re.Pattern[str], str]]:
    kinds = [kind for kind in vars(grouping).values() if isinstance(kind, Kind)]
    return [(_pattern(kind.sentence), kind.sentence) for kind in kinds]


def _pattern(sentence: str) -> re.Pattern[str]:
    pieces = [
        re.escape(words) + (f"(?P<{field}>{_FIGURE})" if field else "")
        for words, field, _, _ in Formatter().parse(sentence)
    ]
    return re.compile("".join(pieces))

"""Messages, in the language being spoken.

A message is a whole sentence or label, with a `{field}` for each figure. Beside Python's formats a
field may be `:quoted`, `:pvalue`, `:components` or `:argument`. A tuple is listed, and numbers take
the language's marks.

What comes back is a `Text`, which can be said again in another language. So a constant, a cached
result or an error may hold one, whoever it is later shown to.
"""

import functools
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from numbers import Real
from string import Formatter
from typing import Any, ParamSpec

from .formats import format_components, quoted
from .language import ENGLISH, speaking, spoken
from .numbers import probability

P = ParamSpec("P")


class Text(str):
    """Words in the language in which they were made, which remember how.

    Slicing, joining and f-strings give a plain string, which no longer does: see `said` and `joined`.
    """

    make: Callable[[], str]

    def __deepcopy__(self, memo: object) -> "Text":
        return self


def wording(write: Callable[P, str]) -> Callable[P, str]:
    """For a function whose words depend on the language: its result can be said again."""

    @functools.wraps(write)
    def worded(*arguments: P.args, **named: P.kwargs) -> str:
        text = Text(write(*arguments, **named))
        text.make = functools.partial(worded, *arguments, **named)
        return text

    return worded


def said(text: str | Exception) -> str:
    """A text, or an error's message, in the language spoken now. A plain string stays as it is."""
    if isinstance(text, Exception):
        message = text.args[0] if len(text.args) == 1 else None
        return message.make() if isinstance(message, Text) else str(text)
    return text.make() if isinstance(text, Text) else text


def in_english(text: str) -> str:
    """As a plain string, for what is stored or read by programs."""
    with speaking(ENGLISH):
        return str(said(text))


@wording
def tr(message: str, /, **figures: Any) -> str:
    return _filled(spoken().translations.gettext(message), figures)


@wording
def tr_n(singular: str, plural: str, /, count: float, **figures: Any) -> str:
    """The form that suits `count`, which is a figure too."""
    whole = int(count) if count == int(count) else 2
    message = spoken().translations.ngettext(singular, plural, whole)
    return _filled(message, {"count": count, **figures})


@wording
def tr_as(sense: str, message: str, /, **figures: Any) -> str:
    """For an English word with several senses, such as the verb "Group"."""
    return _filled(spoken().translations.pgettext(sense, message), figures)


@wording
def formatted(value: Any, form: str = "") -> str:
    """One figure, as a message's field with that format would write it."""
    return _FIGURES.format_field(value, form)


def joined(separator: str, parts: Iterable[str]) -> str:
    """Whole sentences or labels, one after another."""
    return _joined(separator, tuple(parts))


@wording
def _joined(separator: str, parts: tuple[str, ...]) -> str:
    return separator.join(map(said, parts))


def listed(items: Iterable[object], most: int = 5, form: str = "") -> str:
    """Such as "a, b, c and 4 more". Each item is written as `formatted` would."""
    every = tuple(items)
    return _listed(every[:most], len(every), form)


@wording
def _listed(first: tuple[object, ...], total: int, form: str) -> str:
    fractions = any(isinstance(item, float) for item in first)
    separator = "; " if fractions and spoken().decimal == "," else ", "
    items = separator.join(formatted(item, form) for item in first)
    if total == len(first):
        return items
    return tr("{items} and {count:,} more", items=items, count=total - len(first))


_argument_names: ContextVar[Mapping[str, str] | None] = ContextVar("argument names", default=None)


@contextmanager
def naming_arguments(names: Mapping[str, str]) -> Iterator[None]:
    """Inside, an `:argument` field gives one of these names in place of Python's."""
    token = _argument_names.set(names)
    try:
        yield
    finally:
        _argument_names.reset(token)


class _Figures(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if format_spec == "components":
            return format_components(value)
        if isinstance(value, tuple):
            return listed(value, form=format_spec)
        if format_spec == "argument":
            return said((_argument_names.get() or {}).get(value, value))
        if isinstance(value, Text | Exception):
            value = said(value)
        if format_spec == "pvalue":
            return probability(value, "= ")
        if format_spec == "quoted":
            return quoted(value)
        if isinstance(value, Real):
            return spoken().number(format(value, format_spec))
        return format(value, format_spec)


_FIGURES = _Figures()


def _filled(message: str, figures: Mapping[str, Any]) -> str:
    return _FIGURES.vformat(message, (), figures)

"""Saying again every `Text` that a table or a figure holds."""

from functools import singledispatch
from typing import Any

from .translation import Text

_LONG = 200


@singledispatch
def said_throughout(value: Any) -> Any:
    """A copy of plain data, with each `Text` in the language spoken now.

    The dashboard registers its components here too.
    """
    return value


@said_throughout.register
def _text(text: Text) -> str:
    return str(text.make())


@said_throughout.register(dict)
def _mapping(mapping: dict[Any, Any]) -> dict[Any, Any]:
    return {key: said_throughout(item) for key, item in mapping.items()}


@said_throughout.register(list)
@said_throughout.register(tuple)
def _sequence(items: list[Any] | tuple[Any, ...]) -> Any:
    if len(items) > _LONG and not any(map(_may_hold_words, set(map(type, items[:_LONG])))):
        return items
    return [said_throughout(item) for item in items]


def _may_hold_words(kind: type) -> bool:
    return said_throughout.dispatch(kind) is not said_throughout.dispatch(object)

"""The visitor's language, and what is sent to them put into it."""

import copy
from typing import Any

import flask
from dash.development.base_component import Component

from ssa_core.text.language import ENGLISH, Language, language_named
from ssa_core.text.translation import Text

COOKIE = "ssa_language"  # set by the switch

_WORDY = (Text, dict, list, tuple, Component)
_LONG = 200


def preferred_language() -> Language:
    """Of the request being served: the switch's choice, or else the first of the browser's."""
    request = flask.request
    accepted = [tag for tag, quality in request.accept_languages if quality > 0]
    spoken = filter(None, map(language_named, [request.cookies.get(COOKIE, ""), *accepted]))
    flask.g.language = language = next(spoken, ENGLISH)
    return language


def said_throughout(value: Any) -> Any:
    """A copy of components, figures or plain data, with each `Text` in the language spoken now."""
    if isinstance(value, Text):
        return str(value.make())
    if isinstance(value, dict):
        return {key: said_throughout(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        is_data = len(value) > _LONG and not any(isinstance(item, _WORDY) for item in value[:_LONG])
        return value if is_data else [said_throughout(item) for item in value]
    if isinstance(value, Component):
        component = copy.copy(value)
        for prop in value.to_plotly_json()["props"]:
            vars(component)[prop] = said_throughout(getattr(value, prop))
        return component
    return value

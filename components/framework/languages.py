"""The visitor's language, and what is sent to them put into it."""

import copy

import flask
from dash.development.base_component import Component

from ssa_core.text.language import ENGLISH, Language, language_named
from ssa_core.text.throughout import said_throughout

COOKIE = "ssa_language"  # set by the switch
HEADER = "SSA-Language"  # the tab's own, on an upload
DEFAULT_LANGUAGE = "SSA_LANGUAGE"  # in the server's config, set by --language


def preferred_language() -> Language:
    """Of the request being served: its tab's, the switch's, the server's, or else the browser's."""
    request = flask.request
    tags = [
        request.headers.get(HEADER, ""),
        flask.g.get("chosen_language") or request.cookies.get(COOKIE, ""),
        flask.current_app.config.get(DEFAULT_LANGUAGE, ""),
        *(tag for tag, quality in request.accept_languages if quality > 0),
    ]
    spoken = filter(None, map(language_named, tags))
    flask.g.language = language = next(spoken, ENGLISH)
    return language


@said_throughout.register
def _component(original: Component) -> Component:
    component = copy.copy(original)
    for prop in original.to_plotly_json()["props"]:
        vars(component)[prop] = said_throughout(getattr(original, prop))
    return component

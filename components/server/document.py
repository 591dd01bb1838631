"""The HTML document that loads the page, with what its scripts need of the visitor's language."""

import functools
from typing import Any

import flask
from dash import Dash
from jinja2.utils import htmlsafe_json_dumps
from werkzeug.wrappers import Response

from ssa_core.text.language import LANGUAGES, Language, speaking

from ..figures.drawing.locale import plotly_locale
from ..framework import dash_hooks
from ..framework.languages import preferred_language


class Workbench(Dash):
    def interpolate_index(self, *arguments: Any, **parts: Any) -> str:
        language = preferred_language()
        parts["css"] += dash_hooks.plotly_script(self.config.requests_pathname_prefix)
        parts["css"] += _language_script(language)
        document: str = super().interpolate_index(*arguments, **parts)
        return document.replace("<html>", f'<html lang="{language.tag}">', 1)


def vary_by_language(response: Response) -> Response:
    """No cache may hand an answer in one visitor's language to another, or after the switch."""
    if "language" in flask.g:
        response.vary.update(["Accept-Language", "Cookie"])
        response.cache_control.no_cache = True
    return response


def _language_script(language: Language) -> str:
    """As assets/framework/01-language.js reads it."""
    messages, plural = _script_messages(language)
    with speaking(language):
        described = {
            "tag": language.tag,
            "decimal": language.decimal,
            "thousands": language.thousands,
            "month": language.month,
            "day": language.day,
            "months": language.months if "{name}" in language.month else [],
            "plotly": plotly_locale(),
            "messages": messages,
            "choices": [[each.tag, each.name] for each in LANGUAGES],
        }
    # A catalogue's rule for plurals is an expression in C, which JavaScript reads alike.
    value = f"{{...{htmlsafe_json_dumps(described)}, plural: (n) => Number({plural})}}"
    return f"<script>window.ssa_language = {value};</script>"


@functools.cache
def _script_messages(language: Language) -> tuple[dict[str, list[str]], str]:
    """The forms of each message that the scripts use, and the rule that chooses among them."""
    catalogue = language.messages
    if catalogue is None:
        return {}, "n != 1"
    messages = {}
    for message in catalogue:
        in_scripts = any(path.startswith("assets/") for path, _ in message.locations)
        english, forms = _forms(message.id)[0], _forms(message.string)
        if in_scripts and all(forms) and not message.fuzzy:
            messages[f"{message.context}|{english}" if message.context else english] = forms
    return messages, catalogue.plural_expr


def _forms(words: Any) -> list[str]:
    return list(words) if isinstance(words, tuple | list) else [words]

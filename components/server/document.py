"""The HTML document that loads the page, in the visitor's language."""

from typing import Any

import flask
from dash import Dash
from werkzeug.wrappers import Response

from ..framework import dash_hooks
from ..framework.languages import preferred_language


class Workbench(Dash):
    def interpolate_index(self, *arguments: Any, **parts: Any) -> str:
        language = preferred_language()
        parts["css"] += dash_hooks.plotly_script(self.config.requests_pathname_prefix)
        document: str = super().interpolate_index(*arguments, **parts)
        return document.replace("<html>", f'<html lang="{language.tag}">', 1)


def vary_by_language(response: Response) -> Response:
    """No cache may hand an answer in one visitor's language to another, or after the switch."""
    if "language" in flask.g:
        response.vary.update(["Accept-Language", "Cookie"])
        response.cache_control.no_cache = True
    return response

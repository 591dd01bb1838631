"""All that the server uses of Dash's private or undocumented side.

Check it when Dash is upgraded, with assets/framework/dash.js.
"""

from typing import Any

from dash.development.base_component import Component

# Dash's renderer calls this for every finished callback, failed ones too.
RENDERER_HOOKS: Any = {
    "callback_resolved": "(callback, result) => window.ssa.dash.callbackResolved(callback, result)"
}


class ScriptComponent(Component):
    """The React component `window[namespace][kind]`, from a plain script and with any props."""

    _valid_wildcard_attributes: list[str] = []  # noqa: RUF012
    available_wildcard_properties: list[str] = []  # noqa: RUF012

    def __init__(self, namespace: str, kind: str, children: Any, props: dict[str, Any]) -> None:
        self._namespace = namespace
        self._type = kind
        self._prop_names = self.available_properties = ["children", *props]
        self.children = children
        vars(self).update(props)


def plotly_script(prefix: str) -> str:
    """A tag for the page's head, for the copy of Plotly that Dash serves."""
    script = f"{prefix}_dash-component-suites/plotly/package_data/plotly.min.js"
    return f'<script id="plotly" async src="{script}"></script>'

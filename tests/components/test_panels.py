"""Every panel renders from the settings that it says it needs."""

import pytest

from components.server.access import Access
from components.server.application import create_app
from components.server.page import PANELS
from components.workspace import Workspace

from .client import ask

CARDS = [panel.name for panel in PANELS if panel.name not in ("command", "download")]


@pytest.fixture(scope="module")
def asking(tmp_path_factory):
    client = create_app(Workspace(tmp_path_factory.mktemp("home")), Access()).server.test_client()
    dependencies = client.get("/_dash-dependencies").json

    def post(body):
        return client.post("/_dash-update-component", json=body).json

    return lambda panel, asked: ask(post, dependencies, panel, asked)


@pytest.fixture(scope="module")
def settings(asking):
    opened = asking("command", {"name": "open", "args": ["co2"]})[0]["document"]["settings"]
    opened["data"]["selection"]["end"] = "1965-02"
    opened["recipe"] |= {"window": 24, "n_components": 12}
    opened["groups"] = [{"name": "Signal", "components": [1, 2, 3]}]
    opened["forecast"] |= {"origins": 4, "horizon": 2}
    opened["diagnose"]["surrogates"] = 19
    opened["stream"] |= {"window": 12, "start": 60}
    return opened


@pytest.mark.parametrize("panel", CARDS)
def test_a_panel_renders_with_the_other_settings_withheld(asking, settings, panel):
    answer, outputs = asking(
        panel, {"source": "co2", "settings": settings, "view": {"tested": True}, "poll": True}
    )
    assert "error" not in answer
    assert outputs

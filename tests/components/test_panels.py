"""Every panel renders from the settings that it says it needs."""

import re

import pytest

from components.server.access import Access
from components.server.application import create_app
from components.server.page import PANELS
from components.workspace import Workspace

from .client import ask

CARDS = [panel.name for panel in PANELS if panel.name not in ("command", "download", "preview")]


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


@pytest.mark.parametrize("typed", [-3, -2.5])
@pytest.mark.parametrize(
    ("path", "panel"),
    [
        ("recipe.n_components", "gallery"),
        ("data.period", "gallery"),
        ("data.reading.header", "assumptions"),
        ("data.reading.first_year", "assumptions"),
        ("forecast.par.max_order", "errors"),
        ("forecast.origins", "errors"),
        ("forecast.horizon", "leaderboard"),
        ("forecast.scenarios", "scenarios"),
        ("forecast.cycles", "scenarios"),
        ("forecast.seed", "scenarios"),
        ("diagnose.epsilon", "residual"),
        ("stream.window", "replay"),
        ("stream.rank", "replay"),
        ("stream.start", "replay"),
        ("stream.forgetting", "replay"),
    ],
)
def test_a_bad_number_is_refused_in_the_pages_words(asking, settings, path, panel, typed):
    change = {"name": "change", "args": [{f"settings.{path}": typed}]}
    answer, _ = asking("command", {"source": "co2", "settings": settings} | change)
    if "error" not in answer:
        answer, _ = asking(panel, {"source": "co2", "settings": answer["document"]["settings"]})
    assert str(typed) in answer["error"]
    assert not re.search(r"(^|: )[a-z_]+ is |integer", answer["error"])


def test_the_preview_shows_the_whole_record_when_the_chart_does(asking, settings):
    def previewed(zoom):
        asked = {"source": "co2", "settings": settings, "args": [1], "view": {"zoom": zoom}}
        return asking("preview", asked)[0]["lines"]

    assert previewed([0, 1]) == previewed(None)


def test_a_level_typed_for_one_dataset_is_not_carried_to_the_next(asking):
    opening = {"name": "open", "args": ["co2"], "view": {"level": 25.0}}
    assert asking("command", opening)[0]["view"]["level"] is None


@pytest.mark.parametrize(("source", "measure"), [("sst", "mae"), ("ena", "mape")])
def test_all_series_names_the_measure_that_it_shows(asking, source, measure):
    _, outputs = asking("scorings", {"source": source, "view": {"scoring": "in sample"}})
    assert outputs["scorings-measure"]["shown"] == measure
    assert bool(outputs["scorings-measure"]["disabled"]) == (measure == "mae")
    assert f"{measure.upper()}, in sample" in str(outputs["scorings"])

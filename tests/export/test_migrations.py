"""The projects in data/format-1/ were written by the release of format 1, from simulated data."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import app
from ssa_core.analysis import Analysis, Group, Settings
from ssa_core.analysis.results import scoring
from ssa_core.export import migrations, project
from ssa_core.series.source import File
from ssa_core.text.kinds import project as kinds

from ..reference import ROOT

STORED = ROOT / "tests/data/format-1"


def loaded(name):
    return project.load(File(name, (STORED / f"{name}.ssaproj").read_bytes()))


def opened(name, **changes):
    saved = loaded(name)
    analysis = Analysis(saved.source, saved.settings).with_settings(**changes)
    return project.up_to_date(analysis, saved.format)


@pytest.mark.parametrize(
    ("name", "told"),
    [
        # The monthly ones are of 15 years, so their backtests fit to few.
        ("monthly", [kinds.NOW_LEAST_SQUARES]),
        ("two-stages", [kinds.NOW_LEAST_SQUARES]),
        ("three-stages", [kinds.STAGE_COUNTED_ONCE, kinds.NOW_LEAST_SQUARES]),
        ("gaps", [kinds.FILLED_NOT_COUNTED, kinds.NOW_LEAST_SQUARES]),
        ("daily", [kinds.CYCLES_BY_EVIDENCE]),
        ("weekly", [kinds.SEASONS_BY_CALENDAR]),
    ],
)
def test_only_what_changed_is_told(name, told):
    edited = opened(name)
    assert [notice.kind for notice in edited.notices] == told
    assert edited.analysis.settings == loaded(name).settings


def test_where_nothing_is_told_the_errors_are_those_that_were_saved():
    forecast = loaded("monthly").settings.forecast
    par = replace(forecast.par, estimator="yule-walker")
    edited = opened("monthly", forecast=replace(forecast, par=par))
    assert edited.notices == ()
    rows = scoring.out_of_sample(edited.analysis)[:2]
    assert [row.scores.mae[-1, 0] for row in rows] == pytest.approx([9.416211799, 13.851996645])


def test_the_filling_is_the_one_that_was_saved():
    analysis = opened("gaps").analysis
    assert analysis.record.frame.to_numpy()[analysis.record.filled] == pytest.approx(
        [101.012264790, 96.070372299, 87.753884890, 118.301059799, 110.984013527]
    )
    assert analysis.settings.pins[0].data.gaps.method == "joint"


@pytest.mark.parametrize(
    ("version", "method", "kept"),
    [(1, None, "joint"), (1, "subspace", "subspace"), (2, None, None)],
)
def test_only_the_automatic_filling_of_format_1_is_renamed(version, method, kept):
    settings = {"data": {"gaps": {"method": method}}}
    link = project.to_link({"format": version, "settings": settings, "view": {"tab": "data"}})
    assert project.read_state(project.from_link(link), "The link")[0].data.gaps.method == kept


def test_scenarios_keep_their_noise():
    assert loaded("monthly").settings.forecast.noise == "lognormal"


@pytest.mark.parametrize(
    ("years", "slope", "told"), [(40, 0, False), (40, 0.02, True), (10, 0, True), (18, 0, True)]
)
def test_least_squares_is_told_of_where_a_forecast_or_a_backtest_uses_it(years, slope, told):
    n = 12 * years
    y = slope * np.arange(n) + np.random.default_rng(0).standard_normal(n)
    frame = pd.DataFrame({"v": y}, pd.date_range("1980", periods=n, freq="MS"))
    notices = project.up_to_date(Analysis.of_frame(frame, Settings()), 1).notices
    assert notices == ((kinds.NOW_LEAST_SQUARES(),) if told else ())


@pytest.mark.parametrize(
    ("view", "told"),
    [
        ({"tab": "forecast", "section": "outlook"}, True),
        ({"tab": "forecast", "section": "par"}, False),
        ({"tab": "group", "section": "outlook"}, False),
    ],
)
def test_bands_are_told_of_only_if_they_were_on_screen(view, told):
    saved = loaded("monthly")
    edited = migrations.analysis_of_format_1(Analysis(saved.source, saved.settings), view)
    assert (kinds.BANDS_CALIBRATED() in edited.notices) == told


def test_a_stored_upload_stays_bare():
    assert (loaded("upload").settings, loaded("upload").view) == (Settings(), {})


def test_a_change_in_a_pin_alone_names_the_pin():
    settings = loaded("gaps").settings
    later = replace(settings.data, selection=replace(settings.data.selection, start="2012"))
    notices = opened("gaps", data=later).notices
    assert notices[0] == kinds.IN_PIN(name="First", change=kinds.FILLED_NOT_COUNTED(count=5))
    assert {notice.kind for notice in notices} == {kinds.IN_PIN}


def test_once_saved_again_nothing_is_told():
    analysis = opened("daily").analysis
    again = project.load(
        File("p", project.save(project.Project(analysis.source, analysis.settings)))
    )
    assert (again.format, again.settings) == (2, analysis.settings)
    assert project.up_to_date(analysis, again.format).notices == ()


def test_a_command_tells_what_changed(capsys):
    assert app.main(["decompose", str(STORED / "weekly.ssaproj")]) == 0
    assert "warning: This was saved when seasons were counted in rows" in capsys.readouterr().err


def test_weekdays_lose_their_weekends_and_keep_the_work():
    edited = opened("weekdays")
    analysis, settings = edited.analysis, edited.analysis.settings
    assert edited.notices == (kinds.WEEKENDS_DROPPED(before=336, after=240),)
    assert (len(analysis.record.frame), settings.notes) == (300, "Simulated data.")
    groups = [("Level", (1,)), ("Six weeks", (2, 3))]
    assert [(group.name, group.components) for group in settings.groups] == groups
    (pin,) = settings.pins
    assert pin.recipe.window == round(loaded("weekdays").settings.pins[0].recipe.window * 5 / 7)
    assert [(group.name, group.components) for group in pin.groups] == groups
    days = (analysis.record.frame.index - analysis.record.frame.index[0]).days
    truth = 100 + 10 * np.sin(2 * np.pi * days / 42)
    assert np.abs(analysis.parts.signal.iloc[:, 0] - truth).mean() < 0.5


def test_a_group_with_no_counterpart_on_weekdays_is_named():
    edited = opened("weekdays", groups=(Group("Level", (1,)), Group("Faint", (50,))))
    assert [group.name for group in edited.analysis.groups] == ["Level"]
    assert kinds.GROUPS_GONE_WITH_WEEKENDS(names=("Faint",), count=1) in edited.notices

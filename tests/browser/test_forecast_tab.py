import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa

from ..textbook import noise


def test_the_outlook_and_the_leaderboard_show_the_engines_numbers(page, rivers):
    frame = ssa.read_series(rivers).frame
    page.upload(rivers).score_at(24).score_only("climatology", "par")
    page.tab("forecast").choose("view.model", "SSA, vector")
    page.type('[name$=".horizon"]', 6).settle(background=True)
    signal = page.js("return ssa.get('settings.groups').flatMap(group => group.components)")
    d = ssa.decompose(frame, 180, stacking="vertical")
    assert_allclose(
        page.lines("#fan")["Forecast"], d.forecast(signal, 6, "vector")["SE"], rtol=1e-6
    )
    assert "the 80% band of MSSA, vector held" in page.text("#coverage")

    y = frame["SE"]
    errors = pd.concat([ssa.fit_par(y[:n]).forecast(6) - y[n : n + 6] for n in range(336, 360)])
    row = next(row for row in page.rows("#leaderboard tbody") if row[0] == "PAR(p)")
    assert row[3:5] == [f"{errors.abs().mean():,.0f}", f"{errors.mean():,.0f}"]
    assert "Out of sample" in page.text("#leaderboard-hint")

    best = page.rows("#leaderboard tbody")[0][0]
    assert f"{best} did best on “SE”" in page.text("#best-model")
    page.click("#show-best").settle(background=True)
    assert page.text("#values-hint") == f"{best}, for SE"

    page.choose("view.model", "PAR(p)").press("Sum of").type('[name="view.level"]', 1)
    page.settle(background=True)
    with pytest.warns(ssa.SsaWarning, match="too narrow"):
        lines = ssa.forecast(frame, 6, "par", origins=24).totals()
    lines = lines[lines["series"] == "Sum of all series"]
    assert "too narrow" in page.text("#coverage")
    shown = float(page.text("#expected-value").replace(",", ""))
    assert_allclose(shown, lines["forecast"].iloc[0], atol=0.5)
    assert page.rows("#values tbody")[-1][:2] == ["Mean, 6 months", page.text("#expected-value")]
    assert_allclose(page.lines("#fan")["Forecast"], lines["forecast"].iloc[-6:])
    assert page.text("#chance-value") == "< 3%"

    page.press("SE", "#expected-choices").choose("view.model", "SSA, vector")
    page.choose("settings.forecast.group", "12 months").settle(background=True)
    assert_allclose(
        page.lines("#fan")["Forecast"], d.forecast([2, 3], 6, "vector")["SE"], rtol=1e-6
    )


@pytest.mark.slow
def test_the_model_its_scenarios_and_the_search(page, rivers):
    y = ssa.read_series(rivers).frame["SE"]
    page.upload(rivers).score_at(24).tab("forecast").press("PAR(p) model").click(
        "#par-menu > button"
    )
    page.choose("settings.forecast.par.rule", "BIC").escape()
    assert [int(row[3]) for row in page.rows("#parameters tbody")] == list(
        ssa.fit_par(y, orders="bic").orders
    )

    page.press("All series").press("In sample against").settle(background=True)
    assert [len(row) for row in page.rows("#scorings tbody")] == [9] * 13

    page.press("Scenarios").settle(background=True).press("Download the scenarios")
    scenarios = pd.read_csv(page.downloaded("*scenarios.csv"))
    assert (len(scenarios), scenarios["NE"].min() > 0) == (200 * 120, True)

    # The page clicks for us, the moment the button is there, so the job cannot end first.
    page.js("""const watcher = new MutationObserver(() => {
        const cancel = document.querySelector('[data-panel=tuning] .overlay button');
        if (cancel) { watcher.disconnect(); cancel.click(); }
    }); watcher.observe(document.body, {subtree: true, childList: true})""")
    page.press("Find L").until(lambda: "Cancelled" in page.text(".overlay"))
    page.press("Start again").settle(background=True)
    assert "which the search never saw" in page.text("#tuning-verdict")
    page.click_at(page.point("#tuning", 1, 2)).tab("group")
    assert (page.window, page.groups) == (24, {"Signal": "1-3"})


def test_a_failed_backtest_is_told_on_the_fan_and_the_controls_reach_the_engine(page, write):
    index = pd.date_range("2000", periods=144, freq="MS")
    y = pd.Series(np.exp(np.arange(144) / 40 + 0.02 * noise(144, 1)), index, name="x")
    page.upload(write(y.to_csv())).score_at(24).tab("forecast")
    page.choose("view.model", "Climatology").settle(background=True)
    assert "lost to a naive forecast" in page.find("#fan-failures").text
    assert "times that of a naive forecast" in page.text("#coverage")
    assert page.rows("#leaderboard thead")[0][-3:] == ["CRPS", "80%\nheld", "95%\nheld"]
    assert "Last value" in [row[0] for row in page.rows("#leaderboard tbody")]
    assert "median is scored" in page.text("#leaderboard")

    page.click("#models-menu > button").choose("settings.forecast.point", "Mean").escape()
    page.click("#par-menu > button").choose("settings.forecast.par.estimator", "Yule-Walker")
    page.escape().choose("view.model", "PAR(p)").settle(background=True)
    assert "mean is scored" in page.text("#leaderboard")
    assert "⚠ The series has a strong trend" in page.text("#fan-flags")

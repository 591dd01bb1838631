import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa
from ssa_core.series.source import MAX_BYTES

from ..reference import series, shared
from ..textbook import noise, sine


def monthly(values, name="x"):
    return pd.DataFrame(
        {name: values}, pd.date_range("1990", periods=len(values), freq="MS")
    ).to_csv()


def mape_row(forecast, observed):
    errors = 100 * (forecast / observed - 1).abs()
    return [f"{value:.1f}" for value in (*errors.groupby(errors.index.month).mean(), errors.mean())]


def test_opens_on_a_grouped_example_and_asks_no_outside_host(page):
    assert page.groups["12 months"] == "2-3"
    page.settle(background=True)
    assert "the zero of °C is arbitrary" in page.text("#errors")
    assert "out-of-sample MAE" in page.text(".verdict")
    hosts = page.js(
        "return performance.getEntriesByType('resource').map(r => new URL(r.name).host)"
    )
    assert set(hosts) == {page.js("return location.host")}
    fetched = page.js("return performance.getEntriesByType('resource').map(r => r.name)")
    assert sum("plotly.min" in name for name in fetched) == 1  # the preloaded one is used
    assert page.js("return document.documentElement.scrollHeight") <= 900


def test_the_main_job_on_real_ena(page):
    ena = series("ena")
    page.upload(shared("reference/series/ena.csv"))
    assert (page.window, page.text("#shape")) == (492, "41 years · 1968 × 493")
    assert page.groups == {"Trend": "1", "12 months": "2-3", "6 months": "4-5"}

    page.set_window(120)
    assert page.groups == {"Trend": "1", "12 months": "2-3", "6 months": "5-6"}
    assert len(page.tab("data").tab("group").all("[data-pair]")) == 12
    assert page.window == 120
    page.click("#add-group").click('[data-pair="7-8"]')
    assert page.find('[data-pair="7-8"]').get_attribute("aria-pressed") == "true"
    page.click_at(page.point("#wcor", 10, 12))
    page.drag(page.point("#wcor", 14, 14), page.point("#wcor", 15, 15), page.point("#wcor", 16, 16))
    page.click_at(page.point("#spectrum", 20))
    assert page.groups["Group 4"] == "7-8, 10, 12, 14-16, 20"
    page.click("#undo").click_at(page.point("#wcor", 10, 12))
    assert page.groups["Group 4"] == "7-8, 14-16"

    d, signal = ssa.decompose(ena, 120, stacking="vertical"), [1, 2, 3, 5, 6, 7, 8, 14, 15, 16]
    lines = page.lines("#reconstruction")
    assert_allclose(lines["Group 4"], d.reconstruct([7, 8, 14, 15, 16])["SE"], atol=1e-6)
    assert_allclose(lines["signal"], d.reconstruct(signal)["SE"])

    y, filtered = ena["SE"], d.reconstruct(signal)["SE"]
    pasts = [
        ssa.decompose(ena[:n], 120, stacking="vertical").reconstruct(signal)["SE"]
        for n in range(864, 984)
    ]
    expected = [
        mape_row(pd.concat([ssa.fit_par(y[:n]).forecast(1) for n in range(864, 984)]), y[864:]),
        mape_row(
            pd.concat([ssa.fit_par(past, estimator="yule-walker").forecast(1) for past in pasts]),
            y[864:],
        ),
        mape_row(ssa.fit_par(y).fitted, y),
        mape_row(ssa.fit_par(filtered, estimator="yule-walker").fitted, y),
        mape_row(ssa.fit_par(filtered, estimator="yule-walker").fitted, filtered),
    ]
    page.settle(background=True)
    rows = [row for row in page.rows("#errors tbody") if len(row) > 1]
    assert [row[1:] for row in rows if row[0] != "Hybrid"] == expected
    best = min(rows[:3], key=lambda row: float(row[-1]))
    assert page.text(".verdict").startswith(f"{best[0]} has the lowest out-of-sample MAPE")
    assert f"{expected[0][-1]}%" in page.text(".verdict")


def test_the_table_scores_one_step_or_the_horizon_and_stays_in_view(page, rivers):
    y = ssa.read_series(rivers).frame["SE"]
    page.upload(rivers).press("MAE").press("Horizon").settle(background=True)
    rows = page.rows("#errors tbody")
    assert rows[0][0].startswith("Out of sample, 1–12 months ahead")
    assert [row[0] for row in rows[1:4]] == ["PAR(p)", "PAR(p) + MSSA", "Hybrid"]
    misses = pd.concat([ssa.fit_par(y[:n]).forecast(12) - y[n : n + 12] for n in range(240, 360)])
    shown = rows[1][-1]
    assert float(shown.replace(",", "")) == pytest.approx(misses.abs().mean(), abs=50)
    assert "chance (p " in page.text(".verdict")
    assert page.js("return document.documentElement.scrollHeight") <= 900

    page.resize(1280, 720)
    page.press("One step").settle(background=True)
    assert page.js("return document.documentElement.scrollHeight") <= 720
    assert page.text("#errors-hint") == "one month ahead"
    assert page.rows("#errors tbody")[1][-1] != shown


def test_five_quick_clicks_are_all_kept(page):
    page.click("#add-group")
    page.click_at(*[page.middle(f'[data-pair="{n}-{n + 1}"]') for n in (4, 6, 8, 10, 12)])
    assert list(page.groups.values())[-1] == "4-13"
    page.click_at(*[page.point("#wcor", n, n) for n in (20, 22, 24, 26, 28)])
    assert list(page.groups.values())[-1] == "4-13, 20, 22, 24, 26, 28"


def test_dragging_the_slider_is_one_undo_step(page, rivers):
    page.upload(rivers)
    before, (x, y) = page.groups, page.middle("#window [role=slider]")
    page.drag((x, y), *((x - step, y) for step in range(20, 200, 20)))
    window = page.window
    assert 40 < window < 150
    assert page.text("#shape").endswith(f"{4 * window} × {361 - window}")
    assert page.groups["12 months"] == "2-3"
    page.click("#undo")
    assert (page.window, page.groups) == (180, before)
    assert page.click("#redo").window == window


def test_groups_can_be_renamed_typed_left_out_and_deleted(page, rivers):
    page.upload(rivers)
    page.click('[data-group="12 months"] .more').type("[name=group-name]", "Annual")
    page.click('[data-group="Annual"] [type=checkbox]').escape()
    page.type('[data-group="Trend"] .numbers input', "1-2, 6")
    assert list(page.groups.items())[:2] == [("Trend + 2 more", "1-2, 6"), ("Annual", "3")]
    for typed, allowed in (("0", "of at least 1"), ("999", "from 1 to 181")):
        page.type('[data-group^="Trend"] .numbers input', typed)
        assert f"is {typed}, but must be a whole number {allowed}" in page.notices
        assert page.groups["Trend + 2 more"] == "1-2, 6"
    page.click('[data-group="6 months"] .more').press("Delete group")

    d = ssa.decompose(ssa.read_series(rivers).frame, 180, stacking="vertical")
    assert_allclose(page.lines("#reconstruction")["signal"], d.reconstruct([1, 2, 6])["SE"])
    expected = d.wcorrelation([[1, 2, 6], [3]], residual=True)
    shown = [row[1:] for row in page.press("Separate better").rows("#separability tbody")]
    assert_allclose(np.array(shown, dtype=float), expected, atol=5e-4)

    table = pd.read_csv(page.escape().export("Reconstructions", "rivers-reconstructions.csv"))
    assert_allclose(table["N Annual"], d.reconstruct([3])["N"])
    errors = pd.read_csv(page.export("Error table", "rivers-errors.csv"))
    assert errors["scoring"].nunique() == 3


def test_zoom_survives_regrouping_and_the_gallery_pages_through(page):
    x, y = page.middle("#reconstruction")
    page.drag((x - 50, y - 100), (x, y - 100), (x + 50, y - 100))
    zoomed = page.lines("#reconstruction")["observed"]
    assert len(zoomed) < 200
    assert page.click('[data-pair="4-5"]').lines("#reconstruction")["observed"] == zoomed
    assert len(page.press("Whole record").lines("#reconstruction")["observed"]) == 732
    page.press("Periodograms")
    for _ in range(4):
        page.click('[aria-label="Later components"]')
    page.click('[data-component="50"]').press("More")
    assert "2-5, 50" in page.groups.values()
    assert page.text(".pager").endswith("49–60 of 100›")


def test_bad_files_leave_the_work_on_screen(page, write, tmp_path):
    page.click('[data-pair="4-5"]').set_window(400)
    before = page.groups
    huge = tmp_path / "huge.csv"
    with huge.open("wb") as stream:
        stream.truncate(MAX_BYTES + 1)
    for path, message in [(write(""), "is empty"), (huge, "over the size limit")]:
        assert message in page.upload(path).notices
        assert (page.groups, page.window) == (before, 400)

    short = write(monthly(5 + sine(12, 360) + 0.1 * noise(360)), "short.csv")
    assert page.upload(short).window == 180
    assert page.click('[data-pair="4-5"]').groups.popitem()[1] == "2-5"
    assert page.upload(short).press("Start afresh").groups["12 months"] == "2-3"
    assert "from 2 to 360" in page.set_window(400).notices


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        (np.zeros(120), "all zeros"),
        (np.full(120, 3.0), "Trend1100.0%"),
        (1.0 * (np.arange(120) == 60), "reach or cross zero"),
        (5 + noise(30), "too few for PAR(p)"),
        (1e200 * (5 + sine(12, 119)), "12 months"),
    ],
)
def test_odd_series_get_an_answer_or_a_reason(page, write, values, expected):
    page.upload(write(monthly(values))).settle(background=True)
    assert expected in page.text("main")
    assert "unexpectedly" not in page.text("body")


def test_markup_in_a_name_is_shown_as_text(page, write):
    name = "<a href=x>%{y}</a>"
    page.upload(write(monthly(2 * sine(12, 239) + sine(5, 239), name))).set_window(120)
    assert [chip.text.split()[-1] for chip in page.all("[data-group]")] == ["80.0%", "20.0%"]
    for place in ("#dataset", "#errors-title", "#reconstruction"):
        assert name in page.text(place)
    assert name in page.tab("data").text("#series")
    assert page.all("a[href=x], svg a") == []

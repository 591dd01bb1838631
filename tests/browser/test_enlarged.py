import re

import numpy as np
import pandas as pd
import pytest


def test_a_pair_opens_large_and_is_grouped_from_there(page, rivers):
    page.upload(rivers).cancel_work()
    page.press("Vectors")
    assert "first 61 lags" in page.text('[data-component="2"]')
    page.press("Components", ".gallery-card")
    assert "middle 5 years" in page.text('[data-component="2"]')

    page.js("ssa.actions.go({dialog: 'enlarged', enlarged: [2, 3], active: 1})")
    page.settle()
    assert "12 months" in page.text("#enlarged-headlines")
    assert len(page.all("#enlarged-carriers .wave svg")) == 4
    assert "envelope" in page.text("#enlarged-record-hint")
    assert list(page.lines("#enlarged-vectors")) == ["2", "3"]

    page.resize(390, 800)
    page.settle().press("Take out of", "dialog")
    assert not page.js("return ssa.get('settings.groups')[1].components.includes(2)")
    assert page.js(
        "const box = arguments[0]; return box.scrollWidth <= box.clientWidth", page.find("dialog")
    )
    page.click('dialog [aria-label="Previous"]').click('dialog [aria-label="Next"]')
    page.click('dialog [aria-label="Next"]')
    assert list(page.lines("#enlarged-vectors")) == ["3", "4"]
    assert not page.press("Close", "dialog").all("dialog")


def test_a_band_and_intervals_come_on_request(page, tmp_path):
    t = np.arange(72)
    x = 10 + 0.05 * t + 3 * np.sin(2 * np.pi * t / 12) + np.random.default_rng(0).normal(size=72)
    months = pd.date_range("2001-01", periods=72, freq="MS", name="time")
    pd.Series(x, months, name="A").to_csv(tmp_path / "simulated.csv")
    page.upload(tmp_path / "simulated.csv").cancel_work()
    page.click('[name="view.band"]')
    page.until(lambda: "95% bootstrap band" in page.text("#advice"))
    page.until(lambda: "upper limit" in page.lines("#reconstruction"))
    lines = page.lines("#reconstruction")
    assert np.all(np.diff([lines["lower limit"], lines["Trend"], lines["upper limit"]], axis=0) > 0)

    page.js("ssa.actions.go({dialog: 'enlarged', enlarged: [2, 3], intervals: true})")
    page.until(lambda: page.all("#enlarged-intervals dd"))
    assert re.fullmatch(r"11\.\d+ to 12\.\d+ months", page.text("#enlarged-intervals dd"))
    assert max(page.lines("#enlarged-filter")["in the middle"]) == pytest.approx(1, abs=0.05)

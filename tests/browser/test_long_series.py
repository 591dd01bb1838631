import pandas as pd

from ..textbook import noise, sine


def test_a_long_series_opens_with_its_leading_components_and_is_grouped_by_clicks(page, write):
    n, hours = 240_000, pd.date_range("1990", periods=240_000, freq="h", name="time")
    x = 10 + 3 * sine(24, n) + sine(168, n) + noise(n)
    x[123_456] = 70
    page.js("performance.setResourceTimingBufferSize(1e5)")
    page.upload(write(pd.Series(x.round(2), hours, name="load").to_csv(), "long.csv"))
    assert "of 10" in page.text(".pager")
    assert page.groups == {"Trend": "1", "24 hours": "2-3", "7 days": "4-5"}
    observed = page.lines("#reconstruction")["observed"]
    assert (max(observed), len(observed) < 4000) == (70, True)
    assert page.click('[data-pair="4-5"]').groups["24 hours + 7 days"] == "2-5"

    page.js("ssa.actions.set('view.zoom', [Date.UTC(2000, 0, 1), Date.UTC(2000, 0, 31)])")
    assert len(page.settle().lines("#reconstruction")["observed"]) in range(720, 724)

    page.js("ssa.actions.set('settings.recipe.n_components', 100000)")
    assert "Lower the components to compute" in page.settle().notices
    page.js("ssa.actions.set('settings.recipe.n_components', 200)")
    page.press("Cancel", "#notices .progress")
    assert "of 10" in page.settle().text(".pager")
    assert "of 20" in page.press("More").text(".pager")

    sizes = """return performance.getEntriesByType('resource')
        .filter(entry => entry.name.includes('update')).map(entry => entry.decodedBodySize)"""
    assert max(page.js(sizes)) < 1e6

import numpy as np
import pandas as pd
import pytest

CYCLES = "settings.data.seasons"


def simulated_days(n, names=("flow",)):
    dates, rng = pd.date_range("2015-01-01", periods=n, name="date"), np.random.default_rng(1)
    year = 100 + 30 * np.sin(2 * np.pi * np.arange(n) / 365.25)
    return pd.DataFrame({name: year + rng.normal(0, 3, n) for name in names}, dates)


def test_cycles_are_shown_with_reasons_and_overruled_keeping_the_groups(page, write):
    groups = page.upload(write(simulated_days(1100).to_csv())).groups
    assert page.all(".monthly-means") == []
    assert "A yearly cycle is used" in page.tab("data").text("#seasons")
    assert "No weekly cycle is used" in page.text("#seasons")
    assert "Daily" not in page.text(f'[name="{CYCLES}"]')
    page.choose(CYCLES, "Weekly")
    assert page.text("#seasons .in-use") == "Cycles in use: weekly (period 7)."
    assert not page.find('[name="settings.data.period"]').is_enabled()
    page.choose(CYCLES, "None")
    assert page.text("#seasons .in-use") == "No seasonal cycle is in use."
    assert page.tab("group").groups == groups


@pytest.mark.parametrize("tab", ["group", "forecast"])
def test_monthly_means_take_one_click_and_undo_goes_back(page, write, tab):
    page.upload(write(simulated_days(2192).to_csv())).tab("data").choose(CYCLES, "Weekly")
    page.tab(tab).press("Use monthly means")
    assert "monthly" in page.text("#dataset > button")
    assert (page.js("return ssa.get('facts.period')"), page.all(".monthly-means")) == (12, [])
    assert "daily" in page.click("#undo").text("#dataset > button")
    assert page.js("return ssa.get(arguments[0])", CYCLES) == ["week"]

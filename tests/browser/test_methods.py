import numpy as np
import pandas as pd

from ..textbook import noise, sine
from .test_group_tab import monthly


def test_two_sines_of_equal_amplitude_are_separated_by_clicks_alone(page):
    def misses():
        lines = page.lines("#reconstruction")
        return [
            min(np.std(np.subtract(lines[name], lines[true])) for name in ("First", "Second"))
            for true in ("true cycle", "true second cycle")
        ]

    page.tab("learn").press("Lessons").click("#lesson-equal")
    assert min(misses()) > 0.5
    page.click("#separate > button").click("#separate [name=Level]")
    assert (
        page.find("#separate .menu-item:disabled").get_attribute("title")
        == "It takes two or more series."
    )
    page.press("With derivatives")
    assert max(misses()) < 0.2
    before, after = (
        float(row[2])
        for row in page.click("#separate > button").rows("#last-separation tbody")[::2]
    )
    assert before > 0.9 > 0.05 > abs(after)
    page.press("Take it back")
    assert min(misses()) > 0.5


def test_the_method_menu(page, write):
    x = 10 + np.arange(240) / 40 + 2 * sine(12, 240) + 0.2 * noise(240)
    x[[50, 170]] += 15
    page.upload(write(monthly(x))).score_at(12).click("#method-menu > button")
    page.choose("settings.recipe.method", "Resistant to outliers")
    assert page.lines("#reconstruction")["discounted ◇"] == list(x[[50, 170]])
    page.choose("settings.recipe.method", "Toeplitz, for stationary series")
    assert "has a trend" in page.text("#advice")
    assert not page.find('[name$=".cadzow"]').is_enabled()
    assert not page.find('[name$=".projection"]').is_enabled()
    page.choose("settings.recipe.method", "Projection: a polynomial trend")
    page.choose("settings.recipe.projection", "Parabola: components 1–3")
    assert page.groups["Trend"] == "1-3"

    page.choose("settings.recipe.method", "Basic").escape().set_window(12)
    page.click('[data-group="12 months"] .more').press("Delete group")
    page.click("#method-menu > button").press("Keep these groups")
    assert (page.window, page.groups["12 months"], page.text("[data-kept]")) == (
        120,
        "1-2",
        "TrendL = 12",
    )
    assert "has the lowest" in page.settle(background=True).text(".verdict")


def test_a_swamped_series_is_flagged_and_scaled_in_one_click(page, write):
    rng, t = np.random.default_rng(1), np.arange(240)
    heat = 20 + 8 * np.sin(2 * np.pi * t / 12) + rng.normal(0, 0.5, 240)
    dates = pd.date_range("1960", periods=240, freq="MS", name="date")
    mixed = pd.DataFrame({"a": rng.normal(5000, 1000, 240), "b": heat}, dates)
    page.upload(write(mixed.to_csv()))
    assert "“a” varies" in page.find("#swamping .flag").get_attribute("title")
    page.click("#swamping .flag")
    assert page.js("return ssa.get('settings.recipe.scale')")
    assert page.all("#swamping .flag") == []
    assert "12 months" in page.groups

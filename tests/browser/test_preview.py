import numpy as np
import pandas as pd
from numpy.testing import assert_allclose
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.actions.action_builder import ActionBuilder

import ssa_core as ssa

from ..textbook import noise, sine


def point_at(page, place):
    actions = ActionBuilder(page.driver, duration=0)
    actions.pointer_action.move_to_location(*place)
    actions.perform()
    return page.settle()


def lit(page):
    """The tiles, and the components in the heatmap and in the spectrum."""
    return page.js("""const each = (selector, key) => [...new Set(
            [...document.querySelectorAll(selector)].map(one => one.dataset[key]))].join(' ');
        return [each('.tile.lit', 'pair'), each('.wcor-card .lit', 'lit'), each('.spectrum-card .lit', 'lit')]""")


def assert_previews(page, series):
    heights = page.find(".preview path").get_attribute("d")[1:].split("L")
    drawn = -np.array([float(point.split(",")[1]) for point in heights])
    scaled = (series - series.min()) / np.ptp(series)
    assert_allclose((drawn - drawn.min()) / np.ptp(drawn), scaled, atol=0.01)


def test_pointing_previews_and_a_click_is_summed_in_the_browser(page, write):
    x = 9 + 3 * sine(12, 360) + sine(6, 360) + 0.3 * noise(360)
    months = pd.date_range("1990", periods=360, freq="MS")
    rivers = write(pd.DataFrame({"SE": x, "NE": np.roll(x, 4)}, months).to_csv())
    d = ssa.decompose(ssa.read_series(rivers).frame, 180, stacking="vertical")
    page.upload(rivers).score_at(12).press("NE", "#channels")
    suggested = page.groups

    point_at(page, page.middle('[data-pair="4-5"]'))
    assert lit(page) == ["4-5", "4 5", "4 5"]
    assert page.text(".preview p").startswith("Preview 4–5 in NE · 6 months")
    assert_previews(page, d.reconstruct([4, 5])["NE"])
    assert lit(point_at(page, page.point("#wcor", 2, 7))) == ["1-2 2-3 6-7 7-8", "2 7", "2 7"]
    assert_previews(page, d.reconstruct([2, 7])["NE"])
    assert lit(point_at(page, page.point("#spectrum", 20))) == ["", "20", "20"]
    assert_previews(page, d.reconstruct(20)["NE"])
    assert lit(point_at(page, page.middle('[data-group="12 months"]'))) == ["2-3", "2 3", "2 3"]
    assert lit(point_at(page, (5, 5))) == ["", "", ""]
    assert not page.all(".preview")
    page.js("document.querySelector('[data-pair=\"7-8\"]').nextSibling.focus()")
    ActionChains(page.driver).send_keys(Keys.TAB).perform()
    assert_previews(page.settle(), d.reconstruct([8, 9])["NE"])

    # With the server silenced, what is drawn can only be the browser's own sums.
    page.settle(background=True).js("""const send = ssa.dash.request;
        const opened = new Promise(resolve => window.letThrough = resolve);
        ssa.dash.request = (...asked) => opened.then(() => send(...asked))""")
    page.find('[data-pair="4-5"]').click()
    page.find('[data-pair="8-9"]').click()
    page.find('[data-pair="2-3"]').click()
    lines, signal = page.lines("#reconstruction"), d.reconstruct([1, 4, 5, 8, 9])["NE"]
    assert_allclose(lines["12 months"], d.reconstruct([4, 5, 8, 9])["NE"], atol=1e-7)
    assert_allclose(lines["6 months"], 0, atol=1e-7)
    assert_allclose(lines["signal"], signal, atol=1e-7)
    assert_allclose(lines["Residual"], ssa.read_series(rivers).frame["NE"] - signal, atol=1e-7)
    page.js("letThrough()")
    for pair in ("2-3", "8-9", "4-5"):
        page.click(f'[data-pair="{pair}"]')
    assert page.groups == suggested


def test_a_long_record_is_previewed_by_the_server_and_its_cycle_outlined(page, write):
    hours = pd.date_range("2020", periods=6000, freq="h")
    x = pd.DataFrame({"x": 9 + 2 * sine(24, 6000) + 0.1 * noise(6000)}, hours)
    page.upload(write(x.to_csv())).score_at(12)
    assert "envelope" in page.text("#reconstruction")
    assert_allclose(np.abs(page.lines("#reconstruction")["envelope"]), 2, atol=0.05)
    point_at(page, page.middle('[data-pair="2-3"]')).find(".preview .band")
    assert [tick.text for tick in page.all(".preview text")] == ["−2", "2"]

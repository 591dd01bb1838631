"""The leaderboard on real ENA in headless Chromium, from the click on the Forecast tab.

The fan and the other cards are computed at the same time, as they are for a user.
"""

import tempfile

from selenium import webdriver

from tests.browser.page import Page, chrome_options
from tests.browser.server import Server

from .measure import row, shared

# Opens the tab. Gives the seconds until the first row with figures, and the last, are painted.
_WATCH = """
const done = arguments[0], start = performance.now(), times = {};
const painted = (name) => requestAnimationFrame(() => setTimeout(() => {
  times[name] ??= (performance.now() - start) / 1000;
  if (times.first && times.all) done(times);
}));
new MutationObserver(() => {
  const rows = document.querySelectorAll('#leaderboard tbody tr').length;
  const pending = document.querySelectorAll('#leaderboard td.pending').length;
  if (rows > pending) painted('first');
  if (rows && !pending) painted('all');
}).observe(document.body, {subtree: true, childList: true, attributeFilter: ['class']});
document.querySelector('[data-tab="forecast"]').click();
"""


def _timed(driver: webdriver.Chrome, scored: bool) -> dict[str, float]:
    """On a new server. Once the Group tab has `scored` its rows, most decompositions are at hand."""
    with tempfile.TemporaryDirectory() as home, Server(home) as server:
        page = Page(driver).open(server.url).upload(shared("reference/series/ena.csv"))
        page.settle(background=scored)
        return driver.execute_async_script(_WATCH)


def run() -> None:
    with webdriver.Chrome(options=chrome_options()) as driver:
        driver.set_script_timeout(120)
        for scored, when in (
            (False, "straight after loading"),
            (True, "after the Group tab's rows"),
        ):
            times = _timed(driver, scored)
            row(f"ENA's leaderboard, {when}: first row", times["first"], "s", 1.5)
            row("… all default models", times["all"], "s", 6)

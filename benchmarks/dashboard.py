"""The page in headless Chromium, on real ENA, timed inside the browser."""

import compileall
import statistics
import tempfile
import time

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.remote.webelement import WebElement

from tests.browser.page import Page, chrome_options
from tests.browser.server import ROOT, Server

from .measure import peak_megabytes, row, shared

# From the next click or Enter: when a pair first looks different, and when the named charts
# have all been redrawn, the in-sample rows have changed, and the frame has been painted.
_WATCH = """
const charts = arguments[0], times = (window.times = {});
const painted = (name) => requestAnimationFrame(() => setTimeout(() => (times[name] ??= performance.now())));
const start = (event) => {
  if (event.type === 'click' || event.key === 'Enter') times.start = event.timeStamp;
};
document.onclick = document.onkeydown = start;
const watch = (selector, options, name) => {
  const observer = new MutationObserver(() => {
    if (document.querySelector(selector + '.stale')) return;
    observer.disconnect();
    painted(name);
  });
  observer.observe(document.querySelector(selector), {subtree: true, ...options});
};
watch('#gallery', {attributeFilter: ['aria-pressed', 'd']}, 'gallery');
watch('#errors', {attributeFilter: ['class'], subtree: false}, 'errors');
for (const name of charts) {
  document.querySelector(`#${name} .js-plotly-plot`).once('plotly_afterplot', () => painted(name));
}
"""
# From the pointer's arrival until the preview has changed and the frame has been painted.
_WATCH_PREVIEW = """
let start;
document.addEventListener('pointerover', (event) => (start = event.timeStamp), {once: true, capture: true});
window.previewed = new Promise((resolve) => {
  const observer = new MutationObserver(() => {
    if (!document.querySelector('.preview')) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
  });
  observer.observe(document.querySelector('#strips'), {subtree: true, childList: true, attributeFilter: ['d']});
});
"""
# Until no card is dimmed, and all three charts hold their data and have been painted.
_USABLE = """
const drawn = () => [...document.querySelectorAll('.js-plotly-plot')].filter(plot => plot._fullData?.length);
const look = () => (drawn().length === 3 && !document.querySelector('.stale')
  ? requestAnimationFrame(() => setTimeout(arguments[0])) : setTimeout(look, 10));
look();
"""
_CHARTS = ["reconstruction", "wcor", "spectrum"]


def _timed(page: Page, act) -> dict[str, float]:
    page.js(_WATCH, _CHARTS)
    act()
    # Waiting inside the page keeps the driver from competing for the two cores.
    wait = """const look = () => Object.keys(times).length > 5 ? arguments[0](times) : setTimeout(look, 50);
        look()"""
    times = page.driver.execute_async_script(wait)
    page.settle()
    return {name: moment - times["start"] for name, moment in times.items()}


def _median(runs: list[dict[str, float]], *names: str) -> float:
    return statistics.median(max(run[name] for name in names) for run in runs)


def _type_window(page: Page, window: int) -> dict[str, float]:
    box = page.find("#window input")
    box.send_keys(Keys.CONTROL, "a")
    box.send_keys(str(window))
    return _timed(page, lambda: box.send_keys(Keys.ENTER))


def _preview(page: Page, pair: WebElement) -> float:
    page.js(_WATCH_PREVIEW)
    ActionChains(page.driver, duration=0).move_to_element(pair).perform()
    return page.driver.execute_async_script("previewed.then(arguments[0])")


def _start_up(driver: webdriver.Chrome) -> float:
    with tempfile.TemporaryDirectory() as home:
        driver.execute_cdp_cmd("Network.clearBrowserCache", {})
        start = time.perf_counter()
        with Server(home) as server:
            driver.get(server.url)
            driver.execute_async_script(_USABLE)
            return time.perf_counter() - start


def _memory_after(page: Page, server: Server, windows: range) -> float:
    for window in windows:
        page.js("ssa.actions.set('settings.recipe.window', arguments[0])", window)
        page.settle()
    return peak_megabytes(server.process.pid, "VmRSS")


def run() -> None:
    ena = shared("reference/series/ena.csv")
    for package in ("ssa_core", "components"):
        compileall.compile_dir(ROOT / package, quiet=1)  # as installing does
    with (
        tempfile.TemporaryDirectory() as home,
        webdriver.Chrome(options=chrome_options()) as driver,
    ):
        starts = [_start_up(driver) for _ in range(7)]
        row("Starting the server to a usable page", statistics.median(starts), "s", 3)
        with Server(home) as server:
            page = Page(driver).open(server.url).upload(ena)
            pairs = [page.find(f'[data-pair="{n}-{n + 1}"]') for n in (6, 8, 10, 12)] * 4
            clicks = [_timed(page, pair.click) for pair in pairs]
            windows = [_type_window(page, window) for window in range(480, 300, -12)]
            previews = [_preview(page, pair) for pair in pairs]
            row("Pointing to preview", statistics.median(previews), "ms", 50)
            row("Click to highlight", _median(clicks, "gallery"), "ms", 50)
            row("Click to redrawn chart", _median(clicks, "reconstruction"), "ms", 100)
            row("… and in-sample rows", _median(clicks, "reconstruction", "errors"), "ms", 300)
            row(
                "New L to everything redrawn",
                _median(windows, *_CHARTS, "errors", "gallery"),
                "ms",
                250,
            )
            for done, stretch in (
                (100, range(240, 340)),
                (200, range(340, 440)),
                (300, range(440, 540)),
                (500, range(540, 740)),
            ):
                row(
                    f"The server's memory after {done} changes of L",
                    _memory_after(page, server, stretch),
                    "MB",
                )

"""The dashboard as a user handles it. Browser tests and benchmarks drive it through this."""

import os
import shutil

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.actions.action_builder import ActionBuilder
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
PATIENCE = int(os.environ.get("SSA_TEST_PATIENCE", "120"))  # seconds before a wait is a hang


def chrome_options():
    """Headless, in English, and asking nothing of the network."""
    os.environ.setdefault("SE_AVOID_STATS", "true")
    if driver := shutil.which("chromedriver"):
        os.environ.setdefault("SE_CHROMEDRIVER", driver)
        os.environ.setdefault("SE_OFFLINE", "true")
    options = webdriver.ChromeOptions()
    options.binary_location = next(filter(None, map(shutil.which, BROWSERS)), "")
    flags = ["headless=new", "disable-gpu", "disable-quic", "no-first-run", "disable-sync"]
    flags += ["disable-background-networking", "disable-component-update", "disable-dev-shm-usage"]
    flags.append("accept-lang=en")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("no-sandbox")
    for flag in flags:
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return options


class Page:
    def __init__(self, driver, width=1440, height=900):
        self.driver = driver
        self.resize(width, height)

    def resize(self, width, height, scale=1):
        size = {"width": width, "height": height, "deviceScaleFactor": scale, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)

    def prefer(self, language):
        """Have this tab ask for pages in a language such as "pt-BR", as a browser's setting does."""
        agent = {"userAgent": self.js("return navigator.userAgent"), "acceptLanguage": language}
        self.driver.execute_cdp_cmd("Emulation.setUserAgentOverride", agent)
        return self

    def leave(self, url="about:blank"):
        """Go elsewhere once all work has ended: a request that is cut off is logged as an error."""
        self.cancel_work()
        self.driver.get(url)

    def cancel_work(self):
        """Cancel the cards' long work, which the server would go on with after the page has gone."""
        if not self.js("return Boolean(window.ssa)"):
            return
        script = """const busy = [...document.querySelectorAll('.live[aria-busy=true]')];
            busy.map(card => card.dataset.panel).filter(name => ssa.panel(name).progress)
                .forEach(ssa.actions.cancel);
            return !busy.length"""
        self.settle().until(lambda: self.js(script))

    def open(self, url):
        self.leave(url)
        self.until(lambda: self.all(".live"))
        return self.settle()

    def switch_to(self, language):
        """Choose a language, by its tag, with the switch in the top bar."""
        self.click("#language > button").cancel_work()
        self.find(f'#language [lang="{language}"]').click()
        script = "return window.ssa?.language?.tag === arguments[0] && ssa.state.ready"
        self.until(lambda: self.js(script, language))
        return self.settle()

    def js(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def until(self, condition, every=0.05):
        return WebDriverWait(self.driver, PATIENCE, every).until(lambda _: condition())

    def settle(self, background=False):
        """Wait until nothing on screen is out of date; with `background`, for long work too."""
        busy = "[aria-busy=true]" if background else ".live.stale:not(.waiting)"
        script = """return ssa.state.ready && !document.querySelector(arguments[0]) && !ssa.panel('command').busy
            && [...document.querySelectorAll('.live:not(.failed, .waiting) .chart')].every(chart => {
                const drawn = chart.querySelector('.js-plotly-plot')?._fullLayout;
                return drawn && (!chart.offsetParent || Math.abs(drawn.width - chart.clientWidth) < 2
                    && Math.abs(drawn.height - chart.clientHeight) < 2)})"""
        frames = (
            "requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(arguments[0])))"
        )
        every = 0.15 if background else 0.05  # looking often would take a core from the long work
        for _ in range(2):
            self.driver.execute_async_script(frames)
            self.until(lambda: self.js(script, busy), every)
        return self

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def find(self, selector):
        return self.until(lambda: self.all(selector))[0]

    def text(self, selector):
        return self.js("return document.querySelector(arguments[0])?.textContent ?? ''", selector)

    def click(self, selector):
        self.find(selector).click()
        return self.settle()

    def press(self, label, within="body"):
        """Click the visible button whose text starts with `label`."""
        script = """return [...document.querySelectorAll(arguments[1] + ' button')].find(
            b => b.offsetParent && b.textContent.trim().startsWith(arguments[0]))"""
        self.until(lambda: self.js(script, label, within)).click()
        return self.settle()

    def type(self, selector, text):
        box = self.find(selector)
        box.click()
        box.send_keys(Keys.CONTROL, "a")
        box.send_keys(str(text) or Keys.DELETE, Keys.ENTER)
        return self.settle()

    def choose(self, path, text):
        Select(self.find(f'select[name="{path}"]')).select_by_visible_text(text)
        return self.settle()

    def escape(self):
        ActionChains(self.driver).send_keys(Keys.ESCAPE).perform()
        return self

    def tab(self, name):
        return self.click(f'[data-tab="{name}"]')

    def upload(self, *paths, into="#upload"):
        self.js("ssa.notify([])")
        before = self.js("return ssa.version()")
        self.find(f"{into} input[type=file]").send_keys("\n".join(map(str, paths)))
        self.until(
            lambda: self.js("return ssa.version()") > before and not self.notices.endswith("…×")
        )
        return self.settle()

    def example(self, title):
        return self.click("#dataset > button").press(title, "#dataset .popover")

    def drop(self, *paths):
        """Drop files on the middle of the page, as a file manager does."""
        before = self.js("return ssa.get('source')")
        data = {"items": [], "files": [str(path) for path in paths], "dragOperationsMask": 1}
        for kind in ("dragEnter", "dragOver", "drop"):
            self.driver.execute_cdp_cmd(
                "Input.dispatchDragEvent", {"type": kind, "x": 700, "y": 400, "data": data}
            )
        self.until(lambda: self.js("return ssa.get('source')") != before)
        return self.settle()

    def download_to(self, folder):
        self.downloads = folder
        self.driver.execute_cdp_cmd(
            "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(folder)}
        )

    def downloaded(self, pattern):
        return self.until(
            lambda: [path for path in self.downloads.glob(pattern) if path.stat().st_size]
        )[0]

    def export(self, label, pattern):
        return self.click("#export > button").press(label, "#export .popover").downloaded(pattern)

    def set_window(self, window):
        return self.type("#window input[type=number]", window)

    def score_at(self, origins):
        """Score out of sample at so many origins, for a test that any number will serve."""
        self.js("ssa.actions.set('settings.forecast.origins', arguments[0])", origins)
        return self.settle()

    def score_only(self, *models):
        """Keep the leaderboard to these models, for a test that looks at no others."""
        self.js("ssa.actions.set('settings.forecast.models', arguments[0])", list(models))
        return self.settle()

    def point(self, chart, x, y=None):
        """Where a chart draws the value (x, y), in the window; halfway up without y."""
        script = """const plot = document.querySelector(arguments[0] + ' .js-plotly-plot');
            const box = plot.getBoundingClientRect(), {xaxis, yaxis} = plot._fullLayout;
            return [box.left + xaxis._offset + xaxis.d2p(arguments[1]), box.top + yaxis._offset
                + (arguments[2] === null ? yaxis._length / 2 : yaxis.d2p(arguments[2]))]"""
        return [round(pixel) for pixel in self.js(script, chart, x, y)]

    def middle(self, selector):
        box = self.find(selector).rect
        return [round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2)]

    def drag(self, first, *rest):
        """Press at one point, move through the others and release."""
        actions = ActionBuilder(self.driver, duration=20)
        actions.pointer_action.move_to_location(*first).pointer_down()
        for point in rest:
            actions.pointer_action.move_to_location(*point)
        actions.pointer_action.pointer_up()
        actions.perform()
        return self.settle()

    def click_at(self, *points):
        """Click each point in turn, with no time to hover."""
        actions = ActionBuilder(self.driver, duration=0)
        for point in points:
            actions.pointer_action.move_to_location(*point).pointer_down().pointer_up()
        actions.perform()
        return self.settle()

    def touch(self, first, *rest):
        """Put a finger down at one point, move it through the others and lift it."""

        def send(kind, *points):
            fingers = [{"x": x, "y": y} for x, y in points]
            self.driver.execute_cdp_cmd(
                "Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers}
            )

        send("touchStart", first)
        for point in rest:
            send("touchMove", point)
        send("touchEnd")
        return self.settle()

    @property
    def groups(self):
        """As the chips show them: {"Trend": "1", "12 months": "2-3"}."""
        script = """return [...document.querySelectorAll('#groups [data-group]')].map(
            chip => [chip.dataset.group, chip.querySelector('.numbers input').value])"""
        return dict(self.js(script))

    @property
    def window(self):
        return int(self.find("#window input[type=number]").get_attribute("value"))

    @property
    def notices(self):
        return self.text("#notices")

    def rows(self, selector):
        script = """return [...document.querySelectorAll(arguments[0] + ' tr')].map(
            row => [...row.children].map(cell => cell.textContent))"""
        return self.js(script, selector)

    def lines(self, chart):
        """The values that a chart draws, by the name of the line."""
        script = """return document.querySelector(arguments[0] + ' .js-plotly-plot')._fullData.map(
            line => [line.name, Array.from(line.y)])"""
        return dict(self.js(script, chart))

    def console(self):
        return [
            entry["message"]
            for entry in self.driver.get_log("browser")
            if entry["level"] in ("SEVERE", "WARNING")
        ]

"""Every tab, menu and dialog in a language that has no Latin letters: see translation/pseudo.py."""

import re

import numpy as np
import pytest

from ssa_core.series.examples import simulated_ena

from ..translation import pseudo
from .page import Page
from .server import ROOT, Server

_SHOWN = """
const texts = [];
const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
while (walker.nextNode()) {
    const node = walker.currentNode;
    if (!node.parentElement.closest('script, style, #js-plotly-tester, #language [lang]'))
        texts.push(node.data);
}
for (const element of document.body.querySelectorAll('*')) {
    for (const name of ['title', 'aria-label', 'aria-valuetext', 'placeholder', 'alt', 'label'])
        texts.push(element.getAttribute(name));
    if (element.matches('input[type=text], input:not([type])')) texts.push(element.value);
}
for (const plot of document.querySelectorAll('.js-plotly-plot'))
    for (const line of plot.data ?? [])
        if (line.hoverinfo !== 'skip' && line.hoverinfo !== 'none')
            texts.push(...[line.hovertemplate, line.hovertext, line.text].flat(2).map(
                words => words && String(words).replace(/%\\{.*?\\}|<.*?>/g, ' ')));
return texts.filter(Boolean);
"""
# A word, a decimal point or an ISO date. Capitals alone, as in MAPE, are the same in any language.
_BARE = re.compile(r"[A-Za-z]*[a-z]{2,}|[A-Z][a-z]\b|\d\.\d|\b\d{4}-\d\d\b")
_SAME_EVERYWHERE = re.compile(
    r"SSA Workbench|Varimax|Yule-Walker|Ctrl\+\S+|\bms\b"  # names, keys and a unit
    r"|utf-\d+|cp\d+|latin-1|mac_roman"  # encodings
)
_LITTLE_WORK = {
    "settings.forecast.horizon": 3,
    "settings.forecast.scenarios": 10,
    "settings.forecast.cycles": 2,
    "settings.forecast.tuned": "ssa-recurrent",
    "settings.diagnose.surrogates": 39,
}
_DIALOGS = ("pins", "uploads", "enlarged")


class Walk:
    def __init__(self, page):
        self.page, self.seen, self.sections = page, set(), 0

    def look(self):
        self.page.settle(background=True)
        self.seen.update(self.page.js(_SHOWN))

    def through(self, selector, then):
        for at in range(len(self.page.all(selector))):
            self.page.js(
                "document.querySelectorAll(arguments[0])[arguments[1]].click()", selector, at
            )
            then()

    def set(self, path, value):
        self.page.js("ssa.actions.set(...arguments)", path, value)
        self.look()

    def menus(self, within):
        """Each is opened and closed again in the browser, since none asks the server."""
        self.look()
        script = f"""const [within, done] = arguments, texts = [];
            const shown = () => {{ {_SHOWN} }};
            const drawn = () => new Promise(requestAnimationFrame);
            (async () => {{
                for (const button of document.querySelectorAll(within + ' button[aria-expanded]')) {{
                    button.click(); await drawn();
                    texts.push(...shown());
                    button.click(); await drawn();
                }}
                done([...new Set(texts)]);
            }})()"""
        self.seen.update(self.page.driver.execute_async_script(script, within))

    def tab(self):
        self.menus("main")
        self.through("main > .option-bar > .segments button", self.section)

    def section(self):
        self.menus("main .view")
        self.sections += 1

    @property
    def bare(self):
        return sorted(text for text in self.seen if _BARE.search(_SAME_EVERYWHERE.sub("", text)))


@pytest.fixture
def rivers(write):
    """Ten simulated years of two series, with a gap, and with no Latin word or point of their own."""
    frame = simulated_ena(10).iloc[:, :2].round()
    frame.iloc[40:42, 0] = np.nan
    frame.columns = ["Α", "Β"]
    text = frame.to_csv(index_label="Τ", date_format="%d/%m/%Y", float_format="%.0f")
    return write(text, "ποτάμια.CSV")


def test_no_string_on_any_tab_is_bare(driver, tmp_path, rivers, monkeypatch):
    monkeypatch.chdir(ROOT)
    with Server(tmp_path, rivers, program=("-m", pseudo.__name__)) as server:
        blank = driver.current_window_handle
        driver.switch_to.new_window("tab")
        try:
            driver.execute_cdp_cmd("Network.clearBrowserCookies", {})
            page = Page(driver).prefer(pseudo.TAG).open(server.url)
            walk = Walk(page.score_at(3))
            page.js("ssa.actions.change(arguments[0])", _LITTLE_WORK)
            page.click('[data-pair="2-3"]').js("ssa.actions.command('pin', 'Π')")
            walk.menus(".top-bar")
            for gallery in ("vectors", "components", "periodograms"):
                walk.set("view.gallery", gallery)
            for dialog in _DIALOGS:
                walk.set("view.dialog", dialog)
            walk.set("view.dialog", None)
            walk.through("[data-tab]", walk.tab)
            page.leave()
        finally:
            driver.close()
            driver.switch_to.window(blank)
    assert walk.sections >= 12
    assert len(walk.seen) > 800
    assert not walk.bare, "\n".join(walk.bare)

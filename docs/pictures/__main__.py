"""Make the tutorials' pictures and the READMEs' animations, by using the real page.

`make pictures` runs this. It fails where a tutorial quotes what the page no longer shows.
"""

import sys
import tempfile
from pathlib import Path

from selenium import webdriver

from ssa_core.series.examples import simulated_ena
from ssa_core.text.language import language_named, speaking
from tests.browser.page import Page, chrome_options
from tests.browser.server import Server

from . import animation, steps
from .quotes import DOCS, TUTORIALS


def write_example():
    """Forty years of the simulated south-east, as a Brazilian spreadsheet would save them."""
    ena = simulated_ena()["SE"].iloc[-480:].rename("ENA (MWmed)").rename_axis("Data")
    table = ena.to_csv(sep=";", decimal=",", date_format="%m/%Y", lineterminator="\n")
    steps.EXAMPLE.write_bytes(f"# Dados simulados (simulated)\n{table}".encode())


def picture(tag, tutorial):
    """Make one language's pictures, and return what its tutorial gets wrong."""
    folder = DOCS / "images" / tag[:2]
    folder.mkdir(exist_ok=True)
    options = chrome_options()
    # Grey, unhinted letters scale well and need few colours.
    for flag in ("disable-lcd-text", "font-render-hinting=none", "hide-scrollbars"):
        options.add_argument(f"--{flag}")
    with (
        tempfile.TemporaryDirectory() as home,
        Server(home) as server,
        webdriver.Chrome(options=options) as driver,
        speaking(language_named(tag)),
    ):
        page = Page(driver).prefer(tag)
        page.download_to(Path(home))
        faults = steps.follow(page.open(server.url), tutorial, folder)
        animation.film(page.open(server.url), folder / "grouping.gif")
    return [f"{tutorial.relative_to(DOCS.parent)}: {fault}" for fault in faults]


if __name__ == "__main__":
    write_example()
    faults = [fault for tag, tutorial in TUTORIALS.items() for fault in picture(tag, tutorial)]
    sys.exit("\n".join(faults) or 0)

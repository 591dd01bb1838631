"""Ten times the usual length and channels, an image, and a million points in the browser."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.signal import lfilter
from selenium import webdriver

import ssa_core as ssa
from components.workspace.cache import BoundedCache
from ssa_core.analysis import Analysis, DataSettings, Settings
from ssa_core.analysis.edits import editing
from ssa_core.analysis.results import scoring
from ssa_core.series.selection import Selection
from ssa_core.series.source import Source
from tests.browser.page import Page, chrome_options
from tests.browser.server import Server

from .measure import alone, hourly, peak_megabytes, row, seconds, shared

_LARGEST = """return Math.max(...performance.getEntriesByType('resource')
    .filter(entry => entry.name.includes('update')).map(entry => entry.decodedBodySize))"""


def _monthly(n: int, width: int) -> tuple[float, float]:
    """Simulated inflows: opening them, and scoring 120 origins."""
    noise = lfilter([1], [1, -0.7], np.random.default_rng(0).normal(0, 0.2, (n, width)), axis=0)
    season = np.sin(2 * np.pi * np.arange(n)[:, None] / 12 + np.arange(width))
    frame = pd.DataFrame(np.exp(season + noise), pd.date_range("1100", periods=n, freq="MS"))
    frame = frame.rename(columns=str)
    settings = Settings(DataSettings(selection=Selection(tuple(frame))))
    start = time.perf_counter()
    analysis = editing.opened(Analysis.of_frame(frame, settings)).analysis
    analysis.decomposition.wcorrelation()
    return time.perf_counter() - start, seconds(lambda: scoring.out_of_sample(analysis))


def _image() -> float:
    y, x = np.mgrid[:512, :512]
    image = np.sin(x / 5 + y / 9) + np.random.default_rng(0).standard_normal(x.shape)
    return seconds(lambda: ssa.decompose_image(image, (64, 64), 20).reconstruct(range(1, 21)))


def _million(folder: Path) -> None:
    times = pd.date_range("1900", periods=10**6, freq="h", name="time")
    pd.Series(hourly(len(times)).round(3), times, name="simulated").to_csv(folder / "long.csv")
    with webdriver.Chrome(options=chrome_options()) as driver, Server(folder / "home") as server:
        page = Page(driver).open(server.url)
        page.js("performance.setResourceTimingBufferSize(1e5)")
        steps = {
            "upload to groups on screen": lambda: page.upload(folder / "long.csv"),
            "a click": lambda: page.click('[data-pair="7-8"]'),
            "a new L": lambda: page.set_window(336_000),
            "10 more components": lambda: page.press("More"),
        }
        for name, step in steps.items():
            row(f"A million points: {name}", seconds(step), "s")
        for tab in ("data", "diagnose", "stream", "forecast"):
            page.tab(tab)
        row("… the largest response", page.js(_LARGEST) / 1e6, "MB", 1)
        row("… the server's peak memory", peak_megabytes(server.process.pid), "MB")


def _million_scored(path: Path) -> float:
    analysis = editing.opened(Analysis(Source.from_paths(path), cache=BoundedCache())).analysis
    return seconds(lambda: scoring.out_of_sample(analysis))


def run() -> None:
    for n, width in ((984, 4), (9840, 4), (984, 40)):
        (opening, scored), memory = alone(_monthly, n, width)
        row(f"{n:,} months × {width} series: decomposed and grouped", opening, "s")
        row("… 120 origins", scored, "s")
        row("… peak memory", memory, "MB")
    taken, memory = alone(_image)
    row("512 × 512 image, 64 × 64 window, 20 components", taken, "s", 5)
    row("… peak memory", memory, "MB", 500)
    with tempfile.TemporaryDirectory() as folder:
        _million(Path(folder))
        row("… 120 origins, on their own", alone(_million_scored, Path(folder, "long.csv"))[0], "s")
        command = [
            sys.executable,
            "app.py",
            "batch",
            shared("files/newave_vazoes.dat"),
            "--output",
            folder,
        ]
        taken = seconds(lambda: subprocess.run(command, capture_output=True, check=True))
        row("`batch` on all stations of NEWAVE's vazoes.dat", taken, "s")

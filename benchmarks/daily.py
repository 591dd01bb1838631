"""Thirty years of four simulated daily rivers: the Group tab's 120 origins."""

import numpy as np
import pandas as pd
from scipy.signal import lfilter

from ssa_core.analysis import Analysis, Settings
from ssa_core.analysis.edits import editing
from ssa_core.analysis.results import scoring

from .measure import row, seconds


def rivers(gaps: float) -> pd.DataFrame:
    dates, random = pd.date_range("1991", "2020-12-31"), np.random.default_rng(0)
    noise = lfilter([1], [1, -1.4, 0.42], random.normal(0, 0.03, (len(dates), 4)), axis=0)
    season = np.cos(2 * np.pi * np.arange(len(dates))[:, None] / 365.25 + np.arange(4))
    frame = pd.DataFrame(np.exp(0.7 * season + noise), dates, list("ABCD"))
    return frame.mask(random.random(frame.shape) < gaps)


def run() -> None:
    for gaps, name, target in ((0, "complete", 10), (0.02, "2% missing", None)):
        analysis = editing.opened(Analysis.of_frame(rivers(gaps), Settings())).analysis
        taken = seconds(lambda analysis=analysis: scoring.out_of_sample(analysis))
        row(f"30 years of 4 daily series, {name}: 120 origins", taken, "s", target)

import numpy as np
import pandas as pd
import pytest

# Backtests from a few origins often fault the bands, which these tests are not about.
QUIET = pytest.mark.filterwarnings("ignore::ssa_core.SsaWarning")


def flows(n=96):
    """Two simulated monthly series that start in April."""
    wave = 10 * np.sin(2 * np.pi * np.arange(n) / 12)
    noise = np.random.default_rng(0).normal(size=(n, 2))
    index = pd.date_range("2001-04", periods=n, freq="MS", name="time")
    return pd.DataFrame(50 + np.c_[wave, -wave] + noise, index, ["A", "B"]).round(3)

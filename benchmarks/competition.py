"""Models on 119 monthly series of the M3 competition, 18 steps ahead, beside R's forecast 8.20.

MASE and CRPS are divided by the seasonal naive forecast's mean absolute error on the training part.
For other models: `python -m benchmarks.competition ssa-vector par`.
"""

import sys
from collections.abc import Sequence

import numpy as np
import pandas as pd

from ssa_core.analysis import Analysis, Settings
from ssa_core.analysis.results import outlook
from ssa_core.analysis.results.models import build, seed_of
from ssa_core.analysis.settings import ForecastSettings
from ssa_core.errors import SsaError
from ssa_core.forecasting.bands import covered, crps, own_quantiles
from ssa_core.forecasting.calibration import calibration, within_range

from .accuracy import ready_for
from .measure import shared

HEAD = ("Model", "Series", "MASE", "Scaled CRPS", "80% band held", "95% band held")
_SCORES = ["mase", "scaled_crps", "cover80", "cover95"]
_PATHS = 2000


def scores(name: str, train: pd.Series, test: np.ndarray, period: int = 12) -> list[float]:
    """MASE, scaled CRPS and the per cent that each band held, of the forecast as it is shown."""
    settings = Settings(forecast=ForecastSettings(horizon=len(test)))
    analysis = ready_for(Analysis.of_frame(train.to_frame("value"), settings), [name])
    shown, observed = outlook.outlook(analysis, name), test[:, None]
    unit = train.diff(period).abs().mean()
    return [
        np.abs(shown.values - observed).mean() / unit,
        crps(_quantiles(analysis, name, len(test)), observed).mean() / unit,
        *100 * covered(shown.limits, observed).mean(axis=(1, 2)),
    ]


def _quantiles(analysis: Analysis, name: str, steps: int) -> np.ndarray:
    """The whole calibrated distribution, of which an outlook keeps only the bands."""
    record, model, seed = analysis.record, build(analysis, name), seed_of(analysis)
    forecast, n = model.forecast(record.whole, steps), len(record.frame)
    own = own_quantiles(forecast, _PATHS, np.random.default_rng([seed, n]))
    stretched = calibration(record, model, n, steps, seed).applied(own, forecast.values)
    return within_range(stretched, record.whole)


def _of_model(name: str, table: pd.DataFrame) -> pd.DataFrame:
    """A row for each series that the model did not refuse."""
    rows = []
    for _, one in table.groupby("series"):
        dates = pd.date_range(f"1980-{one.month.iloc[0]}", periods=len(one), freq="MS")
        values, is_train = one.value.set_axis(dates), (one.part == "train").to_numpy()
        try:
            rows.append(scores(name, values[is_train], values[~is_train].to_numpy()))
        except SsaError:
            continue
    return pd.DataFrame(rows, columns=_SCORES)


def _print(model: str, by_series: pd.DataFrame) -> None:
    mase, scaled_crps, narrow, wide = by_series[_SCORES].mean()
    figures = f"{mase:.3f} | {scaled_crps:.3f} | {narrow:.0f}% | {wide:.0f}%"
    print(f"| {model} | {len(by_series)} | {figures} |", flush=True)


def run(names: Sequence[str] = ("recommended", "ssa-auto", "par", "par-log", "naive")) -> None:
    table = pd.read_csv(shared("reference/forecast/m3_monthly.csv"))
    for name in names:
        _print(f"`{name}`", _of_model(name, table))
    peers = pd.read_csv(shared("reference/forecast/m3_peer_scores.csv"))
    for peer, by_series in peers.groupby("model"):
        _print(f"R: {peer}", by_series)


if __name__ == "__main__":
    run(sys.argv[1:])

"""Backtests on ENA, 1931–2022: 240 origins, steps 1–12."""

from ssa_core.analysis import Analysis, Settings
from ssa_core.analysis.results import models
from ssa_core.analysis.settings import ForecastSettings
from ssa_core.series.source import Source

from .measure import row, seconds, shared


def run() -> None:
    source = Source.from_paths(shared("reference/series/ena_1931_2022.csv"))
    analysis = Analysis(source, Settings(forecast=ForecastSettings(origins=240)))
    models.whole_past(analysis)
    for name, target in (("par", 1), ("recommended", 10)):
        taken = seconds(lambda name=name: models.backtests(analysis, [name], 12))
        row(f"Backtest of `{name}` on ENA, 240 origins, 12 steps", taken, "s", target)

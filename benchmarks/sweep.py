"""Every example and every real file through the defaults and every model.

A model must be warned of where it fails out of sample, and nowhere else. Whether it failed is
worked out here from the exported tables and the data, apart from the product's own judgement.
"""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ssa_core import SsaError
from ssa_core.analysis import Analysis
from ssa_core.analysis.edits import editing
from ssa_core.export.tables.catalogue import TABLES
from ssa_core.forecasting.models.catalogue import MODELS
from ssa_core.series.examples import EXAMPLES, example_source
from ssa_core.series.source import Source
from ssa_core.text.kinds.forecasting import NEGATIVE_FORECAST

from .measure import shared

HEAD = (
    "Data",
    "Cases",
    "Refused",
    "Lost to naive",
    "Band failed",
    "Median 95% coverage",
    "Warnings amiss",
)
_NAIVE = ("naive", "seasonal-naive", "climatology")


@dataclass(frozen=True)
class Case:
    """One model on one series. `times` is its one-step error over the best naive forecast's."""

    model: str
    series: str
    times: float
    held95: float
    flags: str

    @property
    def amiss(self) -> str:
        """What is wrong with its warnings, if anything."""
        if (self.times > 2) != ("times that of a naive forecast" in self.flags):
            return (
                f"{self.model} on {self.series}: {self.times:.1f} times naive, and {self.flags!r}"
            )
        if (self.held95 < 0.85) != ("95% band held only" in self.flags):
            return f"{self.model} on {self.series}: held {self.held95:.0%}, and {self.flags!r}"
        # That this very forecast was raised to zero is told however well the model does.
        others = self.flags.replace(NEGATIVE_FORECAST.sentence, "").strip()
        if self.times < 1.2 and self.held95 > 0.9 and others:
            return f"{self.model} on {self.series} does well, yet {self.flags!r}"
        return ""


def sources() -> Iterator[tuple[str, Source]]:
    for name in EXAMPLES:
        yield name, example_source(name)
    for entry in json.loads(shared("files/manifest.json").read_text(encoding="utf-8")):
        if entry["expected"]:
            yield entry["file"], Source.from_paths(shared("files") / entry["file"])


def _table(analysis: Analysis, name: str, *models: str) -> pd.DataFrame:
    forecast = replace(analysis.settings.forecast, models=models)
    return TABLES[name].build(analysis.with_settings(forecast=forecast))


def _one_step_errors(analysis: Analysis, *models: str) -> pd.DataFrame:
    """(Series, time) × model."""
    table = _table(analysis, "backtest-forecasts", *models).query("step == 1")
    table["error"] = table["forecast"] - table["observed"]
    return table.pivot(index=["series", "time"], columns="model", values="error")


def cases(analysis: Analysis, model: str) -> list[Case]:
    """Raises SsaError where the model refuses."""
    flags = _table(analysis, "forecast", model).groupby("series")["flags"].first()
    held = _table(analysis, "coverage", model).set_index("series")["held95"]
    errors, found = _one_step_errors(analysis, *dict.fromkeys([model, *_NAIVE])), []
    for series in flags.index:
        own = errors.loc[series].dropna()
        sizes = pd.DataFrame([own.abs().mean(), np.sqrt((own**2).mean())])
        times = (sizes[model] / (sizes[list(_NAIVE)].min(axis=1) + 1e-12)).max()
        found.append(Case(model, series, times, held[series], flags[series]))
    return found


def swept(source: Source) -> tuple[list[Case], list[str]]:
    """The cases of every model, and the models that refused."""
    analysis = editing.opened(Analysis(source)).analysis
    found, refused = [], []
    for model in MODELS:
        try:
            found += cases(analysis, model)
        except SsaError:
            refused.append(model)
    return found, refused


def run() -> None:
    for name, source in sources():
        found, refused = swept(source)
        lost = dict.fromkeys(case.model for case in found if case.times > 2)
        failed = dict.fromkeys(case.model for case in found if case.held95 < 0.85)
        median = pd.Series([case.held95 for case in found], dtype=float).median()
        amiss = [case.amiss for case in found if case.amiss]
        lists = (", ".join(models) or "–" for models in (refused, lost, failed))
        cells = [name, str(len(found)), *lists, f"{median:.0%}", "; ".join(amiss) or "none"]
        print(f"| {' | '.join(cells)} |", flush=True)

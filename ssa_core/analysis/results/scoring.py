"""PAR(p) with and without the filter, scored by season in three ways."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from ...arrays import Array
from ...forecasting.backtest import Backtest
from ...forecasting.measures import MEASURES, Measure, Scores, on_common_ground, score, why_no_mape
from ...forecasting.models.interface import floored
from ...forecasting.par.estimation import estimate, points_needed, too_short
from ...series.timestep import span
from ..analysis import Analysis
from .models import available, backtests, origins_of

Scoring = Literal["out of sample", "in sample", "in sample against the signal"]


def window_rule(analysis: Analysis) -> str:
    auto = analysis.settings.forecast.auto_signal
    how = (
        "suggested afresh at every origin"
        if auto
        else "carried to earlier origins by component number"
    )
    return (
        f"Out of sample, groups are {how}, and with n points "
        "the window is min(L, n // 2); where L is over half the record, K is held that way instead."
    )


@dataclass(frozen=True, eq=False)
class Row:
    """One model under one scoring. The scores run by season, and last over all seasons."""

    scoring: Scoring
    model: str
    scores: Scores
    flags: tuple[str, ...] = ()


def filtered_models(analysis: Analysis) -> list[str]:
    """PAR(p) on the series and, if there is a signal, on that."""
    return available(analysis, ["par", "par+ssa"])


def out_of_sample(analysis: Analysis) -> list[Row]:
    """One step ahead, with everything redone on the past alone at each origin."""
    return rows_by_season(analysis, backtests(analysis, filtered_models(analysis), 1))


def rows_by_season(analysis: Analysis, runs: dict[str, Backtest]) -> list[Row]:
    """The first step of each backtest, on the cases that all of them forecast."""
    season, labels = analysis.record.seasons
    forecasts = on_common_ground([run.forecasts[:, 0] for run in runs.values()])
    return [
        Row(
            "out of sample",
            name,
            score(f, run.observed[:, 0], season[run.origins], len(labels)),
            run.flags,
        )
        for (name, run), f in zip(runs.items(), forecasts, strict=True)
    ]


def in_sample(analysis: Analysis) -> list[Row]:
    """One step ahead from fits to the whole record, against observations and the signal."""
    record, spec = analysis.record, analysis.settings.forecast.par
    history, values = record.history, record.frame.to_numpy()
    lengths = record.frame.count()
    if lengths.max() < points_needed(record.period):
        raise too_short("The series", int(lengths.max()), record.period)
    observed = np.where(lengths >= points_needed(record.period), history.observed, np.nan)
    season, labels = record.seasons

    def row(scoring: Scoring, model: str, series: Array, against: Array) -> Row:
        fit = estimate(series, record.period, history.first_season, spec)
        fitted = floored(fit.fitted(), values, fit.guards)
        return Row(scoring, model, score(fitted.values, against, season, len(labels)), fitted.flags)

    rows = [
        analysis.remember(("in sample", spec), lambda: row("in sample", "par", values, observed))
    ]
    if analysis.has_signal:
        signal = analysis.parts.signal.to_numpy()
        rows.append(row("in sample", "par+ssa", signal, observed))
        rows.append(row("in sample against the signal", "par+ssa", signal, signal + 0 * observed))
    return rows


def scored_span(analysis: Analysis) -> str:
    return span(analysis.record.frame.index[origins_of(analysis).start :])


def mape_objection(analysis: Analysis, channel: int) -> str | None:
    """Why MAPE means nothing for this series, if so."""
    if analysis.settings.data.selection.log:
        return "the values are logarithms"
    record = analysis.record
    return why_no_mape(record.history.observed[:, channel], record.names[channel])


def format_error(value: float, measure: Measure, scale: float | None = None) -> str:
    """To about three digits. Errors shown together pass the largest as `scale`, and so align."""
    if not np.isfinite(value):
        return "–"
    size = abs(value) if scale is None else scale
    if measure == "mape" and size < 1000:
        return f"{value:.{1 + (size < 1)}f}"
    if size == 0 or not 0.01 <= size < 1e7:
        return f"{value:.2g}".replace("e+", "e").replace("e-0", "e-")
    if size >= 1e4:
        return f"{value / 1000:.{int(size < 1e5)}f}k"
    return f"{value:.{max(0, 1 + (size >= 1) - int(np.floor(np.log10(size))))}f}"


def verdict(analysis: Analysis, rows: list[Row], measure: Measure, channel: int) -> str:
    """One sentence on what filtering does, from the out-of-sample rows."""
    errors = [float(row.scores[measure][-1, channel]) for row in rows]
    shown = [
        format_error(error, measure, max(errors)) + "%" * (measure == "mape") for error in errors
    ]
    if len(errors) < 2:
        return "Put components in a group to see what filtering does to the forecast."
    if np.isnan(errors).any():
        return "This series could not be scored out of sample."
    name = f"out-of-sample {measure.upper()}"
    grouping = "the suggested groups" if analysis.settings.forecast.auto_signal else "this grouping"
    if shown[0] == shown[1]:
        return f"With {grouping}, filtering leaves the {name} at {shown[0]}."
    change = "raises" if errors[1] > errors[0] else "lowers"
    return f"With {grouping}, filtering {change} the {name} from {shown[0]} to {shown[1]}."


def as_table(
    analysis: Analysis, rows: list[Row], cells: list[tuple[str, str]] | None = None
) -> pd.DataFrame:
    """Rows in long form; `cells` gives each score's (step, season), by default step 1 by season.

    MAPE is left empty where it means nothing.
    """
    cells = cells or [("1", label) for label in (*analysis.record.seasons[1], "All")]
    tables = []
    for channel, name in enumerate(analysis.record.names):
        for row in rows:
            labels = {"scoring": row.scoring, "model": row.model, "series": name}
            table = pd.DataFrame(
                labels | dict(zip(("step", "season"), zip(*cells, strict=True), strict=True))
            )
            table["n"] = row.scores.count[:, channel]
            for measure in MEASURES:
                table[measure] = row.scores[measure][:, channel]
            tables.append(table.assign(mape=np.nan) if mape_objection(analysis, channel) else table)
    return pd.concat(tables, ignore_index=True)

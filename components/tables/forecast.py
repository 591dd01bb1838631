"""The Forecast tab's tables, as heads and rows (see widgets.table)."""

import math
from typing import Any

import pandas as pd

from ssa_core.analysis import Analysis
from ssa_core.analysis.results import scoring
from ssa_core.analysis.results.leaderboard import Standing
from ssa_core.forecasting.measures import Measure
from ssa_core.text import verdicts
from ssa_core.text.numbers import format_error, number

from ..labels import model_title
from .cells import Cells, marked_lowest, pvalue

MOST_SERIES = 8


def _against_par(standing: Standing) -> Any:
    if standing.model == "par" or math.isnan(standing.dm_pvalue):
        return "–"
    text = verdicts.against_par(standing.dm, standing.dm_pvalue)
    if standing.dm_pvalue >= verdicts.LEVEL:
        return text
    return {"text": text, "mark": "best" if standing.dm < 0 else "warn"}


def leaderboard(analysis: Analysis, standings: list[Standing]) -> Cells:
    """`standings` are those on one series."""
    table = pd.DataFrame(map(vars, standings))
    scale = table["mae"].median()
    columns = [marked_lowest(table[m], m, table[m].median()) for m in ("mape", "rmse", "mae")]
    rows = [
        [
            model_title(analysis, standing.model),
            *cells,
            format_error(standing.bias, "bias", scale),
            number(standing.skill, "z.2f"),
            _against_par(standing),
        ]
        for standing, *cells in zip(standings, *columns, strict=True)
    ]
    return ["Model", "MAPE %", "RMSE", "MAE", "Bias", "Skill", "Against PAR(p)"], rows


def by_season(analysis: Analysis, rows: list[scoring.Row], measure: Measure, channel: int) -> Cells:
    errors = pd.DataFrame([row.scores[measure][:, channel] for row in rows])
    columns = [marked_lowest(errors[cell], measure, errors.iloc[:, -1].median()) for cell in errors]
    lines = [
        [model_title(analysis, row.model), *cells]
        for row, *cells in zip(rows, *columns, strict=True)
    ]
    return ["", *analysis.record.columns[1], "All"], lines


def all_series(analysis: Analysis, rows: list[scoring.Row], measure: Measure) -> Cells:
    """Seasons down, and for each series the models side by side."""
    head, columns = [""], []
    for channel, name in enumerate(analysis.record.names[:MOST_SERIES]):
        shown: Measure = (
            "mae" if measure == "mape" and scoring.mape_objection(analysis, channel) else measure
        )
        errors = pd.DataFrame([row.scores[shown][:, channel] for row in rows])
        columns.append(
            [marked_lowest(errors[cell], shown, errors.iloc[:, -1].max()) for cell in errors]
        )
        label = name[:18] + (" (MAE)" if shown != measure else "")
        head += [
            f"{label}\n{model_title(analysis, row.model).replace('PAR(p) +', '+')}" for row in rows
        ]
    seasons = [*analysis.record.columns[1], "All"]
    return head, [
        [season, *(cell for cells in line for cell in cells)]
        for season, *line in zip(seasons, *columns, strict=True)
    ]


def parameters(table: pd.DataFrame) -> Cells:
    """`table` holds one series' lines."""
    lags = range(1, int(table["order"].max()) + 1)
    scale = table["mean"].abs().max()

    def coefficient(line: dict[str, Any], lag: int) -> Any:
        phi = line[f"phi{lag}"]
        return (
            "" if math.isnan(phi) else {"text": f"{phi:z.3f}", "title": f"± {line[f'se{lag}']:.3f}"}
        )

    rows = [
        [
            line["season"],
            format_error(line["mean"], "mae", scale),
            format_error(line["std"], "mae", scale),
            str(line["order"]),
            *(coefficient(line, lag) for lag in lags),
            number(line["noise_variance"], ".2f"),
            number(line["residual_acf1"], "z.2f"),
            pvalue(line["portmanteau_pvalue"]),
        ]
        for line in table.to_dict("records")
    ]
    return [
        "",
        "Mean",
        "Deviation",
        "Order",
        *(f"φ{lag}" for lag in lags),
        "Noise\nshare",
        "Residual\nlag 1",
        "Portm.\np",
    ], rows

"""The Forecast tab's tables, as heads and rows (see widgets.table)."""

import math
from collections.abc import Iterator, Sequence
from statistics import median
from typing import Any

import pandas as pd

from ssa_core.analysis import Analysis
from ssa_core.analysis.results import scoring
from ssa_core.analysis.results.leaderboard import Standing, Untested
from ssa_core.analysis.results.models import horizon_of
from ssa_core.forecasting.bands import LEVELS
from ssa_core.forecasting.measures import Measure, origins_for_test
from ssa_core.text import verdicts
from ssa_core.text.dates import shown_season
from ssa_core.text.formats import shortened
from ssa_core.text.numbers import LARGEST_IN_FULL, format_error, number
from ssa_core.text.translation import said, tr, tr_as

from ..labels import error_unit, model_title, over_unit
from .cells import Cells, diverged, error_lines, marked_lowest, overall_errors, pvalue

MOST_SERIES = 8
_SHORTFALL = 10  # percentage points under its level, beyond which a band has failed
_UNTESTED: dict[Untested, str] = {
    "reference": tr("the reference"),
    "pending": tr("awaits PAR(p)"),
    "no forecast": tr("nothing to score"),
    "no reference": tr("PAR(p) gave no forecast"),
    "alike": tr("the gap never varies"),
}


def _against_par(standing: Standing, steps: int) -> Any:
    if standing.untested == "few origins":
        return tr("needs {origins} scored origins", origins=origins_for_test(steps))
    if standing.untested:
        return said(_UNTESTED[standing.untested])
    text = verdicts.against_par(standing.dm, standing.dm_pvalue)
    if standing.dm_pvalue >= verdicts.LEVEL:
        return text
    return {"text": text, "mark": "best" if standing.dm < 0 else "warn"}


def held(share: float, level: int) -> dict[str, str]:
    fails = share < (level - _SHORTFALL) / 100
    text = number(share, ".0%")
    return {"text": f"⚠ {text}", "mark": "warn"} if fails else {"text": text, "mark": ""}


def leaderboard(
    analysis: Analysis, standings: list[Standing], pending: Sequence[str] = ()
) -> Cells:
    """`standings` are those on one series. A runaway has no say in the number format.

    While any model is `pending`, no error is marked as the lowest.
    """
    unit = analysis.units[analysis.record.names.index(standings[0].series)] if standings else ""
    rmse, mae, bias, crps = (
        over_unit(title, unit) for title in ("RMSE", "MAE", tr("Bias"), "CRPS")
    )
    head = [tr("Model"), "MAPE %", rmse, mae, bias, tr("Skill"), tr("Against PAR(p)"), crps]
    head += [tr("{level}%\nheld", level=level) for level in LEVELS]
    to_come = [
        [
            model_title(analysis, name),
            {"text": tr("pending"), "mark": "pending", "span": len(head) - 1},
        ]
        for name in pending
    ]
    if not standings:
        return head, to_come
    table = pd.DataFrame(map(vars, standings))
    errors = table[["mape", "rmse", "mae", "crps"]].mask(table["diverged"], axis=0)
    # The columns that are in the series' unit share a format.
    scales = dict.fromkeys(errors, errors["mae"].dropna().median())
    scales["mape"] = errors["mape"].dropna().median()

    def column(measure: Any) -> list[Any]:
        if pending:
            return [format_error(error, measure, scales[measure]) for error in errors[measure]]
        return marked_lowest(errors[measure], measure, scales[measure])

    cells = {measure: column(measure) for measure in errors}

    def numbers(at: int, standing: Standing) -> list[Any]:
        if standing.diverged:
            return [diverged(len(head) - 1)]
        return [
            *(cells[measure][at] for measure in ("mape", "rmse", "mae")),
            format_error(standing.bias, "bias", scales["mae"]),
            number(standing.skill, "z.2f"),
            _against_par(standing, horizon_of(analysis)),
            cells["crps"][at],
            held(standing.held80, 80),
            held(standing.held95, 95),
        ]

    return head, [
        [model_title(analysis, standing.model), *numbers(at, standing)]
        for at, standing in enumerate(standings)
    ] + to_come


def _seasons(analysis: Analysis) -> list[str]:
    return [*map(shown_season, analysis.record.columns[1]), tr_as("seasons", "All")]


def by_season(analysis: Analysis, rows: list[scoring.Row], measure: Measure, channel: int) -> Cells:
    series = analysis.record.names[channel]
    scale = median(overall_errors(rows, series, measure, channel))
    cells = error_lines(rows, series, lambda row: row.scores[measure][:, channel], measure, scale)
    lines = [
        [model_title(analysis, row.model), *line] for row, line in zip(rows, cells, strict=True)
    ]
    return [error_unit(analysis, measure, channel), *_seasons(analysis)], lines


def all_series(analysis: Analysis, rows: list[scoring.Row], measure: Measure) -> Cells:
    """Seasons down, and for each series the models side by side."""
    seasons = _seasons(analysis)

    def of_series(channel: int, name: str) -> Iterator[tuple[str, list[Any]]]:
        shown = scoring.shown_measure(analysis, channel, measure)
        label = shortened(name, 18) + ("" if shown == measure else " (MAE)")
        # Series differ in size, so none is written in thousands beside one that is not.
        scale = min(max(overall_errors(rows, name, shown, channel)), LARGEST_IN_FULL)
        lines = error_lines(rows, name, lambda row: row.scores[shown][:, channel], shown, scale)
        for row, line in zip(rows, lines, strict=True):
            title = model_title(analysis, row.model).replace("PAR(p) +", "+")
            cells = [diverged(1)] * len(seasons) if row.diverged(name) else line
            yield over_unit(f"{label}\n{title}", error_unit(analysis, shown, channel)), cells

    head, columns = [""], [seasons]
    for channel, name in enumerate(analysis.record.names[:MOST_SERIES]):
        for title, cells in of_series(channel, name):
            head.append(title)
            columns.append(cells)
    return head, [list(line) for line in zip(*columns, strict=True)]


def parameters(table: pd.DataFrame, unit: str) -> Cells:
    """`table` holds one series' lines."""
    lags = range(1, int(table["order"].max()) + 1)
    scale = table["mean"].abs().max()

    def coefficient(line: dict[str, Any], lag: int) -> Any:
        phi = line[f"phi{lag}"]
        if math.isnan(phi):
            return ""
        return {"text": number(phi, "z.3f"), "title": "± " + number(line[f"se{lag}"], ".3f")}

    rows = [
        [
            shown_season(line["season"]),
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
        over_unit(tr("Mean"), unit),
        over_unit(tr("Deviation"), unit),
        tr("Order"),
        *(f"φ{lag}" for lag in lags),
        tr("Noise\nshare"),
        tr("Residual\nlag 1"),
        tr("Portm.\np"),
    ], rows

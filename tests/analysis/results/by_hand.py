"""Simulated flows that start in April, and forecasts and errors worked out from their dates."""

from functools import cache

import numpy as np
import pandas as pd

from ssa_core.analysis import Analysis, Group, Settings
from ssa_core.analysis.settings import ForecastSettings
from ssa_core.export.tables.catalogue import FORECAST_TABLES
from ssa_core.forecasting.par.spec import ParSpec
from ssa_core.variants.recipe import Recipe

from ... import textbook

MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
ERRORS = ["n", "mape", "rmse", "mae", "bias"]
WINDOW, SIGNAL, ORIGINS, HORIZON = 24, (1, 2, 3), 17, 3
PAR = ParSpec(orders=(1,), estimator="yule-walker")  # as `par1` works it out


def flows(n=101):
    """Neither the first row, the first origin nor the first forecast is in January."""
    wet = textbook.red_noise(n, 0.6, seed=1)
    other = textbook.red_noise(n, 0.4, seed=2) + wet / 2
    columns = {
        "SE": (100 + 40 * textbook.sine(12, n)) * np.exp(0.1 * wet),
        "NE": (30 + 12 * textbook.sine(12, n, phase=2)) * np.exp(0.15 * other),
    }
    return pd.DataFrame(columns, pd.date_range("2001-04", periods=n, freq="MS", name="time"))


def analysis_of(frame, signal=SIGNAL, **choices):
    usual = {"origins": ORIGINS, "horizon": HORIZON, "par": PAR}
    settings = Settings(
        recipe=Recipe(WINDOW, stacking="horizontal"),
        groups=(Group("Signal", signal),),
        forecast=ForecastSettings(**usual | choices),
    )
    return Analysis.of_frame(frame, settings)


def table(name, analysis):
    return FORECAST_TABLES[name].build(analysis)


def months_after(past, steps):
    return pd.date_range(past.index[-1], periods=steps + 1, freq="MS")[1:]


def monthly_means(y):
    return {month: np.nanmean(y.to_numpy()[y.index.month == month]) for month in range(1, 13)}


def in_percent(values, record):
    """As %MLT: per cent of the mean of the same calendar month in the record."""
    return 100 * values / record.groupby(record.index.month).mean().loc[values.index.month].values


def signal_of(frame):
    reconstruct = textbook.ssa(list(frame.to_numpy().T), WINDOW)[1]
    return pd.DataFrame(np.transpose(reconstruct(SIGNAL)), frame.index, frame.columns)


def par1(y):
    """PAR(1) by Yule-Walker, as a function from a month and the value before it to a forecast."""
    means, months = monthly_means(y), y.index.month.to_numpy()
    anomalies = y.to_numpy() - [means[month] for month in months]

    def expected(month, last):
        before = month - 1 or 12
        covariance = (anomalies[1:] * anomalies[:-1])[months[1:] == month].sum()
        slope = covariance / (anomalies[months == before] ** 2).sum()
        return means[month] + slope * (last - means[before])

    return expected


def forecast(model, past, series, steps):
    y = (signal_of(past) if model == "par+ssa" else past)[series]
    months = months_after(past, steps).month
    if model == "climatology":
        return [y[y.index.month == month].mean() for month in months]
    if model == "seasonal-naive":
        return [y[y.index.month == month].iloc[-1] for month in months]
    expected, path = par1(y), [y.iloc[-1]]
    for month in months:
        path.append(expected(month, path[-1]))
    return path[1:]


@cache
def backtest(model):
    """One line for each forecast of `flows()` from its last origins."""
    frame, lines = flows(), []
    for series in frame:
        for seen in range(len(frame) - ORIGINS, len(frame)):
            past = frame.iloc[:seen]
            values = forecast(model, past, series, HORIZON)
            for step, time in enumerate(months_after(past, HORIZON), 1):
                observed = frame[series].get(time, np.nan)
                lines.append(
                    (model, series, past.index[-1], step, time, values[step - 1], observed)
                )
    columns = ["model", "series", "origin", "step", "time", "forecast", "observed"]
    return pd.DataFrame(lines, columns=columns)


def errors(lines):
    """The measures in `ERRORS`, of lines with a forecast and an observation."""
    forecasts, observed = lines["forecast"].to_numpy(), lines["observed"].to_numpy()
    known = ~np.isnan(forecasts + observed)
    if not known.any():
        return [0, np.nan, np.nan, np.nan, np.nan]
    error = (forecasts - observed)[known]
    mape = 100 * np.mean(abs(error / observed[known]))
    return [len(error), mape, np.sqrt(np.mean(error**2)), np.mean(abs(error)), np.mean(error)]


def errors_by_month(lines):
    """January to December, then all months."""
    months = lines["time"].dt.month
    return [*(errors(lines[months == month]) for month in range(1, 13)), errors(lines)]


def where(lines, **values):
    for column, value in values.items():
        lines = lines[lines[column] == value]
    return lines

"""Notices from filling a record, and from fitting, forecasting and scoring."""

from ..notices import Kind

NEGATIVE_FORECAST = Kind("A negative forecast was raised to zero.", severity="warning")
NEGATIVE_EXPECTATION = Kind(
    "Where the autoregression gave zero or less, 2% of the season's mean was expected instead.",
    severity="warning",
)
LEFT_OUT = Kind("A series with too few points so far was left out.", severity="warning")
REFUSED = Kind("Refused: {reason}", severity="warning")

MAPE_OF_LOGARITHMS = Kind("MAPE means nothing here: the values are logarithms.")
MAPE_AT_ZERO = Kind("MAPE means nothing here: the values reach or cross zero.")
MAPE_NEAR_ZERO = Kind("MAPE means nothing here: some values are near zero.")
MAPE_OF_DEGREES = Kind("MAPE means nothing here: the zero of °{scale} is arbitrary.")
MAPE_OF_OTHER_DEGREES = Kind(
    "MAPE means nothing here: the values appear to be in degrees, whose zero is arbitrary."
)

ONE_GROUP = Kind(
    "The forecast continues the group {name:quoted} alone. Its check out of sample is that of the "
    "whole signal."
)
ESTIMATOR = Kind("{verdict}")
GAPS_FILLED = Kind("{count:,} gap filled", "{count:,} gaps filled")
MUCH_FILLED = Kind(
    "{share:.0%} of the series was missing and has been filled. Only observed values are scored."
)
ARBITRARY_ZERO = Kind("%MLT means nothing where the scale's zero is arbitrary.", severity="warning")
UNOBSERVED_SEASON = Kind(
    "Some seasons have under three observations, so their forecasts rest on filled values and "
    "their bands are too narrow.",
    severity="warning",
)

LOSES_TO = {
    "naive": Kind(
        "Out of sample, one step ahead, its {measure} is {times:.1f} times that of a naive forecast, the last value.",
        severity="warning",
    ),
    "seasonal-naive": Kind(
        "Out of sample, one step ahead, its {measure} is {times:.1f} times that of a naive forecast, "
        "the season's last value.",
        severity="warning",
    ),
    "climatology": Kind(
        "Out of sample, one step ahead, its {measure} is {times:.1f} times that of a naive forecast, "
        "the seasonal mean.",
        severity="warning",
    ),
}
BAND_FAILS = Kind(
    "Out of sample its 95% band held only {share:.0%} of the observations, so the bands are too narrow.",
    severity="warning",
)
DIVERGED = Kind(
    "Out of sample its forecasts diverged: their errors are off the series' scale.",
    severity="warning",
)
UNCHECKED = Kind(
    "The record is too short for a backtest, so neither the forecast nor its bands could be checked.",
    severity="warning",
)

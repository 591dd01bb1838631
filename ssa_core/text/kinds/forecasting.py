"""Notices from filling a record, and from fitting, forecasting and scoring."""

from ..notices import Kind

TREND = Kind(
    "The series has a strong trend. PAR(p) assumes none, and pulls its forecasts back to the "
    "long-term mean; the recommended model and SSA forecasts follow a trend.",
    severity="warning",
)
FEW_YEARS = Kind("Orders were limited to three fewer than the number of years.", severity="warning")
SINGULAR = Kind(
    "Orders were lowered where the Yule-Walker system was singular.", severity="warning"
)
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

GAPS_FILLED = Kind("{count:,} gap filled", "{count:,} gaps filled")
UNOBSERVED_SEASON = Kind(
    "Some seasons have under three observations, so their forecasts rest on filled values and "
    "their bands are too narrow.",
    severity="warning",
)

"""Notices from the SSA forecast that chooses its own settings."""

from ..notices import Kind

CHOSEN = Kind(
    "The forecast is the median of the settings with the least past error, which have "
    "L = {windows} and rank {ranks:components}."
)
HELD = Kind(
    "Most of the chosen settings run away within this horizon, so the forecast was held near the "
    "range of the record. Use a shorter horizon.",
    severity="warning",
)
UNTRIED = Kind(
    "There are too few observations to try windows and ranks on, so the forecast is the last value.",
    severity="warning",
)

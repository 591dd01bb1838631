"""Notices from the SSA forecast that chooses its own settings."""

from ..notices import Kind

CHOSEN = Kind(
    "At earlier origins L = {window} with rank {rank} did best. The forecast is the median of the "
    "best {count} settings, with L from {shortest} to {longest} and ranks from {lowest} to {highest}."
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

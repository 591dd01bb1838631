"""Notices from fitting PAR(p)."""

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

"""Notices from drawing scenarios."""

from ..notices import Kind

TREND_CARRIED_ON = Kind(
    "The series has a strong trend. The scenarios carry on its recent slope, which slowly fades, "
    "so their means are not history's. Droughts are measured from the trend.",
    severity="warning",
)
ONE_MODEL_ONLY = Kind(
    "This table is of one model, {model}. Ask for the others one at a time.", severity="warning"
)

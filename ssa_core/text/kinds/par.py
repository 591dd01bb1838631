"""Notices from fitting PAR(p)."""

from ..notices import Kind

FOR_TREND = Kind(
    "PAR(p) is fitted by least squares, because the series has a trend, which Yule-Walker would "
    "pull back to the long-term mean."
)
FOR_PERSISTENCE = Kind(
    "PAR(p) is fitted by least squares, because the series strays from its mean for so long that "
    "Yule-Walker would pull it back too soon."
)
FOR_FEW_YEARS = Kind(
    "PAR(p) is fitted by least squares, with one regression for all seasons, because the record "
    "has too few years, or full cycles, for one in each."
)
FOR_POOLED_SEASONS = Kind(
    "PAR(p) is fitted by least squares, with one regression for the whole record, because the "
    "series has no seasons that can be fitted one by one."
)
BY_BIC = Kind("Under least squares, each season's order is chosen by BIC in place of the PACF.")
TREND = Kind(
    "The series has a strong trend. Yule-Walker assumes none, and pulls its forecasts back to the "
    "long-term mean. Choose least squares, or leave the estimator automatic.",
    severity="warning",
)

FEW_YEARS = Kind("Orders were limited to three fewer than the number of years.")
SINGULAR = Kind("Orders were lowered where further lags made the system singular.")
RUNAWAY = Kind("Orders were lowered where the autoregression would have run away.")
EXPLOSIVE = Kind(
    "The autoregression is explosive even at order 1, so the forecast may run away. If the series "
    "grows by a steady percentage, fit its logarithms.",
    severity="warning",
)

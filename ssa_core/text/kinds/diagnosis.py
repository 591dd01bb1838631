"""What gaps mean for the tests of a residual and of the components."""

from ..notices import Kind

FILLED_LEFT_OUT = Kind(
    "The tests leave out {count:,} filled point.", "The tests leave out {count:,} filled points."
)
LAGS_UNOBSERVED = Kind(
    "Ljung-Box skips {count} lag at which no two observations lie.",
    "Ljung-Box skips {count} lags at which no two observations lie.",
)
BDS_CUT_SHORT = Kind(
    "BDS stops at dimension {dimension}, as the gaps leave under {least} longer runs of observations."
)
NO_BDS = Kind(
    "BDS cannot be made, as the gaps leave under {least} pairs of consecutive observations.",
    severity="warning",
)
UNCORRELATED = Kind("Ljung-Box finds no correlation in the residual of {series:quoted} at 5%.")
MODES_OBSERVED = Kind(
    "Amplitudes and phases leave out {count:,} filled point.",
    "Amplitudes and phases leave out {count:,} filled points.",
)
SURROGATES_FILLED = Kind(
    "The noise is fitted without the {count:,} filled point, and each surrogate has the same gap and filling.",
    "The noise is fitted without the {count:,} filled points, and each surrogate has the same gaps and filling.",
)

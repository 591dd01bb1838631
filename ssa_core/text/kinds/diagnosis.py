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

# A group's filter, and its bootstrap intervals

NO_MIDDLE = Kind(
    "No point of this record has the middle filter, which spans {needed:,} points without a gap. "
    "It is what a longer record would get.",
    severity="warning",
)
GROUP_UNSTEADY = Kind(
    "In {share:.0%} of the replicates these components mix with others or sink into the noise, so "
    "the intervals are rough. Add the components that they mix with, or try another L.",
    severity="warning",
)
NOISE_LIKE_TREND = Kind(
    "The residual wanders so slowly that this record cannot tell it from a trend, so the band may "
    "be too narrow. If the residual holds part of the trend, add those components to the group.",
    severity="warning",
)
TREND_WITH_WAVES = Kind(
    "This trend has waves in it, and the band is for the two together. For the trend alone, take "
    "the waves' components out of the group, or try another L.",
    severity="warning",
)
CYCLE_LIKE_NOISE = Kind(
    "Noise alone could make a cycle this strong, and the intervals hold only if the cycle is real. "
    "Test it with Monte Carlo SSA.",
    severity="warning",
)
LITTLE_NOISE_LEFT = Kind(
    "The groups leave the equivalent of {count} observations to measure the noise by, so the "
    "intervals are rough. Use fewer components or a longer record.",
    severity="warning",
)
REPLICATES_FILLED = Kind(
    "The noise is fitted without the {count:,} filled point, and each replicate has the same gap and filling.",
    "The noise is fitted without the {count:,} filled points, and each replicate has the same gaps and filling.",
)

"""Notices from decomposing, separating and filling."""

from ..notices import Kind

UNCOVERED_POINTS = Kind(
    "{count} observed point lies in no complete window and is reconstructed as NaN. "
    "Fill the gaps or shorten the window.",
    "{count} observed points lie in no complete window and are reconstructed as NaN. "
    "Fill the gaps or shorten the window.",
    severity="warning",
)
TOEPLITZ_ON_TREND = Kind(
    "The series has a trend, which Toeplitz SSA distorts as it assumes stationarity. "
    "Use basic SSA, or take the trend out first.",
    severity="warning",
)
ROBUST_UNSETTLED = Kind(
    "Discounting outliers did not converge in {iterations} iterations.", severity="warning"
)
# By method, for those that iterate.
SEPARATION_UNSETTLED = {
    "oblique": Kind(
        "The oblique separation did not converge in {iterations} iterations.", severity="warning"
    ),
    "varimax": Kind(
        "The varimax separation did not converge in {iterations} iterations.", severity="warning"
    ),
}
CADZOW_UNSETTLED = Kind(
    "Cadzow iterations did not converge in {iterations} steps.", severity="warning"
)
FILLING_UNSETTLED = Kind(
    "Gap filling did not converge in {iterations} iterations: a value still moved by "
    "{moved:.3g}. Fill with fewer components, or in another way.",
    severity="warning",
)
EXPLOSIVE_ROOT = Kind(
    "The recurrence has an explosive root, so the forecast may run away. Try fewer components.",
    severity="warning",
)
POLYNOMIAL_LEFT_OUT = Kind(
    "The projection's trend holds part of each cycle near the record's end, so a forecast without "
    "it may be far off. Include the first {terms} components, or use basic SSA.",
    severity="warning",
)
SWAMPED = Kind(
    "{strongest:quoted} varies {times:,.0f} times as much as {names}, so it decides the "
    "components and the rest is poorly reconstructed. Scale the series to equal variance.",
    severity="warning",
)
SWAMPED_IN_COMMAND = Kind(
    "{strongest:quoted} varies {times:,.0f} times as much as {names}, so it decides the "
    "components and the rest is poorly reconstructed. Add --scale to give the series equal variance.",
    severity="warning",
)

"""What a forecast comes to, in whole sentences that the page, the report and the workbook share."""

import math

from .numbers import probability
from .verdicts import LEVEL

RECOMMENDED = (
    "“Recommended” is the default model, not the winner of a contest: it blends a regression on "
    "recent anomalies with two smoothers, each weighed by its past errors."
)
NOT_COMPARED = "Fewer than two models could be scored on this series, so none can be called best."
TOO_SHORT = "The record is too short to compare models out of sample."
NO_LONG_TERM = "One group has no long-term mean."
SUM_UNCHECKED = "Each series is backtested by itself; these figures are for {series}."
GROUPS_SAW_ALL = "Its groups were chosen on the whole record, which may flatter it."
POINTS = {
    "median": (
        "Each forecast is a median, as likely to be too high as too low. Medians do not add up, so "
        "those of a mean, a total or a sum come from joint paths, as their bands do."
    ),
    "mean": (
        "Each forecast is an expected value, so the forecasts add up. Bands do not, so those of a "
        "mean, a total or a sum come from joint paths."
    ),
}
_EXPECTED = {
    "mean": (
        "From {first} to {last}, {series} is forecast to average {value}, "
        "with an 80% chance of {lower} to {upper}."
    ),
    "total": (
        "From {first} to {last}, {series} is forecast to total {value}, "
        "with an 80% chance of {lower} to {upper}."
    ),
    "value": "In {first}, {series} is forecast at {value}, with an 80% chance of {lower} to {upper}.",
}
_OUTERMOST = 0.025  # of the quantiles that a forecast is known by


def decimals_for(size: float, spread: float) -> int:
    """Enough for three digits of a value, and for two of its band's width."""
    digits = [
        count - 1 - math.floor(math.log10(scale))
        for count, scale in ((3, abs(size)), (2, spread if spread > 1e-7 * abs(size) else 0))
        if 0 < scale < math.inf
    ]
    return max(digits, default=0)


def amount(value: float, decimals: int, unit: str = "") -> str:
    """`decimals` is as `decimals_for` gives it, so negative for large values."""
    if not math.isfinite(value):
        return "–"
    if -9 <= decimals <= 8:
        return f"{value:z,.{max(decimals, 0)}f} {unit}".rstrip()
    return f"{value:.4g} {unit}".rstrip()


def chance(share: float) -> str:
    """No finer than the distribution is known."""
    if share < _OUTERMOST:
        return "< 3%"
    return "> 97%" if share > 1 - _OUTERMOST else f"{share:.0%}"


def sum_of(count: int) -> str:
    return f"the sum of the {count} series"


def expected(statistic: str, **figures: str) -> str:
    return _EXPECTED["value" if figures["first"] == figures["last"] else statistic].format(
        **figures
    )


def against_long_term(long_term: str, below: float) -> str:
    return f"The chance of being below the long-term mean, {long_term}, is {chance(below)}."


def against_level(level: str, below: float) -> str:
    return f"The chance of being below {level} is {chance(below)}."


def below_long_term(long_term: str) -> str:
    """The caption of a chance."""
    return f"The chance of being below the long-term mean, {long_term}."


def below_level(level: str) -> str:
    """The caption of a chance."""
    return f"The chance of being below {level}."


def period(duration: str) -> str:
    return f"The next {duration.removeprefix('1 ')}"


def horizon_hint(steps: int, steps_in_year: int | None, point: str) -> str:
    """Which figure the answer is, and how to have it for a year."""
    said = (
        "The expected value." if point == "mean" else "The median: as likely too high as too low."
    )
    if steps_in_year and steps < steps_in_year <= 366:
        return f"{said} For a year, set the horizon to {steps_in_year}."
    return said


def best_model(best: str, count: int, series: str, rival: str, shortfall: float) -> str:
    """`shortfall` is the share by which the best's RMSE is under the rival's."""
    if shortfall < 0.005:
        return (
            f"Of {count} models, {best} did best on {series} out of sample, "
            f"with an RMSE all but equal to that of {rival}."
        )
    return (
        f"Of {count} models, {best} did best on {series} out of sample, "
        f"with an RMSE {shortfall:.0%} below that of {rival}."
    )


def lead(pvalue: float, origins: int, needed: int, alike: bool) -> str:
    """Whether the best of several models leads by more than chance, or why that cannot be said."""
    if alike:
        return "The two make the same errors, so there is no lead to test."
    if math.isnan(pvalue) and origins < needed:
        return (
            f"The lead cannot be tested: at this horizon that takes {needed} origins, "
            f"and the backtest has {origins}."
        )
    if math.isnan(pvalue):
        return "The lead cannot be tested, since it is the same at every origin."
    if pvalue < LEVEL:
        return f"Even for the best of several, that is more than chance (p {probability(pvalue, '= ')})."
    return f"For the best of several, that could be chance (p {probability(pvalue, '= ')})."

"""What a forecast comes to, in whole sentences that the page, the report and the workbook share."""

import math

from .numbers import number
from .translation import joined, tr
from .verdicts import LEVEL

RECOMMENDED = tr(
    "“Recommended” is the default model, not the winner of a contest: it blends a regression on "
    "recent anomalies with two smoothers, each weighed by its past errors."
)
NOT_COMPARED = tr(
    "Fewer than two models could be scored on this series, so none can be called best."
)
TOO_SHORT = tr("The record is too short to compare models out of sample.")
NO_LONG_TERM = tr("One group has no long-term mean.")
GROUPS_SAW_ALL = tr("Its groups were chosen on the whole record, which may flatter it.")
POINTS = {
    "median": tr(
        "Each forecast is a median, as likely to be too high as too low. Medians do not add up, so "
        "those of a mean, a total or a sum come from joint paths, as their bands do."
    ),
    "mean": tr(
        "Each forecast is an expected value, so the forecasts add up. Bands do not, so those of a "
        "mean, a total or a sum come from joint paths."
    ),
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
    form = f"z,.{max(decimals, 0)}f" if -9 <= decimals <= 8 else ".4g"
    return f"{number(value, form)} {unit}".rstrip()


def chance(share: float) -> str:
    """No finer than the distribution is known."""
    if share < _OUTERMOST:
        return "< 3%"
    return "> 97%" if share > 1 - _OUTERMOST else f"{share:.0%}"


def sum_of(count: int) -> str:
    return tr("the sum of the {count} series", count=count)


def sum_unchecked(series: str) -> str:
    return tr("Each series is backtested by itself; these figures are for {series}.", series=series)


def expected(statistic: str, **figures: str) -> str:
    if figures["first"] == figures["last"]:
        return tr(
            "In {first}, {series} is forecast at {value}, "
            "with an 80% chance of {lower} to {upper}.",
            **figures,
        )
    if statistic == "total":
        return tr(
            "From {first} to {last}, {series} is forecast to total {value}, "
            "with an 80% chance of {lower} to {upper}.",
            **figures,
        )
    return tr(
        "From {first} to {last}, {series} is forecast to average {value}, "
        "with an 80% chance of {lower} to {upper}.",
        **figures,
    )


def against_long_term(long_term: str, below: float) -> str:
    return tr(
        "The chance of being below the long-term mean, {mean}, is {chance}.",
        mean=long_term,
        chance=chance(below),
    )


def against_level(level: str, below: float) -> str:
    return tr("The chance of being below {level} is {chance}.", level=level, chance=chance(below))


def below_long_term(long_term: str) -> str:
    """The caption of a chance."""
    return tr("The chance of being below the long-term mean, {mean}.", mean=long_term)


def below_level(level: str) -> str:
    """The caption of a chance."""
    return tr("The chance of being below {level}.", level=level)


def period(duration: str) -> str:
    count, _, noun = duration.partition(" ")
    if count == "1":
        return tr("The next {noun}", noun=noun)
    return tr("The next {duration}", duration=duration)


def horizon_hint(steps: int, steps_in_year: int | None, point: str) -> str:
    """Which figure the answer is, and how to have it for a year."""
    hints = [
        tr("The expected value.")
        if point == "mean"
        else tr("The median: as likely too high as too low.")
    ]
    if steps_in_year and steps < steps_in_year <= 366:
        hints.append(tr("For a year, set the horizon to {steps}.", steps=steps_in_year))
    return joined(" ", hints)


def best_model(best: str, count: int, series: str, rival: str, shortfall: float) -> str:
    """`shortfall` is the share by which the best's RMSE is under the rival's."""
    figures = {"count": count, "best": best, "series": series, "rival": rival}
    if shortfall < 0.005:
        return tr(
            "Of {count} models, {best} did best on {series} out of sample, "
            "with an RMSE all but equal to that of {rival}.",
            **figures,
        )
    return tr(
        "Of {count} models, {best} did best on {series} out of sample, "
        "with an RMSE {shortfall:.0%} below that of {rival}.",
        shortfall=shortfall,
        **figures,
    )


def lead(pvalue: float, origins: int, needed: int, alike: bool) -> str:
    """Whether the best of several models leads by more than chance, or why that cannot be said."""
    if alike:
        return tr("The two make the same errors, so there is no lead to test.")
    if math.isnan(pvalue) and origins < needed:
        return tr(
            "The lead cannot be tested: at this horizon that takes {needed} origins, "
            "and the backtest has {origins}.",
            needed=needed,
            origins=origins,
        )
    if math.isnan(pvalue):
        return tr("The lead cannot be tested, since it is the same at every origin.")
    if pvalue < LEVEL:
        return tr(
            "Even for the best of several, that is more than chance (p {p:pvalue}).", p=pvalue
        )
    return tr("For the best of several, that could be chance (p {p:pvalue}).", p=pvalue)

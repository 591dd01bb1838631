"""What the numbers come to, in whole sentences that the page, the report and the commands share."""

import math
from collections.abc import Sequence

from .formats import format_components, quoted
from .kinds import forecasting as kinds
from .notices import Notice
from .numbers import format_error, number, probability
from .translation import listed

LEVEL = 0.05

NO_SIGNAL = "Put components in a group to see what they do to the forecast."
NOT_SCORED = "This series could not be scored out of sample."


def _errors(measure: str, *errors: float) -> list[str]:
    unit = "%" if measure == "mape" else ""
    return [format_error(error, measure, min(errors)) + unit for error in errors]


def best_row(best: str, error: float, rival: str, rival_error: float, measure: str) -> str:
    ours, theirs = _errors(measure, error, rival_error)
    name = measure.upper()
    if ours == theirs:
        return f"{best} has the lowest out-of-sample {name}, though it and {rival} both round to {ours}."
    return f"{best} has the lowest out-of-sample {name}: {ours}, against {theirs} for {rival}."


def gap(pvalue: float, origins: int, alike: bool) -> str:
    """Whether two rows differ by more than chance. `pvalue` is NaN where there is no test."""
    if alike:
        return "The two make the same errors, so there is no gap to test."
    if math.isnan(pvalue) and origins == 1:
        return "One origin is too few to test the gap."
    if math.isnan(pvalue):
        return f"The {origins} origins are too few to test the gap."
    if pvalue < LEVEL:
        return f"The gap is more than chance (p {probability(pvalue, '= ')})."
    return f"The gap could be chance (p {probability(pvalue, '= ')})."


def last_value_wins(error: float, measure: str) -> str:
    return f"Repeating the last value beats every row, with {_errors(measure, error)[0]}."


def estimator(name: str) -> str:
    if name == "yule-walker":
        return "PAR(p)'s estimator is Yule-Walker."
    return "PAR(p)'s estimator is least squares."


def scored_point(point: str) -> str:
    if point == "mean":
        return "Each forecast's mean is scored, which RMSE favours."
    return "Each forecast's median is scored, which MAE and MAPE favour."


def failure(notice: Notice) -> str:
    """How a backtest was failed, in words few enough to stand on a chart."""
    if notice.kind == kinds.BAND_FAILS:
        return f"The 95% band held only {dict(notice.figures)['share']:.0%} in its backtest"
    if notice.kind == kinds.DIVERGED:
        return "It diverged in its backtest"
    if notice.kind == kinds.UNCHECKED:
        return "The record is too short to check it"
    if notice.kind in kinds.LOSES_TO.values():
        return "It lost to a naive forecast in its backtest"
    return "It failed its backtest"


def window_rule(suggested: bool) -> str:
    """How the groups and the window are carried to the origins of a backtest."""
    if suggested:
        return (
            "Out of sample, groups are suggested afresh at every origin. "
            "The window is shortened where it would exceed half of the data up to that origin. "
            "If L is over half the whole record, the number of windows K is limited so instead."
        )
    return (
        "Out of sample, groups are carried to earlier origins by component number. "
        "The window is shortened where it would exceed half of the data up to that origin. "
        "If L is over half the whole record, the number of windows K is limited so instead."
    )


def against_par(statistic: float, pvalue: float) -> str:
    """Of the Diebold-Mariano test, whose statistic is negative where a model beats PAR(p)."""
    p = probability(pvalue, "= ")
    if pvalue >= LEVEL:
        return f"no clear gap (p {p})"
    return f"better (p {p})" if statistic < 0 else f"worse (p {p})"


def coverage(model: str, origins: int, narrow: float, wide: float) -> str:
    return (
        f"Out of sample, from {origins} origins, the 80% band of {model} held "
        f"{number(narrow, '.0%')} of the observations, and the 95% band {number(wide, '.0%')}."
    )


def tuning(model: str, window: int, rank: int, tuned_on: str, scored_on: str, ratio: float) -> str:
    found = (
        f"Tuned out of sample on {tuned_on}, the best is L = {window} with components 1–{rank}. "
        f"Scored on {scored_on}, which the search never saw, its RMSE is {ratio:.3f} of PAR(p)'s."
    )
    if ratio < 1:
        return f"{found} {model} beats PAR(p) here."
    return f"{found} {model} does not beat PAR(p) here."


def correlated_residual(series: str, lag: str, correlation: float) -> str:
    return (
        f"The residual of {quoted(series)} is not noise: it is correlated with itself, most at {lag} "
        f"({correlation:.2f}). Filtering it away discards something that a forecast could use."
    )


def uncorrelated_residual(series: str, dependent: bool) -> str:
    if dependent:
        return (
            f"The residual of {quoted(series)} is uncorrelated, but BDS finds it not independent; "
            "often its spread changes with the season."
        )
    return f"The residual of {quoted(series)} cannot be told from independent noise by Ljung-Box or BDS at 5%."


def red_noise(significant: Sequence[int], phi: Sequence[float], tested: int) -> str:
    found, lag1 = format_components(significant), listed(f"{value:.2f}" for value in phi)
    if not significant:
        return f"No component stands above red noise (lag-1 correlation {lag1}), at 5% for all {tested} together."
    if len(significant) == 1:
        return f"Component {found} stands above red noise (lag-1 correlation {lag1}), at 5% for all {tested} together."
    return f"Components {found} stand above red noise (lag-1 correlation {lag1}), at 5% for all {tested} together."


def window_search(best: int, passed: bool, rank: int, tried: int, log_pvalue: float) -> str:
    if passed:
        return f"L = {best} is the first at which BDS accepts what components 1–{rank} leave."
    p = f"{10**log_pvalue:.2g}" if log_pvalue > -4 else f"1e{log_pvalue:.0f}"
    return (
        f"No L passes: at all {tried} tried, BDS rejects independence of what components "
        f"1–{rank} leave. The nearest is L = {best}, with p = {p}."
    )


def split_pair(first: int, period: str) -> str:
    return f"The pair {first}–{first + 1} ({period}) is split."


def mixed_groups(first: str, second: str, wcorrelation: float) -> str:
    return f"{quoted(first, 16)} and {quoted(second, 16)} are mixed (w-correlation {wcorrelation:.2f})."

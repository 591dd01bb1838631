"""What the numbers come to, in whole sentences that the page, the report and the commands share."""

import math
from collections.abc import Sequence

from .formats import quoted
from .group_names import shown_name
from .kinds import forecasting as kinds
from .notices import Notice
from .numbers import format_error, number
from .translation import formatted, joined, listed, tr, tr_n, wording

LEVEL = 0.05

NO_SIGNAL = tr("Put components in a group to see what they do to the forecast.")
NOT_SCORED = tr("This series could not be scored out of sample.")


def _errors(measure: str, *errors: float) -> list[str]:
    unit = "%" if measure == "mape" else ""
    return [format_error(error, measure, min(errors)) + unit for error in errors]


@wording
def best_row(best: str, error: float, rival: str, rival_error: float, measure: str) -> str:
    ours, theirs = _errors(measure, error, rival_error)
    names = {"best": best, "rival": rival, "measure": measure.upper()}
    if ours == theirs:
        return tr(
            "{best} has the lowest out-of-sample {measure}, though it and {rival} both round to {ours}.",
            ours=ours,
            **names,
        )
    return tr(
        "{best} has the lowest out-of-sample {measure}: {ours}, against {theirs} for {rival}.",
        ours=ours,
        theirs=theirs,
        **names,
    )


def gap(pvalue: float, origins: int, alike: bool) -> str:
    """Whether two rows differ by more than chance. `pvalue` is NaN where there is no test."""
    if alike:
        return tr("The two make the same errors, so there is no gap to test.")
    if math.isnan(pvalue) and origins == 1:
        return tr("One origin is too few to test the gap.")
    if math.isnan(pvalue):
        return tr("The {origins} origins are too few to test the gap.", origins=origins)
    if pvalue < LEVEL:
        return tr("The gap is more than chance (p {p:pvalue}).", p=pvalue)
    return tr("The gap could be chance (p {p:pvalue}).", p=pvalue)


@wording
def last_value_wins(error: float, measure: str) -> str:
    return tr(
        "Repeating the last value beats every row, with {error}.", error=_errors(measure, error)[0]
    )


def estimator(name: str) -> str:
    if name == "yule-walker":
        return tr("PAR(p)'s estimator is Yule-Walker.")
    return tr("PAR(p)'s estimator is least squares.")


def scored_point(point: str) -> str:
    if point == "mean":
        return tr("Each forecast's mean is scored, which RMSE favours.")
    return tr("Each forecast's median is scored, which MAE and MAPE favour.")


def failure(notice: Notice) -> str:
    """How a backtest was failed, in words few enough to stand on a chart."""
    if notice.kind == kinds.BAND_FAILS:
        share = dict(notice.figures)["share"]
        return tr("The 95% band held only {share:.0%} in its backtest", share=share)
    if notice.kind == kinds.DIVERGED:
        return tr("It diverged in its backtest")
    if notice.kind == kinds.UNCHECKED:
        return tr("The record is too short to check it")
    if notice.kind in kinds.LOSES_TO.values():
        return tr("It lost to a naive forecast in its backtest")
    return tr("It failed its backtest")


def window_rule(suggested: bool) -> str:
    """How the groups and the window are carried to the origins of a backtest."""
    if suggested:
        groups = tr("Out of sample, groups are suggested afresh at every origin.")
    else:
        groups = tr("Out of sample, groups are carried to earlier origins by component number.")
    window = tr(
        "The window is shortened where it would exceed half of the data up to that origin. "
        "If L is over half the whole record, the number of windows K is limited so instead."
    )
    return joined(" ", [groups, window])


def against_par(statistic: float, pvalue: float) -> str:
    """Of the Diebold-Mariano test, whose statistic is negative where a model beats PAR(p)."""
    if pvalue >= LEVEL:
        return tr("no clear gap (p {p:pvalue})", p=pvalue)
    if statistic < 0:
        return tr("better (p {p:pvalue})", p=pvalue)
    return tr("worse (p {p:pvalue})", p=pvalue)


@wording
def coverage(model: str, origins: int, narrow: float, wide: float) -> str:
    return tr(
        "Out of sample, from {origins} origins, the 80% band of {model} held "
        "{narrow} of the observations, and the 95% band held {wide}.",
        origins=origins,
        model=model,
        narrow=number(narrow, ".0%"),
        wide=number(wide, ".0%"),
    )


def tuning(model: str, window: int, rank: int, tuned_on: str, scored_on: str, ratio: float) -> str:
    found = tr(
        "Tuned out of sample on {tuned_on}, the best is L = {window} with components 1–{rank}. "
        "Scored on {scored_on}, which the search never saw, its RMSE is {ratio:.3f} of PAR(p)'s.",
        tuned_on=tuned_on,
        window=window,
        rank=rank,
        scored_on=scored_on,
        ratio=ratio,
    )
    if ratio < 1:
        return joined(" ", [found, tr("{model} beats PAR(p) here.", model=model)])
    return joined(" ", [found, tr("{model} does not beat PAR(p) here.", model=model)])


def correlated_residual(series: str, lag: str, correlation: float) -> str:
    return tr(
        "The residual of {series:quoted} is not noise: it is correlated with itself, most at {lag} "
        "({correlation:.2f}). Filtering it away discards something that a forecast could use.",
        series=series,
        lag=lag,
        correlation=correlation,
    )


def uncorrelated_residual(series: str, dependent: bool) -> str:
    if dependent:
        return tr(
            "The residual of {series:quoted} is uncorrelated, but BDS finds it not independent; "
            "often its spread changes with the season.",
            series=series,
        )
    return tr(
        "The residual of {series:quoted} cannot be told from independent noise "
        "by Ljung-Box or BDS at 5%.",
        series=series,
    )


def red_noise(significant: Sequence[int], phi: Sequence[float], tested: int) -> str:
    lag1 = listed(phi, form=".2f")
    if not significant:
        return tr(
            "No component stands above red noise (lag-1 correlation {lag1}), "
            "at 5% for all {tested} together.",
            lag1=lag1,
            tested=tested,
        )
    return tr_n(
        "Component {found:components} stands above red noise (lag-1 correlation {lag1}), "
        "at 5% for all {tested} together.",
        "Components {found:components} stand above red noise (lag-1 correlation {lag1}), "
        "at 5% for all {tested} together.",
        len(significant),
        found=significant,
        lag1=lag1,
        tested=tested,
    )


def window_search(best: int, passed: bool, rank: int, tried: int, log_pvalue: float) -> str:
    if passed:
        return tr(
            "L = {best} is the first at which BDS accepts what components 1–{rank} leave.",
            best=best,
            rank=rank,
        )
    p = formatted(10**log_pvalue, ".2g") if log_pvalue > -4 else f"1e{log_pvalue:.0f}"
    return tr(
        "No L passes: at all {tried} tried, BDS rejects independence of what components "
        "1–{rank} leave. The nearest is L = {best}, with p = {p}.",
        tried=tried,
        rank=rank,
        best=best,
        p=p,
    )


def split_pair(first: int, period: str) -> str:
    return tr(
        "The pair {first}–{second} ({period}) is split.",
        first=first,
        second=first + 1,
        period=period,
    )


@wording
def mixed_groups(first: str, second: str, wcorrelation: float) -> str:
    """Of two groups, by their stored names."""
    return tr(
        "{first} and {second} are mixed (w-correlation {wcorrelation:.2f}).",
        first=quoted(shown_name(first), 16),
        second=quoted(shown_name(second), 16),
        wcorrelation=wcorrelation,
    )

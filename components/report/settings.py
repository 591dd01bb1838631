"""The settings behind a report's numbers, in words. Those that none of them uses are left out."""

import re
from collections.abc import Iterator

import pandas as pd

from ssa_core.analysis import Analysis, DataSettings
from ssa_core.analysis.results.models import horizon_of
from ssa_core.forecasting.par.spec import ParSpec
from ssa_core.series.timestep import Step
from ssa_core.text.dates import DAY, stamp
from ssa_core.text.formats import format_components
from ssa_core.text.group_names import shown_name
from ssa_core.text.translation import joined, listed, tr, tr_as
from ssa_core.variants.recipe import Recipe

from ..cycles import cycles_in_use
from ..labels import method_name, model_title

Rows = Iterator[tuple[str, str]]

READING_OPTIONS = {
    "sheet": tr("Sheet"),
    "encoding": tr("Encoding"),
    "separator": tr("Separator"),
    "header": tr("Line of the column names"),
    "decimal": tr("Decimal mark"),
    "missing": tr("Codes for a missing value"),
    "time": tr("Time columns"),
    "date_order": tr("Order in dates"),
    "first_year": tr("First year"),
    "timezone": tr("Time zone"),
    "layout": tr("Layout"),
    "id_column": tr("Series named by"),
    "value": tr("Column of values"),
    "keep": tr("Columns kept as series"),
    "repeats": tr("Value of a repeated time"),
}
_NONE = tr_as("reading option", "none")
_CHOICES = {
    "separator": {
        "comma": tr("comma"),
        "semicolon": tr("semicolon"),
        "tab": tr_as("separator", "tab"),
        "bar": tr_as("separator", "bar"),
        "space": tr_as("separator", "space"),
        "none": _NONE,
    },
    "decimal": {"point": tr_as("decimal mark", "point"), "comma": tr("comma")},
    "date_order": {
        "dmy": tr("day, month, year"),
        "mdy": tr("month, day, year"),
        "ymd": tr("year, month, day"),
    },
    "layout": {
        "wide": tr_as("layout", "wide"),
        "long": tr_as("layout", "long"),
        "calendar": tr_as("layout", "calendar"),
    },
    "repeats": {
        "first": tr_as("repeated time", "first"),
        "last": tr_as("repeated time", "last"),
        "mean": tr("mean"),
    },
}
_AGGREGATES = {
    "hour": tr("Each hour"),
    "day": tr("Each day"),
    "week": tr("Each week"),
    "month": tr("Each month"),
    "quarter": tr("Each quarter"),
    "year": tr("Each year"),
}
_METHODS = {
    "basic": tr("basic SSA"),
    "toeplitz": tr("Toeplitz SSA"),
    "centred": tr("centred SSA"),
    "double-centred": tr("double-centred SSA"),
    "robust": tr("robust SSA"),
    "projection": tr("SSA with projection"),
}
SEPARATIONS = {
    "derivative": tr_as("by the … method", "derivative"),
    "oblique": tr_as("by the … method", "oblique"),
    "esprit": "ESPRIT",
    "varimax": "varimax",
    "amuse": "AMUSE",
}
_FILLINGS = {
    None: tr("Chosen by trial, for each series"),
    "iterative": tr("Iterative SSA"),
    "subspace": tr("Subspace of complete windows"),
    "interpolation": tr("Straight lines"),
    "seasonal": tr("By the seasonal pattern"),
    "joint": tr("Iterative SSA where the record allows it, and else straight lines"),
}
_ORDER_RULES = {
    "pacf": tr("the last significant partial autocorrelation"),
    "aic": "AIC",
    "bic": "BIC",
    "newave": tr("NEWAVE's rule"),
}
_ESTIMATORS = {
    None: tr("The one that suits each series"),
    "yule-walker": "Yule-Walker",
    "least-squares": tr("Least squares"),
}
_DIRECTIONS = {
    "column": tr("Each series by the shared recurrence"),
    "row": tr("All series jointly"),
}


def in_words(analysis: Analysis) -> list[tuple[str, str]]:
    return [
        *_reading(analysis.settings.data),
        *_record(analysis),
        *_decomposition(analysis),
        *_forecasts(analysis),
        (
            tr("BDS distance"),
            tr("{distance:g} standard deviations", distance=analysis.settings.diagnose.epsilon),
        ),
    ]


def _reading(data: DataSettings) -> Rows:
    """Only what overruled the reader."""
    automatic = DataSettings().reading
    for option, label in READING_OPTIONS.items():
        value = getattr(data.reading, option)
        if value == getattr(automatic, option):
            continue
        if option in _CHOICES:
            yield label, _CHOICES[option].get(value, value)
        elif isinstance(value, tuple):
            yield label, listed(value, len(value)) or _NONE
        else:
            yield label, str(value) if value else _NONE


def _limit(iso: str) -> str:
    """An end of the range. A month or a day is written as the language has it."""
    date, space, clock = iso.partition(" ")
    if re.fullmatch(r"\d{4}-\d\d?", date):
        return stamp(pd.Timestamp(date), Step(months=1))
    if re.fullmatch(r"\d{4}-\d\d?-\d\d?", date):
        return stamp(pd.Timestamp(date), Step(seconds=DAY)) + space + clock
    return iso


def _record(analysis: Analysis) -> Rows:
    data = analysis.settings.data
    selection, gaps = data.selection, data.gaps
    if selection.series is not None:
        yield tr("Series chosen"), ", ".join(selection.series)
    if selection.rename:
        changes = [
            tr("{old:quoted} to {new:quoted}", old=old, new=new) for old, new in selection.rename
        ]
        yield tr("Renamed"), joined("; ", changes)
    if selection.start:
        yield tr("Data from"), _limit(selection.start)
    if selection.end:
        yield tr("Data up to"), _limit(selection.end)
    if selection.aggregate:
        yield tr("Means taken over"), _AGGREGATES[selection.aggregate]
    if selection.log:
        yield tr("Values"), tr("Natural logarithms")
    if analysis.record.filled.any():
        yield tr("Filling of gaps"), _FILLINGS[gaps.method or (None if gaps.by_series else "joint")]
        if gaps.window:
            yield tr_as("report", "Window for filling"), str(gaps.window)
        if gaps.rank:
            yield tr("Components for filling"), str(gaps.rank)
    yield tr("Seasons"), cycles_in_use(analysis.record)


def _decomposition(analysis: Analysis) -> Rows:
    recipe = analysis.settings.recipe
    yield tr("Method"), method_name(analysis)
    yield tr("Window"), f"L = {recipe.window} ({analysis.record.step.duration(recipe.window)})"
    yield tr("Components computed"), str(analysis.decomposition.n_components)
    if len(analysis.record.names) > 1:
        yield (
            tr("Scaling"),
            tr("Each series to equal variance") if recipe.scale else tr_as("scaling", "None"),
        )
    yield from _earlier_stages(recipe)
    for step in recipe.separations:
        groups = " / ".join(map(format_components, step.groups))
        yield (
            tr("Separated"),
            tr(
                "Components {groups}, by the {method} method",
                groups=groups,
                method=SEPARATIONS[step.method],
            ),
        )


def _earlier_stages(recipe: Recipe) -> Rows:
    if recipe.before:
        stage = recipe.before
        yield from _earlier_stages(stage.recipe)
        taken = format_components(c for group in stage.groups for c in group.components)
        yield (
            tr("Taken out before"),
            tr(
                "Components {taken} of {method} with L = {window}",
                taken=taken,
                method=_METHODS[stage.recipe.method],
                window=stage.recipe.window,
            ),
        )


def _forecasts(analysis: Analysis) -> Rows:
    choices = analysis.settings.forecast
    yield tr("Horizon"), analysis.record.step.duration(horizon_of(analysis))
    yield (
        tr("Point forecast asked for"),
        tr("The median") if choices.point == "median" else tr("The mean"),
    )
    yield (
        tr("Models compared"),
        joined("; ", [model_title(analysis, name) for name in choices.models]),
    )
    if choices.origins is not None:
        yield tr("Origins asked for"), str(choices.origins)
    yield from _par(choices.par)
    yield (
        tr("Groups out of sample"),
        tr("Suggested afresh") if choices.auto_signal else tr("Kept by number"),
    )
    if len(analysis.record.names) > 1:
        yield tr("MSSA forecasts continue"), _DIRECTIONS[choices.direction]
    if choices.group:
        yield (
            tr("SSA forecasts are of"),
            tr("The group {name:quoted} alone", name=shown_name(choices.group)),
        )
    yield tr("Seed of the random paths"), str(choices.seed)


def _par(spec: ParSpec) -> Rows:
    if spec.orders is None:
        yield (
            tr("PAR(p) orders"),
            tr("Up to {order}, by {rule}", order=spec.max_order, rule=_ORDER_RULES[spec.rule]),
        )
    else:
        yield tr("PAR(p) orders"), ", ".join(map(str, spec.orders))
    yield tr("PAR(p) estimator"), _ESTIMATORS[spec.estimator]
    if spec.log:
        yield tr("PAR(p) is fitted to"), tr("Logarithms")
    if spec.annual:
        yield tr("PAR(p) also uses"), tr("The mean of the previous cycle")

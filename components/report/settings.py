"""The settings behind a report's numbers, in words. Those that none of them uses are left out."""

from collections.abc import Iterator

from ssa_core.analysis import Analysis, DataSettings
from ssa_core.analysis.results.models import horizon_of
from ssa_core.forecasting.par.spec import ParSpec
from ssa_core.text.formats import format_components, quoted
from ssa_core.variants.recipe import Recipe

from ..cycles import cycles_in_use
from ..labels import method_name, model_title

Rows = Iterator[tuple[str, str]]

READING_OPTIONS = {
    "sheet": "Sheet",
    "encoding": "Encoding",
    "separator": "Separator",
    "header": "Line of the column names",
    "decimal": "Decimal mark",
    "missing": "Codes for a missing value",
    "time": "Time columns",
    "date_order": "Order in dates",
    "first_year": "First year",
    "timezone": "Time zone",
    "layout": "Layout",
    "id_column": "Series named by",
    "value": "Column of values",
    "keep": "Columns kept as series",
    "repeats": "Value of a repeated time",
}
_DATE_ORDERS = {"dmy": "day, month, year", "mdy": "month, day, year", "ymd": "year, month, day"}
_FILLINGS = {
    None: "Chosen by trial, for each series",
    "iterative": "Iterative SSA",
    "subspace": "Subspace of complete windows",
    "interpolation": "Straight lines",
    "seasonal": "By the seasonal pattern",
    "joint": "Iterative SSA where the record allows it, and else straight lines",
}
_ORDER_RULES = {
    "pacf": "the last significant partial autocorrelation",
    "aic": "AIC",
    "bic": "BIC",
    "newave": "NEWAVE's rule",
}
_ESTIMATORS = {
    None: "The one that suits each series",
    "yule-walker": "Yule-Walker",
    "least-squares": "Least squares",
}
_DIRECTIONS = {"column": "Each series by the shared recurrence", "row": "All series jointly"}


def in_words(analysis: Analysis) -> list[tuple[str, str]]:
    return [
        *_reading(analysis.settings.data),
        *_record(analysis),
        *_decomposition(analysis),
        *_forecasts(analysis),
        ("BDS distance", f"{analysis.settings.diagnose.epsilon:g} standard deviations"),
    ]


def _reading(data: DataSettings) -> Rows:
    """Only what overruled the reader."""
    automatic = DataSettings().reading
    for option, label in READING_OPTIONS.items():
        value = getattr(data.reading, option)
        if value == getattr(automatic, option):
            continue
        if option == "date_order":
            yield label, _DATE_ORDERS[value]
        elif isinstance(value, tuple):
            yield label, ", ".join(map(str, value)) or "none"
        else:
            yield label, str(value or "none")


def _record(analysis: Analysis) -> Rows:
    data = analysis.settings.data
    selection, gaps = data.selection, data.gaps
    if selection.series is not None:
        yield "Series chosen", ", ".join(selection.series)
    if selection.rename:
        yield (
            "Renamed",
            "; ".join(f"{quoted(old)} to {quoted(new)}" for old, new in selection.rename),
        )
    if selection.start:
        yield "Data from", selection.start
    if selection.end:
        yield "Data up to", selection.end
    if selection.aggregate:
        yield "Means taken over", f"Each {selection.aggregate}"
    if selection.log:
        yield "Values", "Natural logarithms"
    if analysis.record.filled.any():
        yield "Filling of gaps", _FILLINGS[gaps.method or (None if gaps.by_series else "joint")]
        if gaps.window:
            yield "Window for filling", str(gaps.window)
        if gaps.rank:
            yield "Components for filling", str(gaps.rank)
    yield "Seasons", cycles_in_use(analysis.record)


def _decomposition(analysis: Analysis) -> Rows:
    recipe = analysis.settings.recipe
    yield "Method", method_name(analysis)
    yield "Window", f"L = {recipe.window} ({analysis.record.step.duration(recipe.window)})"
    yield "Components computed", str(analysis.decomposition.n_components)
    if len(analysis.record.names) > 1:
        yield "Scaling", "Each series to equal variance" if recipe.scale else "None"
    yield from _earlier_stages(recipe)
    for step in recipe.separations:
        groups = " from ".join(map(format_components, step.groups))
        yield "Separated", f"Components {groups}, by the {step.method} method"


def _earlier_stages(recipe: Recipe) -> Rows:
    if recipe.before:
        stage = recipe.before
        yield from _earlier_stages(stage.recipe)
        taken = format_components(c for group in stage.groups for c in group.components)
        yield (
            "Taken out before",
            f"Components {taken} of {stage.recipe.method} SSA with L = {stage.recipe.window}",
        )


def _forecasts(analysis: Analysis) -> Rows:
    choices = analysis.settings.forecast
    yield "Horizon", analysis.record.step.duration(horizon_of(analysis))
    yield "Point forecast asked for", f"The {choices.point}"
    yield "Models compared", "; ".join(model_title(analysis, name) for name in choices.models)
    if choices.origins is not None:
        yield "Origins asked for", str(choices.origins)
    yield from _par(choices.par)
    yield "Groups out of sample", "Suggested afresh" if choices.auto_signal else "Kept by number"
    if len(analysis.record.names) > 1:
        yield "MSSA forecasts continue", _DIRECTIONS[choices.direction]
    if choices.group:
        yield "SSA forecasts are of", f"The group {quoted(choices.group)} alone"
    yield "Seed of the random paths", str(choices.seed)


def _par(spec: ParSpec) -> Rows:
    if spec.orders is None:
        yield "PAR(p) orders", f"Up to {spec.max_order}, by {_ORDER_RULES[spec.rule]}"
    else:
        yield "PAR(p) orders", ", ".join(map(str, spec.orders))
    yield "PAR(p) estimator", _ESTIMATORS[spec.estimator]
    if spec.log:
        yield "PAR(p) is fitted to", "Logarithms"
    if spec.annual:
        yield "PAR(p) also uses", "The mean of the previous cycle"

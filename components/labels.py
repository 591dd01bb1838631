"""What the page and the report call the things in an analysis."""

from ssa_core.analysis import Analysis
from ssa_core.analysis.results.outlook import shown_unit
from ssa_core.analysis.results.scoring import scored_times
from ssa_core.forecasting.models.catalogue import MODELS
from ssa_core.forecasting.record import Record
from ssa_core.reading.unit_names import unit_in_name
from ssa_core.series.timestep import span
from ssa_core.text.durations import Unit, unit_of, whole_steps
from ssa_core.text.formats import format_components, shortened
from ssa_core.text.group_names import shown_name
from ssa_core.text.translation import joined, said, tr
from ssa_core.variants.recipe import Recipe

_STACKINGS = {"horizontal": tr("horizontal"), "vertical": tr("vertical")}
_ONE_AHEAD: dict[Unit, str] = {
    "year": tr("one year ahead"),
    "month": tr("one month ahead"),
    "week": tr("one week ahead"),
    "weekday": tr("one weekday ahead"),
    "day": tr("one day ahead"),
    "hour": tr("one hour ahead"),
    "minute": tr("one minute ahead"),
    "second": tr("one second ahead"),
    "step": tr("one step ahead"),
}


def record_summary(record: Record) -> str:
    """Such as "4 series · monthly · 1931–2012"."""
    count = len(record.names)
    what = tr("{count:,} series", count=count) if count > 1 else record.names[0]
    return joined(" · ", [what, record.step.adjective, span(record.frame.index)])


def _variant(recipe: Recipe, ssa: str) -> str:
    match recipe.method:
        case "basic":
            return ssa
        case "toeplitz":
            return tr("Toeplitz {ssa}", ssa=ssa)
        case "centred":
            return tr("Centred {ssa}", ssa=ssa)
        case "double-centred":
            return tr("Double-centred {ssa}", ssa=ssa)
        case "robust":
            return tr("Robust {ssa}", ssa=ssa)
        case "projection":
            return tr("{ssa} with projection ({orders})", ssa=ssa, orders=recipe.projection)


def method_name(analysis: Analysis) -> str:
    """Such as "SSA" or "Toeplitz MSSA, vertical, separated"."""
    recipe, several = analysis.settings.recipe, len(analysis.record.names) > 1
    name = _variant(recipe, "MSSA" if several else "SSA")
    marks = {
        _STACKINGS[recipe.stacking]: several,
        tr("in stages"): recipe.before,
        tr("separated"): recipe.separations,
        "Cadzow": recipe.cadzow,
    }
    return joined(", ", [name, *(mark for mark, applies in marks.items() if applies)])


def group_names(analysis: Analysis, members: list[list[int]]) -> list[str]:
    """For sets of components, the name of the group that each is, or else its numbers."""
    names = {group.components: shown_name(group.name) for group in analysis.groups}
    return [names.get(tuple(numbers), format_components(numbers)) for numbers in members]


def model_title(analysis: Analysis, name: str) -> str:
    title = said(MODELS[name].title)
    if len(analysis.record.names) > 1:
        title = title.replace("SSA", "MSSA")
    if analysis.settings.forecast.par.log and name in ("par", "par-a", "par+ssa"):
        return f"{title}, log"
    return title


def name_with_unit(name: str, unit: str, most: int = 50) -> str:
    """Such as "SE, MWmed", or "T (°C)", which says it already. A long name is cut, never the unit."""
    if len(name) <= most and unit in ("", unit_in_name(name)):
        return name
    ending = f", {unit}" if unit else ""
    return shortened(name, max(most - len(ending) - 1, 8)) + ending


def unit_name(analysis: Analysis, channel: int) -> str:
    """For the axis of a series' forecasts or scenarios, which may be in %MLT."""
    return name_with_unit(analysis.record.names[channel], shown_unit(analysis, channel), 40)


def error_unit(analysis: Analysis, measure: str, channel: int) -> str:
    """Errors are in the series' own unit, also while forecasts are shown as %MLT."""
    return "" if measure == "mape" else analysis.units[channel]


def over_unit(heading: str, unit: str) -> str:
    """A column's heading, with its unit on a second line."""
    return joined("\n", [heading, unit]) if unit else heading


def with_unit(amount: str, unit: str) -> str:
    return f"{amount} {unit}" if unit else amount


def steps_ahead(analysis: Analysis, horizon: int) -> str:
    """Such as "one month ahead" or "1–12 months ahead"."""
    step = analysis.record.step
    if horizon == 1:
        return said(_ONE_AHEAD[unit_of(step)])
    return tr("1–{steps} ahead", steps=whole_steps(step, horizon))


def scored_span(analysis: Analysis) -> str:
    return span(scored_times(analysis))

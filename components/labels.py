"""What the page and the report call the things in an analysis."""

from ssa_core.analysis import Analysis
from ssa_core.analysis.results.outlook import shown_unit
from ssa_core.analysis.results.scoring import scored_times
from ssa_core.forecasting.models.catalogue import MODELS
from ssa_core.forecasting.record import Record
from ssa_core.reading.unit_names import unit_in_name
from ssa_core.series.timestep import span
from ssa_core.text.formats import format_components, shortened


def record_summary(record: Record) -> str:
    """Such as "4 series · monthly · 1931–2012"."""
    what = f"{len(record.names)} series" if len(record.names) > 1 else record.names[0]
    return f"{what} · {record.step.adjective} · {span(record.frame.index)}"


def method_name(analysis: Analysis) -> str:
    """Such as "SSA" or "Toeplitz MSSA, vertical, separated"."""
    recipe, several = analysis.settings.recipe, len(analysis.record.names) > 1
    name = "MSSA" if several else "SSA"
    if recipe.method == "projection":
        name = f"{name} with projection {recipe.projection}"
    elif recipe.method != "basic":
        name = f"{recipe.method.capitalize()} {name}"
    marks = {
        recipe.stacking: several,
        "in stages": recipe.before,
        "separated": recipe.separations,
        "Cadzow": recipe.cadzow,
    }
    return ", ".join([name, *(mark for mark, applies in marks.items() if applies)])


def group_names(analysis: Analysis, members: list[list[int]]) -> list[str]:
    """For sets of components, the name of the group that each is, or else its numbers."""
    names = {group.components: group.name for group in analysis.groups}
    return [names.get(tuple(numbers), format_components(numbers)) for numbers in members]


def model_title(analysis: Analysis, name: str) -> str:
    title = MODELS[name].title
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
    return f"{heading}\n{unit}" if unit else heading


def with_unit(amount: str, unit: str) -> str:
    return f"{amount} {unit}" if unit else amount


def steps_ahead(analysis: Analysis, horizon: int) -> str:
    """Such as "one month ahead" or "1–12 months ahead"."""
    noun = analysis.record.step.noun
    return f"one {noun} ahead" if horizon == 1 else f"1–{horizon} {noun}s ahead"


def scored_span(analysis: Analysis) -> str:
    return span(scored_times(analysis))

"""A short Python script that gives a report's numbers through the public library.

Users' text enters the script only through `repr`, so it stays text.
"""

from collections.abc import Sequence
from dataclasses import fields
from typing import Any

from ..analysis import Analysis, Settings
from ..analysis.edits.pins import as_pinned
from ..analysis.results.models import available, origins_of, whole_past
from ..analysis.results.outlook import in_percent
from ..errors import SsaError
from ..reading.table import distinct
from ..variants.recipe import Group, Recipe

Keywords = dict[str, Any]

_ANALYSIS = '''\
"""The report's numbers. Keep this in the folder that holds the data."""

from pathlib import Path

import ssa_core as ssa

# A file is found by its checksum, so its name may have changed, and it may be in a ZIP archive.
files = [
{files}
]
folder = Path(globals().get("__file__", ".")).parent

analysis = {call}

reconstructions = analysis.table("reconstructions")
eigentriples = analysis.table("eigentriples")
wcorrelations = analysis.decomposition.wcorrelation()
between_groups = analysis.decomposition.wcorrelation(list(analysis.groups.values()), residual=True)
print(reconstructions, eigentriples.head(12), between_groups.round(3), sep="\\n\\n")
'''

_FORECAST = """
forecast = analysis.forecast(model={model!r})
totals = forecast.totals()
print(forecast.table.to_string(), totals.to_string(), forecast.coverage.to_string(), sep="\\n\\n")
"""

_LEADERBOARD = """
leaderboard = analysis.backtest().leaderboard
best_model = analysis.best_model({model!r})
print(leaderboard.to_string(), best_model.to_string(), sep="\\n\\n")
"""

_ERRORS = """
# PAR(p), the same on the signal, and the hybrid. Each line names its scoring.
errors = analysis.table("errors")
errors_ahead = analysis.table("errors-ahead")
print(errors.to_string(), errors_ahead.to_string(), sep="\\n\\n")
"""

_PIN = """
pin = {call}
pinned[{name!r}] = pin.table("errors")
print({name!r}, pin.decomposition.wcorrelation(list(pin.groups.values()), residual=True).round(3))
print(pinned[{name!r}].query("season == 'All'").to_string())
"""

_DIAGNOSTICS = """
modes = analysis.table("modes")
print(modes.to_string())
residual_tests = analysis.table("residual-tests")
print(residual_tests.to_string())
"""


def to_script(analysis: Analysis, model: str = "recommended") -> str:
    """`model` is the one whose forecast is given."""
    files = "\n".join(f"    {(file.name, file.checksum)!r}," for file in analysis.source.files)
    script = _ANALYSIS.format(files=files, call=_call(analysis))
    if _can_be_scored(analysis):
        if available(analysis, [model]):
            script += _FORECAST.format(model=model)
        if available(analysis, analysis.settings.forecast.models):
            script += _LEADERBOARD.format(model=model)
        script += _ERRORS + _pins(analysis)
    return script + _DIAGNOSTICS


def _can_be_scored(analysis: Analysis) -> bool:
    try:
        whole_past(analysis)
        origins_of(analysis)
    except SsaError:
        return False
    return True


def _pins(analysis: Analysis) -> str:
    pinned = [(pin.name, as_pinned(analysis, pin)) for pin in analysis.settings.pins]
    blocks = [
        _PIN.format(name=name, call=_call(other)) for name, other in pinned if _can_be_scored(other)
    ]
    return "".join(["\n# The pinned groupings.\npinned = {}\n", *blocks]) if blocks else ""


def _call(analysis: Analysis) -> str:
    """With only those keywords that differ from the library's defaults."""
    usual = _keywords(Settings())
    keywords = {
        name: value
        for name, value in _keywords(analysis.settings).items()
        if value != usual[name] or name == "window"
    }
    if in_percent(analysis):
        keywords["percent"] = True
    group = analysis.settings.forecast.group
    if group in [known.name for known in analysis.groups]:
        keywords["group"] = group
    lines = ["files", "folder=folder", *(f"{name}={value!r}" for name, value in keywords.items())]
    return "".join(["ssa.analyse(\n", *(f"    {line},\n" for line in lines), ")"])


def _keywords(settings: Settings) -> Keywords:
    data, forecast, par = settings.data, settings.forecast, settings.forecast.par
    return {
        "read": _changed_fields(data.reading) | _changed_fields(data.selection),
        "units": dict(settings.units),
        "period": data.period,
        "seasons": data.seasons,
        "gaps": data.gaps.method,
        "gap_window": data.gaps.window,
        "gap_rank": data.gaps.rank,
        "stages": _earlier_stages(settings.recipe),
        **_stage(settings.recipe, settings.groups),
        "cadzow": settings.recipe.cadzow,
        "auto_signal": forecast.auto_signal,
        "orders": par.orders or par.rule,
        "max_order": par.max_order,
        "par_log": par.log,
        "estimator": par.estimator,
        "models": forecast.models,
        "steps": forecast.horizon,
        "origins": forecast.origins,
        "direction": forecast.direction,
        "point": forecast.point,
        "seed": forecast.seed,
        "distance": settings.diagnose.epsilon,
    }


def _changed_fields(settings: Any) -> Keywords:
    usual = type(settings)()
    names = [field.name for field in fields(settings)]
    return {
        name: getattr(settings, name)
        for name in names
        if getattr(settings, name) != getattr(usual, name)
    }


def _stage(recipe: Recipe, groups: Sequence[Group]) -> Keywords:
    groups = [group for group in groups if group.components]
    names = distinct([group.name for group in groups])
    return {
        "window": recipe.window,
        "n_components": recipe.n_components,
        "stacking": recipe.stacking,
        "scale": recipe.scale,
        "method": recipe.method,
        "projection": recipe.projection if recipe.method == "projection" else None,
        "separations": [(step.method, step.groups, step.placement) for step in recipe.separations],
        "components": {
            name: list(group.components) for name, group in zip(names, groups, strict=True)
        },
        "discarded": [k for group in groups if not group.in_signal for k in group.components],
    }


def _earlier_stages(recipe: Recipe) -> list[Keywords]:
    """First to last. Stacking and scaling are always given, or a stage would take the last one's."""
    if recipe.before is None:
        return []
    usual, stage = _stage(Recipe(), ()), _stage(recipe.before.recipe, recipe.before.groups)
    always = ("window", "stacking", "scale")
    own = {name: value for name, value in stage.items() if value != usual[name] or name in always}
    return [*_earlier_stages(recipe.before.recipe), own]

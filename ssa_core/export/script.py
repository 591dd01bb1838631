"""A short Python script that gives an analysis's numbers through the public library.

Users' text enters the script only through `repr`, so it stays text.
"""

from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from typing import Any

from ..analysis import Analysis
from ..analysis.results.models import origins_of
from ..errors import SsaError
from ..gaps.joint import joint_period
from ..variants.projection import CUBIC
from ..variants.recipe import CADZOW_ITERATIONS, CADZOW_TOLERANCE, Group, Recipe, Stage

_ANALYSIS = '''\
"""Run this in the folder that holds the data."""

import pandas as pd

import ssa_core as ssa

observed = ssa.read_series({reading}).frame


def analyse(x, {arguments}):
    """The groups' series with the residual, and the signal."""
{steps}


series = {filled}
parts, signal = analyse(series, {windows})
print(pd.concat(parts, axis=1))
'''

_SCORING = """

def forecasts(y, filtered, gaps):
    # The signal is fitted with the estimator that is chosen for the series.
    options = dict({par})
    plain = ssa.fit_par(y, **options, filled=gaps[y.name]{estimator})
    on_signal = ssa.fit_par(filtered[y.name], **options, estimator=plain)
    values = pd.Series([plain.forecast(1).iloc[0], on_signal.forecast(1).iloc[0]], list(errors))
    return values.clip(lower=0) if y.min() >= 0 else values


# Out of sample, one step ahead: everything is redone on the past alone.
errors = {{"par": [], "par+ssa": []}}
{origins}
for n in origins:
    past = {past}
    filtered = analyse(past, {past_windows})[1]
    made = past.apply(forecasts, filtered=filtered, gaps=observed.iloc[:n].isna())
    for model, rows in errors.items():
        rows.append(made.loc[model] - observed.iloc[n])
mae = pd.DataFrame({{model: pd.DataFrame(rows).abs().mean() for model, rows in errors.items()}})
print("Out-of-sample MAE", mae, sep="\\n")
"""


def _keywords(settings: Any) -> list[str]:
    """The fields that differ from their defaults, as keyword arguments."""
    usual = type(settings)()
    names = [field.name for field in fields(settings)]
    return [
        f"{name}={getattr(settings, name)!r}"
        for name in names
        if getattr(settings, name) != getattr(usual, name)
    ]


def _stages(recipe: Recipe, groups: Sequence[Group]) -> list[Stage]:
    earlier = _stages(recipe.before.recipe, recipe.before.groups) if recipe.before else []
    return [*earlier, Stage(recipe, tuple(groups))]


def _steps(stage: Stage, window: str, first: bool, auto: bool) -> Iterator[str]:
    """The lines that decompose one stage, and add to `parts` and `signal`."""
    recipe = stage.recipe
    options = _keywords(
        replace(recipe, window=2, separations=(), cadzow=False, before=None, projection=CUBIC)
    )
    if recipe.method == "projection":
        options.append(f"projection={recipe.projection!r}")
    source = "x" if first else "rest"
    if not first:
        yield 'rest = parts.pop("residual")'
    yield f"d = ssa.decompose({', '.join([source, window, *options])})"
    for step in recipe.separations:
        groups = [list(group) for group in step.groups]
        yield f"d, _ = ssa.separate(d, {groups}, {step.method!r}, placement={step.placement!r})"
    yield f"parts {'=' if first else '|='} d.split({ {group.name: list(group.components) for group in stage.groups}!r})"
    members = sorted(
        number for group in stage.groups if group.in_signal for number in group.components
    )
    kept = (
        f"sum(ssa.suggest_groups(d).values(), []) if len(x) < len(observed) else {members}"
        if auto
        else str(members)
    )
    total = "signal =" if first else "signal = signal +"
    if not recipe.cadzow or not members:
        yield f"{total} d.reconstruct({kept})"
        return
    yield f"kept = {kept}"
    yield f"unit = {source + '.std(ddof=0)' if recipe.scale else 1}"
    yield "start = d.reconstruct(kept) / unit"
    yield f"tol = {CADZOW_TOLERANCE} * start.std(ddof=0).max()"
    yield f"limit = ssa.cadzow(start, len(d.shared_vectors), len(kept), tol, max_iterations={CADZOW_ITERATIONS})"
    yield f"d = ssa.decompose(unit * limit, {window}, len(kept), {recipe.stacking!r}, scale={recipe.scale})"
    yield f"{total} d.reconstruct(range(1, d.n_components + 1))"


def to_script(analysis: Analysis) -> str:
    settings, record = analysis.settings, analysis.record
    data, names = settings.data, [file.name for file in analysis.source.files]
    stages = _stages(settings.recipe, analysis.groups)
    arguments = (
        ["window"] if len(stages) == 1 else [f"window_{at + 1}" for at in range(len(stages))]
    )
    steps = [
        line
        for stage, window in zip(stages, arguments, strict=True)
        for line in _steps(
            stage, window, stage is stages[0], settings.forecast.auto_signal and stage is stages[-1]
        )
    ]

    seasons = f"seasons={record.seasons.names!r}"
    if not record.step.dated or (record.period > 1 and not record.seasons.names):
        seasons = f"period={record.period}"

    def filled(frame: str, seasons: str) -> str:
        if not data.gaps.by_series:
            seasons = f"period={joint_period(record.seasons)}"
        given = [frame, seasons, *_keywords(data.gaps)]
        return f"ssa.fill_inner_gaps({', '.join(given)})" if record.filled.any() else frame

    def shortened(window: int) -> str:
        n = len(record.frame)
        return (
            f"n + 1 - min({n - window + 1}, n // 2)" if 2 * window > n else f"min({window}, n // 2)"
        )

    script = _ANALYSIS.format(
        reading=", ".join(
            [
                repr(names if len(names) > 1 else names[0]),
                *_keywords(data.reading),
                *_keywords(data.selection),
            ]
        ),
        arguments=", ".join(arguments),
        steps="\n".join(f"    {line}" for line in (*steps, "return parts, signal")),
        filled=filled("observed", seasons),
        windows=", ".join(str(stage.recipe.window) for stage in stages),
    )
    try:
        origins = origins_of(analysis)
    except SsaError:
        return script
    if analysis.signal.empty:
        return script
    listed = f"origins = {origins!r}"
    if record.choice.by_evidence(record.seasons.calendar):
        shown = {n: record.seasons_until(n, record.points_needed).names for n in origins}
        if set(shown.values()) != {record.seasons.names}:
            listed = f"origins = {shown!r}  # with the cycles that the past showed at each"
            seasons = "seasons=origins[n]"
    spec = settings.forecast.par
    par = [
        seasons,
        f"max_order={spec.max_order}",
        f"orders={spec.orders or spec.rule!r}",
    ]
    if spec.log:
        par.append("log=True")
    return script + _SCORING.format(
        par=", ".join(par),
        estimator=f", estimator={spec.estimator!r}" if spec.estimator else "",
        origins=listed,
        past=filled("observed.iloc[:n]", seasons),
        past_windows=", ".join(shortened(stage.recipe.window) for stage in stages),
    )

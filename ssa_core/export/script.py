"""A short Python script that gives an analysis's numbers through the public library.

Users' text enters the script only through `repr`, so it stays text.
"""

from dataclasses import fields
from typing import Any

from ..analysis import Analysis
from ..analysis.models import origins_of
from ..errors import SsaError

_ANALYSIS = '''\
"""Run this in the folder that holds the data."""

import pandas as pd

import ssa_core as ssa

observed = ssa.read_series({reading}).frame
groups = {groups!r}


def decompose(x, window):
    return {decomposition}


series = {filled}
d = decompose(series, {window})
parts = d.split(groups)
print(pd.concat(parts, axis=1))
print(d.wcorrelation(groups, residual=True).round(3))
'''

_SCORING = """

def forecast(y, past):
    value = ssa.fit_par(y, {par}).forecast(1).iloc[0]
    return max(value, 0) if past[y.name].min() >= 0 else value


# Out of sample, one step ahead: everything is redone on the past alone.
errors = {{"par": [], "par+ssa": []}}
for n in range({origins.start}, {origins.stop}):
    past = {past}
    e = decompose(past, {past_window})
    signal = e.reconstruct([k for k in {signal} if k <= e.n_components])
    for model, x in (("par", past), ("par+ssa", signal)):
        errors[model].append(x.apply(forecast, past=past) - observed.iloc[n])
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


def to_script(analysis: Analysis) -> str:
    settings, record = analysis.settings, analysis.record
    data, recipe = settings.data, settings.recipe
    names = [file.name for file in analysis.source.files]

    def filled(frame: str) -> str:
        arguments = [frame, f"period={record.period}", *_keywords(data.gaps)]
        return f"ssa.fill_inner_gaps({', '.join(arguments)})" if record.filled.any() else frame

    options = [option for option in _keywords(recipe) if not option.startswith("window=")]
    script = _ANALYSIS.format(
        reading=", ".join(
            [
                repr(names if len(names) > 1 else names[0]),
                *_keywords(data.reading),
                *_keywords(data.selection),
            ]
        ),
        groups={group.name: list(group.components) for group in analysis.groups},
        decomposition=f"ssa.decompose({', '.join(['x', 'window', *options])})",
        filled=filled("observed"),
        window=recipe.window,
    )
    try:
        origins = origins_of(analysis)
    except SsaError:
        return script
    if analysis.signal.components == ():
        return script
    n, spec = len(record.frame), settings.forecast.par
    par = [
        f"period={record.period}",
        f"max_order={spec.max_order}",
        f"orders={spec.orders or spec.rule!r}",
    ]
    long = 2 * recipe.window > n
    return script + _SCORING.format(
        par=", ".join(par + ["log=True"] * spec.log),
        origins=origins,
        past=filled("observed.iloc[:n]"),
        past_window=f"n + 1 - min({n - recipe.window + 1}, n // 2)"
        if long
        else f"min({recipe.window}, n // 2)",
        signal="sum(ssa.suggest_groups(e).values(), [])"
        if settings.forecast.auto_signal
        else list(settings.signal),
    )

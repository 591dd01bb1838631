"""The dashboard's figures, as Plotly figures of the library's results."""

from collections.abc import Hashable, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from ssa_core import BootstrapResult, Decomposition, Forecast, SsaError
from ssa_core.analysis import Analysis, Group
from ssa_core.arrays import Array, magnitude
from ssa_core.diagnostics.bootstrap import replicates_of
from ssa_core.errors import one_of, whole_number
from ssa_core.forecasting.models.catalogue import MODELS
from ssa_core.library.forecasts import to_draw
from ssa_core.reading.formats.verbatim import plain_times
from ssa_core.ssa.decomposition import expansion
from ssa_core.ssa.numbering import Components
from ssa_core.ssa.suitability import require

from .figures import eigentriples, tiles
from .figures.drawing.standalone import standalone
from .figures.forecast import fan
from .figures.reconstruction import Bands, one_channel
from .findings import failure_labels

__all__ = ["forecast", "pairs", "reconstruction", "spectrum", "wcorrelation"]

Groups = Mapping[str, Components]

_TILES_ACROSS, _TILE_WIDTH, _TILE_HEIGHT = 4, 160, 180
_POINTS = 100_000  # that a line keeps; more would make a notebook too large to save


def pairs(
    d: Decomposition, groups: Groups | None = None, *, first: int = 1, count: int = 12
) -> go.Figure:
    """Each component's vector against the next one's. A polygon is a cycle.

    Parameters
    ----------
    d : Decomposition
        As `ssa.decompose` returns it.
    groups : dict of str to components, optional
        A pair within a group takes its colour and its name.
    first : int, default 1
        The component that the first pair starts with.
    count : int, default 12
        How many pairs to draw, as far as there are any.

    Returns
    -------
    plotly.graph_objects.Figure
        A trace for each pair, named such as "2–3", of at most 700 entries of the two vectors.
    """
    analysis = _analysis(d, groups)
    if d.n_components < 2:
        raise SsaError("There is only one component, and a pair takes two.")
    last = d.n_components - 1
    first = whole_number("first", first, 1, last, f"there are {d.n_components} components")
    numbers = range(first, last + 1)[: whole_number("count", count, 1)]
    columns = min(len(numbers), _TILES_ACROSS)
    height = 64 + _TILE_HEIGHT * -(-len(numbers) // columns)
    chart = tiles.pair_grid(analysis, numbers, columns)
    return standalone(chart, "Pairs of vectors", height, 24 + _TILE_WIDTH * columns)


def wcorrelation(d: Decomposition, groups: Groups | None = None) -> go.Figure:
    """The w-correlations of the components. Dark cells belong together.

    Parameters
    ----------
    d : Decomposition
        As `ssa.decompose` returns it.
    groups : dict of str to components, optional
        Each group's blocks are outlined in its colour.

    Returns
    -------
    plotly.graph_objects.Figure
        A heatmap whose `z` is `abs(d.wcorrelation())`.
    """
    checked = _groups(d, groups)
    chart = eigentriples.heatmap(d.wcorrelation(), checked)
    return standalone(chart, "W-correlation of the components", 520, 510)


def spectrum(d: Decomposition, groups: Groups | None = None) -> go.Figure:
    """Each component's share of energy, on a logarithmic scale. A cycle is a step of two dots.

    Parameters
    ----------
    d : Decomposition
        As `ssa.decompose` returns it.
    groups : dict of str to components, optional
        A group's dots have its colour and a shape of their own.

    Returns
    -------
    plotly.graph_objects.Figure
        One trace, whose `x` is the components' numbers and `y` is `100 * d.shares`.
    """
    checked = _groups(d, groups)
    return standalone(eigentriples.spectrum(d.shares, checked), "Share of energy by component", 360)


def reconstruction(
    d: Decomposition,
    groups: Groups,
    *,
    series: Hashable = None,
    bands: Mapping[str, BootstrapResult] | None = None,
) -> go.Figure:
    """A series with its signal and trend, and below them each other group and the residual.

    Parameters
    ----------
    d : Decomposition
        As `ssa.decompose` returns it.
    groups : dict of str to components
        As `Decomposition.split` takes them. Together they are the signal.
    series : label or int, optional
        Which of several to draw: a DataFrame's column, or the position from 0 of an array's.
        By default the first.
    bands : dict of str to BootstrapResult, optional
        By a group's name, what `ssa.bootstrap` found for it. The group is drawn over the data,
        in its 95% band.

    Returns
    -------
    plotly.graph_objects.Figure
        Traces named "observed", "signal", each group's name and "Residual". They hold every
        point of a series of up to 100,000, and of a longer one the peaks.
    """
    analysis = _analysis(d, groups)
    channels = expansion(d).embedding.channels
    channel = _place(channels.columns, channels.values.shape[1], series)
    chart = one_channel(
        analysis, channel, bands=_bands(d, analysis.groups, bands or {}), points=_POINTS
    )
    strips = len(chart["layout"]["annotations"])
    return standalone(chart, "Reconstruction", 220 + 90 * strips)


def forecast(f: Forecast, *, series: Hashable = None) -> go.Figure:
    """A forecast and its 80% and 95% bands, after about three times as much history.

    If the model or its bands failed their backtest, the chart says so.

    Parameters
    ----------
    f : Forecast
        As `ssa.forecast` returns it.
    series : label or int, optional
        Which of several to draw, as in `reconstruction`.

    Returns
    -------
    plotly.graph_objects.Figure
        Traces named "Observed", "Forecast", "80% band" and "95% band". A band is one outline:
        its upper limit, then its lower limit backwards.
    """
    if not isinstance(f, Forecast):
        raise SsaError(f"f is a {type(f).__name__}, but must be what ssa.forecast returns.")
    outlook, check, form, remarks = to_draw(f)
    channel = _place(form.columns, len(form.names), series)
    name, n = form.names[channel], len(outlook.history)
    times = plain_times(outlook.history.index.append(outlook.index))
    outlook = replace(outlook, history=outlook.history.set_axis(times[:n]), index=times[n:])
    chart = fan(outlook, channel, name, [*failure_labels(check, name), *remarks])
    return standalone(chart, f"Forecast: {MODELS[f.model].title}", 400)


def _groups(d: Decomposition, groups: Groups | None) -> tuple[Group, ...]:
    """As the page holds them, coloured in their order."""
    if not isinstance(d, Decomposition):
        raise SsaError(f"d is a {type(d).__name__}, but must be what ssa.decompose returns.")
    if not d.n_components:
        raise SsaError("The series is all zeros, so it has no components.")
    members = expansion(d).members({} if groups is None else groups)
    return tuple(
        Group(str(name), tuple(sorted(numbers.tolist())), place)
        for place, (name, numbers) in enumerate(members.items())
    )


def _analysis(d: Decomposition, groups: Groups | None) -> Analysis:
    checked = _groups(d, groups)
    require("periods", expansion(d).traits)
    return Analysis.of_decomposition(d, checked)


def _bands(d: Decomposition, groups: list[Group], given: Mapping[str, BootstrapResult]) -> Bands:
    """A band around another line than its own would mislead, so each is checked."""
    if not isinstance(given, Mapping):
        raise SsaError("bands must be a dict such as {'trend': ssa.bootstrap(d, [1])}.")
    members = {group.name: group.components for group in groups}
    bands = {}
    for name, result in given.items():
        components = members[one_of("A band's group", str(name), members)]
        line = expansion(d).reconstruction(components)
        found = replicates_of(result) if isinstance(result, BootstrapResult) else None
        if found is None or not _same(found.reconstruction, line):
            raise SsaError(
                f"The band for {name!r} is not of that group. "
                f"Give ssa.bootstrap(d, {list(components)})."
            )
        bands[components] = found
    return bands


def _same(first: Array, second: Array) -> bool:
    rounding = 1e-9 * magnitude(second)
    return first.shape == second.shape and np.allclose(first, second, 0, rounding, equal_nan=True)


def _place(columns: pd.Index | None, count: int, series: Hashable) -> int:
    if series is None:
        return 0
    listed = list(range(count)) if columns is None else columns.tolist()
    if series not in listed:
        raise SsaError(f"series is {series!r}, but must be one of {listed[:15]}.")
    return listed.index(series)

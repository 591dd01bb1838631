"""The charts of a few components looked at closely. Each comes with a line on what it draws."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ssa_core.analysis import Analysis
from ssa_core.analysis.results.portrait import Portrait, as_filter
from ssa_core.arrays import Array
from ssa_core.series.timestep import Step, span
from ssa_core.text.dates import DAY, HOUR, MINUTE, WEEK, YEAR
from ssa_core.text.notices import sentences
from ssa_core.text.translation import joined, tr

from .drawing.legible import envelope, stretch
from .drawing.packing import packed
from .drawing.style import FAINT, GREY, GRID, INK, Figure, axis, figure, line, literal, tint
from .drawing.thinning import thinned
from .drawing.time_plot import time_axis, time_numbers
from .tiles import pair_points

_WAVES_IN_A_RECORD, _WAVES_IN_A_STRETCH = 16, 6  # that a phone has room for
_POINTS = 1200
_PERIOD_TICKS = 6
# In seconds; the earlier ones are the first to get a tick.
_ROUND_PERIODS = (
    *(YEAR, DAY, WEEK, HOUR, MINUTE, 1, 10 * YEAR, 100 * YEAR, 1000 * YEAR, YEAR / 4),
    *(30 * DAY, 6 * HOUR, 10 * MINUTE, 10, 3 * YEAR, 30 * YEAR, YEAR / 2, 3 * DAY),
)


@dataclass(frozen=True, eq=False)
class Subject:
    """What the charts are of."""

    analysis: Analysis
    portrait: Portrait
    channel: int
    color: str

    @property
    def series(self) -> pd.Series:
        """The chosen series' reconstruction, without the rows before and after that series."""
        whole = self.portrait.reconstruction.iloc[:, self.channel]
        known = np.flatnonzero(whole.notna())
        return whole.iloc[known[0] : known[-1] + 1]

    @property
    def unit(self) -> str:
        return self.analysis.units[self.channel]

    @property
    def wavelength(self) -> float:
        """The period that decides how much can be drawn: the shortest, where none dominates."""
        members = np.array(self.portrait.components) - 1
        return self.portrait.period or float(self.analysis.decomposition.periods[members].min())


Captioned = tuple[Figure, str]


def _values_axis(unit: str = "") -> dict[str, Any]:
    return axis(literal(unit, 20), showgrid=True, nticks=5, automargin=True)


def _over_time(index: pd.Index, traces: list[dict[str, Any]], unit: str, **layout: Any) -> Figure:
    x = time_axis(index, range=time_numbers(index[[0, -1]]).tolist(), tickangle=0, nticks=7)
    return figure(traces, 40, xaxis=x, yaxis=_values_axis(unit), hovermode="x", **layout)


def _trace(series: pd.Series, color: str, width: float = 1.6) -> dict[str, Any]:
    kept = series.iloc[thinned(series.to_numpy(), _POINTS)]
    return line(str(series.name), time_numbers(kept.index), kept, color, width)


def _latest(subject: Subject) -> pd.Series:
    series = subject.series
    length = stretch(len(series), subject.wavelength, _WAVES_IN_A_STRETCH)
    return series.iloc[-length:]


def whole_record(subject: Subject) -> Captioned:
    series, color = subject.series, subject.color
    if stretch(len(series), subject.wavelength, _WAVES_IN_A_RECORD) == len(series):
        return _over_time(
            series.index, [_trace(series, color)], subject.unit
        ), f"{series.name}, {span(series.index)}"
    at, lows, highs = envelope(series.to_numpy(), subject.wavelength, 200)
    times = time_numbers(series.index)[at]
    filled = {"fill": "tonexty", "fillcolor": tint(color, 0.16)}
    traces = [
        line(tr("lowest"), times, lows, color),
        line(tr("highest"), times, highs, color) | filled,
    ]
    first, last = time_numbers(_latest(subject).index[[0, -1]]).tolist()
    shade = {"type": "rect", "yref": "paper", "x0": first, "x1": last, "y0": 0, "y1": 1}
    shade |= {"fillcolor": tint(GREY, 0.2), "line": {"width": 0}, "layer": "below"}
    return (
        _over_time(series.index, traces, subject.unit, shapes=[shade]),
        tr("The envelope in {series}: the waves are too many to draw", series=series.name),
    )


def close_up(subject: Subject) -> Captioned:
    """The latest waves, or all of a slow line, over the data."""
    part = _latest(subject)
    data = subject.analysis.record.frame.iloc[:, subject.channel].loc[part.index]
    moved = (data - data.mean() + part.mean()).rename(tr("data, moved"))
    chart = _over_time(
        part.index, [_trace(moved, FAINT, 1.1), _trace(part, subject.color)], subject.unit
    )
    if len(part) == len(subject.series):
        return chart, tr("The data in grey, moved to the same level")
    duration = subject.analysis.record.step.duration(len(part) - 1)
    return chart, tr(
        "The last {duration}; the data in grey, moved to the same level", duration=duration
    )


def vectors(subject: Subject) -> Captioned:
    looks = [(color, dash) for dash in ("solid", "dot") for color in (subject.color, INK)]
    numbers = subject.portrait.components[: len(looks)]
    d = subject.analysis.decomposition
    size = len(d.shared_vectors)
    length = stretch(size, d.periods[np.array(numbers) - 1].min(), _WAVES_IN_A_STRETCH - 2)
    traces = []
    for number, (color, dash) in zip(numbers, looks, strict=False):
        values = d.shared_vectors[:length, number - 1]
        kept = thinned(values, _POINTS)
        traces.append(line(str(number), kept + 1, values[kept], color, 1.5, dash))
    # From zero, so that a nearly constant vector is drawn flat.
    y = _values_axis() | {"rangemode": "tozero"}
    chart = figure(traces, 40, xaxis=axis(tr("Lag")), yaxis=y, hovermode="x", showlegend=True)
    if length == size:
        caption = tr("All {size} lags", size=size)
    else:
        caption = tr("The first {length} of {size} lags", length=length, size=size)
    if len(numbers) < len(subject.portrait.components):
        caption = joined("; ", [caption, tr("the leading {count} vectors", count=len(numbers))])
    return chart, caption


def pair(subject: Subject) -> Captioned:
    """The two leading vectors, or a single one and that most w-correlated with it."""
    d = subject.analysis.decomposition
    first, *others = subject.portrait.components
    hidden = axis(visible=False)
    if d.n_components == 1:
        return figure([], xaxis=hidden, yaxis=hidden), tr("There is only one component")
    likeness = np.abs(d.wcorrelation()[first - 1])
    likeness[first - 1] = -1
    second = others[0] if others else int(likeness.argmax()) + 1
    x, y = pair_points(d, first, second)
    trace = {"x": packed(x), "y": packed(y), "mode": "lines", "hoverinfo": "skip"}
    trace |= {"line": {"color": subject.color, "width": 1}}
    bare = {"showticklabels": False, "zeroline": True, "zerolinecolor": GRID, "constrain": "domain"}
    reach = 1.08 * float(np.abs([x, y]).max())
    bare |= {"range": [-reach, reach]}
    chart = figure(
        [trace],
        24,
        xaxis=axis(tr("Vector {number}", number=first), **bare),
        yaxis=axis(tr("Vector {number}", number=second), scaleanchor="x", **bare),
    )
    return chart, tr("w-correlation {value:.2f}", value=likeness[second - 1])


def _period_ticks(n: int, step: Step) -> list[float]:
    """Round periods in steps, far enough apart for their labels."""
    if step.dated:
        candidates = [seconds / step.length for seconds in _ROUND_PERIODS]
    else:
        candidates = [float(lead * 10**power) for lead in (1, 3) for power in range(8)]
    room = np.log(n / 2) / _PERIOD_TICKS
    ticks: list[float] = []
    for period in candidates:
        if 2 <= period <= n and all(abs(np.log(period / tick)) > room for tick in ticks):
            ticks.append(period)
    return sorted(ticks)


def _period_axis(longest: int, step: Step) -> dict[str, Any]:
    ticks = _period_ticks(longest, step)
    labels = [step.duration(tick).replace(" ", "<br>") for tick in ticks]
    x = axis(type="log", autorange="reversed", tickvals=ticks, ticktext=labels, tickangle=0)
    return x | {"showgrid": True, "automargin": True}


def _kept_by_period(values: Array) -> Array:
    """The slow end is spread out by the logarithm, so none of it is left out."""
    return np.union1d(thinned(values, _POINTS // 2), np.arange(min(len(values), 200)))


def periodogram(subject: Subject) -> Captioned:
    """Against the period, slow at the left as in the tiles."""
    portrait, step = subject.portrait, subject.analysis.record.step
    n, power = len(portrait.reconstruction), portrait.power[1:]
    kept = _kept_by_period(power)
    periods = n / (kept + 1)
    trace = line("", periods, power[kept], subject.color, 1.5) | {
        "fill": "tozeroy",
        "fillcolor": tint(subject.color, 0.16),
        "text": [step.duration(period) for period in periods],
        "hovertemplate": "%{text}: %{y:.1%}<extra></extra>",
    }
    y = _values_axis() | {"tickformat": "~%", "rangemode": "tozero"}
    chart = figure([trace], 40, xaxis=_period_axis(n, step), yaxis=y)
    if portrait.power[0] > 0.01:
        return chart, tr(
            "Without the mean, which has {share:.1%} of the power", share=portrait.power[0]
        )
    if len(portrait.carriers) > 1:
        return chart, tr("The share of the power at each period, over all series")
    return chart, tr("The share of the power at each period")


def frequency_response(subject: Subject) -> Captioned:
    """The gain against the period, in the middle of the record and at its last point."""
    analysis, step = subject.analysis, subject.analysis.record.step
    if why := analysis.obstacle("filter"):
        return figure([], xaxis=axis(visible=False), yaxis=axis(visible=False)), why
    response, notices = as_filter(analysis, subject.portrait.components)
    longest = min(round(1 / response.frequencies[1]), 4 * len(analysis.record.frame))
    shown = response.frequencies * longest > 0.999
    traces = []
    for name, values, color, dash in (
        (tr("in the middle"), response.middle, subject.color, "solid"),
        (tr("at the last point"), response.last, INK, "dot"),
    ):
        gain = np.abs(values[shown])
        kept = _kept_by_period(gain)
        periods = 1 / response.frequencies[shown][kept]
        hover = {
            "text": [step.duration(period) for period in periods],
            "hovertemplate": f"%{{text}}: %{{y:.0%}} {name}<extra></extra>",
        }
        traces.append(line(name, periods, gain[kept], color, 1.5, dash) | hover)
    y = _values_axis() | {"tickformat": "~%", "rangemode": "tozero"}
    chart = figure(traces, 40, xaxis=_period_axis(longest, step), yaxis=y, showlegend=True)
    remarks = [
        tr(
            "How much of a wave of each period these components keep. Where the dotted line stands "
            "higher, the latest values let more through, and may change as data arrive."
        )
    ]
    if len(subject.portrait.carriers) > 1:
        remarks.append(tr("Each series passes through this same filter, on its own."))
    return chart, joined(" ", [*remarks, *sentences(notices)])

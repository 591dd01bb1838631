"""What the browser needs to preview components, and to add them up itself (assets/framework/sums.js)."""

from collections.abc import Sequence
from typing import Any

from ssa_core.analysis import Analysis
from ssa_core.analysis.results.elementary import elementary_series, fingerprint

from .drawing.packing import packed
from .drawing.thinning import thinned
from .drawing.time_plot import time_numbers, zoomed

_MOST_VALUES = 250_000
_PREVIEW_POINTS = 2_000


def held(analysis: Analysis, channels: tuple[int, ...]) -> dict[str, Any] | None:
    """Every component's series; None for a record too long to send."""
    index = analysis.record.frame.index
    values = len(channels) * analysis.decomposition.n_components * len(index)
    if not 0 < values <= _MOST_VALUES:
        return None
    series = elementary_series(analysis, channels)
    return {
        "decomposition": fingerprint(analysis),
        "times": packed(time_numbers(index)),
        "series": {
            str(channel): packed(one) for channel, one in zip(channels, series, strict=True)
        },
    }


def previewed(
    analysis: Analysis,
    channels: tuple[int, ...],
    components: Sequence[int],
    zoom: tuple[float, float] | None,
) -> dict[str, Any]:
    """The sum of some components, thinned, by channel."""
    frame = analysis.decomposition.reconstruct(components)
    times = time_numbers(frame.index)
    shown, _ = zoomed(times, zoom)
    lines = {}
    for channel in channels:
        values = frame.iloc[shown, channel].to_numpy()
        kept = thinned(values, _PREVIEW_POINTS)
        lines[str(channel)] = {"x": packed(times[shown][kept]), "y": packed(values[kept])}
    return lines

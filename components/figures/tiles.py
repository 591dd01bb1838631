"""The gallery's small drawings, as SVG paths in a box of 1000 × 1000."""

from typing import Any

import numpy as np

from ssa_core.analysis import Analysis
from ssa_core.arrays import Array, magnitude
from ssa_core.ssa.decomposition import Decomposition

from .legible import stretch
from .thinning import thinned

PAGE = 12
_PAIR_POINTS = 700
_WAVES, _WAVES_IN_A_RECORD = 5, 10  # that a tile has room for


def percent(share: float) -> str:
    """As `percent` in assets/tabs/group.js. Beside a high level, real cycles have tiny shares."""
    if share < 1e-6:
        return "<0.0001%"
    return f"{share:.{max(1, -int(np.floor(np.log10(100 * share))))}%}"


def _boxed(values: Array) -> Array:
    """To 0..1000. A nearly flat line is drawn flat, not with its rounding magnified."""
    values = values / magnitude(values)
    middle, half = (values.max() + values.min()) / 2, np.ptp(values) / 2
    return np.asarray(500 + 500 * (values - middle) / max(half, 1e-6))


def path(x: Array, y: Array) -> str:
    points = np.rint(np.column_stack([_boxed(x), 1000 - _boxed(y)])).astype(int)
    return "M" + " ".join(map(str, points.ravel().tolist()))


def _curve(values: Array) -> str:
    values = values[~np.isnan(values)]
    kept = thinned(values, 300)
    return path(kept.astype(float), values[kept])


def pair_points(d: Decomposition, first: int, second: int) -> Array:
    """Two vectors, as the x and y of a curve."""
    at = [first - 1, second - 1]
    # Skipping points would turn a polygon into a star, so only slow curves are strided.
    longest = -(-len(d.shared_vectors) // _PAIR_POINTS)
    stride = int(np.clip(np.floor(d.periods[at].min() / 24), 1, longest))
    return d.shared_vectors[::stride, at][:_PAIR_POINTS].T


def _pair(analysis: Analysis, number: int, channel: int) -> dict[str, Any]:
    x, y = pair_points(analysis.decomposition, number, number + 1)
    period = analysis.pair_period(number)
    caption = analysis.record.step.duration(period) if period else ""
    return {
        "components": [number, number + 1],
        "path": path(x, y),
        "caption": caption,
        "square": True,
    }


def _single(analysis: Analysis, number: int, drawing: str, drawn: str = "") -> dict[str, Any]:
    """`drawn` says what the drawing is, where it is not the whole line."""
    period = analysis.decomposition.periods[number - 1]
    slow = period > len(analysis.record.frame) / 2
    caption = "slow" if slow else analysis.record.step.duration(period)
    return {"components": [number], "path": drawing, "caption": caption, "drawn": drawn}


def _vector(analysis: Analysis, number: int, channel: int) -> dict[str, Any]:
    d = analysis.decomposition
    values = d.shared_vectors[:, number - 1]
    length = stretch(len(values), d.periods[number - 1], _WAVES)
    drawn = f"first {length} lags" if length < len(values) else ""
    return _single(analysis, number, _curve(values[:length]), drawn)


def _component(analysis: Analysis, number: int, channel: int) -> dict[str, Any]:
    d = analysis.decomposition
    values, period = d.reconstruct([number]).to_numpy()[:, channel], d.periods[number - 1]
    values = values[~np.isnan(values)]
    if stretch(len(values), period, _WAVES_IN_A_RECORD) == len(values):
        return _single(analysis, number, _curve(values))
    # A single component is distorted at the record's ends.
    length = stretch(len(values), period, _WAVES)
    first = (len(values) - length) // 2
    drawn = f"middle {analysis.record.step.duration(length - 1)}"
    return _single(analysis, number, _curve(values[first : first + length]), drawn)


def _periodogram(analysis: Analysis, number: int, channel: int) -> dict[str, Any]:
    return _single(analysis, number, _curve(analysis.decomposition.periodogram(number)[1]))


_DRAWINGS = {
    "pairs": _pair,
    "vectors": _vector,
    "components": _component,
    "periodograms": _periodogram,
}


def gallery(analysis: Analysis, kind: str, page: int, channel: int) -> list[dict[str, Any]]:
    """One page of tiles. A single component has no pair, so it is shown as a vector."""
    d = analysis.decomposition
    kind = "vectors" if kind == "pairs" and d.n_components == 1 else kind
    numbers = range(1, d.n_components + (kind != "pairs"))
    first = PAGE * min(max(page, 0), max(len(numbers) - 1, 0) // PAGE)
    tiles = [_DRAWINGS[kind](analysis, number, channel) for number in numbers[first : first + PAGE]]
    return [
        tile | {"share": percent(d.shares[np.array(tile["components"]) - 1].sum())}
        for tile in tiles
    ]

"""Which other series may help to fill one: those that move with it, and are observed in its gaps."""

import numpy as np

from ..arrays import Array, magnitude, ratio

_NEIGHBOURS = 25  # columns looked at on each side
_MOST_ROWS, _LEAST_ROWS = 1000, 18
_LEAST_CORRELATION = 0.3
_MOST_COMPANIONS = 3
_OBSERVED = 0.9  # of a stretch


def observed_in(values: Array, runs: Array) -> Array:
    """Run × series: whether the series is observed in (nearly) all of each (start, stop)."""
    lengths = runs[:, 1] - runs[:, 0]
    known = ~np.isnan(values[rows_of(runs)])
    counts = np.add.reduceat(known, np.cumsum(lengths) - lengths, dtype=int)
    return np.asarray(counts >= _OBSERVED * lengths[:, None])


def rows_of(runs: Array) -> Array:
    """All the rows of each (start, stop)."""
    lengths = runs[:, 1] - runs[:, 0]
    return np.asarray(
        np.arange(lengths.sum()) + np.repeat(runs[:, 1] - np.cumsum(lengths), lengths)
    )


def companions_of(values: Array, column: int, runs: Array, stop: int, period: int) -> list[int]:
    """The best first, by their correlation before row `stop`; each is observed in some run."""
    first = max(0, column - _NEIGHBOURS)
    near, own = values[:, first : column + _NEIGHBOURS + 1], column - first
    useful = np.flatnonzero(observed_in(near, runs).any(axis=0))
    if not len(useful):
        return []
    # Changes over a whole cycle are free of the seasons and the trends that any two series share.
    lag = period if stop >= 3 * period else 1
    x = near[:stop, own]
    rows = np.flatnonzero(~np.isnan(x[lag:]) & ~np.isnan(x[:-lag]))
    rows = rows[:: len(rows) // _MOST_ROWS + 1]
    changes = near[rows + lag] - near[rows]
    changes = changes / magnitude(changes, axis=0)
    both = ~np.isnan(changes[:, useful])
    a, b = changes[:, [own]] * both, np.nan_to_num(changes[:, useful])
    strength = np.abs(
        ratio((a * b).sum(axis=0), np.sqrt((a * a).sum(axis=0) * (b * b).sum(axis=0)))
    )
    strength[both.sum(axis=0) < _LEAST_ROWS] = 0
    best = np.argsort(-strength, kind="stable")[:_MOST_COMPANIONS]
    return [first + int(useful[at]) for at in best if strength[at] >= _LEAST_CORRELATION]

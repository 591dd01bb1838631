"""Drawing a signal's residuals again."""

from collections.abc import Callable

import numpy as np

from ..arrays import Array, ratio
from ..seasons.climate import climate_of
from .models.interface import Futures, Random
from .past import EVERY, Columns, Past

_BLOCK = 24


def resampler(
    residual: Array, past: Past, random: np.random.Generator
) -> Callable[[int, int, int], Array]:
    """A function that draws paths × `count` rows from row `first` on, from the observed residuals.

    They come in blocks, which keep their persistence and their correlation across series, and
    are rescaled to the spread of the season that they land in.
    """
    climate = climate_of(residual, past.seasons)

    def spread(first: int, count: int) -> Array:
        return np.hypot(climate.mean(first, first + count), climate.std(first, first + count))

    unknown = np.isnan(residual)
    standard = ratio(residual, spread(0, len(residual)))
    pool = np.take_along_axis(standard, np.argsort(unknown, axis=0, kind="stable"), axis=0)
    sizes = (~unknown).sum(axis=0)

    def draw(first: int, count: int, paths: int) -> Array:
        rows = np.arange(count)
        where = random.random((paths, count // _BLOCK + 1))[:, rows // _BLOCK, None]
        within = ((where * sizes).astype(int) + rows[:, None] % _BLOCK) % sizes
        return pool[within, np.arange(len(sizes))] * spread(first, count)

    return draw


def with_residuals(values: Array, past: Past, signal: Array) -> Futures:
    """The futures of a forecast of the signal."""

    def futures(paths: int, random: Random, series: Columns = EVERY) -> Array:
        draw = resampler(past.observed[:, series] - signal[:, series], past, random)
        return values[:, series] + draw(len(signal), len(values), paths)

    return futures

"""The normal equations of PAR(p), and how to set them up from the rows of a regression.

Arrays run series × group × regressor. A group is a season or, where seasons are pooled, all of them.
The regressors are the annual term, if there is one, and then the lags of the standardised series.
"""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...arrays import Array, ratio

# A lag is dropped if gaps would leave under this share of the observations to regress on it.
_COMPLETE_SHARE = 0.6


@dataclass(frozen=True, eq=False)
class Equations:
    """In correlations. `centres` and `scales` undo that; their first entry is the target's."""

    matrix: Array
    target: Array
    centres: Array
    scales: Array
    counts: Array  # series × group: how many rows each rests on
    years: Array  # by series: the sample size of the PACF's band
    lags: Array  # by series: how many of the lags the gaps allow

    def with_series(self, which: Array, own: "Equations") -> "Equations":
        """With `own` for the series marked in `which`. A single group serves every season."""
        parts = {name: np.array(part) for name, part in vars(self).items()}
        for name, part in parts.items():
            part[which] = getattr(own, name)
        return Equations(**parts)


def complete_rows(observed: Array, most: int) -> tuple[Array, int]:
    """The rows of one series that are observed together with their lags, and how many lags."""
    rows = np.arange(len(observed))
    run = rows - np.maximum.accumulate(np.where(observed, -1, rows))
    first = int(observed.argmax())
    lags = most
    while lags > 1 and (run > lags).sum() < _COMPLETE_SHARE * observed[first + lags :].sum():
        lags -= 1
    return run > lags, lags


def from_rows(
    z: Array,
    observed: Array,
    annual: Array | None,
    most: int,
    groups: int,
    first: int,
    centred: bool,
) -> Equations:
    """From the complete rows of time × series `z`, which take the groups in turn from `first`.

    `centred` gives each regression an intercept.
    """
    each = []
    for at in range(z.shape[1]):
        complete, lags = complete_rows(observed[:, at], most)
        padded = np.r_[np.zeros(most), np.nan_to_num(z[:, at])]
        columns = np.array(sliding_window_view(padded, most + 1)[:, ::-1], order="F")
        columns[:, lags + 1 :] = 0
        if annual is not None:
            complete = complete & ~np.isnan(annual[:, at])
            columns = np.insert(columns, 1, np.nan_to_num(annual[:, at]), axis=1)
        used = _by_group(complete[:, None], groups, first)
        each.append((*_moments(_by_group(columns, groups, first), used, centred), lags))
    correlations, centres, scales, counts, allowed = map(np.array, zip(*each, strict=True))
    years = np.maximum(counts.mean(axis=1).round().astype(int), 1)
    return Equations(
        correlations[..., 1:, 1:], correlations[..., 0, 1:], centres, scales, counts, years, allowed
    )


def _by_group(columns: Array, groups: int, first: int) -> Array:
    """Group × row × column, padded with zeros."""
    if groups > 1:
        columns = np.pad(columns, ((first, -(first + len(columns)) % groups), (0, 0)))
    return columns.reshape(-1, groups, columns.shape[1]).swapaxes(0, 1)


def _moments(columns: Array, used: Array, centred: bool) -> tuple[Array, Array, Array, Array]:
    counts = used.sum(axis=1)
    centres = np.zeros((len(columns), columns.shape[2]))
    if centred:
        centres = ratio((used.mT.astype(float) @ columns)[:, 0], counts)
    columns = columns - centres[:, None]
    columns[~used[..., 0]] = 0
    covariances = ratio(columns.mT @ columns, counts[..., None])
    scales = np.sqrt(np.diagonal(covariances, axis1=1, axis2=2))
    scales = np.where(scales > 1e-9, scales, 0)  # of a standardised series, less is rounding
    correlations = ratio(covariances, scales[:, :, None] * scales[:, None, :])
    diagonal = np.arange(columns.shape[2])
    correlations[:, diagonal, diagonal] = 1
    return correlations, centres, scales, counts[:, 0]

"""For methods that need every row: a pandas object on its grid, with absent rows filled."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ..arrays import Array, frozen
from ..gaps.plan import fill_inner_gaps
from ..series.channels import Channels
from ..text.kinds.reading.times import ABSENT_ROWS_FILLED
from ..text.notices import Notice


def on_full_grid(given: Channels) -> tuple[Channels, tuple[Notice, ...]]:
    """As `Channels.on_grid`, with absent rows filled. NaN in the given rows stay."""
    channels, notices = given.on_grid()
    if channels is given or not channels.absent.any():
        return channels, notices
    count = int(channels.absent.sum())
    return with_absent_rows_filled(channels), (*notices, ABSENT_ROWS_FILLED(count=count))


def with_absent_rows_filled(channels: Channels) -> Channels:
    def filled(values: Array) -> Array:
        return np.asarray(fill_inner_gaps(pd.DataFrame(values, channels.index, channels.columns)))

    values, absent = channels.values, channels.absent
    if not absent.any():
        return channels
    channels.spans()  # refuses a channel with no values
    whole = filled(values.real)
    if np.iscomplexobj(values):
        whole = whole + 1j * filled(np.where(np.isnan(values), np.nan, values.imag))
    return replace(channels, values=frozen(np.where(absent[:, None], whole, values)))

"""Filling by seasonal means with decaying anomalies."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..seasons.calendar import Seasons
from ..seasons.climate import climate_of
from ..series.channels import inner_gaps
from ..text.kinds.gaps import FILLED_BY_SEASONS
from ..text.notices import Notice
from .interface import counted
from .interpolation import interpolate


@dataclass(frozen=True)
class SeasonalFilling:
    seasons: Seasons

    def apply(self, values: Array) -> Array:
        usual = climate_of(values, self.seasons).mean(0, len(values))
        return np.where(inner_gaps(values), usual + interpolate(values - usual), values)

    def notices(self, gaps: Array, names: tuple[str, ...]) -> tuple[Notice, ...]:
        return (FILLED_BY_SEASONS(None, **counted(gaps, names)),)

"""Our figures for the paper's tables, and how far they agree with the published ones."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ....arrays import Array
from ....errors import SsaError
from ....text.translation import tr
from ...analysis import Analysis
from ...results import diagnosis, scoring
from . import published

Agreement = Literal["agrees", "close", "differs"]

SEPARATED = 0.1  # the w-correlation under which two groups count as separated
MONTHLY_POINTS = 1.5  # of MAPE: a row agrees if every month is so near
MEAN_SHARE = 0.1  # a row is close if its mean is within this share of the paper's


@dataclass(frozen=True, eq=False)
class Mapes:
    """Twelve months' MAPE, beside the paper's."""

    ours: Array
    paper: Array

    @property
    def largest_gap(self) -> float:
        return float(np.abs(self.ours - self.paper).max())

    @property
    def agreement(self) -> Agreement:
        if self.largest_gap <= MONTHLY_POINTS:
            return "agrees"
        if abs(self.ours.mean() / self.paper.mean() - 1) <= MEAN_SHARE:
            return "close"
        return "differs"


@dataclass(frozen=True, eq=False)
class Subsystem:
    """One subsystem's part in tables 2 and 3. Every MAPE is in sample, one month ahead."""

    name: str
    bds_z: Array  # NaN in a dimension that gaps leave too few points for
    bds_least_pvalue: float
    dependent: bool
    par: Mapes
    mssa: Mapes  # against observations
    mssa_against_signal: Mapes


def wcorrelations(analysis: Analysis) -> Array:
    """Their sizes, in the order of table 1. Groups that carry no level are the harmonic part."""
    trend: list[int] = []
    harmonic: list[int] = []
    for group in analysis.groups:
        if group.in_signal:
            (trend if analysis.carries_level(group) else harmonic).extend(group.components)
    if not trend or not harmonic or len(analysis.grouped) > len(trend + harmonic):
        raise SsaError(
            tr(
                "The paper has a trend, a harmonic part and noise. On the Group tab, keep a "
                "group for the trend and others for the cycles, all in the signal; or set the "
                "lesson up again."
            )
        )
    matrix = analysis.decomposition.wcorrelation([trend, harmonic], residual=True)
    return np.asarray(np.abs(matrix[np.triu_indices(3, 1)]))


def subsystems(analysis: Analysis) -> list[Subsystem]:
    """Of an analysis that is set up, whose series are thus in the paper's order."""
    par, mssa, against_signal = (row.scores.mape[:-1] for row in scoring.in_sample(analysis))
    found = []
    for channel, name in enumerate(published.SUBSYSTEMS):
        tests = diagnosis.residual_tests(analysis, channel)
        z = np.full(len(published.BDS_DIMENSIONS), np.nan)
        z[: len(tests.bds.statistic)] = tests.bds.statistic
        after_mssa = np.array(published.MSSA_MAPE[name])
        found.append(
            Subsystem(
                name,
                z,
                float(min(tests.bds.pvalue, default=np.nan)),
                tests.dependent,
                Mapes(par[:, channel], np.array(published.PAR_MAPE[name])),
                Mapes(mssa[:, channel], after_mssa),
                Mapes(against_signal[:, channel], after_mssa),
            )
        )
    return found

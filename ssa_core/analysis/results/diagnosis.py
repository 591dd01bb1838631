"""Tests of the residual and of the components."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...arrays import Array, magnitude
from ...diagnostics.bds import BdsResult
from ...diagnostics.bds_with_gaps import LEAST_RUNS, MAX_DIM, bds_of_observations
from ...diagnostics.cycles import modes, polygon_period
from ...diagnostics.monte_carlo import RedNoiseTest, red_noise_test
from ...diagnostics.whiteness import (
    autocorrelations,
    ljung_box,
    pair_counts,
    relative_power,
    white_noise_band,
)
from ...errors import SsaError, whole_number
from ...progress import tracked
from ...ssa.decomposition import expansion
from ...text.kinds import diagnosis as kinds
from ...text.notices import Notice
from ...text.translation import tr
from ..analysis import Analysis
from ..caching import DECOMPOSITION, GROUPS, result

BDS_POINTS = 20_000  # of a longer residual, the last so many are tested
_LEVEL = 0.05


@dataclass(frozen=True, eq=False)
class ResidualTests:
    name: str
    acf: Array  # NaN at a lag with no pair of observations
    band: Array  # for each lag
    frequencies: Array
    power: Array  # over its mean, so that white noise lies about 1
    lags: int  # how many Ljung-Box tests
    longest_lag: int
    ljung_box: tuple[float, float]
    bds: BdsResult
    shortened: bool
    notices: tuple[Notice, ...]

    @property
    def correlated(self) -> bool:
        return self.ljung_box[1] < _LEVEL

    @property
    def strongest_lag(self) -> int:
        return int(np.nanargmax(np.abs(self.acf / self.band)[: self.longest_lag])) + 1

    @property
    def dependent(self) -> bool:
        return bool((self.bds.pvalue < _LEVEL).any())


@result(*GROUPS, "diagnose.epsilon")
def residual_tests(analysis: Analysis, channel: int) -> ResidualTests:
    """Of the observed points alone, each at its own time."""
    record = analysis.record
    name, filled = record.names[channel], record.filled[:, channel]
    residual = analysis.parts.residual[name].to_numpy()
    x = np.where(filled, np.nan, residual)[~np.isnan(residual)]
    observed = x[~np.isnan(x)]
    if np.ptp(observed) <= 1e-11 * magnitude(record.frame[name].to_numpy()):
        raise SsaError(tr("The groups leave no residual of {name:quoted} to test.", name=name))
    longest = max(1, min(len(x) // 5, int(np.clip(2 * record.period, 20, 48))))
    lags, shown = int(np.count_nonzero(pair_counts(x, longest))), min(len(x) - 1, 2 * longest)
    if not lags:
        raise SsaError(
            tr(
                "No two observations of {name:quoted} lie within {longest} steps of each other, "
                "so its residual cannot be tested. Choose a coarser step on the Data tab.",
                name=name,
                longest=longest,
            )
        )
    power = relative_power(x)
    independence = bds_of_observations(x[-BDS_POINTS:], analysis.settings.diagnose.epsilon)
    return ResidualTests(
        name=name,
        acf=autocorrelations(x, shown),
        band=white_noise_band(x, shown),
        frequencies=np.arange(1, len(power) + 1) / len(x),
        power=power,
        lags=lags,
        longest_lag=longest,
        ljung_box=ljung_box(x, longest),
        bds=independence,
        shortened=len(x) > BDS_POINTS,
        notices=_left_out(name, int(filled.sum()), longest - lags, independence),
    )


def _left_out(name: str, points: int, lags: int, independence: BdsResult) -> tuple[Notice, ...]:
    notices = []
    if points:
        notices.append(kinds.FILLED_LEFT_OUT(name, count=points))
    if lags:
        notices.append(kinds.LAGS_UNOBSERVED(name, count=lags))
    reached = int(independence.dimensions.max(initial=0))
    if not reached:
        notices.append(kinds.NO_BDS(name, least=LEAST_RUNS))
    elif reached < MAX_DIM:
        notices.append(kinds.BDS_CUT_SHORT(name, dimension=reached, least=LEAST_RUNS))
    return tuple(notices)


@result(*GROUPS, "diagnose.epsilon")
def tests_of_residuals(analysis: Analysis, channels: Sequence[int]) -> list[ResidualTests]:
    return tracked(
        tr("Testing the residuals"), channels, lambda channel: residual_tests(analysis, channel)
    )


def why_no_red_noise_test(analysis: Analysis) -> str:
    record = analysis.record
    if not analysis.decomposition.n_components or len(record.frame) < 20:
        return tr("It needs 20 points that are not all zero.")
    sparse = record.filled.any(axis=0) & (record.observed.count().to_numpy() < 20)
    if sparse.any():
        return tr(
            "It needs 20 observations of {name:quoted}; filled points do not count.",
            name=record.names[sparse.argmax()],
        )
    return analysis.obstacle("red noise")


@result(*DECOMPOSITION, "diagnose.surrogates")
def against_red_noise(analysis: Analysis) -> RedNoiseTest:
    recipe = analysis.settings.recipe
    count = whole_number(
        tr("The number of surrogates"), analysis.settings.diagnose.surrogates, 19, 9999
    )
    if why := why_no_red_noise_test(analysis):
        raise SsaError(tr("The test against red noise does not apply. {why}", why=why))
    record = analysis.record
    filling = record.gaps.chosen(record.observations, record.seasons, record.cache)
    return red_noise_test(record.observations, lambda x: recipe.apply(filling.apply(x)), count)


def red_noise_notices(analysis: Analysis) -> tuple[Notice, ...]:
    count = int(analysis.record.filled.sum())
    return (kinds.SURROGATES_FILLED(count=count),) if count else ()


def mode_notices(analysis: Analysis, channel: int) -> tuple[Notice, ...]:
    count = int(analysis.record.filled[:, channel].sum())
    return (kinds.MODES_OBSERVED(count=count),) if count else ()


def mode_table(analysis: Analysis, channel: int | None = None) -> pd.DataFrame:
    """ESPRIT's modes of each group. `polygon` is a pair's period read from its pair plot."""
    names, rows = analysis.record.names, []
    for group, d in analysis.all_groups:
        # A projection's polynomial is no sum of modes.
        members = [number for number in group.components if number > expansion(d).polynomial_terms]
        if not members:
            continue
        frame = d.reconstruct(members)
        roots, vectors = d.roots(members), d.shared_vectors[:, np.array(members) - 1].T
        polygon = polygon_period(*vectors) if len(vectors) == 2 and roots.imag.any() else np.nan
        for name in names if channel is None else [names[channel]]:
            found = modes(
                roots, np.where(analysis.record.filled[:, names.index(name)], np.nan, frame[name])
            )
            rows += [
                (name, group.name, m.period, m.growth, m.amplitude, m.phase, polygon) for m in found
            ]
    return pd.DataFrame(
        rows, columns=["series", "group", "period", "growth", "amplitude", "phase", "polygon"]
    )

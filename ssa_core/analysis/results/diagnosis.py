"""Tests of the residual and of the components."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...arrays import Array, magnitude
from ...diagnostics.bds import BdsResult, bds
from ...diagnostics.cycles import modes, polygon_period
from ...diagnostics.monte_carlo import RedNoiseTest, red_noise_test
from ...diagnostics.whiteness import autocorrelations, ljung_box
from ...errors import SsaError, whole_number
from ...linalg.periodogram import periodogram
from ...progress import tracked
from ...text.formats import quoted
from ..analysis import Analysis
from ..caching import DECOMPOSITION, GROUPS, result

BDS_POINTS = 20_000  # of a longer residual, the last so many are tested
_LEVEL = 0.05


@dataclass(frozen=True, eq=False)
class ResidualTests:
    name: str
    acf: Array
    band: float
    frequencies: Array
    power: Array  # over its mean, so that white noise lies about 1
    lags: int
    ljung_box: tuple[float, float]
    bds: BdsResult
    shortened: bool

    @property
    def correlated(self) -> bool:
        return self.ljung_box[1] < _LEVEL

    @property
    def strongest_lag(self) -> int:
        return int(np.abs(self.acf[: self.lags]).argmax()) + 1

    @property
    def dependent(self) -> bool:
        return bool(self.bds.pvalue.min() < _LEVEL)


@result(*GROUPS, "diagnose.epsilon")
def residual_tests(analysis: Analysis, channel: int) -> ResidualTests:
    record = analysis.record
    name = record.names[channel]
    x = analysis.parts.residual[name].dropna().to_numpy()
    if np.ptp(x) <= 1e-11 * magnitude(record.frame[name].to_numpy()):
        raise SsaError(f"The groups leave no residual of {quoted(name)} to test.")
    lags = max(1, min(len(x) // 5, int(np.clip(2 * record.period, 20, 48))))
    power = periodogram(x / magnitude(x))[1:]
    return ResidualTests(
        name=name,
        acf=autocorrelations(x, min(len(x) - 1, 2 * lags)),
        band=1.96 / np.sqrt(len(x)),
        frequencies=np.arange(1, len(power) + 1) / len(x),
        power=power / power.mean(),
        lags=lags,
        ljung_box=ljung_box(x, lags),
        bds=bds(x[-BDS_POINTS:], distance=analysis.settings.diagnose.epsilon),
        shortened=len(x) > BDS_POINTS,
    )


@result(*GROUPS, "diagnose.epsilon")
def tests_of_residuals(analysis: Analysis, channels: Sequence[int]) -> list[ResidualTests]:
    return tracked(
        "Testing the residuals", channels, lambda channel: residual_tests(analysis, channel)
    )


def why_no_red_noise_test(analysis: Analysis) -> str:
    if not analysis.decomposition.n_components or len(analysis.record.frame) < 20:
        return "It needs 20 points that are not all zero."
    return analysis.obstacle("red noise")


@result(*DECOMPOSITION, "diagnose.surrogates")
def against_red_noise(analysis: Analysis) -> RedNoiseTest:
    recipe = analysis.settings.recipe
    count = whole_number(
        "The number of surrogates", analysis.settings.diagnose.surrogates, 19, 9999
    )
    if why := why_no_red_noise_test(analysis):
        raise SsaError(f"The test against red noise does not apply. {why}")
    return red_noise_test(analysis.decomposition, recipe.apply, count)


def mode_table(analysis: Analysis, channel: int | None = None) -> pd.DataFrame:
    """ESPRIT's modes of each group. `polygon` is a pair's period read from its pair plot."""
    names, rows = analysis.record.names, []
    for (group, frame), (_, d) in zip(analysis.parts.groups, analysis.all_groups, strict=True):
        roots, vectors = (
            d.roots(group.components),
            d.shared_vectors[:, np.array(group.components) - 1].T,
        )
        polygon = polygon_period(*vectors) if len(vectors) == 2 and roots.imag.any() else np.nan
        for name in names if channel is None else [names[channel]]:
            found = modes(roots, frame[name].to_numpy())
            rows += [
                (name, group.name, m.period, m.growth, m.amplitude, m.phase, polygon) for m in found
            ]
    return pd.DataFrame(
        rows, columns=["series", "group", "period", "growth", "amplitude", "phase", "polygon"]
    )

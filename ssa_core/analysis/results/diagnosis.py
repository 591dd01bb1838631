"""Tests of the residual and of the components, with their verdicts in plain words."""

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
from ...ssa.decomposition import expansion
from ...ssa.suitability import obstacle
from ...text.formats import format_components, listed, quoted
from ..analysis import Analysis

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
    def dependent(self) -> bool:
        return bool(self.bds.pvalue.min() < _LEVEL)


def residual_tests(analysis: Analysis, channel: int) -> ResidualTests:
    record, distance = analysis.record, analysis.settings.diagnose.epsilon
    name = record.names[channel]
    x = analysis.parts.residual[name].dropna().to_numpy()
    if np.ptp(x) <= 1e-11 * magnitude(record.frame[name].to_numpy()):
        raise SsaError(f"The groups leave no residual of {quoted(name)} to test.")

    def compute() -> ResidualTests:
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
            bds=bds(x[-BDS_POINTS:], distance=distance),
            shortened=len(x) > BDS_POINTS,
        )

    return analysis.remember(
        ("residual", analysis.settings.recipe, analysis.grouped, channel, distance), compute
    )


def all_residual_tests(analysis: Analysis, most: int | None = None) -> list[ResidualTests]:
    channels = range(len(analysis.record.names))[:most]
    return tracked(
        "Testing the residuals", channels, lambda channel: residual_tests(analysis, channel)
    )


def residual_verdict(analysis: Analysis, tests: ResidualTests) -> str:
    start = f"The residual of {quoted(tests.name)}"
    if tests.correlated:
        lag = int(np.abs(tests.acf[: tests.lags]).argmax()) + 1
        return (
            f"{start} is not noise: it is correlated with itself, most at {analysis.record.step.duration(lag)} "
            f"({tests.acf[lag - 1]:.2f}). Filtering it away discards something that a forecast could use."
        )
    if tests.dependent:
        return f"{start} is uncorrelated, but BDS finds it not independent; often its spread changes with the season."
    return f"{start} cannot be told from independent noise by Ljung-Box or BDS at 5%."


def residual_table(analysis: Analysis) -> pd.DataFrame:
    """For each series, one line for Ljung-Box and one for BDS in each dimension."""
    rows: list[tuple[object, ...]] = []
    for tests in all_residual_tests(analysis):
        result = tests.bds
        rows.append((tests.name, "ljung-box", tests.lags, np.nan, np.nan, *tests.ljung_box))
        by_dimension = zip(
            result.dimensions, result.effect, result.statistic, result.pvalue, strict=True
        )
        rows += [(tests.name, "bds", m, result.epsilon, *rest) for m, *rest in by_dimension]
    return pd.DataFrame(
        rows, columns=["series", "test", "order", "epsilon", "effect", "statistic", "pvalue"]
    )


def why_no_red_noise_test(analysis: Analysis) -> str:
    if not analysis.decomposition.n_components or len(analysis.record.frame) < 20:
        return "It needs 20 points that are not all zero."
    return obstacle("red noise", expansion(analysis.decomposition).traits)


def against_red_noise(analysis: Analysis) -> RedNoiseTest:
    recipe = analysis.settings.recipe
    count = whole_number(
        "The number of surrogates", analysis.settings.diagnose.surrogates, 19, 9999
    )
    if why := why_no_red_noise_test(analysis):
        raise SsaError(f"The test against red noise does not apply. {why}")
    return analysis.remember(
        ("red noise", recipe, count),
        lambda: red_noise_test(analysis.decomposition, recipe.apply, count),
    )


def red_noise_verdict(test: RedNoiseTest) -> str:
    found = format_components(test.significant)
    which = (
        f"Components {found} stand"
        if len(test.significant) > 1
        else f"Component {found} stands"
        if found
        else "No component stands"
    )
    phi = listed(f"{phi:.2f}" for phi in test.phi)
    return f"{which} above red noise (lag-1 correlation {phi}), at 5% for all {len(test.excess)} together."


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

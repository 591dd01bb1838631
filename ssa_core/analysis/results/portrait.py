"""A few components looked at closely: their period, and what each series has of them."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ...arrays import Array, ratio
from ...errors import SsaError
from ...linalg.periodogram import power_and_peak
from ...seasons.waves import (
    ONE_WAVE,
    Harmonic,
    calendar_harmonic,
    fit_waves,
    refined_period,
    steady_crest,
)
from ...ssa.decomposition import expansion
from ...ssa.filters import FrequencyResponse, filters_of
from ...text.notices import Notice
from ...text.translation import tr
from ..analysis import Analysis
from ..caching import DECOMPOSITION, result

_ROUNDING = 1e-16  # a series' share below this has no phase


@dataclass(frozen=True)
class Carrier:
    """What one series has of the components. The wave's figures are None without a period."""

    name: str
    share: float  # of their energy, as the decomposition weighs the series
    explained: float  # the share of the series' own variance that taking them out removes
    low: float
    high: float
    amplitude: float | None = None  # half of crest to trough, averaged over the record
    crest: float | None = None  # in turns of the calendar's harmonic; None if it drifts
    lag: float | None = None  # in turns after the reference series, −½ to ½; None if it drifts


@dataclass(frozen=True, eq=False)
class Portrait:
    components: tuple[int, ...]
    share: float
    reconstruction: pd.DataFrame
    power: Array  # the share at each frequency k / N, over all series
    carriers: tuple[Carrier, ...]
    slow: bool = False  # a level or a trend dominates
    period: float | None = None  # in steps; None if slow, or if no one period dominates
    fit: float | None = None  # the share of the sum of squares that lies at the period
    harmonic: Harmonic | None = None  # of the calendar, if some series keeps time with it

    @property
    def reference(self) -> int:
        """The series that carries most, from which lags are counted."""
        return int(np.argmax([carrier.share for carrier in self.carriers]))


@result(*DECOMPOSITION)
def portrait(analysis: Analysis, components: tuple[int, ...]) -> Portrait:
    if not components:
        raise SsaError(tr("There is nothing to show. Put a component in the group first."))
    d, frame = analysis.decomposition, analysis.record.frame
    terms = expansion(d)
    at, embedding = np.sort(terms.positions(components)), terms.embedding
    # In the embedding's units, where scaled series count alike and squares cannot overflow.
    series = terms.diagonal_average(at + 1).reshape(frame.shape[1], -1)
    weights = embedding.trajectory.weights.reshape(series.shape)
    values = np.where(weights > 0, series, np.nan).T
    energies = np.sum(weights * series**2, axis=1)
    shares = ratio(energies, energies.sum())
    explained = _explained(frame.to_numpy() / embedding.units, values)
    reconstruction = pd.DataFrame(values * embedding.units, frame.index, frame.columns)
    columns = zip(frame, shares, explained, reconstruction.min(), reconstruction.max(), strict=True)
    (power,), (frequency,) = power_and_peak(series[None])
    plain = Portrait(
        components=tuple((at + 1).tolist()),
        share=float(d.shares[at].sum()),
        reconstruction=reconstruction,
        power=ratio(power, power.sum()),
        carriers=tuple(Carrier(*column) for column in columns),
    )
    # A cycle is seen at least twice in the series that carries it.
    if frequency * np.count_nonzero(weights[plain.reference]) < 2:
        return replace(plain, slow=True)
    return _with_wave(analysis, plain, values, refined_period(values, frequency))


@result(*DECOMPOSITION)
def as_filter(
    analysis: Analysis, components: tuple[int, ...]
) -> tuple[FrequencyResponse, tuple[Notice, ...]]:
    return filters_of(expansion(analysis.decomposition), components)


def _explained(data: Array, part: Array) -> Array:
    variance = np.nanvar(np.where(np.isnan(part), np.nan, data), axis=0)
    removed = variance - np.nanvar(data - part, axis=0)
    varies = variance > 1e-26 * np.nanmean(data**2, axis=0)
    return np.where(varies, np.clip(ratio(removed, variance), 0, 1), np.nan)


def _with_wave(analysis: Analysis, plain: Portrait, values: Array, period: float) -> Portrait:
    waves = fit_waves(values, period)
    if waves.fit < ONE_WAVE:
        return plain
    harmonic = calendar_harmonic(period, analysis.record.step)
    dated = None
    if harmonic:
        dated = fit_waves(values, period, harmonic.turns(plain.reconstruction.index))
    units = expansion(analysis.decomposition).embedding.units
    reference = waves.amplitudes[:, plain.reference]

    def measured(channel: int, carrier: Carrier) -> Carrier:
        amplitudes = waves.amplitudes[:, channel]
        if carrier.share < _ROUNDING:
            return replace(carrier, amplitude=0.0)
        if np.isnan(amplitudes).all():
            return carrier
        lag = steady_crest(amplitudes * reference.conj())
        return replace(
            carrier,
            amplitude=float(np.nanmean(np.abs(amplitudes)) * units[channel]),
            crest=steady_crest(dated.amplitudes[:, channel]) if dated else None,
            lag=None if lag is None else (lag + 0.5) % 1 - 0.5,
        )

    carriers = tuple(measured(*numbered) for numbered in enumerate(plain.carriers))
    if all(carrier.crest is None for carrier in carriers):
        harmonic = None
    return replace(plain, carriers=carriers, period=period, fit=waves.fit, harmonic=harmonic)

"""A fitted PAR(p), and the recursion that runs it on. Arrays run series × season × lag."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...arrays import Array, ratio
from ...lazy import lazy
from ...seasons.climate import Climate
from ...series.channels import spans
from ...text.notices import Notice
from ..past import EVERY, Columns, Past
from .choice import Choice
from .equations import Equations
from .nested import NestedFits
from .spec import ParSpec

# From the expected values (series × paths), the climate's means and the noise's standard
# deviations (series × 1), and the season, to outcomes.
Draw = Callable[[Array, Array, Array, int], Array]


@dataclass(frozen=True, eq=False)
class Coefficients:
    """z(t) = intercept + Σ φ z(t − k) + ψ × the annual term + noise, with z standardised.

    `weights` are those of z(t − k) with the annual term spread over its lags.
    """

    orders: Array
    phi: Array
    psi: Array
    weights: Array
    intercept: Array
    noise_variance: Array


@dataclass(frozen=True, eq=False)
class ParFit:
    """`values` is time × series on the model's scale, which is logarithms if the spec says so."""

    spec: ParSpec
    past: Past
    values: Array
    climate: Climate
    equations: Equations
    fits: NestedFits
    coefficients: Coefficients
    guards: tuple[Notice, ...]
    choice: Choice

    @property
    def notices(self) -> tuple[Notice, ...]:
        """Why it has its estimator, and what its guards did."""
        return self.choice.notices + self.guards

    @property
    def orders(self) -> Array:
        return self.coefficients.orders

    @property
    def acf(self) -> Array:
        return self.by_season(self.equations.target[..., int(self.spec.annual) :])

    @property
    def pacf(self) -> Array:
        return self.by_season(partial_autocorrelations(self.fits, self.spec))

    @property
    def stds(self) -> Array:
        """Series × season."""
        return self.climate.season_stds.T

    def by_season(self, by_group: Array) -> Array:
        """Pooled seasons share their values."""
        return np.broadcast_to(by_group, (*self.orders.shape, *by_group.shape[2:]))

    @lazy
    def z(self) -> Array:
        """Time × series: the standardised values, 0 outside the record."""
        return np.nan_to_num(self.climate.standardised(self.values))

    def expected(self) -> Array:
        """Time × series, one step ahead on the model's scale; NaN until the lags are known."""
        n, weights = len(self.values), self.coefficients.weights
        season = self.past.seasons.of(0, n)
        z = self.coefficients.intercept[:, season].T
        for lag in range(1, min(weights.shape[2], n) + 1):
            z[lag:] += weights[:, season[lag:], lag - 1].T * self.z[:-lag]
        starts, stops = spans(self.values)
        t = np.arange(n)[:, None]
        reach = np.maximum(self.orders[:, season].T, self.past.period if self.spec.annual else 0)
        expected = self.climate.mean(0, n) + self.climate.std(0, n) * z
        return np.where((t - reach >= starts) & (t < stops), expected, np.nan)

    def fitted(self) -> Array:
        return self._in_units(self.expected())

    def forecast(self, steps: int) -> Array:
        """Steps × series after the last row; on logarithms, the median."""
        return self.run(steps, 1, lambda expected, *_: expected)[0]

    def run(self, steps: int, paths: int, draw: Draw, series: Columns = EVERY) -> Array:
        """Paths × steps × series. A series that ends early is carried across the rest."""
        model, n = self.coefficients, len(self.values)
        weights, intercept = model.weights[series, :, ::-1], model.intercept[series]
        noise = np.sqrt(model.noise_variance[series])
        lags, stops = weights.shape[2], spans(self.values[:, series])[1]
        first = int(stops.min())
        since = max(first - lags, 0)
        means = self.climate.mean(since, n + steps)[:, series]
        stds = self.climate.std(since, n + steps)[:, series]
        known = ratio(self.values[since:, series] - means[: n - since], stds[: n - since])
        known[np.isnan(known)] = 0
        # Time × series × paths, since long rows are quick. Row t is kept at t % lags and again
        # `lags` later, so that the latest rows are always a slice.
        z, outcomes = np.zeros((2 * lags, len(stops), paths)), np.empty((steps, len(stops), paths))
        known, means, stds = known[..., None], means[..., None], stds[..., None]
        divisors = np.where(stds == 0, np.inf, stds)
        for t in range(since, first):
            z[t % lags :: lags] = known[t - since]
        for t, season in enumerate(self.past.seasons.of(first, n + steps).tolist(), first):
            mean, std, at = means[t - since], stds[t - since], t % lags
            lagged = np.einsum("kcp,ck->cp", z[at : at + lags], weights[:, season])
            expected = mean + std * (intercept[:, season, None] + lagged)
            outcome = draw(expected, mean, std * noise[:, season, None], season)
            anomaly = (outcome - mean) / divisors[t - since]
            if t < n:
                anomaly = np.where(t < stops[:, None], known[t - since], anomaly)
            else:
                outcomes[t - n] = outcome
            z[at::lags] = anomaly
        if self.spec.log:
            np.exp(outcomes, out=outcomes)
        return outcomes.transpose(2, 0, 1)

    def _in_units(self, values: Array) -> Array:
        return np.exp(values) if self.spec.log else values


def partial_autocorrelations(fits: NestedFits, spec: ParSpec) -> Array:
    return fits.partial_correlations[..., 1:] if spec.annual else fits.last_coefficients


def earlier(by_season: Array, lags: int) -> Array:
    """Series × season × lag: the values of the seasons 1..lags before."""
    period = by_season.shape[1]
    return by_season[:, (np.arange(period)[:, None] - np.arange(1, lags + 1)) % period]

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter

import ssa_core as ssa
from ssa_core.diagnostics.residual_noise import Noise
from ssa_core.progress import listening
from ssa_core.seasons.calendar import Seasons

N = 120
T = np.arange(N)
CURVE = 10 + 8 * (T / N) ** 2 + 1.5 * np.sin(5 * T / N)
MONTHS = pd.date_range("2001-04", periods=N, freq="MS")
quiet = pytest.mark.filterwarnings("ignore::ssa_core.SsaWarning")


def wave(period, amplitude):
    return amplitude * np.sin(2 * np.pi * T / period)


def red(seed, phi=0.0, n=N):
    shocks = np.sqrt(1 - phi**2) * np.random.default_rng(seed).normal(size=n + 100)
    return lfilter([1], [1, -phi], shocks)[100:]


def quick(d, components, **options):
    return ssa.bootstrap(d, components, replicates=20, **options)


@quiet
@pytest.mark.parametrize(("trend", "phi", "rank"), [(CURVE, 0, 1), (10 + 0 * T, 0.7, 3)])
def test_the_band_covers_a_bent_trend_and_one_that_took_in_red_noise(trend, phi, rank):
    inside = []
    for seed in range(15):
        d = ssa.decompose(trend + red(seed, phi), 40, 12)
        slow = np.flatnonzero(d.periods > 20)[:rank] + 1
        lower, upper = quick(d, slow, signal=[]).band()
        inside.append((lower < trend) & (trend < upper))
        assert np.mean(upper - lower) < 5
    assert np.mean(inside) > 0.9
    assert np.mean(np.array(inside)[:, [0, -1]]) > 0.8


def test_a_cycle_in_white_noise_has_about_the_intervals_of_least_squares():
    found = ssa.bootstrap(ssa.decompose(wave(12, 3) + red(1), 60), [1, 2], replicates=80)
    low, high = found.amplitude_interval()
    assert low < 3 < high
    assert (high - low) / 2 == pytest.approx(1.96 * np.sqrt(2 / N), rel=0.35)
    low, high = found.period_interval()
    assert low < 12 < high
    bound = 12**2 / (2 * np.pi) * np.sqrt(24 / N**3) / 3
    assert (high - low) / 2 == pytest.approx(1.96 * bound, rel=0.35)


def test_cycles_that_swap_places_are_followed_by_content():
    d = ssa.decompose(wave(12, 3) + wave(5, 2.8) + red(2), 60)
    with pytest.warns(ssa.SsaWarning, match="mix with others"):
        found = ssa.bootstrap(d, [1, 2], replicates=60)
    assert np.ptp(found.period_interval(0.99)) < 0.5


def test_it_is_seeded_and_keeps_the_form_and_units_of_the_input():
    values = {"A": wave(12, 3) + red(1), "B": 1e6 * (wave(12, 3) + red(2))}
    frame = pd.DataFrame(values, MONTHS)
    frame.iloc[:10, 1] = np.nan
    d = ssa.decompose(frame, 48, scale=True)
    found = quick(d, [1, 2])
    lower, upper = found.band()
    assert lower.isna().equals(frame.isna())
    assert lower.equals(quick(d, [1, 2]).band()[0])
    assert not lower.equals(quick(d, [1, 2], seed=1).band()[0])
    assert np.allclose(found.amplitude[["A", "B"]], [3, 3e6], rtol=0.15)
    widths = (upper - lower).mean()
    assert widths["B"] / widths["A"] == pytest.approx(1e6, rel=0.4)


@quiet
def test_filled_rows_are_no_observations():
    x = pd.Series(10 + red(3), MONTHS)
    whole, holed = (quick(ssa.decompose(y, 24), 1) for y in (x, x.drop(MONTHS[30:90])))
    assert "without the 60 filled points" in holed.notes[-1]
    widths = [np.subtract(*found.band()[::-1]).iloc[:20].mean() for found in (whole, holed)]
    assert widths[1] > 0.85 * widths[0]


@quiet
@pytest.mark.parametrize("method", ["toeplitz", "double-centred", "robust"])
def test_other_methods_have_a_band(method):
    d = ssa.decompose(10 + wave(12, 3) + red(4), 48, method=method)
    lower, upper = quick(d, [1, 2] if method == "double-centred" else 1).band()
    assert np.mean((lower < 10) & (upper > 10)) > 0.9
    assert np.mean(upper - lower) < 1.5


def test_the_noise_is_red_and_its_spread_follows_the_season():
    spread = np.tile([1.0] * 6 + [3.0] * 6, 100)
    x = spread * red(0, 0.6, 1200)
    noise = Noise.of(x, x, np.ones(601), Seasons.counted(12))
    assert noise.spread[spread > 1].mean() / noise.spread[spread == 1].mean() == pytest.approx(
        3, rel=0.15
    )
    assert noise.memory == pytest.approx(4, rel=0.3)


@quiet
def test_a_pair_out_of_pure_noise_is_warned_of():
    said = [" ".join(quick(ssa.decompose(red(seed), 60), [1, 2]).notes) for seed in range(6)]
    assert all(said)
    assert sum("Noise alone" in notes for notes in said) > 3


def test_a_trend_that_is_a_random_walk_is_warned_of():
    with pytest.warns(ssa.SsaWarning, match="cannot tell it from a trend"):
        quick(ssa.decompose(100 + np.cumsum(red(1)), 60), 1)


def test_it_can_be_cancelled():
    def cancel(_label, fraction):
        if fraction > 0.2:
            raise InterruptedError

    d = ssa.decompose(10 + red(0), 30)
    with listening(cancel), pytest.raises(InterruptedError):
        quick(d, 1, signal=[])


def test_what_has_no_interval_is_refused():
    d = ssa.decompose(10 + red(0), 12)
    found = quick(d, 1)
    assert found.period is None
    with pytest.raises(ssa.SsaError, match="no one period"):
        found.period_interval()
    with pytest.raises(ssa.SsaError, match="level is 95"):
        found.band(95)
    with pytest.raises(ssa.SsaError, match="too little left"):
        quick(d, range(1, 13))
    with pytest.raises(ssa.SsaError, match="No components"):
        quick(d, [])


@quiet
def test_an_amplitude_is_covered_where_two_cycles_mix_and_sharp_where_they_do_not():
    def interval(other, seed):
        d = ssa.decompose(wave(12, 3) + wave(5, other) + red(seed), 60, 6)
        pair = np.argsort(np.abs(d.periods[:4] - 12))[:2] + 1
        found = quick(d, pair, signal=range(1, 5))
        return found.amplitude_interval() if found.period else (0, np.inf)

    assert sum(low < 3 < high for low, high in (interval(3, seed) for seed in range(8))) >= 7
    assert np.ptp(interval(2.4, 2)) < 1


def test_a_trend_that_holds_a_cycle_is_warned_of():
    with pytest.warns(ssa.SsaWarning, match="has waves in it"):
        quick(ssa.decompose(10 + wave(12, 3) + red(0), 48), [1, 2, 3])

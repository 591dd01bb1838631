"""How often the bootstrap's 95% intervals cover the truth, on simulated series."""

import warnings
from dataclasses import dataclass

import numpy as np
from scipy.signal import lfilter

import ssa_core as ssa
from ssa_core.arrays import Array

HEAD = ("Case", "Trend", "At its ends", "Width ÷ need", "Cycle", "Period", "Amplitude", "Warned")
RECORDS, REPLICATES = 30, 20
PERIOD, AMPLITUDE = 12, 2.0

TRENDS = {
    "line": lambda t: 10 + 6 * t,
    "curve": lambda t: 10 + 8 * t**2 + 1.5 * np.sin(5 * t),
    "level": lambda t: 10 + 0 * t,
    "rise from zero": lambda t: 6 * t**3 - 1,
}


@dataclass(frozen=True)
class Case:
    """A trend, a cycle, and AR(1) noise of variance 1."""

    trend: str
    n: int = 240
    phi: float = 0.0
    rank: int | None = None  # how many slow components make the trend; by default as suggested

    def __str__(self) -> str:
        words = [self.trend, f"N = {self.n}", f"φ = {self.phi}"]
        if self.rank:
            words.append(f"trend of rank {self.rank}")
        return ", ".join(words)


CASES = (
    Case("line"),
    Case("line", phi=0.7),
    Case("curve"),
    Case("curve", phi=0.7),
    Case("curve", rank=1),
    Case("rise from zero", phi=0.5),
    Case("level", phi=0.9),
    Case("level", phi=0.7, rank=4),
    Case("line", phi=0.9, rank=4),
    Case("line", n=60),
    Case("curve", n=60, phi=0.7),
)


def _groups(d: ssa.Decomposition, case: Case) -> tuple[list[int], list[int]]:
    """The trend and the cycle, chosen from the data as an analyst might."""
    numbers = np.arange(1, d.n_components + 1)
    slow = numbers[d.periods > 2 * PERIOD].tolist()
    cycle = numbers[np.abs(d.periods / PERIOD - 1) < 0.2][:2].tolist()
    trend = slow[: case.rank] if case.rank else ssa.suggest_groups(d).get("Trend", slow[:1])
    return trend, cycle


def _one_record(case: Case, seed: int) -> list[float]:
    random, t = np.random.default_rng([seed, case.n]), np.arange(case.n)
    shocks = np.sqrt(1 - case.phi**2) * random.normal(size=case.n + 200)
    trend = TRENDS[case.trend](t / case.n)
    cycle = AMPLITUDE * np.sin(2 * np.pi * (t / PERIOD + random.random()))
    d = ssa.decompose(trend + cycle + lfilter([1], [1, -case.phi], shocks)[200:], case.n // 2, 20)
    slow, pair = _groups(d, case)
    of_trend = ssa.bootstrap(d, slow, signal=pair, replicates=REPLICATES, seed=seed)
    of_cycle = ssa.bootstrap(d, pair, signal=slow, replicates=REPLICATES, seed=seed)

    def covered(truth: Array | float, limits: tuple[Array, Array] | tuple[float, float]) -> Array:
        return np.asarray((limits[0] <= truth) & (truth <= limits[1]))

    lower, upper = of_trend.band()
    inside = covered(trend, (lower, upper))
    return [
        inside.mean(),
        inside[[0, -1]].mean(),
        covered(cycle, of_cycle.band()).mean(),
        covered(PERIOD, of_cycle.period_interval()) if of_cycle.period else np.nan,
        covered(AMPLITUDE, of_cycle.amplitude_interval()) if of_cycle.period else np.nan,
        bool(of_trend.notes),
        np.mean(upper - lower) / 2,
        np.mean((of_trend.reconstruction - trend) ** 2),
    ]


def run() -> None:
    warnings.simplefilter("ignore", ssa.SsaWarning)
    for case in CASES:
        records = [_one_record(case, seed) for seed in range(RECORDS)]
        *shares, reach, squared_error = np.nanmean(records, axis=0)
        cells = [f"{share:.0%}" for share in shares]
        cells.insert(2, f"{reach / (1.96 * np.sqrt(squared_error)):.1f}")
        print(f"| {case} | {' | '.join(cells)} |", flush=True)

"""The cost of one recursive update, against that of decomposing afresh."""

import time

import numpy as np

import ssa_core as ssa
from ssa_core.linalg.solvers import solve
from ssa_core.series.channels import Channels
from ssa_core.ssa.embedding import embed

from .measure import row, seconds, shared

_STEPS = 600


def _update(x: np.ndarray, window: int, update: str = "first_order") -> tuple[float, float]:
    """Mean seconds to append one point and have the new vectors; and the share of exact steps."""
    means = []
    for _ in range(5):
        s = ssa.RecursiveSSA(x[:-_STEPS], window, update)
        start = time.perf_counter()
        for value in x[-_STEPS:]:
            s.append(value)
            if update == "exact":  # which puts off its work until the vectors are asked for
                _ = s.left_vectors
        means.append((time.perf_counter() - start) / _STEPS)
    return float(np.median(means)), s.exact_steps / _STEPS


def _batch(x: np.ndarray, window: int) -> float:
    """The quickest batch step: the eigentriples of all data so far, without reconstruction."""
    channels = Channels.of(x)
    return seconds(lambda: solve(embed(channels, window, "horizontal", False).trajectory, 3), 21)


def run() -> None:
    july = (
        ssa.read_series(shared("reference/series/uci_temperature_july_2004.csv"))
        .frame["T"]
        .to_numpy()
    )
    for window, target in ((3, 50), (24, 100)):
        for n in (720, 1000, 100_000):
            x = np.resize(july, n)
            taken, exact = _update(x, window)
            against = (
                f"; batch takes {_batch(x, window) / taken:.0f} times as long" if n != 1000 else ""
            )
            row(
                f"An update, L = {window}, {n:,} points ({exact:.0%} exact steps{against})",
                1e6 * taken,
                "µs",
                target,
            )
        row(
            f"An exact update, L = {window}, 720 points",
            1e6 * _update(july, window, "exact")[0],
            "µs",
        )

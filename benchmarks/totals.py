"""How often the bands of the next year's mean, and of the series' sum, held out of sample.

    python -m benchmarks.totals FILE YEARS MODEL [MODEL ...]

Each of the file's last YEARS is forecast from a record that is cut before it.
"""

import sys
from collections import defaultdict

import numpy as np
import pandas as pd

import ssa_core as ssa
from ssa_core.analysis import Analysis, Settings
from ssa_core.analysis.results import totals
from ssa_core.arrays import Array
from ssa_core.forecasting.bands import covered


def held(frame: pd.DataFrame, years: int, model: str) -> dict[str, Array]:
    """For each kind of band, case × level: whether it held."""
    steps = totals.period_steps(Analysis.of_frame(frame, Settings()))
    cases: dict[str, list[Array]] = defaultdict(list)

    def enter(kind: str, estimate: totals.Estimate, observed: Array) -> None:
        cases[kind].append(covered(estimate.limits, observed).T)

    for origin in range(len(frame) - years * steps, len(frame), steps):
        analysis = Analysis.of_frame(frame.iloc[:origin], Settings())
        year = frame.to_numpy()[origin : origin + steps]
        for found, observed in zip(totals.of_each(analysis, model), year.T, strict=True):
            enter("a series' step", found.by_step, observed)
            enter("a series' year", found.period_mean, observed.mean(keepdims=True))
        if not totals.why_no_sum(analysis):
            found, observed = totals.of_sum(analysis, model), year.sum(axis=1)
            enter("the sum's step", found.by_step, observed)
            enter("the sum's year", found.period_mean, observed.mean(keepdims=True))
    return {kind: np.concatenate(outcomes) for kind, outcomes in cases.items()}


def main(path: str, years: str, *models: str) -> None:
    frame = ssa.read_series(path).frame
    for model in models:
        for kind, outcomes in held(frame, int(years), model).items():
            narrow, wide = np.nanmean(outcomes, axis=0)
            print(f"{model}, {kind}: {narrow:.0%} and {wide:.0%} of {len(outcomes)}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

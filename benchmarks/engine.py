"""Decompositions and the out-of-sample rows."""

import ssa_core as ssa
from ssa_core.analysis import Analysis, editing, scoring
from ssa_core.series.source import Source

from .measure import alone, hourly, row, seconds, shared


def _year_of_hours() -> float:
    x = hourly(8760)
    return seconds(lambda: ssa.decompose(x, 4380).wcorrelation(), 5)


def run() -> None:
    path = shared("reference/series/ena.csv")
    ena = ssa.read_series(path).frame
    taken = seconds(lambda: ssa.decompose(ena, 492, stacking="vertical").wcorrelation(), 15)
    row("ENA, L = 492: 50 components and w-correlations", 1000 * taken, "ms", 80)

    analysis = editing.opened(Analysis(Source.from_paths(path))).analysis
    row("ENA: 120 origins, first time", seconds(lambda: scoring.out_of_sample(analysis)), "s", 8)
    regrouped = editing.with_components(analysis, 0, "1, 6-12").analysis
    row("ENA: 120 origins, regrouped", seconds(lambda: scoring.out_of_sample(regrouped)), "s", 1.5)

    taken, memory = alone(_year_of_hours)
    row("8,760 points, L = 4,380: 50 components and w-correlations", taken, "s", 0.6)
    row("… peak memory", memory, "MB", 300)

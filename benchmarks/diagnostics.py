"""BDS, the default suggestion, and the search for L."""

import ssa_core as ssa
from ssa_core.analysis import Analysis
from ssa_core.analysis.edits import editing
from ssa_core.analysis.results import diagnosis, window_choice
from ssa_core.series.source import Source

from .measure import alone, hourly, row, seconds, shared


def _bds() -> float:
    x = hourly(8760)
    return seconds(lambda: ssa.bds(x), 3)


def run() -> None:
    taken, memory = alone(_bds)
    row("BDS on 8,760 points", taken, "s", 1)
    row("… peak memory", memory, "MB", 200)
    path = shared("reference/series/ena.csv")
    ena = ssa.read_series(path).frame
    taken = seconds(lambda: ssa.suggest_groups(ssa.decompose(ena, 492, stacking="vertical")), 5)
    row("ENA: decomposition and default suggestion", taken, "s", 0.5)
    analysis = editing.opened(Analysis(Source.from_paths(path))).analysis
    row(
        "ENA: the search for L",
        seconds(lambda: window_choice.search(analysis, window_choice.search_rank(analysis))),
        "s",
        30,
    )
    row(
        "ENA: Monte Carlo SSA, 99 surrogates",
        seconds(lambda: diagnosis.against_red_noise(analysis)),
        "s",
    )

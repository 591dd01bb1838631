"""The Group tab's out-of-sample rows."""

from ssa_core.analysis import Analysis
from ssa_core.analysis.edits import editing
from ssa_core.analysis.results import scoring
from ssa_core.series.source import Source

from .measure import row, seconds, shared


def run() -> None:
    analysis = editing.opened(
        Analysis(Source.from_paths(shared("reference/series/ena.csv")))
    ).analysis
    row("ENA: 120 origins, first time", seconds(lambda: scoring.out_of_sample(analysis)), "s", 8)
    regrouped = editing.with_components(analysis, 0, "1, 6-12").analysis
    row("ENA: 120 origins, regrouped", seconds(lambda: scoring.out_of_sample(regrouped)), "s", 1.5)

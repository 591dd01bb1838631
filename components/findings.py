"""Results put to the verdicts of ssa_core.text, for the page and the report alike."""

from ssa_core.analysis import Analysis
from ssa_core.analysis.results import scoring
from ssa_core.analysis.results.diagnosis import ResidualTests
from ssa_core.analysis.results.leaderboard import Standing
from ssa_core.forecasting.measures import Measure
from ssa_core.text import verdicts
from ssa_core.text.notices import sentences_about

from .labels import model_title


def filtering_verdict(
    analysis: Analysis, rows: list[scoring.Row], measure: Measure, channel: int
) -> str:
    errors = scoring.overall(rows[:2], measure, channel)
    return verdicts.filtering(errors, measure, analysis.settings.forecast.auto_signal)


def residual_verdict(analysis: Analysis, tests: ResidualTests) -> str:
    if not tests.correlated:
        return verdicts.uncorrelated_residual(tests.name, tests.dependent)
    lag = tests.strongest_lag
    return verdicts.correlated_residual(
        tests.name, analysis.record.step.duration(lag), tests.acf[lag - 1]
    )


def scoring_warnings(rows: list[scoring.Row], series: str) -> list[str]:
    return sentences_about(series, (notice for row in rows for notice in row.notices))


def leaderboard_warnings(analysis: Analysis, standings: list[Standing]) -> list[str]:
    """A line for each model that has any."""
    lines = []
    for standing in standings:
        if said := sentences_about(standing.series, standing.notices):
            lines.append(f"{model_title(analysis, standing.model)}: {' '.join(said)}")
    return lines

"""Results put to the verdicts of ssa_core.text, for the page and the report alike."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from ssa_core.analysis import Analysis
from ssa_core.analysis.results import scoring
from ssa_core.analysis.results.diagnosis import ResidualTests
from ssa_core.analysis.results.leaderboard import Standing
from ssa_core.analysis.results.outlook import Check
from ssa_core.forecasting.measures import Measure
from ssa_core.text import verdicts
from ssa_core.text.notices import Notice, notes_about, warnings_about
from ssa_core.text.translation import joined, listed, said, tr

from .labels import model_title

_OfModel = scoring.Row | Standing


def comparison_verdict(
    analysis: Analysis, compared: scoring.Comparison, measure: Measure, channel: int
) -> str:
    """The best row, whether it leads by more than chance, and whether the last value beats it."""
    ranking = scoring.ranking(compared, measure, channel)
    if ranking is None:
        sentences = [verdicts.NO_SIGNAL if len(compared.rows) == 1 else verdicts.NOT_SCORED]
    else:
        best, rival = ranking.best, ranking.rival
        sentences = [
            verdicts.best_row(
                model_title(analysis, best),
                ranking.errors[best],
                model_title(analysis, rival),
                ranking.errors[rival],
                measure,
            ),
            verdicts.gap(ranking.pvalue, ranking.origins, ranking.alike),
        ]
    if (error := scoring.winning_last_value(compared, measure, channel)) is not None:
        sentences.append(verdicts.last_value_wins(error, measure))
    return joined(" ", sentences)


def residual_verdict(analysis: Analysis, tests: ResidualTests) -> str:
    if not tests.correlated:
        return verdicts.uncorrelated_residual(tests.name, tests.dependent)
    lag = tests.strongest_lag
    return verdicts.correlated_residual(
        tests.name, analysis.record.step.duration(lag), tests.acf[lag - 1]
    )


def model_warnings(analysis: Analysis, results: Iterable[_OfModel], series: str) -> list[str]:
    return _by_model(analysis, results, partial(warnings_about, series))


def model_notes(analysis: Analysis, results: Iterable[_OfModel], series: str) -> list[str]:
    return _by_model(analysis, results, partial(notes_about, series))


def _by_model(
    analysis: Analysis, results: Iterable[_OfModel], told: Callable[[Iterable[Notice]], list[str]]
) -> list[str]:
    """Each sentence once, after the models that it is about."""
    models: dict[str, list[str]] = {}
    for result in results:
        for sentence in told(map(_uncounted, result.notices)):
            models.setdefault(sentence, []).append(model_title(analysis, result.model))
    return [f"{listed(dict.fromkeys(titles))}: {sentence}" for sentence, titles in models.items()]


def _uncounted(notice: Notice) -> Notice:
    """What arose at every origin needs no count."""
    if notice.origins and notice.origins[0] == notice.origins[1]:
        return replace(notice, origins=None)
    return notice


def estimator_note(analysis: Analysis, series: str) -> list[str]:
    name = scoring.estimators(analysis).get(series)
    return [verdicts.estimator(name)] if name else []


def failure_labels(check: Check, series: str) -> list[str]:
    """For the fan chart of one series."""
    own = [notice for notice in check.failures if notice.series in (None, series)]
    return [f"⚠ {said(verdicts.failure(notice))}" for notice in own]


def leaderboard_legend(analysis: Analysis) -> str:
    point = verdicts.scored_point(analysis.settings.forecast.point)
    columns = tr(
        "Skill is 1 − MSE over climatology's. The test against PAR(p) is Diebold-Mariano's, on "
        "squared errors. CRPS scores the whole distribution. ⚠ marks a band that held over ten "
        "points less than it states."
    )
    return joined(" ", [tr("Best RMSE first."), point, columns])

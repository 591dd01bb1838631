"""The words that open the report and the workbook."""

from ssa_core import SsaError
from ssa_core.analysis import Analysis
from ssa_core.analysis.results import outlook, totals
from ssa_core.analysis.results.advice import swamping
from ssa_core.export.summary_sheet import Summary
from ssa_core.reading.unit_names import unit_in_name
from ssa_core.text import answers
from ssa_core.text.kinds.decomposition import SWAMPED
from ssa_core.text.notices import Notice, sentences
from ssa_core.text.translation import formatted, joined, said, tr

from .. import answer
from ..labels import model_title, record_summary
from ..titles import shown_title
from .blocks import Subject


def summary_of(subject: Subject) -> Summary:
    """Where there is no forecast, the finding is the reason."""
    analysis, model = subject.analysis, subject.model
    notices = _of_data(analysis)
    try:
        finding = _finding(subject)
        notices = _of_forecast(subject) + notices
    except SsaError as error:
        has_forecast, finding = False, tr("There is no forecast. {error}", error=error)
    else:
        has_forecast = True
    return Summary(
        title=shown_title(analysis.source.title),
        model=model,
        model_title=model_title(analysis, model),
        channel=subject.leading,
        data=data_line(analysis),
        finding=finding,
        has_forecast=has_forecast,
        best_model=_best_model(subject) if has_forecast else "",
        bands_held=_bands_held(subject) if has_forecast else "",
        warnings=tuple(sentences(notice for notice in notices if notice.severity != "note")),
    )


def data_line(analysis: Analysis) -> str:
    """Such as "4 series · monthly · 1931–2022 · MWmed · 3 of 4,416 values filled in"."""
    record, units = analysis.record, set(analysis.units)
    parts = [record_summary(record)]
    is_in_name = len(record.names) == 1 and unit_in_name(record.names[0]) in units
    if len(units) == 1 and all(units) and not is_in_name:
        parts += units
    if record.filled.any():
        parts.append(
            tr(
                "{count:,} of {total:,} values filled in",
                count=record.filled.sum(),
                total=record.frame.count().sum(),
            )
        )
    return joined(" · ", parts)


def _bands_held(subject: Subject) -> str:
    summed = subject.leading is None
    return answer.bands_held(subject.analysis, subject.model, subject.channel, summed)


def _finding(subject: Subject) -> str:
    about = subject.analysis, subject.model, subject.leading, subject.statistic
    parts = answer.expectation(*about)
    if subject.level is not None:
        shown = answer.headline(*about)
        below = shown.estimate.chance_below(subject.level)[0]
        level = f"{formatted(subject.level, ',.10g')} {shown.unit}".rstrip()
        parts.append(answers.against_level(level, below))
    return joined(" ", parts)


def _best_model(subject: Subject) -> str:
    analysis, model = subject.analysis, subject.model
    try:
        parts = [answer.best_model_verdict(analysis, model, subject.channel)]
    except SsaError as error:
        return tr("The models were not compared. {error}", error=error)
    if model not in (*analysis.settings.forecast.models, "naive"):
        parts.append(
            tr("{model} was not among the models compared.", model=model_title(analysis, model))
        )
    if model == "recommended" or said(model_title(analysis, "recommended")) in said(parts[0]):
        parts.append(answers.RECOMMENDED)
    return joined(" ", parts)


def _of_data(analysis: Analysis) -> tuple[Notice, ...]:
    swamped = swamping(analysis)
    hints = (swamped.told_as(SWAMPED),) if swamped else ()
    return analysis.record.notices + analysis.parts.notices + hints


def _of_forecast(subject: Subject) -> tuple[Notice, ...]:
    analysis, model = subject.analysis, subject.model
    notices = outlook.warnings(analysis, model)
    for channel in subject.at_a_glance:
        notices += totals.prospect(analysis, model, channel).notices
    return notices

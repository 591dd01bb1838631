"""What the page's controls need to know about an analysis. It travels with the settings."""

from collections.abc import Sequence
from typing import Any, TypedDict

from ssa_core.analysis import Analysis
from ssa_core.analysis.results.elementary import fingerprint
from ssa_core.analysis.results.models import horizon_of
from ssa_core.analysis.results.outlook import why_no_percent
from ssa_core.analysis.settings import ForecastSettings
from ssa_core.grouping.labels import component_labels
from ssa_core.plain import to_plain
from ssa_core.series.source import Source
from ssa_core.ssa.suitability import UNSUITED
from ssa_core.text.group_names import shown_name
from ssa_core.text.kinds.forecasting import GAPS_FILLED
from ssa_core.text.notices import worded
from ssa_core.text.translation import in_english, tr
from ssa_core.variants.recipe import Group, components_at_a_time

from ..cycles import cycles_in_use, suits_monthly_means
from ..labels import method_name, record_summary
from ..titles import shown_title


class WindowScale(TypedDict):
    low: int
    high: int
    band: list[float]  # N/3 and N/2
    marks: list[int]


class EarlierGroup(TypedDict):
    name: str
    color: int
    window: int


class About(TypedDict):
    title: str
    english_title: str  # which is the one that the browser keeps
    content: str  # the same for the same data, whoever opened them and under whatever name


class SourceFacts(About):
    """What is known even of a source that cannot be read."""

    summary: str
    names: list[str]
    shares: list[float]
    labels: list[str]  # each component's, in English, for the names of groups
    shown_names: dict[str, str]  # for those, and for the groups' names and evidence
    decomposition: str  # its fingerprint
    earlier: list[EarlierGroup]  # the groups kept from earlier stages
    size: int  # how many components there could be
    method: str
    window: WindowScale


class UnreadableFacts(SourceFacts):
    problem: str


class Facts(SourceFacts):
    period: int
    cycles: str
    monthly_means: bool  # whether to offer them
    shape: str
    more: int  # how many components "More" computes
    horizon: int
    gaps: str
    # Why a control does not apply, or "" if it does. A widget names one as its `unless`.
    one_series: str
    no_percent: str
    orders_by_hand: str
    no_season: str
    cycles_by_hand: str
    no_guard: str
    no_stage: str
    no_projection: str
    no_gaps: str
    no_ssa_filling: str
    unsuited: dict[str, str]  # by operation


class Document(TypedDict):
    """The unit that the browser holds, and that undo steps through."""

    source: str
    settings: dict[str, Any]
    facts: Facts | UnreadableFacts


def about(source: Source) -> About:
    return {
        "title": shown_title(source.title),
        "english_title": in_english(source.title),
        "content": source.content_key,
    }


def document(key: str, analysis: Analysis) -> Document:
    return {"source": key, "settings": to_plain(analysis.settings), "facts": _facts(analysis)}


def unreadable(key: str, analysis: Analysis, problem: str) -> Document:
    """A document for a source that gives no analysis yet, so that its options can be tried."""
    facts = UnreadableFacts(
        **about(analysis.source),
        summary=tr("not read"),
        problem=problem,
        names=[],
        shares=[],
        labels=[],
        shown_names=_shown_names(analysis.settings.groups),
        decomposition="",
        earlier=[],
        size=0,
        method=tr("Method"),
        window=WindowScale(low=2, high=3, band=[2, 2], marks=[]),
    )
    return {"source": key, "settings": to_plain(analysis.settings), "facts": facts}


def _facts(analysis: Analysis) -> Facts:
    record, d, recipe = analysis.record, analysis.decomposition, analysis.settings.recipe
    low, high = analysis.window_limits
    n, gaps = len(record.frame), int(record.filled.sum())
    no_gaps = "" if gaps else tr("The series have no gaps.")
    data = analysis.settings.data
    without_ssa = data.gaps.method in ("interpolation", "seasonal")
    exact = analysis.settings.stream.update == "exact"
    several = len(record.names) > 1
    labels, earlier = _labels(analysis), [group for group, _ in analysis.run.earlier]
    return {
        **about(analysis.source),
        "summary": record_summary(record),
        "names": record.names,
        "period": record.period,
        "cycles": cycles_in_use(record),
        "cycles_by_hand": "" if data.seasons is None else tr("The chosen cycles overrule it."),
        "monthly_means": suits_monthly_means(record),
        "window": {
            "low": low,
            "high": high,
            "band": [n / 3, n / 2],
            "marks": _marks(low, high, record.period),
        },
        "shape": f"{record.step.duration(d.window)} · {d.shape[0]} × {d.shape[1]}",
        "method": method_name(analysis),
        "one_series": "" if several else tr("It takes two or more series."),
        "shares": d.shares.tolist(),
        "labels": labels,
        "shown_names": _shown_names([*analysis.settings.groups, *earlier], labels),
        "decomposition": fingerprint(analysis),
        "size": min(d.shape),
        "more": components_at_a_time(record.frame.size)
        if d.n_components == recipe.n_components < min(d.shape)
        else 0,
        "horizon": horizon_of(analysis.with_settings(forecast=ForecastSettings())),
        "no_percent": why_no_percent(analysis),
        "orders_by_hand": tr("The orders are given by hand.")
        if analysis.settings.forecast.par.orders
        else "",
        "no_season": tr("The series has no seasonal period.") if record.period == 1 else "",
        "no_guard": tr("Exact updates need no guard.") if exact else "",
        "unsuited": {operation: analysis.obstacle(operation) for operation in UNSUITED},
        "earlier": [
            {"name": in_english(g.name), "color": g.color, "window": stage.window}
            for g, stage in analysis.run.earlier
        ],
        "no_stage": "" if recipe.before else tr("This is the first stage."),
        "no_projection": ""
        if recipe.method == "projection"
        else tr("It is for the projection method."),
        "no_gaps": no_gaps,
        "no_ssa_filling": no_gaps or (tr("This filling needs neither.") if without_ssa else ""),
        "gaps": worded(GAPS_FILLED(count=gaps)) if gaps else "",
    }


def _labels(analysis: Analysis) -> list[str]:
    """A suggestion knows better than a component's own period what that is part of."""
    labels = component_labels(analysis.decomposition)
    for group in analysis.groups:
        if group.named_by_content and group.evidence:
            for number in group.components:
                labels[number - 1] = group.name
    return [in_english(label) for label in labels]


def _shown_names(groups: Sequence[Group], labels: Sequence[str] = ()) -> dict[str, str]:
    stored = [*labels, *(group.name for group in groups), *(group.evidence for group in groups)]
    return {english: shown_name(english) for english in set(map(in_english, stored))}


def _marks(low: int, high: int, period: int) -> list[int]:
    """About eight multiples of the period, a round number of periods apart."""
    unit = period if high >= 2 * period else 1
    steps = (unit * lead * 10**power for power in range(8) for lead in (1, 2, 5))
    step = next(step for step in steps if (high - low) / step <= 9)
    return [mark for mark in range(step, high + 1, step) if mark >= low]

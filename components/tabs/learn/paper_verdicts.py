"""What the ENA paper's lesson says. Each verdict follows from the figures beside it."""

from collections.abc import Sequence
from itertools import compress
from statistics import fmean

from ssa_core.analysis import Analysis
from ssa_core.analysis.lessons.ena_paper import agreement, published
from ssa_core.analysis.lessons.ena_paper.agreement import Subsystem
from ssa_core.analysis.lessons.ena_paper.setting_up import is_simulated
from ssa_core.analysis.lessons.ena_paper.subsystems import by_name
from ssa_core.analysis.results import scoring
from ssa_core.arrays import Array
from ssa_core.series.timestep import span
from ssa_core.text.numbers import probability
from ssa_core.text.translation import listed, tr
from ssa_core.text.verdicts import LEVEL

from ...titles import shown_title

_YEARS = f"{published.FIRST_YEAR}–{published.LAST_YEAR}"


def data(analysis: Analysis) -> list[str]:
    record, selection = analysis.record, analysis.settings.data.selection
    source, covered = shown_title(analysis.source.title), span(record.frame.index)
    if is_simulated(analysis):
        sentences = [
            tr(
                "These data are simulated. They have real ENA's seasons and persistence but none of "
                "its values, so only the conclusions can agree with the paper: a figure that matches "
                "does so by chance. Open your own ENA file, and set the lesson up again."
            )
        ]
    elif selection.start or selection.end:
        whole = span(analysis.reading.frame.index)
        sentences = [
            tr(
                "{source} covers {whole}, and is cut to {span} for the paper.",
                source=source,
                whole=whole,
                span=covered,
            )
        ]
    else:
        sentences = [tr("The data are {source}, {span}.", source=source, span=covered)]
    if len(record.frame) < published.MONTHS:
        sentences.append(
            tr("The paper has all of {years}, so expect its figures to differ.", years=_YEARS)
        )
    if record.filled.any():
        sentences.append(
            tr(
                "Missing values: {count}. They are filled and not scored, which moves the figures.",
                count=record.filled.sum(),
            )
        )
    pairs = zip(published.SUBSYSTEMS, record.names, strict=True)
    matches = ", ".join(f"{subsystem} = “{name}”" for subsystem, name in pairs)
    if by_name(record.names) is None:
        sentences.append(
            tr(
                "The names do not tell the subsystems, so they are matched by their wet and dry "
                "months: {matches}. If that is wrong, rename them on the Data tab.",
                matches=matches,
            )
        )
    elif tuple(record.names) != published.SUBSYSTEMS:
        sentences.append(tr("The series are matched by name: {matches}.", matches=matches))
    return sentences


def decomposition(analysis: Analysis) -> list[str]:
    rows, columns = analysis.decomposition.shape
    sentences = [
        tr(
            "Vertical MSSA with L = {window} gives a matrix of {rows} × {columns}.",
            window=published.WINDOW,
            rows=rows,
            columns=columns,
        )
    ]
    for first, theirs in published.PAIR_PERIODS.items():
        pair, ours = f"{first}–{first + 1}", analysis.pair_period(first)
        if ours is not None and round(ours) == theirs:
            sentences.append(
                tr(
                    "Pair {pair} has a period of {period:.1f} months, as in the paper.",
                    pair=pair,
                    period=ours,
                )
            )
        else:
            sentences.append(
                tr(
                    "Pair {pair} is not the cycle of {period} months that the paper has.",
                    pair=pair,
                    period=theirs,
                )
            )
    sentences.append(
        tr(
            "Our signal is components {signal:components}. The paper names "
            "the pairs above but does not list its whole grouping; try others on the Group tab.",
            signal=analysis.settings.signal,
        )
    )
    return sentences


def wcorrelations(ours: Array) -> list[str]:
    if tuple(ours.round(3)) == published.WCORRELATIONS:
        return [tr("The figures agree.")]
    if ours.max() < agreement.SEPARATED:
        finding = tr(
            "The conclusion agrees: all are under {limit}, so the three parts are well separated.",
            limit=agreement.SEPARATED,
        )
    else:
        finding = tr(
            "The conclusion differs: at {value:.3f}, two of our parts are mixed.", value=ours.max()
        )
    why = tr(
        "The figures cannot be expected to match: they depend on which components count as "
        "noise, and the paper does not list them."
    )
    return [finding, why]


def bds(analysis: Analysis, subsystems: Sequence[Subsystem]) -> list[str]:
    dependent = [one.name for one in subsystems if one.dependent]
    if dependent:
        finding = tr(
            "This differs: the paper finds the noise independent, and we find dependence in "
            "{series}. A wet month tends to follow a wet one, and a trend and "
            "cycles leave that in the residual.",
            series=listed(dependent),
        )
    else:
        finding = tr(
            "The conclusion agrees: neither the paper nor we find dependence in the noise."
        )
    why = tr(
        "The figures cannot be matched, for the paper states neither its grouping nor its ε. Ours "
        "is {epsilon:g} standard deviations. Our copy of the paper "
        "lacks NE's dimension 2.",
        epsilon=analysis.settings.diagnose.epsilon,
    )
    return [finding, why]


def par(analysis: Analysis, subsystems: Sequence[Subsystem]) -> list[str]:
    agreeing, close, differing = (
        listed(one.name for one in subsystems if one.par.agreement == verdict)
        for verdict in ("agrees", "close", "differs")
    )
    sentences = []
    if agreeing:
        sentences.append(
            tr(
                "Agreeing, with every month within {points} points: {series}.",
                points=agreement.MONTHLY_POINTS,
                series=agreeing,
            )
        )
    if close:
        sentences.append(
            tr(
                "Close, with the mean within {share:.0%} but not every month: {series}.",
                share=agreement.MEAN_SHARE,
                series=close,
            )
        )
    if differing:
        sentences.append(tr("Differing: {series}.", series=differing))
    if is_simulated(analysis):
        sentences.append(tr("Simulated data cannot reproduce this column; a real ENA file can."))
    elif any(one.par.agreement != "agrees" for one in subsystems):
        sentences.append(
            tr(
                "No grouping enters this column, so a gap is not of your making. The likely cause is "
                "the data: editions of the ENA history differ, and the paper does not print its own."
            )
        )
    return sentences


def mssa(subsystems: Sequence[Subsystem]) -> list[str]:
    paper = fmean(one.mssa.paper.mean() for one in subsystems)
    observed = fmean(one.mssa.ours.mean() for one in subsystems)
    signal = fmean(one.mssa_against_signal.ours.mean() for one in subsystems)
    sentences = [
        tr(
            "Over the four series, the paper's mean MAPE is {paper:.1f}%. Ours, in sample, is "
            "{observed:.1f}% against observations and {signal:.2f}% against the filtered signal.",
            paper=paper,
            observed=observed,
            signal=signal,
        )
    ]
    if signal <= paper < observed:
        sentences.append(
            tr(
                "Only scoring against the signal gives errors as small as the paper's. That measures "
                "how smooth the signal is, and not how well inflows are forecast: the more components "
                "it has, the larger that error."
            )
        )
    sentences.append(
        tr(
            "This column cannot be matched exactly, since it depends on the grouping that the paper "
            "does not list. Either way, a filter run over the whole record has seen the months that "
            "it predicts."
        )
    )
    return sentences


def out_of_sample(rows: list[scoring.Row]) -> list[str]:
    mapes = {row.model: row.scores.mape[-1] for row in rows}
    helped = list(compress(published.SUBSYSTEMS, mapes["par+ssa"] < mapes["par"]))
    if helped:
        finding = tr(
            "Out of sample, filtering first lowers PAR(p)'s MAPE in {series}.",
            series=listed(helped),
        )
    else:
        finding = tr(
            "Out of sample, filtering first lowers PAR(p)'s MAPE in none of the four series: the "
            "paper's gain does not carry over to forecasts."
        )
    return [finding, tr("Only this scoring says how a forecast will do.")]


def hybrid(ranking: scoring.Ranking) -> list[str]:
    share = ranking.errors["hybrid"] / ranking.errors["par"]
    sentences = [
        tr(
            "The hybrid continues the SSA signal, and leaves the rest to PAR(p). On this simulated "
            "series its RMSE out of sample, 1–12 months ahead, is {share:.2f} of PAR(p)'s.",
            share=share,
        )
    ]
    if ranking.best == "hybrid" and ranking.pvalue < LEVEL:
        sentences.append(
            tr("That gain is more than chance (p: {p}).", p=probability(ranking.pvalue))
        )
    sentences.append(
        tr(
            "A steady trend and a slow cycle are just what SSA continues well. Not every trending "
            "series is so kind, so read the leaderboard of your own."
        )
    )
    return sentences

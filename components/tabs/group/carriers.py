"""In the enlarged view of several series: how much each carries, and when it peaks."""

from collections.abc import Sequence
from typing import Any

from dash import html

from ssa_core.analysis.results.portrait import Carrier, Portrait
from ssa_core.series.timestep import Step
from ssa_core.text.numbers import number
from ssa_core.text.translation import joined, tr

from ...figures.portrait import Subject
from ...framework.widgets import Widget
from ...labels import with_unit
from ...tables.portrait import amounts, crests, peak, scale_labels

_PART_OF_A_MIXTURE = 0.9  # below this fit, other periods matter


def _share(share: float) -> list[Any]:
    bar = html.Span(className="bar", style={"--share": f"{share:.1%}"})
    return [bar, html.Span(number(share, ".1%"), className="figure")]


def _wave(shown: Portrait, carrier: Carrier) -> Any:
    """Over the year, week or day, or else over one period with the reference's crest midway."""
    if shown.harmonic:
        positions = crests(carrier, shown.harmonic)
    else:
        positions = [] if carrier.lag is None else [0.5 + carrier.lag]
    return Widget("Wave", crests=positions) if positions else None


def _scale(shown: Portrait, step: Step) -> Any:
    if shown.harmonic is None:
        return tr("One period")
    labels = [html.Span(label) for label in scale_labels(shown.harmonic, step)]
    return html.Span(labels, className=f"scale {shown.harmonic.unit}")


def _measured(texts: list[str], units: Sequence[str]) -> list[str]:
    return [
        text if text == "–" else with_unit(text, unit)
        for text, unit in zip(texts, units, strict=True)
    ]


def _columns(shown: Portrait, step: Step, units: Sequence[str]) -> list[tuple[Any, str, list[Any]]]:
    """Each column's head, class and cells."""
    carriers = shown.carriers
    columns: list[tuple[Any, str, list[Any]]] = [
        (tr("Carries"), "share", [_share(one.share) for one in carriers]),
        (tr("Of its variance"), "", [number(one.explained, ".1%") for one in carriers]),
    ]
    if shown.period is None:
        ends = amounts([end for one in carriers for end in (one.low, one.high)])
        return [
            *columns,
            (tr("Lowest"), "", _measured(ends[::2], units)),
            (tr("Highest"), "", _measured(ends[1::2], units)),
        ]
    return [
        *columns,
        (tr("Amplitude"), "", _measured(amounts([one.amplitude for one in carriers]), units)),
        (_scale(shown, step), "wave", [_wave(shown, one) for one in carriers]),
        (tr("Peak"), "peak", [peak(shown, one, step) for one in carriers]),
    ]


def _footnote(subject: Subject) -> Any:
    shown, remarks = subject.portrait, []
    if len(shown.carriers) > 1:
        if subject.analysis.settings.recipe.scale:
            remarks.append(tr("“Carries” divides the components’ energy among the scaled series."))
        else:
            remarks.append(
                tr(
                    "“Carries” divides the components’ energy among the series, so a large one counts "
                    "for more."
                )
            )
        if shown.reconstruction.count().nunique() > 1:
            remarks.append(tr("The series differ in length, and a longer one carries more."))
    if shown.period:
        remarks.append(tr("The amplitude is half of peak to trough, averaged over the record."))
    if shown.period and len(shown.components) == 1:
        remarks.append(
            tr("A cycle usually takes two components, each with about half of its amplitude.")
        )
    if shown.fit and shown.fit < _PART_OF_A_MIXTURE:
        remarks.append(
            tr(
                "Amplitude and peak are of the main wave alone, which is {share:.0%} of these "
                "components.",
                share=shown.fit,
            )
        )
    return html.P(joined(" ", remarks), className="footnote") if remarks else None


def section(subject: Subject) -> list[Any]:
    shown = subject.portrait
    if len(shown.carriers) == 1:
        return [_footnote(subject)]
    columns = _columns(shown, subject.analysis.record.step, subject.analysis.units)
    heads = [html.Th(head, scope="col", className=kind) for head, kind, _ in columns]
    rows = []
    for place, carrier in enumerate(shown.carriers):
        name = html.Th(carrier.name, scope="row", title=carrier.name)
        cells = [html.Td(cells[place], className=kind) for _, kind, cells in columns]
        rows.append(html.Tr([name, *cells], className="shown" if place == subject.channel else ""))
    head = html.Thead(html.Tr([html.Th(tr("Series"), scope="col"), *heads]))
    table = html.Table([head, html.Tbody(rows)], style={"--group": subject.color})
    return [html.Div(table, className="table", tabIndex=0), _footnote(subject)]

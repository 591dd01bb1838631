"""The reconstruction of one channel or of all."""

from typing import Any

from dash import html

from ssa_core import SsaError
from ssa_core.analysis import Analysis
from ssa_core.analysis.results.advice import MixedGroups, SplitPair, advice
from ssa_core.analysis.results.elementary import fingerprint
from ssa_core.analysis.results.intervals import LEVEL, trend_bands
from ssa_core.plain import from_plain
from ssa_core.text import verdicts
from ssa_core.text.formats import quoted
from ssa_core.text.group_names import shown_name
from ssa_core.text.notices import Notice, sentences, sentences_about
from ssa_core.text.translation import joined, tr

from ...figures.drawing.time_plot import least_height
from ...figures.elementary import held, previewed
from ...figures.reconstruction import Bands, all_channels, one_channel
from ...figures.series import MOST_CHANNELS
from ...framework.panel import DECOMPOSITION, GROUPS, Panel, Request
from ...framework.refusals import for_the_page
from ...framework.widgets import Widget, action, card, field
from ...labels import with_unit
from ...tables.portrait import amounts


def _with_mends(analysis: Analysis, fault: SplitPair | MixedGroups) -> list[Any]:
    def mend(label: str, *command: Any, **props: Any) -> Widget:
        return action(label, "command", *command, style="link", **props)

    if isinstance(fault, SplitPair):
        text = verdicts.split_pair(fault.first, analysis.record.step.duration(fault.period))
        home = quoted(shown_name(analysis.settings.groups[fault.place].name), 16)
        label = tr("Put {component} in {group}", component=fault.stray, group=home)
        return [f"⚠ {text}", mend(label, "move", fault.place, [fault.stray])]
    names = fault.group.name, fault.other.name
    return [
        f"⚠ {verdicts.mixed_groups(*names, fault.wcorrelation)}",
        mend(tr("Merge them"), "move", fault.place, fault.other.components),
        mend(tr("Separate them"), "separate", "derivative", names, unless="unsuited.derivative"),
    ]


def _bands(request: Request) -> tuple[Bands, list[Any]]:
    """Those that are asked for and ready, and a line on them."""
    if not request.view.band:
        request.cancel()
        return {}, []
    try:
        bands = request.background(trend_bands)
    except SsaError as error:
        return {}, [html.P(f"⚠ {for_the_page(error)}", className="advice")]
    if bands is None:
        return {}, [Widget("Progress", name="reconstruction", label=tr("Bootstrapping the trend"))]
    meaning = tr(
        "Shaded: a {level:.0%} bootstrap band for the trend, not the data, allowing for red noise.",
        level=LEVEL,
    )
    if len(bands) == 1 and len(_channels(request)) == 1:
        (found,) = bands.values()
        least, most = amounts([*found.half_widths(LEVEL, request.channel)])
        most = with_unit(most, request.analysis.units[request.channel])
        meaning = joined(" ", [meaning, tr("From ±{least} to ±{most}.", least=least, most=most)])
    return bands, [html.P(meaning, className="footnote")]


def _band_warnings(bands: Bands) -> list[Notice]:
    notices = [notice for found in bands.values() for notice in found.notices]
    return [notice for notice in notices if notice.severity != "note"]


def _render(request: Request) -> list[Any]:
    analysis, view = request.analysis, request.view
    several = view.all_channels and len(analysis.record.names) > 1
    bands, about_bands = _bands(request)
    chart = (
        all_channels(analysis, view.zoom, bands)
        if several
        else one_channel(analysis, request.channel, view.zoom, bands)
    )
    notices = [*analysis.parts.notices, *_band_warnings(bands)]
    name = analysis.record.names[request.channel]
    told = sentences(notices) if several else sentences_about(name, notices)
    lines = [[f"⚠ {text}"] for text in told] + [
        _with_mends(analysis, one) for one in advice(analysis)[:2]
    ]
    warnings = [html.P(line, className="advice") for line in lines]
    chart["layout"]["meta"] = {"decomposition": fingerprint(analysis)}
    return [chart, {"minHeight": least_height(chart)}, warnings + about_bands]


def _channels(request: Request) -> tuple[int, ...]:
    if request.view.all_channels:
        return tuple(range(min(len(request.analysis.record.names), MOST_CHANNELS)))
    return (request.channel,)


def _elementary(request: Request) -> list[Any]:
    return [held(request.analysis, _channels(request))]


def _preview(request: Request) -> None:
    components = from_plain(tuple[int, ...], list(request.asked.args), tr("The components"))
    lines = previewed(request.analysis, _channels(request), components, request.view.zoom)
    request.answer["lines"] = lines


_CHART = Panel(
    "reconstruction",
    (*GROUPS, "settings.units", "view.channel", "view.all_channels", "view.zoom", "view.band"),
    ("reconstruction.figure", "strips.style", "advice.children"),
    _render,
)


_ELEMENTARY = Panel(
    "elementary",
    (*DECOMPOSITION, "view.channel", "view.all_channels"),
    ("reconstruction.elementary",),
    _elementary,
)
PANELS = (_CHART, _ELEMENTARY, Panel("preview", DECOMPOSITION, (), _preview))


def layout() -> Any:
    plot = Widget("Reconstruction", id="reconstruction", figure=None, elementary=None)
    label = tr("The series, its groups and the residual")
    chart = Widget("Zoomable", Widget("Chart", plot, label=label))
    band = field(
        "view.band", tr("Trend band"), "checkbox", title=tr("How far noise could move the trend")
    )
    tools = [Widget("ResetZoom"), band, Widget("Channels", all=True)]
    return card(
        tr("Reconstruction"),
        tr("Drag to zoom"),
        _CHART.live(
            html.Div(id="advice", role="status"),
            html.Div(chart, id="strips", className="grow"),
            className="stack",
        ),
        _ELEMENTARY.live(unseen=True, after="reconstruction"),
        tools=tools,
        name="reconstruction-card",
    )

"""Monte Carlo SSA, and each group's modes by ESPRIT."""

from typing import Any

from dash import html

from ssa_core import SsaError
from ssa_core.analysis.results import diagnosis
from ssa_core.diagnostics.monte_carlo import RedNoiseTest
from ssa_core.text import verdicts
from ssa_core.text.notices import sentences
from ssa_core.text.translation import joined, tr

from ...figures.diagnosis import red_noise_excess, roots_on_circle
from ...framework.panel import DECOMPOSITION, GROUPS, Panel, Request
from ...framework.widgets import card, field, graph, table
from ...tables.diagnosis import modes


def red_noise_test(request: Request) -> RedNoiseTest | None:
    return request.background(diagnosis.against_red_noise, patience=0.02)


def _red_noise(request: Request) -> list[Any] | None:
    if (test := red_noise_test(request)) is None:
        return None
    if request.view.tested is None:
        request.answer["view"] = {"tested": True}
    finding = verdicts.red_noise(test.significant, test.phi, len(test.excess))
    notes = sentences(diagnosis.red_noise_notices(request.analysis))
    return [red_noise_excess(test), joined(" ", [finding, *notes])]


def _esprit(request: Request) -> list[Any]:
    if not request.analysis.groups:
        raise SsaError(tr("ESPRIT describes groups. Put some components in one on the Group tab."))
    found = table(*modes(request.analysis, request.channel), label=tr("Modes of each group"))
    notes = sentences(diagnosis.mode_notices(request.analysis, request.channel))
    return [
        [found, *(html.P(note, className="verdict") for note in notes)],
        roots_on_circle(request.analysis),
    ]


_RED_NOISE = Panel(
    "red-noise",
    (*DECOMPOSITION, "settings.diagnose.surrogates"),
    ("red-noise.figure", "red-noise-verdict.children"),
    _red_noise,
)
_ESPRIT = Panel("esprit", (*GROUPS, "view.channel"), ("modes.children", "roots.figure"), _esprit)
PANELS = (_RED_NOISE, _ESPRIT)


def layout() -> list[Any]:
    chart = html.Div(
        graph("red-noise", tr("Each component's variance against red noise")), className="grow"
    )
    test = _RED_NOISE.live(
        chart, html.P(id="red-noise-verdict", className="verdict"), slow=True, className="stack"
    )
    tools = [
        field("view.tested", tr("Mark on the Group tab"), "checkbox"),
        field("settings.diagnose.surrogates", tr("Surrogates"), "number", required=True),
    ]
    esprit = _ESPRIT.live(
        card(
            "ESPRIT",
            tr("Each group as growing or fading sinusoids"),
            html.Div(id="modes", className="scroll"),
            name="plot",
        ),
        card(
            tr("Roots"),
            tr("On the circle a cycle is steady; inside, it fades"),
            graph("roots", tr("The groups' roots")),
            name="plot",
        ),
        className="cards below",
    )
    return [
        html.Div(
            card(
                tr("Monte Carlo SSA"),
                tr("Above the dashes is more than red noise"),
                test,
                tools=tools,
                name="full",
            ),
            className="cards",
        ),
        esprit,
    ]

"""The signal builder, and the list of lessons."""

from typing import Any

from dash import html

from ssa_core.text.translation import tr

from ...figures.learning import blend_preview
from ...framework.panel import Panel
from ...framework.widgets import Widget, action, card, field, graph
from ...lessons import LESSONS, PAPER, PAPER_TITLE
from . import paper

_SLIDERS: dict[str, dict[str, tuple[str, float, float, float]]] = {
    tr("Trend"): {
        "level": (tr("Level"), 0, 30, 1),
        "rise": (tr("Rise over the record"), -20, 20, 1),
    },
    tr("First cycle"): {
        "amplitude": (tr("Amplitude"), 0, 5, 0.1),
        "period": (tr("Period, in months"), 2.5, 60, 0.5),
    },
    tr("Second cycle"): {
        "second_amplitude": (tr("Amplitude"), 0, 5, 0.1),
        "second_period": (tr("Period, in months"), 2.5, 60, 0.5),
    },
    tr("Noise"): {
        "noise": (tr("Deviation"), 0, 5, 0.1),
        "redness": (tr("From white to red"), 0, 0.95, 0.05),
        "seed": (tr("Seed"), 1, 20, 1),
    },
    tr("Record"): {"n": (tr("Months"), 60, 1200, 12)},
}

PANEL = Panel(
    "builder",
    ("view.blend",),
    ("blend.figure",),
    lambda request: [blend_preview(request.view.blend)],
)


def layout() -> Any:
    controls: list[Any] = []
    for heading, sliders in _SLIDERS.items():
        fields = [
            field(f"view.blend.{name}", label, "range", low=low, high=high, step=step)
            for name, (label, low, high, step) in sliders.items()
        ]
        controls.append(html.Fieldset([html.Legend(heading), *fields]))
    go = action(tr("Open in the Group tab"), "command", "build", style="button primary")
    preview = PANEL.live(graph("blend", tr("The simulated series and its parts")))
    cards = [
        card(tr("Ingredients"), "", *controls),
        card(
            tr("Simulated series"),
            tr("The Group tab draws these true parts dashed"),
            preview,
            tools=[go],
        ),
    ]
    return html.Div(cards, className="cards builder")


def lessons() -> Any:
    cards = [
        card(
            lesson.title,
            "",
            html.P(lesson.notice),
            action(tr("Set it up"), "command", "lesson", name, id=f"lesson-{name}"),
            name="lesson",
        )
        for name, lesson in LESSONS.items()
    ]
    return html.Div([paper.lesson_card(), *cards], className="lessons")


def _banner(words: list[Any]) -> Any:
    end = action(tr("End lesson"), "set", "view.lesson", None)
    return html.Aside([html.Div(words), end], className="lesson-banner")


def lesson_banner() -> list[Any]:
    """The open lesson's words, above the Group tab."""

    def banner(name: str) -> Any:
        lesson = LESSONS[name]
        words = [
            html.P([html.B([lesson.title, ". "]), lesson.do]),
            html.P(lesson.notice, className="hint"),
        ]
        return _banner(words)

    about_paper: list[Any] = [
        html.B([PAPER_TITLE, ". "]),
        tr("The tables on the Learn tab follow your groups."),
    ]
    banners = {name: banner(name) for name in LESSONS} | {PAPER: _banner([html.P(about_paper)])}
    return [
        Widget("When", shown, path="view.lesson", value=name) for name, shown in banners.items()
    ]

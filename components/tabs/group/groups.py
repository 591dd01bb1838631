"""The bar of groups: how well they are separated, and separating them better."""

from typing import Any

from dash import html

from ssa_core.analysis.edits import refining
from ssa_core.text.translation import said, tr

from ...framework.panel import GROUPS, Panel, Request
from ...framework.widgets import Widget, action, menu, menu_item, table
from ...labels import group_names
from ...tables.grouping import separability, wcorrelations
from . import suggest

METHODS = {
    "derivative": (tr("With derivatives"), tr("For cycles of equal strength")),
    "amuse": (tr("By AMUSE"), tr("The same, from their autocorrelation")),
    "oblique": (tr("Iterative oblique"), tr("For cycles of close periods")),
    "esprit": (tr("By ESPRIT"), tr("The same, from the signal's roots")),
    "varimax": ("Varimax", tr("For cycles that belong to different series")),
}


def _render(request: Request) -> list[Any]:
    analysis, last = request.analysis, list[Any]()
    if steps := analysis.settings.recipe.separations:
        effect = refining.last_effect(analysis)
        name = said(METHODS[steps[-1].method][0])
        undo = action(tr("Take it back"), "command", "unseparate", style="link")
        heading = tr("The last separation: {method}", method=name[0].lower() + name[1:])
        last = [html.H3([heading, " · ", undo])]
        for title, matrix in ((tr("Before"), effect.before), (tr("After"), effect.after)):
            last.append(
                table(
                    *wcorrelations(group_names(analysis, effect.members), matrix, title),
                    label=title,
                )
            )
    return [table(*separability(analysis), label=tr("W-correlations between groups")), last]


PANEL = Panel(
    "separability", GROUPS, ("separability.children", "last-separation.children"), _render
)


def layout() -> Any:
    tables = PANEL.live(
        html.Div(id="separability"), html.Div(id="last-separation", className="items spaced")
    )
    measured = [html.H3(tr("W-correlations between the groups; near 0 is well separated")), tables]
    methods = (
        menu_item(*words, "separate", name, unless=f"unsuited.{name}")
        for name, words in METHODS.items()
    )
    better = [html.H3(tr("Separate better")), Widget("Chosen"), *methods]
    columns = [html.Div(measured, className="items natural"), html.Div(better, className="items")]
    between = menu(
        tr("Separate better"), html.Div(columns, className="columns"), side="right", id="separate"
    )
    return html.Div(
        [Widget("Groups", id="groups"), html.Div([between, suggest.layout()], className="tools")],
        className="group-bar",
    )

"""The report as one HTML file that works offline."""

import base64
from collections.abc import Callable
from importlib import resources

import jinja2
import pandas as pd

from ssa_core import SsaError, __version__
from ssa_core.progress import tracked
from ssa_core.series.timestep import Step
from ssa_core.text.dates import DAY, stamp
from ssa_core.text.language import spoken
from ssa_core.text.throughout import said_throughout
from ssa_core.text.translation import Text, said, tr

from ..asset_folder import asset_folder
from ..figures.drawing.locale import plotly_locale
from ..labels import model_title
from ..titles import shown_title
from . import back_matter, evidence, front_page
from .blocks import Block, Blocks, Subject
from .summary import data_line

# The first is page one, which stands under the report's title.
_SECTIONS: dict[str, Callable[[Subject], Blocks]] = {
    tr("Summary"): front_page.first_page,
    tr("Series by series"): front_page.other_series,
    tr("How the models compare"): evidence.models,
    tr("Does filtering help PAR(p)?"): evidence.filtering,
    tr("Decomposition"): evidence.decomposition,
    tr("Reconstructions"): evidence.reconstructions,
    tr("Diagnostics"): evidence.diagnostics,
    tr("Pinned groupings"): evidence.pinned,
    tr("Source and settings"): back_matter.source_and_settings,
}


def to_html(subject: Subject) -> str:
    """A section that cannot be made ends with the reason."""
    analysis = subject.analysis

    def section(title: str) -> tuple[str, list[Block]]:
        made: list[Block] = []
        try:
            for block in _SECTIONS[title](subject):
                made.append(block)
        except SsaError as error:
            made.append(("text", tr("Not available: {error}", error=error)))
        return said(title), said_throughout(made)

    (_, summary), *sections = tracked(tr("Writing the report"), list(_SECTIONS), section)
    template = (resources.files(__package__) / "report.html").read_text(encoding="utf-8")
    plotly = (resources.files("plotly") / "package_data/plotly.min.js").read_text(encoding="utf-8")
    font = (asset_folder() / "framework/fonts/inter.woff2").read_bytes()
    # `finalize` reaches the words that `said_throughout` does not, such as a tile's.
    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, finalize=_in_language
    )
    return environment.from_string(template).render(
        title=shown_title(analysis.source.title),
        data=data_line(analysis),
        model=model_title(analysis, subject.model),
        summary=summary,
        sections=[(title, made) for title, made in sections if made],
        version=__version__,
        today=stamp(pd.Timestamp.today(), Step(seconds=DAY)),
        language=spoken().tag,
        locale=plotly_locale(),
        tr=tr,
        plotly=plotly,
        font=base64.b64encode(font).decode(),
    )


def _in_language(value: object) -> object:
    return said(value) if isinstance(value, Text) else value

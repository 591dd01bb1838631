"""The report as one HTML file that works offline."""

import base64
import datetime
from collections.abc import Callable
from importlib import resources

import jinja2

from ssa_core import SsaError, __version__
from ssa_core.progress import tracked

from ..asset_folder import asset_folder
from ..labels import model_title
from . import back_matter, evidence, front_page
from .blocks import Block, Blocks, Subject
from .summary import data_line

# The first is page one, which stands under the report's title.
_SECTIONS: dict[str, Callable[[Subject], Blocks]] = {
    "Summary": front_page.first_page,
    "Series by series": front_page.other_series,
    "How the models compare": evidence.models,
    "Does filtering help PAR(p)?": evidence.filtering,
    "Decomposition": evidence.decomposition,
    "Reconstructions": evidence.reconstructions,
    "Diagnostics": evidence.diagnostics,
    "Pinned groupings": evidence.pinned,
    "Source and settings": back_matter.source_and_settings,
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
            made.append(("text", f"Not available: {error}"))
        return title, made

    (_, summary), *sections = tracked("Writing the report", list(_SECTIONS), section)
    template = (resources.files(__package__) / "report.html").read_text(encoding="utf-8")
    plotly = (resources.files("plotly") / "package_data/plotly.min.js").read_text(encoding="utf-8")
    font = (asset_folder() / "framework/fonts/inter.woff2").read_bytes()
    return (
        jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
        .from_string(template)
        .render(
            title=analysis.source.title,
            data=data_line(analysis),
            model=model_title(analysis, subject.model),
            summary=summary,
            sections=[(title, made) for title, made in sections if made],
            version=__version__,
            today=datetime.date.today(),
            plotly=plotly,
            font=base64.b64encode(font).decode(),
        )
    )

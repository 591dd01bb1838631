"""The report as one HTML file that works offline."""

import datetime
from importlib import resources
from typing import Any

import jinja2

from ssa_core import SsaError, __version__
from ssa_core.analysis import Analysis
from ssa_core.progress import tracked

from ..labels import record_summary
from .sections import SECTIONS


def to_html(analysis: Analysis) -> str:
    """A section that cannot be made ends with the reason."""

    def blocks(title: str) -> list[tuple[str, Any]]:
        made: list[tuple[str, Any]] = []
        try:
            for block in SECTIONS[title](analysis):
                made.append(block)
        except SsaError as error:
            made.append(("text", f"Not available: {error}"))
        return made

    sections = zip(SECTIONS, tracked("Writing the report", list(SECTIONS), blocks), strict=True)
    template = (resources.files(__package__) / "report.html").read_text(encoding="utf-8")
    plotly = (resources.files("plotly") / "package_data/plotly.min.js").read_text(encoding="utf-8")
    return (
        jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
        .from_string(template)
        .render(
            title=analysis.source.title,
            summary=record_summary(analysis.record),
            sections=[(title, made) for title, made in sections if made],
            version=__version__,
            today=datetime.date.today(),
            plotly=plotly,
        )
    )

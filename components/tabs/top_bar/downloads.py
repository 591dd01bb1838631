"""Files to take away."""

import io
import re
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any

from dash import html
from dash.dcc.express import send_bytes

from ssa_core.errors import one_of
from ssa_core.export import project
from ssa_core.export.csv import Dialect, to_csv
from ssa_core.export.script import to_script
from ssa_core.export.tables.catalogue import TABLES, Export
from ssa_core.export.workbook import to_workbook
from ssa_core.plain import to_plain
from ssa_core.series.source import Source
from ssa_core.text.language import spoken
from ssa_core.text.translation import tr

from ...framework.panel import EVERYTHING, Panel, Request
from ...framework.widgets import Widget, menu, menu_item, segments
from ...report.blocks import Subject
from ...report.html import to_html
from ...report.summary import summary_of


@dataclass(frozen=True)
class Download:
    content: Callable[[Request], bytes]
    suffix: str | None = None  # None for the user's own files, which keep their names


def _usual_dialect() -> Dialect:
    return "brazilian" if spoken().decimal == "," else "international"


def _csv(table: Export) -> Download:
    def content(request: Request) -> bytes:
        text = to_csv(table.build(request.analysis), request.view.dialect or _usual_dialect())
        # The byte-order mark is how Excel knows UTF-8; ASCII needs none.
        return text.encode("utf-8" if text.isascii() else "utf-8-sig")

    return Download(content, "csv")


def _project(request: Request) -> bytes:
    analysis = request.analysis
    return project.save(project.Project(analysis.source, analysis.settings, to_plain(request.view)))


def _subject(request: Request) -> Subject:
    view = request.view
    return Subject(
        request.analysis, view.model, request.channel, view.statistic, view.summed, view.level
    )


def _workbook(request: Request) -> bytes:
    return to_workbook(request.analysis, summary_of(_subject(request)))


def _original(request: Request) -> bytes:
    files, stream = request.analysis.source.files, io.BytesIO()
    if len(files) == 1:
        return files[0].content
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in files:
            archive.writestr(_plain_name(file.name), file.content)
    return stream.getvalue()


def _plain_name(name: str) -> str:
    return re.sub(r'[\\/:*?"<>|\x00-\x1f]', "_", name).lstrip(".=+-@ ") or "data"


DOWNLOADS = {name: _csv(table) for name, table in TABLES.items()} | {
    "project": Download(_project, project.SUFFIX),
    "report": Download(lambda request: to_html(_subject(request)).encode(), "html"),
    "workbook": Download(_workbook, "xlsx"),
    "script": Download(
        lambda request: to_script(request.analysis, request.view.model).encode(), "py"
    ),
    "original": Download(_original),
}


def file_name(source: Source, name: str, suffix: str | None) -> str:
    """Safe on every system, whatever the dataset is called."""
    if suffix is None and len(source.files) == 1:
        return _plain_name(source.files[0].name)
    stem = re.sub(r"\W+", "-", PurePath(source.files[0].name).stem).strip("-")[:60] or "ssa"
    return f"{stem}-{name}.{suffix or 'zip'}"


def _render(request: Request) -> list[Any] | None:
    name = one_of(tr("The download"), request.asked.name, DOWNLOADS)
    download = DOWNLOADS[name]
    content = request.perform(lambda: download.content(request), patience=0.2)
    if content is None:
        return None
    return [send_bytes(content, file_name(request.analysis.source, name, download.suffix))]


PANEL = Panel("download", EVERYTHING, ("download.data",), _render)


def layout() -> Any:
    whole = [
        html.H3(tr("The whole analysis")),
        menu_item(
            tr("Report"), tr("The forecast on one page, then the evidence"), "download", "report"
        ),
        menu_item(tr("Workbook"), tr("The same summary, then every table"), "download", "workbook"),
        menu_item(
            tr("Show the code"),
            tr("A Python script for the same numbers"),
            "set",
            "view.dialog",
            "code",
        ),
        html.H3(tr("Charts on screen")),
        Widget("Pictures"),
    ]
    dialects = {"international": tr("International"), "brazilian": tr("Brazilian")}
    listed = {name: table for name, table in TABLES.items() if name != "scorings"}
    tables = [
        html.H3(tr("Tables, as CSV")),
        html.Div(
            segments("view.dialect", tr("1.5,2.5 or 1,5;2,5"), dialects, usual=_usual_dialect())
        ),
        *(menu_item(table.title, "", "download", name) for name, table in listed.items()),
    ]
    columns = [html.Div(items, className="items") for items in (whole, tables)]
    return menu(tr("Export"), html.Div(columns, className="columns"), side="right", id="export")

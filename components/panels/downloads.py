"""Files to take away."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any

from dash import html
from dash.dcc.express import send_bytes

from ssa_core.errors import one_of
from ssa_core.export.csv import to_csv
from ssa_core.export.tables import DIAGNOSIS_TABLES, FORECAST_TABLES, GROUP_TABLES, TABLES, Table

from ..panel import Panel, Request
from ..widgets import menu, menu_item


@dataclass(frozen=True)
class Download:
    suffix: str
    content: Callable[[Request], bytes]


def _csv(table: Table) -> Download:
    def content(request: Request) -> bytes:
        text = to_csv(table.build(request.analysis))
        # The byte-order mark is how Excel knows UTF-8; ASCII needs none.
        return text.encode("utf-8" if text.isascii() else "utf-8-sig")

    return Download("csv", content)


DOWNLOADS = {name: _csv(table) for name, table in TABLES.items()}


def file_name(title: str, name: str, suffix: str) -> str:
    """Safe on every system, whatever the dataset is called."""
    stem = re.sub(r"[^\w]+", "-", PurePath(title).stem).strip("-")[:60] or "ssa"
    return f"{stem}-{name}.{suffix}"


def _render(request: Request) -> list[Any] | None:
    name = one_of("The download", request.asked["name"], DOWNLOADS)
    download = DOWNLOADS[name]
    key = (name, request.analysis.settings, request.view)
    content = request.background(key, lambda: download.content(request), patience=0.2)
    if content is None:
        return None
    return [send_bytes(content, file_name(request.analysis.source.title, name, download.suffix))]


PANEL = Panel("download", (), ("download.data",), _render)


def layout() -> Any:
    items: list[Any] = []
    for heading, tables in {
        "Groups, as CSV": GROUP_TABLES,
        "Forecasts, as CSV": FORECAST_TABLES,
        "Diagnostics, as CSV": DIAGNOSIS_TABLES,
    }.items():
        items += [
            html.H3(heading),
            *(menu_item(t.title, "", "download", name) for name, t in tables.items()),
        ]
    return menu("Export", *items, side="right", id="export")

"""An analysis as an xlsx workbook. Text is written as text, never as a formula or a link."""

import io
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from ..analysis import Analysis
from ..analysis.results import scoring
from ..analysis.results.models import including
from ..errors import SsaError
from ..progress import tracked
from ..text.dates import DAY
from ..text.formats import format_components
from ..text.group_names import shown_name
from ..text.notices import worded
from ..text.translation import said, tr, tr_as
from ..version import __version__
from .summary_sheet import Summary, write_summary
from .tables.catalogue import TABLES

MOST_CELLS = 2_000_000
_ROWS, _COLUMNS = 1_048_575, 16_384


def _about(analysis: Analysis) -> pd.DataFrame:
    rows = [
        ("SSA Workbench", __version__),
        *((file.name, f"SHA-256 {file.checksum}") for file in analysis.source.files),
    ]
    rows += [(tr("Assumed"), worded(note)) for note in analysis.record.notices]
    rows += [(name, str(value)) for name, value in vars(analysis.settings.recipe).items()]
    rows += [
        (tr("PAR(p) estimator of {series}", series=name), used)
        for name, used in scoring.estimators(analysis).items()
    ]
    rows += [(tr("Point forecast"), analysis.settings.forecast.point)]
    rows += [
        (shown_name(group.name), format_components(group.components)) for group in analysis.groups
    ]
    return pd.DataFrame([*rows, (tr("Notes"), analysis.settings.notes)], columns=["item", "value"])


def _components(analysis: Analysis) -> pd.DataFrame:
    """As many of the leading components as fit."""
    frame, d = analysis.record.frame, analysis.decomposition
    count = max(1, min(MOST_CELLS // (frame.size + len(frame)), (_COLUMNS - 1) // frame.shape[1]))
    parts = [
        d.reconstruct([k]).add_suffix(f" {k}") for k in range(1, min(count, d.n_components) + 1)
    ]
    return pd.concat([frame[[]], *parts], axis=1).reset_index(allow_duplicates=True)


def _vectors(analysis: Analysis) -> pd.DataFrame:
    vectors = analysis.decomposition.shared_vectors
    vectors = vectors[:, : max(1, MOST_CELLS // len(vectors))]
    return pd.DataFrame(vectors, columns=[f"vector {k + 1}" for k in range(vectors.shape[1])])


_BY_MODEL = {
    tr_as("sheet", "Forecasts"): TABLES["forecast"].build,
    tr_as("sheet", "Totals"): TABLES["totals"].build,
    tr_as("sheet", "Coverage"): TABLES["coverage"].build,
}
_SHEETS: dict[str, Callable[[Analysis], pd.DataFrame]] = {
    **_BY_MODEL,
    tr_as("sheet", "Leaderboard"): TABLES["leaderboard"].build,
    tr_as("sheet", "Errors"): TABLES["errors"].build,
    tr_as("sheet", "Groups"): TABLES["reconstructions"].build,
    tr_as("sheet", "W-correlations"): TABLES["wcorrelations"].build,
    tr_as("sheet", "Components"): _components,
    tr_as("sheet", "Eigentriples"): TABLES["eigentriples"].build,
    tr_as("sheet", "Vectors"): _vectors,
    tr_as("sheet", "About"): _about,
}


def to_workbook(analysis: Analysis, summary: Summary) -> bytes:
    """It opens on the summary. A sheet that cannot be made holds the reason."""
    import xlsxwriter

    with_summarised = including(analysis, summary.model)

    stream = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(stream, options) as book:
        bold = book.add_format({"bold": True})
        daily = analysis.record.step.length >= DAY
        day = tr_as("Excel's format of a date", "yyyy-mm-dd")
        dates = book.add_format({"num_format": day if daily else f"{day} hh:mm"})

        def fill(name: str) -> None:
            sheet = book.add_worksheet(said(name))
            try:
                table = _SHEETS[name](with_summarised if name in _BY_MODEL else analysis)
                if len(table) > _ROWS or table.shape[1] > _COLUMNS or table.size > 2 * MOST_CELLS:
                    raise SsaError(tr("This table is too large for a sheet. Download it as CSV."))
            except SsaError as error:
                table = pd.DataFrame({"not available": [said(error)]})
            sheet.freeze_panes(1, 0)
            sheet.set_column(0, table.shape[1] - 1, 17)
            for at, (title, column) in enumerate(table.items()):
                sheet.write_string(0, at, str(title), bold)
                for row, value in enumerate(column.tolist(), 1):
                    _write(sheet, row, at, value, dates)

        write_summary(book, analysis, summary)
        tracked(tr("Writing the workbook"), list(_SHEETS), fill)
    return stream.getvalue()


def _write(sheet: Any, row: int, column: int, value: Any, dates: Any) -> None:
    if isinstance(value, pd.Timestamp) and value.year > 1900:  # Excel has no earlier dates
        sheet.write_datetime(row, column, value, dates)
    elif not isinstance(value, int | float):
        sheet.write_string(row, column, str(value))
    elif np.isfinite(value):
        sheet.write_number(row, column, value)

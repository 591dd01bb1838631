"""A workbook's first sheet: the finding in words, and the chosen model's forecast in numbers."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from ..analysis import Analysis
from ..analysis.results import totals
from ..forecasting.models.catalogue import ModelName
from ..series.timestep import stamp
from ..text.answers import decimals_for
from ..text.translation import said, tr, tr_as
from .tables.totals import SUM, summed_up

_BANDS = {
    "forecast": tr("Forecast"),
    "lower80": tr("80% band, low"),
    "upper80": tr("80% band, high"),
    "lower95": tr("95% band, low"),
    "upper95": tr("95% band, high"),
}
_OVER_PERIOD = {
    "series": tr_as("one", "Series"),
    "statistic": tr("Statistic"),
    "unit": tr("Unit"),
    **_BANDS,
    "long_term_mean": tr("Long-term mean"),
    "chance_below": tr("Chance below it"),
}
_HEADINGS = _OVER_PERIOD | {"time": tr("Time")}
_STATISTICS = {"mean": tr("mean"), "total": tr("total")}
_SUM = tr("Sum of all series")
_LAST_COLUMN = len(_OVER_PERIOD) - 1
_LETTERS_A_LINE, _LINE_HEIGHT = 150, 15  # Excel does not fit the height of merged cells itself
_MUTED, _ACCENT = "#5b6478", "#0072b2"
_LOOKS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 16},
    "data": {"font_color": _MUTED},
    "heading": {"bold": True, "font_color": _ACCENT, "valign": "bottom"},
    "finding": {"bold": True},
    "text": {},
    "warning": {"bg_color": "#fff6e0", "font_color": "#6b4a00"},
}


@dataclass(frozen=True)
class Summary:
    """What page one of the report and the first sheet of the workbook say."""

    title: str
    model: ModelName
    model_title: str
    channel: int | None  # None for the sum of all series
    data: str
    finding: str
    has_forecast: bool
    best_model: str
    bands_held: str
    warnings: tuple[str, ...]


def write_summary(book: Any, analysis: Analysis, summary: Summary) -> None:
    """`book` is XlsxWriter's."""
    sheet = _Sheet(book)
    sheet.say(summary.title, "title")
    sheet.say(tr("{data} · Model: {model}", data=summary.data, model=summary.model_title), "data")
    sheet.heading(tr("Finding"))
    sheet.say(summary.finding, "finding")
    sheet.say(summary.best_model)
    sheet.say(summary.bands_held)
    for warning in summary.warnings:
        sheet.say(f"⚠ {said(warning)}", "warning")
    if analysis.settings.notes.strip():
        sheet.heading(tr("The analyst's notes"))
        sheet.say(analysis.settings.notes.strip())
    if summary.has_forecast:
        for heading, table in _tables(analysis, summary):
            sheet.heading(heading)
            sheet.table(table)


def _tables(analysis: Analysis, summary: Summary) -> Iterator[tuple[str, pd.DataFrame]]:
    alone = replace(analysis.settings.forecast, models=(summary.model,))
    whole, step = summed_up(analysis.with_settings(forecast=alone)), analysis.record.step
    whole = whole[whole["statistic"] != "value"]
    first, last = stamp(whole["start"].iloc[0], step), stamp(whole["end"].iloc[0], step)
    whole = whole.assign(
        series=[said(_SUM) if name == SUM else name for name in whole["series"]],
        statistic=[said(_STATISTICS[name]) for name in whole["statistic"]],
    )
    yield tr("From {first} to {last}", first=first, last=last), whole[list(_OVER_PERIOD)]
    yield tr("Step by step"), _by_step(analysis, summary.model, summary.channel)


def _by_step(analysis: Analysis, model: str, channel: int | None) -> pd.DataFrame:
    found = totals.prospect(analysis, model, channel)
    shown, unit = found.by_step, totals.unit_of(analysis, channel)
    if totals.as_percent(analysis, model):
        shown, unit = shown.in_percent(), "%MLT"
    labels = {
        "series": said(_SUM) if channel is None else analysis.record.names[channel],
        "time": [stamp(time, analysis.record.step) for time in found.index],
        "unit": unit,
    }
    values = [shown.forecast, *shown.limits.reshape(-1, len(found.index))]
    return pd.DataFrame(labels | dict(zip(_BANDS, values, strict=True)))


class _Sheet:
    """Written from the top down."""

    def __init__(self, book: Any) -> None:
        self.book, self.sheet, self.row = book, book.add_worksheet(tr_as("sheet", "Summary")), 0
        self.sheet.hide_gridlines(2)
        self.sheet.set_column(0, 0, 24)
        self.sheet.set_column(1, _LAST_COLUMN, 15)
        self.sheet.set_landscape()
        self.sheet.fit_to_pages(1, 0)

    def heading(self, text: str) -> None:
        self.row += 1
        self.say(text, "heading")

    def say(self, text: str, look: str = "text") -> None:
        if not text:
            return
        text = said(text)
        style = self.book.add_format({"text_wrap": True, "valign": "top"} | _LOOKS[look])
        lines = sum(math.ceil(len(line) / _LETTERS_A_LINE) or 1 for line in text.splitlines())
        self.sheet.set_row(self.row, 24 if look == "title" else _LINE_HEIGHT * lines + 2)
        self.sheet.merge_range(self.row, 0, self.row, _LAST_COLUMN, "", style)
        self.sheet.write_string(self.row, 0, text, style)
        self.row += 1

    def table(self, table: pd.DataFrame) -> None:
        """Numbers are kept whole, and only shown rounded."""
        for at, (name, column) in enumerate(table.items()):
            align = "right" if pd.api.types.is_numeric_dtype(column) else "left"
            style = self.book.add_format(
                {"bold": True, "bottom": 1, "align": align, "text_wrap": True}
            )
            self.sheet.write_string(self.row, at, said(_HEADINGS[name]), style)
        share = self.book.add_format({"num_format": "0%"})
        for line in table.to_dict("records"):
            self.row += 1
            amount = self.book.add_format({"num_format": _number_format(line)})
            for at, (name, value) in enumerate(line.items()):
                if isinstance(value, str):
                    self.sheet.write_string(self.row, at, value)
                elif math.isfinite(value):
                    style = share if name == "chance_below" else amount
                    self.sheet.write_number(self.row, at, value, style)
        self.row += 1


def _number_format(line: dict[Any, Any]) -> str:
    width = line["upper80"] - line["lower80"]
    decimals = decimals_for(line["forecast"], width)
    if not -9 <= decimals <= 8:
        return "0.000E+00"
    return "#,##0" if decimals <= 0 else "#,##0." + "0" * decimals

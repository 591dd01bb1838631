"""The tables that set scenarios beside history, as heads and rows (see widgets.table)."""

from typing import Any

import pandas as pd

from ssa_core.analysis import Analysis
from ssa_core.text.dates import shown_season
from ssa_core.text.durations import Unit, counted, noun_for, plural_for, unit_of
from ssa_core.text.numbers import format_error, number
from ssa_core.text.translation import joined, tr, tr_as, tr_n

from ..labels import name_with_unit
from .cells import Cells

_SOURCES = {"history": tr_as("column", "history"), "scenarios": tr_as("column", "scenarios")}


def moments(table: pd.DataFrame, unit: str) -> Cells:
    """`table` holds one series' lines."""
    titles = {
        "mean": name_with_unit(tr("Mean"), unit),
        "std": name_with_unit(tr("Deviation"), unit),
        "skewness": tr("Skewness"),
        "lag1": tr("Lag 1"),
    }
    columns = [(name, source) for name in titles for source in _SOURCES]
    scale = table["mean_history"].abs().max()

    def cell(name: str, value: float) -> str:
        return (
            format_error(value, "mae", scale) if name in ("mean", "std") else number(value, "z.2f")
        )

    rows = [
        [
            shown_season(line["season"]),
            *(cell(name, line[f"{name}_{source}"]) for name, source in columns),
        ]
        for line in table.to_dict("records")
    ]
    head = [
        joined("\n", [titles[name] if source == "history" else "", _SOURCES[source]])
        for name, source in columns
    ]
    return ["", *head], rows


def correlations(table: pd.DataFrame) -> Cells:
    rows = [
        [tr("{first} and {second}", first=a, second=b), number(past, "z.2f"), number(drawn, "z.2f")]
        for a, b, past, drawn in table.head(60).to_numpy()
    ]
    return ["", tr("History"), tr("Scenarios")], rows


def _cycle_unit(analysis: Analysis) -> Unit | None:
    """None for a seasonal cycle that is not the calendar's."""
    record = analysis.record
    return unit_of(record.step) if record.period == 1 else record.seasons.main.name


def cycles(analysis: Analysis, count: int) -> str:
    """So many seasonal cycles, such as "3 years"."""
    if unit := _cycle_unit(analysis):
        return counted(f"{count:,}", unit)
    return tr_n("{count:,} cycle", "{count:,} cycles", count)


def _drought_titles(analysis: Analysis, unit: str) -> dict[str, str]:
    named = _cycle_unit(analysis)
    cycle = noun_for(named) if named else tr("cycle")
    steps = plural_for(unit_of(analysis.record.step))
    return {
        "cycle_correlation": tr("Correlation, {cycle} to {cycle}", cycle=cycle),
        "worst_1": name_with_unit(tr("Worst {cycle}", cycle=cycle), unit),
        "worst_3": name_with_unit(tr("Worst {cycles}", cycles=cycles(analysis, 3)), unit),
        "worst_5": name_with_unit(tr("Worst {cycles}", cycles=cycles(analysis, 5)), unit),
        "longest_dry_run": tr("Longest dry run, {steps}", steps=steps),
        "mean_dry_run": tr("Mean dry run, {steps}", steps=steps),
        "longest_zero_run": tr("Longest run at zero, {steps}", steps=steps),
    }


def droughts(analysis: Analysis, table: pd.DataFrame, unit: str) -> Cells:
    """`table` holds one series' lines. History is marked where few scenarios are as extreme."""
    titles = _drought_titles(analysis, unit)
    forms = {"cycle_correlation": "z.2f", "mean_dry_run": ".1f"}
    scale = table["history"][table["statistic"].str.startswith("worst")].abs().max()

    def row(line: dict[str, Any]) -> list[Any]:
        statistic = line["statistic"]
        history, median, lower, upper = (
            format_error(line[column], "mae", scale)
            if statistic.startswith("worst")
            else number(line[column], forms.get(statistic, ".0f"))
            for column in ("history", "median", "lower90", "upper90")
        )
        outside = abs(line["percentile"] - 50) > 45
        place = {"text": number(line["percentile"], ".0f"), "mark": "warn" if outside else ""}
        return [
            titles[statistic],
            history,
            median,
            tr("{first} to {last}", first=lower, last=upper),
            place,
        ]

    rows = [row(line) for line in table.dropna().to_dict("records")]
    return [
        "",
        tr("History"),
        tr("Scenarios'\nmedian"),
        tr("90% of\nscenarios"),
        tr("History's\npercentile"),
    ], rows

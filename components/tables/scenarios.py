"""The tables that set scenarios beside history, as heads and rows (see widgets.table)."""

from typing import Any

import pandas as pd

from ssa_core.analysis import Analysis
from ssa_core.text.numbers import format_error, number

from ..labels import name_with_unit
from .cells import Cells


def moments(table: pd.DataFrame, unit: str) -> Cells:
    """`table` holds one series' lines."""
    titles = {
        "mean": name_with_unit("Mean", unit),
        "std": name_with_unit("Deviation", unit),
        "skewness": "Skewness",
        "lag1": "Lag 1",
    }
    columns = [(name, source) for name in titles for source in ("history", "scenarios")]
    scale = table["mean_history"].abs().max()

    def cell(name: str, value: float) -> str:
        return (
            format_error(value, "mae", scale) if name in ("mean", "std") else number(value, "z.2f")
        )

    rows = [
        [line["season"], *(cell(name, line[f"{name}_{source}"]) for name, source in columns)]
        for line in table.to_dict("records")
    ]
    return [
        "",
        *(f"{titles[name] if source == 'history' else ''}\n{source}" for name, source in columns),
    ], rows


def correlations(table: pd.DataFrame) -> Cells:
    rows = [
        [f"{a} and {b}", number(past, "z.2f"), number(drawn, "z.2f")]
        for a, b, past, drawn in table.head(60).to_numpy()
    ]
    return ["", "History", "Scenarios"], rows


def cycle_noun(analysis: Analysis) -> str:
    record = analysis.record
    return record.step.noun if record.period == 1 else record.seasons.main.name or "cycle"


def droughts(analysis: Analysis, table: pd.DataFrame, unit: str) -> Cells:
    """`table` holds one series' lines. History is marked where few scenarios are as extreme."""
    cycle, step = cycle_noun(analysis), analysis.record.step.noun
    titles = {
        "cycle_correlation": f"Correlation, {cycle} to {cycle}",
        "worst_1": name_with_unit(f"Worst {cycle}", unit),
        "worst_3": name_with_unit(f"Worst 3 {cycle}s", unit),
        "worst_5": name_with_unit(f"Worst 5 {cycle}s", unit),
        "longest_dry_run": f"Longest dry run, {step}s",
        "mean_dry_run": f"Mean dry run, {step}s",
        "longest_zero_run": f"Longest run at zero, {step}s",
    }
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
        return [titles[statistic], history, median, f"{lower} to {upper}", place]

    rows = [row(line) for line in table.dropna().to_dict("records")]
    return ["", "History", "Scenarios'\nmedian", "90% of\nscenarios", "History's\npercentile"], rows

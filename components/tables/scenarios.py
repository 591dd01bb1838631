"""The tables that set scenarios beside history, as heads and rows (see widgets.table)."""

import pandas as pd

from ssa_core.text.numbers import format_error, number

from .cells import Cells


def moments(table: pd.DataFrame) -> Cells:
    """`table` holds one series' lines."""
    titles = {
        "mean": "Mean",
        "std": "Deviation",
        "skewness": "Skewness",
        "lag1": "Lag-1 correlation",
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

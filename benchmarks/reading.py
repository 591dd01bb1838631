"""Reading usual files, and long and wide ones."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

import ssa_core as ssa

from .measure import alone, hourly, row, seconds, shared


def _read(path: Path, repeats: int = 1) -> float:
    return seconds(lambda: ssa.read_series(path), repeats)


def run() -> None:
    files = [p for p in shared("files").iterdir() if p.suffix != ".json" and "postos" not in p.name]
    row("The slowest of the real files", max(_read(path, 3) for path in files), "s", 1)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "long.csv"
        brazilian = {"sep": ";", "decimal": ",", "date_format": "%d/%m/%Y %H:%M"}
        for n, dialect, name in [
            (100_000, {}, "100,000 rows"),
            (1_000_000, {}, "1,000,000 rows"),
            (1_000_000, brazilian, "1,000,000 rows, day first, decimal comma"),
            (2_000_000, {}, "2,000,000 rows"),
        ]:
            index = pd.date_range("1800", periods=n, freq="h", name="time")
            pd.Series(hourly(n).round(6), index, name="x").to_csv(path, **dialect)
            taken, memory = alone(_read, path)
            row(
                f"{name} ({path.stat().st_size / 1e6:.0f} MB)",
                taken,
                "s",
                5 if n == 10**6 else None,
            )
            row("… peak memory", memory, "MB")
        values = np.random.default_rng(0).gamma(2, 500, (1000, 1000)).round(2)
        index = pd.date_range("1931", periods=1000, freq="MS", name="time")
        pd.DataFrame(values, index).add_prefix("station ").to_csv(path)
        row("1,000 series of 1,000 rows", _read(path), "s")

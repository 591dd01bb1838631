"""The output folder: each finished series at once, so that a run can resume, and then the tables."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

import pandas as pd

from ..errors import SsaError
from ..export.csv import Dialect, to_csv
from .task import Result, Task

_TABLES = ("groups", "forecasts", "errors", "reconstructions", "choices")


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder, self._finished = folder, folder / ".finished"
        try:
            self._finished.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise SsaError(f"Cannot write to {folder}: {error.strerror}.") from None

    def recall(self, task: Task) -> Result | None:
        """The result of an earlier run with the same data and settings."""
        try:
            return Result(json.loads((self._finished / f"{task.key}.json").read_bytes()))
        except (OSError, ValueError):
            return None

    def keep(self, task: Task, result: Result) -> None:
        """A series with a problem is not kept, and so is tried again."""
        if not result.problem:
            _write(self._finished / f"{task.key}.json", json.dumps(result.tables))

    def write_tables(
        self, results: Sequence[tuple[Task, Result]], unread: Mapping[str, str], dialect: Dialect
    ) -> None:
        for name in _TABLES:
            rows = [
                {"file": task.file, "series": task.series.name} | row
                for task, result in results
                for row in result.tables.get(name, ())
            ]
            path = self.folder / f"{name}.csv"
            if rows or path.exists():  # an earlier run's table must not pass for this one's
                table = pd.DataFrame(rows) if rows else pd.DataFrame(columns=["file", "series"])
                _write(path, to_csv(table, dialect))
        failed = [(file, "", problem) for file, problem in unread.items()]
        failed += [(task.file, task.series.name, r.problem) for task, r in results if r.problem]
        table = pd.DataFrame(failed, columns=["file", "series", "problem"])
        _write(self.folder / "failed.csv", to_csv(table, dialect))


def _write(path: Path, text: str) -> None:
    """Whole or not at all."""
    partial = path.with_name(f".{path.name}.partial")
    try:
        partial.write_bytes(text.encode())
        partial.replace(path)
    except OSError as error:
        raise SsaError(f"Cannot write {path}: {error.strerror}.") from None

"""The output folder: each finished series at once, so that a run can resume, and then the tables."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

import pandas as pd

from ..errors import SsaError
from ..export.csv import Dialect, to_csv_file
from ..text.system import system_reason
from ..text.translation import tr
from .files import write_files
from .task import Result, Task

_TABLES = ("groups", "forecasts", "errors", "reconstructions", "choices")


def table_paths(folder: Path) -> dict[str, Path]:
    """Every table that a run may write there."""
    return {name: folder / f"{name}.csv" for name in (*_TABLES, "failed")}


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder, self._finished = folder, folder / ".finished"
        try:
            self._finished.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise SsaError(
                tr(
                    "Cannot write to {folder}: {reason}.",
                    folder=folder,
                    reason=system_reason(error),
                )
            ) from None

    def recall(self, task: Task) -> Result | None:
        """The result of an earlier run with the same data and settings."""
        try:
            return Result(json.loads((self._finished / f"{task.key}.json").read_bytes()))
        except (OSError, ValueError):
            return None

    def keep(self, task: Task, result: Result) -> None:
        """A series with a problem is not kept, and so is tried again."""
        if not result.problem:
            write_files({self._finished / f"{task.key}.json": json.dumps(result.tables).encode()})

    def write_tables(
        self, results: Sequence[tuple[Task, Result]], unread: Mapping[str, str], dialect: Dialect
    ) -> None:
        """Together, so that a full disk leaves no mixture of two runs."""
        paths, contents = table_paths(self.folder), {}
        for name in _TABLES:
            rows = [
                {"file": task.file, "series": task.series.name} | row
                for task, result in results
                for row in result.tables.get(name, ())
            ]
            path = paths[name]
            if rows or path.exists():  # an earlier run's table must not pass for this one's
                table = pd.DataFrame(rows) if rows else pd.DataFrame(columns=["file", "series"])
                contents[path] = to_csv_file(table, dialect)
        failed = [(file, "", problem) for file, problem in unread.items()]
        failed += [(task.file, task.series.name, r.problem) for task, r in results if r.problem]
        table = pd.DataFrame(failed, columns=["file", "series", "problem"])
        contents[paths["failed"]] = to_csv_file(table, dialect)
        write_files(contents)

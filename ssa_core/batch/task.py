"""The work for one series. It is all that a worker runs, and it touches no file."""

import hashlib
import warnings
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from ..analysis import Analysis, Settings
from ..analysis.edits import editing
from ..analysis.results import scoring
from ..errors import SsaError
from ..export.tables.catalogue import FORECAST_TABLES
from ..export.tables.grouping import reconstructions
from ..lazy import lazy
from ..linalg.threads import serial_blas
from ..reading.table import distinct
from ..text import verdicts
from ..text.formats import format_components
from ..text.language import ENGLISH, language_named, speaking, spoken
from ..text.notices import worded
from ..text.translation import said, tr
from ..version import __version__

Rows = list[dict[str, Any]]


@dataclass(frozen=True)
class BatchPlan:
    """What is done to every series."""

    settings: Settings
    automatic: bool  # choose the window for each series
    suggest: bool  # choose the groups for each series
    reconstructions: bool = False


@dataclass(frozen=True, eq=False)
class Task:
    file: str
    series: pd.Series
    plan: BatchPlan
    unit: str = ""  # of the values in the file
    language: str = field(default_factory=lambda: spoken().tag)  # of a problem; not of the tables

    @lazy
    def key(self) -> str:
        """A digest of all that the tables depend on."""
        digest = hashlib.sha256(
            repr((__version__, self.file, self.series.name, self.unit, self.plan)).encode()
        )
        digest.update(pd.util.hash_pandas_object(self.series).to_numpy().tobytes())
        return digest.hexdigest()[:32]


@dataclass(frozen=True)
class Result:
    """Tables by name; where there is a `problem`, those that were made before it."""

    tables: dict[str, Rows] = field(default_factory=dict)
    problem: str = ""


def analyse(task: Task) -> Result:
    """Whatever goes wrong with one series is its result's problem, and stops nothing else."""
    made: dict[str, Rows] = {}
    # One BLAS thread gives the same digits on every worker. The tables' flags hold the warnings.
    with speaking(ENGLISH), serial_blas(), warnings.catch_warnings(action="ignore"):
        try:
            analysis = _grouped(task)
            made["choices"] = _choices(analysis)
            made["groups"] = _groups(analysis)
            if task.plan.reconstructions:
                made["reconstructions"] = _rows(_reconstructions(analysis))
            made["forecasts"] = _rows(FORECAST_TABLES["forecast"].build(analysis))
            made["errors"] = _rows(FORECAST_TABLES["leaderboard"].build(analysis))
        except SsaError as error:
            return Result(made, _problem(task, error))
        except Exception as error:
            unexpected = tr("It failed unexpectedly: {error}", error=repr(error))
            return Result(made, _problem(task, unexpected))
    return Result(made)


def _problem(task: Task, reason: str | Exception) -> str:
    """As a plain string, which can be sent from any worker."""
    with speaking(language_named(task.language) or ENGLISH):
        return str(said(reason))


def _grouped(task: Task) -> Analysis:
    settings = replace(task.plan.settings, units=((task.series.name, task.unit),))
    analysis = Analysis.of_frame(task.series.to_frame(), settings)
    if task.plan.automatic:
        return editing.opened(analysis).analysis
    if task.plan.suggest:
        return editing.with_suggestions(analysis).analysis
    groups = tuple(replace(group, evidence="") for group in analysis.settings.groups)
    return analysis.with_settings(groups=groups)


def _choices(analysis: Analysis) -> Rows:
    """Which cycles the series was given, how it was filled and how PAR(p) is fitted to it."""
    rows: Rows = [
        {"option": notice.kind.option, "reason": str(worded(notice, name_series=False))}
        for notice in analysis.record.notices
        if notice.kind.option in ("seasons", "gaps")
    ]
    for name in scoring.estimators(analysis).values():
        rows.append({"option": "estimator", "reason": str(verdicts.estimator(name))})
    return rows


def _groups(analysis: Analysis) -> Rows:
    rows = []
    for group, d in analysis.all_groups:
        at = np.array(group.components) - 1
        rows.append(
            {
                "group": group.name,
                "window": d.window,
                "components": format_components(group.components),
                "share": float(d.shares[at].sum()),
                "period": float(d.periods[at.min()]),
                "in_signal": group.in_signal,
                "evidence": group.evidence,
            }
        )
    return rows


def _reconstructions(analysis: Analysis) -> pd.DataFrame:
    wide = reconstructions(analysis)
    part, value = distinct([*wide.columns, "part", "value"])[-2:]
    long = wide.melt("time", var_name=part, value_name=value)
    long.columns = ["time", "part", "value"]
    marks = wide.select_dtypes("integer").columns  # 0 or 1, as for a discounted value
    return long.assign(unit=np.where(long["part"].isin(marks), "", analysis.units[0]))


def _rows(table: pd.DataFrame) -> Rows:
    """As plain values, with times as text."""
    times = [name for name, kind in table.dtypes.items() if kind.kind == "M"]
    return list(table.astype(dict.fromkeys(times, str)).to_dict("records"))

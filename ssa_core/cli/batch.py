"""The command `batch`."""

import argparse
from dataclasses import fields, replace
from pathlib import Path
from typing import Any, TypeVar

from tqdm import tqdm

from ..analysis import Settings
from ..analysis.results.models import MAX_HORIZON
from ..analysis.settings import ForecastSettings
from ..batch.files import check_outputs, identity
from ..batch.inputs import files_in, gather
from ..batch.runners import locally, on_cluster
from ..batch.store import Store, table_paths
from ..batch.task import BatchPlan, Task
from ..errors import SsaError, whole_number
from ..export import project
from ..forecasting.models.catalogue import MODELS
from ..linalg.cores import usable_cores
from ..text.translation import tr, tr_as
from .common import add_reading, add_seasons, data_settings, print_notices, saved_project
from .models import add_estimator_and_point
from .streams import tell, tell_note
from .units import typed_units

T = TypeVar("T")

_AUTOMATIC = Settings(forecast=ForecastSettings(models=("recommended", "par", "climatology")))


DESCRIPTION = tr(
    "Group, forecast and score every series of some files or folders, each on its own. "
    "Writes groups.csv, forecasts.csv, errors.csv, choices.csv and failed.csv. The same "
    "command resumes a run that was interrupted. Exits with status 1 if any series or "
    "file failed."
)


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--output", default="batch-results", metavar=tr("FOLDER"), help=tr("default: batch-results")
    )
    add(
        "--project",
        metavar=tr("FILE"),
        help=tr("apply its settings; default: choose them for each series"),
    )
    add(
        "--suggest",
        action="store_true",
        help=tr("suggest groups in place of the project's numbers"),
    )
    add(
        "--model",
        action="append",
        choices=MODELS,
        help=tr("default: recommended, par, climatology"),
    )
    add("--horizon", type=int, metavar=tr("STEPS"))
    add("--origins", type=int, metavar="N", help=tr("score on the last N points; default 120"))
    add_estimator_and_point(add)
    add("--reconstructions", action="store_true", help=tr("also write reconstructions.csv"))
    where = parser.add_mutually_exclusive_group().add_argument
    where("--workers", type=int, metavar="N", help=tr("processes; default: one for each core"))
    where("--scheduler", metavar=tr("ADDRESS"), help=tr("run on this Dask cluster"))
    add_seasons(parser)
    add_reading(parser)


def run(arguments: argparse.Namespace) -> int:
    plan, output = _plan(arguments), Path(arguments.output)
    workers = (
        usable_cores()
        if arguments.workers is None
        else whole_number("--workers", arguments.workers, 1)
    )
    _check_output(output, arguments.files, arguments.project)
    inputs = gather(arguments.files, plan.settings.data.reading, arguments.series)
    print_notices(inputs.doubts)
    for file, problem in inputs.unread.items():
        tell(tr("failed: {file} was not read. {problem}", file=file, problem=problem))
    typed = dict(plan.settings.units + typed_units(arguments.unit, (n for _, n in inputs.units)))
    tasks = [
        Task(file, series, plan, typed.get(series.name, inputs.units[file, series.name]))
        for file, series in inputs.series
    ]
    store = Store(output)
    results = {task: result for task in tasks if (result := store.recall(task))}
    if results:
        tell_note(
            tr("Resuming: {done} of {total} series are done.", done=len(results), total=len(tasks))
        )

    left = [task for task in tasks if task not in results]
    finished = (
        on_cluster(left, arguments.scheduler, tell_note)
        if arguments.scheduler
        else locally(left, workers)
    )
    unit = " " + tr_as("plural", "series")
    with tqdm(total=len(tasks), initial=len(results), unit=unit, mininterval=1) as bar:
        for task, result in finished:
            store.keep(task, result)
            results[task] = result
            if result.problem:
                bar.write(_failure(task, result.problem), bar.fp)
            bar.update()

    store.write_tables([(task, results[task]) for task in tasks], inputs.unread, arguments.dialect)
    failed = sum(bool(result.problem) for result in results.values())
    tell(
        tr(
            "{done} of {total} series done. The tables are in {folder}.",
            done=len(tasks) - failed,
            total=len(tasks),
            folder=output,
        )
    )
    return int(bool(failed or inputs.unread))


def _failure(task: Task, problem: str) -> str:
    return tr(
        "failed: {series:quoted} in {file}. {problem}",
        series=task.series.name,
        file=task.file,
        problem=problem,
    )


def _check_output(output: Path, paths: list[str], project_file: str | None) -> None:
    folders = [identity(path) for path in paths if Path(path).is_dir()]
    if identity(output) in folders:
        raise SsaError(tr("--output is the folder being read. Give another, such as a subfolder."))
    read = files_in([*paths, project_file] if project_file else paths)
    check_outputs(table_paths(output).values(), read)


def _plan(arguments: argparse.Namespace) -> BatchPlan:
    """The project's settings or the automatic ones, and over them the options given."""
    saved = arguments.project and saved_project([arguments.project])
    if arguments.project and not saved:
        raise SsaError(
            tr("{file} is not a project. Save one from the Project menu.", file=arguments.project)
        )
    automatic = not saved or project.is_bare(saved.settings, saved.view)
    settings, given = saved.settings if saved else _AUTOMATIC, data_settings(arguments)
    data = replace(
        settings.data,
        reading=_overruled(settings.data.reading, given.reading),
        selection=replace(
            _overruled(replace(settings.data.selection, rename=()), given.selection), series=None
        ),
    )
    if given.period is not None or given.seasons is not None:
        data = replace(data, period=given.period, seasons=given.seasons)
    for name, most in (("horizon", MAX_HORIZON), ("origins", None)):
        if vars(arguments)[name] is not None:
            whole_number(f"--{name}", vars(arguments)[name], 1, most)
    suggest, chosen = automatic or arguments.suggest, settings.forecast
    forecast = replace(
        _overruled(chosen, ForecastSettings(arguments.horizon, arguments.origins)),
        models=tuple(dict.fromkeys(arguments.model or chosen.models)),
        par=replace(chosen.par, estimator=arguments.estimator or chosen.par.estimator),
        point=arguments.point or chosen.point,
        # Groups that were suggested from the whole record would have seen the future.
        auto_signal=suggest or chosen.auto_signal,
    )
    settings = Settings(
        data, settings.recipe, settings.groups, settings.suggest, forecast, units=settings.units
    )
    return BatchPlan(settings, automatic, suggest, arguments.reconstructions)


def _overruled(base: T, given: Any) -> T:
    """`base` with those fields of `given` that are not at their defaults."""
    usual = type(given)()
    changes = {f.name: getattr(given, f.name) for f in fields(given)}
    return replace(base, **{k: v for k, v in changes.items() if v != getattr(usual, k)})  # type: ignore[type-var]

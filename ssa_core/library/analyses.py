"""`analyse`: the dashboard's analysis of some files, from keywords."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..analysis import Analysis, DataSettings, Settings
from ..errors import SsaError
from ..forecasting.models.catalogue import MODELS
from ..reading.api import split_options
from ..series.finding import find
from ..series.source import Source
from ..text.notices import Notice, warn
from .forecasts import FORECAST_OPTIONS
from .inputs import Form, Subject
from .options import Options, as_list, changed, configured, decomposed, given, switch, word
from .projects import Project
from .results import cautions

_OPTIONS = (*FORECAST_OPTIONS, "steps", "models", "distance", "discarded", "auto_signal")


def analyse(
    files: Any,
    *,
    folder: str | os.PathLike[str] = ".",
    read: Mapping[str, Any] | None = None,
    units: Mapping[str, str] | None = None,
    **options: Any,
) -> Project:
    """Read files and set up their analysis, as the script of "Show the code" does.

    Parameters
    ----------
    files : path, or list of paths or of (name, checksum)
        A pair stands for the file with that SHA-256, whatever it is called now.
    folder : path, default "."
        Where pairs are looked for, in ZIP archives too. The working directory comes next.
    read : dict, optional
        The options of `read_series`.
    units : dict, optional
        By the file's name for a series, in place of the file's own.
    **options
        Those of `forecast`, with `steps`, the leaderboard's `models` and BDS's `distance`.
        `discarded` lists the components of groups that are no signal. `auto_signal=True` keeps
        the groups, but has forecasts suggest their signal afresh from each past.

    Returns
    -------
    Project
        As `open_project` would give it.

    Warns
    -----
    SsaWarning
        If no file has the checksum that is given, so that the file of that name is read instead.

    Examples
    --------
    >>> import ssa_core as ssa
    >>> analysis = ssa.analyse("ena.csv", window=492, components="1-5")  # doctest: +SKIP
    >>> analysis.table("errors")  # doctest: +SKIP
    """
    options = given(options, _OPTIONS)
    source, notices = _source(files, Path(folder))
    settings = Settings(
        DataSettings(*split_options(read or {})), units=tuple((units or {}).items())
    )
    analysis = Analysis(source, settings)
    record = analysis.record
    form = Form(record.names, record.frame.columns)
    subject = decomposed(
        _with_choices(configured(Subject(analysis, form, notices), options), options)
    )
    warn(cautions(subject.notices))
    return Project(subject.notices, replace(subject, notices=()))


def _source(files: Any, folder: Path) -> tuple[Source, tuple[Notice, ...]]:
    folders = list(dict.fromkeys([folder.resolve(), Path.cwd()]))
    found = []
    notices: tuple[Notice, ...] = ()
    for entry in as_list(files):
        if not isinstance(entry, tuple):
            found.append(Source.from_paths([entry]).files[0])
        elif [type(part) for part in entry] == [str, str]:
            file, told = find(entry[0], entry[1], folders)
            found.append(file)
            notices += told
        else:
            raise SsaError(f"files holds {entry!r}, but must hold paths or (name, checksum) pairs.")
    return Source(tuple(found)), notices


def _with_choices(subject: Subject, options: Options) -> Subject:
    """With the choices that `forecast` and `backtest` would take for one call only."""
    settings = subject.analysis.settings
    if "auto_signal" in options:
        auto = switch("auto_signal", options["auto_signal"])
        settings = changed(settings, "forecast.auto_signal", auto)
    if "models" in options:
        models = tuple(word("models", name, MODELS) for name in as_list(options["models"]))
        settings = changed(settings, "forecast.models", models)
    if "group" in options:
        names = [group.name for group in subject.analysis.groups]
        settings = changed(settings, "forecast.group", word("group", options["group"], names))
    return replace(subject, analysis=replace(subject.analysis, settings=settings))

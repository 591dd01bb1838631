"""Finding the series in files and folders."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import pandas as pd

from ..errors import SsaError
from ..reading.formats import newave
from ..reading.formats.archives import Archive, is_zip
from ..reading.options import ReadOptions
from ..reading.reader import read
from ..series.source import File, Source, cannot_open
from ..text.kinds.reading.formats import UNOBSERVED_MONTHS
from ..text.notices import Notice
from ..text.translation import joined, listed, said, tr


@dataclass
class Inputs:
    series: list[tuple[str, pd.Series]] = field(default_factory=list)  # each with its file
    unread: dict[str, str] = field(default_factory=dict)  # for each file, why
    doubts: list[Notice] = field(default_factory=list)
    units: dict[tuple[str, str], str] = field(default_factory=dict)  # by file and series


def gather(paths: Sequence[str], options: ReadOptions, chosen: Sequence[str] | None) -> Inputs:
    """Each file is read on its own, but for NEWAVE's station names, which serve the others."""
    inputs, files = Inputs(), dict[str, File]()
    for label, path in _files(paths):
        try:
            files[label] = Source.from_paths(path).files[0]
        except SsaError as error:
            inputs.unread[label] = said(error)
    names = [file for file in files.values() if newave.station_names(file.content)]
    for label, file in files.items():
        if file in names and len(names) < len(files):
            continue
        try:
            for part, members in _parts(label, file, options.sheet):
                _add(inputs, part, [*members, *names], options)
        except SsaError as error:
            inputs.unread[label] = said(error)
    if not inputs.series:
        raise SsaError(joined(" ", [tr("There is no series to analyse."), *inputs.unread.values()]))
    return replace(inputs, series=_only(inputs.series, chosen)) if chosen else inputs


def _parts(label: str, file: File, sheet: str | None) -> Iterator[tuple[str, list[File]]]:
    """An archive's records one at a time, so that it may hold any number of stations."""
    archive = Archive(file) if is_zip(file.content) and not sheet else None
    if archive is None or len(archive.records) == 1:
        yield label, [file]
        return
    names = archive.station_lists()
    for record in archive.records:
        members = archive.unpacked(record)
        if not all(member in names for member in members):
            yield f"{label}/{record}", [*members, *names]


def _add(inputs: Inputs, label: str, files: list[File], options: ReadOptions) -> None:
    try:
        reading = read(Source(tuple(dict.fromkeys(files))), options)
    except SsaError as error:
        inputs.unread[label] = said(error)
        return
    told = (n for n in reading.notices if n.doubt or n.kind is UNOBSERVED_MONTHS)
    inputs.doubts += [replace(notice, files=(label,)) for notice in told]
    inputs.series += [(label, series) for _, series in reading.frame.items()]
    inputs.units |= {(label, name): reading.units.get(name, "") for name in reading.frame}


def files_in(paths: Sequence[str]) -> list[Path]:
    """The files given, and those in the folders given. Subfolders are left out."""
    found: list[Path] = []
    for path in map(Path, paths):
        if not path.exists():
            raise SsaError(tr("Cannot open {path}: there is no such file or folder.", path=path))
        inside = _visible(path) if path.is_dir() else [path]
        found += [file for file in inside if not file.is_dir()]
    return list(dict.fromkeys(found))


def _visible(folder: Path) -> list[Path]:
    try:
        return sorted(path for path in folder.iterdir() if not path.name.startswith("."))
    except OSError as error:
        raise cannot_open(folder, error) from None


def _files(paths: Sequence[str]) -> Iterator[tuple[str, Path]]:
    """Each file with its name, or its path where names repeat."""
    found = files_in(paths)
    repeated = len({path.name for path in found}) < len(found)
    return ((str(path) if repeated else path.name, path) for path in found)


def _only(every: list[tuple[str, pd.Series]], chosen: Sequence[str]) -> list[tuple[str, pd.Series]]:
    names = dict.fromkeys(series.name for _, series in every)
    unknown = [name for name in chosen if name not in names]
    if unknown:
        known = listed(names, 15, "quoted")
        raise SsaError(
            tr(
                "--series names {name:quoted}, but the series are {known}.",
                name=unknown[0],
                known=known,
            )
        )
    return [(file, series) for file, series in every if series.name in chosen]

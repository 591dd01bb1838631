"""From the files that were given to those that hold data, each with what the others tell of it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ...errors import SsaError, one_of
from ...series.source import MAX_BYTES, File
from ...text.kinds.reading import formats as kinds
from ...text.notices import Notice
from ...text.shortlist import Shortlist
from ...text.translation import tr
from ..layouts import Observations
from ..options import ReadOptions
from ..words import fold
from . import newave
from .archives import Archive, decompressed, is_zip
from .interface import Input

_MOST_RECORDS = 12  # of one archive, read together


def data_files(files: Sequence[File], options: ReadOptions, notices: list[Notice]) -> list[Input]:
    """Archives are unpacked, and NEWAVE's station names go to the other files."""
    inputs: list[Input] = []
    for file in files:
        room = MAX_BYTES - sum(len(one.content) for one in inputs)
        inputs += _unpacked(file, options, max(room, 0), notices)
    stations = [newave.station_names(one.content) for one in inputs]
    if all(stations):
        raise SsaError(
            tr(
                "{file} holds station names only. Open it together with vazoes.dat.",
                file=files[0].name,
            )
        )
    names = next(filter(None, stations), None)
    return [
        replace(one, station_names=names)
        for one, listed in zip(inputs, stations, strict=True)
        if not listed
    ]


def first_inside(file: File, options: ReadOptions) -> tuple[Input, tuple[str, ...]]:
    """What to show of a file in a preview, and the records that `sheet` can choose among."""
    records: tuple[str, ...] = ()
    try:
        if is_zip(file.content):
            records = tuple(Archive(file).records)
        first = data_files([file], options, [])[0]
    except SsaError:
        first = Input(file.content, options, name=file.name)
    return first, records if len(records) > 1 else ()


def told_apart(
    inputs: Sequence[Input], series: Iterable[tuple[str, list[Observations]]]
) -> list[tuple[str, list[Observations]]]:
    """A name that several records of an archive use gets its record's, so that none are joined."""
    files = list(zip(inputs, series, strict=True))
    records: dict[str, set[str]] = {}
    for file, (_, found) in files:
        for one in found:
            records.setdefault(fold(one.name), set()).add(file.record)

    def named(one: Observations, record: str) -> Observations:
        if not record or len(records[fold(one.name)]) == 1:
            return one
        return replace(one, name=f"{one.name} ({record})" if one.name else record)

    return [(name, [named(one, file.record) for one in found]) for file, (name, found) in files]


def _unpacked(file: File, options: ReadOptions, room: int, notices: list[Notice]) -> list[Input]:
    file = decompressed(file, room)
    if not is_zip(file.content):
        return [Input(file.content, options, name=file.name)]
    archive = Archive(file)
    if archive.left_out:
        names = Shortlist(tuple(archive.left_out[:4]), len(archive.left_out))
        notices.append(
            kinds.LEFT_IN_ARCHIVE(names=names, count=len(archive.left_out), archive=file.name)
        )
    records = list(archive.records)
    deck = [record for record in records if record.lower().endswith(("vazoes", "postos"))]
    if len(deck) == 2 and not options.sheet:  # the rest of a NEWAVE deck holds no series
        return [
            Input(member.content, options, name=member.name)
            for record in deck
            for member in archive.unpacked(record, room)
        ]
    if options.sheet and len(records) > 1:
        matching = [record for record in records if options.sheet in record]
        chosen = matching[0] if len(matching) == 1 else one_of("sheet", options.sheet, records)
        records, options = [chosen], replace(options, sheet=None)
    elif len(records) > _MOST_RECORDS or (len(records) > 1 and archive.size(records) > room):
        notices.append(kinds.ONE_OF_ARCHIVE(archive=file.name, count=len(records), name=records[0]))
        records = records[:1]
    inputs = []
    for record in records:
        for member in archive.unpacked(record, room):
            room -= len(member.content)
            label = record if len(records) > 1 else ""
            inputs.append(Input(member.content, options, name=member.name, record=label))
    return inputs

"""Refusing a table that is too long or too wide from a sample, without reading it all."""

from ...errors import SsaError
from ...series.lattice import lattice
from ...series.source import MAX_POINTS, MAX_SERIES, TooManySeriesError
from ...text.kinds.reading.tables import NO_TIME_COLUMN
from ...text.notices import Notice
from ...text.translation import tr
from ..formats.catalogue import format_of
from ..formats.grid import Grid, check_cells
from ..formats.interface import Input
from ..header import find_table
from ..layouts import Observations, read_layout
from ..options import ReadOptions


def check_width(file: Input) -> None:
    """More columns than there may be series are fine if they are times, flags or text."""
    corner_of = format_of(file.content).corner
    try:
        corner = corner_of(file) if corner_of else None
        if corner is not None:
            _series(corner, file.options)
    except TooManySeriesError:
        raise SsaError(
            tr(
                "The table has more columns of numbers than the limit of {limit:,} series. Split "
                "it, or choose one column as the value.",
                limit=MAX_SERIES,
            )
        ) from None
    except SsaError:
        return  # only the whole table can tell


def check_length(file: Input) -> None:
    """More rows than a series may have points are fine if they share their times."""
    surveyed = format_of(file.content).survey
    survey = surveyed(file) if surveyed else None
    if survey is None:
        return
    check_cells(survey.rows, survey.throughout.cells.shape[1])
    try:
        series, dated = _series(survey.throughout, file.options)
    except SsaError:
        _series(survey.top, file.options)  # if the top fails too, the sample is not to blame
        return
    if dated:
        lattice(series[0].times).check_size()
    elif survey.filled_rows() > MAX_POINTS and not _has_times(survey.top, file.options):
        raise SsaError(
            tr(
                "The table has {rows:,} rows and no time column, over the limit of {limit:,} "
                "points a series. Use a shorter record.",
                rows=survey.rows,
                limit=MAX_POINTS,
            )
        )


def _series(grid: Grid, options: ReadOptions) -> tuple[list[Observations], bool]:
    """The series, and whether a column gives their times."""
    notices: list[Notice] = []
    series = read_layout(find_table(grid, options.header, []), grid.separator, options, notices)
    return series, all(notice.kind is not NO_TIME_COLUMN for notice in notices)


def _has_times(grid: Grid, options: ReadOptions) -> bool:
    try:
        return _series(grid, options)[1]
    except SsaError:
        return False

"""`read_series`: files to a frame, for the library's users."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any

import pandas as pd

from ..errors import SsaError
from ..plain import from_plain
from ..series.reading import Reading
from ..series.selection import Selection, select
from ..series.source import Paths, Source
from ..series.timestep import span
from ..text.notices import worded
from ..text.summary import Summary
from ..text.translation import in_english, tr
from .options import ReadOptions
from .reader import read


@dataclass(frozen=True, eq=False, repr=False)
class SeriesData:
    """Series as `read_series` read them, with all that was assumed on the way.

    Attributes
    ----------
    frame : pandas.DataFrame
        One float column for each series, on a regular index, with NaN for gaps.
    notes : list of str
        Everything that was assumed, in plain words.
    doubts : list of str
        Those of the notes where the file allows another reading. Check these.
    incomplete : pandas.DataFrame
        Shaped like `frame`; True where a mean was taken over part of its period.
    units : dict of str
        The unit of each series, by its name in `frame`; "" where the file gives none.

    Examples
    --------
    These dates could be three days of January, or the first day of three months.

    >>> import pathlib, tempfile
    >>> import ssa_core as ssa
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "flow.csv")
    ...     _ = path.write_text("date,flow\\n01/01/2020,5\\n02/01/2020,7\\n03/01/2020,6\\n")
    ...     data = ssa.read_series(path)
    >>> data.frame.shape
    (3, 1)
    >>> data.doubts
    ['Dates are read day first, but are ambiguous: month first fits every row too.']
    """

    frame: pd.DataFrame
    notes: list[str]
    doubts: list[str]
    incomplete: pd.DataFrame
    units: dict[str, str] = field(default_factory=dict)

    def __repr__(self) -> str:
        return self._summary().text()

    def _repr_html_(self) -> str:
        return self._summary().html()

    def _summary(self) -> Summary:
        frame = self.frame
        table = {
            "series": frame.columns,
            "values": frame.count(),
            "missing": frame.isna().sum(),
            "min": frame.min(),
            "mean": frame.mean(),
            "max": frame.max(),
        }
        if any(self.units.values()):
            table["unit"] = [self.units.get(name, "") for name in frame]
        covered = in_english(span(frame.index))
        line = f"{frame.shape[1]} series, {covered}. The values are in .frame."
        doubts_first = list(dict.fromkeys([*self.doubts, *self.notes]))
        return Summary([line], pd.DataFrame(table), doubts_first)


def read_series(paths: Paths, **options: Any) -> SeriesData:
    """Read one file, or several together, working out their layout.

    Every assumption is reported, and can be overruled by a keyword.

    Parameters
    ----------
    paths : str, os.PathLike or iterable of them
        Text files, workbooks (xlsx, xls, ods), Parquet, NetCDF, NEWAVE's vazoes.dat and
        postos.dat, or archives of them. Series of one name in several files are joined in time;
        other series become further columns.
    **options
        The manual lists their values, under "Reading files".

        - How to read: `sheet`, `encoding`, `separator`, `header`, `decimal`, `missing`, `time`,
          `date_order`, `first_year`, `timezone`, `layout`, `id_column`, `value`, `keep` and
          `repeats`. Each is worked out from the file unless given.
        - What to take: `series`, `rename`, `start`, `end`, `aggregate` and `log`.

    Returns
    -------
    SeriesData
        The series on a regular index, and what was assumed. Gaps are left as NaN.

    Raises
    ------
    SsaError
        If a file cannot be opened or holds no series, or an option is unknown or does not fit.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import ssa_core as ssa
    >>> text = "month;flow\\n2020-01;1,5\\n2020-02;2,5\\n2020-04;4,0\\n"
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "flow.csv")
    ...     _ = path.write_text(text)
    ...     data = ssa.read_series(path, rename={"flow": "SE"})
    >>> data.frame["SE"].tolist()
    [1.5, 2.5, nan, 4.0]
    >>> data.notes[-1]
    'No row in the file, so a gap: 2020-03.'
    """
    reading_options, selection = split_options(options)
    reading = read(Source.from_paths(paths), reading_options)
    return series_data(select(reading, selection))


def series_data(selected: Reading) -> SeriesData:
    notes = [in_english(worded(notice)) for notice in selected.notices]
    doubts = [in_english(worded(notice)) for notice in selected.notices if notice.doubt]
    units = {name: selected.units.get(name, "") for name in selected.frame}
    return SeriesData(selected.frame, notes, doubts, selected.incomplete, units)


def split_options(options: Mapping[str, Any]) -> tuple[ReadOptions, Selection]:
    """Check keywords, allowing one value where a list is expected."""
    given = {name: _regular(name, value) for name, value in options.items() if value is not None}
    reading = {option.name for option in fields(ReadOptions)}
    choosing = {option.name for option in fields(Selection)}
    unknown = [name for name in options if name not in reading | choosing]
    if unknown:
        known = ", ".join(sorted(reading | choosing))
        raise SsaError(
            tr(
                "There is no option {name!r}. The options are {known}.",
                name=unknown[0],
                known=known,
            )
        )
    return (
        from_plain(ReadOptions, {name: given[name] for name in given.keys() & reading}),
        from_plain(Selection, {name: given[name] for name in given.keys() & choosing}),
    )


def _regular(name: str, value: Any) -> Any:
    if name == "rename" and isinstance(value, Mapping):
        return list(value.items())
    if name in ("series", "time", "keep", "missing"):
        return (
            list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
        )
    if name in ("start", "end", "sheet"):
        return str(value)
    return value

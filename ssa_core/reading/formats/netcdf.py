"""NetCDF of a point or a few stations, by the CF conventions, through netCDF4."""

import re
import threading
import warnings
from itertools import product
from math import prod
from typing import Any

import numpy as np
import pandas as pd

from ...arrays import Array
from ...errors import SsaError
from ...series.source import MAX_CELLS, MAX_POINTS
from ...text.kinds.reading import formats as kinds
from ...text.notices import Notice
from ...text.shortlist import Shortlist
from ...text.translation import tr
from ..layouts import Observations, check_series_count
from .interface import Input

_SIGNATURES = (b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF\r\n\x1a\n")
_MAP_AXIS = re.compile(r"r?lat(itude)?|r?lon(gitude)?|n?[xy]|south_north|west_east", re.IGNORECASE)
_ORDINARY_CALENDARS = ("standard", "gregorian", "proleptic_gregorian")
_ONE_AT_A_TIME = threading.Lock()  # the C library is not safe for threads


def is_netcdf(content: bytes) -> bool:
    return content.startswith(_SIGNATURES)


def read(file: Input, notices: list[Notice]) -> list[Observations]:
    """The library masks fill values and unpacks by `scale_factor` and `add_offset`."""
    with _ONE_AT_A_TIME, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            import netCDF4
        except ImportError:
            raise SsaError(
                tr("NetCDF files need netCDF4. Install it with: pip install netCDF4")
            ) from None
        try:
            with netCDF4.Dataset("upload.nc", memory=file.content) as dataset:
                return _series(dataset, notices)
        except SsaError:
            raise
        except (OSError, RuntimeError, ValueError, TypeError, IndexError, AttributeError):
            raise SsaError(tr("The file is damaged, or is HDF5 but not NetCDF.")) from None


def _series(dataset: Any, notices: list[Notice]) -> list[Observations]:
    time = _time_variable(dataset)
    (axis,) = time.dimensions
    along = [v for v in dataset.variables.values() if axis in v.dimensions and v is not time]
    if any(_attribute(v, "sample_dimension") for v in dataset.variables.values()) or any(
        _attribute(v, "instance_dimension") for v in along
    ):
        raise SsaError(
            tr(
                "The stations are stored end to end, as a ragged array. Save them with a station "
                "dimension, or as CSV."
            )
        )
    auxiliary = _auxiliary_names(dataset)
    measured = [v for v in along if v.name not in auxiliary and _is_measurement(v)]
    if not measured:
        raise SsaError(tr("No variable of numbers runs along the time, {time}.", time=time.name))
    for variable in measured:
        _refuse_grid(variable)
    _check_size(time.size, sum(prod(v.shape) for v in measured))
    check_series_count(sum(v.size // time.size for v in measured))

    times = _times(time, notices)
    series = []
    for variable in measured:
        values = np.moveaxis(_numbers(variable), variable.dimensions.index(axis), -1)
        places = [
            _labels(dataset, name)
            for name in variable.dimensions
            if name != axis and len(dataset.dimensions[name]) > 1
        ]
        for place, row in zip(product(*places), values.reshape(-1, len(times)), strict=True):
            series.append(Observations(_name(variable, place), times, row, _unit(variable)))
    notices.append(kinds.NETCDF_VARIABLES(time=time.name, names=_listed(measured)))
    if left_out := [v for v in along if v not in measured]:
        notices.append(kinds.NETCDF_LEFT_OUT(names=_listed(left_out)))
    return series


def _check_size(points: int, values: int) -> None:
    if points > MAX_POINTS:
        raise SsaError(
            tr(
                "The file has {points:,} times, over the limit of {limit:,} points a series. Cut "
                "out the period that you need.",
                points=points,
                limit=MAX_POINTS,
            )
        )
    if values > MAX_CELLS:
        raise SsaError(
            tr(
                "The variables hold {values:,} values, over the limit of {limit:,}. Cut out the "
                "stations and variables that you need.",
                values=values,
                limit=MAX_CELLS,
            )
        )


def _attribute(variable: Any, name: str) -> str:
    return str(variable.getncattr(name)).strip() if name in variable.ncattrs() else ""


def _listed(variables: list[Any]) -> Shortlist:
    return Shortlist(tuple(variable.name for variable in variables[:8]), len(variables))


def _time_variable(dataset: Any) -> Any:
    """The longest one; of equals, one that is a dimension's own."""
    dated = [
        variable
        for variable in dataset.variables.values()
        if variable.ndim == 1 and variable.size and " since " in _attribute(variable, "units")
    ]
    if not dated:
        raise SsaError(
            tr(
                'No time axis was found: a variable of one dimension, with units such as "days '
                'since 1900-01-01".'
            )
        )
    return max(dated, key=lambda variable: (variable.size, variable.name in variable.dimensions))


def _auxiliary_names(dataset: Any) -> set[str]:
    """The variables that describe others."""
    names = set(dataset.dimensions)
    for variable in dataset.variables.values():
        for role in ("bounds", "climatology", "coordinates", "ancillary_variables"):
            names.update(_attribute(variable, role).split())
    return names


def _is_measurement(variable: Any) -> bool:
    return (
        np.dtype(variable.dtype).kind in "iuf"
        and not {"flag_values", "flag_masks", "flag_meanings"} & set(variable.ncattrs())
        and " since " not in _attribute(variable, "units")
        and not variable.name.endswith(("_bnds", "_bounds"))
    )


def _refuse_grid(variable: Any) -> None:
    sizes = [
        size
        for name, size in zip(variable.dimensions, variable.shape, strict=True)
        if _MAP_AXIS.fullmatch(name)
    ]
    if len(sizes) > 1 and prod(sizes) > 1:
        shape = " × ".join(map(str, sizes))
        raise SsaError(
            tr(
                "{variable} is a grid of {shape} cells, not a point or a few stations. Cut out a "
                "point or take an area's mean, with xarray or CDO, and open that.",
                variable=variable.name,
                shape=shape,
            )
        )


def _numbers(variable: Any) -> Array:
    values = np.ma.filled(variable[:].astype(float), np.nan)
    return np.where(np.isfinite(values), values, np.nan)


def _times(time: Any, notices: list[Notice]) -> Array:
    import cftime

    units, counts = _attribute(time, "units"), _numbers(time)
    calendar = _attribute(time, "calendar").lower() or "standard"
    if np.isnan(counts).any():
        raise SsaError(tr("The time, {time}, has missing values.", time=time.name))
    unit, origin = units.split(" since ", 1)
    months = {"month": 1, "year": 12}.get(unit.strip().lower().removesuffix("s"))
    try:
        if months:  # by the calendar, as their writers mean them
            year, month, *_ = (*re.findall(r"\d+", origin), "1")
            first = np.datetime64(f"{int(year):04}-{int(month):02}")
            return (first + (np.floor(counts + 1e-6) * months).astype("m8[M]")).astype("M8[us]")
        dates = cftime.num2date(counts, units, calendar)
        times = np.array([date.isoformat() for date in dates], dtype="M8[us]")
    except (ValueError, OverflowError):
        raise SsaError(
            tr(
                'The times, in "{units}" of the calendar "{calendar}", are not all ordinary '
                "dates. Convert them to the standard calendar.",
                units=units,
                calendar=calendar,
            )
        ) from None
    if calendar not in _ORDINARY_CALENDARS:
        notices.append(kinds.MODEL_CALENDAR(calendar=calendar))
    return pd.DatetimeIndex(times).round("s").to_numpy("M8[us]")


def _labels(dataset: Any, dimension: str) -> list[str]:
    """What the places along a dimension are called: by a name, an id, a coordinate or a count."""
    import netCDF4

    ids = None
    for variable in dataset.variables.values():
        if variable.dimensions[:1] != (dimension,) or prod(variable.shape) > MAX_POINTS:
            continue
        if np.dtype(variable.dtype).kind in "SU" and variable.ndim <= 2:
            texts = variable[:]
            if texts.ndim == 2:
                texts = netCDF4.chartostring(np.ma.filled(texts, b""), encoding="bytes")
            names = [_decoded(text) for text in texts]
            if len(set(names)) == len(names):
                return names
        elif variable.ndim == 1 and (variable.name == dimension or _attribute(variable, "cf_role")):
            ids = [str(number).removesuffix(".0") for number in variable[:]]
    if ids is None or len(set(ids)) < len(ids):
        ids = [str(at + 1) for at in range(len(dataset.dimensions[dimension]))]
    return [f"{dimension} {one}" for one in ids]


def _decoded(text: object) -> str:
    return (text.decode(errors="replace") if isinstance(text, bytes) else str(text)).strip()


def _name(variable: Any, place: tuple[str, ...]) -> str:
    name, unit = ", ".join((variable.name, *place)), _unit(variable)
    return f"{name} ({unit})" if unit else name


def _unit(variable: Any) -> str:
    """CF writes "1" for a pure number."""
    unit = _attribute(variable, "units")
    return "" if unit == "1" else unit

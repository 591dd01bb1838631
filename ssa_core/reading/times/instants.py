"""Fields to instants: the order of day and month, two-digit years, and numbers that are times."""

import numpy as np

from ...arrays import Array
from ...errors import SsaError
from ...text.kinds.reading import free_text
from ...text.notices import Notice
from ..options import DateOrder, ReadOptions
from .regular import regularity
from .stamps import Fields

NOT_A_TIME = np.datetime64("NaT", "us")
_LATEST_SHORT_YEAR = 2040
_ORDERS: dict[DateOrder, tuple[tuple[str, str, str], str]] = {
    "dmy": (("day", "month", "year"), "day first"),
    "mdy": (("month", "day", "year"), "month first"),
    "ymd": (("year", "month", "day"), "year first"),
}


def _get(fields: Fields, name: str, default: float) -> Array:
    return np.nan_to_num(fields.get(name, np.array(np.nan)), nan=default)


def instants(fields: Fields, options: ReadOptions, notes: list[Notice]) -> Array:
    """Local times, NaT where the fields make no date. The whole column settles the order."""
    if "first" not in fields:
        return _assembled(fields, options, notes)
    tried = []
    for order in [options.date_order] if options.date_order else _ORDERS:
        ordered, said = dict(fields), list[Notice]()
        for name, place in zip(_ORDERS[order][0], ("first", "middle", "last"), strict=True):
            ordered[name] = np.where(
                np.isnan(fields[place]), fields.get(name, np.nan), fields[place]
            )
        times = _assembled(ordered, options, said)
        valid = float((~np.isnat(times)).mean())
        if order != "ymd" or np.nanmin(fields["short_year"]) or options.date_order:
            tried.append((valid, order, times, said))
    most = max(valid for valid, *_ in tried)
    fitting = [entry for entry in tried if entry[0] >= most - 0.002]
    scores = [regularity(entry[2]) if len(fitting) > 1 else 1 for entry in fitting]
    best, *rivals = (e for e, s in zip(fitting, scores, strict=True) if s >= max(scores) - 1e-9)
    rivals = [entry for entry in rivals if not np.array_equal(entry[2], best[2], equal_nan=True)]
    text = f"Dates are read {_ORDERS[best[1]][1]}"
    if rivals:
        text += f", but are ambiguous: {_ORDERS[rivals[0][1]][1]} fits every row too"
    notes += [free_text(text + ".", "date_order", doubt=bool(rivals)), *best[3]]
    return best[2]


def _assembled(fields: Fields, options: ReadOptions, notes: list[Notice]) -> Array:
    year = fields["year"]
    short = (_get(fields, "short_year", 0) == 1) & (year < 100)
    if short.any():
        year = year.copy()
        year[short] = _full_years(year[short], options.first_year)
        text = f"Two-digit years are read as {year[short].min():.0f} to {year[short].max():.0f}."
        notes.append(free_text(text, "first_year"))
    month = 3 * fields["quarter"] - 2 if "quarter" in fields else _get(fields, "month", 1)
    day = _get(fields, "day", 1)
    valid = (year >= 1) & (year <= 9998) & (month >= 1) & (month <= 12) & (day >= 1) & (day <= 31)
    valid &= (year % 1 == 0) & (month % 1 == 0)
    months = np.where(valid, (year - 1970) * 12 + month - 1, 0).astype("int64").astype("M8[M]")
    days = months.astype("M8[D]") + np.where(valid, day - 1, 0).astype("int64")
    valid &= days.astype("M8[M]") == months
    if "day of year" in fields:
        valid &= (fields["day of year"] >= 1) & (fields["day of year"] <= 366)
        days += np.where(valid, fields["day of year"] - 1, 0).astype("int64")
    if "week" in fields:  # ISO weeks: the first holds 4 January, and 1970 began on a Thursday
        days += (
            3 - (days.astype("int64") + 6) % 7 + 7 * (_get(fields, "week", 1).astype("int64") - 1)
        )
    return np.where(valid, days.astype("M8[us]") + clock_time(fields), NOT_A_TIME)


def clock_time(fields: Fields) -> Array:
    """The time since midnight, NaT if impossible. Hour 24 is the next midnight."""
    hour, minute, second = (_get(fields, name, 0) for name in ("hour", "minute", "second"))
    if "afternoon" in fields:
        hour = np.where(np.isnan(fields["afternoon"]), hour, hour % 12 + 12 * fields["afternoon"])
    valid = (
        (hour >= 0) & (hour <= 24) & (minute >= 0) & (minute < 60) & (second >= 0) & (second <= 60)
    )
    fraction = _get(fields, "fraction", 0) * _get(fields, "fraction_unit", 0)
    return _microseconds(np.where(valid, hour * 3600 + minute * 60 + second + fraction, np.nan))


def _microseconds(seconds: Array) -> Array:
    valid = np.abs(seconds) < 2.5e11
    whole = np.rint(np.where(valid, seconds, 0) * 1e6).astype("int64").astype("m8[us]")
    return np.where(valid, whole, np.timedelta64("NaT", "us"))


def _full_years(short: Array, first_year: int | None) -> Array:
    """Years that run on without a break, across 99 to 00."""
    seen = np.unique(short)
    if len(seen) == 100:
        years = np.unwrap(short, period=100)
    else:
        start = seen[(np.diff(seen, append=seen[0] + 100).argmax() + 1) % len(seen)]
        years = (short - start) % 100 + start
    if first_year is not None:
        return np.asarray(years + 100 * np.round((first_year - years.min()) / 100))
    return np.asarray(years + 100 * ((_LATEST_SHORT_YEAR - years.max()) // 100))


def without_zones(times: Array, fields: Fields, timezone: str | None, notes: list[Notice]) -> Array:
    """Times on a clock that never jumps: as written if the offset is fixed, else UTC."""
    valid = ~np.isnat(times)
    if len(np.unique(times[valid][:5000] - times[valid][:5000].astype("M8[D]"))) < 2:
        return times  # one clock time a day: the dates are what counts
    if "zone_sign" in fields:
        hours = _get(fields, "zone_h", 0) + _get(fields, "zone_m", 0) / 60
        offset = _get(fields, "zone_sign", 0) * hours
        if np.ptp(offset[valid]) > 0:
            notes.append(free_text("The offset from UTC changes, so times are converted to UTC."))
            return np.asarray(times - _microseconds(offset * 3600))
        zone = f"UTC{offset[valid][0]:+g}" if offset[valid][0] else "UTC"
        notes.append(free_text(f"Times are kept as written, in {zone}."))
    elif timezone:
        return _from_zone(times, timezone, notes)
    return times


def _from_zone(times: Array, timezone: str, notes: list[Notice]) -> Array:
    import zoneinfo

    import pandas as pd

    try:
        zone = zoneinfo.ZoneInfo(timezone)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
        raise SsaError(f"timezone is {timezone!r}; use a name like America/Sao_Paulo.") from None
    local = pd.DatetimeIndex(times)
    known = local.dropna()
    # Of an hour that comes twice, the earlier is the one in summer time.
    summer = ~local.duplicated("first" if known[0] <= known[-1] else "last")
    notes.append(free_text(f"Times are converted from {timezone} to UTC.", "timezone"))
    aware = local.tz_localize(zone, ambiguous=summer, nonexistent="NaT")
    return np.asarray(aware.tz_convert(None).to_numpy("M8[us]"))


def numeric_instants(values: Array, named: bool, yearly: bool) -> tuple[Array, str] | None:
    """Times from years, decimal years, spreadsheet serials or Unix times, and which it was.

    `named`: the header says that this is a time; `yearly`: that it is a year.
    """
    known = np.unique(values[~np.isnan(values)])
    if len(known) < 2:
        return None
    low, high, step = known[0], known[-1], float(np.median(np.diff(known)))
    if (1 if yearly else 1500) <= low and high <= (9998 if yearly else 2200):
        return _from_years(values, step)
    if low > 2200 and high < 80_000 and (named or step >= 28) and step <= 366:
        seconds = np.rint((values - 25569) * 86400 / (60 if step > 1e-3 else 1))
        origin = np.datetime64(0, "us")
        return origin + _microseconds(
            seconds * (60 if step > 1e-3 else 1)
        ), "spreadsheet day numbers"
    for per_second in (1, 1000):
        if named and 1e8 < high / per_second < 5e9:
            return np.datetime64(0, "us") + _microseconds(values / per_second), "Unix times"
    return None


def _from_years(values: Array, step: float) -> tuple[Array, str]:
    valid = ~np.isnan(values)
    since = np.where(valid, values, values[valid][0]) - 1970
    if step > 0.07:
        # Fractions mark a month's start or its middle, to a few digits.
        centred = np.abs(since * 12 - np.rint(since * 12)).mean() > 0.2
        times = np.floor(since * 12 + (0 if centred else 0.5)).astype("int64").astype("M8[M]")
    else:
        years = np.floor(since).astype("int64").astype("M8[Y]")
        length = ((years + 1).astype("M8[D]") - years.astype("M8[D]")).astype(float)
        days = since % 1 * length
        if step * 365 > 0.7:
            days = np.floor(days + (0.5 if np.abs(days - np.rint(days)).mean() < 0.25 else 0))
        times = years.astype("M8[us]") + _microseconds(np.rint(days * 24) * 3600)
    kind = "decimal years" if (since % 1).any() else "years"
    return np.where(valid, times.astype("M8[us]"), NOT_A_TIME), kind

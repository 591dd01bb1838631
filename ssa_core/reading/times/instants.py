"""Fields to instants: the order of day and month, two-digit years, and numbers that are times."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...errors import SsaError
from ...series.lattice import regularity
from ...text.kinds.reading import times as kinds
from ...text.notices import Kind, Notice
from ...text.translation import tr
from ..options import DateOrder, ReadOptions
from .stamps import Fields

NOT_A_TIME = np.datetime64("NaT", "us")
_LATEST_SHORT_YEAR = 2040
_ORDERS: dict[DateOrder, tuple[str, str, str]] = {
    "dmy": ("day", "month", "year"),
    "mdy": ("month", "day", "year"),
    "ymd": ("year", "month", "day"),
}
# The day on which a week starts, and the day of January that week 1 holds.
_WEEK_NUMBERINGS = (
    (kinds.ISO_WEEKS, "Mon", 4),
    (kinds.SUNDAY_WEEKS, "Sun", 4),
    (kinds.SATURDAY_WEEKS, "Sat", 1),
)


@dataclass(frozen=True, eq=False)
class _Trial:
    """A column of dates, read in one order."""

    order: DateOrder
    times: Array
    notices: list[Notice]

    @property
    def valid_share(self) -> float:
        return float((~np.isnat(self.times)).mean())


def _get(fields: Fields, name: str, default: float) -> Array:
    return np.nan_to_num(fields.get(name, np.array(np.nan)), nan=default)


def instants(fields: Fields, options: ReadOptions, notices: list[Notice]) -> Array:
    """Local times, NaT where the fields make no date. The whole column settles the order."""
    if "first" not in fields:
        return _assembled(fields, options, notices)
    orders: list[DateOrder] = ["dmy", "mdy"]
    if options.date_order:
        orders = [options.date_order]
    elif np.nanmin(fields["short_year"]):  # a last field of four digits cannot be the day
        orders.append("ymd")
    best, *others = _best_trials([_trial(fields, order, options) for order in orders])
    rivals = [one for one in others if not np.array_equal(one.times, best.times, equal_nan=True)]
    if rivals:
        notices.append(kinds.AMBIGUOUS_DATE_ORDER[best.order, rivals[0].order]())
    else:
        notices.append(kinds.DATE_ORDER[best.order]())
    notices += best.notices
    return best.times


def _trial(fields: Fields, order: DateOrder, options: ReadOptions) -> _Trial:
    ordered = dict(fields)
    for name, place in zip(_ORDERS[order], ("first", "middle", "last"), strict=True):
        ordered[name] = np.where(np.isnan(fields[place]), fields.get(name, np.nan), fields[place])
    notices: list[Notice] = []
    return _Trial(order, _assembled(ordered, options, notices), notices)


def _best_trials(trials: list[_Trial]) -> list[_Trial]:
    """Those with the most valid dates, and of these the most evenly spaced."""
    most = max(trial.valid_share for trial in trials)
    fitting = [trial for trial in trials if trial.valid_share >= most - 0.002]
    if len(fitting) == 1:
        return fitting
    scores = {trial: regularity(trial.times) for trial in fitting}
    return [trial for trial in fitting if scores[trial] >= max(scores.values()) - 1e-9]


def _assembled(fields: Fields, options: ReadOptions, notices: list[Notice]) -> Array:
    year = fields["year"]
    short = (_get(fields, "short_year", 0) == 1) & (year < 100)
    if short.any():
        year = year.copy()
        year[short] = _full_years(year[short], options.first_year)
        first, last = float(year[short].min()), float(year[short].max())
        notices.append(kinds.TWO_DIGIT_YEARS(first=first, last=last))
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
    if "week" in fields:
        week = _get(fields, "week", 1)
        valid &= (week >= 0) & (week <= 53)
        days[valid] = _week_starts(days[valid], week[valid].astype("int64"), notices)
    return np.where(valid, days.astype("M8[us]") + clock_time(fields), NOT_A_TIME)


def _week_starts(new_years: Array, weeks: Array, notices: list[Notice]) -> Array:
    """By the first numbering under which no year's last week is also the next year's first."""
    from_january = new_years + 7 * (weeks - 1)
    distinct = len(np.unique(new_years.astype("int64") * 54 + weeks))
    for kind, first_day, held in _WEEK_NUMBERINGS:
        starts = np.busday_offset(new_years + held - 1, weeks - 1, "backward", weekmask=first_day)
        if len(np.unique(starts)) == distinct:
            notices.append(kind())
            return np.asarray(starts)
    notices.append(kinds.JANUARY_WEEKS())
    return np.asarray(from_january)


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


def without_zones(
    times: Array, fields: Fields, timezone: str | None, notices: list[Notice]
) -> Array:
    """Times on a clock that never jumps: as written if the offset is fixed, else UTC."""
    valid = ~np.isnat(times)
    if len(np.unique(times[valid][:5000] - times[valid][:5000].astype("M8[D]"))) < 2:
        return times  # one clock time a day: the dates are what counts
    if "zone_sign" in fields:
        hours = _get(fields, "zone_h", 0) + _get(fields, "zone_m", 0) / 60
        offset = _get(fields, "zone_sign", 0) * hours
        if np.ptp(offset[valid]) > 0:
            notices.append(kinds.CHANGING_OFFSET())
            return np.asarray(times - _microseconds(offset * 3600))
        fixed = float(offset[valid][0])
        notices.append(kinds.FIXED_OFFSET(hours=fixed) if fixed else kinds.IN_UTC())
    elif timezone:
        return _from_zone(times, timezone, notices)
    return times


def _from_zone(times: Array, timezone: str, notices: list[Notice]) -> Array:
    import zoneinfo

    import pandas as pd

    try:
        zone = zoneinfo.ZoneInfo(timezone)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
        raise SsaError(
            tr(
                "{name:argument} is {timezone!r}; use a name like America/Sao_Paulo.",
                name="timezone",
                timezone=timezone,
            )
        ) from None
    local = pd.DatetimeIndex(times)
    known = local.dropna()
    # Of an hour that comes twice, the earlier is the one in summer time.
    summer = ~local.duplicated("first" if known[0] <= known[-1] else "last")
    notices.append(kinds.FROM_TIMEZONE(timezone=timezone))
    aware = local.tz_localize(zone, ambiguous=summer, nonexistent="NaT")
    return np.asarray(aware.tz_convert(None).to_numpy("M8[us]"))


def numeric_instants(values: Array, named: bool, yearly: bool) -> tuple[Array, Kind] | None:
    """Times from years, decimal years, spreadsheet serials or Unix times, and which it was.

    `named`: the header says that this is a time; `yearly`: that it is a year.
    """
    known = np.unique(values[~np.isnan(values)])
    if len(known) < (1 if yearly else 2):
        return None
    low, high = known[0], known[-1]
    step = float(np.median(np.diff(known))) if len(known) > 1 else 1.0
    if (1 if yearly else 1500) <= low and high <= (9998 if yearly else 2200):
        return _from_years(values, step)
    if low > 2200 and high < 80_000 and (named or step >= 28) and step <= 366:
        precision = 60 if step > 1e-3 else 1  # in seconds
        seconds = precision * np.rint((values - 25569) * 86400 / precision)
        return np.datetime64(0, "us") + _microseconds(seconds), kinds.TIME_AS_DAY_NUMBERS
    for per_second in (1, 1000):
        if named and 1e8 < high / per_second < 5e9:
            return np.datetime64(0, "us") + _microseconds(
                values / per_second
            ), kinds.TIME_AS_UNIX_TIMES
    return None


def _from_years(values: Array, step: float) -> tuple[Array, Kind]:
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
    kind = kinds.TIME_AS_DECIMAL_YEARS if (since % 1).any() else kinds.TIME_AS_YEARS
    return np.where(valid, times.astype("M8[us]"), NOT_A_TIME), kind

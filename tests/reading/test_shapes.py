"""Simulated tables in the shapes that publishers use, each read with no option set."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa

MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
SEASONS = ["DJF", "JFM", "FMA", "MAM", "AMJ", "MJJ", "JJA", "JAS", "ASO", "SON", "OND", "NDJ"]
A, B = np.random.default_rng(1).uniform(10, 90, (2, 400)).round(1)


def row(*parts, mark=","):
    return mark.join(str(cell) for part in parts for cell in np.atleast_1d(part))


@pytest.fixture
def read(write):
    return lambda *lines, **options: ssa.read_series(write("\n".join(lines) + "\n"), **options)


def check(data, first, freq, series, doubts=0):
    frame = data.frame
    assert list(frame) == list(series)
    assert list(frame.index) == list(pd.date_range(first, periods=len(frame), freq=freq))
    assert_allclose(frame.to_numpy().T, list(series.values()))
    assert len(data.doubts) == doubts


@pytest.mark.parametrize("heading", ["{}", "X{}", "Y{}", "{0} [YR{0}]", "{} "])
def test_years_along_a_row(read, heading):
    data = read(
        row("Country", "Code", "Indicator", [heading.format(y) for y in range(1990, 2002)]),
        row("Aland", "ALA", "Sheep", A[:12]),
        row("Aland", "ALA", "Goats", B[:12]),
    )
    check(data, "1990", "YS", {"Sheep": A[:12], "Goats": B[:12]})


@pytest.mark.parametrize(
    ("form", "freq"), [("%Y-%m", "MS"), ("%YM%m", "MS"), ("%Y%m", "MS"), ("%m/%d/%y", "D")]
)
def test_dates_along_a_row(read, form, freq):
    dates = pd.date_range("2020-03-01", periods=40, freq=freq).strftime(form)
    data = read(
        row("freq,geo\\TIME_PERIOD", dates, mark="\t"),
        row("M,AT", A[:40], mark="\t"),
        row("M,BE", ": ", B[1:40], mark="\t"),
    )
    check(data, "2020-03", freq, {"M,AT": A[:40], "M,BE": np.r_[np.nan, B[1:40]]})


def test_rows_named_by_two_columns(read):
    dates = pd.date_range("2020-01-22", periods=20).strftime("%Y-%m-%d")
    data = read(
        row("Place", "Kind", dates),
        row("Station 1", "in", range(20)),
        row("Station 1", "out", A[:20]),
        row("Station 2", "in", B[:20]),
    )
    series = {"Station 1 in": range(20), "Station 1 out": A[:20], "Station 2 in": B[:20]}
    check(data, "2020-01-22", "D", series)


def test_years_newest_first_and_empty_at_the_start(read):
    data = read(
        row("geo", range(2010, 1998, -1)), row("AT", A[:10], "", ""), row("BE", B[:10], "", "")
    )
    check(data, "2001", "YS", {"AT": A[9::-1], "BE": B[9::-1]})


def test_years_under_two_variables(read):
    data = read(
        row("", ["GDP"] * 6, ["Debt"] * 6),
        row("geo", range(2000, 2006), range(2000, 2006)),
        row("AT", A[:12]),
        row("BE", B[:12]),
    )
    series = {"AT GDP": A[:6], "BE GDP": B[:6], "AT Debt": A[6:12], "BE Debt": B[6:12]}
    check(data, "2000", "YS", series)


def test_months_under_their_years(read):
    data = read(
        row("", 2019, [""] * 5, 2020, [""] * 11),
        row("Region", MONTHS[6:], MONTHS),
        row("North", A[:18]),
        row("South", B[:18]),
    )
    check(data, "2019-07", "MS", {"North": A[:18], "South": B[:18]})


def test_values_that_resemble_years_are_not_a_row_of_times(read):
    lines = [row(f"2020-01-0{day}", np.arange(1990, 1996) + day) for day in range(1, 8)]
    assert read(row("date", list("abcdef")), *lines).frame.shape == (7, 6)


@pytest.mark.parametrize(("form", "freq"), [("%Y%m%d", "D"), ("%Y%m%d%H", "h"), ("%Y,%m", "MS")])
def test_a_station_number_before_the_date(read, form, freq):
    dates = pd.date_range("2011-03-01", periods=50, freq=freq).strftime(form)
    data = read(*(row(917, date, a) for date, a in zip(dates, A, strict=False)))
    check(data, "2011-03", freq, {"data": A[:50]})


def test_two_stations_before_the_date(read):
    dates = pd.date_range("2011-03-01", periods=30).strftime("%Y%m%d")
    lines = [row(n, d, x[i]) for n, x in ((260, A), (270, B)) for i, d in enumerate(dates)]
    check(read("NR,TAG,T", *lines), "2011-03", "D", {"260": A[:30], "270": B[:30]})


@pytest.mark.parametrize("years", [1, 2, 3, 8])
@pytest.mark.parametrize("mark", [",", "  "])
def test_year_by_month_without_a_header(read, years, mark):
    lines = [row(1990 + i, A[12 * i : 12 * i + 12], mark=mark) for i in range(years)]
    check(read(*lines), "1990", "MS", {"data": A[: 12 * years]})


@pytest.mark.parametrize("years", [2, 3, 20])
def test_year_by_month_between_its_span_and_its_notes(read, years):
    lines = [row(1990 + i, A[12 * i : 12 * i + 12], mark="  ") for i in range(years)]
    data = read(f"1990  {1989 + years}", *lines, "  -99.9", "Simulated index", "from a model")
    check(data, "1990", "MS", {"data": A[: 12 * years]})


def test_year_by_month_with_only_the_year_named(read):
    lines = [row(1990 + i, A[12 * i : 12 * i + 12]) for i in range(4)]
    check(read(row("Year", [""] * 12), *lines), "1990", "MS", {"data": A[:48]})


def test_seasons_as_columns(read):
    lines = [row(1990 + i, A[12 * i : 12 * i + 12]) for i in range(3)]
    check(read(row("Year", SEASONS), *lines), "1990", "MS", {"data": A[:36]})


@pytest.mark.parametrize(
    ("seasons", "first", "freq"),
    [
        (SEASONS, "1990-01", "MS"),
        (SEASONS[-1:] + SEASONS[:-1], "1989-12", "MS"),
        (["DJF", "MAM", "JJA", "SON"], "1990-01", "3MS"),
        (["MAM", "JJA", "SON", "DJF"], "1990-04", "3MS"),
    ],
)
def test_seasons_as_rows(read, seasons, first, freq):
    times = [(year, season) for year in range(1990, 1995) for season in seasons]
    lines = [row(*time, a) for time, a in zip(times, A, strict=False)]
    check(read("year,season,v", *lines), first, freq, {"v": A[: len(times)]})


@pytest.mark.parametrize(
    ("headings", "freq"),
    [
        ([f"{hour:02}00" for hour in range(24)], "h"),
        ([f"{hour}:00" for hour in range(1, 25)], "h"),
        ([f"H{hour:02}" for hour in range(1, 25)], "h"),
        ([f"{half // 2}:{half % 2 * 30:02}" for half in range(1, 49)], "30min"),
    ],
)
def test_times_of_day_as_columns(read, headings, freq):
    n = len(headings)
    lines = [row(f"2020-05-0{day + 1}", A[n * day : n * day + n]) for day in range(5)]
    check(read(row("date", headings), *lines), "2020-05", freq, {"data": A[: 5 * n]})


@pytest.mark.parametrize("merged", [False, True])
def test_hours_under_two_variables(read, merged):
    above = [[name] + ["" if merged else name] * 23 for name in ("Air (C)", "Wind speed (m/s)")]
    days = [slice(24 * day, 24 * day + 24) for day in range(5)]
    lines = [
        row("", *above),
        row("Date", range(0, 2400, 100), range(0, 2400, 100)),
        *(row(f"2020-05-0{i}", A[day], B[day]) for i, day in enumerate(days, 1)),
    ]
    check(read(*lines), "2020-05", "h", {"Air (C)": A[:120]})
    check(read(*lines, value="Wind speed (m/s)"), "2020-05", "h", {"Wind speed (m/s)": B[:120]})


def ghcn(head, values, flags="  X"):
    return head + "".join(f"{value:5}{flags}" for value in values)


def test_ghcn_daily(read):
    data = read(
        ghcn("ZZX00000042197602TMAX", [*range(29), -9999, -9999]),
        ghcn("ZZX00000042197603TMAX", [-9999, *range(30, 60)], "   ").rstrip(),
    )
    check(data, "1976-02", "D", {"TMAX": [*range(29), np.nan, *range(30, 60)]})


def test_ghcn_monthly_of_two_stations_with_failed_checks(read):
    data = read(
        ghcn("ZZX000000011990TAVG", range(-1206, -1194)),
        ghcn("ZZX000000021990TAVG", range(12), " OX"),
    )
    series = {"ZZX00000001 TAVG": range(-1206, -1194), "ZZX00000002 TAVG": range(12)}
    check(data, "1990", "MS", series, doubts=1)


def table(values):
    dates = pd.date_range("2000", periods=len(values), freq="MS").strftime("%Y-%m")
    return [row(*cells) for cells in zip(dates, values, strict=True)]


def test_stacked_tables_with_their_own_headers(read):
    data = read("date,flow", *table(A[:30]), "", "date,rain", *table(B[:30]))
    check(data, "2000", "MS", {"flow": A[:30], "rain": B[:30]})


def test_stacked_tables_under_titles(read):
    data = read("South", "date,v", *table(A[:30]), "", "North", "date,v", *table(B[:30]))
    check(data, "2000", "MS", {"South": A[:30], "North": B[:30]})


def test_values_that_recur_in_stacked_tables_are_not_ids(read):
    a, b = A.round(), B.round()
    data = read("date,v", *table(a), "", "% Second method", *table(b))
    check(data, "2000", "MS", {"v": a, "v (table 2)": b})


def test_tables_side_by_side_keep_their_own_times(read):
    dates = pd.date_range("2000", periods=33, freq="MS").strftime("%Y-%m")
    lines = [row(dates[i], A[i], "", dates[i + 3], B[i]) for i in range(30)]
    gap = [np.nan] * 3
    series = {"flow": np.r_[A[:30], gap], "rain": np.r_[gap, B[:30]]}
    check(read("date,flow,,date,rain", *lines), "2000", "MS", series)


def test_a_row_on_the_grid_beats_one_moved_there(read):
    times = pd.date_range("2020", periods=30, freq="h")
    lines = [row(str(time), a) for time, a in zip(times, A, strict=False)]
    lines.insert(5, "2020-01-01 04:55:00,55.5")
    check(read("time,v", *lines), "2020", "h", {"v": A[:30]})


@pytest.mark.parametrize(
    ("heading", "months"),
    [("", range(1, 13)), ("Label", MONTHS), ("Period", [f"M{n:02}" for n in range(1, 13)])],
)
def test_months_whose_header_does_not_say_so(read, heading, months):
    times = [(year, month) for year in range(1990, 1994) for month in months]
    lines = [row(*time, a) for time, a in zip(times, A, strict=False)]
    check(read(f"Year,{heading},v", *lines), "1990", "MS", {"v": A[:48]})


def test_several_columns_of_dates_are_not_a_row_of_times(read):
    days = pd.date_range("2020", periods=40).strftime("%Y-%m-%d")
    data = read(*(row(days[i : i + 4], A[i]) for i in range(30)))
    assert_allclose(data.frame.to_numpy().T, [A[:30]])


def test_rows_are_named_by_their_words_and_not_their_coordinates(read):
    data = read(
        row("Province", "Country", "Lat", range(2000, 2012)),
        row("", "Aland", 60.1, A[:12]),
        row("East", "Borduria", 45.2, B[:12]),
        row("West", "Borduria", 45.7, A[12:24]),
        row("", "Carpania", 47.3, B[12:24]),
    )
    assert list(data.frame) == ["Aland", "Borduria East", "Borduria West", "Carpania"]


def test_years_along_a_row_with_a_flag_after_each(read):
    data = read(
        row("Area", [f"Y{year},Y{year}F" for year in range(2000, 2012)]),
        row("Aland", [f"{a},A" for a in A[:12]]),
        row("Borduria", [f"{b},E" for b in B[:12]]),
    )
    check(data, "2000", "YS", {"Aland": A[:12], "Borduria": B[:12]})


@pytest.mark.parametrize("count", [11, 20])
def test_years_that_span_two_are_not_months(read, count):
    years = [f"{year}/{year - 1999:02}" for year in range(2000, 2000 + count)]
    check(read(row("geo", years), row("v", A[:count])), "2000", "YS", {"v": A[:count]})
    lines = [row(year, a) for year, a in zip(years, A, strict=False)]
    check(read("period,v", *lines), "2000", "YS", {"v": A[:count]})

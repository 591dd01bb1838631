"""Simulated series, written at random in the layouts that publishers use."""

import calendar
import csv
import gzip
import io
import zipfile

import numpy as np
import pandas as pd

MONTHS = [name.upper() for name in calendar.month_abbr[1:]]
CLOCKS = ["%Y-%m-%d %H:%M:%S", "%Y-%m-%d %H:%M", "%Y-%m-%dT%H:%M:%S", "%Y-%m-%dT%H:%M:%SZ"]
CLOCKS += ["%Y-%m-%d %H:%M:%S+00:00", "%Y-%m-%d %H:%M:%S.000", "%d/%m/%Y %H:%M", "%Y%m%d%H%M"]
CLOCKS += ["%m/%d/%Y %I:%M %p", "%d.%m.%Y %H.%M.%S", "%Y/%m/%d %H%M UTC", "{unix}"]
DAYS = ["%Y-%m-%d", "%Y/%m/%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%Y%m%d", "%d-%b-%Y"]
DAYS += ["%b %d, %Y", "%d %B %Y", "%a, %d %b %Y", "%Y-%m-%d 00:00:00", "{serial}"]
TIME_FORMATS = {
    "15min": CLOCKS,
    "h": [*CLOCKS, "%Y%m%d%H"],
    "D": DAYS,
    "W-MON": [*DAYS, "%G-W%V"],
    "MS": [*DAYS, "%Y-%m", "%m/%Y", "%b-%y", "%B %Y", "%Y%m", "%YM%m", "%Y %b", "{decimal}"],
    "QS": ["%Y-%m-%d", "%Y-Q{quarter}", "%YQ{quarter}", "Q{quarter} %Y"],
    "YS": ["%Y", "%Y-%m-%d"],
}


def simulate(rng, freq, names=None, periods=None, start=None):
    """Whole numbers as often as not; level, trending or skewed."""
    names = names or rng.sample(["flow", "SE", "rain", "Tmax", "level"], rng.randint(1, 3))
    start = start or pd.Timestamp(rng.randint(1972, 1995), rng.randint(1, 12), 1)
    index = pd.date_range(start, periods=periods or rng.randint(30, 120), freq=freq)
    noise = np.random.default_rng(rng.getrandbits(32)).normal(size=(len(index), len(names)))
    trend = np.linspace(1, 8, len(index))[:, None]
    values = rng.choice([noise, 5 + noise, np.exp(noise / 2), trend + noise / 4])
    digits = rng.choice([0, 0, 1, 2])
    frame = pd.DataFrame((rng.choice([10, 80]) * values).round(digits) + 0.0, index, names)
    return frame, lambda value: f"{value:.{digits}f}"


def stamp(time, form):
    return time.strftime(form).format(
        unix=int(time.timestamp()),
        serial=(time - pd.Timestamp("1899-12-30")).days,
        decimal=f"{time.year + (time.month - 0.5) / 12:.3f}",
        quarter=time.quarter,
    )


def rows_of(frame, number, *forms):
    return [
        [*(stamp(time, form) for form in forms), *map(number, values)]
        for time, values in zip(frame.index, frame.to_numpy(), strict=True)
    ]


def delimited(rows, mark):
    stream = io.StringIO()
    csv.writer(stream, delimiter=mark, lineterminator="\n").writerows(rows)
    return stream.getvalue()


def aligned(rows, width=11):
    return "".join("".join(cell.rjust(width) for cell in row) + "\n" for row in rows)


def any_table(rng, rows):
    return rng.choice([aligned(rows), *(delimited(rows, mark) for mark in ",;\t")])


def unnamed(frame):
    """A series that its file does not name takes the name of the file."""
    return frame.set_axis(["data"], axis=1)


def every_time_format(rng):
    freq = rng.choice(list(TIME_FORMATS))
    frame, number = simulate(rng, freq)
    rows = rows_of(frame, number, rng.choice(TIME_FORMATS[freq]))
    return delimited([[rng.choice(["date", "time"]), *frame], *rows], rng.choice(",,;\t|")), frame


def pandas_export(rng):
    frame, _ = simulate(rng, rng.choice(list(TIME_FORMATS)))
    frame = frame.round().astype(int)
    if frame.shape[1] == 1 and rng.random() < 0.3:
        return frame.to_csv(header=False), unnamed(frame)
    return frame.to_csv(index_label=rng.choice([None, "time"])), frame


def names_on_a_comment_line(rng):
    frame, number = simulate(rng, "MS")
    times, forms = rng.choice([(["date"], ["%Y-%m-%d"]), (["year", "month"], ["%Y", "%m"])])
    rows, mark = rows_of(frame, number, *forms), rng.choice(["#", "# ", "% ", "// "])
    between = rng.choice([" ", ", ", ",", "\t", "   "])
    title = rng.choice(["", f"{mark}Simulated record of a lake\n{mark}\n"])
    header = mark + between.join([*times, *frame]) + rng.choice(["\n", "\n\n", f"\n{mark}\n"])
    return title + header + any_table(rng, rows), frame


def time_columns_unnamed(rng):
    frame, number = simulate(rng, rng.choice(["MS", "D"]))
    forms = ["%Y", "%m", "%d"][: 2 if frame.index.freqstr == "MS" else 3]
    text = aligned([[""] * len(forms) + list(frame), *rows_of(frame, number, *forms)])
    return rng.choice("#%") + text[1:], frame


def stray_lines_above(rng):
    frame, number = simulate(rng, "D")
    strays = [["Simulated"], ["1990", "2020"], ["2021-03-04"], ["42"], [], ["Height", "12"]]
    above = rng.sample(strays, rng.randint(1, 4))
    return any_table(rng, [*above, ["date", *frame], *rows_of(frame, number, "%Y-%m-%d")]), frame


def names_spaced_differently(rng):
    frame, number = simulate(rng, "D")
    header = rng.choice([" ", "\t\t", ", ", ";", "    "]).join(["date", *frame])
    return header + "\n" + any_table(rng, rows_of(frame, number, "%Y-%m-%d")), frame


def r_write_table(rng):
    frame, number = simulate(rng, rng.choice(["D", "YS"]))
    time, form = ("year", "%Y") if frame.index.freqstr != "D" else ("date", "%Y-%m-%d")
    first, mark = rng.choice([1, 1, 37]), rng.choice(" \t,")
    rows = [[f'"{i}"', *row] for i, row in enumerate(rows_of(frame, number, form), first)]
    header = [f'"{name}"' for name in (time, *frame)]
    return "".join(mark.join(row) + "\n" for row in [header, *rows]), frame


def marks_or_units(rng):
    frame, number = simulate(rng, "D")
    if rng.random() < 0.5:
        endings = [rng.choice([" m", "mm", " m³/s", " kWh", " °C", "%", " hPa"])]
    else:
        endings = ["", "", rng.choice(["*", "#", "E", " p", " (e)"])]
    rows = rows_of(frame, lambda value: number(value) + rng.choice(endings), "%Y-%m-%d")
    return delimited([["date", *frame], *rows], rng.choice(",;\t")), frame


def year_by_month(rng):
    """In fixed width, with a fill code that touches its neighbour; with or without names."""
    years, lacking = rng.randint(2, 12), rng.randint(0, 10)
    frame, number = simulate(rng, "MS", ["data"], 12 * years - lacking, "1981-01-01")
    code = rng.choice(["-999.99", "-9999.9", "9999.99"])
    cells = [number(value).rjust(7) for value in frame["data"]] + [code] * lacking
    lines = [f"{1981 + i}" + "".join(cells[12 * i : 12 * i + 12]) for i in range(years)]
    header = rng.choice([[], ["YEAR" + "".join(month.rjust(7) for month in MONTHS)]])
    return "\n".join(header + lines), frame


def time_along_a_row(rng):
    freq, form = rng.choice([("YS", "%Y"), ("MS", "%Y-%m"), ("MS", "%b %Y"), ("D", "%Y-%m-%d")])
    frame, number = simulate(rng, freq)
    rows = [[rng.choice(["", "place"]), *frame], *rows_of(frame, number, form)]
    return delimited(zip(*rows, strict=True), rng.choice(",;\t")), frame


def station_before_the_date(rng):
    frame, number = simulate(rng, "D")
    rows = rows_of(frame, number, str(rng.randint(100, 99999)), rng.choice(["%Y%m%d", "%Y-%m-%d"]))
    return any_table(rng, [[rng.choice(["STN", "LOC", "STAID"]), "DATE", *frame], *rows]), frame


def three_month_seasons(rng):
    frame, number = simulate(rng, "MS")
    rows = rows_of(frame, number, "%m", "%Y")
    rows = [["DJFMAMJJASONDJ"[int(month) - 1 :][:3], *rest] for month, *rest in rows]
    return any_table(rng, [["SEAS", "YR", *frame], *rows]), frame


def hours_as_columns(rng):
    frame, number = simulate(rng, "h", ["data"], 24 * rng.randint(5, 15))
    form = rng.choice(["{}", "{:02}:00", "{}00"])
    days = frame["data"].groupby(frame.index.date)
    rows = [[str(day), *map(number, values)] for day, values in days]
    return delimited([["date", *map(form.format, range(24))], *rows], rng.choice(",;")), frame


def month_to_a_row(rng):
    frame = simulate(rng, "D", ["TMAX", "TMIN"])[0].round()
    lines = []
    for month, days in frame.groupby(frame.index.strftime("%Y%m")):
        for name in frame:
            values = [*days[name], *[-9999] * (31 - len(days))]
            lines.append(f"ZZX00000042{month}{name}" + "".join(f"{x:5.0f}   " for x in values))
    return "\n".join(lines), frame


def packed(rng):
    text, frame = names_spaced_differently(rng)
    if rng.random() < 0.5:
        return gzip.compress(text.encode()), frame
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("data.csv", text)
    return stream.getvalue(), frame


LAYOUTS = [
    every_time_format,
    pandas_export,
    names_on_a_comment_line,
    time_columns_unnamed,
    stray_lines_above,
    names_spaced_differently,
    r_write_table,
    marks_or_units,
    year_by_month,
    time_along_a_row,
    station_before_the_date,
    three_month_seasons,
    hours_as_columns,
    month_to_a_row,
    packed,
]

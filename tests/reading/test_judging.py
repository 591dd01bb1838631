"""The result is right, or a doubt was raised; and a sound file raises none."""

import numpy as np
import pandas as pd
import pytest

from ssa_core import SsaError, read_series
from ssa_core.cli.common import print_notices
from ssa_core.reading.judging.choosing import best_reading, offered_change
from ssa_core.reading.judging.series_evidence import series_findings
from ssa_core.reading.judging.trials import Trials
from ssa_core.reading.layouts import Observations
from ssa_core.reading.options import ReadOptions
from ssa_core.reading.reader import read
from ssa_core.series.source import Source

MONTHS = [f"{time:%Y-%m}" for time in pd.date_range("1990", periods=120, freq="MS")]
FLOWS = np.random.default_rng(1).gamma(3, 40, (120, 60)).round(1)
AMBIGUOUS = "date,v\n" + "".join(f"01/{month:02}/2020,{month % 5}\n" for month in range(1, 13))


def table(header, first, values):
    rows = (",".join(map(str, [label, *row])) for label, row in zip(first, values, strict=False))
    return "\n".join([header, *rows]) + "\n"


def numbered(stem, count):
    return "year," + ",".join(f"{stem}{number}" for number in range(1, count + 1))


@pytest.fixture
def file(tmp_path):
    def write(text):
        path = tmp_path / "data.csv"
        path.write_text(text)
        return path

    return write


SOUND = {
    "undated column": "flow\n" + "\n".join(map(str, FLOWS[:, 0])),
    "undated values near 2000": "flow\n" + "\n".join(str(1900 + int(x)) for x in FLOWS[:, 0]),
    "rivers running dry": table("date,a,b", MONTHS, [*FLOWS[:115, :2], (9, 7), (1, 2), (0, 0)]),
    "one river dry at once": table("date,a", MONTHS, [*FLOWS[:117, :1], [0], [0], [0]]),
    "station codes": table("date,64625000,64630000", MONTHS, FLOWS[:, :2]),
    "numbered scenarios": table(numbered("", 12).replace("year", "date"), MONTHS, FLOWS[:, :12]),
    "many stations, few years": table(numbered("gauge ", 60), range(2010, 2020), FLOWS),
    "numbers in brackets": table(
        "date," + ",".join(f"Station ({3 * n + 1})" for n in range(8)), MONTHS, FLOWS[:, :8]
    ),
    "a total and a note": table("date,a", MONTHS, FLOWS[:, :1]) + "Total,12.5\nSource: table 4\n",
}


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_file_raises_no_doubt(file, name):
    assert read_series(file(SOUND[name])).doubts == []


# Each holds one dated series, of so many values.
AWKWARD = {
    "weeks as columns": (table(numbered("W", 52), range(1980, 2020), FLOWS[:, :52]), 40 * 52),
    "dekads as columns": (table(numbered("d", 36), range(1980, 2020), FLOWS[:, :36]), 40 * 36),
    "quarters as columns": (table("year,I,II,III,IV", range(1980, 2020), FLOWS[:, :4]), 160),
    "half years": (
        table("p,a", [f"{1990 + i // 2}-S{i % 2 + 1}" for i in range(40)], FLOWS[:, :1]),
        40,
    ),
    "marked newest dates": (table("date,a", [*MONTHS[:119], "1999-12 (p)"], FLOWS[:, :1]), 120),
    "marked newest value": (table("date,a", MONTHS, [*FLOWS[:119, :1], ["91.43 q7"]]), 120),
    "another separator": (table("date,a", MONTHS[:119], FLOWS[:, :1]) + "1999-12;91.43\n", 120),
    "decimal commas": (table("date,a", MONTHS, FLOWS[:, :1]).replace(".", ","), 120),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_an_awkward_file_is_right_or_doubted(file, name):
    text, count = AWKWARD[name]
    data = read_series(file(text))
    dated = isinstance(data.frame.index, pd.DatetimeIndex)
    assert data.doubts or (dated and data.frame.count().tolist() == [count])


def test_sudden_zeros_in_every_series_are_doubted(file):
    text = table("date,a,b,c", MONTHS, [*(FLOWS[:117, :3] + 99), *np.zeros((3, 3))])
    (doubt,) = read_series(file(text)).doubts
    assert doubt.startswith("The last 3 values of every series are zero.")


def test_many_series_of_one_point_are_refused():
    series = [Observations(name, np.ones(1), np.ones(1)) for name in "abcdefgh"]
    with pytest.raises(SsaError, match="8 series of one point"):
        list(series_findings(series, ReadOptions()))


class Misguessing(Trials):
    """As if the stages took the wrong separator."""

    def whole(self, options):
        return super().whole(options if options.separator else ReadOptions(separator="none"))

    sample = whole


def test_a_refused_first_guess_gives_way_to_a_sound_reading(file):
    source = Source.from_paths(file(table("date,a", MONTHS, FLOWS[:, :1])))
    reading = best_reading(Misguessing(list(source.files), ReadOptions()), ReadOptions())
    assert reading.frame["a"].tolist() == FLOWS[:, 0].tolist()
    assert not any(notice.doubt for notice in reading.notices)


def test_only_the_users_own_option_settles_a_question(file):
    source = Source.from_paths(file(table(numbered("x", 52), range(1980, 2020), FLOWS[:, :52])))
    wide = ReadOptions(layout="wide")
    assert Trials(list(source.files), ReadOptions()).whole(wide).suspect
    assert not Trials(list(source.files), wide).whole(wide).suspect


def test_what_the_user_set_is_never_overruled(file):
    with pytest.raises(SsaError):
        read_series(file(table("date,a", MONTHS, FLOWS[:, :1])), separator="semicolon")


def test_an_offered_reading_gives_what_it_says(file, capsys):
    source = Source.from_paths(file(AMBIGUOUS))
    notices = read(source, ReadOptions()).notices
    assert list(filter(None, map(offered_change, notices))) == [("date_order", "mdy")]
    print_notices(notices)
    assert capsys.readouterr().err.splitlines()[-1] == (
        "or: With the month first, the file gives 1 daily series, 2020-01-01 to 2020-01-12 (“v”). "
        "To read it so, add --date-order mdy"
    )
    assert read(source, ReadOptions(date_order="mdy")).frame.index[-1] == pd.Timestamp("2020-01-12")


def test_a_long_table_whose_first_values_hardly_vary_is_in_doubt(tmp_path):
    days = pd.date_range("2021-01-01", periods=90)
    rows = [
        f"{basin};{day:%Y-%m-%d};{capacity};{capacity / 2 + 40 * np.sin(at / 9):.2f}"
        for at, day in enumerate(days)
        for basin, capacity in (("North", 15302.4), ("South", 19897.1))
    ]
    path = tmp_path / "storage.csv"
    path.write_text("\n".join(["basin;date;capacity;stored", *rows]))
    assert any("capacity" in str(doubt) for doubt in read_series(path).doubts)
    assert not read_series(path, value="stored").doubts

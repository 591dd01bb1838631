import pandas as pd
import pytest
from numpy.testing import assert_array_equal

from ssa_core import SsaError
from ssa_core.analysis import Analysis, DataSettings, Settings
from ssa_core.analysis.edits import editing
from ssa_core.analysis.edits.appending import appended
from ssa_core.reading.options import ReadOptions
from ssa_core.series.examples import simulated_ena
from ssa_core.series.source import File, Source

WHOLE = simulated_ena(30)[["SE", "N"]]


def source(text):
    return Source((File("x.csv", text.encode()),))


@pytest.fixture(scope="module")
def first():
    text = WHOLE[:240].to_csv(sep=";", decimal=",", date_format="%d/%m/%Y")
    settings = Settings(DataSettings(ReadOptions(separator="semicolon")))
    return editing.opened(Analysis(source(text), settings)).analysis


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        (WHOLE[240:].to_csv(), 360),
        (WHOLE[["N", "SE"]][230:250].to_csv(sep="\t"), 250),
        (WHOLE[240:243].to_csv(header=False, date_format="%d/%m/%Y"), 243),
        (WHOLE[240:241].to_csv(header=False, date_format="%Y-%m"), 241),
        (WHOLE[240:245].to_csv(header=False, index=False, sep=" "), 245),
        (WHOLE[240:241].to_csv(header=False, index=False), 241),
    ],
)
def test_new_rows_follow_on_and_the_groups_are_kept(first, text, rows):
    after = appended(first, source(text)).analysis
    assert after.record.frame.index.equals(WHOLE.index[:rows])
    assert_array_equal(after.record.frame, WHOLE[:rows])
    assert after.source.files[0] == first.source.files[0]
    assert [group.name for group in after.groups][:2] == ["Trend", "12 months"]
    assert after.groups[1].components == (2, 3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (WHOLE[200:220].to_csv(), "adds nothing"),
        ("1.5;2.5;3.5\n4.5;5.5;6.5", "3 series"),
        ("date,SE\n1951-01-01,1\n1951-01-02,2\n1951-01-03,3", "daily"),
    ],
)
def test_rows_that_do_not_fit_are_refused(first, text, message):
    with pytest.raises(SsaError, match=message):
        appended(first, source(text))


def test_weekdays_are_appended_without_weekends():
    dates = pd.bdate_range("2023-01-02", "2023-06-30", name="date")
    prices = pd.Series(range(len(dates)), dates, name="price") % 5 + 10.5
    before = editing.opened(Analysis(source(prices.to_csv()), Settings())).analysis
    following = list(pd.bdate_range("2023-07-03", periods=3))
    for text in ("date,price\n2023-07-03,1\n2023-07-04,2\n2023-07-05,3\n", "price\n7.5\n2.5\n4\n"):
        after = appended(before, source(text)).analysis
        assert list(after.record.frame.index) == [*dates, *following]
    with pytest.raises(SsaError, match="2023-07-01, at a weekend"):
        appended(before, source("date,price\n2023-07-01,1\n2023-07-02,2\n"))

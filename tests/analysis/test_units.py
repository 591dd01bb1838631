from dataclasses import replace

import pytest

from ssa_core.analysis import Analysis, DataSettings, Settings
from ssa_core.analysis.edits.editing import opened, with_data
from ssa_core.analysis.results.outlook import shown_unit
from ssa_core.reading.options import ReadOptions
from ssa_core.series.selection import Selection
from ssa_core.series.source import File, Source


@pytest.fixture
def analysis():
    rows = (f"{2000 + n // 12}-{n % 12 + 1:02},{9 + n % 12},{5 + n % 7}\n" for n in range(60))
    text = "month,flow,rain\n,m³/s,mm\n" + "".join(rows)
    return Analysis(Source((File("river.csv", text.encode()),)))


def test_typed_units_overrule_the_files(analysis):
    assert analysis.units == ("m³/s", "mm")
    assert analysis.with_settings(units=(("rain", " in "),)).units == ("m³/s", "in")
    assert analysis.with_settings(units=(("rain", ""),)).units == ("m³/s", "")


@pytest.mark.parametrize(
    ("selection", "units"),
    [
        (Selection(series=("rain", "flow")), ("in", "m³/s")),
        (Selection(rename=(("rain", "flow"), ("flow", "rain"))), ("m³/s", "in")),
        (Selection(aggregate="year"), ("m³/s", "in")),
        (Selection(log=True), ("ln(m³/s)", "ln(in)")),
    ],
)
def test_units_follow_their_series(analysis, selection, units):
    settings = Settings(DataSettings(selection=selection), units=(("rain", "in"),))
    assert replace(analysis, settings=settings).units == units


def test_typing_a_unit_computes_nothing_again(analysis):
    analysis = analysis.with_settings(recipe=replace(analysis.settings.recipe, window=12))
    assert analysis.with_settings(units=(("rain", "in"),)).run is analysis.run


def test_the_shown_unit_is_percent_where_the_values_are(analysis):
    assert shown_unit(analysis, 1) == "mm"
    percent = analysis.with_settings(forecast=replace(analysis.settings.forecast, percent=True))
    assert shown_unit(percent, 1) == "%MLT"


def test_a_typed_unit_goes_when_another_column_holds_the_values(analysis):
    typed = opened(analysis.with_settings(units=(("rain", "in"),))).analysis
    other = with_data(typed, DataSettings(ReadOptions(value="rain"))).analysis
    assert other.settings.units == ()

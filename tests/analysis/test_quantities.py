from dataclasses import replace

import pytest

from ssa_core.analysis.quantities import has_arbitrary_zero, is_level, is_rate
from ssa_core.analysis.results.scoring import mape_objection
from ssa_core.export.tables.catalogue import FORECAST_TABLES
from ssa_core.series.selection import Selection
from ssa_core.text.kinds.forecasting import ARBITRARY_ZERO

from .results.by_hand import analysis_of, flows, table

TEMPERATURES = [
    "T", "TAVG", "Tmed", "Tmean", "TMAX", "T (max)", "T_ar", "t2m", "tasmin", "AirTemp", "TEMPMAX",
    "Temperatura média", "83377 Tmin", "SST", "Air, º F", "T [°C]",
]  # fmt: skip
OTHERS = ["Tempo", "Total", "T1", "T-bill", "Grain (t)", "Tempe", "Flow at 45° Canal", "TAS"]


@pytest.mark.parametrize("name", TEMPERATURES + OTHERS)
def test_without_a_unit_a_temperature_is_known_by_its_name(name):
    assert has_arbitrary_zero(name, "") == is_level(name, "") == (name in TEMPERATURES)


@pytest.mark.parametrize(
    ("units", "arbitrary", "level", "rate"),
    [
        (["°C", "0.1 °C", "℉", "degrees_C", "fahrenheit", "°"], True, True, False),
        (["K", "degK", "mmHg", "µg/m³", "mg/L", "R$/MWh", "%MLT", "knots"], False, True, False),
        (["MWmed", "m³/s", "m3 s-1", "mm/day", "W/m²", "kg m-2 s-1"], False, False, True),
        (["mm", "0.1 mm", "MWh", "hm³", "kWh/m²", "R$"], False, False, False),
    ],
)
def test_a_unit_overrules_the_name(units, arbitrary, level, rate):
    for unit in units:
        found = has_arbitrary_zero("T", unit), is_level("T", unit), is_rate(unit)
        assert found == (arbitrary, level, rate), unit


@pytest.mark.parametrize(
    ("name", "reason"), [("TAVG", "in degrees"), ("SST (°C)", "of °C"), ("Air, º F", "of °F")]
)
def test_a_temperature_has_no_total_no_percent_and_no_mape(name, reason):
    frame = flows()[["SE"]].set_axis([name], axis=1)
    analysis = analysis_of(frame, models=("climatology",))
    lines = table("totals", analysis)
    assert lines["statistic"].tolist() == ["mean"]
    assert lines["percent_mlt"].isna().all()
    assert reason in str(mape_objection(analysis, 0))
    assert mape_objection(analysis.with_settings(units=((name, "K"),)), 0) is None


@pytest.mark.parametrize("name", ["forecast", "totals", "par", "scenarios"])
def test_percent_that_is_asked_of_degrees_or_logarithms_comes_with_a_warning(name):
    def warned(analysis):
        told = FORECAST_TABLES[name].notices(analysis)["par"]
        return [notice.series for notice in told if notice.kind is ARBITRARY_ZERO]

    frame = flows().set_axis(["SE", "TAVG"], axis=1)
    analysis = analysis_of(frame, models=("par",), percent=True)
    logs = replace(analysis.settings.data, selection=Selection(log=True))
    assert warned(analysis) == ["TAVG"]
    assert warned(analysis.with_settings(data=logs)) == ["SE", "TAVG"]
    assert warned(analysis.with_settings(units=(("TAVG", "K"),))) == []
    assert warned(analysis_of(frame, models=("par",))) == []

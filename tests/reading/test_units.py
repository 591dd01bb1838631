import pytest

import ssa_core as ssa
from ssa_core.reading.unit_names import unit_in_name

NAMED = {
    "ENA (MWmed)": "MWmed",
    "T [°C]": "°C",
    "T (K)": "K",
    "Temp (C)": "°C",
    "temp_c": "°C",
    "T °C": "°C",
    "Level (m)": "m",
    "Flow (m3/s) (2)": "m3/s",
    "Flow m³/s": "m³/s",
    "flow_m3_s": "m³/s",
    "wind_m_s": "m/s",
    "rain_mm": "mm",
    "pr (kg m-2 s-1)": "kg m-2 s-1",
    "PLD (R$/MWh)": "R$/MWh",
    "PM2.5 (µg/m³)": "µg/m³",
    "Storage (10^6 m³)": "10^6 m³",
    "PRESSAO (AUT) (mB)": "mB",
    "DIREÇÃO (gr) (° (gr))": "°",
    "ena_bruta_regiao_mwmed": "MWmed",
    "ena_bruta_regiao_percentualmlt": "%MLT",
}
UNNAMED = [
    "T (max)", "T (min)", "PT08.S1(CO)", "CO(GT)", "Flow (2)", "ENA (N)", "ENA (S)", "x(t)",
    "Belém (PA)", "Furnas (MG)", "Births (F)", "Births (m)", "Wind (W)", "Plant (A)", "Flow (in)",
    "Soil (10 cm)", "Height 500 hPa", "wind_100_m", "price_eur_mwh", "pld_mwh", "co2_g_kwh",
    "log Flow (m3/s)", "ln(Flow (m3/s))", "Sales in thousands (USD)", "prcp_tenths_mm",
    "Rate (m/f)", "Sensor (m2) raw", "Flow (N/A)", "Sunspots", "N", "m", "",
]  # fmt: skip


def test_a_name_gives_its_unit():
    assert {name: unit_in_name(name) for name in NAMED} == NAMED


def test_other_names_give_none():
    assert {name: unit_in_name(name) for name in UNNAMED} == dict.fromkeys(UNNAMED, "")


def units(tmp_path, head, *lines, **options):
    """`lines` are repeated for each month, after its date."""
    rows = [f"2020-{m:02},{line.format(m * m + 0.5)}" for m in range(1, 13) for line in lines]
    path = tmp_path / "data.csv"
    path.write_text("\n".join([head, *rows]), encoding="utf-8")
    return ssa.read_series(path, **options).units


@pytest.mark.parametrize(
    ("head", "lines", "expected"),
    [
        ("date,Q (m³/s),T (max)", ["{0},1{0}"], {"Q (m³/s)": "m³/s", "T (max)": ""}),
        ("date,a,b\n,mm,furlongs", ["{0},1{0}"], {"a": "mm", "b": "furlongs"}),
        ("date,a,b\n,(max),(min)", ["{0},1{0}"], {"a": "", "b": ""}),
        ("date,a,b", ["{0} kWh,1{0}"], {"a": "kWh", "b": ""}),
        ("date,id,ena_mwmed", ["N,{}", "S,1{}"], {"N": "MWmed", "S": "MWmed"}),
        ("date,name,value,unit", ["a,{},mm", "b,1{},°C"], {"a": "mm", "b": "°C"}),
        ("date,name,unit,value", ["a,mm,{}", "b,°C,1{}"], {"a": "mm", "b": "°C"}),
        ("date,unit,value", ["A,{}", "G2,1{}"], {"A": "", "G2": ""}),
        ("date,name,value,unit", ["a,{},", "b,1{},°C"], {"a": "", "b": "°C"}),
        ("date,flow,unit", ["{},cfs"], {"flow": "cfs"}),
    ],
)
def test_a_table_gives_its_units(tmp_path, head, lines, expected):
    assert units(tmp_path, head, *lines) == expected


def test_the_unit_is_that_of_the_chosen_values(tmp_path):
    table = ("date,id,ena_mwmed,ena_percentualmlt", "N,{0},2{0}", "S,1{0},3{0}")
    assert units(tmp_path, *table, value="ena_percentualmlt") == {"N": "%MLT", "S": "%MLT"}


def test_a_series_in_two_units_has_none_and_is_doubted(tmp_path):
    path = tmp_path / "flow.csv"
    rows = (f"2020-{m:02},{m * m},{'cfs' if m < 7 else 'm3/s'}\n" for m in range(1, 13))
    path.write_text("date,flow,unit\n" + "".join(rows))
    data = ssa.read_series(path)
    assert data.units == {"flow": ""}
    assert "in different units: “cfs”, “m3/s”" in data.doubts[0]


def test_a_new_name_keeps_the_unit_and_logarithms_change_it(tmp_path):
    found = units(tmp_path, "date,Q (cfs)", "{}", rename={"Q (cfs)": "Q (mm)"}, log=True)
    assert found == {"Q (mm)": "ln(cfs)"}


@pytest.mark.parametrize(
    ("name", "unit"), [("ena", "MWmed"), ("sst", "°C"), ("co2", "ppm"), ("sunspots", "")]
)
def test_the_examples_have_their_units(name, unit):
    assert set(ssa.load_example(name).units.values()) == {unit}


def test_ghcn_values_are_in_tenths(tmp_path):
    path = tmp_path / "station.dly"
    days = "".join(f"{100 + day:5}   " for day in range(31))
    path.write_text("".join(f"USW00000001202001{one}{days}\n" for one in ("TMAX", "PRCP", "WT01")))
    assert ssa.read_series(path).units == {"TMAX": "0.1 °C", "PRCP": "0.1 mm", "WT01": ""}

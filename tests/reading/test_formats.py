"""Archives, NEWAVE, Parquet and NetCDF, on simulated data."""

import gzip
import io
import struct
import sys
import zipfile

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa
from ssa_core.batch.inputs import gather
from ssa_core.reading.options import ReadOptions

FLOWS = np.random.default_rng(1).integers(100, 900, (60, 3))


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def table(year, level):
    return "month,rain\n" + "".join(f"{year}-{m:02},{level + m % 5}.5\n" for m in range(1, 13))


def inmet(stations, years=(2020,)):
    return {
        f"{year}/INMET_A{701 + at}_01-01-{year}_A_31-12-{year}.CSV": table(year, at)
        for at in range(stations)
        for year in years
    }


def test_gz_is_read_as_its_file(write):
    data = ssa.read_series(write(gzip.compress(table(2020, 0).encode()), "rain.csv.gz"))
    assert data.frame["rain"].tolist()[:2] == [1.5, 2.5]


def test_the_years_of_a_station_are_joined_and_stations_are_kept_apart(write):
    extras = {"README.txt": "Read me", "__MACOSX/._a.CSV": b"\0\5"}
    data = ssa.read_series(write(zipped(inmet(2, (2020, 2021)) | extras), "a.zip"))
    assert list(data.frame) == ["rain (INMET_A701)", "rain (INMET_A702)"]
    assert (len(data.frame), data.doubts) == (24, [])
    assert "README.txt" in data.notes[0]


def test_stations_that_never_overlap_are_not_joined(write):
    members = {"north.csv": table(2020, 0), "south.csv": table(2021, 9)}
    frame = ssa.read_series(write(zipped(members), "a.zip")).frame
    assert list(frame) == ["rain (north)", "rain (south)"]


def test_of_many_stations_one_is_read_and_batch_takes_all(write):
    path = write(zipped(inmet(20)), "a.zip")
    assert "20 stations" in ssa.read_series(path).doubts[0]
    chosen = ssa.read_series(path, sheet="A705")
    assert (chosen.frame["rain"].iloc[0], chosen.doubts) == (5.5, [])
    inputs = gather([str(path)], ReadOptions(), ["rain"])
    assert [file for file, _ in inputs.series] == [f"a.zip/INMET_A{701 + at}" for at in range(20)]


@pytest.mark.parametrize("pack", [gzip.compress, lambda content: zipped({"a.csv": content})])
def test_the_size_limit_holds_once_unpacked(write, monkeypatch, pack):
    monkeypatch.setattr("ssa_core.reading.formats.unpacking.MAX_BYTES", 10_000)
    with pytest.raises(ssa.SsaError, match="once unpacked"):
        ssa.read_series(write(pack(b"1\n" * 5_001), "a.bin"))


@pytest.mark.parametrize(
    ("content", "problem"),
    [
        (gzip.compress(b"1\n2\n" * 99)[:-12], "damaged"),
        (zipped({"readme.md": "Nothing"}), "no data file"),
        (b"PAR1\0\0\0\0", "damaged"),
        (b"\x89HDF\r\n\x1a\n\0\0", "damaged"),
    ],
    ids=["gz", "zip", "parquet", "netcdf"],
)
def test_what_holds_nothing_is_refused(write, content, problem):
    with pytest.raises(ssa.SsaError, match=problem):
        ssa.read_series(write(content, "a.bin"))


def deck(stations):
    flows = np.zeros((60, stations), "<i4")
    flows[:57, :3] = FLOWS[:57]
    flows[20] = 0
    return flows


def postos(stations):
    return b"".join(
        struct.pack("<12sii", b"P%-11d" % (at + 1), 1931, 1935) for at in range(stations)
    )


@pytest.mark.parametrize(("stations", "listed"), [(320, 320), (320, 600), (600, 320)])
def test_newave_ends_at_its_last_observed_month_whatever_postos_lists(write, stations, listed):
    flows = deck(stations)
    data = ssa.read_series([write(flows.tobytes(), "v.dat"), write(postos(listed), "p.dat")])
    assert list(data.frame) == ["P1 (1)", "P2 (2)", "P3 (3)"]
    assert_allclose(data.frame, flows[:57, :3])
    assert any("last 3 months" in note for note in data.notes)
    assert len(data.doubts) == (stations != listed)


def test_a_zipped_deck_gives_its_inflows(write):
    members = {"VAZOES.DAT": deck(320).tobytes(), "POSTOS.DAT": postos(320), "DGER.DAT": "PMO"}
    assert ssa.read_series(write(zipped(members), "deck.zip")).frame.columns[0] == "P1 (1)"


def test_newave_as_text(write):
    flows = deck(4)
    lines = [
        f"{at + 1:3} {1931 + year}" + "".join(f"{flow:6}" for flow in months)
        for at in range(4)
        for year, months in enumerate(flows[:, at].reshape(-1, 12))
    ]
    data = ssa.read_series(write("\r\n".join(lines), "vazoes.txt"))
    assert_allclose(data.frame, flows[:57, :3])
    assert data.frame.index[-1] == pd.Timestamp("1935-09")


def test_a_long_table_in_parquet(write):
    days = pd.date_range("2024-01-01", periods=60)
    long = pd.DataFrame(
        {
            "id_subsistema": np.tile(["N", "S", "SE"], 60),
            "ena_data": days.repeat(3).date,
            "ena": (FLOWS.ravel() / 1000 + 1).astype("float32"),
        }
    )
    data = ssa.read_series(write(long.to_parquet(), "ena.parquet"))
    assert (list(data.frame), data.doubts) == (["N", "S", "SE"], [])
    assert data.frame.index.equals(days)
    assert_allclose(data.frame, FLOWS / 1000 + 1)


def test_parquet_with_a_pandas_index_and_a_gap(write):
    hours = pd.date_range("2024-01-01", periods=60, freq="h")
    frame = pd.DataFrame(FLOWS / 8, hours, ["a", "b", "c"])
    frame.iloc[5, 1] = np.nan
    read = ssa.read_series(write(frame.to_parquet(), "a.parquet")).frame
    assert read.index.equals(hours)
    assert_allclose(read, frame)


def netcdf(path, axes, form="NETCDF4", units="days since 2000-01-01", step=1, calendar="standard"):
    import netCDF4

    with netCDF4.Dataset(path, "w", format=form) as dataset:
        for name, size in {"time": 60, "letters": 2, **axes}.items():
            dataset.createDimension(name, size)
        time = dataset.createVariable("time", "f8", ("time",))
        time.setncatts({"units": units, "calendar": calendar})
        time[:] = step * (np.arange(60) + 0.5 * (step > 1))
        flow = dataset.createVariable("flow", "i2", (*axes, "time"), fill_value=-32767)
        flow.setncatts({"scale_factor": 0.5, "add_offset": 100.0, "units": "m3/s"})
        flow[:] = np.resize(FLOWS.T, flow.shape)
        flow[..., 7] = np.ma.masked
        flag = dataset.createVariable("check", "i1", ("time",))
        flag.flag_values = [0, 1]
        if "station" in axes:
            names = dataset.createVariable("name", "S1", ("station", "letters"))
            names[:] = np.array([list("Aa"), list("Bb"), list("Cc")], "S1")
    return path


@pytest.mark.parametrize("form", ["NETCDF4", "NETCDF3_CLASSIC"])
def test_netcdf_stations_are_unpacked_masked_and_named(tmp_path, form):
    frame = ssa.read_series(netcdf(tmp_path / "a.nc", {"station": 3}, form)).frame
    assert list(frame) == [f"flow, {name} (m3/s)" for name in ("Aa", "Bb", "Cc")]
    assert frame.index.equals(pd.date_range("2000", periods=60))
    assert_allclose(frame, np.where(np.arange(60)[:, None] == 7, np.nan, FLOWS))


@pytest.mark.parametrize(
    "time", [{"units": "months since 2000-1-1"}, {"step": 30, "calendar": "360_day"}]
)
def test_netcdf_months_at_a_point(tmp_path, time):
    frame = ssa.read_series(netcdf(tmp_path / "a.nc", {"lat": 1, "lon": 1}, **time)).frame
    assert list(frame) == ["flow (m3/s)"]
    assert frame.index.equals(pd.date_range("2000", periods=60, freq="MS"))


def test_a_netcdf_grid_is_refused(tmp_path):
    with pytest.raises(ssa.SsaError, match="grid of 4 × 5 cells"):
        ssa.read_series(netcdf(tmp_path / "a.nc", {"lat": 4, "lon": 5}))


@pytest.mark.parametrize(("library", "start"), [("pyarrow", b"PAR1\0"), ("netCDF4", b"CDF\1\0")])
def test_without_the_library_the_install_line_is_given(write, monkeypatch, library, start):
    monkeypatch.setitem(sys.modules, library, None)
    with pytest.raises(ssa.SsaError, match=f"pip install {library}"):
        ssa.read_series(write(start, "a.bin"))

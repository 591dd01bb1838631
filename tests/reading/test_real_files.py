import pandas as pd
import pytest

import ssa_core as ssa

from ..reference import manifest_entries, shared


def column(frame, name):
    """Where a file names no series the name is arbitrary; spacing in a name does not count."""
    if frame.shape[1] == 1:
        return frame.iloc[:, 0]
    return frame.rename(columns=lambda text: text.replace(" ", ""))[name.replace(" ", "")]


@manifest_entries()
def test_is_read_right_with_no_option(entry):
    names = [
        entry["file"],
        *(["newave_postos.dat"] if entry["file"] == "newave_vazoes.dat" else []),
    ]
    data, expected = ssa.read_series([shared("files") / name for name in names]), entry["expected"]
    step = {"hourly": "h", "daily": "D", "monthly": "MS"}[expected["step"]]
    assert data.frame.index.equals(pd.date_range(expected["first"], expected["last"], freq=step))
    assert data.doubts == []
    for name, facts in expected["series"].items():
        values = column(data.frame, name)
        got = [
            values.isna().sum(),
            values.dropna().iloc[0],
            values.dropna().iloc[-1],
            values.mean(),
        ]
        assert got == pytest.approx(
            [facts[k] for k in ("n_missing", "first_value", "last_value", "mean")], abs=1e-6
        )


def test_yearly_files_are_joined_in_time():
    frame = ssa.read_series(sorted(shared("files").glob("ons_ena_diario*"), reverse=True)).frame
    assert frame.shape == (62, 4)
    assert not frame.isna().any().any()


def test_different_series_become_channels():
    frame = ssa.read_series(sorted(shared("files").glob("msppy*"))).frame
    assert frame.isna().sum().to_dict() == {f"msppy_ena_hist_{i}": 12 * bool(i) for i in range(4)}


def test_a_series_and_a_range_can_be_chosen():
    path = shared("files/uci_air_quality.csv")
    frame = ssa.read_series(path, series="T", start="2004-07", end="2004-07-30").frame
    assert (frame.shape, frame["T"].mean()) == ((720, 1), pytest.approx(29.365417))


def test_hidroweb_can_give_its_monthly_means():
    frame = ssa.read_series(shared("files/ana_hidroweb_vazoes_64625000.txt"), value="Media").frame
    assert (frame.shape, frame["Media"].mean()) == ((700, 1), pytest.approx(78.815793))

"""The projects in data/format-1/layouts/ were written by the release of format 1.

Each has a note and a pin of the first view, and then chooses the last series and renames it.
"""

import io
import json
import zipfile
from dataclasses import replace

import pytest

import app
from components.framework import opening
from components.workspace import Workspace
from ssa_core.analysis import Analysis
from ssa_core.analysis.edits import pins
from ssa_core.export import project
from ssa_core.export.misreadings import misreading
from ssa_core.series.source import File, Source
from ssa_core.text.kinds import project as kinds

from ..reference import ROOT

STORED = ROOT / "tests/data/format-1/layouts"
EVERY = sorted(path.stem for path in STORED.glob("*.ssaproj"))


def stored(name):
    return File(f"{name}.ssaproj", (STORED / f"{name}.ssaproj").read_bytes())


def opened(name, **selection):
    saved = project.load(stored(name))
    data = replace(
        saved.settings.data, selection=replace(saved.settings.data.selection, **selection)
    )
    return project.up_to_date(Analysis(saved.source, replace(saved.settings, data=data)), 1)


def on_page(file, folder):
    workspace = Workspace(folder)
    _, *arguments = opening.receive(workspace, Source((file,)), "visitor")
    return opening.restore(workspace, *arguments)


@pytest.mark.parametrize("name", EVERY)
def test_each_opens_with_its_note_and_pin_and_says_what_changed(name, capsys, tmp_path):
    analysis = opened(name).analysis
    assert analysis.settings.notes == "A note."
    assert analysis.parts.signal.notna().any().all()
    assert pins.recalled(analysis, "first").analysis.parts.signal.notna().any().all()
    assert app.main(["decompose", str(STORED / f"{name}.ssaproj")]) == 0
    assert "warning: The file is now read differently" in capsys.readouterr().err
    assert "now read differently" in on_page(stored(name), tmp_path)["notices"][0]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("station,date,x", "917,2020-01-{day:02},{x}"),
        ("date,,x", "2020-01-{day:02},,{x}"),
        ("# date,x", "2020-01-{day:02},{x}"),
        ("# year month day x", "2020 1 {day} {x}"),
    ],
)
def test_a_file_that_was_read_right_has_no_trace(header, row):
    rows = [row.format(day=day, x=day * 7 % 11 + 0.5) for day in range(1, 31)]
    file = File("data.txt", "\n".join([header, *rows]).encode())
    assert misreading(Analysis(Source((file,)))).reasons == ()


def test_a_series_is_followed_to_its_right_name():
    edited = opened("doubled_tabs_in_header", series=("C",), rename=())
    assert edited.analysis.record.frame["DE"].iloc[-1] == 121.96
    assert kinds.SERIES_RENAMED(before="C", after="DE") in edited.notices
    assert [group.name for group in edited.analysis.groups] == ["Trend", "12 months"]


def test_a_rename_follows_its_column_and_a_range_of_rows_is_dropped():
    edited = opened("station_then_yyyymmdd", start="5")
    assert edited.analysis.record.frame["mine"].iloc[0] == 129
    assert kinds.OPTIONS_DROPPED(names=("start",), count=1) in edited.notices


def test_groups_follow_their_content_when_newave_is_shortened():
    analysis = opened("vazoes_binary_zero_padded").analysis
    assert len(analysis.record.frame) == 57
    groups = [(group.name, group.components) for group in analysis.groups]
    assert groups == [("Trend", (1, 5)), ("12 months", (2, 3))]  # the trend was saved as 1 and 4


def test_a_range_that_ended_before_the_zeros_is_not_told_of_them():
    notices = opened("vazoes_binary_zero_padded", end="1935-06").notices
    assert kinds.READ_DIFFERENTLY not in [notice.kind for notice in notices]


def test_groups_of_another_shape_are_named_and_removed():
    notices = opened("three_month_seasons").notices
    assert kinds.GROUPS_GONE_WITH_READING(names=("Trend",), count=1) in notices


def test_a_reading_option_that_no_longer_fits_is_dropped_and_told(tmp_path):
    stream = io.BytesIO()
    with (
        zipfile.ZipFile(STORED / "two_tables_same_months.ssaproj") as old,
        zipfile.ZipFile(stream, "w") as new,
    ):
        manifest = json.loads(old.read("project.json"))
        manifest["settings"]["data"]["reading"]["keep"] = ["% Monthly"]
        new.writestr("project.json", json.dumps(manifest))
        new.writestr("files/0", old.read("files/0"))
    shown = on_page(File("p.ssaproj", stream.getvalue()), tmp_path)
    assert "option “keep” does not fit" in shown["notices"][0]

import io
import json
import random
import zipfile

import pytest

from ssa_core import SsaError
from ssa_core.analysis import Analysis
from ssa_core.analysis.results import scoring
from ssa_core.export import project
from ssa_core.series.source import File
from ssa_core.text.kinds.project import FILLED_NOT_COUNTED

from ..reference import ROOT


def saved(analysis):
    return project.save(project.Project(analysis.source, analysis.settings, {"tab": "forecast"}))


def rewritten(content, **changes):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(stream, "w") as new:
        new.writestr("project.json", json.dumps(json.loads(old.read("project.json")) | changes))
        new.writestr("files/0", old.read("files/0"))
    return File("p.ssaproj", stream.getvalue())


def test_a_project_comes_back_whole(awkward):
    loaded = project.load(File("p.ssaproj", saved(awkward)))
    assert (loaded.source.files, loaded.settings, loaded.view) == (
        awkward.source.files,
        awkward.settings,
        {"tab": "forecast"},
    )


def test_format_1_opens_with_the_numbers_that_it_was_saved_with():
    loaded = project.load(File("p", (ROOT / "tests/data/format-1.ssaproj").read_bytes()))
    expected = json.loads((ROOT / "tests/data/format-1.json").read_text(encoding="utf-8"))
    analysis = Analysis(loaded.source, loaded.settings)
    assert {group.name: list(group.components) for group in analysis.groups} == expected["groups"]
    assert (loaded.settings.notes, loaded.settings.pins[0].name, loaded.view["tab"]) == (
        "Vazões simuladas.",
        "Half",
        "forecast",
    )
    assert analysis.parts.signal.iloc[-1].tolist() == pytest.approx(expected["last_signal"])
    par, filtered, _ = (row.scores.mae[-1] for row in scoring.out_of_sample(analysis))
    assert filtered == pytest.approx([expected["mae"][1], 4476.37919993])
    assert par[1] == pytest.approx(1467.09027757)
    # The first series has three gaps, to whose filled values format 1 fitted PAR(p).
    assert par[0] != pytest.approx(expected["mae"][0])
    assert project.up_to_date(analysis, loaded.format).notices == (FILLED_NOT_COUNTED(count=3),)
    link = project.from_link((ROOT / "tests/data/format-1.link").read_text())
    assert project.read_state(link, "The link")[0] == loaded.settings


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"format": 3}, "newer SSA Workbench"),
        ({"format": None}, "damaged"),
        ({"settings": {"recipe": {"window": "long"}}}, "damaged: window is 'long'"),
        ({"files": [{"name": "a", "member": "files/0", "sha256": "0"}]}, "checksum"),
        ({"files": [{"name": "a", "member": "../../etc/hosts", "sha256": "0"}]}, "damaged"),
    ],
)
def test_a_newer_or_damaged_project_is_refused(awkward, changes, message):
    with pytest.raises(SsaError, match=message):
        project.load(rewritten(saved(awkward), **changes))


@pytest.mark.parametrize("method", [zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_a_repacked_project_opens_within_the_limits(awkward, monkeypatch, method):
    stream = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(saved(awkward))) as old,
        zipfile.ZipFile(stream, "w", method) as new,
    ):
        for name in old.namelist():
            new.writestr(name, old.read(name))
    file = File("p.ssaproj", stream.getvalue())
    assert project.load(file).source.files == awkward.source.files
    monkeypatch.setattr(project, "MAX_BYTES", 100)
    with pytest.raises(SsaError, match=r"The data in p\.ssaproj .* limit of 0\.0001 MB"):
        project.load(file)
    monkeypatch.setattr(project, "_MAX_STATE", 200)
    with pytest.raises(SsaError, match=r"The settings and notes .* limit of 0\.0002 MB"):
        project.load(file)


def test_random_damage_is_refused_or_harmless(awkward):
    content, rng = saved(awkward), random.Random(0)
    for _ in range(400):
        at = rng.randrange(len(content))
        damaged = content[:at] + rng.choice([b"", bytes([rng.randrange(256)]) + content[at + 1 :]])
        try:
            loaded = project.load(File("p.ssaproj", damaged))
        except SsaError:
            continue
        assert (loaded.source.files, loaded.settings) == (awkward.source.files, awkward.settings)


def test_a_cut_link_is_refused():
    with pytest.raises(SsaError, match="cut off"):
        project.from_link(project.to_link({"format": 1, "settings": {}, "view": {}})[:-6])

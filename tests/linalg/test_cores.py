"""The count of cores, under simulated affinities and control groups."""

import os

import pytest

from ssa_core.linalg import cores

V1 = {"cpu/cpu.cfs_quota_us": "300000\n", "cpu/cpu.cfs_period_us": "100000\n"}


@pytest.mark.parametrize(
    ("affinity", "membership", "files", "expected"),
    [
        (64, None, {}, 64),
        (64, "0::/", {"cpu.max": "max 100000\n"}, 64),
        (64, "0::/", {"cpu.max": "150000 100000\n"}, 2),
        (64, "0::/", {"cpu.max": "10000 100000\n"}, 1),
        (1, "0::/", {"cpu.max": "800000 100000\n"}, 1),
        (64, "0::/a/b", {"a/cpu.max": "400000 100000", "a/b/cpu.max": "800000 100000"}, 4),
        (64, "0::/a", {"b/cpu.max": "100000 100000"}, 64),
        (64, "3:cpuset:/\n2:cpu,cpuacct:/docker/abc\n0::/", V1, 3),
        (8, "2:cpu:/", V1 | {"cpu/cpu.cfs_quota_us": "-1\n"}, 8),
        (8, "0::/", {"cpu.max": ""}, 8),
    ],
)
def test_the_tightest_limit_counts(monkeypatch, tmp_path, affinity, membership, files, expected):
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    if membership:
        (tmp_path / "membership").write_text(membership)
    monkeypatch.setattr(cores, "_MEMBERSHIP", tmp_path / "membership")
    monkeypatch.setattr(cores, "_GROUPS", tmp_path)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(affinity)), raising=False)
    assert cores.usable_cores() == expected

import os
import shutil
import subprocess
import sys
import urllib.request

from .reference import ROOT


def test_the_installed_wheel_is_whole_and_serves_the_dashboard(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    shutil.copytree(
        ROOT, source, ignore=shutil.ignore_patterns(".*", "__pycache__", "build", "*.egg-info")
    )
    install = [
        "install",
        "--quiet",
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
        "--target",
        site,
        source,
    ]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True, capture_output=True)

    def files(folder):
        return {
            p.relative_to(folder) for p in folder.rglob("*") if p.is_file() and p.suffix != ".pyc"
        }

    assert files(site / "ssa_core") == files(source / "ssa_core")
    for name in ("components", "assets"):
        assert files(site / "ssa_workbench" / name) == files(source / name)
        assert not (site / name).exists()

    command = [sys.executable, "-m", "ssa_workbench.app", "--port", "0", "--no-browser"]
    home = os.environ | {"SSA_WORKBENCH_HOME": str(tmp_path)}
    with subprocess.Popen(command, cwd=site, env=home, stdout=subprocess.PIPE, text=True) as server:
        try:
            url = server.stdout.readline().split(" at ")[1].split()[0]
            assert url.startswith("http://127.0.0.1:")
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            assert b"10-state.js" in direct.open(url).read()
            assert b"Pacific sea temperature" in direct.open(url + "_dash-layout").read()
        finally:
            server.terminate()

import importlib.util
import os
import re
import shutil
import subprocess
import sys
import urllib.request

import pytest

import ssa_core

from .reference import ROOT

IMPORTS = """
import importlib.util, sys
import ssa_workbench.app
assert "numpy" not in sys.modules
assert not any(map(importlib.util.find_spec, ["app", "components", "assets"]))
assert not hasattr(ssa_workbench, "absent")
from ssa_workbench import __version__, plot
assert plot.pairs and "dash" not in sys.modules
print(__version__)
"""


def install(folder, *options):
    """Install a copy of the checkout into a folder of its own. Returns the copy and that folder."""
    source, site = folder / "source", folder / "site"
    ignored = shutil.ignore_patterns(".*", "__pycache__", "build", "*.egg-info", "node_modules")
    shutil.copytree(ROOT, source, ignore=ignored)
    offline = ["--no-deps", "--no-index", "--no-build-isolation"]
    command = [sys.executable, "-m", "pip", "install", *offline, "--target", site]
    subprocess.run([*command, *options, source], check=True, capture_output=True)
    # An editable install is a .pth file, and Python reads those only in a site folder.
    (site / "sitecustomize.py").write_text(f"import site; site.addsitedir({str(site)!r})")
    return source, site


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    return install(tmp_path_factory.mktemp("wheel"))


@pytest.fixture(scope="module")
def editable(tmp_path_factory):
    return install(tmp_path_factory.mktemp("editable"), "--editable")


@pytest.fixture(params=["wheel", "editable"])
def elsewhere(request, tmp_path):
    """Options for a process that has the package installed, and starts in an empty folder."""
    _, site = request.getfixturevalue(request.param)
    environment = os.environ | {"PYTHONPATH": str(site), "SSA_WORKBENCH_HOME": str(tmp_path)}
    return {"cwd": tmp_path, "env": environment, "stdout": subprocess.PIPE, "text": True}


def files(folder):
    found = (path for path in folder.rglob("*") if path.is_file() and path.suffix != ".pyc")
    return {path.relative_to(folder).as_posix() for path in found}


def test_the_wheel_is_whole(wheel):
    source, site = wheel
    assets = {f"assets/{name}" for name in files(source / "assets")}
    assert files(site / "ssa_core") == files(source / "ssa_core")
    assert files(site / "ssa_workbench") == files(source / "components") | assets


def test_the_package_serves_public_names_and_loads_numpy_late(elsewhere):
    printed = subprocess.run([sys.executable, "-c", IMPORTS], check=True, **elsewhere).stdout
    assert printed.strip() == ssa_core.__version__


def test_the_package_serves_the_dashboard(elsewhere):
    command = [sys.executable, "-m", "ssa_workbench.app", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, **elsewhere) as server:
        try:
            url = server.stdout.readline().split(" at ")[1].split()[0]
            assert url.startswith("http://127.0.0.1:")
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            linked = re.findall(r'"/assets/([^"?]+)', direct.open(url).read().decode())
            assert set(linked) == {n for n in files(ROOT / "assets") if n.endswith((".js", ".css"))}
            assert b"Pacific sea temperature" in direct.open(url + "_dash-layout").read()
        finally:
            server.terminate()


@pytest.mark.parametrize("elsewhere", ["wheel"], indirect=True)
def test_the_package_offers_the_wsgi_application(elsewhere):
    script = "from ssa_workbench.app import server; print(server.test_client().get('/').status)"
    printed = subprocess.run([sys.executable, "-c", script], check=True, **elsewhere).stdout
    assert printed.strip() == "200 OK"


@pytest.mark.parametrize("elsewhere", ["wheel"], indirect=True)
def test_the_readmes_example_runs_in_any_folder(elsewhere):
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    example = re.search(r"```python\n(.*?)```", readme, re.DOTALL)[1]
    late = "import sys, ssa_core\nassert not {'ssa_core.analysis', 'scipy.optimize'} & set(sys.modules)\n"
    script = f"{late}{example}print(list(parts))"
    command = [sys.executable, "-W", "error::UserWarning", "-c", script]
    printed = subprocess.run(command, check=True, **elsewhere).stdout
    assert "2011-12-01" in printed
    assert "['Trend', '12 months', '6 months', 'residual']" in printed


def test_no_module_takes_the_name_of_the_forecast_function():
    assert importlib.util.find_spec("ssa_core.forecast") is None

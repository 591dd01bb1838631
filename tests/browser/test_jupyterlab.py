"""`explore` in a cell of the real JupyterLab."""

import json
import re
import secrets
import subprocess
import sys

import nbformat
import psutil
import pytest

from ..notebooks import kernel_environment
from .page import Page

CELLS = [
    """import numpy as np
from ssa_workbench import explore
t = np.arange(96)
x = 9 + 3 * np.sin(2 * np.pi * t / 12) + np.random.default_rng(0).normal(0, 0.3, 96)
bench = explore(x)""",
    """import json
bench.close()
print(json.dumps([bench.groups, bench.decomposition.window]))""",
]
OPTIONS = [
    "--no-browser",
    "--allow-root",
    "--ip=127.0.0.1",
    "--port=0",
    "--expose-app-in-browser",
    # It is to ask nothing of the network, and to look for no language servers.
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
    "--LanguageServerManager.autodetect=False",
]


@pytest.fixture
def notebook(tmp_path):
    """Its address, under localhost: another site than the bench's, whose frame gets no cookies."""
    kernel = {"name": "python3", "display_name": "Python 3"}
    cells = [nbformat.v4.new_code_cell(source) for source in CELLS]
    book = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})
    nbformat.write(book, tmp_path / "try.ipynb")
    settings = tmp_path / "jupyter_config_dir/labconfig"
    settings.mkdir(parents=True)
    news = {"disabledExtensions": {"@jupyterlab/apputils-extension:announcements": True}}
    (settings / "page_config.json").write_text(json.dumps(news))
    token = secrets.token_hex(16)
    environment = kernel_environment(tmp_path) | {"JUPYTER_TOKEN": token}
    command = [sys.executable, "-m", "jupyterlab", *OPTIONS]
    with subprocess.Popen(
        command, cwd=tmp_path, env=environment, stderr=subprocess.PIPE, text=True
    ) as lab:
        try:
            ports = (re.search(r"http://127\.0\.0\.1:(\d+)/", line) for line in lab.stderr)
            port = next(filter(None, ports))[1]
            yield f"http://localhost:{port}/lab/tree/try.ipynb?token={token}"
        finally:
            for kernel in psutil.Process(lab.pid).children(recursive=True):
                kernel.kill()
            lab.kill()


@pytest.fixture
def lab(driver, notebook):
    blank = driver.current_window_handle
    driver.switch_to.new_window("tab")
    try:
        page = Page(driver)
        driver.get(notebook)
        yield page
    finally:
        driver.close()
        driver.switch_to.window(blank)


def run_next_cell(lab):
    lab.js("jupyterapp.commands.execute('notebook:run-cell-and-select-next')")


def test_what_is_clicked_in_a_cell_comes_back_to_python(lab):
    status = """const [notebook] = window.jupyterapp?.shell.widgets('main') ?? [];
        return notebook?.sessionContext?.kernelDisplayStatus"""
    lab.until(lambda: lab.js(status) == "idle" and not lab.all("#jupyterlab-splash"), 0.1)
    lab.find(".jp-InputPrompt").click()
    run_next_cell(lab)
    lab.driver.switch_to.frame(lab.find(".jp-OutputArea iframe"))
    lab.find("[data-pair]")
    assert lab.settle().groups == {"Trend": "1", "12 steps": "2-3"}
    lab.set_window(24).click('[data-pair="4-5"]')
    clicked = lab.groups
    assert list(clicked.values()) == ["1", "2-5"]
    # Long work is polled, which takes the server's knowing the visitor without a cookie.
    lab.score_at(2).settle(background=True)
    assert lab.rows("#errors")
    lab.driver.switch_to.default_content()

    run_next_cell(lab)
    groups, window = json.loads(lab.find(".jp-OutputArea-output pre").text)
    assert groups == dict(zip(clicked, [[1], [2, 3, 4, 5]], strict=True))
    assert window == 24
